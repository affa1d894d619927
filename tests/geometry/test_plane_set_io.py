"""Shapes of other libraries in and out of a PlaneSet, and what is refused."""

import math
from fractions import Fraction as F
from functools import partial

import pytest
import shapely
import sympy
from sympy.abc import x, y

import geomconf as gc
from geomconf import HalfPlane, Line, PlaneSet, Point

SQUARE = gc.Polygon([(0, 0), (2, 0), (2, 2), (0, 2)])
DIAMOND = gc.Polygon([(1, 0), (0, 1), (-1, 0), (0, -1)])
DENTED = gc.Polygon([(0, 0), (4, 0), (1, 1), (0, 4)])
WHEAT = gc.datasets.wheat()


@pytest.mark.parametrize(
    "text",
    [
        "POLYGON ((0 0, 9 0, 9 9, 0 9, 0 0), (1 1, 2 1, 1 2, 1 1), (5 5, 6 5, 5 6, 5 5))",
        # A hole that touches the shell and another hole.
        "POLYGON ((0 0, 9 0, 9 9, 0 9, 0 0), (0 0, 2 1, 1 2, 0 0), (2 1, 4 1, 3 2, 2 1))",
        # Two parts that touch twice, and so enclose what is no hole.
        "MULTIPOLYGON (((0 0, 2 -2, 4 0, 2 -1, 0 0)), ((0 0, 2 1, 4 0, 2 2, 0 0)))",
        # An island in a hole.
        "MULTIPOLYGON (((0 0, 9 0, 0 9, 0 0), (1 1, 6 1, 1 6, 1 1)), ((2 2, 3 2, 2 3, 2 2)))",
        "MULTILINESTRING ((0 0, 1 1, 2 0), (0.1 5, 0.3 5))",
        "MULTIPOINT (0 0, 1 0)",
        "GEOMETRYCOLLECTION (POLYGON ((0 0, 1 0, 0 1, 0 0)), LINESTRING (1 0, 2 0), POINT (5 5))",
        "POLYGON EMPTY",
    ],
)
def test_shapely_comes_back_as_it_went_in(text):
    given = shapely.from_wkt(text)
    found = PlaneSet.from_shapely(given)
    back = found.to_shapely()
    assert (back.is_valid, back.geom_type, back.equals(given)) == (True, given.geom_type, True)
    assert found.area == pytest.approx(given.area)
    assert PlaneSet(found.polygons()) == found == PlaneSet(shapely.geometry.shape(found))


@pytest.mark.parametrize(
    ("condition", "expected"),
    [
        ((x < 0) | (y < 0), ~(HalfPlane(-1, 0, 0) & HalfPlane(0, -1, 0))),
        (~((x >= 0) & (x <= 2) & (y >= 0) & (y <= 2)), ~SQUARE),
        (sympy.Ne(y, x), ~Line(slope=1, intercept=0)),
        ((x <= 0) ^ (x < 0), Line.vertical(0)),
        ((x >= 0) >> (x > 0), ~Line.vertical(0)),
        (abs(x) + abs(y) <= 1, DIAMOND),
        (sympy.Max(abs(x - 1), abs(y - 1)) <= 1, SQUARE),
        (DENTED.to_sympy(), DENTED),
        (
            sympy.Union(sympy.Segment((0, 0), (1, 0)), sympy.Ray((1, 0), (-1, 0))),
            ~(~Line(slope=0, intercept=0) | (x > 1)),
        ),
        (sympy.true, gc.ConvexSet()),
        (sympy.false, PlaneSet()),
    ],
    ids=range(11),
)
def test_sympy_conditions(condition, expected):
    found = PlaneSet.from_sympy(condition)
    assert found == expected == PlaneSet(found.to_sympy())
    assert hash(found) == hash(expected)


def test_bands_and_diabolos_are_shapes():
    region = gc.line_region([0, 1, 2, 3, 4, 5, 6, 7], [1, 1, 0, 1, 1, 1, 1, 2], m=0, k=1)
    steep = gc.line_region([0, 0, 1, 2, -1, 3], [0, 5, 2, 3, 1, 2], m=0, k=0, pivots=(2, 3))
    closed = gc.boundary_line(*WHEAT, side="upper").band
    for band in (region.band, steep.band, closed):
        shape = PlaneSet(band)
        assert shape == band
        for at in (*range(-3, 9), *(kink.x for kink in band.kinks)):
            assert shape.at(at) == band.at(at)
    assert PlaneSet(region.band.to_sympy()) == region.band
    (diabolo,) = region.diabolos
    assert diabolo.plain - diabolo >= Point(0, 1)
    assert len({diabolo, diabolo.band, diabolo & diabolo}) == 1


def test_sets_with_irrational_vertices():
    halves = (
        gc.boundary_line(*(list(c)[i::2] for c in WHEAT), side="upper", sharp=i)
        for i in (False, True)
    )
    a, b = (fit.region for fit in halves)
    assert (a ^ b) | (a & b) == a | b
    assert (a | b).area + (a & b).area == a.area + b.area
    assert float((a - b).area) == pytest.approx((a.to_shapely() - b.to_shapely()).area)


