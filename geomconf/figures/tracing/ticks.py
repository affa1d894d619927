"""Ticks for a finished figure, chosen exactly, since TeX's own arithmetic is too coarse."""

import datetime as dt
import math
from fractions import Fraction
from typing import TypeAlias

from geomconf.exact import dates
from geomconf.exact.grid import decade, power_of_ten
from geomconf.exact.printing import decimal_text
from geomconf.figures.words import Words

Ticks: TypeAlias = list[tuple[Fraction, Words]]

_PLAIN = range(-3, 5)  # the powers of ten that a log scale writes out


def round_ticks(lo: Fraction, hi: Fraction, most: int, whole: bool = False) -> Ticks:
    """About `most` ticks or fewer, at multiples of 1, 2 or 5 times a power of ten."""
    order = decade(hi - lo)
    steps = (size * power_of_ten(power) for power in (order - 1, order) for size in (1, 2, 5, 10))
    step = next(each for each in steps if hi - lo < each * most)
    if whole:
        step = max(step, Fraction(1))
    elif math.floor(hi / step) - math.ceil(lo / step) < 2 and most > 4:
        step /= 2  # Two ticks make a poor scale, where there is room for more.
    places = next(k for k in range(999) if (step * 10**k).denominator == 1)
    values = (count * step for count in range(math.ceil(lo / step), math.floor(hi / step) + 1))
    return [(at, Words.plain(f"{float(at):.{places}f}".replace("-", "−"))) for at in values]


def fits_log_scale(lo: Fraction, hi: Fraction) -> bool:
    """Whether doubles can hold the numbers with these logarithms, and tell them apart."""
    return lo > -300 and hi < 300 and hi - lo > 1e-8


def log_ticks(lo: Fraction, hi: Fraction, most: int) -> tuple[Ticks, list[Fraction]]:
    """For logarithms from lo to hi: ticks that name the numbers themselves, and minor ticks."""
    powers = range(math.floor(lo), math.floor(hi) + 1)

    def multiples(sizes: tuple[int, ...] | range, stride: int = 1) -> list[Fraction]:
        values = (size * power_of_ten(k) for k in powers if k % stride == 0 for size in sizes)
        return [value for value in values if lo <= _log(value) <= hi]

    minor = multiples(range(1, 10) if hi - lo < 9 else (1,)) if hi - lo < 40 else []
    values = multiples((1, 2, 5))
    if len(values) > most:
        strides = (stride for stride in (1, 2, 3, 5, 10, 20, 50, 100) if hi - lo <= stride * most)
        values = multiples((1,), next(strides, 200))
        if len(values) < 2:
            values = multiples((1, 3))
    elif len(values) < 3:  # On so short a range, the scale is nearly even.
        least, greatest = (Fraction(10 ** float(end)) for end in (lo, hi))
        values, minor = [at for at, _ in round_ticks(least, greatest, most)], []
    is_plain = all(decade(value) in _PLAIN for value in values)
    named = [(_log(value), _log_label(value, is_plain)) for value in values]
    return named, list(map(_log, minor))


def _log(value: Fraction) -> Fraction:
    """Rounded, so that it is the same with any machine's logarithm."""
    return Fraction(round(math.log10(value) * 10**14), 10**14)


def _log_label(value: Fraction, is_plain: bool) -> Words:
    if is_plain:
        return Words.plain(decimal_text(value, 15))
    power = decade(value)
    size = value / power_of_ten(power)
    times = "" if size == 1 else rf"{decimal_text(size, 15)}{{\times}}"
    return Words.formula(f"{times}10^{{{power}}}")


def fits_calendar(lo: Fraction, hi: Fraction) -> bool:
    """Whether matplotlib can mark this range of days with dates."""
    return -600_000 < lo < hi < 2_500_000 and (hi - lo) * dates.SECONDS >= 3


def date_ticks(lo: Fraction, hi: Fraction, most: int) -> tuple[Ticks, str]:
    """About `most` ticks or fewer, and the part of the date that they share."""
    from matplotlib import dates as calendar

    origin = dt.datetime.fromisoformat(dates.ORIGIN).replace(tzinfo=dt.UTC)
    # With a narrower choice than this, matplotlib finds no interval for some ranges.
    locator = calendar.AutoDateLocator(tz=dt.UTC, minticks=3, maxticks=8)
    found = locator.tick_values(*(origin + dt.timedelta(float(end)) for end in (lo, hi)))
    days = [dates.as_days(calendar.num2date(tick, dt.UTC)) or Fraction(0) for tick in found]
    shown = [(day, tick) for day, tick in zip(days, found, strict=True) if lo <= day <= hi]
    if len(shown) > most + 1:
        shown = shown[:: math.ceil(len(shown) / most)]
    formatter = calendar.ConciseDateFormatter(locator, tz=dt.UTC, usetex=False)
    texts = formatter.format_ticks([tick for _, tick in shown])
    named = [(day, Words.plain(text)) for (day, _), text in zip(shown, texts, strict=True)]
    return named, formatter.get_offset()
