"""Theorem III: R as the set between two k-levels, in cells or as the band that its lines cover."""

import math
from collections.abc import Iterator
from fractions import Fraction
from itertools import chain
from typing import Any

from geomconf.exact.columns.sample import Sample
from geomconf.exact.intervals import Interval, IntervalSet
from geomconf.exact.real import End
from geomconf.geometry.band import Piece
from geomconf.geometry.convex import ConvexSet
from geomconf.geometry.envelope import Envelope
from geomconf.geometry.klevels import arrangement
from geomconf.geometry.klevels.arrangement import Slope
from geomconf.geometry.klevels.slab import Pivot, Slab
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

    def _outward(self, slope: Any) -> Any:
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
        below, above = (self._steps(sign, lo, hi) for sign in (1, -1))
        (start, under), (_, over) = next(below), next(above)
        (left, lower), (right, upper), first = next(below), next(above), True
        while True:
            stop, order = (left, 0) if left == right else (left, -1) if left < right else (right, 1)
            if under != over:
                yield Slab(under, over, start, stop, not first)
            if not order and stop == slopes.hi:
                return
            start, first = stop, False
            if order <= 0:
                under, (left, lower) = lower, next(below)
            if order >= 0:
                over, (right, upper) = upper, next(above)

    def _steps(self, sign: int, lo: Slope, hi: Slope) -> Iterator[tuple[Slope, Pivot]]:
        """Each slope from which the level turns about a new point; and last, the slope `hi`."""
        across, up, lift = sign * self._x_unit, sign * self._y_unit, -sign * self._margin
        for slope, x, y in chain(arrangement.walk(self._levels[sign < 0], lo, hi), [(hi, 0, 0)]):
            yield self._outward(slope), (x * across, y * up + lift if lift else y * up)
