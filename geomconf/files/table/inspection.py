"""What a reading found, in words: each line's role, and each column's name, kind and values."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from geomconf.exact.columns.nondetects import CensoredColumn
from geomconf.exact.dates import date_text
from geomconf.exact.errors import InputError
from geomconf.exact.printing import plain_text, printable
from geomconf.files.table.cells import tidy
from geomconf.files.table.choice import holds_times
from geomconf.files.table.guess.layout import Layout
from geomconf.files.table.options import to_options
from geomconf.files.table.reading import TableReading
from geomconf.files.table.text import Text
from geomconf.files.table.wording import count_text, run_text
from geomconf.files.table.workbooks.sheet import Sheet
from geomconf.regions.layout import entry
from geomconf.regions.summary import abridged, columns

_DELIMITERS = {",": "commas", ";": "semicolons", "\t": "tabs", " ": "spaces"}
_ROLES = ("blank", "data", "dropped", "title", "header", "units", "comment", "footer", "not data")
_ROLES_UNREAD = ("not chosen", "not read")
_MOST_RUNS, _MOST_COLUMNS, _VALUES_SHOWN, _LINE_WIDTH, _CELL_WIDTH = 60, 50, 4, 60, 26


def inspect_table(file: Any, **options: Any) -> str:
    """How `read_xy` takes the file, as far as it gets, and why it stops if it does."""
    reading = TableReading.of(file, to_options(**options))
    try:
        reading.run()
    except InputError as error:
        verdict = entry("Refused", str(error))
    else:
        verdict = entry("Read", _outcome(reading))
    lines = abridged(columns(list(_line_rows(reading))), _MOST_RUNS, "runs of lines")
    described = [
        *entry("File", *_form(reading)),
        *entry("Lines", *lines),
        *entry(
            "Columns", *abridged(columns(list(_column_rows(reading))), _MOST_COLUMNS, "columns")
        ),
        *verdict,
        *(line for note in reading.notes for line in entry("Note", note)),
    ]
    return "\n".join(described)


def _outcome(reading: TableReading) -> str:
    x = reading.columns["x"]
    dropped = f", {len(x.labels.dropped):,} dropped" if x.labels.dropped else ""
    assert x.labels.lines is not None
    return f"{count_text(len(x), 'row')}{dropped}; lines {run_text(*x.labels.lines)}"


def _form(reading: TableReading) -> list[str]:
    source = reading.source
    if isinstance(source, Sheet):
        return [f'workbook, sheet "{printable(source.name)}"']
    parts = [] if reading.encoding is None else [f"text in {printable(reading.encoding)}"]
    if isinstance(source, Text) and reading.layout is not None:
        parts.append(f"delimiter: {_DELIMITERS.get(source.delimiter) or repr(source.delimiter)}")
    return ["; ".join(parts)] if parts else []


def _short(text: str, width: int) -> str:
    shown = printable(text[: width + 1].replace("\t", "  ").strip())
    return shown if len(shown) <= width else shown[: width - 3] + "..."


def _line_rows(reading: TableReading) -> Iterator[Sequence[str]]:
    """For each run of lines with one role: its numbers, the role, and its first line."""
    source = reading.source
    if not isinstance(source, Text | Sheet):
        return
    count = len(source.lines) if isinstance(source, Text) else source.last_line
    names, roles = (*_ROLES, *_ROLES_UNREAD), _roles(reading, count)
    starts = np.flatnonzero(np.diff(roles, prepend=-1)).tolist()
    for index, (start, stop) in enumerate(zip(starts, [*starts[1:], count], strict=False)):
        text = ""
        if index < _MOST_RUNS and isinstance(source, Text):
            text = source.lines.line(start + 1)
        elif index < _MOST_RUNS:
            rows = source.rows(start + 1, start + 1)
            text = "".join(" | ".join(row.cells).strip(" |") for row in rows)
        yield run_text(start + 1, stop), names[roles[start]], _short(text, _LINE_WIDTH)


def _roles(reading: TableReading, count: int) -> Any:
    """For each line, from 0, its role's place in the list of roles."""
    code = {name: i for i, name in enumerate((*_ROLES, *_ROLES_UNREAD))}
    layout, body, options = reading.layout, reading.body, reading.options
    roles = np.full(count, code["blank" if body else "not read"], np.int8)
    if options.lines is not None:
        roles[: options.lines[0] - 1] = roles[options.last :] = code["not chosen"]
    for line, role in ((layout.roles if layout else {}) | (body.roles if body else {})).items():
        roles[line - 1] = code[role]
    if body is not None:
        roles[body.lines - 1] = code["data"]
        if "x" in reading.columns:
            roles[body.lines[list(reading.columns["x"].labels.dropped)] - 1] = code["dropped"]
    return roles


def _column_rows(reading: TableReading) -> Iterator[Sequence[str]]:
    layout = reading.layout
    for j in range(layout.width if layout else 0):
        assert layout is not None
        role = next((role for role, column in reading.chosen.items() if column == j), "")
        name = "".join(layout.names[j : j + 1])
        kind, values = _kind(layout, j, reading.options.date_format), layout.cells(j)
        if role in reading.columns:  # These show as they were understood.
            column = reading.columns[role]
            is_days = column.labels.durations
            kind = "dates" if column.is_dates else "days" if is_days else "numbers"
            first = column[: _VALUES_SHOWN + 1]
            values = [
                date_text(each, 17) if column.is_dates else plain_text(each) for each in first
            ]
            if isinstance(first, CensoredColumn):
                pairs = zip(values, first.censored, strict=True)
                values = [f"<{value}" if is_below else value for value, is_below in pairs]
        shown = [_short(value, _CELL_WIDTH) for value in values[:_VALUES_SHOWN]]
        if len(values) > _VALUES_SHOWN:
            shown.append("...")
        listed = "  ".join(shown)
        yield str(j + 1), f'"{_short(name, 40)}"' if name else "(no name)", role, kind, listed


def _kind(layout: Layout, column: int, date_format: str | None) -> str:
    cells = list(map(tidy, layout.cells(column)))
    if not cells:
        return "empty"
    if holds_times(cells, date_format):
        return "times"
    return "numbers" if column in layout.numeric else "text"
