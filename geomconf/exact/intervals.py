"""Intervals of the real line, and normalised unions of them."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from geomconf.exact.dates import to_abscissa
from geomconf.exact.grid import round_digits
from geomconf.exact.printing import Speller, bracketed, decimal_text, telling_digits
from geomconf.exact.real import End, near_fraction, to_end


@dataclass(frozen=True, init=False)
class Interval:
    """The numbers from `lo` to `hi`. An end of ±math.inf is no end, and is never closed."""

    lo: End
    hi: End
    lo_closed: bool
    hi_closed: bool

    def __init__(self, lo: Any, hi: Any, lo_closed: bool = True, hi_closed: bool = True) -> None:
        lo, hi = to_end(lo, "lo"), to_end(hi, "hi")
        vars(self).update(
            lo=lo,
            hi=hi,
            lo_closed=bool(lo_closed) and not isinstance(lo, float),
            hi_closed=bool(hi_closed) and not isinstance(hi, float),
        )

    @classmethod
    def open(cls, lo: Any, hi: Any) -> Interval:
        return cls(lo, hi, False, False)

    @property
    def is_empty(self) -> bool:
        return self.lo > self.hi if self.lo_closed and self.hi_closed else self.lo >= self.hi

    def __contains__(self, value: Any) -> bool:
        at = to_abscissa(value)
        if not (self.lo <= at if self.lo_closed else self.lo < at):
            return False
        return at <= self.hi if self.hi_closed else at < self.hi

    def intersection(self, other: Interval) -> Interval:
        lo, lo_open = max((self.lo, not self.lo_closed), (other.lo, not other.lo_closed))
        hi, hi_closed = min((self.hi, self.hi_closed), (other.hi, other.hi_closed))
        return Interval(lo, hi, not lo_open, hi_closed)

    def to_sympy(self) -> Any:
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

    def __repr__(self) -> str:
        return bracketed(str(self.lo), str(self.hi), self.lo_closed, self.hi_closed)


@dataclass(frozen=True, init=False)
class IntervalSet:
    """A finite union of intervals, held sorted and disjoint, so `==` means the same set.

    (0, 1) and [1, 2) merge. (0, 1) and (1, 2) do not, because 1 is missing.
    """

    intervals: tuple[Interval, ...]

    def __init__(self, intervals: Iterable[Interval] = ()) -> None:
        merged: list[Interval] = []
        given = (each for each in intervals if not each.is_empty)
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

    def __iter__(self) -> Iterator[Interval]:
        return iter(self.intervals)

    def __len__(self) -> int:
        return len(self.intervals)

    def __getitem__(self, index: int) -> Interval:
        return self.intervals[index]

    def __contains__(self, value: Any) -> bool:
        at = to_abscissa(value)
        return any(at in each for each in self)

    def union(self, other: IntervalSet) -> IntervalSet:
        return IntervalSet([*self, *other])

    def intersection(self, other: IntervalSet) -> IntervalSet:
        return self.complement().union(other.complement()).complement()

    def complement(self) -> IntervalSet:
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
        return self.intersection(other) == self

    def to_sympy(self) -> Any:
        import sympy

        pieces = [each.to_sympy() for each in self]
        if len(pieces) < 2:
            return pieces[0] if pieces else sympy.EmptySet
        return sympy.Union(*pieces, evaluate=False)

    def __str__(self) -> str:
        return " ∪ ".join(map(repr, self)) or "empty"

    def __repr__(self) -> str:
        return f"IntervalSet({self})"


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
