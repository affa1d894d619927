"""Cells with a slash, which may be fractions, dates or pairs."""

import re
from collections.abc import Iterator, Sequence
from fractions import Fraction

from geomconf.exact.errors import quote
from geomconf.files.table.values.bad_cell import BadCell

_YEAR, _MONTH, _DAY = r"(?:1[89]|20|21)\d\d", r"(?:0?[1-9]|1[0-2])", r"(?:0?[1-9]|[12]\d|3[01])"
_SLASHED_DATES = {
    f"{_MONTH}/{_YEAR}": "%m/%Y",
    f"{_YEAR}/{_MONTH}": "%Y/%m",
    rf"{_YEAR}/(?:\d\d|{_YEAR})": None,
}


def _all(pattern: str, cells: Sequence[str]) -> bool:
    return all(re.fullmatch(pattern, cell) for cell in cells)


def check_fractions(cells: Sequence[str], name: str) -> Iterator[str]:
    """Refuse a column like 11/2020, and give a note for one like 3/28 or 120/80."""
    if not _all(r"\d{1,9}/\d{1,9}", cells):
        return
    settle = "give --decimal '.' (in Python, decimal=)"
    for pattern, date_format in _SLASHED_DATES.items():
        if _all(pattern, cells):
            flag = f"give --date-format {date_format!r} (in Python, date_format=)"
            raise BadCell(
                0,
                f"looks like a date, and not a fraction. For dates, "
                f"{flag if date_format else 'keep only the first year'}; for fractions, {settle}",
            )
    pairs = [cell.split("/") for cell in cells]
    is_dated = _all(rf"{_MONTH}/\d\d?", cells) or _all(f"{_DAY}/{_MONTH}", cells)
    if is_dated or any(int(b) and Fraction(int(a), int(b)).denominator != int(b) for a, b in pairs):
        other = "dates, add their year and give --date-format" if is_dated else "pairs, part them"
        yield (
            f"Cells of {quote(name)} such as {quote(cells[0])} were read as fractions. If they are "
            f"{other}. To confirm them as fractions, {settle}."
        )
