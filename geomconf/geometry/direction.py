"""Directions on the projective line, and arcs of them."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any, TypeAlias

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
    """A set of directions: some slopes, and perhaps the vertical. It has the operators of sets."""

    if TYPE_CHECKING:

        @property
        def has_vertical(self) -> bool: ...
        @cached_property
        def slopes(self) -> IntervalSet: ...

    def __contains__(self, direction: DirectionLike) -> bool:
        slope = to_direction(direction).slope
        return self.has_vertical if slope is None else slope in self.slopes

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, _Directions):
            return NotImplemented
        return self.has_vertical == other.has_vertical and self.slopes == other.slopes

    def __hash__(self) -> int:
        return hash((self.slopes, self.has_vertical))

    def __invert__(self) -> DirectionSet:
        return _direction_set(~self.slopes, not self.has_vertical)

    def __or__(self, other: _Directions) -> DirectionSet:
        if not isinstance(other, _Directions):
            return NotImplemented
        return _direction_set(self.slopes | other.slopes, self.has_vertical or other.has_vertical)

    def __and__(self, other: _Directions) -> DirectionSet:
        return ~(~self | ~other) if isinstance(other, _Directions) else NotImplemented

    def __sub__(self, other: _Directions) -> DirectionSet:
        return self & ~other if isinstance(other, _Directions) else NotImplemented

    def __xor__(self, other: _Directions) -> DirectionSet:
        return (self - other) | (other - self) if isinstance(other, _Directions) else NotImplemented

    def __le__(self, other: _Directions) -> bool:
        return not self - other if isinstance(other, _Directions) else NotImplemented

    def __lt__(self, other: _Directions) -> bool:
        return self <= other and self != other if isinstance(other, _Directions) else NotImplemented


@dataclass(frozen=True, init=False, eq=False)
class Angle(_Directions):
    """The arc of directions from `start` counter-clockwise to `end`. It is open by default.

    Equal ends leave out that one direction, or if both are closed, hold just that one. `Angle()` is
    every direction, and its ends are None. It takes the same operators as a DirectionSet.

    Parameters
    ----------
    *ends : Direction or slope
        The start and the end, or neither. None is the vertical.
    start_closed, end_closed : bool
        Whether each end belongs to it.

    Examples
    --------
    >>> import geomconf as gc
    >>> steep = gc.Angle(2, -1)
    >>> None in steep, 0 in steep
    (True, False)
    >>> print(steep.slopes)
    (-inf, -1) ∪ (2, inf)
    >>> gc.Angle(0, 1).width
    pi/4
    """

    start: Direction | None
    end: Direction | None
    start_closed: bool
    end_closed: bool

    def __init__(
        self, *ends: DirectionLike, start_closed: bool = False, end_closed: bool = False
    ) -> None:
        if len(ends) not in (0, 2):
            raise InputError(f"An Angle has a start and an end, or neither, not {quote(ends)}.")
        start, end = map(to_direction, ends) if ends else (None, None)
        closed = bool(start_closed), bool(end_closed)
        if not ends or (start == end and closed[0] != closed[1]):  # It goes all the way round.
            start, end, closed = None, None, (False, False)
        vars(self).update(start=start, end=end, start_closed=closed[0], end_closed=closed[1])

    @property
    def _is_one_direction(self) -> bool:
        return self.start_closed and self.start == self.end

    @property
    def _passes_vertical(self) -> bool:
        """Whether the vertical is in it, and is not one of its ends."""
        if self.start is None or self.end is None:
            return True
        first, last = self.start.slope, self.end.slope
        if first is None or last is None or self._is_one_direction:
            return False
        return first >= last

    @property
    def has_vertical(self) -> bool:
        """Whether the vertical is in it."""
        ends = (self.start, self.start_closed), (self.end, self.end_closed)
        return self._passes_vertical or (Direction(None), True) in ends

    @cached_property
    def slopes(self) -> IntervalSet:
        """The finite slopes of its directions."""
        if self._is_one_direction and self.has_vertical:
            return IntervalSet()
        first: End = -math.inf if not self.start or self.start.slope is None else self.start.slope
        last: End = math.inf if not self.end or self.end.slope is None else self.end.slope
        from_start = Interval(first, math.inf, lo_closed=self.start_closed)
        to_end = Interval(-math.inf, last, hi_closed=self.end_closed)
        return from_start | to_end if self._passes_vertical else from_start & to_end

    @property
    def width(self) -> Any:
        """The turn from its start to its end in radians, from 0 to π, as a sympy expression."""
        import sympy

        from geomconf.exact.real.symbolic import to_sympy

        if self.start is None or self.end is None or self.start == self.end:
            return sympy.S.Zero if self._is_one_direction else sympy.pi
        (a, b), (c, d) = _vector(self.start), _vector(self.end)
        # The cotangent of the turn does not depend on which way either vector points.
        cotangent = (a * c + b * d) / (a * d - b * c)
        if not cotangent:
            return sympy.pi / 2
        turn = sympy.atan(to_sympy(1 / cotangent))
        return turn if cotangent > 0 else turn + sympy.pi

    def to_sympy(self) -> Any:
        """An interval of angles, which passes π/2 if the arc passes the vertical."""
        import sympy

        if self.start is None or self.end is None:
            return sympy.Interval.Lopen(-sympy.pi / 2, sympy.pi / 2)
        if self._is_one_direction:
            return sympy.FiniteSet(self.start.angle)
        start = -sympy.pi / 2 if self.start.is_vertical else self.start.angle
        end = self.end.angle + sympy.pi if self._passes_vertical else self.end.angle
        return sympy.Interval(start, end, not self.start_closed, not self.end_closed)

    def _formula(self, spell: latex.Spell) -> str:
        """The interval that `to_sympy` gives."""
        if self.start is None or self.end is None:
            return rf"\left(-{_RIGHT_ANGLE},\ {_RIGHT_ANGLE}\right]"
        start, end = (_angle_formula(each.slope, spell) for each in (self.start, self.end))
        if self._is_one_direction:
            return rf"\left\{{{start}\right\}}"
        if self.start.is_vertical:
            start = f"-{start}"
        if self._passes_vertical:
            end += r" + \pi"
        left, right = "[" if self.start_closed else "(", "]" if self.end_closed else ")"
        return rf"\left{left}{start},\ {end}\right{right}"

    def __repr__(self) -> str:
        if self.start is None:
            return "Angle()"
        flags = (f"{name}=True" for name in ("start_closed", "end_closed") if getattr(self, name))
        return f"Angle({', '.join([repr(self.start), repr(self.end), *flags])})"


@dataclass(frozen=True, eq=False)
class DirectionSet(_Directions):
    """Disjoint Angles, which it gives when it is iterated or indexed.

    `|`, `&`, `-`, `^`, `<=` and `==` work as for Python's sets, and `~` is the complement.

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
        return latex.union(angle._formula(spell) for angle in self)  # noqa: SLF001


