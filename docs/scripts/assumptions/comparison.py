"""The rows for a method comparison."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np
from numpy.random import Generator

import geomconf as gc
from docs.scripts.assumptions.case import Case, N, holds, measured


def cases() -> Iterator[Case]:
    case = partial(Case, "compare", solve=gc.comparison_line, covers=holds(0, 1))

    def exact_x(random: Generator) -> tuple[Any, Any]:
        x = random.normal(21, 5, N).round(9)
        return x, (x + random.normal(0, 3, N)).round(9)

    def proportional(random: Generator) -> Any:
        return (random.lognormal(size=N) * np.exp(random.normal(0, 0.1, (2, N)))).round(9)

    def on_logs(x: Any, y: Any) -> Any:
        return gc.comparison_line(np.log(x), np.log(y))

    yield case("as assumed: errors in both, σ = 3% of range", partial(measured, error=3))
    yield case("Cauchy errors", partial(measured, error=3, law="standard_cauchy"), advice="none")
    yield case("errors of 10% of log-normal values", proportional, advice="logs", cured=on_logs)
    yield case("x exact, σ = 0.6 of x's spread", exact_x, advice="trend", cured=gc.trend_line)
