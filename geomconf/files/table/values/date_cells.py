"""A column of dates, or of lengths of time, as exact days."""

import datetime as dt
import re
from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction
from functools import lru_cache
from itertools import pairwise

from geomconf.exact import dates
from geomconf.exact.columns.column import Column, Labels
from geomconf.exact.errors import InputError
from geomconf.files.table.values import date_formats
from geomconf.files.table.values.bad_cell import BadCell

_CLOCK = r"(\d\d?):(\d\d)(:\d\d(?:[.,]\d{1,30})?)? ?([AaPp][Mm])? ?(Z|UTC|GMT|[+-]\d\d(?::?\d\d)?)?"
_DAY = (
    r"\d{1,4}(?:/\d\d?/|-\d\d?-|\. ?\d\d?\. ?)\d{1,4}"
    r"|\d\d?\.?[ -][A-Za-z]{3,9}\.?[ -]\d{2,4}|[A-Za-z]{3,9}\.? \d\d?,? \d{4}"
)
_STAMP = re.compile(rf"({_DAY})(?:(?:T|,? +){_CLOCK})?", re.ASCII)
_PARTIAL = re.compile(
    rf"{_CLOCK}|\d{{4}}-\d\d|-?\d{{1,9}}:\d\d(:\d\d([.,]\d+)?|[.,]\d+)?", re.ASCII
)
_MONTHS = "january february march april may june july august september october november december"
MONTH_NAME = f"(?i:{'|'.join(month[:3] for month in _MONTHS.split())})[A-Za-z]*\\.?"
_EITHER = "'%H:%M' or '%M:%S'"
_OTHER_FORMATS = {
    r"\d{4}-\d\d": "%Y-%m",
    r"\d+:\d\d\.\d+": "%M:%S.%f",
    r"(?i)\d\d?:\d\d [ap]m": "%I:%M %p",
    r"(?i)\d\d?:\d\d:\d\d [ap]m": "%I:%M:%S %p",
}
_CURE = "give --date-format (in Python, date_format=), such as '%d/%m/%Y' or '%m/%d/%Y'"


def looks_like_time(cell: str, date_format: str | None) -> bool:
    if _STAMP.fullmatch(cell) or _PARTIAL.fullmatch(cell):
        return True
    return date_format is not None and date_formats.parse(cell, date_format) is not None


def looks_like_date(cell: str) -> bool:
    return bool(_STAMP.fullmatch(cell))


def clock_days(cell: str) -> Fraction | None:
    """The days from midnight to a time such as 14:30, 2:30 PM or 1430. 24:00 ends the day."""
    if cell.isascii() and cell.isdigit() and len(cell) <= 4:
        cell = f"{cell:0>4}"[:2] + ":" + f"{cell:0>4}"[2:]
    if re.fullmatch(r"24:00(:00)?", cell):
        return Fraction(1)
    if not re.fullmatch(_CLOCK, cell, re.ASCII):
        return None
    return parse_iso(_iso(0, f"{dates.ORIGIN} {cell}", day_first=False))


def looks_like_worded_time(cell: str) -> bool:
    """Whether the cell is like "3 days" or "Jan 2020", which may as well be a label."""
    return _first_of_month(cell) is not None or dates.as_duration(cell) is not None


def time_column(cells: Sequence[str], date_format: str | None, notes: list[str]) -> Column:
    """The cells as days, labelled as dates or as durations."""
    if date_format is not None:
        return _by_format(cells, date_format, notes)
    if _STAMP.fullmatch(cells[0]) or _first_of_month(cells[0]):
        return _dates([_first_of_month(cell) or cell for cell in cells])
    return _durations(cells)


def _labelled(days: Sequence[Fraction], is_dates: bool) -> Column:
    return Column.from_fractions(days).labelled(Labels(dates=is_dates, durations=not is_dates))


def _dates(cells: Sequence[str]) -> Column:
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
    days = list(map(parse_iso, readings[0]))
    if None in days:
        raise BadCell(days.index(None), "is not a date and a time of the calendar")
    return _labelled([each for each in days if each is not None], is_dates=True)


def _durations(cells: Sequence[str]) -> Column:
    days = []
    for index, cell in enumerate(cells):
        if (length := dates.as_duration(cell)) is None:
            raise BadCell(index, _why_no_duration(cell))
        days.append(length)
    if (later := _midnight(days)) is not None:
        raise BadCell(
            later,
            "may lie on the day after the time above it. Add the dates to the column; or, to take "
            "the times as they stand, give --date-format '%H:%M:%S' (in Python, date_format=)",
        )
    return _labelled(days, is_dates=False)


