"""The pointwise minimum or maximum of lines."""

from __future__ import annotations

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from geomconf.exact.arguments import AbscissaLike
from geomconf.exact.dates import to_abscissa
from geomconf.exact.real import End, Number
from geomconf.geometry import latex
from geomconf.geometry.line import Line, crossing
from geomconf.geometry.point import Point


@dataclass(frozen=True)
class Envelope:
    """A piecewise-linear edge: the least of some lines (`side` "lower") or the greatest ("upper").

    `lines` run from left to right and change at `kinks`. Outside [start, stop], and everywhere
    if there are no lines, a lower envelope is −∞ and an upper one +∞.
    """

    side: str
    lines: tuple[Line, ...]
    kinks: tuple[Number, ...] = ()
    start: End = -math.inf
    stop: End = math.inf

    @classmethod
    def of(cls, side: str, lines: Iterable[Line]) -> Envelope:
        """The envelope of non-vertical lines, in O(n log n)."""
        kept: list[Line] = []
        kinks: list[Number] = []
        for line in sorted(lines, key=lambda each: each.parameters[::-1], reverse=side == "lower"):
            # Of parallel lines, the last in this order is the one that counts.
            while kept and (
                kept[-1].slope == line.slope or (kinks and crossing(kept[-1], line) <= kinks[-1])
            ):
                kept.pop()
                del kinks[-1:]
            if kept:
                kinks.append(crossing(kept[-1], line))
            kept.append(line)
        return cls(side, tuple(kept), tuple(kinks))

    def within(self, start: End, stop: End) -> Envelope:
        """The same on [start, stop], and infinite outside it."""
        start, stop = max(start, self.start), min(stop, self.stop)
        if start > stop or not self.lines:
            return Envelope(self.side, ())
        first = bisect_right(self.kinks, start)
        last = max(first, bisect_left(self.kinks, stop))
        return Envelope(
            self.side, self.lines[first : last + 1], self.kinks[first:last], start, stop
        )

    def line_at(self, x: Number) -> Line | None:
        if not self.lines or not self.start <= x <= self.stop:
            return None
        return self.lines[bisect_left(self.kinks, x)]

    def at(self, x: AbscissaLike) -> End:
        x = to_abscissa(x)
        line = self.line_at(x)
        if line is None:
            return -math.inf if self.side == "lower" else math.inf
        return line.at(x)

    @property
    def breaks(self) -> list[Number]:
        """Every x at which it bends or turns infinite."""
        ends = [self.start, *self.kinks, *([self.stop] if self.stop != self.start else [])]
        return [x for x in ends if not isinstance(x, float)] if self.lines else []

    @property
    def vertices(self) -> tuple[Point, ...]:
        return tuple(Point(x, self.at(x)) for x in self.breaks)

    @property
    def rays(self) -> tuple[Point, ...]:
        """The vectors along which it leaves on the left and on the right."""
        if not self.lines:
            return ()
        away = Point(0, -1 if self.side == "lower" else 1)
        left, right = (line.parameters[1] for line in (self.lines[0], self.lines[-1]))
        return (
            Point(-1, -left) if isinstance(self.start, float) else away,
            Point(1, right) if isinstance(self.stop, float) else away,
        )

    def point(self, index: int, x: End) -> Point | None:
        """The point of line `index` at x; None at an infinite x."""
        return None if isinstance(x, float) else Point(x, self.lines[index].at(x))

    def segments(self) -> list[tuple[Line, Point | None, Point | None]]:
        """Each line with its left and right end; None where it runs on for ever."""
        xs = [self.start, *self.kinks, self.stop]
        return [
            (line, self.point(i, xs[i]), self.point(i, xs[i + 1]))
            for i, line in enumerate(self.lines)
        ]

    def to_sympy(self) -> Any:
        """An expression in the symbol x."""
        import sympy

        from geomconf.exact.real.symbolic import X, to_sympy

        infinite = -sympy.oo if self.side == "lower" else sympy.oo
        cases = [(infinite, to_sympy(self.start) > X)] if self.start != -math.inf else []
        for line, until in zip(self.lines, [*self.kinks, self.stop], strict=False):
            intercept, slope = map(to_sympy, line.parameters)
            reached = isinstance(until, float) or to_sympy(until) >= X
            cases.append((intercept + slope * X, reached))
        return sympy.Piecewise(*cases, (infinite, True))


def bound_formula(edge: Envelope, closed: bool, spell: latex.Spell) -> str:
    """In LaTeX, that y is on the inner side of an envelope which has lines."""
    is_upper = edge.side == "upper"
    heights = [latex.linear(*line.parameters, spell) for line in edge.lines]
    bound = (
        (r"\max" if is_upper else r"\min") + latex.stacked(heights) if edge.kinks else heights[0]
    )
    start, stop = (None if isinstance(x, float) else spell(x) for x in (edge.start, edge.stop))
    where = r" \leq ".join(filter(None, (start, "x", stop)))
    condition = rf" \text{{ if }} {where}" if start or stop else ""
    return f"y {latex.relation(less=is_upper, closed=closed)} {bound}{condition}"


def inside_point(lo: End, hi: End) -> Number:
    """Some number strictly between lo and hi."""
    if isinstance(lo, float):
        return Fraction(0) if isinstance(hi, float) else hi - 1
    return lo + 1 if isinstance(hi, float) else (lo + hi) / 2


def distinct(values: Iterable[Number]) -> list[Number]:
    """Sorted, each value once. A set would hash, which is costly for a Real."""
    ordered = sorted(values)
    return [value for i, value in enumerate(ordered) if i == 0 or value != ordered[i - 1]]
