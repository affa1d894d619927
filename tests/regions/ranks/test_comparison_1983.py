import json
import math
import random
from fractions import Fraction as F
from itertools import combinations, permutations

import numpy as np
import pytest
import scipy.stats

import geomconf as gc
from geomconf.geometry.selection import pair_slopes
from geomconf.regions.ranks.comparison_1983 import first_rank
from tests.oracles import comparison as oracle

X = "3.1 3.4 3.5 3.9 4 4.1 4.1 4.4 4.6 4.7 5 5.3 5.3 5.9".split()
Y = "3.2 3.6 3.5 4.1 4 4.3 4.1 4.5 4.9 4.8 5.1 5.6 5.6 6".split()


def one_decimal(seed, most=30):
    """So coarse that equal points, vertical pairs and slopes of -1 are common."""
    draw = random.Random(seed)
    n, width, slope = draw.randint(4, most), draw.choice([3, 10, 30]), draw.choice([0, 1, 1, 1, 3])
    values = [draw.randint(0, width) for _ in range(n)]
    x = [F(value + draw.randint(-2, 2), 10) for value in values]
    return x, [F(slope * value + draw.randint(-2, 2), 10) for value in values]


def answer(x, y, alpha=0.05):
    try:
        fit = gc.comparison_line(x, y, form="1983", alpha=alpha)
    except gc.InputError:
        return None
    return fit.intercept, fit.slope, tuple(fit.slopes[0]), fit.m + 1, tuple(fit.intercept_limits)


def test_the_case_with_slopes_of_minus_one_and_vertical_and_equal_pairs():
    fit = gc.comparison_line(X, Y, form=1983)
    assert answer(X, Y) == (F(-37, 380), F(20, 19), (1, F(8, 7)), 26, (F(-67, 140), F(1, 10)))
    assert (fit.form, fit.coverage, fit.linearity) == ("1983", F(1299850807, 1362160800), 1)


@pytest.mark.parametrize("few", [pair_slopes.FEW, 4])
def test_against_the_papers_own_steps(monkeypatch, few):
    monkeypatch.setattr(pair_slopes, "FEW", few)
    kinds = set()
    for seed in range(200):
        (x, y), alpha = one_decimal(seed), [0.05, 0.3, 0.001][seed % 3]
        expected = oracle.regression(x, y, alpha)
        assert answer(x, y, alpha) == expected, seed
        kinds.add(expected and (expected.slopes[0] < 0, expected.slopes[1] == math.inf))
    assert len(kinds) == 5


@pytest.mark.parametrize("unit", [F(10), F(1, 18), F(884, 10), F(10) ** 30])
def test_neither_the_unit_nor_the_order_of_the_rows_matters(unit):
    for seed in range(25):
        x, y = one_decimal(seed)
        rows = random.Random(seed).sample(range(len(x)), len(x))
        first = answer(x, y)
        second = answer(*([unit * column[row] for row in rows] for column in (x, y)))
        assert (first and (first[0] * unit, *first[1:4])) == (second and second[:4])


def test_ranks_counts_and_the_joint_region_follow_the_shifted_list():
    for seed in range(60):
        x, y = one_decimal(seed, most=14)
        if not answer(x, y, 0.3):
            continue
        fit = gc.comparison_line(x, y, form="1983", alpha=0.3)
        slopes = [abs(s) if math.isinf(s) else s for s in oracle.sorted_slopes(x, y)]
        listed = sorted(slopes, key=lambda slope: (slope < -1, slope))
        assert [fit.pair_slope(rank + 1) for rank in range(fit.pairs)] == listed
        for slope in (F(-1, 2), F(0), F(1), fit.slope):
            below, tied = sum(-1 < s < slope for s in listed), listed.count(slope)
            assert fit.count(slope) == min(below + tied, len(listed) - below)
            assert (slope in fit.slopes) == (fit.count(slope) > fit.m)
            if fit.has_region:
                intercept = fit.intercepts(slope=slope).lo
                assert ((intercept, slope) in fit) == (slope in fit.region.slopes)


def test_the_coverage_is_that_of_the_ranks_under_every_order_of_the_errors():
    sums, errors = [0, 10, 10, 20, 30, 40], [F(k, 10) for k in range(6)]
    covered = 0
    for arranged in permutations(errors):
        falling = sum(sums[i] < sums[j] and arranged[i] > arranged[j]
                      for i, j in combinations(range(6), 2))  # fmt: skip
        covered += 3 <= falling <= 14 - 3
    x, y = ([s + sign * e for s, e in zip(sums, errors, strict=True)] for sign in (-1, 1))
    fit = gc.comparison_line(x, y, form="1983", alpha=0.1)
    assert (fit.pairs, fit.m, fit.coverage) == (14, 2, F(covered, 720))


