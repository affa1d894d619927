"""The ranks of a half, and their chance. B, the count under the true line, is binomial (n, q)."""

import math
from fractions import Fraction
from functools import lru_cache

from flint import arb, fmpq, fmpz

from geomconf.exact.rational import to_flint
from geomconf.exact.real.balls import START_BITS, TURN, precision, to_ball
from geomconf.regions.hemelrijk.probabilities import ratio_sum


@lru_cache(maxsize=64)
def ranks_for(n: int, q: Fraction, alpha: Fraction) -> tuple[int, int]:
    """The greatest a with P[B < a] ≤ alpha/4, and the least b with P[B ≥ b] ≤ alpha/4."""
    return _lower_rank(n, q, alpha / 4), n + 1 - _lower_rank(n, 1 - q, alpha / 4)


def _lower_rank(n: int, q: Fraction, tail: Fraction) -> int:
    """The first a with P[B ≤ a] > tail. It sums O(√n) terms, in balls.

    By Hoeffding's inequality, P[B < nq − t] ≤ exp(−2t²/n). For t² ≥ n·bits that is under 2^−bits,
    which is far less than `tail`. So the terms before nq − t are left in the ball's radius.
    """
    bits = math.floor(1 / tail).bit_length() + 64
    a = max(0, math.floor(n * q) - math.isqrt(n * bits) - 1)
    with TURN, precision(START_BITS):
        under, over, allowed = to_ball(q), to_ball(1 - q), to_ball(tail)
        term = arb.bin_uiui(n, a) * under**a * over ** (n - a)
        total, odds = term + arb(0, arb(2) ** -bits), under / over
        # It ends by a = n, where the total is 1. Balls that overlap leave it to the exact sum.
        while total <= allowed or (
            not total > allowed and chance(n, q, 0, a + 1) <= to_flint(tail)
        ):
            term *= odds * (n - a) / (a + 1)
            total += term
            a += 1
    return a


def chance(n: int, q: Fraction, first: int, stop: int) -> fmpq:
    """P[first ≤ B < stop], exactly."""
    under, over = fmpz(q.numerator), fmpz(q.denominator - q.numerator)
    leading = fmpz.bin_uiui(n, first) * under**first * over ** (n - first)
    _, bottom, total = ratio_sum(n, first, stop, (under, over))
    return fmpq(leading * total // bottom, fmpz(q.denominator) ** n)
