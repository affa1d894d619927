"""Cells formatted as a clock. Past 24 hours they are lengths of time, and not dates in 1900."""

import datetime as dt
import re

from geomconf.files.table.workbooks.sheet import clock_text

_BUILT_IN = frozenset((18, 19, 20, 21, 45, 47))
_LONGEST = 3653  # days. A larger value under a clock's format is a date with only its time shown.


def is_clock_format(number: int, code: str | None) -> bool:
    if code is None:
        return number in _BUILT_IN
    bare = re.sub(r'"[^"]*"|\\.|\[[^\]]*\]|[_*].', "", code).lower()
    return bool(re.search("[hs]", bare)) and not re.search("[dy]|general", bare)


def elapsed_text(days: float) -> str | None:
    """The time to the millisecond, as calamine rounds it; None if the value is a date."""
    if not abs(days) < _LONGEST:
        return None
    return clock_text(dt.timedelta(milliseconds=round(days * 86_400_000)))
