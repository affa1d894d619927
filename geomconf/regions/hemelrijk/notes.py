"""When the coverage of Hemelrijk's regions is in doubt. docs/assumptions.md explains the rules."""

from fractions import Fraction

import numpy as np

from geomconf.exact.columns import integers
from geomconf.exact.columns.column import Column
from geomconf.exact.columns.sample import Sample
from geomconf.geometry.line import Line
from geomconf.geometry.residuals import residuals
from geomconf.regions import summary
from geomconf.regions.hemelrijk.pivots import are_default, pivot_points

_SLOPE_POINTS = 1000  # More would not change a rough slope.

PIVOT_NOTE = (
    "The pivots are the extremes of x, and errors of the residuals' size, were they in x, could "
    "have chosen others. Unless x is exact, the coverage may be lower than stated. Name the rows "
    "with --pivots, or give --pivot-risk (in Python, pivots= or pivot_risk=). For two measurements "
    "of one thing, use geomconf compare (gc.comparison_line)."
)


def tied_pivot_notes(sample: Sample, pivots: tuple[int, int]) -> list[str]:
    least, greatest = map(len, sample.x.extreme_rows)
    if least == greatest == 1 or not are_default(pivots, sample):
        return []
    return [
        f"x ties at an extreme ({least:,} at the least, {greatest:,} at the greatest), so the "
        "pivot there is the middle one in row order. The coverage is exact if that order does "
        "not depend on the errors."
    ]


def rounding_notes(sample: Sample, pivots: tuple[int, int]) -> list[str]:
    """A note if √n·step passes half the interquartile range of the residuals."""
    line, n, step = Line.through(*pivot_points(sample, pivots)), len(sample), sample.y.step
    if line.is_vertical:
        return []
    gaps, unit = residuals(sample, line)
    lo, hi = integers.order_statistics(gaps, n // 4, n - 1 - n // 4)
    return [summary.rounding_note(step)] if 4 * n * step**2 > ((hi - lo) * unit) ** 2 else []


def extremes_are_in_doubt(sample: Sample) -> bool:
    """Whether an extreme x is nearer to the next than half the residuals' range, measured in x.

    The range, unlike a quantile, also sees the one wild error that made its own point extreme.
    """
    x, (lows, highs) = sample.x.integers(), sample.x.extreme_rows
    gap = min(np.delete(x, lows).min() - x[lows[0]], x[highs[0]] - np.delete(x, highs).max())
    slope = _rough_slope(sample)
    errors, unit = residuals(sample, Line(intercept=0, slope=slope))
    spread = (int(errors.max()) - int(errors.min())) * unit
    return 2 * int(gap) * sample.x.unit * abs(slope) < spread and not _is_designed(sample.x)


def _rough_slope(sample: Sample) -> Fraction:
    """That between the medians of the outer thirds of x, which wild errors hardly move."""
    spaced = np.arange(0, len(sample), len(sample) // _SLOPE_POINTS + 1)
    some = np.union1d(spaced, [rows[0] for rows in sample.x.extreme_rows])
    x, y = sample.x.integers(some), sample.y.integers(some)
    lo, hi = integers.order_statistics(x, len(x) // 3 - 1, len(x) - len(x) // 3)
    # If most x are equal, the thirds are what lies up to that value and what lies beyond.
    left = x <= lo if lo < x.max() else x < lo
    right = (x >= hi) & ~left
    run, rise = (_median(values[right]) - _median(values[left]) for values in (x, y))
    return rise * sample.y.unit / (run * sample.x.unit)


def _median(values: integers.Array) -> int:
    return integers.order_statistics(values, len(values) // 2)[0]


def _is_designed(x: Column) -> bool:
    """Whether x is evenly replicated, or evenly spaced to within a quarter, as months are.

    Errors large enough to choose the pivots would have left no such pattern.
    """
    values, counts = np.unique(x.integers(), return_counts=True)
    gaps = np.diff(values)
    even = 4 * int(gaps.max()) <= 5 * int(gaps.min())
    return bool(counts.min() == counts.max() and (counts[0] > 1 or even))
