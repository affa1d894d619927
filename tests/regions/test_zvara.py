import pickle
from fractions import Fraction as F

import mpmath
import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

import geomconf as gc
from geomconf.figures.tables.papers import DESIGNS
from geomconf.regions.zvara.size import design_size
from geomconf.simulation.printed import ZVARA_CONSTANTS
from tests.known import assert_matches, each_case, solve
from tests.oracles import zvara as oracle
from tests.strategies import grids, hard_data, nonzero, rationals

constants = st.sampled_from([F(1, 2), F(1, 3), F(1, 4), F(2, 5), F(1, 10)])
sides = st.sampled_from(["lower", "upper"])
COVERAGES = {
    "A": ("90", "95"),
    "F": ("90.5189", "95.3042"),
    "E": ("90.8066", "95.4648"),
    "D": ("91.0377", "95.6085"),
    "C": ("90.9714", "95.5395"),
    "G": ("91.6132", "95.9296"),
    "B": ("91.9428", "96.0790"),
}


@each_case("boundary")
def test_known_answers(case):
    fit = solve(case)
    assert_matches([line.parameters for line in fit.optima], case["optima"])
    assert_matches(fit.scale, case["scale"])
    for name in {"critical", "coverage"} & set(case):
        value = getattr(fit, name)
        assert isinstance(value, gc.Real)
        assert_matches(value if case[name][0] == "~" else value.as_fraction(), case[name])
    by_slope = sorted(fit.region.vertices, key=lambda vertex: vertex.y)
    assert_matches(by_slope, case["vertices_by_slope"])
    assert fit.region.area > 0
    assert "Coverage" in str(fit)


@pytest.mark.parametrize("n", ZVARA_CONSTANTS)
def test_table_1(n):
    fit = gc.boundary_line(range(n), [i * i for i in range(n)], side="lower")
    assert (f"{fit.classical_critical:.5f}", f"{fit.critical:.5f}") == ZVARA_CONSTANTS[n]


@pytest.mark.parametrize("design", DESIGNS)
def test_exact_table_2(design):
    x, expected = DESIGNS[design], COVERAGES[design]
    for alpha, percent in zip(("0.1", "0.05"), expected, strict=True):
        coverage = gc.boundary_line(x, range(20), side="lower", alpha=alpha).coverage
        assert F(f"{100 * coverage:.4f}") == F(percent)


@pytest.mark.parametrize(("n", "size"), [(3, F(7, 12)), (5, F(1247, 5000))])
def test_design_size_at_one_half(n, size):
    fit = gc.boundary_line(range(n), range(n), side="lower")
    assert design_size(fit.data.x).exactly(F(1, 2)) == size


@given(grids())
def test_design_size_is_a_distribution_below_the_bound_and_ignores_mirroring(data):
    size, mirrored = (
        design_size(gc.boundary_line([s * v for v in data[0]], data[1], side="lower").data.x)
        for s in (1, -1)
    )
    assert (size.exactly(F(0)), size.exactly(F(1))) == (0, 1)
    for c in (F(1, 3), F(9, 10)):
        assert 0 < size.exactly(c) == mirrored.exactly(c) <= oracle.size_bound(len(data[0]), c)


@given(data=hard_data(4, 12), c=constants, side=sides, steps=st.sampled_from([0, 0, 1, F(1, 3)]))
def test_against_brute_force(both_paths, data, c, side, steps):
    (x, y), flip = data, 1 if side == "lower" else -1
    h = steps * (max(y) - min(y))
    alpha = oracle.size_bound(len(x), c)
    fit = gc.boundary_line(x, y, side=side, alpha=alpha, resolution=h)
    scale, optima, vertices = oracle.solve(x, [flip * v for v in y], c, h)
    assert (fit.scale, fit.critical.as_fraction()) == (scale, c)
    assert [line.parameters for line in fit.optima][::flip] == [
        (flip * a, flip * b) for a, b in optima
    ]
    assert fit.region == gc.convex_hull((flip * a, flip * b) for a, b in vertices)
    assert fit.region == gc.intersect([*fit.feasible.half_planes, fit.cut]).polygon()
    for at in (*x, fit.data.x.mean, min(x) - 1, max(x) + 1):
        heights = [flip * (a + b * at) for a, b in vertices]
        assert list(fit.band.at(at)) == [gc.Interval(min(heights), max(heights))]
    for (a, b), rows in zip(fit.region.vertices, fit.vertex_rows, strict=True):
        assert rows == tuple(i for i in range(len(x)) if a + b * x[i] == y[i] + flip * h / 2)
    assert min(fit.residuals) == 0
    assert fit.residuals.mean == scale


@given(data=hard_data(), side=sides)
def test_irrational_constant_against_mpmath(both_paths, data, side):
    (x, y), flip = data, 1 if side == "lower" else -1
    fit = gc.boundary_line(x, y, side=side)
    with mpmath.workdps(120):
        root = mpmath.findroot(
            lambda c: oracle.size_bound(len(x), c) - mpmath.mpf(1) / 20, (0.01, 0.9), "pegasus"
        )
        c = F(int(root * 10**110), 10**110)
    expected = sorted((flip * b, flip * a) for a, b in oracle.solve(x, [flip * v for v in y], c)[2])
    found = sorted((b, a) for a, b in fit.region.vertices)
    for pair in zip(found, expected, strict=True):
        for value, wanted in zip(*pair, strict=True):
            assert gc.Real(value).bounds(30) == gc.Real(wanted).bounds(30)


