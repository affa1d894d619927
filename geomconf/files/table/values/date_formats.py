"""Dates by a format of strptime's, refused wherever strptime would give a wrong time."""

import datetime as dt
import re
from fractions import Fraction
from functools import lru_cache

from geomconf.exact import dates
from geomconf.exact.errors import InputError

_YEARS, _IN_A_YEAR, _WEEKDAYS = frozenset("YyGcx"), frozenset("mbBdjUWVaAwu"), frozenset("aAwu")
_DAYS_IN = {"H": Fraction(1, 24), "M": Fraction(1, 1440), "S": Fraction(1, dates.SECONDS)}
SERIAL = "serial"  # the format of a spreadsheet's count of days, in which 36526 is 2000-01-01
_SERIAL_ZERO = dt.datetime.fromisoformat("1899-12-30")


@lru_cache
def codes(date_format: str) -> frozenset[str]:
    return frozenset(re.findall("%(.)", date_format)) - {"%"}


def has_year(date_format: str) -> bool:
    return date_format == SERIAL or bool(codes(date_format) & _YEARS)


def check_format(date_format: str) -> None:
    """strptime takes a missing year as 1900 and a missing month as January, and skips weeks."""
    named, trouble = codes(date_format), None
    has_day = "j" in named or ("d" in named and named & set("mbB")) or named & set("cx")
    if named & _IN_A_YEAR and not named & _YEARS:
        trouble = (
            "has no year, so the days between its dates are not known. Add the year to the column, "
            "and %Y to the format"
        )
    elif "d" in named and not named & set("mbBcx"):
        trouble = "has a day but no month. The month is %m; %M is the minute"
    elif named & set("UWV") and not named & _WEEKDAYS and not has_day:
        trouble = (
            "has a week but no weekday, so each date would be its year's first day. Add a weekday "
            "to each cell, as in 2024-W01-1, and read it with '%G-W%V-%u' or '%Y-W%W-%w'"
        )
    elif named & _WEEKDAYS and not named & set("UWV") and not has_day:
        trouble = "has a weekday but neither a week nor a day of the month. Add one of them"
    elif "M" in named and named & _YEARS and not named & set("HIcX"):
        trouble = "has minutes but no hour. The month is %m; %M is the minute"
    if trouble:
        raise InputError(f"The date format {date_format!r} {trouble}.")


def parse(cell: str, date_format: str) -> dt.datetime | None:
    if date_format == SERIAL:
        if not re.fullmatch(r"\d{4,5}([.,]\d{1,30})?", cell, re.ASCII):
            return None
        milliseconds = round(Fraction(cell.replace(",", ".")) * dates.SECONDS * 1000)
        return _SERIAL_ZERO + dt.timedelta(milliseconds=milliseconds)
    try:
        return dt.datetime.strptime(cell, date_format)
    except (ValueError, re.error):
        return None


def ignored_part(cell: str, found: dt.datetime, date_format: str) -> str | None:
    """Why `found` is not the time that the cell says, if strptime passed over a part of it."""
    named = codes(date_format)
    if "p" in named and "I" not in named:
        half = re.search(r"([ap])m\b", cell.lower())
        if half and (half[1] == "p") != (found.hour >= 12):
            return "has an AM or PM that strptime ignores beside %H. Write the hour as %I"
    if "I" in named and "p" not in named and found.hour == 0:
        return "could be noon or midnight under %I. Write the hour as %H, or add %p"
    if "Z" in named and "z" not in named and not re.search(r"(?i)utc|gmt", cell):
        return (
            "has a zone's name, which strptime ignores. Write offsets such as +0100 and read them "
            "with %z; if all rows share the zone, put its name in the format as plain letters"
        )
    if "j" in named and found.timetuple().tm_yday == 1 and "366" in cell:
        return "is day 366 of a year that has none"
    return None


def days_by_format(found: dt.datetime, date_format: str) -> Fraction | None:
    # A time of day alone falls on day 0.
    return dates.as_days(found if has_year(date_format) else found.replace(year=1970))


@lru_cache
def _elapsed_pattern(date_format: str) -> re.Pattern[str] | None:
    order = re.findall("%(.)", date_format)
    if not order or "".join(order) not in "HMSf" or order[0] == "f":
        return None
    pattern = re.escape(date_format).replace(f"%{order[0]}", rf"(?P<{order[0]}>\d{{1,9}})")
    pattern = re.sub("%([MS])", r"(?P<\1>[0-5]?\\d)", pattern)
    return re.compile(pattern.replace("%f", r"(?P<f>\d{1,30})"), re.ASCII)


def elapsed_by_format(cell: str, date_format: str) -> Fraction | None:
    """The days in a clock's reading whose first field runs on, as in 36:00 under %H:%M."""
    pattern = _elapsed_pattern(date_format)
    if pattern is None or (match := pattern.fullmatch(cell)) is None:
        return None
    fields = match.groupdict()
    part = Fraction("0." + fields.pop("f", "0")) * _DAYS_IN["S"]
    return sum((int(count) * _DAYS_IN[code] for code, count in fields.items()), part)
