"""The pairs of a trend: in x's own order (Theil and Sen), or in an order that is given."""

import math
from fractions import Fraction
from functools import cached_property

import numpy as np

from geomconf.exact.columns import integers
from geomconf.exact.columns.column import Column
from geomconf.exact.columns.integers import Array
from geomconf.exact.columns.sample import Sample
from geomconf.exact.errors import InputError
from geomconf.exact.intervals import Interval, IntervalSet
from geomconf.geometry.selection.inversions import inversions_within
from geomconf.geometry.selection.pair_slopes import PairSlopes, SlopeCount
from geomconf.geometry.selection.points import Points, Slope, WholeAxis
from geomconf.geometry.selection.ranking import dense_ranks
from geomconf.geometry.selection.roles import Roles
from geomconf.geometry.selection.steps import RisingPairs, turning_point
from geomconf.regions.ranks.law.ties import Ties
from geomconf.regions.ranks.pairs import Pairs, middle_ranks


class OrderedPairs(Pairs):
    """The pairs i, j with order[i] < order[j].

    Where the order is x's own, or its reverse, the count rises and then falls with the slope, and
    each end of a set of slopes is one order statistic. Otherwise the count is searched.
    """

    def __init__(self, sample: Sample, order: Column | None, resolution: Fraction) -> None:
        super().__init__(sample)
        self._resolution, self._order, self.follows_x = resolution, self.points.x_ranks, True
        if order is not None:
            given = dense_ranks(integers.ranks(WholeAxis.of(order).values))
            self.follows_x = any(
                np.array_equal(self._order, e) for e in (given, given.max() - given)
            )
            self._order = self._order if self.follows_x else given
        self.ties = Ties.of(self._order)

    @cached_property
    def _all(self) -> PairSlopes:
        return PairSlopes(self.points)

    @cached_property
    def _lowered(self) -> Points:
        """The points, and then each one lowered by the resolution."""
        return Points(self._x.with_copy(Fraction(0)), self._y.with_copy(-self._resolution))

    @property
    def _to_copies(self) -> Roles:
        return Roles.original_to_copy(len(self._sample))

    @cached_property
    def _rounded(self) -> tuple[PairSlopes, PairSlopes]:
        """(Δy − h)/Δx, from a point to a lowered one; and (Δy + h)/Δx, the other way."""
        return PairSlopes(self._lowered, self._to_copies), PairSlopes(
            self._lowered, self._to_copies.swapped()
        )

    def _rising_and_falling(self, rounded: bool) -> list[RisingPairs]:
        order: Array = np.tile(self._order, 2) if rounded else self._order
        points, roles = (self._lowered, self._to_copies) if rounded else (self.points, None)
        return [RisingPairs(points, way * order, roles) for way in (1, -1)]

    def sides(self, slope: Fraction) -> tuple[int, int]:
        if self.follows_x and not self._resolution:
            cut = self._all.cut(slope)
            return self.ties.pairs - cut.at_most, cut.below
        rising, falling = self._rising_and_falling(bool(self._resolution))
        return rising.at(slope), falling.at(slope)

    def order_along(self, slope: Fraction) -> Array:
        return self._order

    def _search(self, m: int, rounded: bool) -> IntervalSet:
        most = self.ties.pairs - m - 1
        first, second = (e.slopes_with_at_most(most) for e in self._rising_and_falling(rounded))
        return first.intersection(second)

    def slopes(self, m: int) -> IntervalSet:
        total = self.ties.pairs
        if not self.follows_x:
            return self._search(m, bool(self._resolution))
        if self._resolution:
            lower, upper = self._rounded
            return IntervalSet([Interval(lower.select(m + 1)[0], upper.select(total - m)[0])])
        lo, hi, *_ = self._all.select(m + 1, total - m, *middle_ranks(total))
        return IntervalSet([Interval(lo, hi)])

    def median(self, m: int) -> Fraction | None:
        total = self.ties.pairs
        if self.follows_x:
            shared = () if self._resolution else (m + 1, total - m)
            lo, hi, *_ = self._all.select(*middle_ranks(total), *shared)
            return (lo + hi) / 2
        balanced = self._search((total - 1) // 2, rounded=False)
        ends = (balanced[0].lo, balanced[-1].hi) if balanced else (None, None)
        if isinstance(ends[0], Fraction) and isinstance(ends[1], Fraction):
            return (ends[0] + ends[1]) / 2
        return None

    @cached_property
    def _left_out(self) -> int:
        """The pairs that have a slope, but are tied in the order."""
        x = self.points.x_ranks
        return 0 if self.follows_x else inversions_within(self._order, x, -x)

    @property
    def ranked(self) -> int:
        return self._all.total - self._left_out

    def cut(self, slope: Fraction) -> SlopeCount:
        cut = self._all.cut(slope)
        if not self._left_out:
            return cut
        x, z = self.points.x_ranks, self.points.ranks(slope)
        below, above = (inversions_within(self._order, x, way * z) for way in (1, -1))
        return SlopeCount(slope, cut.below - below, cut.at_most - (self._left_out - above))

    def limits_of(self, first: int, last: int) -> tuple[int, int]:
        if not self.follows_x:
            raise InputError(
                "With an order that differs from x's, the ends of the slopes are not pairs' "
                "slopes of fixed ranks, so ranks have no coverage. Use p_value."
            )
        return first - 1, self.ties.pairs - last

    def select(self, rank: int) -> Slope:
        if not self._left_out:
            return self._all.select(rank)[0]
        return turning_point(
            lambda slope: self.cut(slope).at_most >= rank, [self.points], -math.inf, math.inf
        )[1]
