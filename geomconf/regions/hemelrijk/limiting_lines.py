"""Theorem III: the lines of some slopes that pass the sign test, as cells or as their band."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property

from geomconf.exact.intervals import Interval, IntervalSet
from geomconf.exact.real import End
from geomconf.geometry.band import LinearBand, Piece
from geomconf.geometry.bands.envelope import Envelope
from geomconf.geometry.convex import ConvexSet
from geomconf.geometry.half_plane import HalfPlane
from geomconf.geometry.klevels import arrangement
from geomconf.geometry.klevels.arrangement import Slope
from geomconf.geometry.klevels.level import Level
from geomconf.geometry.klevels.slab import Frame, Placement, slabs
from geomconf.geometry.line import Line
from geomconf.geometry.point import Point
from geomconf.regions.hemelrijk.sign_test import SignTest


@dataclass(frozen=True)
class LimitingLines:
    """The least and the greatest intercept that pass `test`, as functions of the slope.

    They are two k-levels, moved apart by the test's margin. `typical` is any slope near those
    that will be asked about; it changes the time taken, never an answer. Slopes are rational.
    Below, `sign` is 1 for the lower level and −1 for the upper.
    """

    test: SignTest
    typical: Fraction = field(compare=False)

    @cached_property
    def _slope_unit(self) -> Fraction:
        """The slope that 1 stands for between the columns' integers."""
        return self.test.sample.y.unit / self.test.sample.x.unit

    @cached_property
    def _levels(self) -> dict[int, Level]:
        sample, shear = self.test.sample, self.typical / self._slope_unit
        both = arrangement.opposite_levels(
            sample.x.integers(), sample.y.integers(), self.test.k, shear
        )
        return dict(zip((1, -1), both, strict=True))

    def _inward(self, slopes: Interval) -> tuple[Slope, Slope]:
        """The ends in the columns' units."""
        lo, hi = (e if isinstance(e, float) else e / self._slope_unit for e in _ends(slopes))
        return lo, hi

    def _outward(self, slope: Slope) -> Slope:
        return slope if isinstance(slope, float) else slope * self._slope_unit

    def _parts(self, slopes: Interval) -> Iterator[tuple[Interval, Fraction]]:
        """The parts on which the margin is linear in the slope, each with its rate."""
        rate = self.test.x_resolution / 2
        if rate and slopes.lo < 0 < slopes.hi:
            yield Interval(slopes.lo, 0, slopes.lo_closed, False), -rate
            yield Interval(0, slopes.hi, True, slopes.hi_closed), rate
        else:
            yield slopes, rate if slopes.hi > 0 else -rate

    def _placement(self, sign: int, rate: Fraction) -> Placement:
        """The margin moves each point to a corner of its box of rounding."""
        sample, lift = self.test.sample, self.test.resolution / 2
        return Placement(sign * sample.x.unit, sign * sample.y.unit, sign * rate, -sign * lift)

    def unpinched(self, slopes: Interval) -> IntervalSet:
        """The slopes of an interval at which some intercept passes."""
        test, whole = self.test, IntervalSet([slopes])
        if test.closed or test.resolution:
            return whole
        met = arrangement.meetings(self._levels[1], self._levels[-1], *self._inward(slopes))
        ends = (map(self._outward, _ends(each)) for each in met)
        pinched = IntervalSet(Interval(lo, hi) for lo, hi in ends)
        if test.x_resolution:
            pinched = pinched.intersection(IntervalSet([Interval(0, 0)]))
        return pinched.complement().intersection(whole)

    def band(self, slopes: IntervalSet) -> LinearBand:
        """The points on the lines that pass. If the test is closed, so must `slopes` be."""
        parts = (part for each in slopes for part in self.unpinched(each))
        pieces = (Piece(self._envelope(1, part), self._envelope(-1, part)) for part in parts)
        return LinearBand(tuple(pieces), closed=self.test.closed)

    def _envelope(self, sign: int, slopes: Interval) -> Envelope:
        side, (lo, hi) = "lower" if sign > 0 else "upper", _ends(slopes)
        if isinstance(lo, Fraction) and lo == hi:
            return Envelope.of(side, [Line(intercept=self.test.limits(lo)[sign < 0], slope=lo)])
        lines: list[Line] = []
        start: End = -math.inf
        stop: End = math.inf
        for part, rate in self._parts(slopes):
            placed = self._placement(sign, rate)
            for direction, value in arrangement.level_hull(self._levels[sign], *self._inward(part)):
                run, rise = direction
                if run:
                    intercept = placed.intercept(direction, value)
                    lines.append(Line(intercept=intercept, slope=placed.slope(direction)))
                    continue
                # Ever steeper lines turn about one x, and leave no bound beyond it.
                pivot, _ = placed.point((direction, -value // rise, 0))
                start, stop = (pivot, stop) if sign * rise > 0 else (start, pivot)
        return Envelope.of(side, lines).within(start, stop)

    def cells(self, slopes: IntervalSet) -> Iterator[ConvexSet]:
        """The lines that pass, as disjoint sets of (intercept, slope), by rising slope.

        A cell runs from a vertex of either level to the next. The slope between two cells belongs
        to the second. If the test is closed, a cell may be a segment or a point.
        """
        for each in slopes:
            for part, rate in self._parts(each):
                yield from self._cells(part, rate)

    def _cells(self, slopes: Interval, rate: Fraction) -> Iterator[ConvexSet]:
        test, (lo, hi) = self.test, _ends(slopes)
        if isinstance(lo, Fraction) and lo == hi:
            least, most = test.limits(lo)
            sides = (-1, 0, -least), (1, 0, most), (0, -1, -lo), (0, 1, hi)
            return iter([ConvexSet(HalfPlane(*side) for side in sides)])
        start, stop = self._inward(slopes)
        lower, upper = self._placement(1, rate), self._placement(-1, rate)
        below, above = (arrangement.steps(self._levels[sign], start, stop) for sign in (1, -1))
        frame, held = Frame(lower, upper, test.closed), (slopes.lo_closed, slopes.hi_closed)
        return slabs(frame, below, above, arrangement.to_vector(stop), held)

    def outline(
        self, slopes: Interval, blur: Fraction, step: Fraction = Fraction(0)
    ) -> tuple[list[Point], list[Point]]:
        """Paths of (intercept, slope) along the lower and the upper limit, over bounded slopes.

        Their vertices are exact, and between them the limit's intercept is within `blur` of the
        path's, or the two vertices' slopes are within `step`. So the work follows the detail that
        a picture can show, not the number of cells.
        """
        return self._path(1, slopes, blur, step), self._path(-1, slopes, blur, step)

    def _path(self, sign: int, slopes: Interval, blur: Fraction, step: Fraction) -> list[Point]:
        (lo, hi), unit = _ends(slopes), self.test.sample.y.unit
        assert isinstance(lo, Fraction) and isinstance(hi, Fraction)
        if lo == hi:
            return [Point(self.test.limits(lo)[sign < 0], lo)]
        path: list[Point] = []
        for part, rate in self._parts(slopes):
            placed = self._placement(sign, rate)
            detail = blur / unit, step / self._slope_unit
            vertices = arrangement.trace(self._levels[sign], *self._inward(part), *detail)
            # A second part begins where the first one ended.
            path[-1:] = [Point(placed.intercept(at, z), placed.slope(at)) for at, z in vertices]
        return path


def _ends(slopes: Interval) -> tuple[Slope, Slope]:
    assert isinstance(slopes.lo, Fraction | float) and isinstance(slopes.hi, Fraction | float)
    return slopes.lo, slopes.hi
