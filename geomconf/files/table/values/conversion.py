"""The chosen columns' cells as numbers, dates or lengths of time."""

from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property

import numpy as np

from geomconf.exact import dates
from geomconf.exact.columns.column import Column, Labels
from geomconf.exact.columns.integers import Array
from geomconf.exact.columns.nondetects import limit_text, with_nondetects
from geomconf.exact.errors import quote
from geomconf.files.table.cells import tidy
from geomconf.files.table.choice import holds_times
from geomconf.files.table.date_parts import PARTS, part_role
from geomconf.files.table.guess.layout import Layout
from geomconf.files.table.guess.shape import HEAD_ROWS
from geomconf.files.table.options import Options
from geomconf.files.table.values.advice import spoilt_value
from geomconf.files.table.values.bad_cell import BadCell
from geomconf.files.table.values.bulk_values import scan_stamps
from geomconf.files.table.values.column_cells import Cells
from geomconf.files.table.values.date_cells import parse_iso, time_column
from geomconf.files.table.values.date_formats import has_year, parse
from geomconf.files.table.values.joined_dates import joined_dates
from geomconf.files.table.values.number_cells import number_column, proved_mark, without_shared_sign
from geomconf.files.table.values.slashes import check_fractions

_MICROSECOND = Fraction(1, dates.SECONDS * 10**6)
_PROVING_ROWS = 5000  # So many of a column's cells are searched for its decimal mark.


@dataclass
class Conversion:
    layout: Layout
    options: Options
    chosen: dict[str, int]
    cells: dict[str, Cells]  # of each role that holds numbers, in every row
    notes: list[str] = field(default_factory=list)

    def columns(self, keep: Array) -> dict[str, Column]:
        """The rows marked in `keep`. The parts of x are joined, and have no columns themselves."""
        kept = {role: c if keep.all() else c.select(keep) for role, c in self.cells.items()}
        parts = {part: kept.pop(part_role(part)) for part in PARTS if part_role(part) in kept}
        found, formatted = {}, self._formatted_roles(kept)
        for role, cells in kept.items():
            try:
                if role == "x" and parts:
                    found[role] = self._joined(cells, parts)
                else:
                    found[role] = self._column(role, cells, role in formatted)
            except BadCell as fault:
                if fault.role not in self.chosen:  # The first part of x has the role of x.
                    fault.role = role
                raise
        return found

    def _formatted_roles(self, cells: dict[str, Cells]) -> list[str]:
        """The date format is that of x, or of a further column whose dates fit it."""
        date_format = self.options.date_format
        if date_format is None:
            return []
        fitting: list[str] = [
            role
            for role in cells
            if role != "y" and parse(cells[role].tidied([0])[0], date_format) is not None
        ]
        return fitting or ["x"]

    def _joined(self, first: Cells, others: dict[str, Cells]) -> Column:
        if others.keys() & {"quarter", "month", "day of the year"}:
            return joined_dates({"year": first} | others, None)
        date_format = self.options.date_format
        if date_format and not has_year(date_format):  # It is that of the time of day.
            date_format = None
        if date_format and "clock" in others and parse(first.tidied([0])[0], date_format) is None:
            # The format is of the date and the time together.
            texts = map(" ".join, zip(first.tidied(), others["clock"].tidied(), strict=True))
            return self._times(Cells.of(list(texts)), date_format)
        return joined_dates(others, self._times(first, date_format))

    def _column(self, role: str, cells: Cells, is_formatted: bool) -> Column:
        if is_formatted:
            return self._times(cells, self.options.date_format)
        if holds_times(cells.tidied(slice(9)), None):
            column = self._times(cells, None)
            if role == "y" and column.is_dates:
                raise BadCell(0, "is a date, which only x may be")
            return column
        if role != "y" or not self.options.nondetects:
            return self._numbers(role, cells)
        rows, censored = cells.unlike_numbers(), np.zeros(len(cells), dtype=bool)
        censored[rows] = cells.where(lambda text: limit_text(text) is not None, rows)
        limits = cells.reworded(lambda text: limit_text(text) or text)
        return with_nondetects(self._numbers(role, limits), censored)

    def _times(self, cells: Cells, date_format: str | None) -> Column:
        try:
            in_bulk = _stamps(cells) if date_format is None else None
            column = in_bulk or time_column(cells.tidied(), date_format, self.notes)
        except BadCell as fault:
            cell = cells.tidied([fault.index])[0]
            raise BadCell(fault.index, spoilt_value(cell) or fault.reason) from None
        zoned = column.is_dates and any(map(dates.has_offset, cells.tidied(cells.spread())))
        return column.labelled(replace(column.labels, zoned=zoned))

    def _numbers(self, role: str, cells: Cells) -> Column:
        name, decimal = self.layout.label(self.chosen[role]), self.options.decimal
        if decimal is None:
            self.notes += check_fractions(cells.tidied(slice(HEAD_ROWS)), name)
        cells, sign = without_shared_sign(cells)
        if sign:
            meaning = "in percent, so that 5% is 5" if sign == "%" else "without it"
            self.notes.append(
                f"Each cell of {quote(name)} has a {sign} sign, and was read {meaning}."
            )
        point_is_usual = self.layout.naming.delimiter != ";"
        return number_column(cells, decimal, self._proved_marks, point_is_usual)

    @cached_property
    def _proved_marks(self) -> set[str]:
        """The decimal marks that the table's columns show."""
        samples = [map(tidy, self.layout.cells(j)) for j in self.layout.numeric]
        samples += [map(tidy, c.written(slice(_PROVING_ROWS))) for c in self.cells.values()]
        return {mark for mark in map(proved_mark, samples) if mark}


def _stamps(cells: Cells) -> Column | None:
    """The column, if the filter reads most of it and the rest are ISO dates too."""
    read, ticks = scan_stamps(cells)
    if 2 * np.count_nonzero(read) <= len(cells):
        return None
    rest = np.flatnonzero(~read)
    for row, days in zip(rest.tolist(), map(parse_iso, cells.tidied(rest)), strict=True):
        if days is None or (days / _MICROSECOND).denominator != 1:
            return None
        ticks[row] = int(days / _MICROSECOND)
    return Column(ticks, _MICROSECOND).labelled(Labels(dates=True))
