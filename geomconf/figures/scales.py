"""One axis: from exact values to floats, with the offset and the power of ten taken out first."""

import datetime as dt
import math
from collections.abc import Iterable
from fractions import Fraction

import numpy as np

from geomconf.exact import dates
from geomconf.exact.columns.column import Column
from geomconf.exact.columns.integers import Array
from geomconf.exact.grid import decade, power_of_ten
from geomconf.exact.printing import decimal_text, printable
from geomconf.exact.real import End, Number, near_fraction, to_float
from geomconf.figures.scene import Axis

Range = tuple[Fraction, Fraction]


def padded(values: Iterable[End], share: Fraction = Fraction(1, 16)) -> Range:
    """The range of the finite values, with a margin."""
    finite = [near_fraction(value) for value in values if not isinstance(value, float)]
    lo, hi = min(finite, default=Fraction(0)), max(finite, default=Fraction(0))
    margin = (hi - lo) * share or abs(lo) / 10 or Fraction(1)
    return lo - margin, hi + margin


class Scale:
    """A value v is drawn at (v − shift)/unit.

    On a user's Axes it is `faithful`: drawn at v itself, for as long as doubles can tell the
    points apart.
    """

    def __init__(self, ends: Range, name: str, *, faithful: bool, is_dates: bool = False) -> None:
        lo, hi = ends
        order = decade(hi - lo)
        self.shift, self.unit = Fraction(0), Fraction(1)
        if max(-lo, hi) > (hi - lo) * (10**11 if faithful else 1000):
            steps = [power_of_ten(order + extra) for extra in (1, 0)]
            rounds = [math.ceil(lo / step) * step for step in steps]
            self.shift = rounds[0] if rounds[0] <= hi else rounds[1]
        reach = decade(max(self.shift - lo, hi - self.shift))
        if (abs(order) > 100) if faithful else not (order >= -3 and reach <= 5):
            self.unit = power_of_ten(order)
        ticks, label = None, printable(name)
        if is_dates and (found := _date_ticks(lo, hi)):
            ticks = [(self.place(days), text) for days, text in found[0] if lo <= days <= hi]
            label += f" ({found[1]})" * bool(found[1])
        else:
            label += " (days since 1970)" * is_dates
            if not faithful:
                ticks = round_ticks((lo - self.shift) / self.unit, (hi - self.shift) / self.unit)
            if self.shift:
                label += f" {'−' if self.shift > 0 else '+'} {_short(abs(self.shift))}"
            if self.unit != 1:
                label += f", in units of {_short(self.unit)}"
        self.axis = Axis(label, self.place(lo), self.place(hi), ticks)

    def place(self, value: Number) -> float:
        return to_float(near_fraction((value - self.shift) / self.unit, 20))

    def place_all(self, column: Column) -> Array:
        frame = column.frame
        size = to_float(frame.span * column.unit / self.unit)
        if size < 1e6 * (self.axis.hi - self.axis.lo) and len(column) > 5000:
            return frame.floats * size + self.place(frame.centre * column.unit)
        return np.array(list(map(self.place, column)))


def round_ticks(lo: Fraction, hi: Fraction, whole: bool = False) -> list[tuple[float, str]]:
    """Up to eight ticks, fewer if their labels are long. TeX's own arithmetic is too coarse."""
    order = decade(hi - lo)
    most = 8 if max(decade(max(-lo, hi)), 0) + max(0, 2 - order) < 4 else 6
    steps = (size * power_of_ten(power) for power in (order - 1, order) for size in (1, 2, 5, 10))
    step = max(next(each for each in steps if hi - lo < each * most), Fraction(whole))
    if math.floor(hi / step) - math.ceil(lo / step) < 2 and not whole:
        step /= 2
    counts, places = (
        range(math.ceil(lo / step), math.floor(hi / step) + 1),
        next(k for k in range(99) if (step * 10**k).denominator == 1),
    )
    values = (float(count * step) for count in counts)
    return [(value, f"{value:.{places}f}".replace("-", "−")) for value in values]


def _short(value: Fraction) -> str:
    """All the digits, in the shorter of the two notations."""
    whole = value / power_of_ten(decade(value))
    texts = decimal_text(value, 400), f"{decimal_text(whole, 400)}e{decade(value)}"
    return texts[1] if len(texts[1]) + 2 < len(texts[0]) or "e" in texts[0] else texts[0]


def _date_ticks(lo: Fraction, hi: Fraction) -> tuple[list[tuple[Fraction, str]], str] | None:
    """Ticks, and the part of the date that they share. None beyond the calendar's reach."""
    from matplotlib import dates as calendar

    if not -600_000 < lo < hi < 2_500_000 or (hi - lo) * dates.SECONDS < 3:
        return None
    origin = dt.datetime.fromisoformat(dates.ORIGIN).replace(tzinfo=dt.UTC)
    locator = calendar.AutoDateLocator(tz=dt.UTC, minticks=3, maxticks=8)
    ticks = locator.tick_values(*(origin + dt.timedelta(float(end)) for end in (lo, hi)))
    formatter = calendar.ConciseDateFormatter(locator, tz=dt.UTC, usetex=False)
    texts = formatter.format_ticks(ticks)
    days = [dates.as_days(calendar.num2date(tick, dt.UTC)) or Fraction(0) for tick in ticks]
    return list(zip(days, texts, strict=True)), formatter.get_offset()
