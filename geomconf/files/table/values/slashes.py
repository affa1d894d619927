"""Cells with a slash, which may be fractions, dates or pairs."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from geomconf.exact.errors import quote
from geomconf.files.table.values.bad_cell import BadCell
from geomconf.files.table.values.patterns import DAY, MONTH, YEAR, all_match

_SLASHED_DATES = {
    f"{MONTH}/{YEAR}": "%m/%Y",
    f"{YEAR}/{MONTH}": "%Y/%m",
    rf"{YEAR}/(?:\d\d|{YEAR})": None,
}


def check_fractions(cells: Sequence[str], name: str) -> Iterator[str]:
    """Refuse a column like 11/2020, and give a note for one like 3/28 or 120/80."""
    if not all_match(r"\d{1,9}/\d{1,9}", cells):
        return
    settle = "give --decimal '.' (in Python, decimal=)"
    for pattern, date_format in _SLASHED_DATES.items():
        if all_match(pattern, cells):
            flag = f"give --date-format {date_format!r} (in Python, date_format=)"
            raise BadCell(
                0,
                f"looks like a date, and not a fraction. For dates, "
                f"{flag if date_format else 'keep only the first year'}; for fractions, {settle}",
            )
    pairs = [cell.split("/") for cell in cells]
    is_dated = all_match(rf"{MONTH}/\d\d?", cells) or all_match(f"{DAY}/{MONTH}", cells)
    if is_dated or any(int(b) and Fraction(int(a), int(b)).denominator != int(b) for a, b in pairs):
        other = "dates, add their year and give --date-format" if is_dated else "pairs, part them"
        yield (
            f"Cells of {quote(name)} such as {quote(cells[0])} were read as fractions. If they are "
            f"{other}. To confirm them as fractions, {settle}."
        )
