import math
import pickle
import re
from fractions import Fraction as F

import numpy as np
import pytest
import sympy
from hypothesis import assume, given
from hypothesis import strategies as st

import geomconf as gc
from tests.known import assert_matches, each_case, solve
from tests.oracles.hemelrijk import probes
from tests.regions.hemelrijk.problems import pairs, problems
from tests.strategies import grids, hard_data, rationals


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


def test_columns_by_name_and_the_flat_row():
    x, y = gc.datasets.wheat()
    table = {"weight": list(y), "area": list(x)}
    row = gc.line_region("area", "weight", data=table).to_dict()
    assert (row["method"], row["n"], row["m"], row["k"]) == ("line", 51, 9, 15)
    assert (row["slope_lo"], row["slope_hi"], row["intercept_hi"]) == (0, 67 / 1885, 1.61)
    alone = gc.direction_region("area", "weight", data=table).to_dict()
    assert alone.keys() < row.keys()
    assert alone["coverage"] == 1 - 11 / 255


def test_unbounded_slopes_point_to_the_trend():
    x = [1, 2, 3, 4, 5] * 3
    region = gc.line_region(x, x + np.random.default_rng(0).normal(size=15))
    assert region.slopes[0].lo == -math.inf
    assert "trend" in str(region)
    assert "trend" not in str(gc.line_region(*gc.datasets.wheat()))


def test_transformed_data_print_no_long_fractions():
    region = gc.line_region(*(np.log10(np.array(column)) for column in gc.datasets.wheat()))
    assert not re.search(r"\d{12}", str(region))


def test_the_shape_warns_that_it_lacks_the_vertical_lines():
    region = gc.line_region([1, 2, 0, 3, -1, 4], [0, 9, 3, 5, 4, 2], m=0, k=0, pivots=(0, 1))
    with pytest.warns(UserWarning, match="vertical lines"):
        assert region.shape == gc.PlaneSet(region.cells)


def test_huge_work_is_refused_at_once():
    x = np.arange(30_000)
    with pytest.raises(gc.InputError, match="the limit"):
        _ = gc.line_region(x, x % 7, resolution="1e-10000").slopes
    with pytest.raises(gc.InputError, match=r"at least 1.41e\+5000 points"):
        gc.line_region(x, x % 7, alpha="1e-10000")
