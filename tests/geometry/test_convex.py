import math
from fractions import Fraction as F
from itertools import combinations

import pytest
import shapely
import sympy
from hypothesis import given
from hypothesis import strategies as st

import geomconf as gc
from geomconf import HalfPlane, Line, Point
from tests.geometry.shapes import GRID, convex_shapes, half_planes, points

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


@given(convex_shapes, convex_shapes)
def test_and_holds_the_points_of_both(first, second):
    both = first & second
    assert both == second & first == gc.intersect([first, second]) == gc.intersect(first, second)
    rebuilt = gc.intersect(both.half_planes)
    for point in [*GRID, *both.vertices]:
        assert (point in rebuilt) == (point in first and point in second)


@given(convex_shapes)
def test_the_sympy_form_is_the_same_set(shape):
    assert gc.intersect([sympy.sympify(shape)]) == gc.intersect([shape])


@given(*[st.lists(points, min_size=1, max_size=5).map(gc.convex_hull)] * 2)
def test_bounded_intersections_against_shapely(first, second):
    both, expected = first & second.to_shapely(), first.to_shapely() & second.to_shapely()
    assert both.is_empty == expected.is_empty
    assert both.area == pytest.approx(expected.area)
    assert both.is_empty or both.to_shapely().hausdorff_distance(expected) < 1e-12


def test_segments_and_rays_keep_their_extent():
    axis, x, y = Line(slope=0, intercept=0), *sympy.symbols("x y")
    assert (axis & sympy.Segment((0, 1), (0, 2))).is_empty
    assert (axis & shapely.LineString([(0, 1), (0, 2)])).is_empty
    assert (axis & sympy.Ray((0, 1), (0, 2))).is_empty
    assert (axis & sympy.Ray((0, 2), (0, 1))).vertices == ((0, 0),)
    assert (axis & sympy.Line((0, 1), (0, 2))).vertices == ((0, 0),)
    overlap = gc.intersect(sympy.Segment((0, 0), (2, 2)), sympy.Ray((1, 1), (5, 5)), sympy.Eq(x, y))
    assert overlap.vertices == ((1, 1), (2, 2))


def test_regions_with_irrational_vertices_intersect():
    wide, sharp = (
        gc.boundary_line(*gc.datasets.wheat(), side="upper", sharp=s).region for s in (False, True)
    )
    assert (wide & sharp).polygon() == sharp
    assert (wide & sharp).area == sharp.area


def test_the_area_of_unbounded_and_flat_sets():
    assert gc.intersect(SQUARE).area == 4
    assert gc.intersect(RAY).area == gc.ConvexSet().area == math.inf
    assert gc.intersect(Line.vertical(0)).area == (Point(0, 0) & Point(1, 1)).area == 0


@given(convex_shapes, convex_shapes)
def test_sets_that_differ_have_reprs_that_differ(first, second):
    first, second = gc.intersect(first), gc.intersect(second)
    assert (first == second) == (repr(first) == repr(second))


def test_the_repr_shows_open_edges():
    assert "open" not in repr(gc.intersect(SQUARE))
    opened = gc.intersect([*SQUARE, HalfPlane(1, 0, 1, closed=False)])
    assert repr(opened).endswith("open=(HalfPlane(1, 0, 1, closed=False),))")


@pytest.mark.parametrize(
    ("shape", "message"),
    [
        (gc.Polygon([(0, 0), (4, 0), (1, 1), (0, 4)]), "not convex"),
        (shapely.LineString([(0, 0), (1, 1), (2, 0)]), "not straight"),
        (shapely.MultiPoint([(0, 0), (1, 1)]), "not one polygon"),
        (shapely.box(0, 0, 1, 1).exterior, "not one polygon"),
        (sympy.Circle((0, 0), 1), "not a polygon"),
        (sympy.sympify("(x < 0) | (y < 0)"), "not a linear inequality"),
        ((1, 2), "not a convex shape"),
        (gc.Direction(1), "not a convex shape"),
    ],
    ids=repr,
)
def test_what_is_not_convex_is_refused(shape, message):
    with pytest.raises(gc.InputError, match=message):
        gc.intersect([SQUARE[0], shape])
