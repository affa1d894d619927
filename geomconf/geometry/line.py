"""Straight lines, vertical ones included."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from functools import wraps
from typing import Any, ParamSpec, TypeAlias, overload

import numpy as np

from geomconf.exact.arguments import (
    AbscissaLike,
    NumberLike,
    PointLike,
    SupportsArray,
    SupportsGeometry,
    WindowLike,
)
from geomconf.exact.dates import to_abscissa
from geomconf.exact.errors import InputError, quote, to_tuple
from geomconf.exact.printing import formatted_end
from geomconf.exact.rational import sign
from geomconf.exact.real import Number, near_fraction, simplest, to_number
from geomconf.exact.real.formats import with_precision
from geomconf.geometry import foreign, latex
from geomconf.geometry.abscissae import FloatArray, is_many, to_abscissae
from geomconf.geometry.affine import AffineMap
from geomconf.geometry.direction import Direction
from geomconf.geometry.foreign import SupportsSymbols
from geomconf.geometry.point import Point, to_point
from geomconf.geometry.rings import cut_ring, normalised, shapely_ring, window_ring
from geomconf.geometry.shape import Convex, PointSet, set_hash
from geomconf.geometry.window import to_window

_Arguments = ParamSpec("_Arguments")


class PositionalArgumentError(InputError, TypeError):
    """A TypeError too, as Python's own refusal is."""


def _naming_keywords(init: Callable[_Arguments, None]) -> Callable[_Arguments, None]:
    """Python's own message for Line(0, 1) does not say which keywords are wanted."""

    @wraps(init)
    def checked(*arguments: _Arguments.args, **keywords: _Arguments.kwargs) -> None:
        if arguments[1:]:
            raise PositionalArgumentError(
                "Line takes keywords: Line(intercept=..., slope=...). For other ways, use "
                "Line.through(p, q), Line.vertical(x) or Line.from_sympy(line)."
            )
        init(*arguments, **keywords)

    return checked


