"""A piecewise-linear band: the points covered by a set of lines."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from geomconf.exact.arguments import (
    AbscissaLike,
    PointLike,
    SupportsArray,
    WindowLike,
)
from geomconf.exact.intervals import Interval, IntervalSet
from geomconf.geometry import latex
from geomconf.geometry.abscissae import FloatArray, one_x, to_abscissae
from geomconf.geometry.bands.envelope import Envelope, bound_formula
from geomconf.geometry.bands.limits import FloatBand
from geomconf.geometry.bands.polygons import polygons_between
from geomconf.geometry.line import Line
from geomconf.geometry.point import Point, to_point
from geomconf.geometry.polygon import Polygon
from geomconf.geometry.rings import shapely_ring
from geomconf.geometry.shape import PointSet
from geomconf.geometry.window import to_window


class Piece(NamedTuple):
    """The points of a LinearBand between two envelopes.

    Attributes
    ----------
    lower, upper : envelope
        The least, and the greatest, of its `lines`. They change at its `kinks`, and it is infinite
        outside the range of x from its `start` to its `stop`.

    Examples
    --------
    >>> import geomconf as gc
    >>> (piece,) = gc.boundary_line(*gc.datasets.wheat(), side="upper").band.pieces
    >>> len(piece.lower.lines), len(piece.upper.lines)
    (5, 2)
    """

    lower: Envelope
    upper: Envelope


@dataclass(frozen=True, eq=False)
class LinearBand(PointSet):
    """The points on the lines of a region: a union of pieces with straight edges.

    Attributes
    ----------
    pieces : tuple of Piece
        They may overlap.
    closed : bool
        Whether their edges belong to it.

    Examples
    --------
    >>> import geomconf as gc
    >>> band = gc.boundary_line(*gc.datasets.wheat(), side="upper").band
    >>> print(band.at(30))
    [3021/1925, ~1.6270046586218528066]
    >>> lower, upper = band.limits([25, 30])
    >>> upper.round(4)
    array([1.4711, 1.627 ])
    """

    pieces: tuple[Piece, ...]
    closed: bool

    def at(self, x: AbscissaLike) -> IntervalSet:
        """The y for which (x, y) is in the band. For many x, use `limits`.

        Parameters
        ----------
        x : number or date
            Just one.

        Returns
        -------
        IntervalSet
            Exact. It may be empty, unbounded, or in several pieces.
        """
        x = one_x(x)
        return IntervalSet(
            Interval(lower.at(x), upper.at(x), self.closed, self.closed)
            for lower, upper in self.pieces
        )

    def limits(
        self, xs: Iterable[Any] | SupportsArray | AbscissaLike
    ) -> tuple[FloatArray, FloatArray]:
        """Floats below and above all of the band at each x, for plots and tables.

        They are rounded outward by a proved bound, a few last digits of a float. So they exclude no
        point of `at(x)`, whether a float x means its decimal or its binary value.

        Parameters
        ----------
        xs : list, array or series of numbers or dates
            None may be missing.

        Returns
        -------
        lower, upper : arrays of floats
            In the shape of `xs`: infinite where the band is unbounded, and NaN where it is empty.
            They bridge any gap between its pieces.
        """
        return self._floats.limits(to_abscissae(xs))

    @cached_property
    def _floats(self) -> FloatBand:
        return FloatBand(self)

    def contains(self, point: PointLike) -> bool:
        """Whether the point is in it.

        Parameters
        ----------
        point : Point or (x, y)
            A sympy or shapely point will do too.

        Returns
        -------
        bool
            On an edge, whether the band is `closed`.
        """
        x, y = to_point(point)
        return y in self.at(x)

    @property
    def kinks(self) -> tuple[Point, ...]:
        """The vertices of all the pieces' edges, from left to right."""
        return tuple(sorted(v for piece in self.pieces for edge in piece for v in edge.vertices))

    def polygons(self, window: WindowLike) -> tuple[Polygon, ...]:
        """Its closure within a window, exactly.

        Parameters
        ----------
        window : (xmin, ymin, xmax, ymax)
            The closed rectangle to clip to.

        Returns
        -------
        tuple of Polygon
            Their interiors are disjoint.
        """
        xmin, ymin, xmax, ymax = to_window(window)
        floor, ceiling = (
            Envelope(side, (Line(slope=0, intercept=y),))
            for side, y in (("lower", ymin), ("upper", ymax))
        )
        return polygons_between(self, Piece(floor, ceiling), xmin, xmax)

    def to_shapely(self, window: WindowLike) -> Any:
        """The union of `polygons`, in the nearest floats.

        Parameters
        ----------
        window : (xmin, ymin, xmax, ymax)
            The closed rectangle to clip to.

        Returns
        -------
        shapely geometry
            In several parts if the band is.
        """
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

    def _formula(self, spell: latex.Spell) -> str:
        return band_formula(self, spell)


def band_formula(band: LinearBand, spell: latex.Spell) -> str:
    return latex.union(
        latex.set_where([bound_formula(edge, band.closed, spell) for edge in piece if edge.lines])
        for piece in band.pieces
    )
