from fractions import Fraction as F

import mpmath
import numpy as np
import pytest

import geomconf as gc
from geomconf.regions.normal.links import LINKS

RESPONSES = {
    "logit": lambda z: 1 / (1 + mpmath.exp(-z)),
    "probit": mpmath.ncdf,
    "log": mpmath.exp,
    "cloglog": lambda z: -mpmath.expm1(-mpmath.exp(z)),
}


def to_mpf(value):
    return mpmath.mpf(value.numerator) / value.denominator


@pytest.mark.parametrize("name", RESPONSES)
@pytest.mark.parametrize("threshold", [F(9, 10), F(1, 3), F(1, 10**200), 1 - F(1, 10**60)])
def test_a_threshold_is_rounded_to_30_digits(name, threshold):
    level = LINKS[name].level(threshold)
    with mpmath.workdps(150):
        step = mpmath.mpf(10) ** (mpmath.floor(mpmath.log10(abs(to_mpf(level)))) - 29)
        lo, hi = (RESPONSES[name](to_mpf(level) + way * step / 2) for way in (-1, 1))
        assert lo < to_mpf(threshold) < hi
        assert abs(to_mpf(level) / step - mpmath.nint(to_mpf(level) / step)) < 1e-100


def test_the_rational_points():
    assert LINKS["logit"].level(F(1, 2)) == LINKS["probit"].level(F(1, 2)) == 0
    assert LINKS["log"].image(F(0), F(0)) == gc.Interval(1, 1)


@pytest.mark.parametrize("name", RESPONSES)
def test_float_responses_are_rounded_outward(name):
    """This is also the test of what is assumed of the library's exp, expm1 and erfc."""
    random = np.random.default_rng(0)
    z = np.concatenate([random.uniform(-size, size, 300) for size in (1e-8, 1, 8, 40, 800)])
    z = z[z < 50] if name == "cloglog" else z
    with mpmath.workdps(40):
        for value, lower, upper in zip(z, *LINKS[name].float_image(z, z), strict=True):
            exact = RESPONSES[name](mpmath.mpf(value))
            assert lower <= exact <= upper
            assert not 1e-290 < exact < 1e300 or upper - lower < 1e-11 * exact
