"""Points, and the orientation predicate."""

from __future__ import annotations

from fractions import Fraction
from typing import TYPE_CHECKING, Any, NoReturn

from geomconf import geometry
from geomconf.exact.arguments import (
    AbscissaLike,
    NumberLike,
    PointLike,
    SupportsGeometry,
    WindowLike,
)
from geomconf.exact.dates import to_abscissa
from geomconf.exact.errors import to_tuple
from geomconf.exact.rational import sign
from geomconf.exact.real import Number, finite_float, near_fraction, to_number
from geomconf.geometry import foreign, latex
from geomconf.geometry.abscissae import is_many
from geomconf.geometry.affine import AffineMap
from geomconf.geometry.shape import Convex
from geomconf.geometry.window import to_window

if TYPE_CHECKING:
    from geomconf.geometry.line import Line


class Point(Convex, tuple[Number, Number]):
    """A point (x, y), which unpacks and compares as a pair. Vectors are Points too.

    In `|`, `&`, `-` and `^` it is the set of that one point. So it is in `<=`, but for two Points,
    which are ordered as pairs are.

    Parameters
    ----------
    x : number or date
        A float means the decimal that it prints as, and a date its days since 1970-01-01.
    y : number
        Text such as "1/3" will do for either.

    Examples
    --------
    >>> import geomconf as gc
    >>> x, y = gc.Point("1/3", 0.1)
    >>> y
    Fraction(1, 10)
    >>> gc.Point(1, 2) in gc.Line(slope=2, intercept=0)
    True
    """

    __slots__ = ()

    def __new__(cls, x: AbscissaLike, y: NumberLike) -> Point:
        return super().__new__(cls, (to_abscissa(x), to_number(y, "y")))

    def __getnewargs__(self) -> tuple[Number, Number]:
        return self[0], self[1]

    @property
    def x(self) -> Number:
        """The first coordinate."""
        return self[0]

    @property
    def y(self) -> Number:
        """The second coordinate."""
        return self[1]

    def _refuse(self, other: Any) -> NoReturn:
        raise TypeError("A Point has no arithmetic. Use its .x and .y.")

    # A tuple would concatenate or repeat itself.
    __add__ = __mul__ = __rmul__ = _refuse

    # Two Points compare as pairs do. Against any other shape, that shape's method answers.
    __eq__, __hash__ = tuple.__eq__, tuple.__hash__
    __lt__, __le__ = tuple.__lt__, tuple.__le__  # type: ignore[assignment]
    __gt__, __ge__ = tuple.__gt__, tuple.__ge__  # type: ignore[assignment]

    @property
    def dual(self) -> Line:
        """All the lines through it, as a line in the plane of (intercept, slope)."""
        if not self.x:
            return geometry.Line.vertical(self.y)
        return geometry.Line(intercept=self.y / self.x, slope=-1 / self.x)

    def _image(self, affine: AffineMap) -> Point:
        return Point(*affine.point(*self))

    def contains(self, point: PointLike) -> bool:
        """Whether it is this very point.

        Parameters
        ----------
        point : Point or (x, y)
            A sympy or shapely point will do too.

        Returns
        -------
        bool
            Decided exactly.
        """
        return to_point(point) == self

    def to_sympy(self) -> Any:
        """A sympy Point2D."""
        import sympy

        from geomconf.exact.real.symbolic import to_sympy

        return sympy.Point2D(to_sympy(self.x), to_sympy(self.y), evaluate=False)

    def to_shapely(self, window: WindowLike | None = None) -> Any:
        """The nearest floats.

        Parameters
        ----------
        window : (xmin, ymin, xmax, ymax), optional
            The closed rectangle to clip to.

        Returns
        -------
        shapely.Point
            Empty if the point is outside the window.
        """
        import shapely

        if window is not None and not to_window(window).contains(self):
            return shapely.Point()
        return shapely.Point(as_floats(self))

    @classmethod
    def from_sympy(cls, point: SupportsGeometry) -> Point:
        """From sympy.

        Parameters
        ----------
        point : sympy.Point2D
            Its coordinates are numbers.

        Returns
        -------
        Point
            The same point, exactly.
        """
        return to_point(point)

    @classmethod
    def from_shapely(cls, point: SupportsGeometry) -> Point:
        """From shapely.

        Parameters
        ----------
        point : shapely.Point
            Any z is left out.

        Returns
        -------
        Point
            The decimals that its coordinates print as.
        """
        return to_point(point)

    def __contains__(self, value: Any) -> bool:
        """A point is in it if the two are equal, and a number if it is a coordinate."""
        if is_many(value) or foreign.is_foreign_point(value):
            return self.contains(value)
        return value in (self.x, self.y)

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        return {"type": "Point", "coordinates": as_floats(self)}

    @property
    def __sympy__(self) -> None:
        """sympify makes a Tuple of any tuple, unless told otherwise. It reads this just before."""
        from sympy.core.sympify import converter

        converter[Point] = Point.to_sympy

    def _formula(self, spell: latex.Spell) -> str:
        return latex.point(self, spell)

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
