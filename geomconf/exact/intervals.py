"""Intervals of the real line, and normalised unions of them."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Self, overload

import numpy as np

from geomconf.exact.dates import to_abscissa
from geomconf.exact.errors import InputError, quote, warn
from geomconf.exact.grid import round_digits
from geomconf.exact.printing import (
    Speller,
    bracketed,
    decimal_text,
    formatted_end,
    latex_number,
    telling_digits,
)
from geomconf.exact.rational import sign
from geomconf.exact.real import End, Number, near_fraction, to_end, to_float, to_number
from geomconf.exact.real.arrays import HandyFraction
from geomconf.exact.real.formats import with_precision

if TYPE_CHECKING:
    from geomconf.exact.arguments import AbscissaLike, NumberLike


class _Subset(ABC):
    """A set of numbers: its operators, and how it shows in `format`, NumPy, sympy and notebooks."""

    @abstractmethod
    def to_sympy(self) -> Any:
        """The same set in sympy, with exact ends."""

    @abstractmethod
    def _pieces(self) -> Iterable[Interval]: ...

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, _Subset):
            return NotImplemented
        return self._normal_form() == other._normal_form()

    def __hash__(self) -> int:
        return hash(self._normal_form())

    def _normal_form(self) -> tuple[tuple[End, End, bool, bool], ...]:
        pieces = (piece for piece in self._pieces() if not piece.is_empty)
        return tuple((piece.lo, piece.hi, piece.lo_closed, piece.hi_closed) for piece in pieces)

    def __or__(self, other: _Subset) -> IntervalSet:
        if not isinstance(other, _Subset):
            return NotImplemented
        return IntervalSet([*self._pieces(), *other._pieces()])

    def __invert__(self) -> IntervalSet:
        return IntervalSet(self._pieces()).complement()

    def __and__(self, other: _Subset) -> IntervalSet:
        return ~(~self | ~other) if isinstance(other, _Subset) else NotImplemented

    def __xor__(self, other: _Subset) -> IntervalSet:
        return (self - other) | (other - self) if isinstance(other, _Subset) else NotImplemented

    @overload
    def __sub__(self, other: _Subset) -> IntervalSet: ...
    @overload
    def __sub__(self, other: AbscissaLike) -> Self: ...
    def __sub__(self, other: _Subset | AbscissaLike) -> _Subset:
        """Without the numbers of another set; or shifted down by a number."""
        if isinstance(other, _Subset):
            return self & ~other
        return self + -to_abscissa(other, "A shift") if _is_scalar(other) else NotImplemented

    def __le__(self, other: _Subset) -> bool:
        return not self - other if isinstance(other, _Subset) else NotImplemented

    def __lt__(self, other: _Subset) -> bool:
        return self <= other and self != other if isinstance(other, _Subset) else NotImplemented

    @abstractmethod
    def _image(self, factor: Number, shift: Number) -> Self:
        """The set of factor·x + shift."""

    def __add__(self, shift: AbscissaLike) -> Self:
        if not _is_scalar(shift):
            return NotImplemented
        return self._image(Fraction(1), to_abscissa(shift, "A shift"))

    def __mul__(self, factor: NumberLike) -> Self:
        if not _is_scalar(factor):
            return NotImplemented
        return self._image(to_number(factor, "A factor"), Fraction(0))

    __radd__, __rmul__ = __add__, __mul__

    def __truediv__(self, divisor: NumberLike) -> Self:
        if not _is_scalar(divisor):
            return NotImplemented
        if not (number := to_number(divisor, "A divisor")):
            raise ZeroDivisionError("division of a set by zero")
        return self * (1 / number)

    def __neg__(self) -> Self:
        return self * -1

    def __rsub__(self, number: AbscissaLike) -> Self:
        return -self + number if _is_scalar(number) else NotImplemented

    def _sympy_(self) -> Any:
        return self.to_sympy()

    def _latex(self, printer: Any) -> Any:
        return printer._print(self.to_sympy())

    def _repr_latex_(self) -> str:
        pieces = map(_piece_latex, self._pieces())
        return "$" + (r" \cup ".join(pieces) or r"\emptyset") + "$"

    def __format__(self, spec: str) -> str:
        """Each end to nearest by a specification such as ".3f". A bare width pads the whole."""
        full = with_precision(spec)
        if full is None:
            return format(str(self), spec)
        texts = (
            bracketed(
                formatted_end(p.lo, full), formatted_end(p.hi, full), p.lo_closed, p.hi_closed
            )
            for p in self._pieces()
        )
        return " ∪ ".join(texts) or "empty"

    def _end_array(self, dtype: Any) -> np.ndarray[Any, Any]:
        """One row (lo, hi) for each piece: the nearest floats, or exact for dtype object."""
        ends = ends_of(self._pieces())
        given = ends if np.dtype(dtype).kind == "O" else list(map(to_float, ends))
        return np.array(given, dtype or np.float64).reshape(-1, 2)


def _is_scalar(value: object) -> bool:
    """Arithmetic with NumPy's arrays and numbers is NumPy's own, on the set's ends."""
    return not isinstance(value, np.number | Iterable) or isinstance(value, str)


