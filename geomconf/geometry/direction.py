"""Directions on the projective line, and open arcs of them."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Any, TypeAlias

from geomconf.exact.arguments import (
    NumberLike,
)
from geomconf.exact.errors import InputError, quote
from geomconf.exact.intervals import Interval, IntervalSet
from geomconf.exact.rational import as_infinity
from geomconf.exact.real import End, Number, to_number
from geomconf.geometry import latex
from geomconf.geometry.foreign import SupportsSymbols
from geomconf.geometry.shape import Typeset

_RIGHT_ANGLE = r"\frac{\pi}{2}"


@dataclass(frozen=True, init=False)
class Direction(Typeset):
    """The direction of a line: its `slope`, or None for the vertical.

    Parameters
    ----------
    slope : number or None
        None or an infinity is the vertical.
    rows : tuple of int
        Two data rows whose points cause it, if any do. It plays no part in `==`.

    Examples
    --------
    >>> import geomconf as gc
    >>> gc.Direction(1).angle, gc.Direction(None).is_vertical
    (pi/4, True)
    """

    slope: Number | None
    rows: tuple[int, ...] = field(compare=False)

    def __init__(self, slope: NumberLike | None, *, rows: tuple[int, ...] = ()) -> None:
        vertical = slope is None or as_infinity(slope) is not None
        vars(self).update(slope=None if vertical else to_number(slope, "slope"), rows=rows)

    @property
    def is_vertical(self) -> bool:
        """Whether it has no slope."""
        return self.slope is None

    @property
    def angle(self) -> Any:
        """The angle in (−π/2, π/2], as a sympy expression."""
        import sympy

        from geomconf.exact.real.symbolic import to_sympy

        return sympy.pi / 2 if self.slope is None else sympy.atan(to_sympy(self.slope))

    def to_sympy(self) -> Any:
        """The same as `angle`."""
        return self.angle

    @classmethod
    def from_sympy(cls, angle: SupportsSymbols | NumberLike) -> Direction:
        """From an angle.

        Parameters
        ----------
        angle : sympy expression
            In radians, such as atan(1/3) or pi/2.

        Returns
        -------
        Direction
            The one whose slope is its tangent.
        """
        import sympy

        slope = sympy.tan(angle)
        return cls(None if slope is sympy.zoo else slope)

    def _formula(self, spell: latex.Spell) -> str:
        return _angle_formula(self.slope, spell)

    def __repr__(self) -> str:
        return f"Direction({self.slope})"


DirectionLike: TypeAlias = Direction | NumberLike | None


def to_direction(value: DirectionLike) -> Direction:
    """A Direction, from a slope; None or an infinity is the vertical."""
    return value if isinstance(value, Direction) else Direction(value)


class _Directions(Typeset):
    """A set of directions. `==` means the same set, whatever the two types."""

    @property
    def has_vertical(self) -> bool:
        raise NotImplementedError

    @cached_property
    def slopes(self) -> IntervalSet:
        raise NotImplementedError

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, _Directions):
            return NotImplemented
        return self.has_vertical == other.has_vertical and self.slopes == other.slopes

    def __hash__(self) -> int:
        return hash((self.slopes, self.has_vertical))


@dataclass(frozen=True, init=False, eq=False)
class Angle(_Directions):
    """The open arc of directions from `start` counter-clockwise to `end`.

    Equal ends leave out that one direction. `Angle()` is every direction, and its ends are None.

    Parameters
    ----------
    *ends : Direction or slope
        The start and the end, or neither. None is the vertical.

    Examples
    --------
    >>> import geomconf as gc
    >>> steep = gc.Angle(2, -1)
    >>> None in steep, 0 in steep
    (True, False)
    >>> print(steep.slopes)
    (-inf, -1) ∪ (2, inf)
    """

    start: Direction | None
    end: Direction | None

    def __init__(self, *ends: DirectionLike) -> None:
        if len(ends) not in (0, 2):
            raise InputError(f"An Angle has a start and an end, or neither, not {quote(ends)}.")
        start, end = map(to_direction, ends) if ends else (None, None)
        vars(self).update(start=start, end=end)

    @property
    def has_vertical(self) -> bool:
        """Whether the vertical is in it."""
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

    def __contains__(self, direction: DirectionLike) -> bool:
        slope = to_direction(direction).slope
        return self.has_vertical if slope is None else slope in self.slopes

    def to_sympy(self) -> Any:
        """An interval of angles, which passes π/2 if the arc holds the vertical."""
        import sympy

        if self.start is None or self.end is None:
            return sympy.Interval.Lopen(-sympy.pi / 2, sympy.pi / 2)
        start = -sympy.pi / 2 if self.start.is_vertical else self.start.angle
        end = self.end.angle + sympy.pi if self.has_vertical else self.end.angle
        return sympy.Interval.open(start, end)

    def _formula(self, spell: latex.Spell) -> str:
        return _arc_formula(self, spell)

    def __repr__(self) -> str:
        return "Angle()" if self.start is None else f"Angle({self.start}, {self.end})"


@dataclass(frozen=True, eq=False)
class DirectionSet(_Directions):
    """Disjoint Angles, which it gives when it is iterated or indexed.

    Attributes
    ----------
    angles : tuple of Angle
        In order of their starts. One that starts at the vertical comes first.

    Examples
    --------
    >>> import geomconf as gc
    >>> found = gc.direction_region(*gc.datasets.wheat()).directions
    >>> len(found), "0.03" in found, found.has_vertical
    (1, True, False)
    """

    angles: tuple[Angle, ...]

    def __iter__(self) -> Iterator[Angle]:
        return iter(self.angles)

    def __len__(self) -> int:
        return len(self.angles)

    def __getitem__(self, index: int) -> Angle:
        return self.angles[index]

    def __contains__(self, direction: DirectionLike) -> bool:
        return any(direction in angle for angle in self)

    @property
    def has_vertical(self) -> bool:
        """Whether the vertical is in it."""
        return any(angle.has_vertical for angle in self)

    @cached_property
    def slopes(self) -> IntervalSet:
        """The finite slopes of its directions."""
        return IntervalSet(piece for angle in self for piece in angle.slopes)

    def to_sympy(self) -> Any:
        """The union of its intervals of angles."""
        import sympy

        return sympy.Union(*(angle.to_sympy() for angle in self))

    def _formula(self, spell: latex.Spell) -> str:
        return latex.union(_arc_formula(angle, spell) for angle in self)


def _angle_formula(slope: Number | None, spell: latex.Spell) -> str:
    return _RIGHT_ANGLE if slope is None else rf"\arctan{latex.bracketed([spell(slope)])}"


def _arc_formula(arc: Angle, spell: latex.Spell) -> str:
    """The interval that `Angle.to_sympy` gives."""
    if arc.start is None or arc.end is None:
        return rf"\left(-{_RIGHT_ANGLE},\ {_RIGHT_ANGLE}\right]"
    start, end = (_angle_formula(each.slope, spell) for each in (arc.start, arc.end))
    if arc.start.is_vertical:
        start = f"-{start}"
    if arc.has_vertical:
        end += r" + \pi"
    return latex.bracketed([start, end])


def rational_slope(direction: Direction) -> Fraction | None:
    """The slope for exact work on whole columns, which needs it rational."""
    if direction.slope is None or isinstance(direction.slope, Fraction):
        return direction.slope
    raise InputError(f"The slope must be rational here, not {direction.slope}.")
