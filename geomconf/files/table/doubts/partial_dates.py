"""An x that is only a part of a date, with the other parts beside it."""

import re
from collections.abc import Iterator, Sequence

import numpy as np

from geomconf.exact.columns.column import Column
from geomconf.exact.errors import InputError, quote
from geomconf.files.table.cells import name_key
from geomconf.files.table.date_parts import PARTS, arrange, part_in_a_join, part_named, part_role
from geomconf.files.table.doubts.evidence import Evidence
from geomconf.files.table.guess.layout import Layout
from geomconf.files.table.guess.shape import HEAD_ROWS
from geomconf.files.table.values.date_cells import MONTH_NAME, clock_days
from geomconf.files.table.wording import names_text

# What the cells of each part look like, so that rain in "mm" is taken for no month.
_CELLS = {
    "year": r"(?:1[6-9]|20|21)\d\d",
    "quarter": "[Qq]?[1-4]",
    "month": f"0?[1-9]|1[0-2]|{MONTH_NAME}",
    "week": r"[0-5]?\d",
    "day of the year": r"[0-3]?\d?\d",
    "day": r"[0-3]?\d?\d",
    "hour": r"[0-2]?\d",
    "minute": r"[0-5]?\d",
}
_OTHER_YEAR = re.compile("water|hydro|fiscal|financ|crop", re.IGNORECASE)
# Where the first part is found, the others tell the same again, or nothing of its date.
_REDUNDANT = {
    "date": ("year", "quarter", "month", "week", "day of the year", "day"),
    "month": ("quarter", "week", "day of the year"),
    "day of the year": ("quarter", "week", "day"),
    "clock": ("hour", "minute"),
}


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
        if not has_greater:  # With no year, the days of a month may be meant as replicates.
            return
        cure = "Give x a column of whole dates, or join year+month+day"
    yield f"{evidence.name('x')} may be only part of a date, with the rest in {others}. {cure}."


def doubtful_join(evidence: Evidence) -> Iterator[str]:
    """A note if the parts that x joins may not be those of the calendar."""
    day = evidence.chosen.get(part_role("day of the year"))
    name = evidence.layout.label(evidence.chosen["x"])
    if evidence.options.x_parts and part_named(name) == "year" and _OTHER_YEAR.search(name):
        yield (
            f"{quote(name)} was taken for the calendar year. If it begins in another month, such "
            "as October, some dates are a year off: join the calendar year instead."
        )
    if day is not None and part_named(name := evidence.layout.label(day)) != "day of the year":
        cells = evidence.body.cells[day]
        if all(re.fullmatch(r"[0-2]?\d|3[01]|\D*", cell) for cell in cells.distinct()[0]):
            yield (
                f"{quote(name)} was taken for the day of the year, so every date is in January. "
                "If it is the day of the month, join the month too."
            )


def _parts_of_dates(evidence: Evidence) -> dict[str, int]:
    """The columns, of x and the unused ones, that hold a part of a date; the greatest first."""
    x = evidence.chosen["x"]
    found: dict[str, int] = {}
    for column in (x, *evidence.unused):
        part, cells = _supposed_part(evidence, column, found), evidence.first_cells(column)
        if part is not None and cells and _holds(part, cells):
            found.setdefault(part, column)
    if found.get("date") != x and "year" in found:  # Then x joins the year, and not the date.
        found.pop("date", None)
    for part, others in _REDUNDANT.items():
        for other in others if part in found else ():
            found.pop(part if found.get(other) == x else other, None)
    return {part: found[part] for part in PARTS if part in found}


def _supposed_part(evidence: Evidence, column: int, found: dict[str, int]) -> str | None:
    """The part that a column should hold, by its name, or else by its place after x."""
    x, steps = evidence.columns["x"], column - evidence.chosen["x"]
    if steps == 0 and x.is_dates:
        return "clock" if 0 <= x.range[0] <= x.range[1] < 1 else "date"
    if not evidence.layout.names:
        return ("year", "month", "day")[steps] if steps == len(found) < 3 else None
    has_letters = "year" in found or {"y", "m"} <= set(map(name_key, evidence.layout.names))
    part = (part_in_a_join if has_letters else part_named)(evidence.layout.label(column))
    return "minute" if part == "month" and "month" in found else part  # "mm" stands for both.


def _holds(part: str, cells: Sequence[str]) -> bool:
    if part == "date":
        is_number = all(re.fullmatch(r"\d{1,4}([.,]\d+)?", cell) for cell in cells)
        return not is_number and not any(":" in cell for cell in cells)
    if part == "clock":
        is_spelled = all(":" in cell for cell in cells) or any(len(cell) == 4 for cell in cells)
        return is_spelled and all(clock_days(cell) is not None for cell in cells)
    if part not in _CELLS:
        return False
    # A few cells may be odd, as a month 13 for the year's mean is.
    fitting = [cell for cell in cells if re.fullmatch(rf"(?:{_CELLS[part]})(?:\.0*)?", cell)]
    return len(fitting) >= 0.9 * len(cells)


def _varies(evidence: Evidence, column: int) -> bool:
    cells = evidence.body.cells.get(column)
    spread = [] if cells is None else cells.tidied(cells.spread())
    return len({*evidence.first_cells(column), *spread}) > 1


def _has_ties(x: Column) -> bool:
    first = x.integers(slice(HEAD_ROWS))
    return len(np.unique(first)) < len(first)
