"""The rank regions beside SciPy: from NumPy arrays to the estimate and the slopes."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

import geomconf as gc
from benchmarks.data import Floats, cloud
from benchmarks.measure import Job
from geomconf.regions.ranks.law.chances import law_of


def _solved(method: Any, x: Floats, y: Floats, **options: Any) -> Any:
    law_of.cache_clear()  # A user's first call pays for the law of the count too.
    fit = method(x, y, **options)
    _ = fit.estimate, fit.slopes, fit.coverage
    return fit


def trend(x: Floats, y: Floats, **options: Any) -> Any:
    return _solved(gc.trend_line, x, y, **options)


def comparison(x: Floats, y: Floats, **options: Any) -> Any:
    return _solved(gc.comparison_line, x, y, **options)


def theilslopes(x: Floats, y: Floats) -> Any:
    from scipy import stats

    return stats.theilslopes(y, x)


def kendalltau(x: Floats, y: Floats) -> float:
    from scipy import stats

    return float(stats.kendalltau(x, y).statistic)


def _same_slopes(fit: Any, theirs: Any) -> bool:
    """SciPy's ends come from a normal approximation, so they may be a rank or two off."""
    ends = [float(fit.slopes[0].lo), float(fit.slopes[0].hi)]
    near = np.allclose(ends, [theirs.low_slope, theirs.high_slope], rtol=0.01)
    return bool(near and np.isclose(float(fit.estimate.slope), theirs.slope, rtol=1e-9))


def _same_tau(fit: Any, tau: float) -> bool:
    """With hardly any ties, tau is the share of the pairs that rise less that which fall."""
    return bool(np.isclose(1 - 2 * (fit.pair_ranks(0).start - 1) / fit.pairs, tau, atol=1e-5))


def jobs() -> Iterator[Job]:
    for n, target in ((51, 10), (10_000, 1 / 50)):
        data = cloud(n, law="normal")
        work = partial(trend, *data), partial(theilslopes, *data)
        yield Job(f"trend, n = {n:,}", "SciPy's theilslopes", target, *work, _same_slopes)
    for n, target, most_bytes in ((100_000, 30, None), (10**6, None, 500 * 10**6)):
        for places, digits in ((6, "6 decimals"), (None, "17 digits")):
            data = cloud(n, places, "normal")
            work = partial(trend, *data), partial(kendalltau, *data)
            name = f"trend, n = {n:,}, {digits}"
            yield Job(name, "SciPy's kendalltau", target, *work, _same_tau, most_bytes)
