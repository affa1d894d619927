"""The rows for a method comparison."""

from collections.abc import Iterator
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from numpy.random import Generator

import geomconf as gc
from docs.scripts.assumptions.case import Case, N, holds, measured, on_grid

of_1983 = partial(gc.comparison_line, form="1983")


def _exact_x(random: Generator) -> tuple[Any, Any]:
    x = random.normal(21, 5, N).round(9)
    return x, (x + random.normal(0, 3, N)).round(9)


def _proportional(random: Generator) -> Any:
    return (random.lognormal(size=N) * np.exp(random.normal(0, 0.1, (2, N)))).round(9)


def _on_logs(x: Any, y: Any) -> Any:
    return gc.comparison_line(gc.log10(x), gc.log10(y))


def _other_unit(random: Generator) -> tuple[Any, Any]:
    x, y = measured(random, error=15)
    return x, 10 * y


def _coarse(random: Generator) -> tuple[Any, Any]:
    x, y = measured(random, error=3)
    return on_grid(x, 5), on_grid(1.03 * y, 5)


def _moved(random: Generator, start: int) -> Any:
    return (start + measured(random, error=3)).round(9)


class _Intercepts(NamedTuple):
    values: Any
    notes: tuple[str, ...] = ()


def _papers_limits(x: Any, y: Any) -> _Intercepts:
    fit = of_1983(x, y)
    return _Intercepts(fit.intercept_limits, fit.notes)


def _joint_intercepts(x: Any, y: Any) -> _Intercepts:
    return _Intercepts(of_1983(x, y).intercepts())


def cases() -> Iterator[Case]:
    sound = "as assumed: errors in both, σ = 3% of range", partial(measured, error=3)
    case = partial(Case, "compare", solve=gc.comparison_line, covers=holds(0, 1))
    yield case(*sound)
    yield case("Cauchy errors", partial(measured, error=3, law="standard_cauchy"), advice="none")
    yield case("errors of 10% of log-normal values", _proportional, advice="logs", cured=_on_logs)
    yield case("x exact, σ = 0.6 of x's spread", _exact_x, advice="trend", cured=gc.trend_line)

    case = partial(Case, "compare, 1983", solve=of_1983, covers=holds(0, 1))
    yield case(*sound)
    cure = {"advice": "the default form", "cured": gc.comparison_line}
    yield case(
        "σ = 15% of range, y in tenths of x's unit", _other_unit, covers=holds(0, 10), **cure
    )
    rounded = partial(gc.comparison_line, resolution=5, x_resolution=5)
    cure = {"advice": "default form, with resolutions", "cured": rounded}
    yield case("slope 1.03, both rounded to 5% of range", _coarse, covers=holds(0, 1.03), **cure)

    case = partial(Case, "1983 intercept", solve=_papers_limits, cured=_joint_intercepts)
    case = partial(case, covers=lambda found: 0 in found.values, advice="the joint intercepts")
    for start in (50, 0, -50):
        yield case(f"values from {start} to {start + 100}, σ = 3", partial(_moved, start=start))
