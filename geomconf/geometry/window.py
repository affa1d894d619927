"""The closed rectangle that unbounded shapes are clipped to."""

from typing import Any, NamedTuple

from geomconf.exact.dates import to_abscissa
from geomconf.exact.errors import InputError, to_tuple
from geomconf.exact.real import End, Number, to_number


class Window(NamedTuple):
    xmin: Number
    ymin: Number
    xmax: Number
    ymax: Number

    def contains(self, point: tuple[Number, Number]) -> bool:
        x, y = point
        return self.xmin <= x <= self.xmax and self.ymin <= y <= self.ymax


class SetBounds(NamedTuple):
    """The least closed rectangle that holds a set. It is infinite where the set is unbounded."""

    xmin: End
    ymin: End
    xmax: End
    ymax: End


def to_window(value: Any) -> Window:
    if value is None:
        raise InputError("This shape is unbounded. Give a window (xmin, ymin, xmax, ymax).")
    xmin, ymin, xmax, ymax = to_tuple(value, 4, "A window must be (xmin, ymin, xmax, ymax)")
    window = Window(
        to_abscissa(xmin, "xmin"),
        to_number(ymin, "ymin"),
        to_abscissa(xmax, "xmax"),
        to_number(ymax, "ymax"),
    )
    if window.xmin >= window.xmax or window.ymin >= window.ymax:
        raise InputError("A window (xmin, ymin, xmax, ymax) needs xmin < xmax and ymin < ymax.")
    return window
