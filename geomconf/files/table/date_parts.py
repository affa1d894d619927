"""The parts of a date that stand in columns of their own, and what those columns are called."""

import re
from collections.abc import Sequence

from geomconf.exact.errors import InputError, quote
from geomconf.files.table.cells import name_key, tidy
from geomconf.files.table.guess.layout import Layout
from geomconf.files.table.values.date_cells import looks_like_date
from geomconf.files.table.values.date_formats import has_year

# From the greatest to the least. A clock is a whole time of day, such as 14:30.
_NAMES = {
    "date": "date|datum|fecha|dt",
    "year": "years?|yr|yyyy|jahr|año|ano|anno|année|annee|rok|år",
    "quarter": "quarter|qtr",
    "month": "months?|mo|mon|mn|mth|mm|monat|mes|mês|mois|mese",
    "week": "weeks?|wk|woche",
    "day of the year": "doy|[jy]day|julian(?: day)?|day ?of ?(?:the )?year",
    "day": "days?|da|dy|dd|tag|dia|día|jour|giorno",
    "clock": "time|hhmm|zeit|uhrzeit|hora|heure",
    "hour": "hours?|hr|hh|stunde",
    "minute": "minutes?|min|mi",
    "second": "seconds?|sec|ss",
}
PARTS = tuple(_NAMES)
_NEXT = {
    "date": "clock",
    "year": "month",
    "month": "day",
    "day of the year": "clock",
    "day": "clock",
    "hour": "minute",
    "minute": "second",
}
_FORMS = "year+month, year+month+day, year+doy or Date+Time, and hours and minutes after these"


def part_role(part: str) -> str:
    """The role of a column that holds this part of x."""
    return f"x's {part}"


def part_named(name: str) -> str | None:
    """The part that a name such as "Month", "sample_dt" or "Time (UTC)" stands for."""
    bare = re.sub(r"[(\[].*", "", re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", name))
    words = re.sub(r"[\W_]+", " ", name_key(bare)).strip()
    # "Day of year" is settled before its last word is.
    for pattern in ("{}", ".* (?:{})", "(?:{}) .*"):
        for part, names in _NAMES.items():
            if re.fullmatch(pattern.format(names), words):
                return part
    return None


def part_in_a_join(name: str) -> str | None:
    """Beside other parts of a date, one letter is name enough."""
    return part_named(name) or {"y": "year", "m": "month", "d": "day"}.get(name_key(name))


def arrange(layout: Layout, columns: Sequence[int], date_format: str | None) -> dict[str, int]:
    """Each column by its part, the greatest first. One with an unknown name is the next part."""
    found: dict[str, int] = {}
    part: str | None = None
    for column in columns:
        cells = [tidy(cell) for cell in layout.cells(column)[:1]]
        named, following = part_in_a_join(layout.label(column)), _NEXT.get(part or "", "year")
        if cells and looks_like_date(cells[0]):
            part = "date"
        elif cells and ":" in cells[0]:
            part = "clock"
        elif date_format is not None and has_year(date_format) and not found:
            part = "date"
        elif named == "clock" and not any(len(tidy(cell)) > 2 for cell in layout.cells(column)):
            part = "hour"  # A clock in digits alone, such as 1430, has more than two.
        elif named is None or named in found or (named == "month" and part == "hour"):
            part = "hour" if following == "clock" else following  # "mm" after "hh" is the minute.
        else:
            part = named
        if part in found:
            raise _no_date(layout, columns)
        found[part] = column
    has_months = "month" in map(part_in_a_join, layout.names)
    if "day" in found and "month" not in found and not has_months:
        found["day of the year"] = found.pop("day")
    if "date" in found and "month" in found:  # As in year+month+date, where it is the day.
        found["day"] = found.pop("date")
    ordered = [part for part in PARTS if part in found]
    if not _make_a_time(ordered):
        raise _no_date(layout, columns)
    return {part: found[part] for part in ordered}


def _make_a_time(parts: Sequence[str]) -> bool:
    day = "date|year month day|year day of the year"
    clock = "clock|hour|hour minute|hour minute second"
    return bool(
        re.fullmatch(f"year month|year quarter|(?:{day})(?: (?:{clock}))?", " ".join(parts))
    )


def _no_date(layout: Layout, columns: Sequence[int]) -> InputError:
    joined = quote("+".join(map(layout.label, columns)))
    return InputError(f"The columns {joined} do not make up a date. x may join {_FORMS}.")
