"""`read_xy`: two exact columns from a table, as people save them."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain, compress, islice
from typing import Any

from geomconf.exact import limits
from geomconf.exact.columns.column import Column, Labels
from geomconf.exact.errors import InputError, one_of, quote, warn
from geomconf.files import disk
from geomconf.files.table import text
from geomconf.files.table.bad_cell import BadCell
from geomconf.files.table.cells import Row, is_comment, is_missing, is_value, tidy, tidy_all
from geomconf.files.table.date_cells import check_format, date_column, looks_like_date
from geomconf.files.table.layout import Layout, choose_columns, find_layout
from geomconf.files.table.number_cells import choose_mark, number_column, proved_mark
from geomconf.files.table.totals import LABEL, is_unlabelled_total


def read_xy(
    source: Any,
    *,
    x: str | int | None = None,
    y: str | int | None = None,
    sheet: str | int | None = None,
    decimal: str | None = None,
    date_format: str | None = None,
    missing: str = "error",
    totals: str = "error",
    delimiter: str | None = None,
    encoding: str | None = None,
) -> tuple[Column, Column]:
    """Exact x and y from a text table or a workbook: a path, an open file, or "-" for stdin.

    `x` and `y` are names or 0-based positions, needed if more than two columns hold numbers.
    `missing="drop"` drops rows with an empty or NA cell. `totals` says whether to "drop" or
    "keep" a row that looks like a total. The other options settle what a file leaves open:
    nothing ambiguous is guessed. Dates become days since 1970-01-01.
    """
    one_of("missing", missing, ("error", "drop"))
    one_of("totals", totals, ("error", "drop", "keep"))
    for name, value in (("date_format", date_format), ("encoding", encoding)):
        if not isinstance(value, str | None):
            raise InputError(f"{name} must be text, not {quote(value)}.")
    if date_format is not None:
        check_format(date_format)
    decimal = None if decimal is None else one_of("decimal", decimal, (".", ","))
    wanted = [name for name in (x, y) if isinstance(name, str)]
    content, origin = disk.read_bytes(source, is_table=True)
    if disk.is_workbook(content):
        from geomconf.files.table.workbook import sheet_rows

        rows, delimiter = sheet_rows(content, sheet, date_format), None
    elif sheet is not None:
        raise InputError("A sheet was named, but the file is text and has none.")
    else:
        decoded = text.decode(content, encoding, wanted)
        delimiter = _to_delimiter(delimiter) or text.find_delimiter(decoded, date_format)
        rows = text.rows_of(decoded, delimiter)
    filled = (row for row in rows if "".join(row[1]).strip())
    head = list(islice(filled, text.HEAD_ROWS))
    if not head:
        raise InputError("The table is empty.")
    layout = find_layout(head, wanted, delimiter, date_format)
    body = _Body(layout, choose_columns(layout, head, x, y, date_format), date_format)
    body.collect(chain(head[layout.start :], filled))
    for index in body.totals:
        body.settle_total(index, totals)
    body.settle_gaps(missing == "drop")
    samples = [
        [tidy(row[j]) for _, row in head[layout.start :] if j < len(row)] for j in layout.numeric
    ]
    marks = {
        mark
        for mark in map(proved_mark, [*samples, *(cells[:5000] for cells in body.cells)])
        if mark
    }
    columns = body.convert(decimal, marks, delimiter != ";")
    for end in (-1, 0):
        if totals != "keep" and is_unlabelled_total(*columns, end):
            body.settle_total(body.kept()[end], totals)
            columns = body.convert(decimal, marks, delimiter != ";")
    dropped = tuple(sorted(body.dropped))
    across, up = (
        column.labelled(Labels(layout.label(j), column.is_dates, dropped, origin))
        for column, j in zip(columns, body.columns, strict=True)
    )
    return across, up


def _to_delimiter(value: Any) -> str | None:
    if value is None or (isinstance(value, str) and len(value) == 1 and value not in '"\r\n\0'):
        return value
    return text.DELIMITERS[one_of("delimiter", "tab" if value == r"\t" else value, text.DELIMITERS)]


@dataclass
class _Body:
    """The cells of x and y, row by row."""

    layout: Layout
    columns: tuple[int, int]
    date_format: str | None
    lines: list[int] = field(default_factory=list)
    cells: tuple[list[str], list[str]] = field(default_factory=lambda: ([], []))
    totals: list[int] = field(default_factory=list)
    dropped: set[int] = field(default_factory=set)

    def collect(self, rows: Iterable[Row]) -> None:
        (i, j), (xs, ys), width = self.columns, self.cells, self.layout.width
        labels = [k for k in range(width) if k not in self.layout.numeric][:3]
        for line, row in self._without_remarks(rows):
            if len(row) != width:
                if "".join(row[width:]).strip():
                    raise InputError(
                        f"Line {line} has {len(row)} cells, but the table has {width} columns. "
                        "Put quotes around any number or text that holds the delimiter."
                    )
                row = [*row, *[""] * (width - len(row))]
            if labels or not row[i][-1:].isdigit():
                words = (row[k].strip() for k in (0, i, *labels))
                if any(len(word) < 50 and LABEL.fullmatch(word) for word in words):
                    self.totals.append(len(xs))
            xs.append(row[i])
            ys.append(row[j])
            self.lines.append(line)
            if len(xs) > limits.ROWS:
                raise InputError(f"The table has more than {limits.ROWS:,} rows, the limit.")
        self.cells = tidy_all(xs), tidy_all(ys)
        if len(self.totals) > max(2, len(xs) // 2):  # Then the word is what each row measures.
            self.totals.clear()

    def _without_remarks(self, rows: Iterable[Row]) -> Iterator[Row]:
        """The rows but for comments, and for lines of prose under the table."""
        held: list[Row] = []
        for row in rows:
            cells = row[1]
            if not cells[0].lstrip("-+. ")[:1].isdigit():
                if self.layout.has_comments and is_comment(cells):
                    continue
                if self._is_prose(cells):
                    held.append(row)
                    continue
            if held:
                yield from held
                held = []
            yield row
        if held:
            warn(f"The text under the table, from line {held[0][0]} on, was not read as data.")

    def _is_prose(self, cells: Sequence[str]) -> bool:
        if cells[-1][-1:].isdigit() and len(cells) == self.layout.width > 1:
            return False
        picked = [tidy(cells[k]) for k in self.columns if k < len(cells)]
        if any(is_value(cell, self.date_format) for cell in picked):
            return False
        written = any(cell and is_missing(cell) for cell in picked)
        return not written and len(" ".join(cells).split()) > 1 + (
            len(cells) == self.layout.width and all(cells)
        )

    def kept(self) -> list[int]:
        return [i for i in range(len(self.lines)) if i not in self.dropped]

    def settle_total(self, index: int, choice: str) -> None:
        if choice == "error":
            raise InputError(
                f"Line {self.lines[index]} looks like a total or a mean of the rows, and not a "
                "point. Give --totals drop or --totals keep (in Python, totals=)."
            )
        if choice == "drop":
            self.dropped.add(index)

    def settle_gaps(self, drop: bool) -> None:
        gaps = [
            (index, which)
            for which, cells in enumerate(self.cells)
            for index, cell in enumerate(cells)
            if len(cell) < 5 and is_missing(cell) and index not in self.dropped
        ]
        if gaps and not drop:
            cure = 'Fill it in, or give --missing drop (in Python, missing="drop")'
            raise self._fault(*min(gaps), f"is missing. {cure}")
        self.dropped.update(index for index, _ in gaps)
        if len(self.dropped) == len(self.lines):
            raise InputError("No row has both an x and a y.")

    def convert(
        self, decimal: str | None, marks: set[str], point_is_usual: bool
    ) -> tuple[Column, Column]:
        keep = [i not in self.dropped for i in range(len(self.lines))]
        found = []
        for which, every in enumerate(self.cells):
            cells = list(compress(every, keep))
            dates = 2 * sum(looks_like_date(cell, None) for cell in cells[:9]) > len(cells[:9])
            try:
                if which == 0 and (dates or self.date_format):
                    found.append(date_column(cells, self.date_format).labelled(Labels(dates=True)))
                elif dates:
                    raise BadCell(0, "is a date, which only x may be")
                else:
                    mark = decimal or choose_mark(cells, marks, point_is_usual)
                    found.append(number_column(cells, mark))
            except BadCell as fault:
                raise self._fault(self.kept()[fault.index], which, fault.reason) from None
        return found[0], found[1]

    def _fault(self, index: int, which: int, reason: str) -> InputError:
        column, cell = self.columns[which], self.cells[which][index]
        name = self.layout.label(column)
        where = f"column {column + 1}" + f" ({quote(name)})" * (name != f"column {column + 1}")
        value = quote(str(cell)) if cell else "the value"
        return InputError(f"Line {self.lines[index]}, {where}: {value} {reason}.")