@dataclass(frozen=True, init=False, eq=False)
class Line(Convex):
    """y = intercept + slope·x. For `Line.vertical(x)` both are None, and `x` is set.

    Parameters
    ----------
    slope, intercept : number
        By keyword only, because their order differs from one library to the next.

    Examples
    --------
    >>> import geomconf as gc
    >>> line = gc.Line(intercept=1, slope="1/3")
    >>> line.at(2), line.at([0, 3])
    (Fraction(5, 3), array([1., 2.]))
    >>> line.intersection(gc.Line.vertical(6))
    Point(6, 3)
    >>> f"{line:.2f}", line.dual
    ('y = 1.00 + 0.33x', Point(1, 1/3))
    """

    intercept: Number | None
    slope: Number | None
    x: Number | None

    @_naming_keywords
    def __init__(self, *, slope: NumberLike, intercept: NumberLike) -> None:
        vars(self).update(
            intercept=to_number(intercept, "intercept"), slope=to_number(slope, "slope"), x=None
        )

    @classmethod
    def vertical(cls, x: AbscissaLike) -> Line:
        """A vertical line.

        Parameters
        ----------
        x : number or date
            Where it stands.

        Returns
        -------
        Line
            Its `intercept` and `slope` are None.
        """
        line = object.__new__(cls)
        vars(line).update(intercept=None, slope=None, x=to_abscissa(x))
        return line

    @classmethod
    def through(cls, p: PointLike, q: PointLike) -> Line:
        """The line through two points.

        Parameters
        ----------
        p, q : Point or (x, y)
            They must differ.

        Returns
        -------
        Line
            Vertical if they share their x.
        """
        a, b = to_point(p), to_point(q)
        if a == b:
            raise InputError(f"A line needs two different points, but both are {a}.")
        return line_along(a, None if a.x == b.x else (b.y - a.y) / (b.x - a.x))

    @property
    def is_vertical(self) -> bool:
        """Whether it has no slope."""
        return self.x is not None

    @property
    def direction(self) -> Direction:
        """Its slope as a Direction, which the vertical has too."""
        return Direction(self.slope)

    @property
    def parameters(self) -> tuple[Number, Number]:
        """(intercept, slope): the line as a point of the parameter plane."""
        if self.intercept is None or self.slope is None:
            raise InputError("A vertical line has no intercept and no slope.")
        return self.intercept, self.slope

    @property
    def dual(self) -> Point:
        """The Point (intercept, slope). A vertical line has none."""
        return Point(*self.parameters)

    @overload
    def at(self, x: np.ndarray[Any, Any]) -> FloatArray: ...  # type: ignore[overload-overlap]
    @overload
    def at(self, x: AbscissaLike) -> Number: ...
    @overload
    def at(self, x: Iterable[Any] | SupportsArray) -> FloatArray: ...
    def at(self, x: AbscissaLike | Iterable[Any] | SupportsArray) -> Number | FloatArray:
        """The height of a line that is not vertical.

        Parameters
        ----------
        x : number or date; or a list, array or series of them
            None may be missing.

        Returns
        -------
        Fraction or Real; or an array of floats
            The exact height at one x. For many, the floats nearest to the exact heights.
        """
        intercept, slope = self.parameters
        if is_many(x):
            xs = to_abscissae(x)
            return xs.shaped(xs.heights(near_fraction(intercept), near_fraction(slope)))
        return simplest(intercept + slope * to_abscissa(x))

    def side(self, point: PointLike) -> int:
        """Which side of the line a point is on.

        Parameters
        ----------
        point : Point or (x, y)
            A sympy or shapely point will do too.

        Returns
        -------
        int
            1 above the line (right of a vertical one), −1 below (left of) it, 0 on it.
        """
        return sign(self._excess(to_point(point)))

    def _excess(self, point: Point) -> Number:
        return point.y - self.at(point.x) if self.x is None else point.x - self.x

    def contains(self, point: PointLike) -> bool:
        """Whether the point is on the line.

        Parameters
        ----------
        point : Point or (x, y)
            A sympy or shapely point will do too.

        Returns
        -------
        bool
            Decided exactly.
        """
        return self.side(point) == 0

    def intersection(self, other: LineLike | Point) -> Point | None:
        """The one point in common. For any other shape, and for overlaps, use `line & other`.

        Parameters
        ----------
        other : line, sympy Segment or Ray, or point
            A Segment, a Ray and a Point keep their extent. A plain pair is (intercept, slope),
            and a shapely LineString is the whole line through it.

        Returns
        -------
        Point or None
            None if they do not meet, or if they lie along one line.
        """
        if isinstance(other, Point) or foreign.is_foreign_point(other):
            point = to_point(other)
            return point if self.contains(point) else None
        if isinstance(other, PointSet) and not isinstance(other, Line):
            raise InputError(
                f"For the part of a line in a {type(other).__name__}, use line & shape."
            )
        found = self._meet(to_line(other))
        for pair in foreign.limited_ends(other):
            end, onward = map(to_point, pair)
            # Along a line, points are in the order of their coordinates.
            if found and (found < end < onward or onward < end < found):
                return None
        return found

    def _meet(self, other: Line) -> Point | None:
        if self.slope == other.slope:
            return None
        if self.x is not None:
            return Point(self.x, other.at(self.x))
        x = crossing(self, other) if other.x is None else other.x
        return Point(x, self.at(x))

    def to_sympy(self) -> Any:
        """A sympy Line2D."""
        import sympy

        return sympy.Line2D(*(point.to_sympy() for point in self._two_points))

    def to_shapely(self, window: WindowLike | None = None) -> Any:
        """The part within a window, in the nearest floats.

        Parameters
        ----------
        window : (xmin, ymin, xmax, ymax)
            The closed rectangle to clip to.

        Returns
        -------
        shapely geometry
            A LineString; or a Point, or empty.
        """
        above = cut_ring(window_ring(to_window(window)), self._excess)
        return shapely_ring(normalised([point for point in above if self.contains(point)]))

    @classmethod
    def from_sympy(cls, line: SupportsGeometry | SupportsSymbols) -> Line:
        """From sympy.

        Parameters
        ----------
        line : sympy Line, Ray, Segment or Eq
            An equation is linear in symbols named x and y, such as Eq(y, 2*x + 1).

        Returns
        -------
        Line
            The whole line.
        """
        if foreign.is_sympy(line) and not (foreign.is_equation(line) or hasattr(line, "p1")):
            raise InputError(f"{quote(line)} is not a sympy line, nor an equation like Eq(y, 2*x).")
        return to_line(line)

    @classmethod
    def from_shapely(cls, line: SupportsGeometry) -> Line:
        """From shapely.

        Parameters
        ----------
        line : shapely.LineString
            It must be straight.

        Returns
        -------
        Line
            The whole line through it.
        """
        return to_line(line)

    def _image(self, affine: AffineMap) -> Line:
        return Line.through(*(affine.point(*point) for point in self._two_points))

    @property
    def _two_points(self) -> tuple[Point, Point]:
        if self.x is not None:
            return Point(self.x, 0), Point(self.x, 1)
        return Point(0, self.at(0)), Point(1, self.at(1))

    def _normal_form(self) -> Hashable:
        return self.intercept, self.slope, self.x

    def __hash__(self) -> int:
        return set_hash(endless=[self])

    def _formula(self, spell: latex.Spell) -> str:
        return " = ".join(solved_formula(self, spell))

    def _latex(self, printer: Any) -> str:
        """For `sympy.latex`. A number too long for a sentence is rounded, and ≈ says so."""
        exactly = latex.exactly(printer)
        numbers = self.parameters if self.x is None else (self.x,)
        if all(map(latex.is_readable, map(exactly, numbers))):
            return self._formula(exactly)
        return r" \approx ".join(solved_formula(self, latex.in_decimals))

    def __format__(self, spec: str) -> str:
        """Its equation, by a specification such as ".3f". A bare width pads the whole."""
        full = with_precision(spec)
        if full is None:
            return format(str(self), spec)
        if self.x is not None:
            return f"x = {formatted_end(self.x, full)}"
        intercept, slope = self.parameters
        rate = formatted_end(max(slope, -slope), full).strip().removeprefix("+")
        return f"y = {formatted_end(intercept, full)} {'-' if slope < 0 else '+'} {rate}x"

    def __repr__(self) -> str:
        if self.is_vertical:
            return f"Line.vertical({self.x})"
        return f"Line(intercept={self.intercept}, slope={self.slope})"


