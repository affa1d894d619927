"""Half-planes, open or closed."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from typing import Any

from geomconf.exact.arguments import (
    NumberLike,
    PointLike,
    SupportsGeometry,
    WindowLike,
)
from geomconf.exact.errors import InputError, quote
from geomconf.exact.intervals import Interval
from geomconf.exact.real import Number, simplest, to_number
from geomconf.geometry import foreign, latex
from geomconf.geometry.affine import AffineMap
from geomconf.geometry.foreign import SupportsSymbols
from geomconf.geometry.line import Line, LineLike, line_where, solved_formula, to_line
from geomconf.geometry.point import Point, to_point
from geomconf.geometry.rings import cut_ring, normalised, shapely_ring, window_ring
from geomconf.geometry.shape import Convex, set_hash
from geomconf.geometry.window import Window, to_window


@dataclass(frozen=True, init=False, eq=False)
class HalfPlane(Convex):
    """The points with a·x + b·y ≤ c, or < c if not `closed`.

    It is scaled so that the first of a and b that is not 0 is ±1.

    Parameters
    ----------
    a, b, c : number
        a and b are not both 0.
    closed : bool
        Whether the boundary belongs to it.

    Examples
    --------
    >>> import geomconf as gc
    >>> side = gc.HalfPlane(2, 2, 1, closed=False)
    >>> side, (0, 0) in side, (0, "1/2") in side
    (HalfPlane(1, 1, 1/2, closed=False), True, False)
    """

    a: Number
    b: Number
    c: Number
    closed: bool

    def __init__(self, a: NumberLike, b: NumberLike, c: NumberLike, *, closed: bool = True) -> None:
        terms = [to_number(a, "a"), to_number(b, "b"), to_number(c, "c")]
        lead = terms[0] or terms[1]
        scale = -lead if lead < 0 else lead
        if not scale:
            raise InputError("A half-plane a·x + b·y ≤ c needs a or b other than 0.")
        if scale != 1:
            terms = [simplest(term / scale) for term in terms]
        vars(self).update(zip("abc", terms, strict=True), closed=bool(closed))

    @classmethod
    def below(cls, line: LineLike, *, closed: bool = True) -> HalfPlane:
        """The points below a line, or left of a vertical one.

        Parameters
        ----------
        line : Line or (intercept, slope)
            Two points, or a sympy or shapely line, will do too.
        closed : bool
            Whether the line belongs to it.

        Returns
        -------
        HalfPlane
            Its `boundary` is the line.
        """
        line = to_line(line)
        if line.x is not None:
            return cls(1, 0, line.x, closed=closed)
        intercept, slope = line.parameters
        return cls(-slope, 1, intercept, closed=closed)

    @classmethod
    def above(cls, line: LineLike, *, closed: bool = True) -> HalfPlane:
        """The points above a line, or right of a vertical one.

        Parameters
        ----------
        line : Line or (intercept, slope)
            Two points, or a sympy or shapely line, will do too.
        closed : bool
            Whether the line belongs to it.

        Returns
        -------
        HalfPlane
            Its `boundary` is the line.
        """
        return cls.below(line, closed=not closed).complement()

    def complement(self) -> HalfPlane:
        """All the other points: open if this is closed, and closed if this is open."""
        return HalfPlane(-self.a, -self.b, -self.c, closed=not self.closed)

    @property
    def boundary(self) -> Line:
        """The line a·x + b·y = c."""
        return line_where(self.a, self.b, self.c)

    def slack(self, point: PointLike) -> Number:
        """c − a·x − b·y.

        Parameters
        ----------
        point : Point or (x, y)
            A sympy or shapely point will do too.

        Returns
        -------
        Fraction or Real
            Positive inside, and 0 on the boundary.
        """
        x, y = to_point(point)
        return self.c - self.a * x - self.b * y

    def contains(self, point: PointLike) -> bool:
        """Whether the point is in it.

        Parameters
        ----------
        point : Point or (x, y)
            A sympy or shapely point will do too.

        Returns
        -------
        bool
            On the boundary, whether it is `closed`.
        """
        slack = self.slack(point)
        return slack >= 0 if self.closed else slack > 0

    def to_sympy(self) -> Any:
        """An inequality in the symbols x and y."""
        import sympy

        from geomconf.exact.real.symbolic import X, Y, to_sympy

        relation = sympy.Le if self.closed else sympy.Lt
        return relation(to_sympy(self.a) * X + to_sympy(self.b) * Y, to_sympy(self.c))

    def to_shapely(self, window: WindowLike | None = None) -> Any:
        """The closure of the part within a window, in the nearest floats.

        Parameters
        ----------
        window : (xmin, ymin, xmax, ymax)
            The closed rectangle to clip to.

        Returns
        -------
        shapely geometry
            A Polygon; or a LineString or a Point, or empty.
        """
        corners = window_ring(to_window(window))
        meets = any(map(self.contains, corners))
        return shapely_ring(normalised(cut_ring(corners, self.slack)) if meets else ())

    @classmethod
    def from_sympy(cls, inequality: SupportsSymbols) -> HalfPlane:
        """From sympy.

        Parameters
        ----------
        inequality : sympy inequality
            Linear in symbols named x and y. A Float means the decimal that it prints as.

        Returns
        -------
        HalfPlane
            Open if the inequality is strict.
        """
        less, greater = (getattr(inequality, side, None) for side in ("lts", "gts"))
        terms = foreign.linear_terms(less, greater)
        if terms is None:
            raise InputError(f"{quote(inequality)} is not a linear inequality in x and y.")
        return cls(*terms, closed="=" in getattr(inequality, "rel_op", ""))

    @classmethod
    def from_shapely(cls, line: SupportsGeometry, inside: PointLike) -> HalfPlane:
        """One side of a shapely line.

        Parameters
        ----------
        line : shapely.LineString
            It must be straight.
        inside : Point or (x, y)
            A point off the line.

        Returns
        -------
        HalfPlane
            The closed side that holds that point.
        """
        side = to_line(line).side(inside)
        if not side:
            raise InputError("The point is on the line, so it does not choose a side.")
        return cls.above(line) if side > 0 else cls.below(line)

    def _image(self, affine: AffineMap) -> HalfPlane:
        back = affine.inverse
        a, b = self.a * back.a + self.b * back.c, self.a * back.b + self.b * back.d
        return HalfPlane(a, b, self.slack((back.e, back.f)), closed=self.closed)

    def _normal_form(self) -> Hashable:
        return self.a, self.b, self.c, self.closed

    def __hash__(self) -> int:
        return set_hash(endless=[self.boundary])

    def _formula(self, spell: latex.Spell) -> str:
        return inequality_formula(self, spell)

    def __repr__(self) -> str:
        return f"HalfPlane({self.a}, {self.b}, {self.c}{'' if self.closed else ', closed=False'})"


def inequality_formula(side: HalfPlane, spell: latex.Spell) -> str:
    variable, value = solved_formula(side.boundary, spell)
    return f"{variable} {latex.relation(less=(side.b or side.a) > 0, closed=side.closed)} {value}"


def window_sides(window: Window) -> list[HalfPlane]:
    return [
        HalfPlane(-1, 0, -window.xmin),
        HalfPlane(0, -1, -window.ymin),
        HalfPlane(1, 0, window.xmax),
        HalfPlane(0, 1, window.ymax),
    ]


def stretch_inside(origin: Point, step: Point, half_planes: Iterable[HalfPlane]) -> Interval:
    """The t for which origin + t·step lies in all the half-planes."""
    stretch = Interval(-math.inf, math.inf)
    for each in half_planes:
        rate = each.a * step.x + each.b * step.y
        if rate:
            limit = each.slack(origin) / rate
            lo, hi = (-math.inf, limit) if rate > 0 else (limit, math.inf)
            stretch = stretch.intersection(Interval(lo, hi, each.closed, each.closed))
        elif not each.contains(origin):
            return Interval.open(0, 0)
    return stretch
