"""Trends beside SciPy and beside each other: from NumPy arrays to the estimate and the slopes."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

import geomconf as gc
from benchmarks.data import Data, Floats, cloud
from benchmarks.measure import Job, Work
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


def tested_trend(x: Floats, y: Floats, **options: Any) -> Any:
    fit = trend(x, y, **options)
    _ = fit.mann_kendall.p_value
    return fit


def each_trend(series: list[Data]) -> list[tuple[float, float]]:
    law_of.cache_clear()
    found = []
    for x, y in series:
        fit = gc.trend_line(x, y)
        _ = fit.slopes
        found.append((float(fit.slope), float(fit.mann_kendall.p_value)))
    return found


def each_in_scipy(series: list[Data]) -> list[tuple[float, float]]:
    from scipy import stats

    return [(stats.theilslopes(y, x).slope, stats.kendalltau(x, y).pvalue) for x, y in series]


def sorted_slopes(x: Floats, y: Floats) -> int:
    with np.errstate(divide="ignore", invalid="ignore"):
        rows = [(y[i + 1 :] - y[i]) / (x[i + 1 :] - x[i]) for i in range(len(x))]
    slopes = np.concatenate(rows)
    slopes.sort()
    return len(slopes)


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


def _same_answers(ours: Any, theirs: Any) -> bool:
    """SciPy's p-values come from a normal approximation."""
    (slopes, p_values), (their_slopes, their_p_values) = np.transpose(ours), np.transpose(theirs)
    return bool(
        np.allclose(slopes, their_slopes) and np.allclose(p_values, their_p_values, atol=0.02)
    )


def _near_slopes(fit: Any, other: Any) -> bool:
    return bool(np.isclose(float(fit.slope), float(other.slope), rtol=0.1))


def _short_series() -> Iterator[Job]:
    years = np.arange(1981.0, 2021)
    values = 20 + (years - 2000) / 40 + np.random.default_rng(0).normal(size=(1000, 40))
    for rounded, digits in ((values.round(2), "2 decimals"), (values, "17 digits")):
        series = [(years, y) for y in rounded]
        work = partial(each_trend, series), partial(each_in_scipy, series)
        name = f"1,000 trends of 40 points, with p-values, {digits}"
        yield Job(name, "SciPy's theilslopes and kendalltau", 1, *work, _same_answers)


def _in_seasons(n: int, seasons: int) -> Work:
    return partial(tested_trend, *cloud(n, law="normal"), season=np.arange(n) % seasons)


def _with_nondetects(n: int) -> Work:
    x, y = cloud(n, law="normal")
    y = (y + 5).round(6)
    limit = np.quantile(y, 1 / 3).round(2)
    return partial(tested_trend, x, np.maximum(y, limit), censored=y < limit)


def _seasons_and_nondetects() -> Iterator[Job]:
    """Both sides include the Mann–Kendall test."""
    n = 100_000
    plain = partial(tested_trend, *cloud(n, law="normal"))
    name = f"trend, n = {n:,}"
    yield Job(f"{name}, 12 seasons", "a plain trend", 2, _in_seasons(n, 12), plain, _near_slopes)
    yield Job(f"{name}, a third non-detects", "a plain trend", 2, _with_nondetects(n), plain, _rise)
    for words, make, rows in (
        ("12 seasons", partial(_in_seasons, seasons=12), n),
        ("a third non-detects", _with_nondetects, n),
        ("5,000 seasons", partial(_in_seasons, seasons=5000), 10 * n),
    ):
        work = make(rows), make(rows // 10)
        yield Job(f"trend, n = {rows:,}, {words}", "a tenth of the rows", 15, *work, _near_slopes)


def _rise(*fits: Any) -> bool:
    """Non-detects pull the estimate away from that of the full data."""
    return all(fit.slopes[0].lo > 0 for fit in fits)


def _other_orders() -> Iterator[Job]:
    n, random = 20_000, np.random.default_rng(0)
    x, y = cloud(n, law="normal")
    orders = {"near x's": x + random.normal(size=n), "unrelated to x": random.permutation(n)}
    for words, order in orders.items():
        work = partial(trend, x, y, order=order), partial(sorted_slopes, x, y)
        name = f"trend, n = {n:,}, an order {words}"
        yield Job(
            name, "NumPy's sort of all slopes", 10, *work, lambda fit, count: fit.pairs == count
        )


def jobs() -> Iterator[Job]:
    for n, target in ((51, 10), (10_000, 1 / 50)):
        data = cloud(n, law="normal")
        work = partial(trend, *data), partial(theilslopes, *data)
        yield Job(f"trend, n = {n:,}", "SciPy's theilslopes", target, *work, _same_slopes)
    for n, target, most_bytes in ((100_000, 9, None), (10**6, None, 500 * 10**6)):
        for places, digits in ((6, "6 decimals"), (None, "17 digits")):
            data = cloud(n, places, "normal")
            work = partial(trend, *data), partial(kendalltau, *data)
            name = f"trend, n = {n:,}, {digits}"
            yield Job(name, "SciPy's kendalltau", target, *work, _same_tau, most_bytes)
    yield from _short_series()
    yield from _seasons_and_nondetects()
    yield from _other_orders()
