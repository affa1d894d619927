"""Seeded data of several shapes, as NumPy arrays."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Data = tuple[Floats, Floats]


def cloud(n: int, places: int | None = 6, law: str = "exponential", slope: float = 0.5) -> Data:
    random = np.random.default_rng(n)
    x = random.uniform(0, 10, n)
    y = 1 + slope * x + getattr(random, law)(size=n)
    return (x, y) if places is None else (x.round(places), y.round(places))


def _parabola(n: int, law: str) -> Data:
    x = np.random.default_rng(n).permutation(n).astype(float)
    return x, x * x


def _near_line(n: int, law: str) -> Data:
    x = np.random.default_rng(n).uniform(1, 2, n)
    return x, 0.3 * x + 1


def _unix_time(n: int, law: str) -> Data:
    x, y = cloud(n, law=law)
    return (1.7e9 + 1e5 * x).round(), y


SHAPES: dict[str, Callable[[int, str], Data]] = {
    "6 decimals": lambda n, law: cloud(n, law=law),
    "parabola": _parabola,
    "heavy ties": lambda n, law: cloud(n, 0, law),
    "within an ulp of a line": _near_line,
    "Unix-time x": _unix_time,
}
