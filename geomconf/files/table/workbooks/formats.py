"""What a cell's number format says about its value, where calamine misses it."""

import datetime as dt
import re
from typing import Literal, TypeAlias

from geomconf.files.table.workbooks.sheet import clock_text

Shown: TypeAlias = Literal["clock", "date", "percentage", "below", "other"]

# The built-in formats by number. Those from 27 to 36 and from 50 on are East Asian or Thai.
_CLOCKS = frozenset((18, 19, 20, 21, 32, 33, 34, 35, 45, 47, 55, 56, 75, 76, 78, 79, 80))
_DATES = frozenset((14, 15, 16, 17, 22, *range(27, 37), *range(50, 59)))
_PERCENTAGES = frozenset((9, 10, 67, 68))
_LONGEST_CLOCK = 3653  # days. A larger value is a date with only its time shown.


def shown_as(number: int, code: str | None) -> Shown:
    """The kind of a format, from its code, or from its number if it is built in."""
    if code is None:
        if number in _CLOCKS:
            return "clock"
        if number in _DATES:
            return "date"
        return "percentage" if number in _PERCENTAGES else "other"
    if re.search(r"(?i)\[(h+|m+|s+)\]", code):  # calamine reads elapsed times rightly.
        return "other"
    if re.match(r'\\?<|"<', code):
        return "below"
    symbols = re.sub(r'"[^"]*"|\\.|\[[^\]]*\]|[_*].|general', "", code.lower())
    if "d" in symbols or "y" in symbols:
        return "date"
    if "h" in symbols or "s" in symbols:
        return "clock"
    return "percentage" if "%" in symbols else "other"


def time_text(shown: Shown, days: float, is_1904: bool) -> str | None:
    """The cell's time to the millisecond, where calamine would give another.

    It takes a clock past 24 hours for a date in 1900, and a negative date for a time of day.
    """
    if shown == "clock" and abs(days) < _LONGEST_CLOCK:
        return clock_text(_length(days))
    if shown not in ("clock", "date") or not days < 0:
        return None
    day_zero = dt.datetime.fromisoformat("1904-01-01" if is_1904 else "1899-12-30")
    try:
        return (day_zero + _length(days)).isoformat().removesuffix("T00:00:00")
    except OverflowError:
        return "#NUM!"


def _length(days: float) -> dt.timedelta:
    return dt.timedelta(milliseconds=round(days * 86_400_000))
