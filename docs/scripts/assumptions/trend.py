"""The rows for a trend."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np
from numpy.random import Generator

import geomconf as gc
from docs.scripts.assumptions.case import EVEN, Case, N, cauchy, holds, measured, on_grid

MONTHS = np.arange("2000-01", "2020-01", dtype="datetime64[M]")
CYCLE = 3 * np.sin(np.arange(len(MONTHS)) * np.pi / 6)


def persisting(random: Generator, correlation: float, n: int) -> Any:
    """Errors that keep this share of the one before."""
    return np.convolve(random.normal(size=n + 60), correlation ** np.arange(61), "valid")


def monthly(random: Generator, correlation: float) -> tuple[Any, Any]:
    return MONTHS, (CYCLE + persisting(random, correlation, len(MONTHS))).round(6)


def holds_slope(slope: float) -> Callable[[Any], bool]:
    return lambda fit: fit.count(slope) > fit.m


def finds_no_trend(fit: gc.Trend) -> bool:
    return not fit.mann_kendall.rejected


def of_annual_means(x: Any, y: Any) -> gc.Trend:
    return gc.trend_line(*gc.period_means(x, y, every="year"))


def cases() -> Iterator[Case]:
    yield from _joint_regions()
    yield from _series()


def _joint_regions() -> Iterator[Case]:
    case = partial(Case, "trend", solve=gc.trend_line, covers=holds(0, 1))

    def slow(random: Generator) -> tuple[Any, Any]:
        return EVEN, on_grid(EVEN / 100 + random.normal(size=N), 1)

    def funnel(random: Generator) -> tuple[Any, Any]:
        return EVEN, (EVEN + (1 + EVEN) * random.normal(size=N) / 10).round(9)

    def with_nondetects(random: Generator) -> tuple[Any, Any]:
        y = (5 + EVEN / 20 + random.normal(size=N)).round(6)
        return EVEN, [value if value >= 5.7 else "<5.7" for value in y.tolist()]

    yield case("as assumed: Cauchy errors, x exact", cauchy)
    yield case("as assumed: a third are non-detects", with_nondetects, covers=holds(5, 0.05))
    known = {"advice": "order", "cured": partial(gc.trend_line, order=EVEN)}
    yield case("errors in both, σ = 10% of range", partial(measured, error=10), **known)
    cure = {"advice": "resolution", "cured": partial(gc.trend_line, resolution=1)}
    yield case("slope σ/100, y rounded to σ", slow, covers=holds(0, 0.01), **cure)
    yield case("errors in proportion to the value; slopes", funnel, covers=holds_slope(1))


def _series() -> Iterator[Case]:
    """These have no trend, and only the slopes or the test are judged."""
    case = partial(Case, "trend", covers=holds_slope(0))
    seasonal = partial(gc.trend_line, season="month")

    def counts(random: Generator) -> tuple[Any, Any]:
        return EVEN, random.poisson(1, N)

    yield case("as assumed: the test on counts", counts, gc.trend_line, covers=finds_no_trend)
    independent = partial(monthly, correlation=0)
    yield case("as assumed: monthly, with seasons", independent, seasonal)
    cure = {"advice": "--season", "cured": seasonal}
    yield case("monthly, the cycle ignored", independent, gc.trend_line, **cure)
    for correlation in (0.5, 0.8):
        name = f"monthly, with seasons, serial correlation of {correlation}"
        draw = partial(monthly, correlation=correlation)
        yield case(name, draw, seasonal, advice="--every", cured=of_annual_means)
