"""The chosen columns' cells as exact values, with gaps and totals settled for all together."""

from contextlib import suppress
from dataclasses import dataclass, field
from fractions import Fraction

import numpy as np

from geomconf.exact import dates
from geomconf.exact.columns.column import Column, Labels
from geomconf.exact.columns.integers import Array
from geomconf.exact.columns.label_column import LabelColumn
from geomconf.exact.errors import InputError, quote
from geomconf.exact.rational import parse_rational
from geomconf.files.table.cells import UNCOMPUTED, tidy
from geomconf.files.table.choice import holds_times
from geomconf.files.table.guess.layout import Layout
from geomconf.files.table.guess.shape import HEAD_ROWS
from geomconf.files.table.options import Options
from geomconf.files.table.rows.body import Body
from geomconf.files.table.values import disguises
from geomconf.files.table.values.bad_cell import BadCell
from geomconf.files.table.values.bulk_values import scan_stamps
from geomconf.files.table.values.column_cells import Cells
from geomconf.files.table.values.date_cells import parse_iso, time_column
from geomconf.files.table.values.date_formats import parse
from geomconf.files.table.values.number_cells import number_column, proved_mark, without_shared_sign
from geomconf.files.table.values.totals import (
    closing_statistics,
    is_unlabelled_total,
    labelled_totals,
)
from geomconf.files.table.wording import DROP, header_flag, lines_flag, lines_text

_MARKED_ROWS = 20_000  # Only so many are searched for a gap's mark that the user did not name.
_MICROSECOND = Fraction(1, dates.SECONDS * 10**6)


def label_columns(layout: Layout, chosen: dict[str, int]) -> list[int]:
    """The columns where a row may be called a total."""
    texts = [j for j in range(layout.width) if j not in layout.numeric and layout.cells(j)]
    empty = [j for j in range(min(layout.width, chosen["x"])) if not layout.cells(j)]
    return sorted({0, chosen["x"], *texts[:3], *empty[:3]})


