"""`boundary_line`: the estimate (Theorem 1), the test (Theorem 4), K and its band (§4)."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any

from geomconf.exact.columns.column import Column
from geomconf.exact.columns.sample import Sample, to_sample
from geomconf.exact.errors import one_of
from geomconf.exact.real import Number, Real, simplest
from geomconf.geometry.band import LinearBand, Piece
from geomconf.geometry.convex import ConvexSet
from geomconf.geometry.envelope import Envelope
from geomconf.geometry.half_plane import HalfPlane
from geomconf.geometry.line import Line, to_line
from geomconf.geometry.point import Point
from geomconf.geometry.polygon import Polygon, from_corners
from geomconf.geometry.residuals import residual_column
from geomconf.regions import options
from geomconf.regions.summary import Result
from geomconf.regions.zvara import critical, report
from geomconf.regions.zvara.size import Size, design_size
from geomconf.regions.zvara.support import Support


@dataclass(frozen=True, repr=False)
class BoundaryFit(Result):
    """The result of `boundary_line`. Each part is computed when it is first asked for."""

    data: Sample
    side: str
    alpha: Fraction
    sharp: bool
    resolution: Fraction

    @property
    def n(self) -> int:
        return len(self.data)

    @property
    def _flip(self) -> int:
        return 1 if self.side == "lower" else -1

    @property
    def _lift(self) -> Fraction:
        """How far rounding may have pushed a point across the line."""
        return self._flip * self.resolution / 2

    @cached_property
    def _support(self) -> Support:
        return Support(self.data, self._flip)

    @cached_property
    def optima(self) -> tuple[Line, ...]:
        """The maximum-likelihood line, or the two ends of a segment of them, by rising slope."""
        return tuple(map(self._support.edge, self._support.best_edges))[:: self._flip]

    @cached_property
    def estimate(self) -> Line:
        """The midpoint of the optima."""
        (a, b), (c, d) = self.optima[0].parameters, self.optima[-1].parameters
        return Line(intercept=(a + c) / 2, slope=(b + d) / 2)

    @cached_property
    def support_rows(self) -> tuple[int, ...]:
        """The rows whose points lie on an optimum."""
        edges = self._support.best_edges
        return tuple(sorted({row for j in edges for row in self._support.rows_on(j, j + 1)}))

    @cached_property
    def scale(self) -> Fraction:
        """tA, the estimate of the errors' mean size. It is never negative."""
        return self._support.depth(self._support.best_edges[0])

    @cached_property
    def residuals(self) -> Column:
        """Each point's distance from the estimate, never negative. Their mean is `scale`."""
        return residual_column(self.data, self.estimate, self._flip)

    @cached_property
    def _design_size(self) -> Size:
        return design_size(self.data.x)

    @property
    def _size(self) -> Size:
        return self._design_size if self.sharp else Size(self.n)

    @cached_property
    def critical(self) -> Real:
        """cA; with `sharp`, the constant whose size for these x is exactly alpha."""
        return critical.critical_value(self._size, self.alpha)

    @cached_property
    def classical_critical(self) -> Real:
        """The asymptotic constant of the paper's Table 1, which covers too little."""
        return critical.classical_value(self.n, self.alpha)

    @cached_property
    def coverage(self) -> Real:
        """The exact coverage of K for these x, were the data unrounded. It costs O(n) powers."""
        if self.sharp:
            return Real(1 - self.alpha)
        return 1 - critical.size_at(self._design_size, self.critical)

    @cached_property
    def _depth(self) -> Number:
        """How far the cut lies from the centroid of the points, once those are lifted."""
        return simplest((self.scale + self.resolution) / self.critical)

    @cached_property
    def cut(self) -> HalfPlane:
        """The half-plane of (intercept, slope) that cuts K from M."""
        flip, (x, y) = self._flip, self._waist
        return HalfPlane(-flip, -flip * x, -flip * y)

    @cached_property
    def _waist(self) -> Point:
        """The point that every line on the cut passes through."""
        return Point(self.data.x.mean, self.data.y.mean + self._lift - self._flip * self._depth)

    @cached_property
    def feasible(self) -> ConvexSet:
        """M: the (intercept, slope) of the lines with no point on their wrong side."""
        flip, support = self._flip, self._support
        corners = (support.corner(j, self._lift) for j in range(support.edge_count + 1))
        return ConvexSet(HalfPlane(flip, flip * x, flip * y) for x, y in corners)

    @cached_property
    def _edges(self) -> range:
        return self._support.edges_within(self._depth)

    @cached_property
    def _lines(self) -> list[Line]:
        """The vertices of K, in the order in which they touch the hull from left to right."""
        if not self._depth:
            return [self.estimate]
        support, edges = self._support, self._edges
        first, last = (
            support.tangent(j, self._waist, self._lift) for j in (edges.start, edges.stop)
        )
        return [first, *(support.edge(j, self._lift) for j in edges), last]

    @cached_property
    def region(self) -> Polygon:
        """K, in (intercept, slope): closed and bounded, and one point if the data are collinear."""
        return from_corners([Point(*line.parameters) for line in self._lines])

    @cached_property
    def vertex_rows(self) -> tuple[tuple[int, ...], ...]:
        """For each of `region.vertices`, the rows whose points its line touches.

        A vertex on the cut needs one point, and any other vertex two.
        """
        support, edges = self._support, self._edges
        if not self._depth:
            return (self.support_rows,)

        def on_cut(corner: int, beyond: int) -> tuple[int, ...]:
            j = min(corner, beyond)
            whole_edge = 0 <= j < support.edge_count and support.depth(j) == self._depth
            return support.rows_on(j, j + 1) if whole_edge else support.rows_on(corner, corner)

        rows = [
            on_cut(edges.start, edges.start - 1),
            *(support.rows_on(j, j + 1) for j in edges),
            on_cut(edges.stop, edges.stop + 1),
        ]
        least = [line.parameters for line in self._lines].index(self.region.vertices[0])
        return (*rows[least:], *rows[:least])

    @cached_property
    def band(self) -> LinearBand:
        """The closed set of points on lines of K. One edge follows the hull, one bends at x̄."""
        lines, edges = self._lines, self._edges
        near, far = ("upper", "lower")[:: self._flip]
        if not self._depth:
            sides = Envelope(near, tuple(lines)), Envelope(far, tuple(lines))
        else:
            kinks = tuple(self._support.corner(j).x for j in range(edges.start, edges.stop + 1))
            sides = (
                Envelope(near, tuple(lines), kinks),
                Envelope(far, (lines[-1], lines[0]), (self._waist.x,)),
            )
        return LinearBand((Piece(*sides[:: -self._flip]),), closed=True)

    def _ratio(self, line: Any) -> Number | None:
        """The test statistic tA/t⁰; None for a line with a point on its wrong side."""
        line = to_line(line)
        if line.is_vertical or not self._support.admits(line, self._lift):
            return None
        depth = self._flip * (self.data.y.mean + self._lift - line.at(self.data.x.mean))
        return simplest((self.scale + self.resolution) / depth) if depth else Fraction(1)

    def contains(self, line: Any) -> bool:
        """Whether the line is in K, which is when `p_value(line) >= alpha`."""
        ratio = self._ratio(line)
        return ratio is not None and ratio >= self.critical

    def contains_point(self, point: Any) -> bool:
        """Whether some line of K passes through the point."""
        return self.band.contains(point)

    def p_value(self, line: Any) -> Real:
        """The p-value of "this is the boundary": 0 if a point is on the line's wrong side."""
        ratio = self._ratio(line)
        return Real(0) if ratio is None else critical.size_at(self._size, ratio)

    @cached_property
    def notes(self) -> tuple[str, ...]:
        return report.notes(self)

    def _describe(self, digits: int) -> list[str]:
        return report.describe(self, digits)


def boundary_line(
    x: Any,
    y: Any,
    *,
    side: str,
    alpha: Any = 0.05,
    sharp: bool = False,
    resolution: Any = 0,
    floats: str = "decimal",
    missing: str = "error",
) -> BoundaryFit:
    """Zvára's confidence region for a line that bounds the data, with exponential errors.

    `side` is "lower" if the points lie above the line, and "upper" if below. `alpha` is the chance
    of missing. `sharp` gives the smaller region whose coverage for these x is exactly 1 − alpha.
    `resolution` is the step that y was rounded to. O(n log n), and close to O(n) on most data.
    """
    fit = BoundaryFit(
        to_sample(x, y, floats=floats, missing=missing),
        one_of("side", side, ("lower", "upper")),
        options.to_alpha(alpha),
        options.to_flag(sharp, "sharp"),
        options.to_resolution(resolution),
    )
    options.require_points(fit.data, 3, "A boundary line")
    options.require_spread(fit.data)
    return fit
