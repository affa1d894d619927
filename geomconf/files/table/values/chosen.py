"""The chosen columns' cells as exact values, with gaps and totals settled for all together."""

from contextlib import suppress
from dataclasses import dataclass, field

import numpy as np

from geomconf.exact.columns.column import Column
from geomconf.exact.columns.integers import Array
from geomconf.exact.columns.label_column import LabelColumn
from geomconf.exact.columns.nondetects import CensoredColumn
from geomconf.exact.errors import InputError, quote
from geomconf.exact.rational import parse_rational
from geomconf.files.table.cells import UNCOMPUTED, without_marks
from geomconf.files.table.guess.layout import Layout
from geomconf.files.table.options import Options
from geomconf.files.table.rows.body import Body
from geomconf.files.table.values.advice import spoilt_value
from geomconf.files.table.values.bad_cell import BadCell
from geomconf.files.table.values.column_cells import Cells
from geomconf.files.table.values.conversion import Conversion
from geomconf.files.table.values.number_cells import proved_mark
from geomconf.files.table.values.totals import (
    closing_statistics,
    is_unlabelled_total,
    labelled_totals,
)
from geomconf.files.table.wording import (
    DROP,
    FILL_DOWN,
    count_text,
    header_flag,
    lines_flag,
    lines_text,
)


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
        self._cells = {role: self._mended(role) for role in self.chosen}
        self.texts = {r: self._labels(r) for r in self.chosen if self.options.holds_text(r)}

    def _is_of_x(self, role: str) -> bool:
        return role != "y" and role not in self.options.further

    def places_of_x(self) -> list[int]:
        """The column of x, or those that it joins."""
        return [column for role, column in self.chosen.items() if self._is_of_x(role)]

    def _mended(self, role: str) -> Cells:
        """The role's cells, with marks taken off and blanks filled if the user asked for that."""
        cells, options = self.body.cells[self.chosen[role]], self.options
        if options.ignore_marks and not options.holds_text(role):
            cells = cells.reworded(without_marks)
        if options.fill_down and (self._is_label(role) or self._is_of_x(role)):
            sources = np.arange(len(cells))
            sources[np.setdiff1d(_blank_rows(cells), self._section_starts(role))] = 0
            cells = cells.select(np.maximum.accumulate(sources))
        return cells

    def _section_starts(self, role: str) -> list[int]:
        """The rows where a label to the left, itself written once for many rows, is written anew.

        No value is filled down past these, so a batch never takes the last time of the one above.
        """
        starts: list[int] = []
        for other, column in self.chosen.items():
            cells = self.body.cells[column]
            if self._is_label(other) and column < self.chosen[role]:
                blank = _blank_rows(cells)
                starts += np.delete(np.arange(len(cells)), blank).tolist() if len(blank) else []
        return starts

    def _is_label(self, role: str) -> bool:
        further = self.options.further
        return role in further and further[role].kind in ("labels", "groups")

    def columns(self) -> dict[str, Column]:
        """A column for each role of numbers. Afterwards `keep` marks the rows that they hold."""
        self._settle_labelled_totals()
        gaps = {role: self._gaps(role) for role in self.chosen}
        self._check_replicates(gaps)
        self._settle_gaps(gaps)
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

    def _labels(self, role: str) -> LabelColumn:
        """The label of every row, or "" where it has none."""
        column, markers = self.chosen[role], self.layout.lexicon.markers
        written, codes = self._cells[role].distinct()
        labels = LabelColumn.of("" if text.strip() in markers else text for text in written)
        name = "".join(self.layout.names[column : column + 1]) or None
        return LabelColumn(labels.codes[codes], labels.levels, name)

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
            may_be_blank = self.options.further[role].kind == "flags"
            return np.zeros(0, int) if may_be_blank else np.flatnonzero(self.texts[role].is_blank())
        cells, lexicon = self._cells[role], self.layout.lexicon
        rows = cells.unlike_numbers()
        for marker in filter(None, map(str.encode, lexicon.markers)):
            alike = np.flatnonzero(cells.ends - cells.starts == len(marker))
            is_same = np.equal(cells.letters(alike, len(marker)).T, list(marker)).all(axis=1)
            rows = np.union1d(rows, alike[is_same])
        rows = rows[cells.where(lambda text: lexicon.is_gap(text) or text == UNCOMPUTED, rows)]
        uncomputed = rows[cells.where(lambda text: text == UNCOMPUTED, rows)]
        if len(uncomputed) and UNCOMPUTED not in lexicon.markers:
            raise InputError(
                f"{self._place(int(uncomputed[0]), role)}: the formula's value is "
                "not stored in the file, or only a placeholder is. Open the workbook in a "
                "spreadsheet program, recalculate it, and save it again."
            )
        return rows

    def _check_replicates(self, gaps: dict[str, Array]) -> None:
        """Speak up if x is blank in so many rows that it may be written once for each set."""
        for role in filter(self._is_of_x, self.chosen):
            if not len(gaps[role]) or self.options.fill_down:
                continue
            blank = np.setdiff1d(_blank_rows(self._cells[role]), gaps.get("y", []))
            if len(blank) < max(2, len(self.keep) / 4) or blank[0] == 0:
                continue
            cure = f"If x is written once for each set of replicates, give {FILL_DOWN}"
            if self.options.missing != "drop":
                others = f"as in {count_text(len(blank) - 1, 'more row')}"
                raise self._fault(int(blank[0]), role, f"is missing, {others}. {cure}")
            self.notes.append(f"{len(blank):,} rows were dropped for a blank x. {cure}.")

    def _marked_rows(self, column: Column) -> Array:
        """The rows that equal a number which marks gaps, however it is spelled."""
        found = np.zeros(len(column), dtype=bool)
        for marker in self.layout.lexicon.markers if not column.is_dates else ():
            with suppress(InputError):
                is_comma = "," in marker and proved_mark([marker]) == ","
                value = parse_rational(marker.replace(",", ".") if is_comma else marker)
                if value is not None:
                    found |= column.equals(value)
        if isinstance(column, CensoredColumn):
            found &= ~column.censored
        return np.flatnonzero(self.keep)[found] if found.any() else np.flatnonzero(found)

    def _settle_gaps(self, gaps: dict[str, Array]) -> None:
        kept = {role: rows[self.keep[rows]] for role, rows in gaps.items()}
        firsts = [(int(rows[0]), role) for role, rows in kept.items() if len(rows)]
        if firsts and self.options.missing != "drop":
            row, role = min(firsts, key=lambda first: first[0])
            reason = f"is missing. Fill it in, or give {DROP}"
            may_fill = row > 0 and self._is_of_x(role) and not self.options.fill_down
            if may_fill and not self._cells[role].tidied([row])[0]:
                reason += f". If it is the same as in the row above, give {FILL_DOWN} instead"
            raise self._fault(row, role, reason)
        for rows in kept.values():
            self.keep[rows] = False
        if not self.keep.any():
            raise InputError(f"No row has {'both an x and a y' if 'y' in self.chosen else 'an x'}.")

    def _convert(self) -> tuple[dict[str, Column], list[str]]:
        every = {r: cells for r, cells in self._cells.items() if not self.options.holds_text(r)}
        conversion = Conversion(self.layout, self.options, self.chosen, every)
        try:
            return conversion.columns(self.keep), conversion.notes
        except BadCell as fault:
            assert fault.role is not None
            row = int(np.flatnonzero(self.keep)[fault.index])
            raise self._fault(row, fault.role, fault.reason) from None

    def _place(self, row: int, role: str) -> str:
        column = self.chosen[role]
        number, name = f"column {column + 1}", self.layout.label(column)
        place = f"Line {self.body.lines[row]}, {number}"
        return place if name == number else f"{place} ({quote(name)})"

    def _fault(self, row: int, role: str, reason: str) -> InputError:
        cell = self._cells[role].tidied([row])[0]
        value = quote(str(cell)) if cell else "the value"
        # A row with a value in it, however spoilt, is not to be left out.
        is_row = spoilt_value(cell) is not None or FILL_DOWN in reason
        cure = "" if is_row else self._other_lines(row, cell)
        return InputError(f"{self._place(row, role)}: {value} {reason}.{cure}")

    def _other_lines(self, row: int, cell: str) -> str:
        """The advice for a bad row above or below all good ones, which may be no row at all."""
        line, (first, last) = int(self.body.lines[row]), self.body.full
        if line > last:
            return f" If the table ends above it, give {lines_flag(int(self.body.lines[0]), last)}."
        if line >= first or self.layout.lexicon.is_gap(cell):
            return ""
        cure = f" To start below such lines, give {lines_flag(first)}"
        if row == 0:
            cure += f"; if line {line} holds the names, {header_flag(line)}"
        return f"{cure}."


def _blank_rows(cells: Cells) -> Array:
    rows = cells.unlike_numbers()
    return rows[cells.where(lambda text: not text, rows)]
