"""A band cut into polygons, by a sweep from left to right."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations, pairwise
from typing import TYPE_CHECKING

from geomconf.exact.real import Number
from geomconf.geometry.bands.envelope import Envelope, distinct
from geomconf.geometry.line import Line, crossing
from geomconf.geometry.point import Point
from geomconf.geometry.polygon import Polygon, from_ring

if TYPE_CHECKING:
    from geomconf.geometry.band import LinearBand, Piece


@dataclass(eq=False)
class _Strand:
    """A polygon that grows from left to right."""

    lower: list[Point]
    upper: list[Point]

    def overlaps(self, lo: Number, hi: Number) -> bool:
        return max(lo, self.lower[-1].y) < min(hi, self.upper[-1].y)


def polygons_between(
    band: LinearBand, limits: Piece, xmin: Number, xmax: Number
) -> tuple[Polygon, ...]:
    """The closure of the part of the band within `limits`, which are finite from xmin to xmax.

    The polygons have disjoint interiors, and each meets a vertical line in one segment.
    """
    edges = [edge for piece in (*band.pieces, limits) for edge in piece]
    done: list[_Strand] = []
    growing: list[_Strand] = []
    for left, right in pairwise(_slab_ends(edges, xmin, xmax)):
        layers = _layers(band, (left + right) / 2, limits)
        openings = [(low.at(left), high.at(left)) for low, high in layers]
        following = [_strand_for(opening, openings, growing) for opening in openings]
        done += [strand for strand in growing if strand not in following]
        growing = following
        for strand, (low, high) in zip(growing, layers, strict=True):
            strand.lower += [Point(left, low.at(left)), Point(right, low.at(right))]
            strand.upper += [Point(left, high.at(left)), Point(right, high.at(right))]
    polygons = [from_ring(strand.lower + strand.upper[::-1]) for strand in done + growing]
    return tuple(sorted(polygons, key=lambda polygon: polygon.vertices))


def _strand_for(
    opening: tuple[Number, Number], openings: list[tuple[Number, Number]], growing: list[_Strand]
) -> _Strand:
    """The strand that a layer continues; a new one where strands begin, fork or merge."""
    touching = [strand for strand in growing if strand.overlaps(*opening)]
    if len(touching) == 1 and sum(touching[0].overlaps(*each) for each in openings) == 1:
        return touching[0]
    return _Strand([], [])


def _layers(band: LinearBand, x: Number, limits: Piece) -> list[tuple[Line, Line]]:
    """The lines below and above each part of the band at x, from the bottom up."""
    found = []
    for piece in band.pieces:
        lows, highs = (
            [line for edge in edges if (line := edge.line_at(x))]
            for edges in zip(piece, limits, strict=True)
        )
        low, high = max(lows, key=lambda a: a.at(x)), min(highs, key=lambda a: a.at(x))
        is_line = band.closed and piece.lower.at(x) == piece.upper.at(x)
        if low.at(x) < high.at(x) or (is_line and low == high):
            found.append((low, high))
    merged: list[tuple[Line, Line]] = []
    for low, high in sorted(found, key=lambda layer: layer[0].at(x)):
        if merged and low.at(x) < merged[-1][1].at(x):
            merged[-1] = merged[-1][0], max(merged[-1][1], high, key=lambda a: a.at(x))
        else:
            merged.append((low, high))
    return merged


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
