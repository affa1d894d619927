"""The form of 1983 beside our own trend: from NumPy arrays to the numbers of a report."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

from benchmarks import ranks
from benchmarks.data import Data, Floats, cloud
from benchmarks.measure import Job


def _readings(n: int, places: int | None) -> Data:
    """Two methods, of which the second reads 3% higher."""
    random = np.random.default_rng(n)
    values = random.uniform(50, 300, n)
    x, y = np.array([values, 1.03 * values]) + random.normal(0, 3, (2, n))
    return (x, y) if places is None else (x.round(places), y.round(places))


def of_1983(x: Floats, y: Floats) -> Any:
    fit = ranks.comparison(x, y, form="1983")
    _ = fit.intercept_limits
    return fit


def _is_near(comparison: Any, trend: Any) -> bool:
    """They are different lines, but these errors are so small that they nearly agree."""
    return bool(np.isclose(float(comparison.slope), float(trend.slope), rtol=0.02))


def jobs() -> Iterator[Job]:
    for places, digits in ((1, "1 decimal"), (6, "6 decimals"), (None, "17 digits")):
        data = _readings(100_000, places)
        work = partial(of_1983, *data), partial(ranks.trend, *data)
        yield Job(f"form of 1983, n = 100,000, {digits}", "our trend", 2, *work, _is_near)
    # So many pairs have the slope 1/2 that the trend finds it at once.
    data = cloud(100_000, 1, "normal")
    work = partial(of_1983, *data), partial(ranks.trend, *data)
    yield Job("form of 1983, n = 100,000, heavy ties", "our trend", None, *work, lambda *_: True)
