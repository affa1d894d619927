"""Where a level of the left half meets a level of the right half.

Among many points, floats guess the slope, and only the points near each level there are solved
exactly. That answer stands if the others are then proved to lie on the sides where they were
guessed. If not, all the points are solved exactly.
"""

from fractions import Fraction
from typing import NamedTuple

import numpy as np

from geomconf.exact import filters
from geomconf.exact.columns import integers
from geomconf.exact.columns.column import Column
from geomconf.exact.columns.integers import Array
from geomconf.exact.columns.sample import Sample
from geomconf.exact.grid import round_digits
from geomconf.geometry.klevels.arrangement import Arrangement, crossing
from geomconf.geometry.line import Line
from geomconf.geometry.residuals import residuals

NEAR = 100  # the points that are kept on each side of a level
_GUESSES = 6
# A float height has two coordinates that are off by 2^−51, two coefficients of at most 1 that were
# rounded, and three operations on values of at most 2. So it errs by under 14·2^−53, underflow
# included, and so does an order statistic of them. This covers both, and their difference.
_MARGIN = 2.0**-48


class RankedPoints(NamedTuple):
    """A level: the `rank`-th smallest y − slope·x of a sample, from 1."""

    sample: Sample
    rank: int


def meeting(left: RankedPoints, right: RankedPoints, lift: Fraction = Fraction(0)) -> Line:
    """The line on the left level, with the slope at which the right level is `lift` above it."""
    slope = _typical_slope(left.sample, right.sample)
    if filters.enabled and min(len(left.sample), len(right.sample)) > 4 * NEAR:
        slope = _guess(left, right, lift, slope)
        near_left, near_right = _Neighbours(left, slope), _Neighbours(right, slope)
        line = _exact_meeting(near_left.level, near_right.level, lift, slope)
        assert isinstance(line.slope, Fraction)
        if near_left.hold_at(line.slope) and near_right.hold_at(line.slope):
            return line
    return _exact_meeting(left, right, lift, slope)


def _typical_slope(left: Sample, right: Sample) -> Fraction:
    """A rough slope between the halves, from about a hundred points of each."""
    rise = _typical(right.y) - _typical(left.y)
    return rise / (_typical(right.x) - _typical(left.x))


def _typical(column: Column) -> Fraction:
    some = column.integers(slice(None, None, len(column) // 99 + 1))
    return integers.order_statistics(some, len(some) // 2)[0] * column.unit


def _exact_meeting(left: RankedPoints, right: RankedPoints, lift: Fraction, near: Fraction) -> Line:
    y_unit = left.sample.y.unit
    slope_unit = y_unit / left.sample.x.unit
    first, second = (
        Arrangement(sample.x.integers(), sample.y.integers(), near / slope_unit).smallest(rank)
        for sample, rank in (left, right)
    )
    slope = crossing(first, second, lift / y_unit) * slope_unit
    heights, unit = residuals(left.sample, Line(intercept=0, slope=slope))
    (intercept,) = integers.order_statistics(heights, left.rank - 1)
    return Line(intercept=intercept * unit, slope=slope)


def _heights(sample: Sample, slope: Fraction) -> tuple[Array, Fraction, Fraction]:
    """y − slope·x as floats, with the scale and the offset that take them back to y's units."""
    x, y = sample.x, sample.y
    per_x, per_y = slope * x.unit * x.frame.divisor, y.unit * y.frame.divisor
    scale = max(abs(per_x), per_y)
    floats = float(per_y / scale) * y.frame.floats - float(per_x / scale) * x.frame.floats
    return floats, scale, y.unit * y.frame.centre - slope * x.unit * x.frame.centre


def _rough_value(level: RankedPoints, slope: Fraction) -> Fraction:
    floats, scale, offset = _heights(level.sample, slope)
    return Fraction(np.partition(floats, level.rank - 1)[level.rank - 1]) * scale + offset


def _guess(left: RankedPoints, right: RankedPoints, lift: Fraction, slope: Fraction) -> Fraction:
    """A few steps of the secant method. `run` is how fast the gap falls as the slope rises."""

    def gap_at(at: Fraction) -> Fraction:
        return _rough_value(right, at) - _rough_value(left, at) - lift

    run, gap = _typical(right.sample.x) - _typical(left.sample.x), gap_at(slope)
    for _ in range(_GUESSES):
        step = round_digits(gap / run, 6, "nearest")  # Short numbers keep the exact work quick.
        slope, before, gap = slope + step, gap, gap_at(slope + step)
        if (before - gap) * step <= 0:  # The floats can show no more.
            break
        run = (before - gap) / step
    return slope


class _Neighbours:
    """The points nearest a level at a guessed slope, and those guessed to lie under and over."""

    def __init__(self, whole: RankedPoints, slope: Fraction) -> None:
        self._sample = whole.sample
        first, stop = max(whole.rank - 1 - NEAR, 0), min(whole.rank + NEAR, len(whole.sample))
        floats, _, _ = _heights(whole.sample, slope)
        order = np.argpartition(floats, (first, stop - 1))
        self._under, self._kept, self._over = np.split(order, (first, stop))
        self.level = RankedPoints(whole.sample.select(self._kept), whole.rank - first)

    def hold_at(self, slope: Fraction) -> bool:
        """Whether the others are proved to be on their sides, so that this is the whole's level."""
        floats, _, _ = _heights(self._sample, slope)
        value = np.sort(floats[self._kept])[self.level.rank - 1]
        are_under = (floats[self._under] < value - _MARGIN).all()
        return bool(are_under and (floats[self._over] > value + _MARGIN).all())
