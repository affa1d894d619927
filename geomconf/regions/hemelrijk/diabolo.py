"""The diabolo of one angle of D (§6.3)."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from geomconf.exact.arguments import AbscissaLike, ColumnLike, PointLike, WindowLike
from geomconf.exact.intervals import IntervalSet
from geomconf.geometry import latex
from geomconf.geometry.abscissae import FloatArray
from geomconf.geometry.band import LinearBand, Piece, band_formula
from geomconf.geometry.bands.envelope import Envelope
from geomconf.geometry.bands.polygons import polygons_between
from geomconf.geometry.direction import Angle, rational_slope
from geomconf.geometry.line import Line
from geomconf.geometry.point import Point
from geomconf.geometry.polygon import Polygon
from geomconf.geometry.residuals import residuals
from geomconf.geometry.shape import PointSet
from geomconf.regions.hemelrijk.limiting_lines import LimitingLines


@dataclass(frozen=True)
class DiaboloEdge:
    """A stretch of a limiting line, on the edge of a diabolo.

    Attributes
    ----------
    side : {"lower", "upper"}
        The edge that it is part of.
    line : Line
        The limiting line.
    start, end : Point or None
        Its left and right end; None where it is a ray.
    rows : tuple of int
        The rows, from 0, of the data on the line; with a resolution h, of those h/2 inside it.

    Examples
    --------
    >>> import geomconf as gc
    >>> edge = gc.line_region(*gc.datasets.wheat()).diabolos[0].edges[0]
    >>> edge.side, edge.line, edge.start
    ('lower', Line(intercept=414/1885, slope=67/1885), None)
    """

    side: str
    line: Line
    start: Point | None
    end: Point | None
    rows: tuple[int, ...]


@dataclass(frozen=True, eq=False)
class Diabolo(PointSet):
    """The open set of points on the lines of R whose direction is in one angle of D (§6.3).

    Attributes
    ----------
    angle : Angle
        The directions of its lines.

    Examples
    --------
    >>> import geomconf as gc
    >>> (diabolo,) = gc.line_region(*gc.datasets.wheat()).diabolos
    >>> print(diabolo.at(35), len(diabolo.corners))
    (2351/1625, 291731/173700) 2
    """

    angle: Angle
    _lines: LimitingLines = field(repr=False)

    @cached_property
    def band(self) -> LinearBand:
        """The final diabolo. It has one piece, unless ties pinch R or it holds the vertical."""
        return self._lines.band(self.angle.slopes)

    @cached_property
    def plain(self) -> LinearBand | None:
        """The diabolo of the two extreme directions alone; None if it has no finite ones."""
        ends = (rational_slope(end) for end in (self.angle.start, self.angle.end) if end)
        slopes, test = [slope for slope in ends if slope is not None], self._lines.test
        if len(slopes) < 2 or self.angle.has_vertical:
            return None
        limits = [[Line(intercept=end, slope=at) for end in test.limits(at)] for at in slopes]
        lower, upper = zip(*limits, strict=True)
        piece = Piece(Envelope.of("lower", lower), Envelope.of("upper", upper))
        return LinearBand((piece,), closed=test.closed)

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
        if self.plain is None:
            return ()
        (plain,), pieces = self.plain.pieces, self.band.pieces
        above = self._corners_beyond(plain.upper, [piece.upper for piece in pieces])
        below = self._corners_beyond(plain.lower, [piece.lower for piece in pieces])
        return (*above, *below)

    def _corners_beyond(self, plain: Envelope, edges: list[Envelope]) -> list[Polygon]:
        """The parts of the band between an edge of the plain diabolo and its own on that side."""
        lines = [line for edge in edges for line in edge.lines]
        whole = Envelope.of(plain.side, [*plain.lines, *lines])
        if len(whole.kinks) < 2:
            return []
        limits = Piece(plain, whole) if plain.side == "upper" else Piece(whole, plain)
        return list(polygons_between(self.band, limits, whole.kinks[0], whole.kinks[-1]))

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
        test, (intercept, slope) = self._lines.test, line.parameters
        lift = test.margin(rational_slope(line.direction)) * (1 if side == "lower" else -1)
        gaps, _ = residuals(test.sample, Line(intercept=intercept + lift, slope=slope))
        return test.sample.rows_of(np.flatnonzero(gaps == 0))

    def at(self, x: AbscissaLike) -> IntervalSet:
        """The y that it holds at one x.

        Parameters
        ----------
        x : number or date
            Where to cut it.

        Returns
        -------
        IntervalSet
            An open set, perhaps unbounded.
        """
        return self.band.at(x)

    def limits(self, xs: ColumnLike | AbscissaLike) -> tuple[FloatArray, FloatArray]:
        """Floats below and above all of it at each x, rounded outward.

        Parameters
        ----------
        xs : list, array or series of numbers or dates
            Where to cut it.

        Returns
        -------
        lower, upper : arrays of floats
            As `LinearBand.limits` gives them.
        """
        return self.band.limits(xs)

    def contains(self, point: PointLike) -> bool:
        """Whether a point is in it, as `point in diabolo` says too.

        Parameters
        ----------
        point : Point or pair of numbers
            The point (x, y).

        Returns
        -------
        bool
            False on an edge.
        """
        return self.band.contains(point)

    def polygons(self, window: WindowLike) -> tuple[Polygon, ...]:
        """Its closure within a window, exactly.

        Parameters
        ----------
        window : (xmin, ymin, xmax, ymax)
            The rectangle to clip it to.

        Returns
        -------
        tuple of Polygon
            Their interiors are disjoint.
        """
        return self.band.polygons(window)

    def to_shapely(self, window: WindowLike) -> Any:
        """Its closure within a window, in the nearest floats.

        Parameters
        ----------
        window : (xmin, ymin, xmax, ymax)
            The rectangle to clip it to.

        Returns
        -------
        shapely geometry
            A Polygon, or several.
        """
        return self.band.to_shapely(window)

    def to_sympy(self) -> Any:
        """A condition on the symbols x and y."""
        return self.band.to_sympy()

    def _formula(self, spell: latex.Spell) -> str:
        return band_formula(self.band, spell)
