import math
from fractions import Fraction as F

import pytest

import geomconf as gc
from geomconf.regions.hemelrijk.probabilities import greatest_k, largest_k, p1, p2
from geomconf.simulation.printed import HEMELRIJK

TO_NEAREST = {(p1, 10, 0), (p1, 11, 0), (p1, 12, 0), (p2, 15, 0)}


def test_all_101_entries_of_the_table():
    count = 0
    for n, rows in HEMELRIJK.items():
        for chance, row in zip((p1, p2), rows, strict=True):
            for index, printed in enumerate(row.split()):
                scale = 10 ** (len(printed) - 2)
                rounding = round if (chance, n, index) in TO_NEAREST else math.ceil
                assert F(rounding(chance(n, index) * scale), scale) == F(printed)
                count += 1
    assert count == 101


def coverage(n, m, k):
    signs = F(sum(math.comb(n, i) for i in range(k + 1)), 2 ** (n - 1))
    return (1 - F((m + 1) * (m + 2), n * (n - 1))) * (1 - signs)


@pytest.mark.parametrize(("n", "m", "k"), [(8, 0, 0), (13, 1, 1), (51, 9, 15), (100, 19, 36)])
def test_default_m_and_k(n, m, k):
    region = gc.line_region(range(n), range(n))
    assert (region.m, region.k, region.coverage) == (m, k, coverage(n, m, k))


@pytest.mark.parametrize(("alpha", "risk"), [(F(1, 20), 0), (F(1, 2), 0), (F(1, 10), F(1, 25))])
@pytest.mark.parametrize("n", [8, 9, 13, 24, 37])
def test_choices_and_defaults_against_all_pairs(n, alpha, risk):
    good = {
        (m, k)
        for m in range(n - 1)
        for k in range(n)
        if 2 * k < n - 3 and coverage(n, m, k) - risk >= 1 - alpha
    }
    best = sorted((m, k) for m, k in good if not {(m + 1, k), (m, k + 1)} & good)[::-1]
    found = gc.line_region_choices(n, alpha=alpha, pivot_risk=risk)
    assert list(found) == [(m, k, coverage(n, m, k) - risk) for m, k in best]
    k = max([k for m, k in good if m == 0 and p2(n, k) <= alpha / 5], default=0)
    region = gc.line_region(range(n), range(n), alpha=alpha, pivot_risk=risk)
    assert (region.m, region.k) == (max(m for m, j in good if j == k), k)


def test_the_least_n():
    assert gc.direction_region(range(7), range(7)).coverage == F(20, 21)
    with pytest.raises(gc.InputError, match=r"93\.33% at best.*at least 7 points"):
        gc.direction_region(range(6), range(6))
    with pytest.raises(gc.InputError, match="at least 8 points"):
        gc.line_region(range(7), range(7))


def test_probabilities_too_long_for_python_still_print():
    region = gc.line_region(range(20_000), range(20_000))
    assert len(str(region.coverage)) > 4300 < len(repr(region.p2))
    assert "95.0" in str(region)


@pytest.mark.parametrize("n", [4, 5, 6, 7, 30, 61])
def test_p2_and_the_largest_k_against_the_plain_sum(n):
    for k in range(greatest_k(n) + 1):
        assert p2(n, k) == F(sum(math.comb(n, i) for i in range(k + 1)), 2 ** (n - 1))
        assert largest_k(n, p2(n, k)) == k
        assert largest_k(n, p2(n, k) - F(1, 2**99)) == max(k - 1, 0)
    assert largest_k(n, F(1)) == greatest_k(n)


def test_a_list_of_choices_has_a_limit():
    with pytest.raises(gc.InputError, match="1,000,000"):
        gc.line_region_choices(10**6 + 1)
