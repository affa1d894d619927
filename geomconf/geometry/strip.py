"""The closed strip between two parallel lines."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass
from typing import Any

from geomconf.exact.arguments import (
    PointLike,
    SupportsGeometry,
    WindowLike,
)
from geomconf.exact.errors import InputError
from geomconf.exact.real import Number, simplest
from geomconf.exact.real.functions import sqrt
from geomconf.geometry import latex
from geomconf.geometry.affine import AffineMap
from geomconf.geometry.convex import ConvexSet, intersect
from geomconf.geometry.direction import Direction, DirectionLike, to_direction
from geomconf.geometry.foreign import SupportsSymbols
from geomconf.geometry.half_plane import HalfPlane
from geomconf.geometry.line import Line, LineLike, line_along, solved_formula, to_line
from geomconf.geometry.point import to_point
from geomconf.geometry.shape import Convex, set_hash


@dataclass(frozen=True, init=False, eq=False)
class Strip(Convex):
    """The points between two parallel lines, both included. Equal lines leave just that line.

    `lower` is the left one of two vertical lines.

    Parameters
    ----------
    first, second : Line or (intercept, slope)
        Its edges, in either order.

    Examples
    --------
    >>> import geomconf as gc
    >>> strip = gc.Strip.through((0, 0), (1, 3), 1)
    >>> strip.upper, (5, 7) in strip
    (Line(intercept=2, slope=1), True)
    >>> (strip & gc.Line.vertical(1)).vertices
    (Point(1, 1), Point(1, 3))
    """

    lower: Line
    upper: Line

    def __init__(self, first: LineLike, second: LineLike) -> None:
        lines = to_line(first), to_line(second)
        if lines[0].slope != lines[1].slope:
            raise InputError("The two lines of a strip must be parallel.")
        lower, upper = sorted(lines, key=lambda line: HalfPlane.below(line).c)
        vars(self).update(lower=lower, upper=upper)

    @classmethod
    def through(cls, p: PointLike, q: PointLike, direction: DirectionLike) -> Strip:
        """The strip with one edge through each of two points.

        Parameters
        ----------
        p, q : Point or (x, y)
            They may be equal.
        direction : Direction or slope
            None is the vertical.

        Returns
        -------
        Strip
            Just a line, if the points lie along that direction.
        """
        slope = to_direction(direction).slope
        return cls(line_along(to_point(p), slope), line_along(to_point(q), slope))

    @property
    def direction(self) -> Direction:
        """That of its edges."""
        return self.lower.direction

    @property
    def width(self) -> Number:
        """The distance between its edges, at right angles to them."""
        lower, upper = HalfPlane.below(self.lower), HalfPlane.below(self.upper)
        return simplest((upper.c - lower.c) / sqrt(upper.a**2 + upper.b**2))

    @property
    def half_planes(self) -> tuple[HalfPlane, HalfPlane]:
        """The two closed half-planes that it is common to."""
        return HalfPlane.above(self.lower), HalfPlane.below(self.upper)

    def contains(self, point: PointLike) -> bool:
        """Whether the point is in it.

        Parameters
        ----------
        point : Point or (x, y)
            A sympy or shapely point will do too.

        Returns
        -------
        bool
            True on either edge.
        """
        return all(side.contains(point) for side in self.half_planes)

    def to_sympy(self) -> Any:
        """A condition on the symbols x and y."""
        return intersect(self.half_planes).to_sympy()

    def to_shapely(self, window: WindowLike | None = None) -> Any:
        """The part within a window, in the nearest floats.

        Parameters
        ----------
        window : (xmin, ymin, xmax, ymax)
            The closed rectangle to clip to.

        Returns
        -------
        shapely geometry
            A Polygon; or a LineString or a Point, or empty.
        """
        return intersect(self.half_planes).to_shapely(window)

    @classmethod
    def from_sympy(cls, condition: SupportsSymbols) -> Strip:
        """From sympy.

        Parameters
        ----------
        condition : sympy And
            Of inequalities that are not strict, and are linear in symbols named x and y.

        Returns
        -------
        Strip
            The set that they describe.
        """
        sides = ConvexSet.from_sympy(condition).half_planes
        if len(sides) != 2 or not all(side.closed for side in sides):
            raise InputError("This condition does not describe a closed strip.")
        return cls(sides[0].boundary, sides[1].boundary)

    @classmethod
    def from_shapely(cls, first: SupportsGeometry, second: SupportsGeometry) -> Strip:
        """From shapely.

        Parameters
        ----------
        first, second : shapely.LineString
            Straight and parallel.

        Returns
        -------
        Strip
            Between the whole lines through them.
        """
        return cls(first, second)

    def _image(self, affine: AffineMap) -> Strip:
        return Strip(*(line.transformed(*affine.arguments) for line in (self.lower, self.upper)))

    def _normal_form(self) -> Hashable:
        return self.lower, self.upper

    def __hash__(self) -> int:
        return set_hash(endless=[self.lower, self.upper])

    def _formula(self, spell: latex.Spell) -> str:
        (variable, lower), (_, upper) = (solved_formula(e, spell) for e in (self.lower, self.upper))
        return rf"{lower} \leq {variable} \leq {upper}"