@given(grids(), st.randoms(), nonzero, nonzero, rationals, rationals, rationals)
def test_order_does_not_matter_and_affine_maps_move_the_region(data, random, a, d, b, c, e):
    points = list(zip(*data, strict=True))
    before = gc.boundary_line(*data, side="lower")
    random.shuffle(points)
    moved = [(a * x + b, c * x + d * y + e) for x, y in points]
    after = gc.boundary_line(*zip(*moved, strict=True), side="lower" if d > 0 else "upper")
    images = [(d * t + e - (c + d * s) / a * b, (c + d * s) / a) for t, s in before.region.vertices]
    assert after.region == gc.convex_hull(images)
    assert after.coverage == before.coverage or a < 0


@given(grids(), sides, st.booleans(), st.sampled_from([0, 1]), rationals, rationals)
def test_contains_agrees_with_the_p_value(data, side, sharp, h, intercept, slope):
    fit = gc.boundary_line(*data, side=side, alpha="0.2", sharp=sharp, resolution=h)
    for line in [(intercept, slope), fit.estimate.parameters, *fit.region.vertices]:
        inside = fit.region.contains(line)
        assert fit.contains(line) == inside == (fit.p_value(line) >= F(1, 5))
        assert fit.contains_point((1, line[0] + line[1])) or not inside


@given(hard_data(), sides, st.booleans(), st.integers(1, 5))
def test_resolution_holds_the_region_of_the_unrounded_data(data, side, sharp, steps):
    x, y = data
    h = (max(y) - min(y) or 1) / F(steps)
    rounded = [round(value / h) * h for value in y]
    wide = gc.boundary_line(x, rounded, side=side, sharp=sharp, resolution=h)
    assert all(map(wide.contains, gc.boundary_line(x, y, side=side, sharp=sharp).region.vertices))
    assert "at least" in str(wide)


@pytest.mark.parametrize("scale", [1e300, 1e-300, 5e-324, 1.0])
@pytest.mark.parametrize("shape", ["cloud", "parabola", "line"])
def test_the_filter_changes_nothing_on_many_floats(shape, scale, monkeypatch):
    random = np.random.default_rng(0)
    x = random.permutation(3000).astype(float)
    noise = {"cloud": random.exponential(500, 3000), "parabola": x * x, "line": x / 7}[shape]
    fits = []
    for enabled in (True, False):
        monkeypatch.setattr("geomconf.exact.filters.enabled", enabled)
        fit = gc.boundary_line(x * scale, noise * scale, side="lower", floats="binary")
        fits.append((fit.feasible.vertices, fit.region, fit.vertex_rows, fit.scale))
    assert fits[0] == fits[1]


def test_small_integer_types_do_not_wrap():
    x, y = [0, 255, 128, 7, 200], [250, 3, 255, 90, 0]
    expected = gc.boundary_line(x, y, side="upper").region
    for kind in (np.uint8, np.int64, np.float32):
        assert (
            gc.boundary_line(np.array(x, kind), np.array(y, kind), side="upper").region == expected
        )
    huge = [[value * 2**55 for value in column] for column in (x, y)]
    as_arrays = gc.boundary_line(*map(np.array, huge), side="upper")
    assert as_arrays.region == gc.boundary_line(*huge, side="upper").region


def test_the_wheat_region_in_other_libraries():
    fit = gc.boundary_line(*gc.datasets.wheat(), side="upper")
    polygon, shape = fit.region.to_sympy(), fit.region.to_shapely()
    assert sympy.Point(sympy.Rational(771, 1925), sympy.Rational(3, 77)) in polygon.vertices
    assert str(polygon.vertices[0].x.evalf(25)) == "0.3626073825689357756041149"
    assert shape.is_valid
    assert shape.area == pytest.approx(float(fit.region.area))
    assert pickle.loads(pickle.dumps(fit)).region == fit.region
    sharp = gc.boundary_line(*gc.datasets.wheat(), side="upper", sharp=True)
    assert f"{1 - sharp.region.area / fit.region.area:.3f}" == "0.119"


@pytest.mark.parametrize("n", [3, 4, 5, 8])
def test_the_sympy_constant_is_the_right_root(n):
    critical = gc.boundary_line(range(n), [0] * n, side="lower").critical
    assert float(critical.to_sympy().evalf(30)) == float(critical)


def test_the_rounding_note_follows_its_rule():
    x, y = gc.datasets.wheat()
    assert "--resolution 0.01" in gc.boundary_line(x, y, side="upper").notes[0]
    assert not gc.boundary_line(x, y, side="upper", resolution="0.01").notes
    assert not gc.boundary_line(x, [*y[1:], F(1_450_001, 10**6)], side="upper").notes


@pytest.mark.parametrize(
    ("x", "y", "options", "message"),
    [
        ([1, 2], [1, 2], {}, "at least 3 points"),
        ([], [], {}, "at least 3 points"),
        ([1, 1, 1], [1, 2, 3], {}, "two distinct x"),
        ([1, 2, 3], [1, 2], {}, "x has 3 values and y has 2"),
        ([1, 2, 3], [1, np.nan, 3], {}, r"y\[1\] is missing"),
        ([1, 2, 3], [1, 2, 4], {"alpha": 95}, "use 0.05"),
        ([1, 2, 3], [1, 2, 4], {"side": "top"}, "'lower', 'upper'"),
        ([1, 2, 3], [1, 2, 4], {"resolution": -1}, "cannot be negative"),
        ([1, 2, 3], [1, 2, 4], {"sharp": "no"}, "True or False"),
    ],
)
def test_bad_input(x, y, options, message):
    with pytest.raises(gc.InputError, match=message):
        gc.boundary_line(x, y, **{"side": "lower"} | options)


def test_a_large_alpha_warns_and_is_not_flipped():
    with pytest.warns(UserWarning, match="probably meant 0.05") as caught:
        fit = gc.boundary_line([1, 2, 3], [1, 2, 4], side="lower", alpha=0.95)
    assert (fit.alpha, caught[0].filename) == (F(19, 20), __file__)
