"""Theorem II: the sign test, solved for the intercept (§5) or for the slope (§7.2)."""

import math
from fractions import Fraction

from geomconf.exact.columns import integers
from geomconf.exact.columns.sample import Sample
from geomconf.exact.intervals import Interval, IntervalSet
from geomconf.geometry.line import Line
from geomconf.geometry.point import Point
from geomconf.geometry.residuals import residuals
from geomconf.geometry.sweeps.pencil import Pencil


def limiting_intercepts(
    sample: Sample, k: int, resolution: Fraction, slope: Fraction | None
) -> tuple[Fraction, Fraction]:
    """The ends of the open interval of acceptable intercepts; of x, for the vertical. O(n)."""
    line = Line.vertical(0) if slope is None else Line(intercept=0, slope=slope)
    values, unit = residuals(sample, line)
    lo, hi = integers.order_statistics(values, k, len(sample) - 1 - k)
    margin = 0 if slope is None else resolution / 2
    return lo * unit - margin, hi * unit + margin


def sign_test_slopes(sample: Sample, k: int, resolution: Fraction, point: Point) -> IntervalSet:
    """The slopes of lines through the point with more than k points on each side. O(n log n)."""
    lifts = (resolution / 2, -resolution / 2) if resolution else (resolution,)
    pencil = Pencil(sample, [Point(point.x, point.y + lift) for lift in lifts])
    below = len(sample) - pencil.count(pencil.where(0, 1))
    above = len(sample) - pencil.count(pencil.where(len(lifts) - 1, -1))
    return IntervalSet(
        Interval.open(
            -math.inf if before < 0 else pencil.slope(before),
            math.inf if after == pencil.size else pencil.slope(after),
        )
        for before, after in pencil.runs((below > k) & (above > k))
    )
