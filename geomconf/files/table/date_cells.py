"""A column of dates and times, as exact days."""

import datetime as dt
import re
from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction
from functools import lru_cache

import numpy as np

from geomconf.exact import dates
from geomconf.exact.columns.column import Column
from geomconf.exact.errors import InputError
from geomconf.files.table.bad_cell import BadCell

_CLOCK = r"(\d\d?):(\d\d)(:\d\d(?:[.,]\d{1,30})?)? ?([AaPp][Mm])? ?(Z|UTC|GMT|[+-]\d\d(?::?\d\d)?)?"
_DAY = (
    r"\d{1,4}(?:/\d\d?/|-\d\d?-|\. ?\d\d?\. ?)\d{1,4}"
    r"|\d\d?\.?[ -][A-Za-z]{3,9}\.?[ -]\d{2,4}|[A-Za-z]{3,9}\.? \d\d?,? \d{4}"
)
_STAMP = re.compile(rf"({_DAY})(?:(?:T|,? +){_CLOCK})?", re.ASCII)
_PARTIAL = re.compile(rf"{_CLOCK}|\d{{4}}-\d\d", re.ASCII)
_NOT_PLAIN_ISO = re.compile(
    r"^(?!(?!0000)\d{4}-\d\d-\d\d([T ]\d\d:\d\d(:\d\d(\.\d{1,6})?)?)?$)", re.ASCII | re.MULTILINE
)
_MONTHS = "january february march april may june july august september october november december"
_YEARS, _IN_A_YEAR = frozenset("YyGcx"), frozenset("mbBdjUWVaAwu")
_CURE = "give --date-format (in Python, date_format=), such as '%d/%m/%Y' or '%m/%d/%Y'"


def looks_like_date(cell: str, date_format: str | None) -> bool:
    if _STAMP.fullmatch(cell) or _PARTIAL.fullmatch(cell):
        return True
    return date_format is not None and _by_format(cell, date_format) is not None


def check_format(date_format: str) -> None:
    """strptime would take a missing year as 1900, and a missing month as January."""
    named = _fields(date_format)
    if named & _IN_A_YEAR and not named & _YEARS:
        raise InputError(
            f"The date format {date_format!r} has no year, so the days between its dates are not "
            "known. Add the year to the column, and %Y to the format."
        )
    if "d" in named and not named & set("mbBcx"):
        raise InputError(
            f"The date format {date_format!r} has a day but no month. The month is %m; "
            "%M is the minute."
        )


@lru_cache
def _fields(date_format: str) -> frozenset[str]:
    return frozenset(re.findall("%(.)", date_format))


def _by_format(cell: str, date_format: str) -> Fraction | None:
    try:
        found = dt.datetime.strptime(cell, date_format)
    except (ValueError, re.error):
        return None
    # A time of day alone falls on day 0.
    return dates.as_days(found if _fields(date_format) & _YEARS else found.replace(year=1970))


def date_column(cells: Sequence[str], date_format: str | None) -> Column:
    if date_format is not None:
        return Column.from_fractions([_formatted(*each, date_format) for each in enumerate(cells)])
    if _is_plain_iso(cells):
        return _from_iso(cells, plain=True)
    readings, faults = [], []
    for day_first in (True, False):
        try:
            readings.append([_iso(index, cell, day_first) for index, cell in enumerate(cells)])
        except BadCell as fault:
            faults.append(fault)
    if not readings:
        raise max(faults, key=lambda fault: fault.index)
    if readings[0] != readings[-1]:
        index = next(i for i, (a, b) in enumerate(zip(*readings, strict=True)) if a != b)
        raise BadCell(index, f"could have its day or its month first. To settle it, {_CURE}")
    return _from_iso(readings[0], plain=_is_plain_iso(readings[0]))


def _is_plain_iso(texts: Sequence[str]) -> bool:
    return not _NOT_PLAIN_ISO.search("\n".join(texts))


def _from_iso(texts: Sequence[str], *, plain: bool) -> Column:
    if plain:
        with suppress(ValueError):  # The slow way names the cell.
            return Column(*dates.ticks(np.array(texts, dtype="datetime64[us]")))
    days = list(map(_parsed, texts))
    if None in days:
        raise BadCell(days.index(None), "is not a date and a time of the calendar")
    return Column.from_fractions([each for each in days if each is not None])


def _parsed(text: str) -> Fraction | None:
    with suppress(InputError):
        return dates.as_days(text)
    return None


def _formatted(index: int, cell: str, date_format: str) -> Fraction:
    found = _by_format(cell, date_format)
    # A workbook's own dates come as ISO text, whatever the format of those typed as text.
    if found is None and "%Y-%d" not in date_format:
        found = _parsed(cell)
    if found is None:
        raise BadCell(index, f"is not a date in the format {date_format!r}")
    return found


def _iso(index: int, cell: str, day_first: bool) -> str:
    match = _STAMP.fullmatch(cell)
    day = _iso_day(match[1], day_first) if match else None
    if match is None or day is None:
        raise BadCell(
            index,
            "is not a date of the calendar with a four-digit year, in the order of the others. "
            f"If it is right, {_CURE}",
        )
    hour, minute, second, half, zone = match.groups("")[1:]
    if half and 1 <= int(hour) <= 12:
        hour = str(int(hour) % 12 + 12 * (half.lower() == "pm"))
    offset = zone if zone[:1] in "+-" else ""
    return f"{day}T{hour:0>2}:{minute}{second.replace(',', '.')}{offset}" if hour else day


@lru_cache(maxsize=1 << 16)
def _iso_day(text: str, day_first: bool) -> str | None:
    a, b, c = re.findall(r"\d+|[a-z]+", text.lower())
    if len(a) == 4 and a.isdigit():
        year, month, day = a, b, c
    elif b.isalpha() or (day_first and a.isdigit()):
        day, month, year = a, b, c
    else:
        month, day, year = a, b, c
    if month.isalpha():
        month = next(
            (str(i) for i, name in enumerate(_MONTHS.split(), 1) if name.startswith(month)), ""
        )
    iso = f"{year}-{month:0>2}-{day:0>2}"
    return None if _parsed(iso) is None else iso
