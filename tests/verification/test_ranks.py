"""Trends and comparisons, and the conventions that other code follows."""

from fractions import Fraction as F
from itertools import permutations

import numpy as np
import pytest

import geomconf as gc
from geomconf.verification.candidate import rounded_answer
from tests.oracles import careful

X, Y = np.array([1.0, 2, 3, 4, 10, 12, 18]), np.array([9.1, 15.3, 19.2, 20, 45.7, 55, 78.4])
TREND, SLOPES = gc.trend_line(X, Y), careful.pair_slopes(X, Y)


def said(result, candidate):
    return gc.verify(result, candidate).findings[0].message


@pytest.mark.parametrize(("first", "last"), [(5, 17), (2, 19), (1, 21)])
def test_other_ranks_are_named_with_their_coverage(first, last):
    falling = [sum(a > b for i, a in enumerate(p) for b in p[i:]) for p in permutations(range(7))]
    covered = F(sum(first <= count < last for count in falling), len(falling))
    message = said(TREND, {"slopes": SLOPES[[first - 1, last - 1]]})
    assert f"ranks {first} and {last}, which cover {int(covered * 10_000) / 100:.2f}" in message
    assert "the exact ranks, 4 and 18, cover 96.98% where 95% is asked for" in message


def test_ends_that_are_no_pair_slopes_get_no_ranks():
    assert "rank" not in said(TREND, {"slopes": [SLOPES[3] - 1e-6, SLOPES[17]]})
    assert "rank" not in said(TREND, {"slopes": ["-inf", SLOPES[17]]})


def test_tied_ranks_give_a_range():
    fit = gc.trend_line(X, [9, 15, 19, 20, 45, 55, 78])
    assert "ranks 9 to 12 (tied) and 18" in said(fit, {"slopes": [4, float(fit.slopes[0].hi)]})


def test_a_comparison_ranks_sizes_and_skips_equal_points():
    fit = gc.comparison_line([*X, 1, 2], [*Y, 9.1, 8])
    ours = [fit.pair_ranks(end) for end in (fit.slopes[0].lo, fit.slopes[0].hi)]
    assert (fit.m in ours[0], 36 - fit.m in ours[1]) == (True, True)
    message = said(fit, {"slopes": [float(fit.pair_slope(3)), float(fit.slopes[0].hi)]})
    assert f"ranks 2 to 3 (tied) and {36 - fit.m}, " in message
    assert f"the exact ranks, {fit.m} and {36 - fit.m}," in message


def test_a_forgotten_resolution_is_named():
    rounded = gc.trend_line(X, Y, resolution=0.1)
    assert "leaves out the resolution" in said(rounded, {"slopes": SLOPES[[3, 17]]})


def test_the_intercept_from_separate_medians_is_named():
    apart = np.median(Y) - np.median(SLOPES) * np.median(X)
    assert "convention: the intercept median(y)" in said(TREND, {"intercept": apart})
    assert "convention" not in said(TREND, {"intercept": apart + 1})


def test_the_band_and_the_region_are_the_joint_ones():
    answer = rounded_answer(TREND.region)
    assert set(answer) == {"slopes", "intercepts", "band", "coverage"}
    gc.assert_verified(TREND.region, answer, rtol=0)
    gc.assert_verified(TREND, {"band": answer["band"]}, rtol=0)
    with pytest.raises(gc.InputError, match="at least 6 points"):
        gc.verify(gc.trend_line(X[:5], Y[:5]), {"band": [[0, 0, 1]]})


def test_a_given_order_has_sets_but_no_ranks():
    fit = gc.trend_line(X, Y, order=[1, 0, 2, 3, 4, 6, 5])
    gc.assert_verified(fit, rounded_answer(fit), rtol=0)
    assert "rank" not in said(fit, {"slopes": SLOPES[[4, 16]]})
