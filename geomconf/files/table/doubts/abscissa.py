"""An x that may not be what it seems: a part of a date, a date in disguise, or the response."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from geomconf.exact.columns.column import Column
from geomconf.exact.errors import InputError, quote
from geomconf.files.table.cells import name_key
from geomconf.files.table.date_parts import PARTS, arrange, part_named
from geomconf.files.table.doubts.evidence import Evidence
from geomconf.files.table.guess.layout import Layout
from geomconf.files.table.guess.shape import HEAD_ROWS
from geomconf.files.table.values.advice import is_time_point, spoilt_value
from geomconf.files.table.values.date_cells import MONTH_NAME, clock_days
from geomconf.files.table.values.date_formats import SERIAL
from geomconf.files.table.wording import lines_flag, names_text

_YEAR, _MONTH = r"(?:1[6-9]|20|21)\d\d", r"(?:0?[1-9]|1[0-2])"
_MM, _DD = r"(?:0[1-9]|1[0-2])", r"(?:0[1-9]|[12]\d|3[01])"
_LATE_YEAR = r"(?:1[89]|20|21)\d\d"
_RUN_ON_DATES = {
    f"{_LATE_YEAR}{_MM}{_DD}": "%Y%m%d",
    f"{_LATE_YEAR}{_MM}": "%Y%m",
    rf"{_LATE_YEAR}(?:[012]\d\d|3[0-6]\d)": "%Y%j",
    rf"{_LATE_YEAR}{_MM}{_DD}[012]\d": "%Y%m%d%H",
    rf"{_LATE_YEAR}{_MM}{_DD}[012]\d[0-5]\d": "%Y%m%d%H%M",
    rf"{_LATE_YEAR}{_MM}{_DD}[012]\d[0-5]\d[0-5]\d": "%Y%m%d%H%M%S",
    rf"{_MONTH}\.{_LATE_YEAR}": "%m.%Y",
}
# What the cells of each part look like, so that rain in "mm" is taken for no month.
_CELLS = {
    "year": _YEAR,
    "quarter": "[Qq]?[1-4]",
    "month": f"{_MONTH}|{MONTH_NAME}",
    "day of the year": r"[0-3]?\d?\d",
    "day": r"[0-3]?\d?\d",
    "hour": r"[0-2]?\d",
    "minute": r"[0-5]?\d",
}
# Names of what an experimenter sets. The second kind may as well be measured.
_SET = r"(?:months?|weeks?|days?|years?|hours?|minutes?|dose|date|time ?points?)"
_SET_OR_MEASURED = r"(?:time|t|age|conc|concentration|standard|level|amount)"


def _all(pattern: str, cells: Sequence[str]) -> bool:
    return all(re.fullmatch(pattern, cell) for cell in cells)


def disguised_dates(evidence: Evidence) -> Iterator[str]:
    x, column = evidence.columns["x"], evidence.chosen["x"]
    cells = evidence.body.cells[column].tidied(np.flatnonzero(evidence.keep)[:HEAD_ROWS])
    if x.is_dates or x.labels.durations or len(cells) < 3:
        return
    formats = [form for pattern, form in _RUN_ON_DATES.items() if _all(pattern, cells)]
    # A decimal year such as 2019.5 has one decimal throughout, or else passes .12 at once.
    if _all(rf"{_YEAR}\.{_MONTH}", cells) and not _all(rf"{_YEAR}\.\d", cells):
        formats.append("%Y.%m")
    is_named_date = re.search("date|datum|fecha|timestamp", name_key(evidence.name("x")))
    if is_named_date and _all(r"[1-6]\d{4}([.,]\d+)?", cells):
        formats.append(SERIAL)
    for form in formats:
        what = "a spreadsheet's serial numbers for dates" if form == SERIAL else "dates"
        yield (
            f"Cells of {evidence.name('x')} such as {quote(str(cells[0]))} were read as numbers. "
            f"If they are {what}, give --date-format {form!r} (in Python, date_format=)."
        )


def date_columns(layout: Layout, chosen: dict[str, int]) -> list[int]:
    """The columns of years, months or dates beside an x that is a part of a date too.

    They are read whole, as they may change only far down the table.
    """
    if part_named(layout.label(chosen["x"])) in (None, "date", "year"):
        return []
    names = map(layout.label, range(layout.width))
    return [j for j, name in enumerate(names) if part_named(name) in ("date", "year", "month")]


def part_of_a_date(evidence: Evidence) -> Iterator[str]:
    """A note if a greater part of the date varies beside x, or a lesser one splits its ties."""
    layout, column = evidence.layout, evidence.chosen["x"]
    parts = {} if evidence.options.x_parts else _parts_of_dates(evidence)
    own = next((part for part, j in parts.items() if j == column), None)
    if own is None:
        return
    varying = [part for part, j in parts.items() if _varies(evidence, j) and j != column]
    has_greater = any(PARTS.index(part) < PARTS.index(own) for part in varying)
    if not has_greater and not (varying and _has_ties(evidence.columns["x"])):
        return
    others = names_text(layout.label(j) for j in parts.values() if j != column)
    names = [layout.label(j).removeprefix("column ") for j in parts.values()]
    try:
        arrange(layout, list(parts.values()), evidence.options.date_format)
        cure = f"To join them, give -x {quote('+'.join(names))} (in Python, x={names})"
    except InputError:
        if not has_greater:  # Weeks within years, say, may be meant as replicates.
            return
        cure = "Give x a column of whole dates, or join year+month+day"
    yield f"{evidence.name('x')} may be only part of a date, with the rest in {others}. {cure}."


def _parts_of_dates(evidence: Evidence) -> dict[str, int]:
    """The columns, of x and the unused ones, that hold a part of a date; the greatest first."""
    layout, x = evidence.layout, evidence.chosen["x"]
    found: dict[str, int] = {}
    for j in (x, *evidence.unused):
        cells, part = evidence.first_cells(j), part_named(layout.label(j))
        if not layout.names and j - x in (0, 1, 2):  # With no names, their order must tell.
            part = ("year", "month", "day")[j - x] if len(found) == j - x else None
        if j == x and evidence.columns["x"].is_dates and evidence.columns["x"].range[0] >= 1:
            part = "date"
        if part == "month" and "month" in found:
            part = "minute"
        if cells and part is not None and _holds(part, cells):
            found.setdefault(part, j)
    # Keep one way to tell the day, and one to tell its time.
    if "date" in found and (found["date"] == x or "year" not in found):
        found = {
            part: j for part, j in found.items() if part in ("date", "clock", "hour", "minute")
        }
    else:
        found.pop("date", None)
    for part, spares in (("month", ("quarter", "day of the year")), ("clock", ("hour", "minute"))):
        for spare in spares if part in found else ():
            found.pop(part if found.get(spare) == x else spare, None)
    return {part: found[part] for part in PARTS if part in found}


def _holds(part: str, cells: Sequence[str]) -> bool:
    if part == "date":
        return not any(":" in cell for cell in cells) and not _all(r"\d{1,4}([.,]\d+)?", cells)
    if part == "clock":
        is_spelled = all(":" in cell for cell in cells) or any(len(cell) == 4 for cell in cells)
        return is_spelled and all(clock_days(cell) is not None for cell in cells)
    return part in _CELLS and _all(_CELLS[part], cells)


def _varies(evidence: Evidence, column: int) -> bool:
    cells = evidence.body.cells.get(column)
    spread = [] if cells is None else cells.tidied(cells.spread())
    return len({*evidence.first_cells(column), *spread}) > 1


def _has_ties(x: Column) -> bool:
    first = x.integers(slice(HEAD_ROWS))
    return len(np.unique(first)) < len(first)


def response_first(evidence: Evidence) -> Iterator[str]:
    """A note if x and y were taken in the file's order, and y looks like what was set."""
    given = evidence.options.columns
    if "y" not in evidence.columns or given["x"] is not None or given["y"] is not None:
        return
    x, y = evidence.columns["x"], evidence.columns["y"]
    across, up = (name_key(evidence.layout.label(evidence.chosen[role])) for role in "xy")
    if x.is_dates or x.labels.durations or across == "x" or up == "y":
        return
    if _has_word(across, _SET) or _has_word(across, "time"):
        return
    is_planned = _looks_planned(y) and not _looks_planned(x)
    if _has_word(up, _SET):
        is_swapped = is_planned or (_is_round(y) and not _looks_planned(x))
    elif _has_word(up, _SET_OR_MEASURED):
        is_swapped = is_planned and not _has_word(across, _SET_OR_MEASURED)
    else:
        is_swapped = is_planned and _rises_evenly(y)
    if is_swapped:
        first, second = evidence.name("x"), evidence.name("y")
        yield (
            f"{first} was taken for x, since it comes first, but {second} looks more like one. "
            f"If so, give -x {second} -y {first} (in Python, x= and y=). Naming them as they are "
            "ends this note."
        )