def _piece_latex(piece: Interval) -> str:
    digits = telling_digits((piece.lo, piece.hi), 6)
    lo, hi = latex_number(piece.lo, digits), latex_number(piece.hi, digits)
    left, right = "[" if piece.lo_closed else "(", "]" if piece.hi_closed else ")"
    return rf"\left{left}{lo}, {hi}\right{right}"


def _handy(end: End) -> End:
    return HandyFraction(end) if isinstance(end, Fraction) else end


@dataclass(frozen=True, init=False, eq=False)
class Interval(_Subset):
    """The numbers from `lo` to `hi`. An end of ±math.inf is no end, and is never closed.

    `lo, hi = interval` gives the exact ends, which take format specifications and NumPy's
    functions even where they are Fractions. `np.asarray(interval)` gives the nearest floats.

    Parameters
    ----------
    lo, hi : number
        The ends. If they are out of order, the interval is empty.
    lo_closed, hi_closed : bool
        Whether each end belongs to it.

    Attributes
    ----------
    lo, hi : Fraction, Real or ±math.inf
        The ends.
    lo_closed, hi_closed : bool
        Whether each end belongs to it.

    Examples
    --------
    >>> import geomconf as gc
    >>> interval = gc.Interval("1/3", 2, hi_closed=False)
    >>> lo, hi = interval
    >>> f"{interval:.3f}", f"{hi - lo:.3f}", 2 in interval
    ('[0.333, 2.000)', '1.667', False)
    """

    lo: End
    hi: End
    lo_closed: bool
    hi_closed: bool

    def __init__(
        self, lo: NumberLike, hi: NumberLike, lo_closed: bool = True, hi_closed: bool = True
    ) -> None:
        lo, hi = to_end(lo, "lo"), to_end(hi, "hi")
        vars(self).update(
            lo=lo,
            hi=hi,
            lo_closed=bool(lo_closed) and not isinstance(lo, float),
            hi_closed=bool(hi_closed) and not isinstance(hi, float),
        )

    @classmethod
    def open(cls, lo: NumberLike, hi: NumberLike) -> Interval:
        """The interval without its ends.

        Parameters
        ----------
        lo, hi : number
            The ends.

        Returns
        -------
        Interval
            The numbers strictly between them.
        """
        return cls(lo, hi, False, False)

    @property
    def is_empty(self) -> bool:
        """Whether it holds no number."""
        return self.lo > self.hi if self.lo_closed and self.hi_closed else self.lo >= self.hi

    def __contains__(self, value: AbscissaLike) -> bool:
        at = to_abscissa(value)
        if not (self.lo <= at if self.lo_closed else self.lo < at):
            return False
        return at <= self.hi if self.hi_closed else at < self.hi

    def intersection(self, other: Interval) -> Interval:
        """The numbers in both.

        Parameters
        ----------
        other : Interval
            The other set.

        Returns
        -------
        Interval
            It may be empty.
        """
        lo, lo_open = max((self.lo, not self.lo_closed), (other.lo, not other.lo_closed))
        hi, hi_closed = min((self.hi, self.hi_closed), (other.hi, other.hi_closed))
        return Interval(lo, hi, not lo_open, hi_closed)

    def to_sympy(self) -> Any:
        """The same set in sympy, with exact ends."""
        import sympy

        from geomconf.exact.real.symbolic import to_sympy

        if self.is_empty:
            return sympy.EmptySet
        lo, hi = to_sympy(self.lo), to_sympy(self.hi)
        if self.lo == self.hi:
            return sympy.FiniteSet(lo)
        # The ends are known to be in order, which sympy would try to prove again.
        flags = sympy.sympify(not self.lo_closed), sympy.sympify(not self.hi_closed)
        return sympy.Basic.__new__(sympy.Interval, lo, hi, *flags)

    def _pieces(self) -> Iterable[Interval]:
        return (self,)

    def _image(self, factor: Number, shift: Number) -> Self:
        if self.is_empty:
            return self
        if not factor:
            return type(self)(shift, shift)

        def moved(end: End) -> End:
            return end * sign(factor) if isinstance(end, float) else end * factor + shift

        if factor < 0:
            return type(self)(moved(self.hi), moved(self.lo), self.hi_closed, self.lo_closed)
        return type(self)(moved(self.lo), moved(self.hi), self.lo_closed, self.hi_closed)

    def __iter__(self) -> Iterator[End]:
        return map(_handy, (self.lo, self.hi))

    def __len__(self) -> int:
        return 2

    def __getitem__(self, index: int) -> End:
        return tuple(self)[index]

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> np.ndarray[Any, Any]:
        return self._end_array(dtype).reshape(2)

    def __repr__(self) -> str:
        return bracketed(str(self.lo), str(self.hi), self.lo_closed, self.hi_closed)


