"""The convex cells between two levels, in the plane of (intercept, slope).

Each level is a broken line in that plane. Cut the strip between the two at every slope where
either one bends. A cut is a *wall*, and the trapezoid from one wall to the next is a *slab*.
"""

import math
from collections.abc import Iterator
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple, TypeAlias

from flint import fmpq

from geomconf.exact.rational import to_flint
from geomconf.geometry.convex import ConvexSet
from geomconf.geometry.half_plane import HalfPlane
from geomconf.geometry.klevels.level import Step, Vector, merged_steps, value_at
from geomconf.geometry.line_sets import Turn
from geomconf.geometry.point import Point

# A wall's corners by rising intercept: two, or one where the levels meet, or none at infinity.
Corners: TypeAlias = tuple[Point, ...]


class LevelUnits:
    """What a level's whole point (x, y) stands for: (x·x_unit + x_shift, y·y_unit + y_shift)."""

    def __init__(
        self, x_unit: Fraction, y_unit: Fraction, x_shift: Fraction, y_shift: Fraction
    ) -> None:
        self._map = x_unit, y_unit, x_shift, y_shift
        # There are many cells, so what each one needs is prepared here as whole numbers.
        self._slope_unit = (y_unit / x_unit).as_integer_ratio()
        self._x_unit = x_unit.numerator * x_shift.denominator
        self._x_shift = x_shift.numerator * x_unit.denominator
        factors = y_unit, y_shift, -x_shift * y_unit / x_unit
        self._common = math.lcm(*(factor.denominator for factor in factors))
        self._factors = tuple(int(factor * self._common) for factor in factors)

    def point(self, x: int, y: int) -> tuple[Fraction, Fraction]:
        x_unit, y_unit, x_shift, y_shift = self._map
        return x * x_unit + x_shift, y * y_unit + y_shift

    def turns(self, steps: Iterator[Step]) -> Iterator[Turn]:
        """The steps in the data's units. flint's rationals are the faster for so many."""
        x_unit, y_unit, x_shift, y_shift = map(to_flint, self._map)
        slope_unit = y_unit / x_unit
        for (run, rise), x, y in steps:
            slope = fmpq(rise, run) * slope_unit if run else None
            yield Turn(slope, x * x_unit + x_shift, y * y_unit + y_shift)

    def is_positive(self, x: int) -> bool:
        """Whether x stands for a positive number."""
        return x * self._x_unit + self._x_shift > 0

    def slope(self, direction: Vector) -> Fraction:
        (run, rise), (numerator, denominator) = direction, self._slope_unit
        return Fraction(rise * numerator, run * denominator)

    def intercept(self, direction: Vector, value: int) -> Fraction:
        """That of the limiting line of a direction, where the level has this value."""
        (run, rise), (per_value, per_run, per_rise) = direction, self._factors
        return Fraction(per_value * value + per_run * run + per_rise * rise, self._common * run)


class LevelPair(NamedTuple):
    """What the slabs between two levels share. The levels belong to them if it is `closed`."""

    lower: LevelUnits
    upper: LevelUnits
    closed: bool

    def corners(self, under: Step, over: Step, direction: Vector) -> Corners:
        """Those of the wall at a direction, where the levels are on these two steps."""
        run, _ = direction
        if not run:
            return ()
        slope = self.lower.slope(direction)
        least = self.lower.intercept(direction, value_at(under, direction))
        greatest = self.upper.intercept(direction, value_at(over, direction))
        # The coordinates are Fractions already, which Point would check again.
        first = tuple.__new__(Point, (least, slope))
        if least == greatest:
            return (first,)
        return first, tuple.__new__(Point, (greatest, slope))


class _Sides(NamedTuple):
    """A slab's lines pass above the point of `under` and below that of `over`."""

    under: Step
    over: Step
    start: Vector
    stop: Vector
    holds_start: bool
    holds_stop: bool


class Slab(ConvexSet):
    """The lines that pass above one point and below another, with slopes between two walls.

    There can be a great many slabs, and their cost is that of their objects. So a slab keeps whole
    numbers, and corners that it shares with its neighbours. All else is built on demand.
    """

    _levels: LevelPair
    _sides: _Sides
    _corners: tuple[Point, ...]  # none if it is unbounded

    def __init__(self, levels: LevelPair, sides: _Sides, corners: tuple[Point, ...]) -> None:
        object.__setattr__(self, "_levels", levels)
        object.__setattr__(self, "_sides", sides)
        object.__setattr__(self, "_corners", corners)

    @cached_property
    def _given(self) -> tuple[HalfPlane, ...]:  # type: ignore[override]
        (lower, upper, closed), sides = self._levels, self._sides
        (low_x, low_y), (high_x, high_y) = _points(self._levels, sides)
        found = [
            HalfPlane(-1, -low_x, -low_y, closed=closed),
            HalfPlane(1, high_x, high_y, closed=closed),
        ]
        if _is_finite(sides.start):
            found.append(HalfPlane(0, -1, -lower.slope(sides.start), closed=sides.holds_start))
        if _is_finite(sides.stop):
            found.append(HalfPlane(0, 1, upper.slope(sides.stop), closed=sides.holds_stop))
        return tuple(found)

    @property
    def is_bounded(self) -> bool:
        return bool(self._corners)

    @property
    def vertices(self) -> tuple[Point, ...]:
        return self._corners or super().vertices


def slabs(
    levels: LevelPair,
    lower_steps: Iterator[Step],
    upper_steps: Iterator[Step],
    end: Vector,
    *,
    holds_start: bool,
    holds_end: bool,
) -> Iterator[Slab]:
    """One slab from each step of either level to the next, by rising slope.

    Both levels start at one direction, and stop at `end`. The flags say whether those two belong
    to the set. The wall between two slabs belongs to the second.
    """
    start_wall = None
    for start, stop, under, over in merged_steps(lower_steps, upper_steps, end):
        if start_wall is None:
            start_wall = levels.corners(under, over, start)
        stop_wall = levels.corners(under, over, stop)
        sides = _Sides(under, over, start, stop, holds_start, holds_end and stop is end)
        if levels.closed or _has_interior(levels, sides, start_wall, stop_wall):
            _, x, _ = under
            yield Slab(levels, sides, _ring(start_wall, stop_wall, levels.lower.is_positive(x)))
        start_wall, holds_start = stop_wall, True


def _is_finite(direction: Vector) -> bool:
    run, _ = direction
    return run != 0


def _points(levels: LevelPair, sides: _Sides) -> list[tuple[Fraction, Fraction]]:
    """The point that the lower level is on, and that of the upper level."""
    (_, low_x, low_y), (_, high_x, high_y) = sides.under, sides.over
    return [levels.lower.point(low_x, low_y), levels.upper.point(high_x, high_y)]


def _has_interior(levels: LevelPair, sides: _Sides, start: Corners, stop: Corners) -> bool:
    """False if both levels are on one point, so that no line passes strictly between them."""
    if len(start) == 2 or len(stop) == 2:
        return True
    low, high = _points(levels, sides)
    return low != high


def _ring(start: Corners, stop: Corners, lower_falls: bool) -> tuple[Point, ...]:
    """The corners of two walls, counter-clockwise from that with the least intercept.

    The intercept runs to the right and the slope upward, so the ring goes along the start wall and
    comes back along the stop wall. The least intercept is on the lower level: at the stop wall if
    that level's intercept falls as the slope rises.
    """
    if not (start and stop):
        return ()
    ring = (*start, *reversed(stop))
    if lower_falls:
        return (ring[-1], *ring[:-1])
    return ring
