import math
from fractions import Fraction as F

import pytest

import geomconf as gc

UNBOUNDED = [1, 1, 1, 2, 2, 2, 3, 3, 3, 3], [1, 2, 3, 2, 3, 4, 3, 4, 5, 6]


@pytest.mark.parametrize("sign", [1, -1])
def test_the_bias_of_an_unbounded_band_beyond_the_floats(sign):
    fit, level = gc.comparison_line(*UNBOUNDED), sign * F(10) ** 400
    ends, band = fit.bias(level).set[0], fit.band.at(level)[0]
    near, far = (0, 1) if sign > 0 else (1, 0)
    assert (ends[near], ends[far]) == (band[near] - level, sign * math.inf)


def test_swapping_the_methods_need_not_invert_a_mean_of_two_slopes():
    x, y = [1, 2, 3, 4, 5], [1, 2, 4, 8, 9]
    one, other = gc.comparison_line(x, y), gc.comparison_line(y, x)
    assert (one.estimate.slope, 1 / other.estimate.slope) == (F(13, 6), F(28, 13))
    assert (one.slopes.lo, one.slopes.hi) == (1 / other.slopes.hi, 1 / other.slopes.lo)
