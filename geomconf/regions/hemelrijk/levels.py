"""Theorem III: R as the set between two k-levels, in cells or as the band that its lines cover."""

import heapq
import math
from collections.abc import Iterator
from fractions import Fraction
from itertools import chain, groupby, pairwise

from geomconf.exact.intervals import Interval, IntervalSet
from geomconf.exact.real import End
from geomconf.exact.sample import Sample
from geomconf.geometry import arrangement
from geomconf.geometry.arrangement import Slope
from geomconf.geometry.band import Piece
from geomconf.geometry.convex import ConvexSet
from geomconf.geometry.envelope import Envelope
from geomconf.geometry.half_plane import HalfPlane
from geomconf.geometry.line import Line


class Levels:
    """The (k+1)-th smallest and largest of y − δx, as functions of δ, widened by h/2 each."""

    def __init__(self, sample: Sample, k: int, resolution: Fraction, typical: Fraction) -> None:
        self._x_unit, self._y_unit = sample.x.unit, sample.y.unit
        self._unit, self._margin = self._y_unit / self._x_unit, resolution / 2
        self._levels = arrangement.opposite_levels(
            sample.x.integers(), sample.y.integers(), k, typical / self._unit
        )

    def _inward(self, slopes: Interval) -> tuple[Slope, Slope]:
        """The ends in the columns' units."""
        lo, hi = (e / self._unit if isinstance(e, Fraction) else e for e in (slopes.lo, slopes.hi))
        assert isinstance(lo, Fraction | float) and isinstance(hi, Fraction | float)
        return lo, hi

    def _outward(self, slope: End) -> End:
        return slope if isinstance(slope, float) else slope * self._unit

    def unpinched(self, slopes: Interval) -> IntervalSet:
        """The slopes of an open interval at which some intercept is acceptable."""
        met = () if self._margin else arrangement.meetings(*self._levels, *self._inward(slopes))
        pinched = IntervalSet(Interval(self._outward(e.lo), self._outward(e.hi)) for e in met)
        return pinched.complement().intersection(IntervalSet([slopes]))

    def piece(self, slopes: Interval) -> Piece:
        """The points on lines of R with these slopes, at none of which R is pinched."""
        return Piece(self._envelope(1, slopes), self._envelope(-1, slopes))

    def _envelope(self, sign: int, slopes: Interval) -> Envelope:
        lines: list[Line] = []
        start: End = -math.inf
        stop: End = math.inf
        corners = arrangement.level_hull(self._levels[sign < 0], *self._inward(slopes))
        for slope, run, rise, value in corners:
            if run:
                intercept = sign * (value * self._y_unit / run - self._margin)
                lines.append(Line(intercept=intercept, slope=self._outward(slope)))
            elif sign * rise > 0:  # Ever steeper lines turn about one x, and leave no bound beyond.
                start = -value * self._x_unit / abs(rise)
            else:
                stop = value * self._x_unit / abs(rise)
        return Envelope.of("lower" if sign > 0 else "upper", lines).within(start, stop)

    def cells(self, slopes: Interval) -> Iterator[ConvexSet]:
        """One cell from each vertex of either level to the next. It holds its least slope."""
        lo, hi = self._inward(slopes)
        sides: dict[int, HalfPlane] = {}
        events = groupby(
            heapq.merge(self._sides(1, lo, hi), self._sides(-1, lo, hi), key=lambda e: e[0]),
            key=lambda event: event[0],
        )
        grouped = ((slope, list(group)) for slope, group in events)
        for (start, changes), (stop, _) in pairwise(chain(grouped, [(hi, [])])):
            sides.update((sign, side) for _, sign, side in changes)
            if sides[1].b != -sides[-1].b or sides[1].c != -sides[-1].c:
                walls = [
                    HalfPlane(0, way, way * self._unit * end, closed=closed)
                    for end, way, closed in ((start, -1, start != lo), (stop, 1, False))
                    if isinstance(end, Fraction)
                ]
                yield ConvexSet([*sides.values(), *walls])

    def _sides(self, sign: int, lo: Slope, hi: Slope) -> Iterator[tuple[Slope, int, HalfPlane]]:
        # The upper level holds the negated points, so one formula serves both.
        for slope, x, y in arrangement.walk(self._levels[sign < 0], lo, hi):
            limit = self._margin - y * self._y_unit
            yield slope, sign, HalfPlane(-sign, -x * self._x_unit, limit, closed=False)