@dataclass
class Values:
    body: Body
    layout: Layout
    chosen: dict[str, int]
    options: Options
    notes: list[str] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.keep = np.ones(len(self.body.lines), dtype=bool)
        self._roles = [role for role in self.chosen if not self.options.holds_text(role)]

    def columns(self) -> dict[str, Column]:
        """A column for each role of numbers. Afterwards `keep` marks the rows that they hold."""
        self._settle_labelled_totals()
        self._settle_gaps({role: self._gaps(role) for role in self.chosen})
        found, notes = self._convert()
        marked = {role: self._marked_rows(column) for role, column in found.items()}
        if any(map(len, marked.values())):
            self._settle_gaps(marked)
            found, notes = self._convert()
        for end in (-1, 0) if "y" in found and self.options.totals != "keep" else ():
            if is_unlabelled_total(found["x"], found["y"], end):
                self._settle_total(
                    int(np.flatnonzero(self.keep)[end]), "its values sum up the others"
                )
                found, notes = self._convert()
        self.notes += notes
        return found

    def labels(self, role: str) -> LabelColumn:
        """The label of every row, or "" where it has none."""
        column, markers = self.chosen[role], self.layout.lexicon.markers
        texts = (cell.strip() for cell in self.body.cells[column].written())
        name = "".join(self.layout.names[column : column + 1]) or None
        return LabelColumn.of(("" if text in markers else text for text in texts), name)

    def _settle_labelled_totals(self) -> None:
        if self.options.totals == "keep" or not len(self.keep):
            return
        columns = [self.body.cells[j] for j in label_columns(self.layout, self.chosen)]
        totals = labelled_totals(columns)
        closing = closing_statistics(columns, totals)
        if closing.keys() & totals.keys() or self.options.totals == "drop":
            totals, closing = dict(sorted((closing | totals).items())), {}
        for row, label in totals.items():
            self._settle_total(row, f"its label is {quote(label)}")
        if closing:
            lines = self.body.lines[list(closing)].tolist()
            self.notes.append(
                f"{lines_text(lines, 'was', 'were')} read as data, though labelled "
                f"{', '.join(map(quote, closing.values()))}. If such a row sums up the others, "
                "give --totals drop (in Python, totals=)."
            )

    def _settle_total(self, row: int, why: str) -> None:
        if self.options.totals == "error":
            raise InputError(
                f"Line {self.body.lines[row]} looks like a total or a mean of the rows, and not a "
                f"point: {why}. Give --totals drop or --totals keep (in Python, totals=)."
            )
        self.keep[row] = False

    def _gaps(self, role: str) -> Array:
        """The rows whose cell says that it is missing."""
        if self.options.holds_text(role):
            blank = np.flatnonzero(self.labels(role).is_blank())
            return blank[:0] if self.options.further[role].kind == "flags" else blank
        cells, lexicon = self.body.cells[self.chosen[role]], self.layout.lexicon
        rows = cells.unlike_numbers()
        for marker in filter(None, map(str.encode, lexicon.markers)):
            alike = np.flatnonzero(cells.ends - cells.starts == len(marker))
            is_same = np.equal(cells.letters(alike, len(marker)).T, list(marker)).all(axis=1)
            rows = np.union1d(rows, alike[is_same])
        texts = cells.tidied(rows)
        if UNCOMPUTED in texts and UNCOMPUTED not in lexicon.markers:
            raise InputError(
                f"{self._place(int(rows[texts.index(UNCOMPUTED)]), role)}: the formula's value is "
                "not stored in the file, or only a placeholder is. Open the workbook in a "
                "spreadsheet program, recalculate it, and save it again."
            )
        return rows.compress(list(map(lexicon.is_gap, texts)))

    def _marked_rows(self, column: Column) -> Array:
        """The rows that equal a number which marks gaps, however it is spelled."""
        found = np.zeros(len(column), dtype=bool)
        for marker in self.layout.lexicon.markers if not column.is_dates else ():
            with suppress(InputError):
                is_comma = "," in marker and proved_mark([marker]) == ","
                value = parse_rational(marker.replace(",", ".") if is_comma else marker)
                if value is not None:
                    found |= column.equals(value)
        return np.flatnonzero(self.keep)[found] if found.any() else np.flatnonzero(found)

    def _settle_gaps(self, gaps: dict[str, Array]) -> None:
        kept = {role: rows[self.keep[rows]] for role, rows in gaps.items()}
        firsts = [(int(rows[0]), role) for role, rows in kept.items() if len(rows)]
        if firsts and self.options.missing != "drop":
            row, role = min(firsts, key=lambda first: first[0])
            raise self._fault(row, role, f"is missing. Fill it in, or give {DROP}")
        for rows in kept.values():
            self.keep[rows] = False
        if not self.keep.any():
            raise InputError(f"No row has {'both an x and a y' if 'y' in self.chosen else 'an x'}.")

    def _convert(self) -> tuple[dict[str, Column], list[str]]:
        every = {role: self.body.cells[self.chosen[role]] for role in self._roles}
        kept = {r: c if self.keep.all() else c.select(self.keep) for r, c in every.items()}
        samples = [map(tidy, self.layout.cells(j)) for j in self.layout.numeric]
        samples += [map(tidy, cells.written(slice(5000))) for cells in every.values()]
        marks = {mark for mark in map(proved_mark, samples) if mark}
        found, notes, formatted = {}, list[str](), self._formatted_roles(kept)
        for role, cells in kept.items():
            try:
                found[role] = self._column(role, cells, marks, role in formatted, notes)
            except BadCell as fault:
                row = int(np.flatnonzero(self.keep)[fault.index])
                raise self._fault(row, role, fault.reason) from None
        return found, notes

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

    def _column(
        self, role: str, cells: Cells, marks: set[str], is_formatted: bool, notes: list[str]
    ) -> Column:
        options, name = self.options, self.layout.label(self.chosen[role])
        if is_formatted:
            return time_column(cells.tidied(), options.date_format, notes)
        first = cells.tidied(slice(HEAD_ROWS))
        if holds_times(first[:9], None):
            column = _stamps(cells) or time_column(cells.tidied(), None, notes)
            if role == "y" and column.is_dates:
                raise BadCell(0, "is a date, which only x may be")
            return column
        if options.decimal is None:
            notes += disguises.check_fractions(first, name)
        if role == "x":
            notes += disguises.check_run_on_dates(first, name)
        cells, sign = without_shared_sign(cells)
        if sign:
            meaning = "in percent, so that 5% is 5" if sign == "%" else "without it"
            notes.append(f"Each cell of {quote(name)} has a {sign} sign, and was read {meaning}.")
        point_is_usual = self.layout.naming.delimiter != ";"
        column = number_column(cells, options.decimal, marks, point_is_usual)
        if not options.na_values:
            notes += disguises.check_gap_marks(column[:_MARKED_ROWS], name)
        return column

    def _place(self, row: int, role: str) -> str:
        column = self.chosen[role]
        number, name = f"column {column + 1}", self.layout.label(column)
        return f"Line {self.body.lines[row]}, {number}" + f" ({quote(name)})" * (name != number)

    def _fault(self, row: int, role: str, reason: str) -> InputError:
        cell = self.body.cells[self.chosen[role]].tidied([row])[0]
        line, (first, last), cure = int(self.body.lines[row]), self.body.full, ""
        if line < first and not self.layout.lexicon.is_gap(cell):
            cure = f" To start below such lines, give {lines_flag(first)}"
            cure += f"; if line {line} holds the names, {header_flag(line)}." if row == 0 else "."
        elif line > last:
            cure = f" If the table ends above it, give {lines_flag(int(self.body.lines[0]), last)}."
        value = quote(str(cell)) if cell else "the value"
        return InputError(f"{self._place(row, role)}: {value} {reason}.{cure}")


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
