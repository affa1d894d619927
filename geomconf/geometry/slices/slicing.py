"""The normal form of a set that is built from half-planes.

Horizontal lines cut the plane into open *slabs*. No edge of the set ends or bends inside a slab,
so there the set is one *row*: straight *borders* from left to right, with a *gap* before, between
and after them. Each border and each gap is wholly in the set or wholly out of it. The horizontal
line between two slabs, a *cut*, has a row of its own.

The cuts are horizontal because a region of lines has one interval of intercepts at each slope, so
that its rows have two borders.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterator
from fractions import Fraction
from typing import Any, NamedTuple, TypeAlias

from flint import fmpq

from geomconf.exact.errors import InputError
from geomconf.exact.rational import from_flint, to_flint
from geomconf.exact.real import Number, Real, simplest
from geomconf.geometry.half_plane import HalfPlane

# A Real, or flint's rational, which is ten times as fast as a Fraction. It is never equal to a
# Fraction, so every number enters by `to_coordinate` and leaves by `from_coordinate`.
Coordinate: TypeAlias = Any

ZERO, ONE = fmpq(0), fmpq(1)
MOST_BORDERS = 10_000_000  # in all the slabs of one operation


def to_coordinate(value: Number) -> Coordinate:
    return to_flint(value) if isinstance(value, Fraction) else value


def from_coordinate(value: Coordinate) -> Number:
    return simplest(value) if isinstance(value, Real) else from_flint(value)


class Border(NamedTuple):
    """The line x = offset + rate·y, and whether the set holds it and the gap to its right."""

    offset: Coordinate
    rate: Coordinate
    on: bool
    right: bool

    def at(self, y: Coordinate) -> Coordinate:
        return self.offset + self.rate * y


class SetRow(NamedTuple):
    """Borders from left to right. At each, the set changes: on it, beyond it, or both."""

    starts_inside: bool
    borders: tuple[Border, ...] = ()

    def holds_gap(self, gap: int) -> bool:
        """Whether the set holds the gap that has this many borders to its left."""
        return self.borders[gap - 1].right if gap else self.starts_inside

    def contains(self, x: Coordinate, y: Coordinate) -> bool:
        gap = bisect_left(self.borders, x, key=lambda border: border.at(y))
        if gap < len(self.borders) and self.borders[gap].at(y) == x:
            return self.borders[gap].on
        return self.holds_gap(gap)

    def section(self, y: Coordinate) -> SetRow:
        """The same at height y, with upright borders."""
        upright = (Border(each.at(y), ZERO, each.on, each.right) for each in self.borders)
        return SetRow(self.starts_inside, tuple(upright))

    def complement(self) -> SetRow:
        flipped = (
            Border(offset, rate, not on, not right) for offset, rate, on, right in self.borders
        )
        return SetRow(not self.starts_inside, tuple(flipped))

    def parts(self) -> Iterator[RowPart]:
        """The connected parts of the set, from the left."""
        inside = self.starts_inside
        start = None
        for border in self.borders:
            if inside:
                yield RowPart(start, border)
            elif not border.right:
                yield RowPart(border, border)
            start, inside = border, border.right
        if inside:
            yield RowPart(start, None)


class RowPart(NamedTuple):
    """A part of a row between two borders. None is no border, and one border twice is a line."""

    left: Border | None
    right: Border | None


class Slicing(NamedTuple):
    """Cut i lies at `heights[i]`, between slabs i and i + 1. Equal sets have equal slicings.

    No cut is needless. Where the row of the slab above describes a cut too, the cut has that very
    row. Any other cut has upright borders.
    """

    heights: tuple[Coordinate, ...]
    cuts: tuple[SetRow, ...]
    slabs: tuple[SetRow, ...]

    def contains(self, x: Coordinate, y: Coordinate) -> bool:
        level = bisect_left(self.heights, y)
        is_cut = level < len(self.heights) and self.heights[level] == y
        return (self.cuts if is_cut else self.slabs)[level].contains(x, y)

    def complement(self) -> Slicing:
        slabs = tuple(slab.complement() for slab in self.slabs)
        cuts = (
            slabs[level + 1] if cut is self.slabs[level + 1] else cut.complement()
            for level, cut in enumerate(self.cuts)
        )
        return Slicing(self.heights, tuple(cuts), slabs)


EMPTY_ROW = SetRow(False)
NOTHING, EVERYTHING = Slicing((), (), (EMPTY_ROW,)), Slicing((), (), (SetRow(True),))


class SlicingBuilder:
    """Takes rows from the bottom up, and keeps them in normal form."""

    def __init__(self, lowest: SetRow) -> None:
        self._heights: list[Coordinate] = []
        self._cuts: list[SetRow] = []
        self._slabs = [lowest]

    def add(self, y: Coordinate, cut: SetRow, above: SetRow) -> None:
        if cut is not above:
            cut = cut.section(y)
            if len(cut.borders) == len(above.borders) and cut == above.section(y):
                cut = above
        if cut is not above or above != self._slabs[-1]:
            self._heights.append(y)
            self._cuts.append(cut)
            self._slabs.append(above)

    def finished(self) -> Slicing:
        return Slicing(tuple(self._heights), tuple(self._cuts), tuple(self._slabs))


def half_plane_slicing(side: HalfPlane) -> Slicing:
    a, b, c = map(to_coordinate, (side.a, side.b, side.c))
    if a == 0:
        return Slicing((c / b,), (SetRow(side.closed),), (SetRow(b > 0), SetRow(b < 0)))
    return Slicing((), (), (SetRow(a > 0, (Border(c / a, -b / a, side.closed, a < 0),)),))


def is_within_limit(borders: int) -> bool:
    return borders <= MOST_BORDERS


def require_within_limit(borders: int) -> None:
    if not is_within_limit(borders):
        raise InputError(
            "This set is too intricate: the horizontal lines through its vertices would cross its "
            f"edges more than {MOST_BORDERS:,} times, the limit. Clip the shapes to a smaller "
            "window, or simplify them first."
        )