def _angle_formula(slope: Number | None, spell: latex.Spell) -> str:
    return _RIGHT_ANGLE if slope is None else rf"\arctan{latex.bracketed([spell(slope)])}"


def _vector(direction: Direction) -> tuple[Number, Number]:
    return (Fraction(0), Fraction(1)) if direction.slope is None else (Fraction(1), direction.slope)


def _direction_set(slopes: IntervalSet, has_vertical: bool) -> DirectionSet:
    """The fewest Angles that hold just these slopes, and perhaps the vertical."""
    if has_vertical and not ~slopes:
        return DirectionSet((Angle(),))
    angles = [Angle(p.lo, p.hi, start_closed=p.lo_closed, end_closed=p.hi_closed) for p in slopes]
    if has_vertical:
        # The vertical joins the angle that leads up to it and the one that leads on from it.
        before = after = Angle(None, None, start_closed=True, end_closed=True)
        if slopes and slopes[-1].hi == math.inf:
            before = angles.pop()
        if slopes and slopes[0].lo == -math.inf:
            after = angles.pop(0)
        closed = {"start_closed": before.start_closed, "end_closed": after.end_closed}
        place = 0 if before.start == Direction(None) else len(angles)
        angles.insert(place, Angle(before.start, after.end, **closed))
    return DirectionSet(tuple(angles))


def rational_slope(direction: Direction) -> Fraction | None:
    """The slope for exact work on whole columns, which needs it rational."""
    if direction.slope is None or isinstance(direction.slope, Fraction):
        return direction.slope
    raise InputError(f"The slope must be rational here, not {direction.slope}.")
