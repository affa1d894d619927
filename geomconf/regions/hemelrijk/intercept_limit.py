"""One end of the intercepts that pass a sign test, as a function of the slope."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction

from geomconf.exact.intervals import Interval
from geomconf.exact.rational import to_flint
from geomconf.exact.real import End
from geomconf.geometry.bands.envelope import Envelope
from geomconf.geometry.convex import ConvexSet
from geomconf.geometry.half_plane import HalfPlane
from geomconf.geometry.klevels import arrangement
from geomconf.geometry.klevels.arrangement import Slope
from geomconf.geometry.klevels.level import Level
from geomconf.geometry.klevels.slab import LevelPair, LevelUnits, slabs
from geomconf.geometry.klevels.span import Span
from geomconf.geometry.line import Line
from geomconf.geometry.line_sets import Turn, lines_between
from geomconf.geometry.plane_set import PlaneSet
from geomconf.geometry.point import Point
from geomconf.regions.hemelrijk.sign_test import SignTest


@dataclass(frozen=True)
class InterceptLimit:
    """A k-level of the points, moved outward by the test's margin. Slopes are rational.

    `side` is "lower" or "upper". `level` is that of the columns' whole numbers, and for the upper
    side, of those numbers negated.
    """

    test: SignTest
    side: str
    level: Level

    @property
    def _sign(self) -> int:
        return 1 if self.side == "lower" else -1

    @property
    def slope_unit(self) -> Fraction:
        """The slope that 1 stands for between the columns' whole numbers."""
        return self.test.sample.y.unit / self.test.sample.x.unit

    def scaled(self, slopes: Interval) -> tuple[Slope, Slope]:
        """The ends in multiples of `slope_unit`."""
        lo, hi = (e if isinstance(e, float) else e / self.slope_unit for e in rational_ends(slopes))
        return lo, hi

    def parts(self, slopes: Interval) -> Iterator[tuple[Interval, LevelUnits]]:
        """The parts on which the margin is linear in the slope, each with the level's units.

        The margin moves each point to a corner of its box of rounding. Which corner lies furthest
        out changes at slope 0.
        """
        shift = self.test.x_resolution / 2
        if shift and slopes.lo < 0 < slopes.hi:
            yield Interval(slopes.lo, 0, slopes.lo_closed, False), self._units(-shift)
            yield Interval(0, slopes.hi, True, slopes.hi_closed), self._units(shift)
        else:
            yield slopes, self._units(shift if slopes.hi > 0 else -shift)

    def _units(self, x_shift: Fraction) -> LevelUnits:
        sample, sign, lift = self.test.sample, self._sign, self.test.resolution / 2
        return LevelUnits(sign * sample.x.unit, sign * sample.y.unit, sign * x_shift, -sign * lift)

    def at(self, slope: Fraction) -> Fraction:
        """The intercept for one slope. O(n)."""
        least, greatest = self.test.limits(slope)
        return least if self.side == "lower" else greatest

    def envelope(self, slopes: Interval, opened: Sequence[Span] = ()) -> Envelope:
        """The outer edge, in the data's plane, of the limiting lines with these slopes.

        `opened` saves work: spans of the level that cover the slopes, which must be one of `parts`.
        """
        if (only := _only_slope(slopes)) is not None:
            return Envelope.of(self.side, [Line(intercept=self.at(only), slope=only)])
        lines: list[Line] = []
        start: End = -math.inf
        stop: End = math.inf
        for part, units in self.parts(slopes):
            for direction, value in arrangement.level_hull(self.level, *self.scaled(part), opened):
                run, rise = direction
                if run:
                    intercept = units.intercept(direction, value)
                    lines.append(Line(intercept=intercept, slope=units.slope(direction)))
                    continue
                # Ever steeper lines turn about one x, and leave no bound beyond it.
                pivot, _ = units.point(-value // rise, 0)
                start, stop = (pivot, stop) if self._sign * rise > 0 else (start, pivot)
        return Envelope.of(self.side, lines).within(start, stop)

    def path(self, slopes: Interval, tolerance: Fraction, step: Fraction) -> list[Point]:
        """Points (intercept, slope) of it, by rising slope. The slopes must be bounded.

        From each point to the next, either the limit is within `tolerance` of the straight path,
        or the slope grows by at most `step`.
        """
        if (only := _only_slope(slopes)) is not None:
            return [Point(self.at(only), only)]
        detail = tolerance / self.test.sample.y.unit, step / self.slope_unit
        path: list[Point] = []
        for part, units in self.parts(slopes):
            vertices = arrangement.trace(self.level, *self.scaled(part), *detail)
            # A second part begins where the first one ended.
            path[-1:] = [Point(units.intercept(at, z), units.slope(at)) for at, z in vertices]
        return path

    def turns(self, slopes: Interval, units: LevelUnits) -> Iterator[Turn]:
        """The points that its line turns about, over one of `parts`."""
        if (only := _only_slope(slopes)) is not None:
            return iter([Turn(to_flint(only), to_flint(0), to_flint(self.at(only)))])
        return units.turns(arrangement.steps(self.level, *self.scaled(slopes)))


def shape_between(lower: InterceptLimit, upper: InterceptLimit, slopes: Interval) -> PlaneSet:
    """The lines of `cells_between`, as one set."""
    shapes = []
    for (part, lower_units), (_, upper_units) in zip(
        lower.parts(slopes), upper.parts(slopes), strict=True
    ):
        below, above = lower.turns(part, lower_units), upper.turns(part, upper_units)
        shapes.append(lines_between(below, above, part, closed=lower.test.closed))
    return PlaneSet(shapes)


def cells_between(
    lower: InterceptLimit, upper: InterceptLimit, slopes: Interval
) -> Iterator[ConvexSet]:
    """The lines between two limits, as disjoint sets of (intercept, slope), by rising slope.

    The limits have the same units and margins, and the lower one is nowhere above the upper.
    """
    if (only := _only_slope(slopes)) is not None:
        sides = (-1, 0, -lower.at(only)), (1, 0, upper.at(only)), (0, -1, -only), (0, 1, only)
        yield ConvexSet(HalfPlane(*side) for side in sides)
        return
    for (part, lower_units), (_, upper_units) in zip(
        lower.parts(slopes), upper.parts(slopes), strict=True
    ):
        start, stop = lower.scaled(part)
        yield from slabs(
            LevelPair(lower_units, upper_units, lower.test.closed),
            arrangement.steps(lower.level, start, stop),
            arrangement.steps(upper.level, start, stop),
            arrangement.to_vector(stop),
            holds_start=part.lo_closed,
            holds_end=part.hi_closed,
        )


def rational_ends(slopes: Interval) -> tuple[Slope, Slope]:
    assert isinstance(slopes.lo, Fraction | float) and isinstance(slopes.hi, Fraction | float)
    return slopes.lo, slopes.hi


def _only_slope(slopes: Interval) -> Fraction | None:
    return slopes.lo if isinstance(slopes.lo, Fraction) and slopes.lo == slopes.hi else None
