"""Directions on the projective line, and open arcs of them."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Any

from geomconf.exact.errors import InputError, quote
from geomconf.exact.intervals import Interval, IntervalSet
from geomconf.exact.rational import as_infinity
from geomconf.exact.real import End, Number, to_number


@dataclass(frozen=True, init=False)
class Direction:
    """The direction of a line: its `slope`, or None for the vertical.

    `rows` names two data rows whose points cause it, if any do. It plays no part in `==`.
    """

    slope: Number | None
    rows: tuple[int, ...] = field(compare=False)

    def __init__(self, slope: Any, *, rows: tuple[int, ...] = ()) -> None:
        vertical = slope is None or as_infinity(slope) is not None
        vars(self).update(slope=None if vertical else to_number(slope, "slope"), rows=rows)

    @property
    def is_vertical(self) -> bool:
        return self.slope is None

    @property
    def angle(self) -> Any:
        """The angle in (−π/2, π/2], as a sympy expression."""
        import sympy

        from geomconf.exact.real.symbolic import to_sympy

        return sympy.pi / 2 if self.slope is None else sympy.atan(to_sympy(self.slope))

    def to_sympy(self) -> Any:
        return self.angle

    @classmethod
    def from_sympy(cls, angle: Any) -> Direction:
        """From an angle such as atan(1/3) or pi/2."""
        import sympy

        slope = sympy.tan(angle)
        return cls(None if slope is sympy.zoo else slope)

    def __repr__(self) -> str:
        return f"Direction({self.slope})"


def to_direction(value: Any) -> Direction:
    """A Direction, from a slope; None or an infinity is the vertical."""
    return value if isinstance(value, Direction) else Direction(value)


@dataclass(frozen=True, init=False)
class Angle:
    """The open arc of directions from `start` counter-clockwise to `end`.

    Equal ends leave out that one direction. `Angle()` is every direction, and its ends are None.
    """

    start: Direction | None
    end: Direction | None

    def __init__(self, *ends: Any) -> None:
        if len(ends) not in (0, 2):
            raise InputError(f"An Angle has a start and an end, or neither, not {quote(ends)}.")
        start, end = map(to_direction, ends) if ends else (None, None)
        vars(self).update(start=start, end=end)

    @property
    def has_vertical(self) -> bool:
        if self.start is None or self.end is None:
            return True
        first, last = self.start.slope, self.end.slope
        return first is not None and last is not None and first >= last

    @cached_property
    def slopes(self) -> IntervalSet:
        """The finite slopes of its directions."""
        first: End = -math.inf if not self.start or self.start.slope is None else self.start.slope
        last: End = math.inf if not self.end or self.end.slope is None else self.end.slope
        if first < last:
            return IntervalSet([Interval.open(first, last)])
        return IntervalSet([Interval.open(first, math.inf), Interval.open(-math.inf, last)])

    def __contains__(self, direction: Any) -> bool:
        slope = to_direction(direction).slope
        return self.has_vertical if slope is None else slope in self.slopes

    def to_sympy(self) -> Any:
        """An interval of angles, which passes π/2 if the arc holds the vertical."""
        import sympy

        if self.start is None or self.end is None:
            return sympy.Interval.Lopen(-sympy.pi / 2, sympy.pi / 2)
        start = -sympy.pi / 2 if self.start.is_vertical else self.start.angle
        return sympy.Interval.open(start, self.end.angle + sympy.pi * int(self.has_vertical))

    def __repr__(self) -> str:
        return "Angle()" if self.start is None else f"Angle({self.start}, {self.end})"


@dataclass(frozen=True)
class DirectionSet:
    """Disjoint Angles, in order of their starts. One that starts at the vertical comes first."""

    angles: tuple[Angle, ...]

    def __iter__(self) -> Iterator[Angle]:
        return iter(self.angles)

    def __len__(self) -> int:
        return len(self.angles)

    def __getitem__(self, index: int) -> Angle:
        return self.angles[index]

    def __contains__(self, direction: Any) -> bool:
        return any(direction in angle for angle in self)

    @property
    def has_vertical(self) -> bool:
        return any(angle.has_vertical for angle in self)

    @cached_property
    def slopes(self) -> IntervalSet:
        return IntervalSet(piece for angle in self for piece in angle.slopes)

    def to_sympy(self) -> Any:
        import sympy

        return sympy.Union(*(angle.to_sympy() for angle in self))


def rational_slope(direction: Direction) -> Fraction | None:
    """The slope for exact work on whole columns, which needs it rational."""
    if direction.slope is None or isinstance(direction.slope, Fraction):
        return direction.slope
    raise InputError(f"The slope must be rational here, not {direction.slope}.")
