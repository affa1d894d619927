"""The pairs of a comparison, ordered along each candidate line (Passing and Bablok)."""

import math
from fractions import Fraction
from functools import cached_property

import numpy as np

from geomconf.exact.columns.integers import Array
from geomconf.exact.columns.sample import Sample
from geomconf.exact.intervals import Interval, IntervalSet
from geomconf.geometry.selection.inversions import Inversions
from geomconf.geometry.selection.pair_slopes import AbsoluteSlopes, PairSlopes, SlopeCount
from geomconf.geometry.selection.points import Points, Slope
from geomconf.geometry.selection.roles import Roles
from geomconf.geometry.selection.steps import turning_point
from geomconf.regions.ranks.law.ties import Ties
from geomconf.regions.ranks.pairs import Pairs, middle_ranks


class UnorderedPairs(Pairs):
    """All n(n − 1)/2 pairs, by |Δy/Δx|. No slope given to it may be negative.

    A pair with Δx = 0 has the slope ∞, unless its points are equal: then it has none.
    """

    def __init__(self, sample: Sample, resolution: Fraction, x_resolution: Fraction) -> None:
        super().__init__(sample)
        self._h, self._g = resolution, x_resolution
        self.ties = Ties.none(len(sample))
        self._finite = AbsoluteSlopes(self.points)
        self._last_cut: SlopeCount | None = None

    def excluded(self, slope: Fraction) -> str | None:
        return "falling lines" if slope < 0 else None

    @cached_property
    def _y_ranks(self) -> Array:
        return self.points.ranks(Fraction(0))

    @cached_property
    def ranked(self) -> int:
        keys = self.points.x_ranks * len(self.points) + self._y_ranks
        repeats = np.unique(keys, return_counts=True)[1]
        return (len(keys) ** 2 - int(repeats @ repeats)) // 2

    @property
    def has_finite_median(self) -> bool:
        return middle_ranks(self.ranked)[1] <= self._finite.total

    def cut(self, slope: Fraction) -> SlopeCount:
        last = self._last_cut  # A summary asks for that of the slope 1 several times.
        if last is None or last.slope != slope:
            last = self._last_cut = self._finite.cut(slope)
        return last

    def select(self, rank: int) -> Slope:
        return self._finite.select(rank)[0] if rank <= self._finite.total else math.inf

    def _end_ranks(self, m: int) -> tuple[int, int]:
        """A pair of equal points counts on both sides of every slope."""
        return m + 1 - (self.ties.pairs - self.ranked), self.ties.pairs - m

    def limits_of(self, first: int, last: int) -> tuple[int, int]:
        return first - self._end_ranks(0)[0], self.ties.pairs - last

    def _select_together(self, *ranks: int) -> None:
        self._finite.select(*(rank for rank in ranks if 0 < rank <= self._finite.total))

    def median(self, m: int) -> Fraction:
        middle = middle_ranks(self.ranked)
        self._select_together(*middle, *(() if self._h or self._g else self._end_ranks(m)))
        return sum(self._finite.select(*middle), Fraction(0)) / 2

    def slopes(self, m: int) -> IntervalSet:
        if self._h or self._g:
            return self._rounded_slopes(self.ties.pairs - m - 1)
        first, last = self._end_ranks(m)
        self._select_together(first, last, *middle_ranks(self.ranked))
        return IntervalSet([Interval(self.select(first) if first > 0 else 0, self.select(last))])

    def order_along(self, slope: Fraction) -> Array:
        return self.points.ranks(-slope)

    def sides(self, slope: Fraction) -> tuple[int, int]:
        if self._h or self._g:
            return self._steeper(slope), self._flatter(slope)
        cut = self.cut(slope)
        return self.ranked - cut.at_most, cut.below

    @cached_property
    def _flattened(self) -> list[Points]:
        """The points and their mirror image in x, each followed by a copy moved by (g, −h)."""
        y = self._y.with_copy(-self._h)
        return [Points(x.with_copy(self._g), y) for x in (self._x, self._x.mirrored())]

    @cached_property
    def _steepened(self) -> list[Points]:
        """The points and their mirror image in y, each followed by a copy moved by (−g, h)."""
        x = self._x.with_copy(-self._g)
        return [Points(x, y.with_copy(self._h)) for y in (self._y, self._y.mirrored())]

    @cached_property
    def _roles(self) -> Roles:
        return Roles.original_to_copy(len(self.points))

    def _steeper(self, slope: Fraction) -> int:
        """|Δy| − h > δ(|Δx| + g): the copy of one point is above the other, in both images."""
        first, second = (points.ranks(slope) for points in self._flattened)
        return Inversions(first, -second, self._roles).count

    def _flatter(self, slope: Fraction) -> int:
        """|Δy| + h < δ(|Δx| − g): the copy of one point is below the other, in both images."""
        first, second = (points.ranks(slope) for points in self._steepened)
        return Inversions(-first, second, self._roles).count

    def _rounded_slopes(self, most: int) -> IntervalSet:
        """Those with at most `most` pairs on either side, in O(n log² n) expected time."""
        zero = Fraction(0)
        lo: Slope = zero
        hi: Slope = math.inf
        if self._steeper(zero) > most:
            _, lo = turning_point(lambda at: self._steeper(at) <= most, self._flattened, zero, hi)
        if self._flatter(max(points.steep for points in self._steepened)) > most:
            hi, _ = turning_point(lambda at: self._flatter(at) > most, self._steepened, zero, hi)
        return IntervalSet([Interval(lo, hi)])


def rising_and_falling(points: Points) -> tuple[int, int]:
    """How many pairs have a slope that is positive and finite, and how many a negative one."""
    slopes = PairSlopes(points)
    level = slopes.cut(Fraction(0))
    return slopes.total - level.at_most, level.below
