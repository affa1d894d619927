import math
import pickle
from fractions import Fraction as F
from itertools import permutations, product

import numpy as np
import pytest
import sympy
from hypothesis import assume, given
from hypothesis import strategies as st

import geomconf as gc
from tests.known import assert_matches, each_case, solve
from tests.oracles.hemelrijk import Oracle, probes
from tests.strategies import grids, hard_data, rationals


@st.composite
def problems(draw, data=grids(4, 10), steps=(0, 0, 0, F(1, 4), F(1, 7))):  # noqa: B008
    x, y = draw(data)
    r, s = draw(st.permutations(range(len(x))))[:2]
    if draw(st.booleans()):
        r, s = x.index(min(x)), x.index(max(x))
    assume((x[r], y[r]) != (x[s], y[s]))
    m, k = draw(st.integers(0, len(x) // 2)), draw(st.integers(0, (len(x) - 4) // 2))
    h = draw(st.sampled_from(steps)) * (max(y) - min(y))
    return gc.line_region(x, y, m=m, k=k, pivots=(r, s), resolution=h), Oracle(
        x, y, m, k, (r, s), h
    )


def pairs(values):
    assert not any(piece.lo_closed or piece.hi_closed for piece in values)
    return [[piece.lo, piece.hi] for piece in values]


@each_case("line")
def test_known_answers(case):
    region = solve(case)
    assert_matches(region.slopes, case["slopes"])
    assert region.directions.has_vertical == case["has_vertical"]
    for x, expected in case["band_at"].items():
        assert_matches(region.band.at(x), expected)
    phrases = {
        "several angles": "2 separate angles",
        "holds the vertical": "through the vertical",
        "lacks one single direction": "one single direction is missing: 0",
        "every direction": "Every direction is acceptable",
        "pinched by ties at an acceptable slope": "Ties pinch",
        "collinear": "all points lie on one line",
    }
    assert phrases.get(case["name"], "Coverage") in str(region)


def test_wheat_defaults():
    region = gc.line_region(*gc.datasets.wheat())
    assert (region.m, region.k, region.pivots) == (9, 15, (24, 39))
    assert region.directions[0].end.angle == sympy.atan(sympy.Rational(67, 1885))
    assert "_limits" not in vars(region)
    assert pickle.loads(pickle.dumps(region)).band == region.band


@given(problem=problems() | problems(hard_data(4, 9)))
def test_directions_against_brute_force(both_paths, problem):
    region, oracle = problem
    for slope in [None, *probes(oracle.critical)]:
        assert region.outside_counts.at(slope) == oracle.outside(slope)
        assert (slope in region.directions) == oracle.accepts(slope)
        assert slope is None or (slope in region.slopes) == oracle.accepts(slope)
        if not oracle.h:
            inside = sum(map(region.strip(slope).contains, oracle.points))
            assert inside == region.n - oracle.outside(slope)
    for end in (end for angle in region.directions for end in (angle.start, angle.end) if end):
        first, second = (oracle.z(end.slope)[row] for row in end.rows)
        assert abs(first - second) == (0 if end.is_vertical else oracle.h)
        assert set(end.rows) & set(region.pivots)


@given(problem=problems() | problems(hard_data(4, 9)))
def test_band_against_brute_force(both_paths, problem):
    region, oracle = problem
    for x in probes(x for x, _ in oracle.points):
        assert pairs(region.band.at(x)) == oracle.band(x)


@given(problem=problems(grids(4, 8)))
def test_lines_and_cells_against_brute_force(both_paths, problem):
    region, oracle = problem
    for slope in probes(oracle.critical):
        lo, hi = oracle.intercepts(slope)
        assert pairs(region.intercepts(slope=slope)) == ([[lo, hi]] if lo < hi else [])
        for intercept in probes([lo, hi]):
            inside = oracle.contains(intercept, slope)
            assert region.contains((intercept, slope)) == inside
            assert sum(cell.contains((intercept, slope)) for cell in region.cells) == inside
    for x in probes(oracle.z(None)):
        assert region.contains(gc.Line.vertical(x)) == oracle.contains(x, None)
    for cell in region.cells:
        assert (cell.dimension, cell.vertices) == (2, gc.intersect(cell.half_planes).vertices)


@given(problem=problems(), x=rationals, y=rationals)
def test_points_against_brute_force(both_paths, problem, x, y):
    region, oracle = problem
    for a, b in [(x, y), *oracle.points[:2]]:
        assert (
            region.contains_point((a, b)) == oracle.contains_point(a, b) == (b in region.band.at(a))
        )
        both, signs = (
            region.slopes_through((a, b)),
            region.slopes_through((a, b), sign_test_only=True),
        )
        for slope in oracle.slopes_to(a, b):
            assert (slope in both) == oracle.contains(b - slope * a, slope)
            assert (slope in signs) == oracle.passes_signs(b - slope * a, slope)


@given(problems(), st.randoms())
def test_polygons_against_brute_force(problem, random):
    region, oracle = problem
    polygons = region.band.polygons((-3, -4, 9, 11))
    assert all(gc.Polygon(polygon.vertices) == polygon for polygon in polygons)
    shape = region.band.to_shapely((-3, -4, 9, 11))
    assert shape.is_valid
    assert shape.area == pytest.approx(float(sum(polygon.area for polygon in polygons)))
    for _ in range(6):  # Long prime denominators keep the points off every edge.
        point = (
            F(random.randrange(-30000, 90000), 10007),
            F(random.randrange(-40000, 110000), 10009),
        )
        point = point[0] + F(1, 1000003), point[1] + F(1, 1000033)
        assert sum(polygon.contains(point) for polygon in polygons) == oracle.contains_point(*point)


@given(problems(grids(7, 12), steps=(0,)))
def test_the_final_diabolo_is_the_plain_one_and_its_corners(problem):
    region, oracle = problem
    for diabolo in region.diabolos:
        for edge in diabolo.edges:
            on_line = [i for i, point in enumerate(oracle.points) if edge.line.contains(point)]
            assert list(edge.rows) == on_line != []
        if diabolo.plain is None:
            assert diabolo.waist is None
            assert not diabolo.corners
            continue
        for slope in (diabolo.angle.start.slope, diabolo.angle.end.slope):
            ends = oracle.intercepts(slope)[::-1]
            assert tuple(y - slope * x for x, y in diabolo.waist) == ends
        window = (-500, -9000, 500, 9000)
        joined = gc.LinearBand(diabolo.plain.pieces + diabolo.band.pieces, closed=False)
        areas = [sum(p.area for p in band.polygons(window)) for band in (joined, diabolo.plain)]
        assert areas[0] - areas[1] == sum(corner.area for corner in diabolo.corners)


def test_corners_and_pinches_of_the_worked_cases():
    y = "-8/5 11/10 -11/10 3/5 16/5 41/10 9/5 2 49/10 27/5 4 24/5 53/10".split()
    (diabolo,) = gc.line_region(range(13), y, m=1, k=4).diabolos
    assert pairs(diabolo.plain.at(6)) == [[F(9, 5), F(21, 5)]]
    assert len(diabolo.corners) == 2
    pinched = gc.line_region(range(8), [1, 1, 0, 1, 1, 1, 1, 2], m=0, k=1)
    assert pinched.diabolos[0].plain.contains((0, 1))
    assert not pinched.band.contains((0, 1))


@given(problems(steps=(0,)), st.tuples(*[rationals] * 6) | st.just((0, 1, 1, 0, 0, 0)))
def test_affine_maps_carry_the_region_along(problem, entries):
    (region, oracle), (a, b, c, d, e, f) = problem, entries
    assume(a * d != b * c)

    def image(x, y):
        return a * x + b * y + e, c * x + d * y + f

    moved = gc.line_region(
        *zip(*(image(*point) for point in oracle.points), strict=True),
        m=region.m,
        k=region.k,
        pivots=region.pivots,
    )
    for slope in probes(oracle.critical)[::3]:
        for t in probes(oracle.intercepts(slope)):
            line = gc.Line.through(image(0, t), image(1, t + slope))
            assert moved.contains(line) == region.contains((t, slope))
            assert (line.direction in moved.directions) == (slope in region.slopes)
            assert moved.band.contains(image(1, t + slope)) == region.band.contains((1, t + slope))


@given(problems(hard_data(4, 8), steps=(0,)), st.integers(1, 6))
def test_resolution_holds_the_region_of_the_unrounded_data(problem, steps):
    region, oracle = problem
    x, y = zip(*oracle.points, strict=True)
    h = (max(y) - min(y) or 1) / F(steps)
    rounded = [round(value / h) * h for value in y]
    assume(len({(x[i], rounded[i]) for i in region.pivots}) == 2)
    wide = gc.line_region(x, rounded, m=region.m, k=region.k, pivots=region.pivots, resolution=h)
    assert region.slopes.issubset(wide.slopes)
    for slope in probes(oracle.critical):
        assert region.intercepts(slope=slope).issubset(wide.intercepts(slope=slope))
    assert all(region.band.at(at).issubset(wide.band.at(at)) for at in probes(x))
    assert "at least" in str(wide)


@pytest.mark.parametrize("digits", [0, 1, 12])
def test_many_points_against_order_statistics(digits):
    random = np.random.default_rng(digits)
    x = random.uniform(0, 10, 1500).round(digits)
    y = (x / 2 + random.normal(size=1500)).round(digits)
    region = gc.line_region(x, y)
    corners = {vertex for cell in region.cells for vertex in cell.vertices}
    for at in (-3, 4, 5, 6, 20):
        heights, found = [a + b * at for a, b in corners], region.band.at(at)
        assert (found[0].lo, found[-1].hi) == (min(heights), max(heights))
    for intercept, slope in sorted(corners)[:: len(corners) // 50 + 1]:
        z = sorted(b - slope * a for a, b in zip(region.data.x, region.data.y, strict=True))
        assert intercept in (z[region.k], z[-1 - region.k])


def test_theorem_3_by_enumerating_all_orders_and_signs():
    """With errors of fixed sizes, all 7!·2^7 ways to deal them out are equally likely.

    The test sees only the errors' ranks and how many are negative, so those are enumerated, each
    count with the binomial number of sign patterns that give it.
    """
    n, m, k, missed = 7, 1, 1, 0
    patterns = [sum(sum(signs) == j for signs in product((0, 1), repeat=n)) for j in range(n + 1)]
    for order in permutations(range(n)):
        region = gc.line_region(np.arange(n), np.array(order), m=m, k=k, pivots=(0, n - 1))
        for negatives, count in enumerate(patterns):
            missed += count * (not region.contains((negatives - F(1, 2), 0)))
    assert F(missed, math.factorial(n) * 2**n) == region.p1 + region.p2 - region.p1 * region.p2
    assert region.coverage == (1 - F(1, 7)) * (1 - F(1, 8))


def test_the_test_names_what_failed():
    region = gc.line_region(*gc.datasets.wheat())
    high = region.test((3, "0.02"))
    assert (high.rejected, high.failed, high.above, high.below) == (True, ("intercept",), 0, 51)
    assert region.test(gc.Line.through((35, "1.53"), (36, "1.63"))).failed == ("direction",)
    assert "Not rejected" in str(region.test(("0.83", "0.02")))


def test_one_sided_intercept_bounds():
    x, y = gc.datasets.wheat()
    region = gc.line_region(x, y)
    upper = region.intercept_bound(side="upper", pivots_ordered=True)
    assert upper == (F(161, 100), 1 - (region.p1 + region.p2) / 2 + region.p1 * region.p2 / 4)
    assert region.intercept_bound(side="lower", pivots_ordered=True).value == F(414, 1885)
    with pytest.raises(gc.InputError, match="pivots_ordered=True"):
        region.intercept_bound(side="upper")
    with pytest.raises(gc.InputError, match="x ≥ 0"):
        gc.line_region([v - 30 for v in x], y).intercept_bound(side="upper", pivots_ordered=True)


def test_tied_pivots_are_the_middle_rows_and_rows_count_before_dropping():
    x, y = [None, 0, 0, 0, 1, 2, 3, 3, 3, 3], [0, 1, 2, 3, 5, 4, 7, 6, 9, 8]
    region = gc.line_region(x, y, missing="drop")
    assert region.pivots == (2, 7)
    assert "1 row was dropped" in region.notes[0]
    assert "middle one" in region.notes[1]
    with pytest.raises(gc.InputError, match="row 0 was dropped"):
        gc.line_region(x, y, missing="drop", pivots=(0, 9))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"m": 7, "k": 0}, "m must be from 0 to 6"),
        ({"m": 0, "k": 3}, "k must be from 0 to 2"),
        ({"m": 0.5, "k": 0}, "whole number"),
        ({"m": 1}, "together"),
        ({"m": 1, "k": 1, "alpha": 0.1}, "not both"),
        ({"pivots": (0, 8)}, "from 0 to 7"),
        ({"pivots": (-1, 3)}, "from 0 to 7"),
        ({"pivots": (2, 2)}, "same point"),
        ({"pivots": 3}, "two rows"),
        ({"pivot_risk": 0.05}, "less than alpha"),
        ({"alpha": 0.01}, r"95\.67% at best.*at least 15 points"),
    ],
)
def test_bad_input(options, message):
    with pytest.raises(gc.InputError, match=message):
        gc.line_region(range(8), [3, 1, 4, 1, 5, 9, 2, 6], **options)
