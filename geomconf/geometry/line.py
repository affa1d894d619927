"""Straight lines, vertical ones included."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

from geomconf.exact.arguments import NumberLike, PointLike, SupportsArray, SupportsGeometry
from geomconf.exact.dates import to_abscissa
from geomconf.exact.errors import InputError, to_tuple
from geomconf.exact.rational import sign
from geomconf.exact.real import Number, simplest, to_number
from geomconf.geometry.direction import Direction
from geomconf.geometry.point import Point, to_point
from geomconf.geometry.rings import cut_ring, normalised, shapely_ring, window_ring
from geomconf.geometry.window import to_window


@dataclass(frozen=True, init=False)
class Line:
    """y = intercept + slope·x. For `Line.vertical(x)` both are None, and `x` is set."""

    intercept: Number | None
    slope: Number | None
    x: Number | None

    def __init__(self, *, slope: Any, intercept: Any) -> None:
        vars(self).update(
            intercept=to_number(intercept, "intercept"), slope=to_number(slope, "slope"), x=None
        )

    @classmethod
    def vertical(cls, x: Any) -> Line:
        line = object.__new__(cls)
        vars(line).update(intercept=None, slope=None, x=to_abscissa(x))
        return line

    @classmethod
    def through(cls, p: Any, q: Any) -> Line:
        a, b = to_point(p), to_point(q)
        if a == b:
            raise InputError(f"A line needs two different points, but both are {a}.")
        return line_along(a, None if a.x == b.x else (b.y - a.y) / (b.x - a.x))

    @property
    def is_vertical(self) -> bool:
        return self.x is not None

    @property
    def direction(self) -> Direction:
        return Direction(self.slope)

    @property
    def parameters(self) -> tuple[Number, Number]:
        """(intercept, slope): the line as a point of the parameter plane."""
        if self.intercept is None or self.slope is None:
            raise InputError("A vertical line has no intercept and no slope.")
        return self.intercept, self.slope

    def at(self, x: Any) -> Number:
        intercept, slope = self.parameters
        return simplest(intercept + slope * to_abscissa(x))

    def side(self, point: Any) -> int:
        """1 above the line (right of a vertical one), −1 below (left of) it, 0 on it."""
        return sign(self._excess(to_point(point)))

    def _excess(self, point: Point) -> Number:
        return point.y - self.at(point.x) if self.x is None else point.x - self.x

    def contains(self, point: Any) -> bool:
        return self.side(point) == 0

    def intersection(self, other: Any) -> Point | None:
        """The one common point; None for parallel or equal lines."""
        other = to_line(other)
        if self.slope == other.slope:
            return None
        if self.x is not None:
            return Point(self.x, other.at(self.x))
        x = crossing(self, other) if other.x is None else other.x
        return Point(x, self.at(x))

    def to_sympy(self) -> Any:
        import sympy

        if self.x is not None:
            ends = Point(self.x, 0), Point(self.x, 1)
        else:
            ends = Point(0, self.at(0)), Point(1, self.at(1))
        return sympy.Line2D(*(end.to_sympy() for end in ends))

    def to_shapely(self, window: Any = None) -> Any:
        """The part within the window."""
        above = cut_ring(window_ring(to_window(window)), self._excess)
        return shapely_ring(normalised([point for point in above if self.contains(point)]))

    @classmethod
    def from_sympy(cls, line: Any) -> Line:
        return to_line(line)

    @classmethod
    def from_shapely(cls, line: Any) -> Line:
        return to_line(line)

    def __repr__(self) -> str:
        if self.is_vertical:
            return f"Line.vertical({self.x})"
        return f"Line(intercept={self.intercept}, slope={self.slope})"


LineLike: TypeAlias = Line | Sequence[NumberLike | PointLike] | SupportsArray | SupportsGeometry


def line_along(point: Point, slope: Number | None) -> Line:
    if slope is None:
        return Line.vertical(point.x)
    return Line(slope=slope, intercept=point.y - slope * point.x)


def crossing(first: Line, second: Line) -> Number:
    """The x at which two lines of different finite slopes meet."""
    (a, b), (c, d) = first.parameters, second.parameters
    return simplest((c - a) / (b - d))


def to_line(value: Any) -> Line:
    """A Line, from (intercept, slope), two points, or a sympy or shapely line."""
    if isinstance(value, Line):
        return value
    if hasattr(value, "p1") and hasattr(value, "p2"):
        return Line.through(value.p1, value.p2)
    if getattr(value, "geom_type", None) == "LineString" and len(value.coords) > 1:
        points = [pair[:2] for pair in value.coords]
        line = Line.through(points[0], points[-1])
        if not all(map(line.contains, points)):
            raise InputError("This LineString is not straight, so it is not a line.")
        return line
    first, second = to_tuple(value, 2, "A line must be a Line or a pair (intercept, slope)")
    if hasattr(first, "geom_type") or (hasattr(first, "__len__") and not isinstance(first, str)):
        return Line.through(first, second)
    return Line(intercept=first, slope=second)
