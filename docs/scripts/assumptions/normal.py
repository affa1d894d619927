"""The rows for level sets, shelf lives and calibrations."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np
from numpy.random import Generator

import geomconf as gc
from docs.scripts.assumptions.case import EVEN, Case, N

MONTHS = np.repeat([0, 3, 6, 9, 12, 18, 24], 3)


def cases() -> Iterator[Case]:
    """Each mean passes 0 at the x that is sought: 25 for a level set, 30 months, or 48."""

    def draw(random: Generator, x: Any, at: float, bend: float = 0, fan: bool = False):
        size = 2 * x / x.max() if fan else 1
        return x, (x - at + bend * (x - at) ** 2 + size * random.normal(size=len(x))).round(9)

    def between(sets: Any) -> bool:
        truth = gc.IntervalSet([gc.Interval(25, N - 1)])
        return bool(sets.inner.issubset(truth) and truth.issubset(sets.outer))

    def calibrate(x: Any, y: Any) -> Any:
        return gc.calibrate(x[:-1], y[:-1], signal=y[-1])

    level_set = partial(gc.level_set, threshold=0)
    shelf_life = partial(level_set, kind="shelf-life", direction="below")
    for method, solve, covers, x, at, bend in (
        ("level set", level_set, between, EVEN, 25, 0.002),
        ("shelf life", shelf_life, lambda sets: 30 not in sets.inner, MONTHS, 30, 0.008),
        ("calibration", calibrate, lambda found: 48 in found.set, np.r_[EVEN, 48], 48, 0.004),
    ):
        case, model = partial(Case, method, solve=solve, covers=covers), partial(draw, x=x, at=at)
        yield case("as assumed: normal errors", model)
        yield case("curved mean", partial(model, bend=bend), advice="transform, or narrow x")
        if method == "calibration":
            yield case("errors in proportion to x", partial(model, fan=True), advice="transform")
