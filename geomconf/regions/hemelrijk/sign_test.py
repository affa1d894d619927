"""Theorem II: the sign test of a line, solved for the intercept (§5) or for the slope (§7.2)."""

import math
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

import numpy as np

from geomconf.exact.columns import integers
from geomconf.exact.columns.column import Column
from geomconf.exact.columns.integers import Array
from geomconf.exact.columns.sample import Sample
from geomconf.exact.errors import InputError
from geomconf.exact.intervals import Interval, IntervalSet
from geomconf.geometry.direction import Direction, rational_slope
from geomconf.geometry.line import Line
from geomconf.geometry.point import Point
from geomconf.geometry.residuals import residuals
from geomconf.geometry.sweeps.pencil import Pencil


class Sides(NamedTuple):
    """How many points count as above a line, and as below it; and how many lie exactly on it."""

    above: int
    below: int
    on: int


@dataclass(frozen=True)
class SignTest:
    """A line passes when more than k points lie on each side of it.

    A point that rounding may have moved across the line counts on both sides. A point on the
    line, or just on that margin, counts only if the test is `closed`. Hemelrijk's test is open.
    """

    sample: Sample
    k: int
    resolution: Fraction = Fraction(0)
    x_resolution: Fraction = Fraction(0)
    closed: bool = False
    k_above: int | None = None  # for a quantile other than the median; k is then for those below
    lowest: Column | None = None  # the least that each y may be, in y's unit; y is the greatest

    @property
    def ranks(self) -> tuple[int, int]:
        """The fewest points that must lie below a line, and above it."""
        return self.k + 1, (self.k if self.k_above is None else self.k_above) + 1

    @cached_property
    def lowest_sample(self) -> Sample:
        """The points as they count for the side below a line."""
        return self.sample if self.lowest is None else Sample(self.sample.x, self.lowest)

    def _residuals(self, line: Line) -> tuple[Array, Array, Fraction]:
        """The least and the greatest that each residual may be, and their unit."""
        greatest, unit = residuals(self.sample, line)
        least = greatest if self.lowest is None else residuals(self.lowest_sample, line)[0]
        return least, greatest, unit

    def margin(self, slope: Fraction | None) -> Fraction:
        """How far rounding can have moved y − slope·x; for the vertical, x."""
        if slope is None:
            return self.x_resolution / 2
        return (self.resolution + abs(slope) * self.x_resolution) / 2

    def limits(self, slope: Fraction) -> tuple[Fraction, Fraction]:
        """The ends of the intercepts that pass with this slope. O(n)."""
        least, greatest, unit = self._residuals(Line(intercept=0, slope=slope))
        below, above = self.ranks
        (lo,) = integers.order_statistics(least, below - 1)
        (hi,) = integers.order_statistics(greatest, len(self.sample) - above)
        return lo * unit - self.margin(slope), hi * unit + self.margin(slope)

    def intercepts(self, direction: Direction) -> IntervalSet:
        """The intercepts that pass with this direction. O(n)."""
        slope = rational_slope(direction)
        if slope is None:
            raise InputError("A vertical line has no intercept. Give a finite slope.")
        return IntervalSet([Interval(*self.limits(slope), self.closed, self.closed)])

    def sides(self, line: Line) -> Sides:
        """k′ and k″ of §7.3. For a vertical line, above is to its right. O(n)."""
        least, greatest, unit = self._residuals(line)
        margin = self.margin(rational_slope(line.direction)) / unit
        # The greatest whole residual that still counts as below.
        last = math.floor(margin) if self.closed else math.ceil(margin) - 1
        above, below, on = greatest >= -last, least <= last, (least == 0) & (greatest == 0)
        return Sides(*(int(np.count_nonzero(each)) for each in (above, below, on)))

    def slopes_through(self, point: Point) -> IntervalSet:
        """The slopes of the lines through the point that pass. O(n log n)."""
        if not self.x_resolution:
            return self._slopes_through(point, Fraction(0))
        # The corner of a point's box of rounding that lies furthest out changes at slope 0.
        shift = self.x_resolution / 2
        falling, rising = (IntervalSet([Interval(*e)]) for e in ((-math.inf, 0), (0, math.inf)))
        falling = falling.intersection(self._slopes_through(point, -shift))
        return falling.union(rising.intersection(self._slopes_through(point, shift)))

    def _slopes_through(self, point: Point, shift: Fraction) -> IntervalSet:
        """Count the points above a lowered centre, and those below a raised one."""
        lift = self.resolution / 2
        lowered = Point(point.x + shift, point.y - lift)
        raised = Point(point.x - shift, point.y + lift)
        below, above = self.ranks
        enough_above = self._slopes_with(above, 1, Pencil(self.sample, [lowered]))
        enough_below = self._slopes_with(below, -1, Pencil(self.lowest_sample, [raised]))
        return enough_above.intersection(enough_below)

    def _slopes_with(self, fewest: int, side: int, pencil: Pencil) -> IntervalSet:
        """The slopes with at least so many points above the line (side 1), or below it (−1)."""
        if self.closed:
            count = pencil.count(pencil.where(0, side))
        else:
            count = len(self.sample) - pencil.count(pencil.where(0, -side))
        return pencil.slopes(count >= fewest)
