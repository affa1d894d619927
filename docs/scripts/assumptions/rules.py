"""The models behind the page's text: how well two notes work, and what a resolution costs."""

from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from itertools import product

import numpy as np

import geomconf as gc
from docs.scripts.assumptions import boundary
from docs.scripts.assumptions.case import Case, flat, holds, measured, on_grid

PIVOTS, ROUNDING = "pivots", "rounding"
_WIDENING_SAMPLES = 51


def cases() -> Iterator[Case]:
    """A rule is good if, whatever the model, few samples are both missed and without a note."""
    laws, gaps = ("standard_normal", "standard_cauchy"), (0.1, 0.3, 1, 3, 10)
    for n, law, size in product((13, 100), laws, gaps):
        draw = partial(measured, error=size * 100 / n, n=n, law=law)
        yield Case(PIVOTS, f"n = {n}, {law} of {size} gaps", draw, gc.line_region, holds(0, 1))
    for n, step in product((13, 51, 200, 1000), (0.02, 0.05, 0.1, 0.5)):
        draw = partial(flat, step=step, n=n)
        yield Case(ROUNDING, f"n = {n}, step {step}", draw, gc.line_region, holds(0, 0))


def widenings() -> tuple[float, float]:
    """For a boundary and for Hemelrijk's line."""
    level = Case("line", "", partial(flat, step=1e-9), gc.line_region, holds(0, 0))
    return _widening(next(boundary.cases()), Fraction(1, 5)), _widening(level, Fraction(1, 2))


def _widening(case: Case, step: Fraction) -> float:
    """What resolution costs: the band at mid-range, over that of the same sample unrounded."""
    ratios = []
    for seed in range(_WIDENING_SAMPLES):
        x, y = case.sample(seed)
        both = case.solve(x, on_grid(y, float(step)), resolution=step), case.solve(x, y)
        wide, narrow = (upper - lower for lower, upper in (each.band.limits(25) for each in both))
        ratios.append(wide / narrow)
    return float(np.median(ratios))
