"""Half-planes, open or closed."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from geomconf.exact.errors import InputError, quote
from geomconf.exact.intervals import Interval
from geomconf.exact.real import Number, simplest, to_number
from geomconf.geometry.line import Line, to_line
from geomconf.geometry.point import Point, to_point
from geomconf.geometry.rings import cut_ring, normalised, shapely_ring, window_ring
from geomconf.geometry.window import Window, to_window


@dataclass(frozen=True, init=False)
class HalfPlane:
    """The points with a·x + b·y ≤ c, or < c if not `closed`.

    It is scaled so that the first of a and b that is not 0 is ±1, so `==` means the same set.
    """

    a: Number
    b: Number
    c: Number
    closed: bool

    def __init__(self, a: Any, b: Any, c: Any, *, closed: bool = True) -> None:
        a, b, c = to_number(a, "a"), to_number(b, "b"), to_number(c, "c")
        scale = abs(a or b)
        if not scale:
            raise InputError("A half-plane a·x + b·y ≤ c needs a or b other than 0.")
        if scale != 1:
            a, b, c = simplest(a / scale), simplest(b / scale), simplest(c / scale)
        vars(self).update(a=a, b=b, c=c, closed=bool(closed))

    @classmethod
    def below(cls, line: Any, *, closed: bool = True) -> HalfPlane:
        """The points below a line, or left of a vertical one."""
        line = to_line(line)
        if line.is_vertical:
            return cls(1, 0, line.x, closed=closed)
        intercept, slope = line.parameters
        return cls(-slope, 1, intercept, closed=closed)

    @classmethod
    def above(cls, line: Any, *, closed: bool = True) -> HalfPlane:
        """The points above a line, or right of a vertical one."""
        return cls.below(line, closed=not closed).complement()

    def complement(self) -> HalfPlane:
        return HalfPlane(-self.a, -self.b, -self.c, closed=not self.closed)

    @property
    def boundary(self) -> Line:
        if not self.b:
            return Line.vertical(self.c / self.a)
        return Line(slope=-self.a / self.b, intercept=self.c / self.b)

    def slack(self, point: Point) -> Number:
        """c − a·x − b·y: positive inside, 0 on the boundary."""
        return self.c - self.a * point.x - self.b * point.y

    def contains(self, point: Any) -> bool:
        slack = self.slack(to_point(point))
        return slack >= 0 if self.closed else slack > 0

    def to_sympy(self) -> Any:
        """An inequality in the symbols x and y."""
        import sympy

        from geomconf.exact.real.symbolic import X, Y, to_sympy

        relation = sympy.Le if self.closed else sympy.Lt
        return relation(to_sympy(self.a) * X + to_sympy(self.b) * Y, to_sympy(self.c))

    def to_shapely(self, window: Any = None) -> Any:
        """The closure of the part within the window."""
        corners = window_ring(to_window(window))
        meets = any(map(self.contains, corners))
        return shapely_ring(normalised(cut_ring(corners, self.slack)) if meets else ())

    @classmethod
    def from_sympy(cls, inequality: Any) -> HalfPlane:
        """From a linear inequality in symbols named x and y."""
        if hasattr(inequality, "gts"):
            excess = inequality.lts - inequality.gts
            symbols = {str(symbol): symbol for symbol in excess.free_symbols}
            a, b = (excess.diff(symbols[name]) if name in symbols else 0 for name in "xy")
            if set(symbols) <= {"x", "y"} and not getattr(a + 0 * b, "free_symbols", None):
                constant = excess.subs(dict.fromkeys(symbols.values(), 0))
                return cls(a, b, -constant, closed="=" in inequality.rel_op)
        raise InputError(f"{quote(inequality)} is not a linear inequality in x and y.")

    @classmethod
    def from_shapely(cls, line: Any, inside: Any) -> HalfPlane:
        """The closed side of a straight LineString that holds the point `inside`."""
        side = to_line(line).side(inside)
        if not side:
            raise InputError("The point is on the line, so it does not choose a side.")
        return cls.above(line) if side > 0 else cls.below(line)

    def __repr__(self) -> str:
        return f"HalfPlane({self.a}, {self.b}, {self.c}{'' if self.closed else ', closed=False'})"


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
