"""A piecewise-linear band: the points covered by a set of lines."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations, pairwise
from typing import Any, NamedTuple

from geomconf.exact.dates import to_abscissa
from geomconf.exact.intervals import Interval, IntervalSet
from geomconf.exact.real import Number
from geomconf.geometry.envelope import Envelope, distinct
from geomconf.geometry.line import Line, crossing
from geomconf.geometry.point import Point, to_point
from geomconf.geometry.polygon import Polygon, from_ring, shapely_ring
from geomconf.geometry.window import to_window


class Piece(NamedTuple):
    """The points between two envelopes."""

    lower: Envelope
    upper: Envelope


@dataclass(frozen=True)
class LinearBand:
    """The union of some pieces. Their edges belong to it only if it is `closed`."""

    pieces: tuple[Piece, ...]
    closed: bool

    def at(self, x: Any) -> IntervalSet:
        """The y for which (x, y) is in the band."""
        x = to_abscissa(x)
        return IntervalSet(
            Interval(lower.at(x), upper.at(x), self.closed, self.closed)
            for lower, upper in self.pieces
        )

    def contains(self, point: Any) -> bool:
        x, y = to_point(point)
        return y in self.at(x)

    @property
    def kinks(self) -> tuple[Point, ...]:
        """The vertices of all the pieces' edges, from left to right."""
        return tuple(sorted(v for piece in self.pieces for edge in piece for v in edge.vertices))

    def polygons(self, window: Any) -> tuple[Polygon, ...]:
        """Exact polygons, with disjoint interiors, that make up its closure within a window."""
        xmin, ymin, xmax, ymax = to_window(window)
        floor, ceiling = (
            Envelope(side, (Line(slope=0, intercept=y),))
            for side, y in (("lower", ymin), ("upper", ymax))
        )
        return self._between(Piece(floor, ceiling), xmin, xmax)

    def _between(self, limits: Piece, xmin: Number, xmax: Number) -> tuple[Polygon, ...]:
        """As `polygons`, within any two envelopes. Each polygon meets a vertical line once."""
        edges = [edge for piece in (*self.pieces, limits) for edge in piece]
        done: list[_Strand] = []
        growing: list[_Strand] = []
        for left, right in pairwise(_slab_ends(edges, xmin, xmax)):
            spans = self._spans((left + right) / 2, limits)
            heights = [(low.at(left), high.at(left)) for low, high in spans]
            following = []
            for (low, high), at_left in zip(spans, heights, strict=True):
                touching = [strand for strand in growing if strand.overlaps(*at_left)]
                alone = len(touching) == 1 and sum(touching[0].overlaps(*h) for h in heights) == 1
                strand = touching[0] if alone else _Strand([], [])
                following.append((strand, low, high))
            done += [old for old in growing if all(old is not new for new, _, _ in following)]
            growing = [strand for strand, _, _ in following]
            for strand, low, high in following:
                strand.lower += [Point(left, low.at(left)), Point(right, low.at(right))]
                strand.upper += [Point(left, high.at(left)), Point(right, high.at(right))]
        polygons = [from_ring(strand.lower + strand.upper[::-1]) for strand in done + growing]
        return tuple(sorted(polygons, key=lambda polygon: polygon.vertices))

    def _spans(self, x: Number, limits: Piece) -> list[tuple[Line, Line]]:
        """The lines below and above each part of the band at x, from the bottom up."""
        found = []
        for piece in self.pieces:
            lows, highs = (
                [line for edge in edges if (line := edge.line_at(x))]
                for edges in zip(piece, limits, strict=True)
            )
            low, high = max(lows, key=lambda a: a.at(x)), min(highs, key=lambda a: a.at(x))
            is_line = self.closed and piece.lower.at(x) == piece.upper.at(x)
            if low.at(x) < high.at(x) or (is_line and low == high):
                found.append((low, high))
        merged: list[tuple[Line, Line]] = []
        for low, high in sorted(found, key=lambda span: span[0].at(x)):
            if merged and low.at(x) < merged[-1][1].at(x):
                merged[-1] = merged[-1][0], max(merged[-1][1], high, key=lambda a: a.at(x))
            else:
                merged.append((low, high))
        return merged

    def to_shapely(self, window: Any) -> Any:
        import shapely

        shapes = [polygon.to_shapely() for polygon in self.polygons(window)]
        if len(shapes) < 2:
            return shapes[0] if shapes else shapely_ring(())
        return shapely.union_all(shapes)

    def to_sympy(self) -> Any:
        """A condition on the symbols x and y."""
        import sympy

        from geomconf.exact.real.symbolic import Y

        below = sympy.Le if self.closed else sympy.Lt
        return sympy.Or(
            *(
                sympy.And(below(lower.to_sympy(), Y), below(Y, upper.to_sympy()))
                for lower, upper in self.pieces
            )
        )


@dataclass(eq=False)
class _Strand:
    """A polygon that grows from left to right."""

    lower: list[Point]
    upper: list[Point]

    def overlaps(self, lo: Number, hi: Number) -> bool:
        return max(lo, self.lower[-1].y) < min(hi, self.upper[-1].y)


def _slab_ends(edges: Sequence[Envelope], xmin: Number, xmax: Number) -> list[Number]:
    """The x between which no edge bends and no two edges cross."""
    xs = distinct([xmin, xmax, *(x for edge in edges for x in edge.breaks if xmin < x < xmax)])
    crossings = []
    for left, right in pairwise(xs):
        lines = [line for edge in edges if (line := edge.line_at((left + right) / 2))]
        for first, second in combinations(lines, 2):
            if first.slope != second.slope and left < (x := crossing(first, second)) < right:
                crossings.append(x)
    return distinct(xs + crossings)
