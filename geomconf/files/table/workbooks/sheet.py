"""A sheet as rows of cells, and what a workbook says about it beyond its values."""

import datetime as dt
from bisect import bisect_left, bisect_right
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeAlias

import numpy as np

from geomconf.exact.columns.integers import Array
from geomconf.files.table.cells import Row, Typed
from geomconf.files.table.wording import lines_text

Area: TypeAlias = tuple[tuple[int, int], tuple[int, int]]  # two corners (row, column), from 0


@dataclass
class Marks:
    """What calamine does not report. Rows and columns count from 0."""

    rows: Sequence[int] | None = None  # the true number of each row, if empty ones were cut out
    hidden: list[int] = field(default_factory=list)
    merged: list[Area] = field(default_factory=list)
    cells: dict[tuple[int, int], Any] = field(default_factory=dict)  # in place of calamine's
    zeros: list[tuple[int, int]] = field(default_factory=list)  # these may be placeholders
    bounds: list[tuple[int, int]] = field(default_factory=list)  # shown with a "<"
    percentages: list[tuple[int, int]] = field(default_factory=list)
    is_blind: bool = False  # error cells look empty in this format


class Sheet:
    delimiter = None

    def __init__(self, name: str, values: list[list[Any]], marks: Marks) -> None:
        self.name, self._marks = name, marks
        numbers = range(len(values)) if marks.rows is None else marks.rows
        grid = {n: row for n, row in zip(numbers, values, strict=False) if row.count("") < len(row)}
        width = max([len(values[0]) if values else 0, *(j + 1 for _, j in marks.cells)])
        for (i, j), value in marks.cells.items():
            row = grid.setdefault(i, [])
            row += [""] * (width - len(row))
            row[j] = value
        self._numbers, self._grid, self._width = sorted(grid), grid, width
        for area in marks.merged:
            self._fill_down(area)

    @property
    def last_line(self) -> int:
        return self._numbers[-1] + 1 if self._numbers else 0

    def _between(self, first: int, last: int) -> list[int]:
        return self._numbers[bisect_left(self._numbers, first) : bisect_right(self._numbers, last)]

    def _fill_down(self, area: Area) -> None:
        (top, left), (bottom, _) = area
        for value in self._grid.get(top, [])[left : left + 1]:
            for number in self._between(top + 1, bottom):
                self._grid[number][left] = value

    def rows(self, first: int, last: int) -> Iterator[Row]:
        for number in self._between(first - 1, last - 1):
            cells = list(map(_text, self._grid[number]))
            if "".join(cells).strip():
                yield Row(number + 1, number + 1, cells + [""] * (self._width - len(cells)))

    def notes(self, lines: Array, columns: Collection[int]) -> Iterator[str]:
        """Cautions about these lines and columns, which were read."""
        hidden = np.intersect1d(np.array(self._marks.hidden, int) + 1, lines).tolist()
        if hidden:
            yield (
                f"{lines_text(hidden, 'is', 'are')} hidden in the sheet, but read like all rows. "
                "To leave hidden rows out, copy the visible ones to a new sheet."
            )
        if zeros := _lines_of(self._marks.zeros, lines, columns):
            yield (
                f"{lines_text(zeros, 'has', 'have')} a formula with the stored value 0, in a "
                "workbook that asks to be recalculated. It may be a placeholder: open the workbook "
                "in a spreadsheet program, recalculate it, and save it again."
            )
        if percentages := _lines_of(self._marks.percentages, lines, columns):
            yield (
                f"{lines_text(percentages, 'has a cell', 'have cells')} shown in percent, and read "
                "as the workbook stores them: 95% is 0.95. Give limits and thresholds on that "
                "scale, or save the sheet as CSV, where 95% is read as 95."
            )
        if bounds := _lines_of(self._marks.bounds, lines, columns):
            yield (
                f"{lines_text(bounds, 'has a cell', 'have cells')} shown with a <, and read as "
                "measured. If these are non-detects, save the sheet as CSV, and give --nondetects."
            )
        if self._marks.is_blind and lines[-1] - lines[0] + 1 > len(lines):
            yield (
                "Some rows within the table were not read. In this kind of workbook a row of error "
                "cells looks empty: save it as xlsx to have them reported."
            )


def _lines_of(cells: list[tuple[int, int]], lines: Array, columns: Collection[int]) -> list[int]:
    """Those of the lines that have one of the cells in one of the columns."""
    marked = np.array([row + 1 for row, column in cells if column in columns], int)
    return list(np.intersect1d(marked, lines).tolist())


def _text(value: Any) -> str:
    if type(value) in (int, float):
        return Typed(repr(value).removesuffix(".0"))
    if isinstance(value, dt.timedelta):
        return clock_text(value)
    return value.isoformat() if isinstance(value, dt.date | dt.time) else str(value)


def clock_text(length: dt.timedelta) -> str:
    """A length of time as hours, minutes and seconds, such as 36:00:00."""
    minutes, rest = divmod(abs(length), dt.timedelta(minutes=1))
    part = f".{rest.microseconds:06d}" if rest.microseconds else ""
    sign = "-" if length < dt.timedelta() else ""
    return f"{sign}{minutes // 60:02d}:{minutes % 60:02d}:{rest.seconds:02d}{part}"
