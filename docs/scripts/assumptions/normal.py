"""The rows for level sets, shelf lives and calibrations."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np
from numpy.random import Generator

import geomconf as gc
from docs.scripts.assumptions.case import EVEN, Case, N

TIMES = [0, 3, 6, 9, 12, 18, 24]
MONTHS = np.repeat(TIMES, 3)
DILUTIONS = np.repeat([1, 3, 10, 30, 100, 300, 1000], 2)


def cases() -> Iterator[Case]:
    yield from _straight_or_curved("level set", _level_set, _holds_crossing, EVEN, 25, 0.002)
    yield from _straight_or_curved("shelf life", _one_batch, _ends_by_30, MONTHS, 30, 0.008)
    yield from _three_batches()
    standards = np.r_[EVEN, 48]
    yield from _straight_or_curved("calibration", _calibrate, _holds(48), standards, 48, 0.004)
    yield Case(
        "calibration",
        "4% errors, three decades; top sample",
        _proportional,
        _calibrate,
        _holds(1000),
        'weights="1/x^2"',
        partial(_calibrate, weights="1/x^2"),
    )


def _straight_or_curved(
    method: str, solve: Any, covers: Any, x: Any, at: float, bend: float
) -> Iterator[Case]:
    """The mean passes 0 at the x that is sought."""

    def draw(random: Generator, bend: float) -> tuple[Any, Any]:
        return x, (x - at + bend * (x - at) ** 2 + random.normal(size=len(x))).round(9)

    yield Case(method, "as assumed: normal errors", partial(draw, bend=0), solve, covers)
    advice = "transform, or narrow x"
    yield Case(method, "curved mean", partial(draw, bend=bend), solve, covers, advice)


def _three_batches() -> Iterator[Case]:
    """Two batches fall by 0.2 a month, and the third by 0.26, which takes it to −7.8 at 30."""
    x, batch = np.tile(TIMES, 3), np.repeat([1, 2, 3], len(TIMES))

    def draw(random: Generator) -> tuple[Any, Any]:
        return x, (np.where(batch == 3, -0.26, -0.2) * x + random.normal(size=len(x))).round(9)

    def covers(found: Any) -> bool:
        return found.life is None or found.life <= 30

    def pooled(x: Any, y: Any) -> Any:
        return gc.shelf_life("x", "y", data={"x": x, "y": y, "batch": batch}, lower=-7.8)

    chosen = partial(gc.shelf_life, batch=batch, lower=-7.8)
    separate = partial(chosen, model="separate")
    case = partial(Case, "shelf life", draw=draw, covers=covers, cured=separate)
    yield case("one batch falls faster; taken as one", solve=pooled, advice='batch=, "separate"')
    yield case("one batch falls faster; Q1E's choice", solve=chosen, advice='model="separate"')


def _proportional(random: Generator) -> tuple[Any, Any]:
    x = np.r_[DILUTIONS, 1000]
    return x, (x * (1 + 0.04 * random.normal(size=len(x)))).round(9)


def _level_set(x: Any, y: Any) -> Any:
    return gc.level_set(x, y, threshold=0)


def _holds_crossing(sets: Any) -> bool:
    truth = gc.IntervalSet([gc.Interval(25, N - 1)])
    return bool(sets.inner.issubset(truth) and truth.issubset(sets.outer))


def _one_batch(x: Any, y: Any) -> Any:
    return gc.level_set(x, y, threshold=0, kind="shelf-life", direction="below")


def _ends_by_30(sets: Any) -> bool:
    return 30 not in sets.inner


def _calibrate(x: Any, y: Any, weights: str | None = None) -> Any:
    """The last row is the unknown sample."""
    return gc.calibrate(x[:-1], y[:-1], signal=y[-1], weights=weights)


def _holds(unknown: int) -> Any:
    return lambda found: unknown in found.set
