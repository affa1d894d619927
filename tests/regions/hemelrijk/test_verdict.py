import math
from fractions import Fraction as F
from itertools import permutations, product

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

import geomconf as gc
from tests.regions.hemelrijk.problems import problems


def test_theorem_3_by_enumerating_all_orders_and_signs():
    """With errors of fixed sizes, all 7!·2^7 ways to deal them out are equally likely.

    The test sees only the errors' ranks and how many are negative, so those are enumerated, each
    count with the binomial number of sign patterns that give it.
    """
    n, m, k, missed = 7, 1, 1, 0
    patterns = [sum(sum(signs) == j for signs in product((0, 1), repeat=n)) for j in range(n + 1)]
    for order in permutations(range(n)):
        region = gc.line_region(np.arange(n), np.array(order), m=m, k=k, pivots=(0, n - 1))
        for negatives, count in enumerate(patterns):
            missed += count * (not region.contains((negatives - F(1, 2), 0)))
    assert F(missed, math.factorial(n) * 2**n) == region.p1 + region.p2 - region.p1 * region.p2
    assert region.coverage == (1 - F(1, 7)) * (1 - F(1, 8))


def test_the_test_names_what_failed():
    region = gc.line_region(*gc.datasets.wheat())
    high = region.test((3, "0.02"))
    assert (high.rejected, high.failed, high.above, high.below) == (True, ("intercept",), 0, 51)
    assert region.test(gc.Line.through((35, "1.53"), (36, "1.63"))).failed == ("direction",)
    assert "Not rejected" in str(region.test(("0.83", "0.02")))


def test_ties_that_decide_are_named_with_their_cure():
    random = np.random.default_rng(3)
    x = np.arange(180)
    y = x + random.permutation([0] * 49 + [1, 2, 3] * 22 + [-1, -2] * 32 + [-1])
    y[[0, -1]] = x[[0, -1]]
    test = gc.line_region(x, y).test((0, 1))
    assert test.failed == ("intercept",)
    assert f"Ties decide this: {sum(x == y)} points lie exactly on the line" in str(test)
    assert "resolution" in str(test)
    assert (0, 1) in gc.line_region(x, y, resolution=1)
    assert "Ties" not in str(gc.line_region(x, y).test((2, 1)))


@given(problems(steps=(0,)), st.integers(0, 7), st.sampled_from([0, 1, -1, None]))
def test_ties_decide_exactly_when_counting_them_for_the_line_would_save_it(problem, at, slope):
    region, oracle = problem
    z = oracle.z(slope)
    lo, hi = sorted(z[row] for row in region.pivots)
    saved = sum(not lo < v < hi for v in z) - 2 > region.m
    saved &= min(sum(v >= at for v in z), sum(v <= at for v in z)) > region.k
    test = region.test(gc.Line.vertical(at) if slope is None else (at, slope))
    assert ("Ties decide" in str(test)) == (test.rejected and saved)