def test_and_of_convex_shapes_stays_convex():
    assert type(SQUARE & shapely.box(1, 1, 5, 5)) is type(SQUARE & (x > y)) is gc.ConvexSet
    assert type(SQUARE & DENTED) is type(SQUARE & ((x > 1) | (y > 1))) is PlaneSet
    assert not SQUARE & Point(5, 5)
    assert Point(1, 1) <= SQUARE <= shapely.box(0, 0, 2, 2)


@pytest.mark.parametrize(
    "shape",
    [
        Point(1, 2),
        Line.vertical(1),
        HalfPlane(1, 2, 3, closed=False),
        gc.Strip((0, 1), (2, 1)),
        DENTED,
        SQUARE & (x > y),
    ],
    ids=lambda shape: type(shape).__name__,
)
@pytest.mark.parametrize("matrix", [[[1, 2], [3, 4]], [[0, -1], ["1/2", 0]]])
def test_an_image_keeps_its_type(shape, matrix):
    moved = shape.transformed(matrix, shift=(5, "0.1"))
    expected = PlaneSet(shape).transformed(matrix, shift=(5, "0.1"))
    assert (type(moved), moved, hash(moved)) == (type(shape), expected, hash(expected))


def test_measures():
    assert gc.Strip((0, "3/4"), (5, "3/4")).width == 4
    assert gc.Strip((0, 1), (2, 1)).width ** 2 == 2
    assert gc.Strip(Line.vertical(1), Line.vertical(-2)).width == 3
    assert DENTED.centroid == pytest.approx(DENTED.to_shapely().centroid.coords[0])
    assert gc.Polygon([(0, 0), (1, 2)]).centroid == (F(1, 2), 1)
    assert SQUARE.edges == gc.ConvexSet(SQUARE).edges
    assert set(DENTED.edges) == set(PlaneSet(DENTED).edges)
    assert gc.intersect(gc.Strip((1, 0), (2, 0))).bounds == (-math.inf, 1, math.inf, 2)
    assert (HalfPlane(1, 0, 3) & HalfPlane(0, -1, 0)).bounds == (-math.inf, 0, 3, math.inf)
    assert (SQUARE | Line.vertical(-1)).bounds == (-1, -math.inf, 2, math.inf)
    assert PlaneSet().bounds is (SQUARE & Point(5, 5)).bounds is None


BOW_TIE = [(0, 0), (1, 1), (1, 0), (0, 1)]


@pytest.mark.parametrize(
    ("work", "message"),
    [
        (lambda: PlaneSet(shapely.Polygon(BOW_TIE)), "edges of this polygon cross"),
        (lambda: SQUARE | shapely.Polygon(SQUARE.vertices, [BOW_TIE]), "cross"),
        (lambda: PlaneSet(shapely.LinearRing(BOW_TIE)), "cross"),
        (lambda: SQUARE & sympy.Polygon(*BOW_TIE), "cross"),
        (lambda: SQUARE & sympy.Circle((0, 0), 1), "is curved"),
        (lambda: SQUARE - (x * x + y * y < 1), "not a linear inequality"),
        (lambda: gc.level_set(*WHEAT, threshold=1).band & SQUARE, "NormalBand has curved edges"),
        (lambda: PlaneSet(gc.line_region(*WHEAT)), "use result.shape"),
        (lambda: PlaneSet([(0, 0), (1, 0), (0, 1)]), r"Polygon\(vertices\)"),
        (lambda: SQUARE.transformed([[1, 2], [2, 4]]), "singular"),
        (lambda: SQUARE.transformed([1, 0, 0, 1]), "The matrix must be"),
        (lambda: (~SQUARE).to_shapely(), "Give a window"),
        (lambda: gc.Polygon(SQUARE | DIAMOND), "Use its polygons"),
        (lambda: Line.vertical(0).dual, "vertical line has no intercept"),
    ],
)
def test_what_is_refused(work, message):
    with pytest.raises(gc.InputError, match=message):
        work()


@pytest.mark.parametrize(
    "method",
    [
        gc.line_region,
        gc.trend_line,
        partial(gc.quantile_line, quantile="1/2"),
        partial(gc.boundary_line, side="upper"),
    ],
    ids=["line", "trend", "quantile", "boundary"],
)
def test_transforming_a_region_equals_refitting_the_transformed_data(method):
    """With x' = 10x + 3 and y' = 2y + x' − 7, the line (a, b) becomes (2a − 0.6b − 7, b/5 + 1)."""
    new_x = [10 * at + 3 for at in WHEAT[0]]
    new_y = [2 * height + at - 7 for at, height in zip(new_x, WHEAT[1], strict=True)]
    moved = method(*WHEAT).shape.transformed([[2, "-0.6"], [0, "1/5"]], shift=(-7, 1))
    assert moved
    assert moved == method(new_x, new_y).shape


def test_swapping_the_axes_transforms_the_diabolo():
    first = gc.line_region(*WHEAT, m=1, k=5, pivots=(0, 50))
    second = gc.line_region(*WHEAT[::-1], m=1, k=5, pivots=(0, 50))
    assert first.band.transformed([[0, 1], [1, 0]]) == second.band
