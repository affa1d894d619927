"""The law of the count: by table, by single entries and by enclosure, against a plain count."""

import math
import random
from collections import Counter
from fractions import Fraction
from itertools import permutations, product

import numpy as np
import pytest
from flint import arb, fmpq
from scipy import stats

import geomconf as gc
from geomconf.exact.rational import from_flint, to_flint
from geomconf.exact.real.balls import TURN, precision
from geomconf.regions.ranks.law import chances, decay, fourier
from geomconf.regions.ranks.law.counting import Counts
from geomconf.regions.ranks.law.ties import Season, Ties
from tests.oracles import ranks as oracle

_SEEDED = random.Random(16)
PATTERNS = [
    [1] * 40,
    [20, 20],
    [3] * 15,
    [300, 1],
    [150, 2, 1, 1],
    [90, 7],
    [60, *[1] * 20],
    [1, 1],
    *(
        [_SEEDED.choice([1, 1, 2, 3, 8, 20]) for _ in range(_SEEDED.randint(2, 9))]
        for _ in range(16)
    ),
]


def ties_of(*seasons):
    return Ties.of_seasons(Season(tuple(sorted(Counter(sizes).items()))) for sizes in seasons)


def x_with(sizes):
    return np.repeat(np.arange(len(sizes)), sizes)


