"""Each error bound, on input that makes it matter. Without the bound, its test fails."""

import math
from fractions import Fraction as F

import mpmath
import numpy as np
import pytest
from flint import arb

import geomconf as gc
from geomconf.exact.real.balls import TURN, precision
from geomconf.regions.normal import links, wedge
from geomconf.regions.normal.hyperbola import Hyperbola
from geomconf.regions.normal.miss import MissChance


@pytest.mark.parametrize("w", [0, 0.125])
@pytest.mark.parametrize("half", [0.01, 0.3, 1.2, 1.4])
@pytest.mark.parametrize("bits", [2, 5, 12])
def test_a_series_that_stops_early_still_holds_the_integral(w, half, bits):
    rate = 8

    def integrand(s):
        bell = (1 + w * s * s) ** (-rate / w) if w else mpmath.exp(-rate * s * s)
        return bell / (1 + s * s)

    whole = mpmath.quad(integrand, mpmath.linspace(0, min(mpmath.cot(half), 8), 5))
    with TURN, precision(200):
        assert wedge._integral(wedge._Bell(arb(w), arb(rate)), arb(half), bits).contains(
            float(whole)
        )


def test_the_area_beyond_a_faded_bell_is_counted(monkeypatch):
    monkeypatch.setattr(wedge._Bell, "fades_at", lambda self, bits: arb(0.5))
    whole = math.pi / 2 * math.exp(8) * math.erfc(math.sqrt(8))
    with TURN, precision(200):
        assert wedge._integral(wedge._Bell(arb(0), arb(8)), arb(0), 60).contains(whole)


def test_balls_that_reach_0_keep_all_their_values():
    with TURN, precision(64):
        power = wedge._power(arb(0, 0.25), arb(1.5))
        assert power.contains(0)
        assert power.contains(0.125)
        miss = MissChance("exact", 5, 1).enclose(lambda: arb(0, 50))
        assert miss.contains(1)
        assert miss.contains(1e-6)


def test_a_constant_near_a_rational_one_is_not_taken_for_it():
    alpha = F(1, 4) + F(1, 10**1500)  # At 1/4, Cauchy's quantile is 1.
    near = gc.critical_constant("one-sided", df=1, angle=0, alpha=alpha)
    assert near < 1
    assert near * near < 1


TINY = F(1, 2**1075)  # half of the least float


@pytest.mark.parametrize(
    ("height", "slope", "opening", "near", "error"),
    [
        (F(1, 3), F(1, 7), 0, 0.1, 0),
        (0, 0, F(1, 3), 0.7, 0),
        (0, 5, 0, 1, 0.25),
        (0, 0, 9, 1, 0.25),
        (TINY / 2, 0, 0, 0, 0),
        (0, TINY / 2, 0, 1e300, 0),
        (0, 0, TINY**2 / 9, 1e300, 0),
    ],
)
def test_float_edges_hold_the_curves_for_every_x_in_doubt(height, slope, opening, near, error):
    curves = Hyperbola(F(0), F(height), F(slope), F(opening), F(2))
    (lower,), (upper,) = curves.float_edges(np.array([float(near)]), np.array([float(error)]))
    for x in (F(near) - F(error), F(near) + F(error)):
        assert F(lower) <= curves.edge(x, 1)
        assert F(upper) >= curves.edge(x, -1)


@pytest.mark.parametrize("way", [1, -1])
def test_an_x_that_floats_put_inside_the_interval_is_still_refused(way):
    """The float 1e23 lies 8,388,608 under the decimal that it stands for."""
    start = 10**23 - 2**23 - 10
    fit = gc.LeastSquares.fit([way * (start + k) for k in range(4)], [1, 3, 2, 5])
    band = fit.band(over=sorted([0, way * (start + 1000)]))
    with pytest.raises(gc.InputError, match="says nothing"):
        band.limits(np.array([way * 1e23]))


def test_the_normal_laws_argument_moves_to_the_safe_side():
    """Far in the tail, rounding the argument costs more than the library's error does."""
    z = np.random.default_rng(1).uniform(-37.4, -30, 300)
    with mpmath.workdps(40):
        for value, lower, upper in zip(z, *links.LINKS["probit"].float_image(z, z), strict=True):
            assert lower <= mpmath.ncdf(value) <= upper
