"""The rows for the quantile line."""

from collections.abc import Iterator
from functools import partial
from statistics import NormalDist
from typing import Any

import numpy as np
from numpy.random import Generator

import geomconf as gc
from docs.scripts.assumptions.case import Case, holds, on_grid

X = np.arange(400) / 40
_EDGE = NormalDist().inv_cdf(0.9)


def _errors(random: Generator) -> Any:
    """Nine tenths of them are under 0."""
    return random.normal(size=len(X)) - _EDGE


def _wedge(random: Generator) -> tuple[Any, Any]:
    return X, (X + (0.1 + X) * _errors(random)).round(9)


def _plateau(random: Generator) -> tuple[Any, Any]:
    return X, (np.minimum(X, 6) + _errors(random)).round(9)


def _flat(random: Generator) -> tuple[Any, Any]:
    return X, on_grid(0.2 + _errors(random), 0.5)


def _persistent(random: Generator) -> tuple[Any, Any]:
    errors = random.normal(size=len(X))
    for i in range(1, len(X)):
        errors[i] = 0.8 * errors[i - 1] + 0.6 * errors[i]
    return X, (X + errors - _EDGE).round(9)


def cases() -> Iterator[Case]:
    solve = partial(gc.quantile_line, quantile=0.9)
    case = partial(Case, "quantile", solve=solve, covers=holds(0, 1))
    yield case("as assumed: a wedge, q = 0.9, n = 400", _wedge)
    yield case("the edge levels off at 60% of the range", _plateau)
    cure = {"advice": "resolution", "cured": partial(solve, resolution=0.5)}
    yield case("flat, y rounded to σ/2", _flat, covers=holds(0.2, 0), **cure)
    yield case("errors that persist, correlation 0.8", _persistent)
