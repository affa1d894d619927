"""A piecewise-linear band: the points covered by a set of lines."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, NamedTuple

from geomconf.exact.dates import to_abscissa
from geomconf.exact.intervals import Interval, IntervalSet
from geomconf.geometry.band_polygons import polygons_between
from geomconf.geometry.envelope import Envelope
from geomconf.geometry.line import Line
from geomconf.geometry.point import Point, to_point
from geomconf.geometry.polygon import Polygon
from geomconf.geometry.rings import shapely_ring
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
        return polygons_between(self, Piece(floor, ceiling), xmin, xmax)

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
