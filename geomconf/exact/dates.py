"""Dates and times as exact days since 1970-01-01, and back; lengths of time as exact days."""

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
DAYS_IN_A_YEAR = Fraction(1461, 4)
_EPOCH = dt.datetime.fromisoformat(ORIGIN)
_ISO = re.compile(r"\d{4}-\d\d-\d\d([T ]\d\d:\d\d(:\d\d(?P<part>[.,]\d+)?)? ?(Z|[+-][\d:]+)?)?")
_SECONDS = r"\d{1,12}(?:[.,]\d{1,30})?"
# As Python and pandas print them, "-1 days +23:00:00", where the sign is the days' alone.
_ELAPSED = (
    r"(?:(?P<days>-?\d{1,9}) days?(?:,? \+?(?=\d)|$)|(?P<minus>-)?(?=\d))"
    r"(?:(?P<hours>\d{1,9}):(?P<minutes>[0-5]\d):(?P<seconds>[0-5]\d(?:[.,]\d{1,30})?))?"
)
_ISO_ELAPSED = (
    r"(?P<minus>-)?P(?=\d+D|T)(?:(?P<days>\d{1,9})D)?"
    rf"(?:T(?=\d)(?:(?P<hours>\d{{1,9}})H)?(?:(?P<minutes>\d{{1,9}})M)?(?:(?P<seconds>{_SECONDS})S)?)?"
)
_DAYS_PER_TICK = {"W": Fraction(7), "D": Fraction(1), "h": Fraction(1, 24), "m": Fraction(1, 1440)}
_DAYS_PER_TICK |= {
    unit: Fraction(1, SECONDS * 1000**k) for k, unit in enumerate("s ms us ns ps fs as".split())
}


def ticks(values: np.ndarray[Any, Any]) -> tuple[np.ndarray[Any, Any], Fraction]:
    """A datetime64 or timedelta64 array as whole numbers, and the days that 1 stands for."""
    if np.datetime_data(values.dtype)[0] not in _DAYS_PER_TICK:
        if values.dtype.kind == "m":
            raise InputError(
                f"{values.dtype} has no fixed length in days. Use a unit of weeks or less, or "
                "give plain numbers."
            )
        values = values.astype("datetime64[D]")
    unit, count = np.datetime_data(values.dtype)
    return values.astype(np.int64), count * _DAYS_PER_TICK[unit]


def as_days(value: Any) -> Fraction | None:
    """The days to a date, a time, ISO text or a period's start; None for anything else.

    Zoned times go to UTC.
    """
    if isinstance(value, str):
        return _parse_iso(value.strip())
    if type(value).__name__ == "Period" and hasattr(value, "start_time"):  # pandas' own
        value = value.start_time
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


def has_offset(value: Any) -> bool:
    """Whether a time, or its text, has an offset from UTC other than 0."""
    if isinstance(value, str):
        offset = re.search(r":\d\d\S* ?[+-]([\d:]+)\s*$", value)
        return offset is not None and bool(offset[1].strip("0:"))
    return isinstance(value, dt.datetime) and bool(value.utcoffset())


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


def as_duration(value: Any) -> Fraction | None:
    """The days in a length of time, such as "36:00:00", or since midnight; else None."""
    if isinstance(value, str):
        return _parse_duration(value.strip())
    if hasattr(value, "to_timedelta64"):  # pandas' own holds nanoseconds.
        value = value.to_timedelta64()
    if isinstance(value, np.timedelta64):
        if np.isnat(value):
            return None
        whole, unit = ticks(np.array([value]))
        return int(whole[0]) * unit
    if isinstance(value, dt.time) and value.tzinfo is None:
        value = dt.datetime.combine(_EPOCH, value) - _EPOCH
    if isinstance(value, dt.timedelta):
        return Fraction(value // dt.timedelta(microseconds=1), SECONDS * 10**6)
    return None


def _parse_duration(text: str) -> Fraction | None:
    match = re.fullmatch(_ISO_ELAPSED if "P" in text else _ELAPSED, text, re.ASCII)
    if match is None:
        return None
    days, hours, minutes = (int(match[name] or 0) for name in ("days", "hours", "minutes"))
    seconds = Fraction((match["seconds"] or "0").replace(",", "."))
    length = days + (3600 * hours + 60 * minutes + seconds) / SECONDS
    return -length if match["minus"] else length


def to_abscissa(value: Any, name: str = "x") -> Number:
    """A number, or a date or a length of time as its days."""
    days = None
    if type(value) not in (Fraction, int, float):
        days = as_days(value)
        days = as_duration(value) if days is None else days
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