def _why_no_duration(cell: str) -> str:
    flag = "--date-format {} (in Python, date_format=)".format
    if re.fullmatch(r"\d+:\d\d", cell):
        return f"could be hours and minutes, or minutes and seconds. Give {flag(_EITHER)}"
    if cell.isdecimal() and len(cell) in (5, 8):
        date_format = "serial" if len(cell) == 5 else "%Y%m%d"
        return f"is a number. If it is a date, give {flag(date_format)}"
    for pattern, date_format in _OTHER_FORMATS.items():
        if re.fullmatch(pattern, cell):
            return f"is not a whole date. If it is right, give {flag(repr(date_format))}"
    return "is not a length of time like those above it, such as 36:00:00"


def _midnight(days: Sequence[Fraction]) -> int | None:
    """Where times of day that otherwise rise fall by more than half a day, as at midnight."""
    if not all(0 <= each < 1 for each in days):
        return None
    falls = [(i, a - b) for i, (a, b) in enumerate(pairwise(days), 1) if a > b]
    return falls[0][0] if falls and all(2 * fall >= 1 for _, fall in falls) else None


def _by_format(cells: Sequence[str], date_format: str, notes: list[str]) -> Column:
    days, is_dates, latest = [], True, 0
    if date_format == "%Y.%m":
        cells = _with_octobers(cells, notes)
    for index, cell in enumerate(cells):
        found, day = date_formats.parse(cell, date_format), None
        if found is not None:
            if reason := date_formats.ignored_part(cell, found, date_format):
                raise BadCell(index, reason)
            day, latest = date_formats.days_by_format(found, date_format), max(latest, found.year)
        elif not date_formats.has_year(date_format):
            day = date_formats.elapsed_by_format(cell, date_format)
            day = dates.as_duration(cell) if day is None and cell.count(":") > 1 else day
            is_dates &= day is None
        # A workbook's own dates come as ISO text, whatever the format of those typed as text.
        if day is None and "%Y-%d" not in date_format:
            day = parse_iso(cell)
        if day is None:
            raise BadCell(index, f"is not a date in the format {date_format!r}{_hint(date_format)}")
        days.append(day)
    if date_formats.codes(date_format) & set("yx") and latest > dt.date.today().year:
        notes.append(
            f"Years of two digits were read as 1969 to 2068, so the latest is {latest}. If that "
            "is the wrong century, write four digits and read them with %Y."
        )
    if not date_formats.has_year(date_format) and _midnight(days) is not None:
        notes.append(
            "The times of day fall back by half a day or more, and were all put on one day. If "
            "they run past midnight, add the dates to the column."
        )
    return _labelled(days, is_dates)


def _with_octobers(cells: Sequence[str], notes: list[str]) -> Sequence[str]:
    """Months written as 2019.10 lose their last 0 wherever they were taken for numbers.

    So 2019.1 is October if January is written 2019.01, or if it follows a later month of 2019.
    """
    months = [cell[5:] for cell in cells]
    if "10" in months:  # The zeros were kept.
        return cells
    is_padded = any(month.startswith("0") for month in months)
    octobers = [
        row
        for row, month in enumerate(months)
        if month == "1" and (is_padded or _follows_february_to_september(cells, row))
    ]
    mended = list(cells)
    for row in octobers:
        mended[row] += "0"
    if octobers:
        example = cells[octobers[0]]
        notes.append(f"Months such as {example} were read as October, which has lost its last 0.")
    return mended


def _follows_february_to_september(cells: Sequence[str], row: int) -> bool:
    """Whether the row before this one in time is such a month of the same year."""
    is_oldest_first = cells[0][:4] <= cells[-1][:4]
    earlier_row = row - 1 if is_oldest_first else row + 1
    if not 0 <= earlier_row < len(cells):
        return False
    year = re.escape(cells[row][:4])
    return bool(re.fullmatch(rf"{year}\.[2-9]", cells[earlier_row]))


def _hint(date_format: str) -> str:
    if "Z" not in date_formats.codes(date_format):
        return ""
    return ". %Z knows only UTC and GMT: write offsets such as +0100, and read them with %z"


def parse_iso(text: str) -> Fraction | None:
    with suppress(InputError):
        return dates.as_days(text)
    return None


def month_number(name: str) -> str:
    """The number of the month whose English name begins so, or ""."""
    found = (str(i) for i, month in enumerate(_MONTHS.split(), 1) if month.startswith(name))
    return next(found, "")


def _first_of_month(cell: str) -> str | None:
    """ "Jan 2020" as the ISO date of that month's first day."""
    match = re.fullmatch(r"([A-Za-z]{3,9})\.?[ -](\d{4})", cell, re.ASCII)
    month = match and month_number(match[1].lower())
    return f"{match[2]}-{month:0>2}-01" if match and month else None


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
        noon = 12 if half.lower() == "pm" else 0
        hour = str(noon + int(hour) % 12)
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
        month = month_number(month)
    iso = f"{year}-{month:0>2}-{day:0>2}"
    return None if parse_iso(iso) is None else iso