LineLike: TypeAlias = (
    Line | Sequence[NumberLike | PointLike] | SupportsArray | SupportsGeometry | SupportsSymbols
)


def solved_formula(line: Line, spell: latex.Spell) -> tuple[str, str]:
    """The two sides of its equation in LaTeX: y and its height, or x and its place."""
    if line.x is not None:
        return "x", spell(line.x)
    return "y", latex.linear(*line.parameters, spell)


def line_along(point: Point, slope: Number | None) -> Line:
    if slope is None:
        return Line.vertical(point.x)
    return Line(slope=slope, intercept=point.y - slope * point.x)


def crossing(first: Line, second: Line) -> Number:
    """The x at which two lines of different finite slopes meet."""
    (a, b), (c, d) = first.parameters, second.parameters
    return simplest((c - a) / (b - d))


def to_line(value: Any) -> Line:
    """A Line, from (intercept, slope), two points, a sympy or shapely line, or a sympy Eq."""
    if isinstance(value, Line):
        return value
    if foreign.is_equation(value):
        return _from_equation(value)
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


def _from_equation(equation: Any) -> Line:
    a, b, c = map(to_number, foreign.linear_terms(equation.lhs, equation.rhs) or (0, 0, 0))
    if not a and not b:
        raise InputError(f"{quote(equation)} is not a linear equation in x and y.")
    return line_where(a, b, c)


def line_where(a: Number, b: Number, c: Number) -> Line:
    """The line a·x + b·y = c."""
    return Line(slope=-a / b, intercept=c / b) if b else Line.vertical(c / a)
