"""Ticks for a finished figure, chosen exactly, since TeX's own arithmetic is too coarse."""

import datetime as dt
import math
from fractions import Fraction
from typing import TypeAlias

from geomconf.exact import dates
from geomconf.exact.grid import decade, power_of_ten

Ticks: TypeAlias = list[tuple[Fraction, str]]


def round_ticks(lo: Fraction, hi: Fraction, whole: bool = False) -> Ticks:
    """Up to eight ticks, fewer if their labels are long."""
    order = decade(hi - lo)
    whole_digits, decimals = max(decade(max(-lo, hi)), 0), max(2 - order, 0)
    most = 8 if whole_digits + decimals < 4 else 6
    steps = (size * power_of_ten(power) for power in (order - 1, order) for size in (1, 2, 5, 10))
    step = next(each for each in steps if hi - lo < each * most)
    if whole:
        step = max(step, Fraction(1))
    elif math.floor(hi / step) - math.ceil(lo / step) < 2:  # Two ticks make a poor scale.
        step /= 2
    places = next(k for k in range(99) if (step * 10**k).denominator == 1)
    values = (count * step for count in range(math.ceil(lo / step), math.floor(hi / step) + 1))
    return [(value, f"{float(value):.{places}f}".replace("-", "−")) for value in values]


def fits_calendar(lo: Fraction, hi: Fraction) -> bool:
    """Whether matplotlib can mark this range of days with dates."""
    return -600_000 < lo < hi < 2_500_000 and (hi - lo) * dates.SECONDS >= 3


def date_ticks(lo: Fraction, hi: Fraction) -> tuple[Ticks, str]:
    """Ticks, and the part of the date that they share."""
    from matplotlib import dates as calendar

    origin = dt.datetime.fromisoformat(dates.ORIGIN).replace(tzinfo=dt.UTC)
    locator = calendar.AutoDateLocator(tz=dt.UTC, minticks=3, maxticks=8)
    ticks = locator.tick_values(*(origin + dt.timedelta(float(end)) for end in (lo, hi)))
    formatter = calendar.ConciseDateFormatter(locator, tz=dt.UTC, usetex=False)
    texts = formatter.format_ticks(ticks)
    days = [dates.as_days(calendar.num2date(tick, dt.UTC)) or Fraction(0) for tick in ticks]
    return list(zip(days, texts, strict=True)), formatter.get_offset()
