"""Each term of each error bound, with an input on which the answer is wrong without it."""

import math
import random
from fractions import Fraction as F

import numpy as np
import pytest
import sympy

import geomconf as gc
from geomconf.exact.columns.column import Column
from geomconf.exact.columns.sample import to_sample
from geomconf.geometry import hull
from geomconf.geometry.abscissae import float_down, float_up, to_abscissae
from geomconf.geometry.bands.envelope import Envelope
from geomconf.geometry.bands.limits import FloatEnvelope
from geomconf.geometry.residuals import rough_residuals

ROOT = gc.Point(sympy.sqrt(2), 0).x


def some_fraction(dice):
    return F(dice.getrandbits(80) - 2**79, dice.getrandbits(79) + 2**79)


@pytest.mark.parametrize("seed", range(4))
def test_the_hull_keeps_corners_that_floats_put_above_an_edge(seed, monkeypatch):
    monkeypatch.setattr(hull, "SAMPLE", 2)
    dice = random.Random(seed)
    x = sorted(dice.getrandbits(100) for _ in range(200))
    sample = to_sample(x, [at * 10**60 // 3 + at * at // 10**5 for at in x])
    assert hull.lower_hull(sample.x, sample.y).xs == x


def test_rough_residuals_far_below_the_size_of_the_data():
    x, gaps = [1, 20, 300, 4000, 50001], [0, 1, 2, 3, 4]
    line = gc.Line(intercept=0, slope=F(10**30, 7))
    sample = to_sample(x, [line.at(at) + gap for at, gap in zip(x, gaps, strict=True)])
    floats, scale = rough_residuals(sample, line)
    assert floats * float(scale) == pytest.approx(gaps, abs=2e-6)


def assert_offsets_hold(xs, readings, origin):
    near, error = to_abscissae(xs).offsets(origin)
    for each, at, slack in zip(readings, near.tolist(), error.tolist(), strict=True):
        assert all(abs(value - origin - F(at)) <= slack for value in each)


@pytest.mark.parametrize(
    "scale", [1, F(1, 10**315), F(1, 10**330), F(1, 10**400), 10**308, 10**400], ids=range(6)
)
def test_offsets_of_exact_numbers_at_every_scale(scale):
    dice = random.Random(0)
    for _ in range(30):
        unit = abs(some_fraction(dice)) * scale
        xs = [dice.getrandbits(bits) * unit for bits in (1, 2, 60, 60, 60, 300)]
        for origin in (F(0), unit * some_fraction(dice)):
            assert_offsets_hold(xs, [[x] for x in xs], origin)


def test_offsets_of_counts_beyond_floats():
    assert_offsets_hold([1, 10**400], [[1], [10**400]], F(0))
    assert_offsets_hold(Column(np.array([0, 1]), F(10**400)), [[0], [10**400]], F(0))


@pytest.mark.parametrize("x", [0.1, 1e23, np.float16(6e-8), np.float16(4108), np.float32(1e-45)])
def test_offsets_of_a_float_whose_readings_differ(x):
    readings = F(str(x)), F(float(x))
    for origin in (*readings, F(0), F(1, 3)):
        assert_offsets_hold(np.array([x]), [readings], origin)
        assert_offsets_hold([x, ROOT], [readings, [ROOT]], origin)


def test_an_offset_between_two_floats_of_unlike_size():
    """The two readings lie on both sides of the origin, so the gap between them is rounded."""
    readings = F(1, 10), F(0.1)
    for origin in (readings[0] + F(1, 10**60), readings[1] - F(1, 10**60)):
        assert_offsets_hold([0.1, ROOT], [readings, [ROOT]], origin)


def test_an_irrational_just_beside_a_float_is_rounded_past_it():
    dice = random.Random(0)
    for near in (dice.random() for _ in range(10)):
        assert float_down(F(near) - ROOT / 10**40) == math.nextafter(near, 0)
        assert float_up(F(near) + ROOT / 10**40) == math.nextafter(near, 2)


def assert_bounds_hold(edge, nears, error=0.0):
    """Where a bound is given, it holds at both ends of the range of x."""
    nears = np.array(nears)
    with np.errstate(all="ignore"):
        bounds = FloatEnvelope(edge, F(0)).outer(nears, np.full(len(nears), error))
    for near, bound in zip(nears.tolist(), bounds.tolist(), strict=True):
        exact = bound if math.isinf(bound) or math.isnan(bound) else F(bound)
        for x in (F(near) - F(error), F(near) + F(error)):
            assert not (edge.at(x) > exact if edge.side == "upper" else edge.at(x) < exact)


@pytest.mark.parametrize("side", ["lower", "upper"])
@pytest.mark.parametrize(
    ("height", "slope", "x", "error"),
    [
        (1, 0, 1, 0),
        (0, 1, 1, 0),
        (1, 1, 1, 0),
        (1, 1, 1, 1e-9),
        (ROOT, ROOT, 1, 0),
        (F(1, 10**320), 0, 1, 0),
        (0, F(1, 10**320), 1e300, 0),
        (0, F(1, 10**400), 0, 1e300),
        (10**309, -(10**300), 1e8, 0),
    ],
    ids=range(9),
)
def test_a_line_in_floats_is_bounded_from_outside(side, height, slope, x, error):
    dice = random.Random(0)
    for _ in range(10):
        line = gc.Line(intercept=height * some_fraction(dice), slope=slope * some_fraction(dice))
        nears = [x * dice.uniform(-2, 2) for _ in range(10)]
        assert_bounds_hold(Envelope.of(side, [line]), nears, error)


@pytest.mark.parametrize("ulps", [0, 0.45, 1000])
def test_no_bound_is_claimed_across_a_jump(ulps):
    flat = Envelope.of("upper", [gc.Line(intercept=0, slope=0)])
    for jump in (F(1, 10), F(1, 3)):  # Their nearest floats lie above and below them.
        error = ulps * math.ulp(jump)
        nears = [float(jump) + step for step in (-error / 2, 0, error / 2)]
        nears += [math.nextafter(float(jump), way) for way in (0, 1)]
        for edge in (flat.within(jump, math.inf), flat.within(-math.inf, jump)):
            assert_bounds_hold(edge, nears, error)


def test_an_overflow_on_the_way_still_gives_a_finite_bound():
    edge = Envelope.of("upper", [gc.Line(intercept=10**308, slope=10**308)])
    band = gc.LinearBand((gc.Piece(Envelope("lower", ()), edge.within(-2, 0)),), closed=True)
    assert band.limits(-1)[1] == 0


def test_a_kink_is_rounded_outward():
    lines = [gc.Line(intercept="1/3", slope=slope) for slope in (-1, 1)]
    piece = gc.Piece(Envelope.of("lower", lines), Envelope.of("upper", lines))
    lower, upper = gc.LinearBand((piece,), closed=True).limits(0)
    assert F(lower) < F(1, 3) < F(upper)