def test_the_rank_is_right_where_floats_could_not_round_it():
    """With n = 20 the variance is 950, and alpha is within 1e-40 of that at which C = 61."""
    import mpmath

    with mpmath.workdps(60):
        edge = F(str(mpmath.erfc(61 / mpmath.sqrt(1900))))
    assert [first_rank(20, 190, edge + F(way, 10**40)) for way in (1, -1)] == [65, 64]


@pytest.mark.parametrize(
    ("x", "y", "options", "words"),
    [
        (X, Y, {"resolution": 0.1}, "no allowance for rounding"),
        (X, Y, {"x_resolution": 0.1}, "no allowance for rounding"),
        (X, Y, {"alpha": "1e-10000"}, "no interval"),
        (X, Y, {"form": "classic"}, "'equivariant', '1983'"),
        ([1, 2, 3, 4], [1, 2, 3, 4], {}, "no interval"),
        (range(9), range(9, 0, -1), {}, "0 pairs"),
        (range(9), range(18, 0, -2), {}, "not positive and finite"),
        (range(9), [5] * 9, {}, "not positive and finite"),
        ([1] * 8 + [2], range(9), {}, "not positive and finite"),
        (gc.log10(X), Y, {}, "one scale"),
    ],
)
def test_refusals(x, y, options, words):
    with pytest.raises(gc.InputError, match=words):
        gc.comparison_line(x, y, **{"form": "1983", **options})


def test_falling_data_that_the_shift_gives_a_rising_line_get_a_note():
    x = np.arange(30)
    fit = gc.comparison_line(x, 30 - x + np.random.default_rng(3).normal(0, 9, 30), form="1983")
    assert any("these data fall" in note for note in fit.notes)


def test_linearity_against_every_choice_of_sides():
    found = set()
    for seed in range(80):
        x, y = one_decimal(seed, most=9)
        for form in ("equivariant", "1983"):
            try:
                fit = gc.comparison_line(x, y, form=form, alpha=0.4)
            except gc.InputError:
                continue
            assert fit.linearity == oracle.cusum_p_value(x, y, fit.intercept, fit.slope)
            found.add(fit.linearity)
    assert len(found) > 8


@pytest.mark.parametrize(("n", "law"), [(300, "exact"), (1200, "limiting law")])
@pytest.mark.parametrize("bend", [0, 0.02, 2])
def test_linearity_against_scipy(n, law, bend):
    draw = np.random.default_rng(n)
    values = draw.uniform(0, 1, n)
    x, y = (np.array([values, values + bend * values**2]) + draw.normal(0, 0.01, (2, n))).round(9)
    fit = gc.comparison_line(x, y, form="1983")
    residuals = np.array([F(str(b)) - fit.estimate.at(a) for a, b in zip(x, y, strict=True)])
    places = x + float(fit.slope) * y
    above, below = places[residuals > 0], places[residuals < 0]
    test = scipy.stats.ks_2samp(above, below, method="exact")
    size = math.sqrt(len(above) * len(below) / (len(above) + len(below)))
    expected = test.pvalue if law == "exact" else scipy.stats.kstwobign.sf(size * test.statistic)
    assert float(fit.linearity) == pytest.approx(expected, abs=1.1e-10)
    assert fit.linearity > 0
    assert f"{law})" in str(fit)


def test_the_summary_reads_both_intervals_and_says_why_the_joint_test_can_differ():
    values = np.arange(1, 31)
    noise = np.random.default_rng(0).normal(0, 0.1, (2, 30)).round(3)
    x, y = values + noise[0], values + noise[1]
    agree, offset, steeper = (
        str(gc.comparison_line(x.round(3), other.round(3), form="1983"))
        for other in (y, y + 2, 1.2 * y)
    )
    assert "no proportional difference" in agree and "no constant difference" in agree
    assert "no proportional difference" in offset and "a constant difference" in offset
    assert "a proportional difference" in steeper and "no constant difference" in steeper
    assert "median's own error" in agree
    assert "--form 1983" in str(gc.comparison_line(x, y))


def test_a_record_keeps_the_form_and_the_papers_numbers(tmp_path):
    for form in ("equivariant", "1983"):
        fit = gc.comparison_line(X, Y, form=form)
        for saved in (fit.region, fit):
            gc.save(saved, tmp_path / "record.json")
            assert gc.load(tmp_path / "record.json") == saved
        record = json.loads((tmp_path / "record.json").read_text())
        assert (
            ("form" in record["options"]) == ("linearity" in record["result"]) == (form == "1983")
        )
    assert record["result"]["intercept_limits"] == [["-67/140", "1/10"]]


def test_a_slope_far_from_one_gets_a_note():
    in_one_unit, in_two = (
        " ".join(gc.comparison_line(X, [factor * F(y) for y in Y], form="1983").notes)
        for factor in (1, 18)
    )
    assert "one unit" in in_two and "one unit" not in in_one_unit
