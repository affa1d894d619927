import math
from fractions import Fraction as F

import numpy as np
import pandas as pd
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

import geomconf as gc
from geomconf.regions.normal.links import LINKS
from geomconf.simulation.printed import PRESSURE
from tests.strategies import hard_data

LINE = {"intercept": -3, "slope": 1, "covariance": [[0.25, -0.06], [-0.06, 0.02]]}


def test_bands():
    both, lower = (PRESSURE.band(over=(18, 70), sides=sides) for sides in ("both", "lower"))
    assert f"{both.critical:.6f} {lower.critical:.6f}" == "2.513916 2.212710"
    assert lower.at(50)[0].hi == math.inf
    assert float(both.at("56.104500962534008")[0].lo) == pytest.approx(160, abs=1e-13)
    edge = both.sympy_edges()[1].subs("x", 30)
    assert float(edge.evalf(30)) == float(both.at(30)[0].hi)
    assert both.to_sympy().subs({"x": 30, "y": 139})
    assert not both.to_sympy().subs({"x": 30, "y": 150})
    assert ((30, 139) in both, (30, 150) in both) == (True, False)
    assert sympy.sympify(both) == both.to_sympy()
    assert sympy.latex(both) == sympy.latex(both.to_sympy())
    assert "exactly 95%" in str(both)
    with pytest.raises(gc.InputError, match=r"only for x in \[18, 70\]"):
        both.at(71)


def assert_encloses(band, xs, tight=None):
    lower, upper = band.limits(xs)
    for x, below, above in zip(xs, lower, upper, strict=True):
        for reading in {x, F(x)} if isinstance(x, float) else [x]:
            if isinstance(reading, F) and not band.over[0] <= reading <= band.over[1]:
                continue
            (exact,) = band.at(reading)
            assert math.isinf(below) or F(below) <= exact.lo
            assert math.isinf(above) or F(above) >= exact.hi
        if tight:
            assert [below, above] == pytest.approx([float(exact.lo), float(exact.hi)], rel=tight)


@settings(max_examples=settings().max_examples // 3)
@given(hard_data(), st.sampled_from(["both", "lower", "upper"]))
def test_limits_hold_all_of_the_band(data, sides):
    band = gc.LeastSquares.fit(*data).band(over=("-inf", "inf"), sides=sides)
    assert_encloses(band, data[0][:3])
    assert_encloses(band, [0.1, -5e-324, 1.7e308, float(min(abs(data[0][0]), 10**308))])


@pytest.mark.parametrize("link", LINKS)
@pytest.mark.parametrize("sides", ["both", "upper"])
def test_limits_are_tight_on_the_responses_scale(link, sides):
    band = gc.LinearPredictor(**LINE, link=link).band(over=(-20, 20), sides=sides)
    assert_encloses(band, np.linspace(-20, 20, 23).tolist(), tight=1e-10)


def test_limits_keep_the_digits_behind_an_offset_and_take_dates():
    x = 17 * 10**17 + np.arange(5)
    assert_encloses(gc.LeastSquares.fit(x, [1, 3, 2, 5, 4]).band(), x, tight=1e-12)
    days = pd.date_range("2020-01-01", periods=5)
    assert_encloses(gc.LeastSquares.fit(days, [1, 3, 2, 5, 4]).band(), days, tight=1e-12)


def test_limits_keep_the_shape_and_stay_within_over():
    band = PRESSURE.band(over=("18.1", "70.3"))
    assert band.limits(np.full((2, 3), 18.1))[0].shape == (2, 3)
    assert band.limits(70.3)[1].shape == ()
    assert band.limits([])[0].shape == (0,)
    with pytest.raises(gc.InputError, match=r"says nothing at 70\.30000000000001"):
        band.limits([20, np.nextafter(70.3, 99)])
    with pytest.raises(gc.InputError, match=r"band\.limits"):
        band.at(np.array([20, 30]))


@pytest.mark.parametrize("link", ["logit", "probit", "log", "cloglog"])
def test_far_edges_print_and_stay_outside(link):
    band = gc.LinearPredictor(**LINE, link=link).band(over=("-inf", "inf"))
    for x in (-(10**30), -900, 40, 900, 10**30):
        (found,), (lower, upper) = band.at(x), band.limits(x)
        assert found.lo < found.hi
        assert 0 <= lower <= upper <= (math.inf if link == "log" else 1)
        assert "," in str(found)
    edge = band.sympy_edges()[0].subs("x", 2)
    assert float(edge.evalf(30)) == float(band.at(2)[0].lo)
