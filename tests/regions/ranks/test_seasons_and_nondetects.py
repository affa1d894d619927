"""The Mann–Kendall test, seasons and non-detects, beside the definitions and other libraries."""

import math
import pickle
import random
from fractions import Fraction
from itertools import chain, permutations, product
from statistics import median

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import geomconf as gc
from geomconf.regions.ranks.region import limiting_lines
from tests.oracles import ranks as oracle

ALPHA = Fraction(1, 4)


def drawn(seed):
    """Tied, unevenly spaced and sometimes hugely offset rows, in a few seasons of unequal sizes."""
    dice = random.Random(seed)
    n, offset = dice.randint(12, 22), dice.choice([0, 0, -9, 10**25])
    x = dice.sample(range(60), n) if seed % 2 else [dice.randint(0, 9) for _ in range(n)]
    unit = dice.choice([Fraction(1), Fraction(1, 7), Fraction(10**30)])
    y = [unit * (1 + a // 20 + dice.randint(0, dice.choice([3, 3, 1000]))) for a in x]
    season = [dice.choice("aabbc") for _ in x[1:]] + ["alone"] if seed % 3 else None
    return [a + offset for a in x], y, season, unit * dice.choice([0, 0, 1, Fraction(1, 3)]), dice


def closed(lo, hi):
    return gc.IntervalSet([gc.Interval(lo, hi)])


@pytest.mark.parametrize("seed", range(12))
def test_slopes_and_test_agree_with_all_pairs(seed, selection_paths):
    x, y, season, h, dice = drawn(seed)
    censored = [seed % 4 > 0 and dice.random() < 0.35 for _ in x]
    fit = gc.trend_line(x, y, alpha=ALPHA, season=season, censored=censored, resolution=h)
    pairs, ranges = (
        oracle.seasonal_pairs(x, season or "a" * 99),
        oracle.value_ranges(y, censored, h),
    )
    least, greatest = oracle.slope_ranges(pairs, x, ranges)
    assert (fit.pairs, fit.slopes) == (len(pairs), closed(least[fit.m], greatest[-1 - fit.m]))
    for slope in (least[3], greatest[-5], least[len(least) // 2], 0):
        count = min(sum(a <= slope for a in least), sum(b >= slope for b in greatest))
        assert fit.count(slope) == count

    plain = oracle.value_ranges(y, censored, 0)
    slope = median(chain(*oracle.slope_ranges(pairs, x, plain)))
    offsets = [end - slope * a for a, ends in zip(x, plain, strict=True) for end in ends]
    assert fit.estimate.parameters == (median(offsets), slope)

    limit = max((b for b, below in zip(y, censored, strict=True) if below), default=0)
    tied = [-1 if below or b < limit else b for b, below in zip(y, censored, strict=True)]
    test = fit.mann_kendall
    assert test.s == oracle.kendall_s(pairs, tied) == test.tau * len(pairs)
    assert test.variance == oracle.kendall_variance(x, tied, season or "a" * len(x))
    assert fit.has_region == (season is None) and fit.summary() and fit.to_dict()
    if fit.has_region:
        check_region(fit.region, x, ranges, least, greatest)


def check_region(region, x, ranges, least, greatest):
    assert region.slopes == closed(least[region.m], greatest[-1 - region.m])
    assert region.band == limiting_lines(region).band(region.slopes)
    assert region.shape == gc.PlaneSet(region.cells)
    assert region.intercepts() == region.band.at(0)
    for slope in region.slopes[0]:
        lows, highs = (sorted(r[end] - slope * a for a, r in zip(x, ranges)) for end in (0, 1))  # noqa: B905
        lo, hi = lows[region.k], highs[-1 - region.k]
        assert region.intercepts(slope=slope) == closed(lo, hi)
        assert (lo, slope) in region and (hi + Fraction(1, 10**60), slope) not in region
        assert region.contains_point((x[0], hi + slope * x[0]))


@pytest.mark.parametrize("seed", [1, 2, 4])
def test_seasons_go_with_another_order(seed, selection_paths):
    x, y, season, h, dice = drawn(seed)
    order = [sorted(x).index(a) + dice.randint(0, 6) for a in x]
    fit = gc.trend_line(x, y, alpha=ALPHA, season=season, order=order, resolution=h)
    pairs = oracle.seasonal_pairs(order, season)
    gaps = [(Fraction(x[j] - x[i]), y[j] - y[i]) for i, j in pairs]
    steps = oracle.trend_steps(gaps, h)
    pieces = oracle.slopes_where(lambda at: oracle.trend_count(gaps, at, h) > fit.m, steps)
    assert fit.slopes == gc.IntervalSet(gc.Interval(*each) for each in pieces)
    assert fit.pair_slope(7) == sorted(dy / dx for dx, dy in gaps if dx)[6]
    assert fit.mann_kendall.s == oracle.kendall_s(pairs, y)


def test_all_orders_of_a_tied_seasonal_sample_give_exactly_our_p_value():
    x, season = [1, 2, 3, 4, 5, 1, 1, 2, 3, 1, 1, 9], list("aaaaabbbbccd")
    parts = [0, 0, 1, 1, 2], [5, 6, 7, 8], [3, 3], [4]  # Ties in y; in x; in both, with no pair.
    orders = [sum(each, ()) for each in product(*(set(permutations(part)) for part in parts))]
    pairs = oracle.seasonal_pairs(x, season)
    scores = [oracle.kendall_s(pairs, y) for y in orders]
    for s, y in dict(zip(scores, orders, strict=True)).items():
        test = gc.trend_line(x, y, season=season).mann_kendall
        assert test.exact and test.s == s
        assert test.p_value == Fraction(sum(abs(each) >= abs(s) for each in scores), len(scores))
        assert test.variance == Fraction(sum(each**2 for each in scores), len(scores))


@pytest.mark.parametrize("n", [30, 400])
def test_tau_b_and_the_variance_are_scipys(n):
    x, y = np.random.default_rng(n).integers(0, 6, (2, n))
    test, theirs = gc.trend_line(x, y - x // 4).mann_kendall, stats.kendalltau(x, y - x // 4)
    assert not test.exact and test.p_value == test.normal_p_value
    assert float(test.tau_b) == pytest.approx(theirs.statistic)
    assert 2 * stats.norm.sf(abs(test.s) / math.sqrt(test.variance)) == pytest.approx(theirs.pvalue)
    assert float(test.p_value) == pytest.approx(2 * stats.norm.sf(abs(float(test.z))))


def test_two_values_of_y_give_the_test_of_mann_and_whitney():
    y = np.random.default_rng(5).random(150) < np.linspace(0.3, 0.6, 150)
    x = np.arange(150)
    theirs = stats.mannwhitneyu(x[y], x[~y], method="exact").pvalue
    assert 0 <= gc.trend_line(x, y.astype(int)).mann_kendall.p_value - Fraction(theirs) < 1e-10


def test_a_reversed_order_reverses_the_sign():
    assert gc.trend_line(range(9), range(9), order=range(9, 0, -1)).mann_kendall.s == -36


def test_rounding_the_p_value_does_not_decide_the_verdict():
    assert gc.trend_line(range(120), range(120), alpha="1e-12").mann_kendall.rejected
    y = np.arange(120) + np.random.default_rng(0).normal(size=120) * 52
    test = gc.trend_line(range(120), y, alpha="1e-30").mann_kendall
    assert test.p_value == Fraction(1, 10**10) and not test.rejected


def test_a_normal_tail_past_all_floats_prints_as_a_bound():
    x = np.arange(3000) // 2
    fit = gc.trend_line(x, x)
    assert "p < 1e-298" in fit.summary() and fit.to_dict()["p_value"] == 0


def test_equal_values_and_all_nondetects_show_no_trend():
    flat = gc.trend_line(range(9), [2] * 9).mann_kendall
    assert (flat.s, flat.z, flat.p_value, flat.normal_p_value, flat.tau_b) == (0, 0, 1, 1, None)
    fit = gc.trend_line(range(9), ["<2"] * 9)
    assert fit.mann_kendall.p_value == 1 and fit.slope == 0 and fit.slopes[0].hi > 0
    assert "Every value is a non-detect" in fit.notes[0]


def test_text_and_flags_mean_the_same_and_survive_a_record(tmp_path):
    days = pd.date_range("2020-01-15", periods=12, freq="91D")
    text = ["<1", 2, 3, "<2", 4, "<1", 5, 6, None, 7, 8, 9]
    table = pd.DataFrame({"day": days, "y": [1, 2, 3, 2, 4, 1, 5, 6, None, 7, 8, 9]})
    table["below"] = [str(each).startswith("<") for each in text]
    given = {"season": "quarter", "missing": "drop"}
    fit = gc.trend_line("day", "y", censored="below", data=table, **given)
    assert fit == gc.trend_line(days, text, **given) == pickle.loads(pickle.dumps(fit))
    assert fit.censored.sum() == fit.to_dict()["nondetects"] == 3 and fit.season[1] == "Q2"
    gc.save(fit, tmp_path / "fit.json")
    assert gc.load(tmp_path / "fit.json").summary() == fit.summary()


def test_a_column_named_month_goes_before_the_calendar():
    table = {"day": pd.date_range("1969-11-30", periods=12), "y": range(12), "month": "ab" * 6}
    table["month"] = list(table["month"])
    assert gc.trend_line("day", "y", season="month", data=table).season.levels == ("a", "b")
    assert gc.trend_line(table["day"], range(12), season="month").season.levels == ("Nov", "Dec")


@pytest.mark.parametrize(
    "y, given, words",
    [
        (range(8), {"season": "month"}, "x holds no dates"),
        (range(8), {"season": range(8)}, "No season has rows at two"),
        (range(8), {"season": list("aabbccdd")}, "4 seasons.*87.50?% at best"),
        (range(8), {"season": list("ab")}, "season has 2"),
        (range(8), {"censored": [True]}, "censored"),
        (["<0", *range(7)], {}, r"limit cannot be 0.*\(row 1\)"),
        (["<1", -1, *range(6)], {}, r"no value may be negative, as -1 is \(row 2\)"),
        (["<1", *range(7)], {"order": range(8)}, "combined with an order"),
    ],
)
def test_what_cannot_be_analysed_is_refused(y, given, words):
    with pytest.raises(gc.InputError, match=words):
        gc.trend_line(range(8), y, **given)


def test_what_a_result_cannot_have_is_refused():
    with pytest.raises(gc.InputError, match="no one line"):
        gc.trend_line(range(12), range(12), season=list("ab" * 6)).test((0, 1))
    with pytest.raises(gc.InputError, match="have no ranks"):
        gc.trend_line(range(8), ["<1", *range(7)]).pair_slope(1)
    with pytest.raises(gc.InputError, match="has no logarithm"):
        gc.trend_line(range(8), gc.log10(range(1, 9)), censored=[1] + [0] * 7)
