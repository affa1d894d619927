import pickle
from fractions import Fraction as F
from itertools import combinations

import pytest
import shapely
import sympy
from hypothesis import given
from hypothesis import strategies as st

import geomconf as gc
from geomconf import HalfPlane, Line, Point
from tests.strategies import grids

small = st.integers(-2, 2)
half_planes = st.builds(
    lambda normal, c, closed: HalfPlane(*normal, c, closed=closed),
    st.tuples(small, small).filter(any),
    small,
    st.sampled_from([True, True, False]),
)
SQUARE = [HalfPlane(1, 0, 1), HalfPlane(-1, 0, 1), HalfPlane(0, 1, 1), HalfPlane(0, -1, 1)]
RAY = [HalfPlane(0, -1, 0), HalfPlane(0, 1, 1), HalfPlane(-1, 0, -2)]


def test_a_shaved_square_has_five_vertices():
    shaved = gc.intersect([*SQUARE, HalfPlane("1e-9", 1, 1)])
    assert shaved.vertices == ((-1, -1), (1, -1), (1, 1 - F(1, 10**9)), (0, 1), (-1, 1))


def test_a_half_strip_a_segment_and_nothing():
    strip, segment = gc.intersect(RAY), gc.intersect([*RAY, HalfPlane(1, 0, 2)])
    assert (set(strip.vertices), strip.rays) == ({(2, 0), (2, 1)}, ((1, 0),))
    assert (segment.vertices, segment.dimension) == (((2, 0), (2, 1)), 1)
    assert gc.intersect([*RAY, HalfPlane(1, 0, 1)]).is_empty
    with pytest.raises(gc.InputError, match="window"):
        strip.to_shapely()
    assert strip.to_shapely((0, 0, 5, 5)).equals(shapely.box(2, 0, 5, 1))


@given(st.lists(half_planes, max_size=6), st.randoms())
def test_intersections_against_all_pairs(sides, random):
    found = gc.intersect(sides)
    crossings = {a.boundary.intersection(b.boundary) for a, b in combinations(sides, 2)} - {None}
    corners = {p for p in crossings if all(side.slack(p) >= 0 for side in sides)}
    assert set(found.vertices) == (set() if found.is_empty else corners)
    again = gc.intersect(found.half_planes)
    grid = [(F(i, 2), F(j, 2)) for i in range(-5, 6) for j in range(-5, 6)]
    for point in [*crossings, *grid]:
        assert again.contains(point) == all(side.contains(point) for side in sides)
    assert all(side.a * ray.x + side.b * ray.y <= 0 for side in sides for ray in found.rays)
    assert found == again == gc.intersect(random.sample(sides, len(sides)))
    assert found == gc.ConvexSet.from_sympy(found.to_sympy())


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


@pytest.mark.parametrize(
    "shape",
    [
        Point("1/3", 2),
        Line(slope="1/3", intercept=2),
        Line.vertical(4),
        gc.Direction("67/1885"),
        gc.Direction(None),
        HalfPlane(2, -3, 1, closed=False),
        gc.Strip.through((0, 0), (1, 3), "1/2"),
        gc.Polygon([(0, 0), (2, 0), (1, "1/3"), (1, 4)]),
    ],
    ids=repr,
)
def test_round_trips(shape):
    assert type(shape).from_sympy(shape.to_sympy()) == shape == pickle.loads(pickle.dumps(shape))
    with pytest.raises(AttributeError):
        shape.x = 0


def test_other_libraries_shapes_are_accepted():
    line, window = Line(slope=1, intercept=0), (0, 0, 4, 4)
    assert Line.through(shapely.Point(0.1, 0.1), sympy.Point(2, 2)) == line
    assert Line.from_shapely(line.to_shapely(window)) == line
    assert line.intersection(sympy.Line((0, 1), (1, 0))) == (F(1, 2), F(1, 2))
    assert HalfPlane.from_shapely(line.to_shapely(window), (0, 1)) == HalfPlane.above(line)
    assert HalfPlane.above(line).to_shapely(window).area == 8
    assert gc.Strip(line, (2, 1)).to_shapely(window).area == 6


def test_angles_on_the_projective_line():
    steep = gc.Angle(2, -1)
    assert [each in steep for each in (None, 3, -2, 2, 0)] == [True, True, True, False, False]
    assert steep.to_sympy() == sympy.Interval.open(sympy.atan(2), 3 * sympy.pi / 4)
    assert (len(gc.Angle(1, 1).slopes), None in gc.Angle(None, None), None in gc.Angle()) == (
        2,
        False,
        True,
    )
