"""Points, and the orientation predicate."""

from __future__ import annotations

from fractions import Fraction
from typing import Any, NoReturn

from geomconf.exact.dates import to_abscissa
from geomconf.exact.errors import to_tuple
from geomconf.exact.rational import sign
from geomconf.exact.real import Number, finite_float, near_fraction, to_number
from geomconf.geometry.window import to_window


class Point(tuple[Number, Number]):
    """A point (x, y), which unpacks and compares as a pair. Vectors are Points too."""

    __slots__ = ()

    def __new__(cls, x: Any, y: Any) -> Point:
        return super().__new__(cls, (to_abscissa(x), to_number(y, "y")))

    def __getnewargs__(self) -> tuple[Number, Number]:
        return self[0], self[1]

    @property
    def x(self) -> Number:
        return self[0]

    @property
    def y(self) -> Number:
        return self[1]

    def _refuse(self, other: Any) -> NoReturn:
        raise TypeError("A Point has no arithmetic. Use its .x and .y.")

    # A tuple would concatenate or repeat itself.
    __add__ = __mul__ = __rmul__ = _refuse

    def to_sympy(self) -> Any:
        import sympy

        from geomconf.exact.real.symbolic import to_sympy

        return sympy.Point2D(to_sympy(self.x), to_sympy(self.y), evaluate=False)

    def to_shapely(self, window: Any = None) -> Any:
        import shapely

        if window is not None and not to_window(window).contains(self):
            return shapely.Point()
        return shapely.Point(as_floats(self))

    @classmethod
    def from_sympy(cls, point: Any) -> Point:
        return to_point(point)

    @classmethod
    def from_shapely(cls, point: Any) -> Point:
        return to_point(point)

    def __repr__(self) -> str:
        return f"Point({self.x}, {self.y})"


def to_point(value: Any) -> Point:
    """A Point, from a pair or a sympy or shapely point."""
    if isinstance(value, Point):
        return value
    if getattr(value, "geom_type", None) == "Point" and not value.is_empty:
        return Point(value.x, value.y)
    return Point(*to_tuple(value, 2, "A point must be a pair (x, y)"))


def as_floats(point: Point) -> tuple[float, float]:
    return finite_float(point.x), finite_float(point.y)


def orientation(a: Point, b: Point, c: Point) -> int:
    """1 if a, b, c turn counter-clockwise, −1 if clockwise, 0 if they are collinear."""
    return sign((b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x))


def on_segment(point: Point, a: Point, b: Point) -> bool:
    """Whether the point is on the closed segment from a to b."""
    return orientation(a, b, point) == 0 and min(a, b) <= point <= max(a, b)


def segments_meet(a: Point, b: Point, c: Point, d: Point) -> bool:
    """Whether the closed segments ab and cd share a point."""
    if orientation(a, b, c) * orientation(a, b, d) < 0 and (
        orientation(c, d, a) * orientation(c, d, b) < 0
    ):
        return True
    return any(on_segment(*case) for case in ((a, c, d), (b, c, d), (c, a, b), (d, a, b)))


def squared_distance(point: Point, a: Point, b: Point) -> Fraction:
    """From a point to the segment ab. Exact for rational coordinates."""
    dx, dy, px, py = b.x - a.x, b.y - a.y, point.x - a.x, point.y - a.y
    share = min(max((px * dx + py * dy) / (dx * dx + dy * dy), Fraction(0)), 1) if a != b else 0
    return near_fraction((px - share * dx) ** 2 + (py - share * dy) ** 2)
