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


if __name__ == "__main__":
    print(gc.stress("trend", estimate), gc.stress("trend", trend), sep="\n\n")
    coverages = {n: coverage_at(n) for n in range(5, 101)}
    print(Counter(np.sign(theirs - ours) for theirs, ours in coverages.values()))
    for n, (theirs, ours) in coverages.items():
        if theirs != ours:
            print(f"n = {n}: SciPy's ranks cover {float(theirs):.2%}, the exact {float(ours):.2%}")
