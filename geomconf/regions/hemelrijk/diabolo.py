"""The diabolo of one angle of D (§6.3)."""

from __future__ import annotations

from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from geomconf.exact.intervals import IntervalSet
from geomconf.geometry.band import LinearBand, Piece
from geomconf.geometry.direction import Angle, rational_slope
from geomconf.geometry.envelope import Envelope
from geomconf.geometry.line import Line
from geomconf.geometry.point import Point
from geomconf.geometry.polygon import Polygon
from geomconf.geometry.residuals import residuals
from geomconf.regions.hemelrijk.intercepts import limiting_intercepts

if TYPE_CHECKING:
    from geomconf.regions.hemelrijk.region import LineRegion


@dataclass(frozen=True)
class DiaboloEdge:
    """A stretch of a limiting line. An end is None where it is a ray.

    `rows` are the data on the line; with a resolution h, those h/2 inside it.
    """

    side: str
    line: Line
    start: Point | None
    end: Point | None
    rows: tuple[int, ...]


@dataclass(frozen=True)
class Diabolo:
    """The open set of points on the lines of R whose direction is in `angle`."""

    angle: Angle
    _region: LineRegion = field(repr=False)

    @cached_property
    def band(self) -> LinearBand:
        """The final diabolo. It has one piece, unless ties pinch R or it holds the vertical."""
        levels = self._region._levels
        parts = (part for slopes in self.angle.slopes for part in levels.unpinched(slopes))
        return LinearBand(tuple(map(levels.piece, parts)), closed=False)

    @cached_property
    def plain(self) -> LinearBand | None:
        """The diabolo of the two extreme directions alone; None if it has no finite ones."""
        start, end, region = self.angle.start, self.angle.end, self._region
        if not start or not end or start.is_vertical or end.is_vertical or self.angle.has_vertical:
            return None
        limits = [
            [
                Line(intercept=intercept, slope=slope)
                for intercept in limiting_intercepts(
                    region.data, region.k, region.resolution, slope
                )
            ]
            for slope in map(rational_slope, (start, end))
        ]
        lower, upper = zip(*limits, strict=True)
        piece = Piece(Envelope.of("lower", lower), Envelope.of("upper", upper))
        return LinearBand((piece,), closed=False)

    @property
    def waist(self) -> tuple[Point, Point] | None:
        """S₁ and S₂: where the plain diabolo's upper lines cross, and where its lower ones do."""
        if self.plain is None:
            return None
        lower, upper = self.plain.pieces[0]
        return upper.vertices[0], lower.vertices[0]

    @cached_property
    def corners(self) -> tuple[Polygon, ...]:
        """The parts that are joined to the plain diabolo: those above it, then those below."""
        found: list[Polygon] = []
        for index in (1, 0) if self.plain else ():
            assert self.plain is not None
            plain = self.plain.pieces[0][index]
            lines = [line for piece in self.band.pieces for line in piece[index].lines]
            whole = Envelope.of(plain.side, [*plain.lines, *lines])
            if len(whole.kinks) > 1:
                limits = Piece(plain, whole) if index else Piece(whole, plain)
                found += self.band._between(limits, whole.kinks[0], whole.kinks[-1])
        return tuple(found)

    @cached_property
    def edges(self) -> tuple[DiaboloEdge, ...]:
        """The lower and then the upper edges of each piece, from left to right. O(n) for each."""
        return tuple(
            DiaboloEdge(edge.side, line, start, end, self._rows_on(line, edge.side))
            for piece in self.band.pieces
            for edge in piece
            for line, start, end in edge.segments()
        )

    def _rows_on(self, line: Line, side: str) -> tuple[int, ...]:
        data, (intercept, slope) = self._region.data, line.parameters
        lift = self._region.resolution * Fraction(1 if side == "lower" else -1, 2)
        gaps, _ = residuals(data, Line(intercept=intercept + lift, slope=slope))
        return data.rows_of(np.flatnonzero(gaps == 0))

    def at(self, x: Any) -> IntervalSet:
        return self.band.at(x)

    def polygons(self, window: Any) -> tuple[Polygon, ...]:
        return self.band.polygons(window)

    def to_shapely(self, window: Any) -> Any:
        return self.band.to_shapely(window)

    def to_sympy(self) -> Any:
        return self.band.to_sympy()
