"""The lines that pass the sign test in both halves: a polygon between four k-levels.

For each slope, a half allows the intercepts from its lower level to its upper one. As the slope
rises, every level of the right half falls relative to every level of the left half. So each pair
meets once, and the polygon has these four stretches of edge, by rising slope:

    least intercept      the right half's lower level, then the left half's
    greatest intercept   the left half's upper level, then the right half's
"""

import math
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from geomconf.exact.intervals import Interval, IntervalSet
from geomconf.geometry.band import LinearBand, Piece
from geomconf.geometry.bands.envelope import Envelope
from geomconf.geometry.line import Line
from geomconf.geometry.plane_set import PlaneSet
from geomconf.geometry.point import Point
from geomconf.regions.hemelrijk.intercept_limit import InterceptLimit, shape_between
from geomconf.regions.hemelrijk.limiting_lines import LimitingLines
from geomconf.regions.hemelrijk.sign_test import SignTest
from geomconf.regions.quantile.meeting import RankedPoints, meeting


class SlopeStretch(NamedTuple):
    """Slopes over which the polygon lies between the same two levels."""

    slopes: Interval
    lower: InterceptLimit
    upper: InterceptLimit


@dataclass(frozen=True)
class BothHalves:
    """The lines that pass two closed tests. The halves' columns have the same units."""

    left: SignTest
    right: SignTest

    def _meeting(self, left_rank: int, right_rank: int, lift: Fraction = Fraction(0)) -> Line:
        left, right = self.left.sample, self.right.sample
        return meeting(RankedPoints(left, left_rank), RankedPoints(right, right_rank), lift)

    def _slope(self, left_rank: int, right_rank: int, lift: Fraction = Fraction(0)) -> Fraction:
        slope = self._meeting(left_rank, right_rank, lift).slope
        assert isinstance(slope, Fraction)
        return slope

    def estimate(self, quantile: Fraction) -> Line:
        """Where the halves' levels of rank ⌈qn⌉ meet."""
        left, right = (math.ceil(quantile * len(half.sample)) for half in (self.left, self.right))
        return self._meeting(left, right)

    @cached_property
    def slope_range(self) -> tuple[Fraction, Fraction]:
        """From where the right half's intercepts first reach the left's, to where they part."""
        (left_a, left_b), (right_a, right_b) = _level_ranks(self.left), _level_ranks(self.right)
        step = self.left.resolution
        return self._slope(left_b, right_a, step), self._slope(left_a, right_b, -step)

    @cached_property
    def stretches(self) -> list[SlopeStretch]:
        """Up to three, by rising slope. Each holds both its ends."""
        (left_a, left_b), (right_a, right_b) = _level_ranks(self.left), _level_ranks(self.right)
        lower_turn, upper_turn = self._slope(left_a, right_a), self._slope(left_b, right_b)
        stops = sorted({*self.slope_range, lower_turn, upper_turn})
        left, right = LimitingLines(self.left, lower_turn), LimitingLines(self.right, lower_turn)
        return [
            SlopeStretch(
                Interval(lo, hi),
                right.lower if lo < lower_turn else left.lower,
                left.upper if lo < upper_turn else right.upper,
            )
            for lo, hi in list(pairwise(stops)) or [self.slope_range]
        ]

    def band(self) -> LinearBand:
        lowest: list[Line] = []
        highest: list[Line] = []
        for slopes, lower, upper in self.stretches:
            lowest += lower.envelope(slopes).lines
            highest += upper.envelope(slopes).lines
        piece = Piece(Envelope.of("lower", lowest), Envelope.of("upper", highest))
        return LinearBand((piece,), closed=True)

    def shape(self) -> PlaneSet:
        return PlaneSet(
            shape_between(lower, upper, slopes) for slopes, lower, upper in self.stretches
        )

    def outline(self) -> list[Point]:
        """The polygon's corners (intercept, slope), counter-clockwise. Some may repeat."""
        least: list[Point] = []
        greatest: list[Point] = []
        for slopes, lower, upper in self.stretches:
            least += lower.path(slopes, Fraction(0), Fraction(0))
            greatest += upper.path(slopes, Fraction(0), Fraction(0))
        return [*greatest, *reversed(least)]

    def slopes_through(self, point: Point) -> IntervalSet:
        return self.left.slopes_through(point).intersection(self.right.slopes_through(point))


def _level_ranks(half: SignTest) -> tuple[int, int]:
    """The ranks of its lower and its upper level, both counted from below."""
    below, above = half.ranks
    return below, len(half.sample) + 1 - above