def _has_word(name: str, words: str) -> bool:
    return bool(re.search(rf"(?<![a-z/]){words}(?![a-z])", name))


def _first_values(column: Column) -> list[int]:
    return list(column.integers(slice(HEAD_ROWS)).tolist())


def _is_round(column: Column) -> bool:
    """Whether the values are whole, or have at most two digits, as chosen values do."""
    return all(
        value >= 0 and (value.denominator == 1 or float(f"{float(value):.2g}") == float(value))
        for value in column[:HEAD_ROWS]
        if abs(value) < 10**9
    )


def _looks_planned(column: Column) -> bool:
    """Whether round values rise down the table, or a few values recur throughout."""
    values = _first_values(column)
    recur = 1 < len(set(values)) <= len(values) / 2
    return recur or (values == sorted(values) and _is_round(column))


def _rises_evenly(column: Column) -> bool:
    steps = {b - a for a, b in pairwise(_first_values(column))}
    return len(column) > 4 and len(steps) == 1 and min(steps) > 0


def times_as_text(evidence: Evidence) -> Iterator[str]:
    """A note if the times were passed over, as text, when x was guessed."""
    layout, options = evidence.layout, evidence.options
    if options.columns["x"] is not None or options.x_parts or evidence.columns["x"].is_dates:
        return
    for column in evidence.unused:
        cells = evidence.first_cells(column) if part_named(layout.label(column)) else []
        worded = list(filter(is_time_point, cells))
        if 2 * len(worded) > len(cells):
            yield (
                f"{evidence.name('x')} was taken for x, but {quote(layout.label(column))} may be "
                f"meant. There {quote(worded[0])} {spoilt_value(worded[0])}."
            )


def restarts_under_header(evidence: Evidence) -> Iterator[str]:
    """A note if x rises down to a repeat of the header, and then falls back."""
    x, lines = evidence.columns["x"], evidence.body.lines
    repeats = sorted(line for line, role in evidence.body.roles.items() if role == "header")
    if not repeats or any(each.kind == "groups" for each in evidence.options.further.values()):
        return
    lines = lines[evidence.keep]
    for line, below in zip(repeats, np.searchsorted(lines, repeats).tolist(), strict=True):
        if 0 < below < len(x) and x[below] < x[below - 1]:
            if (np.diff(x.integers(slice(below))) >= 0).all():
                yield (
                    f"The header repeats on line {line}, and {evidence.name('x')} starts again "
                    "there. All rows were read as one table. To read the first part alone, give "
                    f"{lines_flag(int(lines[0]), int(lines[below - 1]))}."
                )
            return
