"""Theorem III: the lines of some slopes that pass the sign test, as cells or as their band."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property

from geomconf.exact.columns.sample import Sample
from geomconf.exact.intervals import Interval, IntervalSet, ends_of
from geomconf.geometry.band import LinearBand, Piece
from geomconf.geometry.convex import ConvexSet
from geomconf.geometry.klevels import arrangement
from geomconf.geometry.plane_set import PlaneSet
from geomconf.geometry.point import Point
from geomconf.regions.hemelrijk.intercept_limit import (
    InterceptLimit,
    cells_between,
    rational_ends,
    shape_between,
)
from geomconf.regions.hemelrijk.sign_test import SignTest


@dataclass(frozen=True)
class LimitingLines:
    """The least and the greatest intercept that pass `test`, as functions of the slope.

    `typical` is any slope near those that will be asked about. It changes the time taken, never an
    answer. Slopes are rational.
    """

    test: SignTest
    typical: Fraction = field(compare=False)

    def _arrangement(self, sample: Sample) -> arrangement.Arrangement:
        x, y = sample.x, sample.y
        return arrangement.Arrangement(x.integers(), y.integers(), self.typical * x.unit / y.unit)

    @cached_property
    def _points(self) -> arrangement.Arrangement:
        return self._arrangement(self.test.sample)

    @cached_property
    def lower(self) -> InterceptLimit:
        test, (below, _) = self.test, self.test.ranks
        points = self._points if test.lowest is None else self._arrangement(test.lowest_sample)
        return InterceptLimit(test, "lower", points.smallest(below))

    @cached_property
    def upper(self) -> InterceptLimit:
        _, above = self.test.ranks
        return InterceptLimit(self.test, "upper", self._points.largest(above))

    def unpinched(self, slopes: Interval) -> IntervalSet:
        """The slopes of an interval at which some intercept passes."""
        return self._without(self._meetings(slopes), slopes)

    def _meetings(self, slopes: Interval) -> arrangement.Meetings:
        if self.test.closed or self.test.resolution:  # These leave room even where levels meet.
            return arrangement.Meetings([], [], [])
        return arrangement.meetings(self.lower.level, self.upper.level, *self.lower.scaled(slopes))

    def _without(self, met: arrangement.Meetings, slopes: Interval) -> IntervalSet:
        pinched = IntervalSet(map(self._unscaled, met.slopes))
        if self.test.x_resolution:
            pinched = pinched.intersection(IntervalSet([Interval(0, 0)]))
        return pinched.complement().intersection(IntervalSet([slopes]))

    def _unscaled(self, slopes: Interval) -> Interval:
        unit = self.lower.slope_unit
        lo, hi = (end if isinstance(end, float) else end * unit for end in rational_ends(slopes))
        return Interval(lo, hi)

    def band(self, slopes: IntervalSet) -> LinearBand:
        """The points on the lines that pass. If the test is closed, so must `slopes` be."""
        pieces = (piece for each in slopes for piece in self._pieces(each))
        return LinearBand(tuple(pieces), closed=self.test.closed)

    def _pieces(self, slopes: Interval) -> Iterator[Piece]:
        met, lower, upper = self._meetings(slopes), self.lower, self.upper
        if met.slopes or self.test.x_resolution:
            for part in self._without(met, slopes):
                yield Piece(lower.envelope(part), upper.envelope(part))
        else:  # The usual case. The hulls go on from the spans that the search for meetings left.
            yield Piece(
                lower.envelope(slopes, met.lower_spans), upper.envelope(slopes, met.upper_spans)
            )

    def intercepts(self, slopes: IntervalSet) -> IntervalSet:
        """`band(slopes).at(0)` of an open test. It needs no hull if no two x differ in sign.

        With every x ≥ 0, both limits fall as the slope rises. So over slopes with no pinch, the
        intercepts run from the lower limit at the steepest to the upper one at the flattest.
        """
        least, greatest = self.test.sample.x.range
        is_bounded = not any(isinstance(end, float) for end in ends_of(slopes))
        if least < 0 < greatest or not is_bounded:
            return self.band(slopes).at(0)
        pieces = []
        for part in (part for each in slopes for part in self.unpinched(each)):
            flattest, steepest = (Fraction(end) for end in rational_ends(part))
            lowest, highest = (steepest, flattest) if least >= 0 else (flattest, steepest)
            pieces.append(Interval(self.lower.at(lowest), self.upper.at(highest), False, False))
        return IntervalSet(pieces)

    def cells(self, slopes: IntervalSet) -> Iterator[ConvexSet]:
        """The lines that pass, as disjoint sets of (intercept, slope), by rising slope.

        A cell runs from a vertex of either level to the next. The slope between two cells belongs
        to the second. If the test is closed, a cell may be a segment or a point.
        """
        for each in slopes:
            yield from cells_between(self.lower, self.upper, each)

    def shape(self, slopes: IntervalSet) -> PlaneSet:
        """The lines that pass, as one set of (intercept, slope)."""
        return PlaneSet(shape_between(self.lower, self.upper, each) for each in slopes)

    def outline(
        self, slopes: Interval, tolerance: Fraction, step: Fraction = Fraction(0)
    ) -> tuple[list[Point], list[Point]]:
        """Paths of (intercept, slope) along the lower and the upper limit, over bounded slopes.

        They have only the detail that `InterceptLimit.path` describes. So the work follows what a
        picture can show, not the number of cells.
        """
        return self.lower.path(slopes, tolerance, step), self.upper.path(slopes, tolerance, step)