@dataclass(frozen=True, init=False, eq=False)
class IntervalSet(_Subset):
    """A finite union of intervals, held sorted and disjoint, so `==` means the same set.

    (0, 1) and [1, 2) merge. (0, 1) and (1, 2) do not, because 1 is missing. It is a sequence of its
    pieces, and `np.asarray` gives a row of two floats for each.

    `|`, `&`, `-`, `^` and `<=` work as for Python's sets, and `~` is the complement. `+`, `-`, `*`
    and `/` with a number shift or scale it exactly. An Interval takes the same operators.

    Parameters
    ----------
    intervals : iterable of Interval
        In any order. They may overlap, or be empty.

    Attributes
    ----------
    intervals : tuple of Interval
        The pieces, from the left. None is empty.

    Examples
    --------
    >>> import geomconf as gc
    >>> values = gc.IntervalSet([gc.Interval(1, 3), gc.Interval.open("1/3", 2)])
    >>> print(values, values.lo, f"{values.complement():.2f}")
    (1/3, 3] 1/3 (-inf, 0.33] ∪ (3.00, inf)
    >>> print(values * 3 - gc.Interval(2, 4))
    (1, 2) ∪ (4, 9]
    """

    intervals: tuple[Interval, ...]

    def __init__(self, intervals: Iterable[Interval] = ()) -> None:
        merged: list[Interval] = []
        given = (each for each in intervals if not _checked(each).is_empty)
        for each in sorted(given, key=lambda each: (each.lo, not each.lo_closed)):
            last = merged[-1] if merged else None
            if last and (
                each.lo <= last.hi if each.lo_closed or last.hi_closed else each.lo < last.hi
            ):
                hi, closed = max((last.hi, last.hi_closed), (each.hi, each.hi_closed))
                merged[-1] = Interval(last.lo, hi, last.lo_closed, closed)
            else:
                merged.append(each)
        vars(self)["intervals"] = tuple(merged)

    @property
    def lo(self) -> End:
        """The lower end. It warns if the set has a gap, and raises InputError if it is empty."""
        return self._extent()[0]

    @property
    def hi(self) -> End:
        """The upper end. It warns if the set has a gap, and raises InputError if it is empty."""
        return self._extent()[1]

    def _extent(self) -> Interval:
        if not self:
            raise InputError(
                "The set is empty, so it has no ends. Test it first, as in `if found:`."
            )
        if len(self) > 1:
            warn(
                f"The set has {len(self)} pieces, and .lo and .hi leave out the gaps between them. "
                "Loop over the set for its pieces, or use .hull() to bridge the gaps."
            )
        return self.hull()[0]

    def _pieces(self) -> Iterable[Interval]:
        return self.intervals

    def _image(self, factor: Number, shift: Number) -> Self:
        return type(self)(piece * factor + shift for piece in self)

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> np.ndarray[Any, Any]:
        return self._end_array(dtype)

    def __iter__(self) -> Iterator[Interval]:
        return iter(self.intervals)

    def __len__(self) -> int:
        return len(self.intervals)

    def __getitem__(self, index: int) -> Interval:
        return self.intervals[index]

    def __contains__(self, value: AbscissaLike) -> bool:
        at = to_abscissa(value)
        return any(at in each for each in self)

    def union(self, other: IntervalSet) -> IntervalSet:
        """The numbers in either.

        Parameters
        ----------
        other : IntervalSet
            The other set.

        Returns
        -------
        IntervalSet
            Pieces that meet are merged.
        """
        return IntervalSet([*self, *other])

    def intersection(self, other: IntervalSet) -> IntervalSet:
        """The numbers in both.

        Parameters
        ----------
        other : IntervalSet
            The other set.

        Returns
        -------
        IntervalSet
            It may be empty.
        """
        return self.complement().union(other.complement()).complement()

    def complement(self) -> IntervalSet:
        """The real numbers that are not in it."""
        starts = [(-math.inf, False), *((each.hi, not each.hi_closed) for each in self)]
        stops = [*((each.lo, not each.lo_closed) for each in self), (math.inf, False)]
        return IntervalSet(
            Interval(lo, hi, lo_closed, hi_closed)
            for (lo, lo_closed), (hi, hi_closed) in zip(starts, stops, strict=True)
        )

    def hull(self) -> IntervalSet:
        """The least interval that holds it."""
        if not self:
            return self
        first, last = self[0], self[-1]
        return IntervalSet([Interval(first.lo, last.hi, first.lo_closed, last.hi_closed)])

    def issubset(self, other: IntervalSet) -> bool:
        """Whether all of it lies in another set.

        Parameters
        ----------
        other : IntervalSet
            The other set.

        Returns
        -------
        bool
            True for the empty set.
        """
        return self.intersection(other) == self

    def to_sympy(self) -> Any:
        """The same set in sympy, with exact ends."""
        import sympy

        pieces = [each.to_sympy() for each in self]
        if len(pieces) < 2:
            return pieces[0] if pieces else sympy.EmptySet
        return sympy.Union(*pieces, evaluate=False)

    def __str__(self) -> str:
        return " ∪ ".join(map(repr, self)) or "empty"

    def __repr__(self) -> str:
        return f"IntervalSet({self})"