def some_m(ties):
    return {0, (ties.pairs - 1) // 2, *range(0, ties.pairs // 2, ties.pairs // 12 + 1)}


@pytest.mark.parametrize("sizes", PATTERNS, ids=str)
def test_every_way_agrees_with_a_plain_count(sizes):
    ties, exact = ties_of(sizes), oracle.law(sizes)
    counts = Counts(ties)
    sums = {bits: fourier.FourierSum(ties, bits, math.inf) for bits in (6, 20, 64)}
    for m in some_m(ties):
        assert from_flint(counts.at_most(m)) == exact[m]
        if ties.n - max(sizes) < 12:
            assert Fraction(int(counts._entry(m)), int(ties.arrangements)) == exact[m]
        for bits, enclosure in sums.items():
            lo, hi = enclosure.at_most(m)
            assert lo <= exact[m] <= hi < lo + Fraction(64, 2**bits)


@pytest.mark.parametrize("sizes", PATTERNS[:14], ids=str)
def test_the_far_bound_holds_the_characteristic_function(sizes):
    ties, exact = ties_of(sizes), oracle.law(sizes)
    masses = np.diff([0, *map(float, exact)])
    sizes_of_phi = np.abs(np.fft.rfft(masses, 8 * len(masses)))
    for turn in (fmpq(1, ties.n), min(fmpq(4, ties.n), fmpq(1, 2)), fmpq(1, 3)):
        greatest = sizes_of_phi[int((turn * 8 * len(masses)).ceil()) :].max()
        assert arb(greatest - 1e-14) < decay.bound_beyond(ties, turn, 500)


@pytest.mark.parametrize("sizes", [[1] * 130, [75, 75], [400, 3, 1], [2000, *[1] * 16]], ids=len)
def test_beyond_the_tables_m_is_exact_and_chances_are_rounded_outward(sizes):
    ties = ties_of(sizes)
    law, counts = chances.CountLaw(ties), Counts(ties)
    for alpha in (fmpq(1, 20), fmpq(1, 10**6), 2 * counts.at_most(ties.pairs // 3)):
        m = law.greatest_m(alpha)
        assert 2 * counts.at_most(m) <= alpha < 2 * counts.at_most(m + 1)
    for count in some_m(ties):
        exact = from_flint(2 * counts.at_most(count))
        assert law.p_value(count) == Fraction(math.ceil(exact * 10**10), 10**10)
    assert law.p_value(ties.pairs) == 1


def test_one_point_beside_a_huge_tie_is_uniform():
    x = x_with([999_999, 1])
    fit = gc.trend_line(x, np.arange(10**6))
    assert (fit.m, fit.coverage, fit.p_value(0)) == (24_999, Fraction(19, 20), Fraction(2, 10**6))


def test_a_tiny_alpha_needs_no_table(monkeypatch):
    ties, alpha = Ties.none(110), fmpq(1, 10**30)
    counts = Counts(ties)
    monkeypatch.setattr(Counts, "cost", chances.MOST_WORK * 2)
    m = chances.CountLaw(ties).greatest_m(alpha)
    monkeypatch.undo()
    assert 2 * counts.at_most(m) <= alpha < 2 * counts.at_most(m + 1)


def test_work_that_would_not_end_is_refused(monkeypatch):
    monkeypatch.setattr(chances, "MOST_WORK", 1e5)
    with pytest.raises(gc.InputError, match="too far in the tail"):
        chances.CountLaw(Ties.none(1000)).greatest_m(to_flint(Fraction(1, 10**2000)))


def test_p_values_are_those_of_kendall_and_of_mann_and_whitney():
    y = np.random.default_rng(1).normal(size=40) + np.arange(40) / 40
    kendall = stats.kendalltau(range(40), y, method="exact").pvalue
    assert float(gc.trend_line(range(40), y).p_value(0)) == pytest.approx(kendall, rel=1e-9)
    whitney = stats.mannwhitneyu(y[:15], y[15:], method="exact").pvalue
    assert float(gc.trend_line(x_with([15, 25]), y).p_value(0)) == pytest.approx(whitney, rel=1e-9)


@pytest.mark.parametrize("x, alpha", [([0, 1, 3, 7], "1/2"), ([0, 0, 2, 5], "1/3")])
def test_all_orders_and_signs_give_exactly_the_stated_coverage(x, alpha):
    cases = list(product(permutations([1, 2, 4, 7]), product((1, -1), repeat=4)))
    slope_hits = line_hits = 0
    for sizes, signs in cases:
        y = [3 + 2 * a + size * sign for a, size, sign in zip(x, sizes, signs, strict=True)]
        fit = gc.trend_line(x, y, alpha=alpha)
        slope_hits += fit.count(2) > fit.m
        line_hits += (3, 2) in fit
    assert Fraction(slope_hits, len(cases)) == fit.coverage < 1
    assert Fraction(line_hits, len(cases)) == fit.region.coverage >= 1 - fit.alpha


@pytest.mark.parametrize("sizes", [[1] * 40, [20, 20], [90, 7]], ids=len)
def test_the_series_holds_the_characteristic_function(sizes):
    enclosure = fourier.FourierSum(ties_of(sizes), 6, math.inf)
    last = enclosure._last_by_series
    with TURN, precision(200):
        for k, value in enumerate(enclosure._by_series(last), 1):
            assert value.contains(enclosure._by_product(k))
    assert k == last


@pytest.mark.parametrize("sizes", [[1] * 40, [20, 20], [90, 7]], ids=len)
def test_the_enclosure_holds_however_few_nodes_it_keeps(sizes):
    ties, exact = ties_of(sizes), oracle.law(sizes)
    enclosure = fourier.FourierSum(ties, 30, math.inf)
    for kept in (1, 3, 8):
        enclosure._kept = kept
        enclosure._dropped = enclosure._greatest_dropped()
        enclosure._weights = enclosure._weigh()
        for m in some_m(ties):
            lo, hi = enclosure.at_most(m)
            assert lo <= exact[m] <= hi


def test_a_table_that_would_not_fit_in_memory_is_refused():
    with pytest.raises(gc.InputError, match="1 GB of memory"):
        gc.trend_line(np.arange(2000) % 2, np.arange(2000), alpha="1e-300")


def test_a_tail_of_exactly_a_half_needs_no_table(monkeypatch):
    monkeypatch.delattr(Counts, "at_most")
    fit = gc.trend_line(range(1002), range(1002))
    middle, just_under = (fit.pairs + 1) // 2, Fraction(1, 2) - Fraction(1, 10**10)
    assert fit.rank_coverage(middle, fit.pairs) == fit.rank_coverage(1, middle) == just_under
    assert (
        0 <= fit.rank_coverage(fit.m + 1, middle) - fit.coverage / 2 + Fraction(1, 10**10) < 2e-10
    )


@pytest.mark.parametrize(
    "seasons",
    [
        [[300, 1]],
        [[1, 1]] * 3,
        [[1] * 3],
        [[5, 1], [1] * 30],
        [[40, 1], *[[2, 1]] * 9],
        [[3, 3, 1]],
    ],
    ids=len,
)
def test_the_bound_on_decay_holds_from_any_angle(seasons):
    masses = np.diff([0, *map(float, oracle.law(*seasons))])
    sizes_of_phi = np.abs(np.fft.rfft(masses, 2**15))
    for node in (3, 30, 107, 500, 1500, 5000, 11_000, 2**14):  # 107 is just short of a zero of φ.
        bound = decay.bound_beyond(ties_of(*seasons), fmpq(node, 2**15), 500)
        assert arb(sizes_of_phi[node:].max() - 1e-14) < bound


UNEQUAL_SEASONS = {
    "2 to 30 rows": [[1] * n for n in range(2, 31, 2)],
    "many of 2 and 3": [[1, 1]] * 150 + [[1, 1, 1]] * 70 + [[1]] * 5,
    "one long, many short": [[1] * 210, *[[1, 1]] * 20, *[[2, 1, 1]] * 9, [7]],
    "nearly all tied": [[400, 1], [300, 2], [25, 1, 1], *[[1] * 5] * 12],
    "ties at random": [[_SEEDED.randint(1, 4) for _ in range(n % 9 + 1)] for n in range(40)],
}


@pytest.mark.parametrize("name", UNEQUAL_SEASONS)
def test_the_enclosure_holds_the_table_for_unequal_seasons(name):
    seasons = UNEQUAL_SEASONS[name]
    ties = ties_of(*seasons)
    counts, law = Counts(ties), chances.CountLaw(ties)
    if ties.pairs < 3000:
        assert from_flint(counts.at_most(ties.pairs // 3)) == oracle.law(*seasons)[ties.pairs // 3]
    sums = {bits: fourier.FourierSum(ties, bits, math.inf) for bits in (10, 64)}
    sigma = math.isqrt(int(decay.power_sum(ties, 2) / 12))
    for m in {0, *(max((ties.pairs - 1) // 2 - k * sigma, 0) for k in range(7))}:
        exact = from_flint(counts.at_most(m))
        for bits, enclosure in sums.items():
            lo, hi = enclosure.at_most(m)
            assert lo <= exact <= hi < lo + Fraction(64, 2**bits)
        assert law.p_value(m) == Fraction(math.ceil(2 * exact * 10**10), 10**10)
