"""The rank regions pair by pair. Whatever a record holds comes from the checker."""

import math
from fractions import Fraction
from itertools import combinations, permutations

from geomconf import checker


def differences(x, y, order=None):
    """(Δx, Δy) of the pairs that the order does not tie; of all pairs if there is none."""
    if order is None:
        chosen = combinations(range(len(x)), 2)
    else:
        chosen = [(i, j) for i, j in permutations(range(len(x)), 2) if order[i] < order[j]]
    return [(Fraction(x[j] - x[i]), Fraction(y[j] - y[i])) for i, j in chosen]


def trend_count(pairs, slope, h):
    gaps = [dy - slope * dx for dx, dy in pairs]
    return min(sum(gap <= h for gap in gaps), sum(gap >= -h for gap in gaps))


def comparison_count(pairs, slope, h, g):
    return min(
        sum(abs(dy) - h <= slope * (abs(dx) + g) for dx, dy in pairs),
        sum(abs(dy) + h >= slope * max(abs(dx) - g, 0) for dx, dy in pairs),
    )


def trend_steps(pairs, h):
    return {(dy + lift) / dx for dx, dy in pairs if dx for lift in (h, -h)}


def comparison_steps(pairs, h, g):
    moved = ((abs(dy) + way * h, abs(dx) - way * g) for dx, dy in pairs for way in (1, -1))
    return {Fraction(0)} | {rise / run for rise, run in moved if rise >= 0 and run > 0}


def slopes_where(holds, steps, rising_only=False):
    least = 0 if rising_only else -math.inf
    return checker.where(lambda slope: slope >= least and holds(slope), steps)


def _points(x, y):
    return [(Fraction(a), Fraction(b)) for a, b in zip(x, y, strict=True)]


def line_with(x, y, slope):
    return checker.median_line(_points(x, y), slope)


def intercept_limits(x, y, slope, k, h, g):
    lows, highs = (checker.moved(_points(x, y), way * Fraction(h) / 2) for way in (-1, 1))
    region = checker.sign_region(lows, highs, k, g)
    return region.lower(slope), region.upper(slope)


def law(*seasons):
    """P[Q ≤ m] for each m. The law is symmetric, so its upper half follows from the lower."""
    misses = checker.two_sided_misses(seasons)
    lower = [miss / 2 for miss in misses[: len(misses) // 2]]
    upper = [1 - chance for chance in reversed([0, *lower])]
    return lower + upper[-(len(misses) - len(lower)) :]


def seasonal_pairs(order, season):
    """The (i, j) of one season with order[i] < order[j]."""
    both = permutations(range(len(order)), 2)
    return [(i, j) for i, j in both if season[i] == season[j] and order[i] < order[j]]


def kendall_s(pairs, y):
    return sum((y[j] > y[i]) - (y[j] < y[i]) for i, j in pairs)


def kendall_variance(order, y, season):
    seasons = [[i for i, each in enumerate(season) if each == label] for label in set(season)]
    return checker.mann_kendall(order, y, seasons)["variance"]


def value_ranges(y, censored, h):
    """(lo, hi) of each row."""
    both = zip(y, censored, strict=True)
    return [(0, v) if below else (v - Fraction(h) / 2, v + Fraction(h) / 2) for v, below in both]


def slope_ranges(pairs, x, ranges):
    """The least slopes of the pairs, and the greatest, each sorted."""
    least = [Fraction(ranges[j][0] - ranges[i][1]) / (x[j] - x[i]) for i, j in pairs]
    greatest = [Fraction(ranges[j][1] - ranges[i][0]) / (x[j] - x[i]) for i, j in pairs]
    return sorted(least), sorted(greatest)
