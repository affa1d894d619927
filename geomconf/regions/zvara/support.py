"""The lines that touch the data's hull: the vertices of M, and those that a cut leaves in K."""

from bisect import bisect_left
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from geomconf.exact.columns.sample import Sample
from geomconf.exact.real import Number, simplest
from geomconf.geometry.hull import LowerHull, lower_hull
from geomconf.geometry.line import Line, line_along
from geomconf.geometry.point import Point


@dataclass(frozen=True)
class Support:
    """The hull on the boundary's side. `flip` is 1 for the lower side and −1 for the upper.

    Corner j and edge j, from corner j to j + 1, count from the left.
    """

    sample: Sample
    flip: int

    @cached_property
    def hull(self) -> LowerHull:
        return lower_hull(self.sample.x, self.sample.y, self.flip)

    @property
    def edge_count(self) -> int:
        return len(self.hull.xs) - 1

    def corner(self, j: int, lift: Fraction = Fraction(0)) -> Point:
        x, y = self.hull.xs[j] * self.sample.x.unit, self.hull.ys[j] * self.sample.y.unit
        return Point(x, self.flip * y + lift)

    def edge_parameters(self, j: int) -> tuple[Fraction, Fraction]:
        (x0, x1), (y0, y1) = self.hull.xs[j : j + 2], self.hull.ys[j : j + 2]
        (a, b), (c, d) = (each.unit.as_integer_ratio() for each in (self.sample.x, self.sample.y))
        top, bottom = self.flip * c, (x1 - x0) * d
        return Fraction((y0 * x1 - y1 * x0) * top, bottom), Fraction(
            (y1 - y0) * top * b, bottom * a
        )

    def edge(self, j: int, lift: Fraction = Fraction(0)) -> Line:
        intercept, slope = self.edge_parameters(j)
        return Line(intercept=intercept + lift if lift else intercept, slope=slope)

    def depth(self, j: int) -> Fraction:
        """t⁰ of edge j: how far it passes from the centroid. It falls, then rises, with j."""
        intercept, slope = self.edge_parameters(j)
        return self.flip * (self.sample.y.mean - intercept - slope * self.sample.x.mean)

    @cached_property
    def best_edges(self) -> range:
        """The edge over the mean of x, or the two that meet there."""
        centre = self.sample.x.mean / self.sample.x.unit
        after = bisect_left(self.hull.xs, centre)
        is_at_corner = self.hull.xs[after] == centre
        return range(after - 1, after + 1 if is_at_corner else after)

    @cached_property
    def scale(self) -> Fraction:
        """tA, the least depth."""
        return self.depth(self.best_edges[0])

    def lift(self, resolution: Fraction) -> Fraction:
        """The move in y that takes back any point that rounding pushed across the boundary."""
        return self.flip * resolution / 2

    def edges_within(self, depth: Number) -> range:
        """The edges that pass less than `depth` from the centroid."""
        best = self.best_edges
        first = bisect_left(range(best.start), True, key=lambda j: self.depth(j) < depth)
        later = range(best.stop, self.edge_count)
        return range(
            first, best.stop + bisect_left(later, True, key=lambda j: self.depth(j) >= depth)
        )

    def tangent(self, j: int, through: Point, lift: Fraction) -> Line:
        corner = self.corner(j, lift)
        return line_along(corner, (through.y - corner.y) / (through.x - corner.x))

    def first_touched(self, slope: Number) -> int:
        """The corner that a line of this slope meets first, as it nears the hull. O(log n)."""
        return bisect_left(
            range(self.edge_count),
            self.flip * slope,
            key=lambda j: self.flip * self.edge_parameters(j)[1],
        )

    def ratio(self, line: Line, resolution: Fraction) -> Number | None:
        """The test statistic tA/t⁰; None for a line with a point on its wrong side. O(log n)."""
        if line.is_vertical:
            return None
        lift = self.lift(resolution)
        if self.flip * line.side(self.corner(self.first_touched(line.parameters[1]), lift)) < 0:
            return None
        depth = self.flip * (self.sample.y.mean + lift - line.at(self.sample.x.mean))
        return simplest((self.scale + resolution) / depth) if depth else Fraction(1)

    def rows_on(self, first: int, last: int) -> tuple[int, ...]:
        return self.sample.rows_of(self.hull.rows_on(first, last))
