"""The convex cells between two levels, in the plane of (intercept, slope)."""

import math
from collections.abc import Iterator
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple, TypeAlias

from geomconf.geometry.convex import ConvexSet
from geomconf.geometry.half_plane import HalfPlane
from geomconf.geometry.klevels.level import Step, Vector, cross, value_at
from geomconf.geometry.point import Point

# The steps below and above a cell, its two walls, and whether it holds each wall.
_Sides: TypeAlias = tuple[Step, Step, Vector, Vector, bool, bool]


class Placement:
    """A level's whole point (x, y) stands for (x·across + shift, y·up + lift)."""

    def __init__(self, across: Fraction, up: Fraction, shift: Fraction, lift: Fraction) -> None:
        self._map = across, up, shift, lift
        self._slope = (up / across).as_integer_ratio()
        self._abscissa = across.numerator * shift.denominator, shift.numerator * across.denominator
        # Intercepts are many, so each is made from whole numbers with one reduction.
        factors = up, lift, -shift * up / across
        common = math.lcm(*(factor.denominator for factor in factors))
        self._intercept = *(int(factor * common) for factor in factors), common

    def point(self, step: Step) -> tuple[Fraction, Fraction]:
        across, up, shift, lift = self._map
        return step[1] * across + shift, step[2] * up + lift

    def leans_left(self, step: Step) -> bool:
        """Whether the intercept falls as the slope rises: the point's x is positive."""
        return step[1] * self._abscissa[0] + self._abscissa[1] > 0

    def slope(self, direction: Vector) -> Fraction:
        return Fraction(direction[1] * self._slope[0], direction[0] * self._slope[1])

    def intercept(self, direction: Vector, value: int) -> Fraction:
        """That of the limiting line of a direction, where the level has this value."""
        (run, rise), (up, lift, shift, common) = direction, self._intercept
        return Fraction(up * value + lift * run + shift * rise, common * run)


class Frame(NamedTuple):
    """What the cells between two levels share. The levels belong to them if it is `closed`."""

    lower: Placement
    upper: Placement
    closed: bool

    def wall(self, under: Step, over: Step, direction: Vector) -> tuple[Point, ...]:
        """The corners at a direction, by rising intercept: one at a pinch, none at infinity."""
        if not direction[0]:
            return ()
        slope = self.lower.slope(direction)
        lo = self.lower.intercept(direction, value_at(under, direction))
        hi = self.upper.intercept(direction, value_at(over, direction))
        # The coordinates are Fractions already, which Point would check again.
        first = tuple.__new__(Point, (lo, slope))
        return (first,) if lo == hi else (first, tuple.__new__(Point, (hi, slope)))


class Slab(ConvexSet):
    """The lines that pass above one point and below another, with slopes between two walls.

    There can be a great many cells, and their cost is that of their objects. So a cell keeps whole
    numbers, and corners that it shares with its neighbours. All else is built on demand.
    """

    _frame: Frame
    _sides: _Sides
    _corners: tuple[Point, ...]  # none if it is unbounded

    def __init__(self, frame: Frame, sides: _Sides, corners: tuple[Point, ...]) -> None:
        object.__setattr__(self, "_frame", frame)
        object.__setattr__(self, "_sides", sides)
        object.__setattr__(self, "_corners", corners)

    @cached_property
    def _given(self) -> tuple[HalfPlane, ...]:  # type: ignore[override]
        (lower, upper, closed), (under, over, start, stop, *held) = self._frame, self._sides
        (a, b), (c, d) = lower.point(under), upper.point(over)
        walls = (
            HalfPlane(0, way, way * lower.slope(wall), closed=holds)
            for wall, way, holds in zip((start, stop), (-1, 1), held, strict=True)
            if wall[0]
        )
        return HalfPlane(-1, -a, -b, closed=closed), HalfPlane(1, c, d, closed=closed), *walls

    @property
    def is_bounded(self) -> bool:
        return bool(self._corners)

    @property
    def vertices(self) -> tuple[Point, ...]:
        return self._corners or super().vertices


def slabs(
    frame: Frame, below: Iterator[Step], above: Iterator[Step], end: Vector, held: tuple[bool, bool]
) -> Iterator[Slab]:
    """One cell from each step of either level to the next, by rising slope.

    Both levels start at one direction, and stop at `end`. `held` says which of those two belong
    to the set. The wall between two cells belongs to the second.
    """
    final: Step = (end, 0, 0)
    under, over = next(below), next(above)
    lower, upper = next(below, final), next(above, final)
    start, holds_start = under[0], held[0]
    first = frame.wall(under, over, start)
    while True:  # Each turn but the last takes a step of a level.
        is_last, order = lower is final and upper is final, cross(upper[0], lower[0])
        stop = (lower if order <= 0 else upper)[0]
        second = frame.wall(under, over, stop)
        # Between levels that follow one point there is only a segment, which is not open.
        has_room = frame.closed or len(first) > 1 or len(second) > 1
        if has_room or frame.lower.point(under) != frame.upper.point(over):
            sides = under, over, start, stop, holds_start, is_last and held[1]
            yield Slab(frame, sides, _ring(first, second, frame.lower.leans_left(under)))
        if is_last:
            return
        start, first, holds_start = stop, second, True
        if order <= 0:
            under, lower = lower, next(below, final)
        if order >= 0:
            over, upper = upper, next(above, final)


def _ring(
    first: tuple[Point, ...], second: tuple[Point, ...], leans_left: bool
) -> tuple[Point, ...]:
    """The corners of two walls, counter-clockwise from the least, which is on the lower level."""
    if not (first and second):
        return ()
    return second[:1] + first + second[:0:-1] if leans_left else first + second[::-1]
