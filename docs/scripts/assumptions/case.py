"""One row of the table, and the ways of drawing data that several families share."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.random import Generator

Draw = Callable[[Generator], tuple[Any, ...]]

N = 51
EVEN = np.arange(N)


class Case(NamedTuple):
    """How the data arise, the method as it is used on them, and whether its result is right.

    `draw` gives the arguments of `solve`, and of `cured`, which follows the `advice`.
    """

    method: str
    data: str
    draw: Draw
    solve: Callable[..., Any]
    covers: Callable[[Any], bool]
    advice: str = ""
    cured: Callable[..., Any] | None = None

    @property
    def name(self) -> str:
        return f"{self.method}: {self.data}"

    def sample(self, seed: int) -> tuple[Any, ...]:
        return self.draw(np.random.default_rng(seed))


def on_grid(values: Any, step: float) -> Any:
    return (np.round(values / step) * step).round(9)


def holds(intercept: float, slope: float) -> Callable[[Any], bool]:
    return lambda result: (intercept, slope) in result


def measured(random: Generator, error: float, n: int = N, law: str = "standard_normal") -> Any:
    """Two measurements of n values from 0 to 100, in the values' order."""
    values = np.sort(random.uniform(0, 100, n))
    return (values + error * getattr(random, law)(size=(2, n))).round(9)


def flat(random: Generator, step: float, n: int = N) -> tuple[Any, Any]:
    return np.arange(n), on_grid(random.normal(size=n), step)


def cauchy(random: Generator) -> tuple[Any, Any]:
    return EVEN, (EVEN + random.standard_cauchy(N)).round(9)
