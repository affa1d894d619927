"""The rows for a trend."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np
from numpy.random import Generator

import geomconf as gc
from docs.scripts.assumptions.case import EVEN, Case, N, cauchy, holds, measured, on_grid


def cases() -> Iterator[Case]:
    case = partial(Case, "trend", solve=gc.trend_line, covers=holds(0, 1))

    def persistent(random: Generator) -> tuple[Any, Any]:
        errors = np.convolve(random.normal(size=N + 40), 0.5 ** np.arange(41), "valid")
        return EVEN, (EVEN + errors).round(9)

    def slow(random: Generator) -> tuple[Any, Any]:
        return EVEN, on_grid(EVEN / 100 + random.normal(size=N), 1)

    yield case("as assumed: Cauchy errors, x exact", cauchy)
    known = {"advice": "order", "cured": partial(gc.trend_line, order=EVEN)}
    yield case("errors in both, σ = 10% of range", partial(measured, error=10), **known)
    yield case("serial correlation of 0.5", persistent, advice="means over longer periods")
    cure = {"advice": "resolution", "cured": partial(gc.trend_line, resolution=1)}
    yield case("slope σ/100, y rounded to σ", slow, covers=holds(0, 0.01), **cure)
