"""Numbers that may be something else: dates written like numbers, and marks for gaps."""

import re
from collections.abc import Iterator, Sequence
from fractions import Fraction

from geomconf.exact.columns.column import Column
from geomconf.exact.errors import quote
from geomconf.exact.printing import plain_text
from geomconf.files.table.values.bad_cell import BadCell
from geomconf.files.table.wording import DROP

_YEAR, _MONTH, _DAY = r"(?:1[89]|20|21)\d\d", r"(?:0?[1-9]|1[0-2])", r"(?:0?[1-9]|[12]\d|3[01])"
_MM, _DD = r"(?:0[1-9]|1[0-2])", r"(?:0[1-9]|[12]\d|3[01])"
_SLASHED_DATES = {
    f"{_MONTH}/{_YEAR}": "%m/%Y",
    f"{_YEAR}/{_MONTH}": "%Y/%m",
    rf"{_YEAR}/(?:\d\d|{_YEAR})": None,
}
_RUN_ON_DATES = {
    f"{_YEAR}{_MM}{_DD}": "%Y%m%d",
    f"{_YEAR}{_MM}": "%Y%m",
    rf"{_YEAR}{_MM}{_DD}[012]\d[0-5]\d": "%Y%m%d%H%M",
    rf"{_YEAR}{_MM}{_DD}[012]\d[0-5]\d[0-5]\d": "%Y%m%d%H%M%S",
    rf"{_MONTH}\.{_YEAR}": "%m.%Y",
}
_GAP_MARK = r"-99+(\.9+|\.25)?|999+(\.9+)?|99\.99+"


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


def check_run_on_dates(cells: Sequence[str], name: str) -> Iterator[str]:
    for pattern, date_format in _RUN_ON_DATES.items():
        if len(cells) > 2 and _all(pattern, cells):
            yield (
                f"Cells of {quote(name)} such as {quote(str(cells[0]))} were read as numbers. If "
                f"they are dates, give --date-format {date_format!r} (in Python, date_format=)."
            )


def check_gap_marks(column: Column, name: str) -> Iterator[str]:
    """A note for a value like -999 that lies farther from the others than they from each other."""
    for end, rows in zip(column.range, column.extreme_rows, strict=True):
        is_short = abs(end) < 10**10 and 10**4 % end.denominator == 0
        if is_short and re.fullmatch(_GAP_MARK, text := plain_text(end)):
            others = column.without(rows)
            lo, hi = others.range if len(others) > 1 else (end, end)
            if min(abs(end - lo), abs(end - hi)) > hi - lo:
                yield (
                    f"{quote(name)} holds {text}, far from its other values, which was read as a "
                    f"number. If it marks a gap, give --na {text} (na_values=) and {DROP}."
                )
