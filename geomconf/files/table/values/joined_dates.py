"""One column of dates from the columns of its parts, such as year, month and day."""

import math
import re
from collections.abc import Callable, Mapping
from fractions import Fraction

import numpy as np

from geomconf.exact import dates
from geomconf.exact.columns import integers
from geomconf.exact.columns.column import Column, Labels
from geomconf.exact.columns.integers import Array
from geomconf.files.table.cells import tidy
from geomconf.files.table.date_parts import part_role
from geomconf.files.table.values.bad_cell import BadCell
from geomconf.files.table.values.column_cells import Cells
from geomconf.files.table.values.date_cells import clock_days, month_number

_RANGES = {
    "year": (1000, 9999),
    "quarter": (1, 4),
    "month": (1, 12),
    "day of the year": (1, 366),
    "day": (1, 31),
    "hour": (0, 24),  # Loggers end a day with hour 24.
    "minute": (0, 59),
    "second": (0, 59),
}
_SECONDS = {"hour": 3600, "minute": 60, "second": 1}


def joined_dates(parts: Mapping[str, Cells], days: Column | None) -> Column:
    """The time in each row. `days` is the part "date", as read. A month stands for its start."""
    total = days if days is not None else Column(_calendar_days(parts), Fraction(1))
    if days is not None and any(each.denominator != 1 for each in (days.step, days[0])):
        row = next(row for row, each in enumerate(days) if each.denominator != 1)
        raise BadCell(row, "has a time of day already. Give this column alone as x")
    if "clock" in parts:
        reason = "is not a time of day, such as 14:30, 2:30 PM or 1430"
        times, codes = _distinct(parts, "clock", clock_days, reason)
        total = _sum(total, Column.from_fractions(times).select(codes))
    for part, seconds in _SECONDS.items():
        if part in parts:
            total = _sum(total, Column(_whole(parts, part), Fraction(seconds, dates.SECONDS)))
    return total.labelled(Labels(dates=True))


def _calendar_days(parts: Mapping[str, Cells]) -> Array:
    """The days since 1970 from a year, and a quarter, a month or a day within it."""
    starts = (_whole(parts, "year") - 1970).astype("M8[Y]")
    if "month" in parts:
        starts = starts.astype("M8[M]") + (_whole(parts, "month") - 1)
    elif "quarter" in parts:
        starts = starts.astype("M8[M]") + 3 * (_whole(parts, "quarter") - 1)
    days: Array = starts.astype("M8[D]")
    for part in parts.keys() & {"day", "day of the year"}:
        days = days + (_whole(parts, part) - 1)
        beyond = days.astype(starts.dtype) != starts
        if beyond.any():
            period = "month" if part == "day" else "year"
            raise BadCell(int(beyond.argmax()), f"is not a day of its {period}", part_role(part))
    return days.astype(np.int64)


def _whole(parts: Mapping[str, Cells], part: str) -> Array:
    least, most = _RANGES[part]

    def read(text: str) -> Fraction | None:
        if part == "month" and text.rstrip(".").isalpha() and len(text) > 2:
            text = month_number(text.rstrip(".").lower())
        if part == "quarter":
            text = text.lstrip("Qq")
        match = re.fullmatch(r"(\d{1,4})(?:[.,]0*)?", text, re.ASCII)
        return Fraction(match[1]) if match and least <= int(match[1]) <= most else None

    reason = f"was taken for the {part}, but is not a whole number from {least} to {most}"
    numbers, codes = _distinct(parts, part, read, reason)
    return np.array(list(map(int, numbers)), np.int64)[codes]


def _distinct(
    parts: Mapping[str, Cells], part: str, read: Callable[[str], Fraction | None], reason: str
) -> tuple[list[Fraction], Array]:
    """The value of each distinct cell of this part, and which of them each row has."""
    texts, codes = parts[part].distinct()
    values = [read(tidy(text)) for text in texts]
    if None in values:
        is_bad = np.array([value is None for value in values])[codes]
        raise BadCell(int(is_bad.argmax()), reason, part_role(part))
    return [value for value in values if value is not None], codes


def _sum(first: Column, second: Column) -> Column:
    unit = Fraction(1, math.lcm(first.unit.denominator, second.unit.denominator))
    terms = ((int(each.unit / unit), each.integers()) for each in (first, second))
    return Column(integers.combine(0, *terms), unit)
