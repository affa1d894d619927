"""The rank regions from their definitions, pair by pair and in Fractions."""

import math
from collections import Counter
from fractions import Fraction
from itertools import combinations, pairwise, permutations
from statistics import median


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
    """Closed intervals, from a test of each step and of each gap between steps."""
    steps = sorted(steps or {Fraction(0)})
    trials = [(step, step, step) for step in steps]
    trials += [(a, (a + b) / 2, b) for a, b in pairwise(steps)]
    trials += [(steps[-1], steps[-1] + 1, math.inf)]
    trials += [] if rising_only else [(-math.inf, steps[0] - 1, steps[0])]
    return [(lo, hi) for lo, inside, hi in trials if holds(inside)]


def line_with(x, y, slope):
    return median(b - slope * a for a, b in zip(x, y, strict=True)), slope


def intercept_limits(x, y, slope, k, h, g):
    z = sorted(b - slope * a for a, b in zip(x, y, strict=True))
    margin = Fraction(h + abs(slope) * g, 2)
    return z[k] - margin, z[-1 - k] + margin


def law(*seasons):
    """P[Q ≤ m] for each m, by multiplying and dividing by one factor 1 − q^j at a time."""
    pairs = sum(sum(sizes) ** 2 - sum(size**2 for size in sizes) for sizes in seasons) // 2
    terms = [1] + [0] * pairs
    powers = Counter(j for sizes in seasons for j in range(1, sum(sizes) + 1))
    powers.subtract(j for sizes in seasons for size in sizes for j in range(1, size + 1))
    for j, power in powers.items():
        for _ in range(power):
            for i in reversed(range(j, len(terms))):
                terms[i] -= terms[i - j]
        for _ in range(-power):
            for i in range(j, len(terms)):
                terms[i] += terms[i - j]
    total, running, chances = sum(terms), 0, []
    for term in terms:
        running += term
        chances.append(Fraction(running, total))
    return chances


def seasonal_pairs(order, season):
    """The (i, j) of one season with order[i] < order[j]."""
    both = permutations(range(len(order)), 2)
    return [(i, j) for i, j in both if season[i] == season[j] and order[i] < order[j]]


def kendall_s(pairs, y):
    return sum((y[j] > y[i]) - (y[j] < y[i]) for i, j in pairs)


def kendall_variance(order, y, season):
    """The textbook's formula, season by season."""
    variance = Fraction(0)
    for label in set(season):
        rows = [i for i, each in enumerate(season) if each == label]
        n, t, u = len(rows), *(Counter(each[i] for i in rows).values() for each in (order, y))
        variance += Fraction(n * (n - 1) * (2 * n + 5), 18)
        variance -= Fraction(sum(a * (a - 1) * (2 * a + 5) for a in (*t, *u)), 18)
        for length, factor in ((3, 9), (2, 2)):
            tied = sum(math.perm(a, length) for a in t) * sum(math.perm(a, length) for a in u)
            variance += Fraction(tied, factor * math.perm(n, length)) if tied else 0
    return variance


def value_ranges(y, censored, h):
    """(lo, hi) of each row."""
    both = zip(y, censored, strict=True)
    return [(0, v) if below else (v - Fraction(h) / 2, v + Fraction(h) / 2) for v, below in both]


def slope_ranges(pairs, x, ranges):
    """The least slopes of the pairs, and the greatest, each sorted."""
    least = [Fraction(ranges[j][0] - ranges[i][1]) / (x[j] - x[i]) for i, j in pairs]
    greatest = [Fraction(ranges[j][1] - ranges[i][0]) / (x[j] - x[i]) for i, j in pairs]
    return sorted(least), sorted(greatest)
