"""Theil and Sen's line by SciPy's `theilslopes`.

Its interval comes from a normal approximation, and ours from the exact law. So the script also
counts the cases in which SciPy picks other ranks, and finds what those ranks cover.
"""

from collections import Counter

import numpy as np
from scipy.stats import theilslopes

import geomconf as gc


def trend(x, y, *, alpha):
    found = theilslopes(y, x, alpha=1 - alpha, method="joint")
    slopes = [found.low_slope, found.high_slope]
    return {"intercept": found.intercept, "slope": found.slope, "slopes": slopes}


def estimate(x, y, *, alpha):
    return {key: value for key, value in trend(x, y, alpha=alpha).items() if key != "slopes"}


def coverage_at(n, alpha=0.05):
    """That of SciPy's ranks, and of the exact ones, for n points with no ties."""
    x, y = np.arange(n), np.random.default_rng(n).normal(size=n)
    fit, found = gc.trend_line(x, y, alpha=alpha), trend(x, y, alpha=alpha)
    first, second = np.triu_indices(n, 1)
    every = np.sort((y[second] - y[first]) / (x[second] - x[first]))
    return fit.rank_coverage(*(every.searchsorted(found["slopes"]) + 1)), fit.coverage


def differences():
    """How SciPy's slopes differ in the cases of a stress run, by whether y has ties."""
    found, seen = Counter(), []

    def collect(x, y, *, alpha):  # It passes, so that no case is shrunk and seen twice.
        seen.append((x, y, alpha))
        return estimate(x, y, alpha=alpha)

    print(gc.stress("trend", collect))
    for x, y, alpha in seen:
        fit = gc.trend_line(x, y, alpha=alpha, floats="binary")
        for finding in gc.verify(fit, trend(x, y, alpha=alpha)).findings:
            found[finding.effect, "tied y" if len(set(y)) < len(y) else "distinct y"] += 1
    return found


if __name__ == "__main__":
    print(differences())
    print(gc.stress("trend", trend))
    for n in range(5, 101):
        theirs, ours = map(float, coverage_at(n))
        if theirs != ours:
            print(f"n = {n}: SciPy's ranks cover {theirs:.2%}, and the exact ones {ours:.2%}")
    print(trend([0] * 10 + [1, 2], [0] * 10 + [1, 3], alpha=0.05))
