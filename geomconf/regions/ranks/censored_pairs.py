"""The pairs of a trend with non-detects (Akritas, Theil and Sen)."""

from fractions import Fraction
from functools import cached_property
from typing import NoReturn

import numpy as np

from geomconf.exact.columns.column import Column
from geomconf.exact.columns.integers import Array
from geomconf.exact.errors import InputError
from geomconf.geometry.selection.pair_slopes import PairSlopes, SlopeCount
from geomconf.geometry.selection.points import Points, WholeAxis
from geomconf.geometry.selection.roles import Roles
from geomconf.regions.ranks.nondetects import NonDetects
from geomconf.regions.ranks.ordered_pairs import OrderedPairs
from geomconf.regions.ranks.pairs import median_offset


class CensoredPairs(OrderedPairs):
    """Each pair has a least and a greatest slope, from the ends of its two points' ranges."""

    def __init__(self, nondetects: NonDetects, resolution: Fraction, seasons: Array | None) -> None:
        super().__init__(nondetects.sample, None, resolution, seasons)
        self._nondetects = nondetects

    @property
    def _has_ranges(self) -> bool:
        return True

    @cached_property
    def _range_ends(self) -> tuple[Points, Roles]:
        return self._ends_with(self._resolution)

    def _ends_with(self, resolution: Fraction) -> tuple[Points, Roles]:
        """Every top, and then the bottoms that differ from theirs. The other tops serve as both."""
        lowest, highest = self._nondetects.ranges(resolution)
        n, is_single = len(highest), lowest.integers() == highest.integers()
        spread = np.flatnonzero(~is_single)
        rows = np.concatenate((np.arange(n), spread))
        y = Column(np.concatenate((highest.integers(), lowest.integers(spread))), highest.unit)
        seasons = None if self.seasons is None else self.seasons[rows]
        points = Points(self._x.take(rows), WholeAxis.of(y), seasons)
        is_top = np.arange(len(rows)) < n
        return points, Roles(first=is_top, second=~is_top | is_single[rows])

    def median(self, m: int) -> Fraction:
        """That of all the least and the greatest slopes together, without the resolution."""
        points, roles = self._ends_with(Fraction(0)) if self._resolution else self._range_ends
        both = PairSlopes(points, roles._replace(both_ways=True))
        lo, hi = both.select(self.ties.pairs, self.ties.pairs + 1)
        return (lo + hi) / 2

    def intercept(self, slope: Fraction) -> Fraction:
        """The median of y − slope·x over both ends of every range."""
        ends = self._nondetects.both_ends()
        points = Points(self._x.with_copy(Fraction(0)), WholeAxis.of(ends.y))
        return median_offset(ends, points, slope)

    @property
    def ranked(self) -> int:
        _refuse_ranks()

    def cut(self, slope: Fraction) -> SlopeCount:
        _refuse_ranks()


def _refuse_ranks() -> NoReturn:
    raise InputError(
        "A pair with a non-detect has a range of slopes, so the pairs' slopes have no ranks. "
        "Use count or p_value."
    )
