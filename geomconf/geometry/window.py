"""The closed rectangle that unbounded shapes are clipped to."""

from typing import Any, NamedTuple

from geomconf.exact.errors import InputError, to_tuple
from geomconf.exact.real import Number
from geomconf.geometry.point import Point


class Window(NamedTuple):
    xmin: Number
    ymin: Number
    xmax: Number
    ymax: Number

    def contains(self, point: Point) -> bool:
        return self.xmin <= point.x <= self.xmax and self.ymin <= point.y <= self.ymax


def to_window(value: Any) -> Window:
    if value is None:
        raise InputError("This shape is unbounded. Give a window (xmin, ymin, xmax, ymax).")
    xmin, ymin, xmax, ymax = to_tuple(value, 4, "A window must be (xmin, ymin, xmax, ymax)")
    window = Window(*Point(xmin, ymin), *Point(xmax, ymax))
    if window.xmin >= window.xmax or window.ymin >= window.ymax:
        raise InputError("A window (xmin, ymin, xmax, ymax) needs xmin < xmax and ymin < ymax.")
    return window
