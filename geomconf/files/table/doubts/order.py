"""A column that may be the wrong one for x, and rows that may be two tables."""

import re
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from geomconf.exact.columns.column import Column
from geomconf.exact.errors import quote
from geomconf.files.table.cells import name_key
from geomconf.files.table.date_parts import part_named
from geomconf.files.table.doubts.evidence import Evidence
from geomconf.files.table.guess.shape import HEAD_ROWS
from geomconf.files.table.values.advice import is_time_point, spoilt_value
from geomconf.files.table.wording import lines_flag

# Names of what an experimenter sets. The second kind may as well be measured.
_SET = r"(?:months?|weeks?|days?|years?|hours?|minutes?|dose|date|time ?points?)"
_SET_OR_MEASURED = r"(?:time|t|age|conc|concentration|standard|level|amount)"


def response_first(evidence: Evidence) -> Iterator[str]:
    """A note if x and y were taken in the file's order, and y looks like what was set."""
    given = evidence.options.columns
    if "y" not in evidence.columns or given["x"] is not None or given["y"] is not None:
        return
    x, y = evidence.columns["x"], evidence.columns["y"]
    across, up = (name_key(evidence.layout.label(evidence.chosen[role])) for role in "xy")
    if x.is_dates or x.labels.durations or across == "x" or up == "y":
        return
    if (
        _has_word(across, _SET)
        or _has_word(across, "time")
        or part_named(across) in ("year", "month", "week")
    ):
        return
    is_planned = _looks_planned(y) and not _looks_planned(x)
    if _has_word(up, _SET) or part_named(up) in ("year", "month", "week"):
        is_swapped = _looks_planned(y) or (_is_round(y) and not _looks_planned(x))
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
    """A note if x runs one way down to a repeat of the header, and then jumps back."""
    x, lines = evidence.columns["x"], evidence.body.lines
    repeats = sorted(line for line, role in evidence.body.roles.items() if role == "header")
    if not repeats or any(each.kind == "groups" for each in evidence.options.further.values()):
        return
    lines = lines[evidence.keep]
    for line, below in zip(repeats, np.searchsorted(lines, repeats).tolist(), strict=True):
        if 0 < below < len(x) and x[below] != x[below - 1]:
            jump = 1 if x[below] > x[below - 1] else -1
            steps = jump * np.diff(x.integers(slice(below)))
            if (steps <= 0).all() and (jump < 0 or steps.any()):
                yield (
                    f"The header repeats on line {line}, and {evidence.name('x')} starts again "
                    "there. All rows were read as one table. To read the first part alone, give "
                    f"{lines_flag(int(lines[0]), int(lines[below - 1]))}."
                )
                return
