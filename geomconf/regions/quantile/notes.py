"""Signs in the data that a quantile line's coverage may not hold."""

import math
from fractions import Fraction

import numpy as np

from geomconf.exact.columns import integers
from geomconf.exact.columns.sample import Sample
from geomconf.geometry.line import Line
from geomconf.geometry.residuals import residuals
from geomconf.regions import summary
from geomconf.regions.quantile.region import BothHalves

_LEVEL = 0.01


def curve_notes(sample: Sample, estimate: Line) -> list[str]:
    """Two halves always fit a line, so a curve needs its own check.

    It compares the share of points above the estimate in the middle half of x with that in the
    outer quarters. This is the usual test of two proportions, with the continuity correction.
    """
    gaps, _ = residuals(sample, estimate)
    is_off_line = gaps != 0
    is_above, is_middle = (gaps > 0)[is_off_line], _in_middle_half(sample)[is_off_line]
    n, above, middle = len(is_above), int(is_above.sum()), int(is_middle.sum())
    if not (0 < above < n and 0 < middle < n):
        return []
    middle_above = int((is_above & is_middle).sum())
    excess = middle_above - above * middle / n
    variance = above * (n - above) * middle * (n - middle) / (n * n * (n - 1))
    if math.erfc((abs(excess) - 0.5) / math.sqrt(2 * variance)) >= _LEVEL:
        return []
    inside, outside = middle_above / middle, (above - middle_above) / (n - middle)
    is_bowl, rises = excess < 0, estimate.parameters[1] > 0
    shape = "bending upward" if is_bowl else "bending downward"
    if rises and not is_bowl:
        shape = "as when a yield levels off"
    axis = _straightening_axis(sample, is_bowl, rises)
    logarithms = f", or try logarithms with --log {axis} (in Python, gc.log10)" if axis else ""
    return [
        f"The quantile looks curved, {shape}: {inside:.1%} of the points lie above the line in the "
        f"middle half of x, and {outside:.1%} in the outer quarters. No straight line is then the "
        f"true one, and the coverage does not hold. Fit each range of x on its own{logarithms}."
    ]


def _straightening_axis(sample: Sample, is_bowl: bool, rises: bool) -> str | None:
    """The axis whose logarithms could undo the bend, if it can have them.

    An exponential is a bowl. A curve a + b·log x is an arch if it rises, and a bowl if it falls.
    """
    for axis, column, helps in (("y", sample.y, is_bowl), ("x", sample.x, is_bowl != rises)):
        least, _ = column.range
        if helps and least > 0 and not (column.labels.logarithms or column.is_dates):
            return axis
    return None


def _in_middle_half(sample: Sample) -> integers.Array:
    """Whether the midrank of x lies between the quartiles, so that equal x stay together."""
    _, value, counts = np.unique(
        integers.ranks(sample.x.integers()), return_inverse=True, return_counts=True
    )
    twice_midrank = 2 * counts.cumsum() - counts
    return np.asarray(2 * np.abs(twice_midrank - len(sample)) < len(sample))[value]


def rounding_notes(region: BothHalves, estimate: Line, step: Fraction) -> list[str]:
    """A note if y's step is more than an eighth of the intercepts that a half allows.

    Rounding moves a limit by up to half a step. With this step, the chance of missing can rise
    from 5% to about 6%.
    """
    slope = estimate.slope
    assert isinstance(slope, Fraction)
    limits = (half.limits(slope) for half in (region.left, region.right))
    narrowest = min(hi - lo for lo, hi in limits)
    return [summary.rounding_note(step)] if 8 * step > narrowest else []
