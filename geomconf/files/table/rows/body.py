"""The account of every line from the table's start on. It holds whatever the layout's guess was.

Between the header and the last row, a line is data, a comment or blank, or else the table is
refused. Below the last row it is a footer, and gets a note.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from geomconf.exact import limits
from geomconf.exact.columns.integers import Array
from geomconf.exact.errors import InputError, quote
from geomconf.files.table.cells import TEXT, VALUE, Row, is_comment, looks_numeric, tidy
from geomconf.files.table.guess.layout import Layout
from geomconf.files.table.guess.shape import Source
from geomconf.files.table.options import Options
from geomconf.files.table.rows.bulk_lines import Form, Plain, split_plain
from geomconf.files.table.rows.odd_lines import OddLines
from geomconf.files.table.text import Text
from geomconf.files.table.values import bulk_values
from geomconf.files.table.values.column_cells import Cells
from geomconf.files.table.wording import IGNORE_MARKS, count_text, header_flag, lines_text


@dataclass(frozen=True)
class Body:
    lines: Array  # of each row of data
    cells: dict[int, Cells]  # of each column that was asked for
    full: tuple[int, int]  # the first and the last line whose row has both x and y
    roles: dict[int, str]  # of the other lines that are not blank
    notes: list[str]
    fault: str | None  # why the table is refused
    is_several: bool  # the fault is that the file holds several tables


def read_body(
    source: Source, layout: Layout, options: Options, anchors: Sequence[int], columns: Sequence[int]
) -> Body:
    """The cells of `columns`. A row is full if it has values in `anchors`, which are x and y."""
    plain = _plain_rows(source, layout, options, anchors, columns)
    rows: Iterable[Row] = source.rows(layout.start, options.last)
    if plain is not None and isinstance(source, Text):
        rows = source.rows_at(map(int, plain.others))
    table = _Rectangle(layout, options, anchors, {j: [] for j in columns})
    odd, within_cells = [], list[int]()
    for row in rows:
        if row.end > row.line:
            within_cells.extend(range(row.line + 1, row.end + 1))
        if table.is_full(row):
            table.add(row)
        else:
            odd.append(row)
    if plain is not None and within_cells:
        outside = ~np.isin(plain.lines, within_cells)
        kept = {j: cells.select(outside) for j, cells in plain.cells.items()}
        plain = Plain(plain.lines[outside], kept, plain.others)
    full = np.array(table.lines, np.int32)
    if plain is not None:
        full = np.insert(plain.lines, np.searchsorted(plain.lines, full), full)
    account = OddLines(source, layout, options, anchors, full)
    for row in account.rows_among(odd):
        table.add(row)
    lines, cells = table.joined(plain)
    if len(lines) > limits.ROWS:
        raise _too_many_rows()
    faults = sorted([*account.faults, *table.faults])
    roles = dict.fromkeys(within_cells, "data") | account.roles
    roles |= {line: "not data" for line, _ in table.faults}
    several, notes = account.two_tables(), [*account.notes, *table.notes()]
    fault = several or (faults[0][1] if faults else None)
    return Body(lines, cells, account.extent, roles, notes, fault, several is not None)


def _too_many_rows() -> InputError:
    return InputError(f"The table has more than {limits.ROWS:,} rows, the limit.")


def _plain_rows(
    source: Source, layout: Layout, options: Options, anchors: Sequence[int], columns: Sequence[int]
) -> Plain | None:
    if not isinstance(source, Text) or not source.delimiter.isascii():
        return None
    last, count = min(options.last, len(source.lines)), layout.shape.cells
    if layout.is_spaced and not layout.has_a_word_for_each_cell:
        return None
    if count <= max([*columns, *layout.numeric]) or last < layout.start:
        return None
    if not bulk_values.is_worthwhile(last - layout.start + 1):
        return None
    numeric = sorted({*anchors, *layout.numeric}) if layout.is_spaced else anchors
    return split_plain(source, layout.start, last, Form(count, layout.width, numeric, columns))


@dataclass
class _Rectangle:
    """Rows of data, gathered one by one, with each cell under its own column."""

    layout: Layout
    options: Options
    anchors: Sequence[int]
    texts: dict[int, list[str]]
    lines: list[int] = field(default_factory=list)
    faults: list[tuple[int, str]] = field(default_factory=list)
    short: list[int] = field(default_factory=list)
    shifted: list[int] = field(default_factory=list)
    astray: list[int] = field(default_factory=list)

    def is_full(self, row: Row) -> bool:
        layout, cells = self.layout, row.cells
        if is_comment(cells) and not layout.is_labelled(row):
            return False
        if layout.is_spaced:
            cells = layout.place(row) or cells
        for j in self.anchors:
            cell = tidy(cells[j]) if j < len(cells) else ""
            if not looks_numeric(cell) and layout.lexicon.kind(cell) != VALUE:
                return False
        return True

    def add(self, row: Row) -> None:
        cells = self._spaced(row) if self.layout.is_spaced else self._delimited(row)
        if cells is not None:
            self.lines.append(row.line)
            for j, texts in self.texts.items():
                texts.append(cells[j])
            if len(self.lines) > limits.ROWS:
                raise _too_many_rows()

    def _spaced(self, row: Row) -> list[str] | None:
        cells = self.layout.place(row)
        if cells is not None:
            if any(self.layout.lexicon.kind(cells[j]) == TEXT for j in self.layout.numeric):
                self.astray.append(row.line)
            return cells
        if len(row.cells) < len(self.anchors) and self.options.missing == "drop":
            return [""] * self.layout.width  # Wherever its cell belongs, x or y is missing.
        if len(row.cells) > self.layout.width:
            self._misfit(row, "Put quotes around any text that holds a space")
        else:
            self._misfit(row, "Which is absent cannot be told from its spacing, so write NA there")
        return None

    def _delimited(self, row: Row) -> list[str] | None:
        layout, cells, width = self.layout, row.cells, self.layout.width
        if len(cells) < width:
            # Writers leave out empty cells at the end, but a cell may also have been lost.
            if max(self.anchors) < len(cells) <= max(layout.numeric, default=0):
                self.short.append(row.line)
            return cells + [""] * (width - len(cells))
        is_ignored = self.options.ignore_marks and layout.closing_remark(cells)
        if "".join(cells[width:]).strip() and not is_ignored:
            cure = "Put quotes around any number or text that holds the delimiter"
            if layout.header and layout.shape.cells > width:
                cure += (
                    f". If a name is missing, add it, or give {header_flag(None)} and choose the "
                    "columns by number"
                )
            self._misfit(row, cure)
            return None
        is_long = len(cells) > max(width, layout.shape.cells) and width - 1 not in layout.numeric
        if is_long and layout.lexicon.kind(cells[width - 1]) == VALUE:
            self.shifted.append(row.line)
        return cells

    def _misfit(self, row: Row, cure: str) -> None:
        layout, cells = self.layout, count_text(len(row.cells), "cell")
        other = (
            " If the line is no row, choose the rows with --lines FIRST:LAST (in Python, lines=)."
        )
        if remark := layout.closing_remark(row.cells):
            cure, other = f"If {quote(remark)} is only a remark, give {IGNORE_MARKS}", ""
        header = f" under line {layout.header.seen.line}" if layout.header else ""
        self.faults.append(
            (
                row.line,
                f"Line {row.line} has {cells}, but the table{header} has "
                f"{layout.width} columns: {quote(row.text.strip())}. {cure}.{other}",
            )
        )

    def notes(self) -> Iterable[str]:
        if self.short:
            yield (
                f"{lines_text(self.short, 'has', 'have')} fewer cells than the table has columns, "
                "and the last were taken as empty. If another is absent, the rest stand under the "
                "wrong names: put its delimiter back."
            )
        if self.shifted:
            yield (
                f"{lines_text(self.shifted, 'has', 'have')} more cells than the other rows, and a "
                "number in a column of text. If a number there holds the delimiter, put quotes "
                "around it."
            )
        if self.astray:
            yield (
                f"{lines_text(self.astray, 'has', 'have')} a word among the numbers, "
                "and went into the columns word by word. If the words stand "
                "under the wrong names, write NA in each gap and quotes around text with spaces."
            )

    def joined(self, plain: Plain | None) -> tuple[Array, dict[int, Cells]]:
        """These rows and the plain ones, in the order of their lines."""
        order = np.argsort(self.lines)
        lines = np.array(self.lines, np.int32)[order]
        cells = {j: Cells.of(texts).select(order) for j, texts in self.texts.items()}
        if plain is None:
            return lines, cells
        if not self.lines:
            return plain.lines, plain.cells
        at = np.searchsorted(plain.lines, lines)
        for j, bulk in plain.cells.items():
            starts, ends = (
                np.insert(each, at, cells[j].starts) for each in (bulk.starts, bulk.ends)
            )
            cells[j] = replace(bulk, starts=starts, ends=ends, texts=cells[j].texts)
        return np.insert(plain.lines, at, lines), cells
