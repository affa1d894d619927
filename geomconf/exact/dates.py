"""Dates and times as exact days since 1970-01-01, and back."""

import datetime as dt
import math
import re
from fractions import Fraction
from typing import Any

import numpy as np

from geomconf.exact.errors import InputError, quote
from geomconf.exact.printing import decimal_text
from geomconf.exact.rational import split_decimal
from geomconf.exact.real import End, Number, near_fraction, to_number

ORIGIN = "1970-01-01"
SECONDS = 86_400
_EPOCH = dt.datetime.fromisoformat(ORIGIN)
_ISO = re.compile(r"\d{4}-\d\d-\d\d([T ]\d\d:\d\d(:\d\d(?P<part>[.,]\d+)?)? ?(Z|[+-][\d:]+)?)?")
_DAYS_PER_TICK = {"W": Fraction(7), "D": Fraction(1), "h": Fraction(1, 24), "m": Fraction(1, 1440)}
_DAYS_PER_TICK |= {
    unit: Fraction(1, SECONDS * 1000**k) for k, unit in enumerate("s ms us ns ps fs as".split())
}


def ticks(values: np.ndarray[Any, Any]) -> tuple[np.ndarray[Any, Any], Fraction]:
    """A datetime64 array as whole numbers, and the days that one of them stands for."""
    if np.datetime_data(values.dtype)[0] not in _DAYS_PER_TICK:
        values = values.astype("datetime64[D]")
    unit, count = np.datetime_data(values.dtype)
    return values.astype(np.int64), count * _DAYS_PER_TICK[unit]


def as_days(value: Any) -> Fraction | None:
    """The days to a date, a time or ISO text; None for anything else. Zoned times go to UTC."""
    if isinstance(value, str):
        return _parse_iso(value.strip())
    if isinstance(value, np.datetime64):
        whole, unit = ticks(np.array([value]))
        return None if np.isnat(value) else int(whole[0]) * unit
    if not isinstance(value, dt.date) or value != value:  # pandas' NaT differs from itself.
        return None
    days = Fraction(value.toordinal() - _EPOCH.toordinal())
    if isinstance(value, dt.datetime):
        clock = dt.timedelta(0, value.second, value.microsecond, 0, value.minute, value.hour)
        micro = (clock - (value.utcoffset() or dt.timedelta())) // dt.timedelta(microseconds=1)
        days += Fraction(1000 * micro + getattr(value, "nanosecond", 0), SECONDS * 10**9)
    return days


def _parse_iso(text: str) -> Fraction | None:
    match = _ISO.fullmatch(text)
    if match is None:
        return None
    # Python keeps six decimals of a second, so they are read apart.
    part = match["part"] or ""
    try:
        days = as_days(dt.datetime.fromisoformat(text.replace(part, "", 1)))
    except ValueError as error:
        raise InputError(f"{quote(text)} is not a date: {error}.") from None
    digits, exponent = split_decimal("0." + part[1:]) or (0, 0)
    return None if days is None else days + Fraction(digits, SECONDS * 10**-exponent)


def to_abscissa(value: Any, name: str = "x") -> Number:
    """A number, or a date as its days."""
    days = None if type(value) in (Fraction, int) else as_days(value)
    return to_number(value, name) if days is None else days


def date_text(days: End, digits: int = 6, rounding: str = "nearest") -> str:
    """A date, with the time of day where there is one; days, if outside the years 1 to 9999.

    `digits` counts as for the number of days: 12 or more bring decimals of a second.
    """
    if isinstance(days, float):
        return decimal_text(days)
    places = min(max(0, digits - 11), 18)
    scaled = near_fraction(days, 40) * SECONDS * 10**places
    whole = {"down": math.floor(scaled), "up": math.ceil(scaled)}.get(rounding, round(scaled))
    seconds, part = divmod(whole, 10**places)
    try:
        text = (_EPOCH + dt.timedelta(seconds=seconds)).isoformat(" ")
    except OverflowError:
        return f"day {decimal_text(days, digits, rounding)}"
    return text + f".{part:0{places}d}".rstrip("0") if part else text.removesuffix(" 00:00:00")
