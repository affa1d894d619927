"""The table in quantile.md: how wide the exact slopes are, beside statsmodels' QuantReg."""

import warnings
from statistics import NormalDist

import numpy as np
import statsmodels.api as sm

import geomconf as gc

SAMPLES = 400
CASES = [(100, 0.5), (100, 0.9), (1000, 0.5), (1000, 0.9), (1000, 0.99)]


def draw(n: int, q: float, seed: int) -> tuple[np.ndarray, np.ndarray]:
    """A wedge, whose q quantile is the line y = x."""
    random = np.random.default_rng(seed)
    x = random.uniform(0, 10, n).round(6)
    errors = random.normal(size=n) - NormalDist().inv_cdf(q)
    return x, (x + (1 + x / 5) * errors).round(6)


def intervals(x: np.ndarray, y: np.ndarray, q: float) -> list[list[float]]:
    (ours,) = gc.quantile_line(x, y, quantile=q).slopes
    theirs = sm.QuantReg(y, sm.add_constant(x)).fit(q=q).conf_int()[1]
    return [[float(ours.lo), float(ours.hi)], list(theirs)]


if __name__ == "__main__":
    warnings.simplefilter("ignore")  # QuantReg sometimes stops at its limit of iterations.
    print("| n | q | ours covered | statsmodels covered | width, ours to theirs |")
    print("| --- | --- | --- | --- | --- |")
    for n, q in CASES:
        lo, hi = np.array([intervals(*draw(n, q, seed), q) for seed in range(SAMPLES)]).T
        ours, theirs = ((lo <= 1) & (hi >= 1)).mean(axis=1)
        ratio = np.median((hi - lo)[0] / (hi - lo)[1])
        print(f"| {n:,} | {q} | {ours:.1%} | {theirs:.1%} | {ratio:.1f} |")
