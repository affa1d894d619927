from fractions import Fraction as F

import numpy as np
import pandas as pd
import pytest
import shapely
import sympy
from hypothesis import given

import geomconf as gc
from geomconf import Line
from tests.strategies import grids


@given(grids(3, 14))
def test_hull_against_shapely(data):
    points = list(zip(*data, strict=True))
    hull, expected = gc.convex_hull(points), shapely.MultiPoint(points).convex_hull
    assert hull == gc.Polygon.from_shapely(expected) == gc.Polygon.from_sympy(hull.to_sympy())
    assert hull.to_shapely().equals(expected)
    assert hull.area == expected.area
    assert all(map(hull.contains, points))
    assert gc.ConvexSet.from_shapely(expected).polygon() == hull


def test_a_polygon_is_normalised():
    square = gc.Polygon([(1, 1), (1, 0), ("1/2", 0), (0, 0), (0, 1), (1, 1)])
    assert square.vertices == ((0, 0), (1, 0), (1, 1), (0, 1))
    assert not square.contains((1 + F(1, 10**50), 0))
    with pytest.raises(gc.InputError, match="cross"):
        gc.Polygon([(0, 0), (1, 1), (1, 0), (0, 1)])


TRIANGLE = gc.Polygon([(0, 0), (2, 0), (0, "0.1")])


@pytest.mark.parametrize(
    "shape",
    [
        TRIANGLE,
        gc.intersect(TRIANGLE),
        TRIANGLE.to_sympy(),
        TRIANGLE.to_shapely(),
        TRIANGLE.to_shapely().exterior,
        np.array(TRIANGLE.vertices, float),
        pd.DataFrame(TRIANGLE.vertices),
    ],
    ids=lambda shape: type(shape).__name__,
)
def test_whole_shapes_are_taken(shape):
    assert gc.Polygon(shape) == gc.convex_hull(shape) == TRIANGLE


def test_the_hull_of_several_shapes():
    square = gc.Polygon([(0, 0), (3, 0), (3, 3), (0, 3)])
    parts = [shapely.LineString([(0, 0), (1, 2), (3, 0)]), shapely.MultiPoint([(3, 3), (0, 3)])]
    assert gc.convex_hull(parts) == gc.convex_hull(shapely.GeometryCollection(parts)) == square
    mixed = [TRIANGLE, sympy.Segment((3, 0), (3, 3)), sympy.Point(0, 3), (1, 1)]
    assert gc.convex_hull(mixed) == square


@pytest.mark.parametrize("make", [gc.Polygon, gc.convex_hull])
@pytest.mark.parametrize(
    ("shape", "message"),
    [
        (Line.vertical(0), "unbounded"),
        (sympy.Ray((0, 0), (1, 1)), "not a polygon"),
        (shapely.Polygon(), "at least one"),
        (3, "list of points"),
    ],
    ids=repr,
)
def test_what_has_no_corners_is_refused(make, shape, message):
    with pytest.raises(gc.InputError, match=message):
        make(shape)


def test_a_hole_is_not_dropped():
    with pytest.raises(gc.InputError, match="without holes"):
        gc.Polygon(shapely.box(0, 0, 3, 3) - shapely.box(1, 1, 2, 2))