class InnerSet(IntervalSet):
    """A set whose every point is claimed, so that it is rounded inward. So are its parts."""

    def __and__(self, other: _Subset) -> IntervalSet:
        part = super().__and__(other)
        return part if part is NotImplemented else InnerSet(part)


def _checked(piece: Any) -> Interval:
    if not isinstance(piece, Interval):
        raise InputError(
            f"An IntervalSet is made of Intervals, as in IntervalSet([Interval(0, 1)]), "
            f"not of {quote(piece)}."
        )
    return piece


def ends_of(*sets: Iterable[Interval]) -> list[End]:
    return [end for each in sets for piece in each for end in (piece.lo, piece.hi)]


def set_text(
    pieces: IntervalSet, digits: int, *, inward: bool = False, spell: Speller = decimal_text
) -> str:
    """The set with its ends rounded outward, or inward for a set that must stay a subset."""
    texts = []
    for piece in pieces:
        lo, hi = piece_texts(piece, digits, inward, spell)
        point = inward and piece.lo == piece.hi
        texts.append(
            f"the one point {lo}" if point else bracketed(lo, hi, piece.lo_closed, piece.hi_closed)
        )
    return " and ".join(texts) or "empty"


def piece_texts(piece: Interval, digits: int, inward: bool, spell: Speller) -> tuple[str, str]:
    if inward and piece.lo == piece.hi:
        return spell(piece.lo, digits, "nearest"), spell(piece.hi, digits, "nearest")
    shown = telling_digits((piece.lo, piece.hi), digits)
    while inward and shown < digits + 60 and _crosses(piece, shown):
        shown += 1
    down, up = ("up", "down") if inward else ("down", "up")
    return spell(piece.lo, shown, down), spell(piece.hi, shown, up)


def _crosses(piece: Interval, digits: int) -> bool:
    """Whether rounding inward would leave nothing of a piece that is more than a point."""
    if isinstance(piece.lo, float) or isinstance(piece.hi, float) or piece.lo == piece.hi:
        return False
    lo, hi = near_fraction(piece.lo, digits + 2), near_fraction(piece.hi, digits + 2)
    return round_digits(lo, digits, "up") >= round_digits(hi, digits, "down")
