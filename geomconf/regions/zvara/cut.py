"""K: what the cut leaves of M (§4), as lines, as a polygon and as a band."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from geomconf.exact.intervals import Interval
from geomconf.exact.real import Number
from geomconf.geometry.band import LinearBand, Piece
from geomconf.geometry.bands.envelope import Envelope
from geomconf.geometry.half_plane import HalfPlane
from geomconf.geometry.line import Line
from geomconf.geometry.point import Point
from geomconf.geometry.polygon import Polygon, from_corners
from geomconf.regions.zvara.support import Support


@dataclass(frozen=True)
class CutRegion:
    """The lines that the hull admits and that pass no more than `depth` from the centroid.

    The hull and the centroid are first moved up by `lift`. A depth of 0 leaves one line.
    """

    support: Support
    lift: Fraction
    depth: Number

    @cached_property
    def waist(self) -> Point:
        """The point that every line on the cut passes through."""
        sample, flip = self.support.sample, self.support.flip
        return Point(sample.x.mean, sample.y.mean + self.lift - flip * self.depth)

    @property
    def half_plane(self) -> HalfPlane:
        flip, (x, y) = self.support.flip, self.waist
        return HalfPlane(-flip, -flip * x, -flip * y)

    @cached_property
    def _edges(self) -> range:
        return self.support.edges_within(self.depth)

    @cached_property
    def lines(self) -> list[Line]:
        """The vertices of K, in the order in which they touch the hull from left to right."""
        support = self.support
        if not self.depth:
            return [support.edge(0)]
        first, last = (
            support.tangent(j, self.waist, self.lift) for j in (self._edges.start, self._edges.stop)
        )
        return [first, *(support.edge(j, self.lift) for j in self._edges), last]

    @cached_property
    def polygon(self) -> Polygon:
        return from_corners([Point(*line.parameters) for line in self.lines])

    def vertex_rows(self) -> tuple[tuple[int, ...], ...]:
        """For each vertex of `polygon`, the rows whose points its line touches."""
        support = self.support
        if not self.depth:
            return (support.rows_on(0, 1),)
        edges = self._edges
        rows = [
            self._rows_on_cut(edges.start, edges.start - 1),
            *(support.rows_on(j, j + 1) for j in edges),
            self._rows_on_cut(edges.stop, edges.stop),
        ]
        least = [line.parameters for line in self.lines].index(self.polygon.vertices[0])
        return (*rows[least:], *rows[:least])

    def _rows_on_cut(self, corner: int, beyond: int) -> tuple[int, ...]:
        """The rows at a corner; or on the edge `beyond` it, if that lies on the cut."""
        support = self.support
        if 0 <= beyond < support.edge_count and support.depth(beyond) == self.depth:
            return support.rows_on(beyond, beyond + 1)
        return support.rows_on(corner, corner)

    def band(self) -> LinearBand:
        lines, flip = self.lines, self.support.flip
        near, far = ("upper", "lower") if flip > 0 else ("lower", "upper")
        if not self.depth:
            sides = Envelope(near, tuple(lines)), Envelope(far, tuple(lines))
        else:
            corners = range(self._edges.start, self._edges.stop + 1)
            sides = (
                Envelope(near, tuple(lines), tuple(self.support.corner(j).x for j in corners)),
                Envelope(far, (lines[-1], lines[0]), (self.waist.x,)),
            )
        return LinearBand((Piece(*(sides[::-1] if flip > 0 else sides)),), closed=True)

    def slopes(self) -> Interval:
        ends = [self.lines[end].parameters[1] for end in (0, -1)]
        return Interval(min(ends), max(ends))

    def intercepts(self, slope: Number) -> Interval:
        """Those of the lines of K with this slope: from the cut to the hull, or none."""
        touched = self.support.corner(self.support.first_touched(slope), self.lift)
        on_cut, on_hull = (y - slope * x for x, y in (self.waist, touched))
        return Interval(on_cut, on_hull) if self.support.flip > 0 else Interval(on_hull, on_cut)
