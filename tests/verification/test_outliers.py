"""A tolerance never swallows a gap, a piece, or the spread of most of the data."""

import math

import numpy as np
import pytest

import geomconf as gc
from geomconf.verification.candidate import rounded_answer
from tests.oracles import careful

X, Y = list(range(10)), [0.1, 1.2, 1.9, 3.3, 3.8, 5.1, 6.2, 6.8, 8.1, 9.1]
METHODS = {
    "boundary": lambda x, y: gc.boundary_line(x, y, side="lower"),
    "line": lambda x, y: gc.line_region(x, y, m=2, k=1, pivots=(2, 6)),
    "trend": gc.trend_line,
    "compare": gc.comparison_line,
    "levelset": lambda x, y: gc.level_set(x, y, threshold=np.median(y), kind="simultaneous"),
    "calibrate": lambda x, y: gc.calibrate(x, y, signal=np.median(y)),
}
far = pytest.mark.parametrize("far", [1e12, 1e30, 1e300])


def moved(values, row, far):
    return [far if i == row else value for i, value in enumerate(values)]


@far
@pytest.mark.parametrize("slopes", [[["-inf", -20], [20, "inf"]], [["-inf", "inf"]]])
def test_a_gap_of_slopes_counts(far, slopes):
    region = METHODS["line"](X, moved(Y, 9, far))
    assert str(region.slopes) == "(-inf, 9/10) ∪ (29/30, inf)"
    assert gc.verify(region, {"slopes": [["-inf", 0.9], [29 / 30, "inf"]]})
    assert not gc.verify(region, {"slopes": slopes})


@far
@pytest.mark.parametrize("wrong", [{"intercept": 20}, {"slope": -5}, {"slope": 1 + 1e-7}])
def test_a_boundary_is_held_to_the_points_near_it(far, wrong):
    fit = METHODS["boundary"](X, moved(Y, 8, far))
    assert gc.verify(fit, {"intercept": -0.2, "slope": 1})
    assert not gc.verify(fit, wrong)


@pytest.mark.parametrize("level", [0, 5, 1e12])
@pytest.mark.parametrize("other", [0, 1e15])
def test_equal_values_lend_no_scale_of_their_own(level, other):
    fit = METHODS["boundary"](X, moved([level] * 10, 8, level + other))
    assert gc.verify(fit, {"intercept": level, "slope": 0})
    assert not gc.verify(fit, {"intercept": level + 1e4 if level and other else level + 1})


def test_each_vertex_has_its_own_tolerance():
    fit = METHODS["boundary"](X, moved(Y, 8, 1e12))
    vertices = rounded_answer(fit)["vertices"]
    rest = [each for each in vertices if each != [-0.2, 1]]
    assert not gc.verify(fit, {"vertices": [*rest, [-0.199, 1]]})
    assert not gc.verify(fit, {"vertices": rest})


@pytest.mark.parametrize("point", [[1e16, 0], [0, -1e16], [-1e300, 1e300], [1e16, -1e16]])
def test_a_far_vertex_is_outside(point):
    x = np.arange(-40, 41)
    fit = gc.boundary_line(x, x * x + 4000 * (x % 2), side="lower")
    vertices = rounded_answer(fit)["vertices"]
    (finding,) = gc.verify(fit, {"vertices": [*vertices, point]}).findings
    assert len(vertices) > 8
    assert (finding.effect, finding.witness.parameters) == ("too large", tuple(point))


def test_a_tiny_piece_or_gap_cannot_be_invented():
    region = gc.line_region(X, Y)
    ((lo, hi),) = rounded_answer(region)["slopes"]
    assert not gc.verify(region, {"slopes": [[lo, hi], [5, math.nextafter(5, 6)]]})
    assert not gc.verify(region, {"slopes": [[lo, 1], [math.nextafter(1, 2), hi]]})


def test_an_overlap_does_not_stand_for_a_missing_direction():
    region = gc.line_region(X, X, m=2, k=1, pivots=(2, 6))
    assert gc.verify(region, {"slopes": [["-inf", 1], [1, "inf"]]})
    assert not gc.verify(region, {"slopes": [["-inf", 1 + 1e-12], [1, "inf"]]})


@pytest.mark.parametrize("method", ["boundary", "trend", "levelset"])
def test_an_offset_that_doubles_hold_buys_little(method):
    result = METHODS[method](
        [1.7e15 + x for x in X], [1e15 + y for y in (0, 3, 1, 4, 6, 3, 8, 6, 9, 8)]
    )
    assert not gc.verify(result, {"slope": 1.01 * rounded_answer(result)["slope"]})


def nudged(result, answer, x, sizes):
    """Each number of the answer in turn, moved by a third of what most of the data spread by."""
    for key in answer.keys() & sizes.keys():
        value, step = answer[key], sizes[key] / 3
        if key == "band":
            value = [list(map(float, (piece.lo, piece.hi))) for piece in result.band.at(x)]
        if key in ("slopes", "intercepts", "inner", "outer", "set", "band"):
            for i, (lo, hi) in enumerate(value):
                for end, piece in ((lo, [lo - step, hi]), (hi, [lo, hi + step])):
                    pieces = [*value[:i], piece, *value[i + 1 :]]
                    yield end / step, {key: [[x, pieces]] if key == "band" else pieces}
        else:
            yield value / step, {key: value + step}


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("method", METHODS)
def test_seeded_outliers_buy_no_pass_and_raise_no_alarm(method, seed):
    rng = np.random.default_rng(seed)
    x = rng.uniform(0, 10, 12)
    y = 2 * x + rng.normal(size=12)
    (y if seed % 3 else x)[rng.integers(12)] = rng.choice([1e9, 1e12, -1e12])
    across, up = 10.0 ** rng.choice([0, -40, 40], 2)
    x, y = x * across, y * up
    result = METHODS[method](x, y)
    answer, slope = rounded_answer(result), up / across / 3
    sizes = dict.fromkeys(("band", "intercept", "intercepts", "sigma", "scale"), up)
    sizes |= {"slope": slope, "slopes": slope, "critical": 1e-6, "coverage": 1e-6}
    sizes |= dict.fromkeys(("inner", "outer", "set", "estimate"), across)
    gc.assert_verified(result, answer, rtol=0)
    if method == "boundary":
        gc.assert_verified(result, careful.lower_boundary(x, y, answer["critical"]))
    elif method in ("levelset", "calibrate"):
        gc.assert_verified(result, careful.fit(x, y))
    elif method == "trend":
        gc.assert_verified(result, careful.trend(x, y, result.m))
    for steps, candidate in nudged(result, answer, np.median(x), sizes):
        assert abs(steps) > 1e11 or not gc.verify(result, candidate), candidate


def test_values_that_are_equal_but_for_an_ulp_are_no_spread_to_hold_code_to():
    fit = gc.boundary_line([6, 7, 8], [1 + 2**-52, 1 - 2**-52, -2], side="upper", floats="binary")
    gc.assert_verified(fit, {"intercept": 1, "slope": 0})
