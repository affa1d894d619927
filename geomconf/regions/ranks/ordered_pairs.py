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
from geomconf.geometry.selection.ranking import dense_ranks, ranks_within, stable_order
from geomconf.geometry.selection.roles import Roles
from geomconf.geometry.selection.steps import RisingPairs, turning_point
from geomconf.regions.ranks.law.ties import Ties
from geomconf.regions.ranks.pairs import Pairs, middle_ranks


class OrderedPairs(Pairs):
    """The pairs i, j of one season with order[i] < order[j]. Seasons are numbered from 0.

    Where the order is x's own, or its reverse, the count rises and then falls with the slope, and
    each end of a set of slopes is one order statistic. Otherwise the count is searched.
    """

    def __init__(
        self,
        sample: Sample,
        order: Column | None,
        resolution: Fraction,
        seasons: Array | None = None,
    ) -> None:
        super().__init__(sample)
        self._resolution, self.seasons = resolution, seasons
        self._paired = self.points if seasons is None else Points(self._x, self._y, seasons)
        self._given = order
        self._order = self._paired.x_ranks  # by season first
        self.follows_x = order is None or any(
            np.array_equal(self._order, self._by_season(way * self.order_ranks)) for way in (1, -1)
        )
        if not self.follows_x:
            self._order = self._by_season(self.order_ranks)
        self.ties = Ties.of(self._order, seasons)

    @cached_property
    def order_ranks(self) -> Array:
        """The dense ranks of the order that was given, or else of x, across all seasons."""
        if self._given is None:
            return self.points.x_ranks
        return dense_ranks(integers.ranks(WholeAxis.of(self._given).values))

    def order_along(self, slope: Fraction) -> Array:
        return self.order_ranks

    def _by_season(self, ranks: Array) -> Array:
        return dense_ranks(ranks) if self.seasons is None else ranks_within(self.seasons, ranks)

    @cached_property
    def _all(self) -> PairSlopes:
        if self.seasons is None:
            return PairSlopes(self.points)
        rows = stable_order(self.seasons)  # With a season's rows together, its work stays in cache.
        return PairSlopes(Points(self._x.take(rows), self._y.take(rows), self.seasons[rows]))

    @property
    def _has_ranges(self) -> bool:
        """Whether a y stands for a range of values, and so a pair for a range of slopes."""
        return bool(self._resolution)

    @cached_property
    def _range_ends(self) -> tuple[Points, Roles]:
        """The ends of those ranges, and the roles that pair a top with a later point's bottom."""
        seasons = None if self.seasons is None else np.tile(self.seasons, 2)
        x, y = self._x.with_copy(Fraction(0)), self._y.with_copy(-self._resolution)
        return Points(x, y, seasons), Roles.original_to_copy(len(self._sample))

    @cached_property
    def _least(self) -> PairSlopes:
        """The least slope that each pair may have, such as (Δy − h)/Δx."""
        return PairSlopes(*self._range_ends)

    @cached_property
    def _greatest(self) -> PairSlopes:
        points, roles = self._range_ends
        return PairSlopes(points, roles.swapped())

    def sides(self, slope: Fraction) -> tuple[int, int]:
        if not self.follows_x:
            rising, falling = self._rising_and_falling(self._has_ranges).at(slope)
            return rising, falling
        if self._has_ranges:
            return self.ties.pairs - self._least.cut(slope).at_most, self._greatest.cut(slope).below
        cut = self._all.cut(slope)
        return self.ties.pairs - cut.at_most, cut.below

    def slopes(self, m: int) -> IntervalSet:
        first, last = m + 1, self.ties.pairs - m
        if not self.follows_x:
            return self._search(m, self._has_ranges)
        if self._has_ranges:
            (lo,), (hi,) = self._least.select(first), self._greatest.select(last)
        else:
            lo, hi, *_ = self._all.select(first, last, *middle_ranks(self.ties.pairs))
        return IntervalSet([Interval(lo, hi)])

    def median(self, m: int) -> Fraction | None:
        total = self.ties.pairs
        if self.follows_x:
            shared = () if self._has_ranges else (m + 1, total - m)
            lo, hi, *_ = self._all.select(*middle_ranks(total), *shared)
            return (lo + hi) / 2
        balanced = self._search((total - 1) // 2, with_ranges=False)
        ends = (balanced[0].lo, balanced[-1].hi) if balanced else (None, None)
        if isinstance(ends[0], Fraction) and isinstance(ends[1], Fraction):
            return (ends[0] + ends[1]) / 2
        return None

    def _rising_and_falling(self, with_ranges: bool) -> RisingPairs:
        keys = [self.order_ranks, -self.order_ranks]
        if self.seasons is not None:
            # A later season gets lesser keys, and has greater ranks. So it never seems to rise.
            keys = [ranks_within(self.seasons.max() - self.seasons, key) for key in keys]
        if not with_ranges:
            return RisingPairs(self._paired, keys)
        points, roles = self._range_ends
        return RisingPairs(points, [np.tile(key, 2) for key in keys], roles)

    def _search(self, m: int, with_ranges: bool) -> IntervalSet:
        most = self.ties.pairs - m - 1
        return self._rising_and_falling(with_ranges).slopes_with_at_most(most)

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
            lambda slope: self.cut(slope).at_most >= rank, [self._paired], -math.inf, math.inf
        )[1]
