"""What a rank region asks of its pairs, whichever way they are ordered."""

from abc import ABC, abstractmethod
from fractions import Fraction

import numpy as np

from geomconf.exact.columns import integers
from geomconf.exact.columns.integers import Array
from geomconf.exact.columns.sample import Sample
from geomconf.exact.intervals import IntervalSet
from geomconf.geometry.selection.pair_slopes import SlopeCount
from geomconf.geometry.selection.points import Points, Slope, WholeAxis
from geomconf.geometry.selection.ranking import dense_ranks, order_of, ranks_within
from geomconf.regions.ranks.law.ties import Ties


class Pairs(ABC):
    """The N pairs that the order does not tie. Each part is computed when first asked for."""

    ties: Ties

    def __init__(self, sample: Sample) -> None:
        self._sample, self._x, self._y = sample, WholeAxis.of(sample.x), WholeAxis.of(sample.y)
        self.points = Points(self._x, self._y)

    def excluded(self, slope: Fraction) -> str | None:
        """Words for the kind of lines that has this slope, if the method allows none of them."""
        return None

    @abstractmethod
    def sides(self, slope: Fraction) -> tuple[int, int]:
        """How many pairs are steeper than the slope, and how many flatter, beyond all rounding."""

    @abstractmethod
    def order_along(self, slope: Fraction) -> Array:
        """The dense ranks of the points along a line of this slope."""

    def count(self, slope: Fraction) -> int:
        """The lesser side, with the pairs that are on neither side counted on both."""
        return self.ties.pairs - max(self.sides(slope))

    @abstractmethod
    def slopes(self, m: int) -> IntervalSet:
        """Those with a count above m."""

    @abstractmethod
    def median(self, m: int) -> Fraction | None:
        """The estimate of the slope. `slopes(m)` is found with it where that costs little more."""

    @property
    @abstractmethod
    def ranked(self) -> int:
        """How many pairs have a slope."""

    @abstractmethod
    def select(self, rank: int) -> Slope:
        """The rank-th smallest of their slopes, from 1."""

    @abstractmethod
    def cut(self, slope: Fraction) -> SlopeCount:
        """Where a slope stands among them."""

    @abstractmethod
    def limits_of(self, first: int, last: int) -> tuple[int, int]:
        """The m for each end with which the slopes would run between these two ranks."""

    def intercept(self, slope: Fraction) -> Fraction:
        """The median of y − slope·x."""
        return median_offset(self._sample, self.points, slope)


def median_offset(sample: Sample, points: Points, slope: Fraction) -> Fraction:
    """The median of y − slope·x. `points` are the sample's."""
    first, last = middle_ranks(len(sample))
    middle = points.standing_at(slope, first - 1, last - 1)
    x, y = (sum(each.integers(middle).tolist()) * each.unit for each in (sample.x, sample.y))
    return Fraction(y - slope * x, len(middle))


def doubled_medians(values: Array, seasons: Array) -> Array:
    """Twice the median of each season's whole numbers, which is whole too."""
    ordered = values[order_of(ranks_within(seasons, dense_ranks(integers.ranks(values))))]
    counts = np.bincount(seasons)
    starts = counts.cumsum() - counts
    lower, upper = ordered[starts + (counts - 1) // 2], ordered[starts + counts // 2]
    return integers.combine(0, (1, lower), (1, upper))


def middle_ranks(count: int) -> tuple[int, int]:
    """The two ranks, from 1, whose mean is the median; the same one twice for an odd count."""
    return (count + 1) // 2, count // 2 + 1
