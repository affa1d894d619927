"""Passing and Bablok's procedure of 1983, step by step as the paper gives it, on all pairs."""

import math
from fractions import Fraction
from itertools import combinations
from statistics import NormalDist, median
from typing import NamedTuple


class Answer(NamedTuple):
    intercept: Fraction
    slope: Fraction
    slopes: tuple
    first_rank: int
    intercept_limits: tuple


def sorted_slopes(x, y):
    """Equal points and slopes of -1 are dropped. A vertical pair is +inf or -inf, by its rows."""
    slopes = []
    for i, j in combinations(range(len(x)), 2):
        run, rise = x[j] - x[i], y[j] - y[i]
        if run or rise:
            slopes.append(Fraction(rise) / run if run else math.copysign(math.inf, rise))
    return sorted(slope for slope in slopes if slope != -1)


def regression(x, y, alpha):
    """None where the procedure has no interval, or no positive and finite slope."""
    slopes, n = sorted_slopes(x, y), len(x)
    count, shift = len(slopes), sum(slope < -1 for slope in slopes)

    def shifted(rank):
        return slopes[rank + shift - 1] if rank + shift <= count else math.inf

    def intercept(slope):
        return median(b - slope * a for a, b in zip(x, y, strict=True))

    c = NormalDist().inv_cdf(1 - alpha / 2) * math.sqrt(n * (n - 1) * (2 * n + 5) / 18)
    first = round((count - c) / 2)
    if first < 1:
        return None
    slope = (shifted((count + 1) // 2) + shifted(count // 2 + 1)) / 2
    if not 0 < slope < math.inf:
        return None
    ends = shifted(first), shifted(count - first + 1)
    limits = (-math.inf, math.inf) if math.inf in ends else tuple(sorted(map(intercept, ends)))
    return Answer(intercept(slope), slope, ends, first, limits)


def cusum_p_value(x, y, intercept, slope):
    """Over every way to choose which of the points off the line lie above it."""
    off = [(a + slope * b, b > intercept + slope * a) for a, b in zip(x, y, strict=True)
           if b != intercept + slope * a]  # fmt: skip
    places = [place for place, _ in off]
    above = [i for i, (_, is_above) in enumerate(off) if is_above]
    if len(above) in (0, len(off)):
        return Fraction(1)

    def cusum(chosen):
        # The paper's scores are √(L/l) and −√(l/L). These are the same, times √(l·L).
        scores = [len(off) - len(above) if i in chosen else -len(above) for i in range(len(off))]
        pairs = list(zip(places, scores, strict=True))
        return max(abs(sum(score for at, score in pairs if at <= place)) for place in places)

    seen = cusum(above)
    cusums = [cusum(chosen) for chosen in combinations(range(len(off)), len(above))]
    return Fraction(sum(each >= seen for each in cusums), len(cusums))
