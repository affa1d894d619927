"""One reading of a file, step by step. What was found stays there to be shown if a step refuses."""

from dataclasses import dataclass, field, replace
from itertools import islice
from typing import Any

import numpy as np

from geomconf.exact.columns.column import Column, RowNumbers
from geomconf.exact.columns.label_column import LabelColumn
from geomconf.exact.errors import InputError, quote
from geomconf.files import disk
from geomconf.files.table import encoding
from geomconf.files.table.cells import SPOILT, TEXT, VALUE, Lexicon, tidy
from geomconf.files.table.choice import choose_columns, has_column
from geomconf.files.table.doubts import disguises, flags, gaps, order, partial_dates
from geomconf.files.table.doubts.evidence import Evidence
from geomconf.files.table.guess.delimiters import find_delimiter
from geomconf.files.table.guess.layout import Layout
from geomconf.files.table.guess.shape import HEAD_ROWS, Source
from geomconf.files.table.guess.survey import find_layout
from geomconf.files.table.options import Options
from geomconf.files.table.rows.body import Body, read_body
from geomconf.files.table.text import Lines, Text
from geomconf.files.table.values.advice import spoilt_value
from geomconf.files.table.values.chosen import Values, label_columns
from geomconf.files.table.workbooks.sheet import Sheet

_DOUBTS = (
    gaps.marks_read_as_numbers,
    gaps.nondetects_dropped,
    flags.flagged_nondetects,
    flags.flagged_gaps,
    gaps.x_taken_for_gap,
    partial_dates.doubtful_join,
    disguises.disguised_dates,
    partial_dates.part_of_a_date,
    order.response_first,
    order.times_as_text,
    order.restarts_under_header,
)


@dataclass
class TableReading:
    content: bytes
    origin: disk.Origin
    options: Options
    needs_y: bool
    notes: list[str] = field(default_factory=list)
    encoding: str | None = None
    source: Source | None = None
    layout: Layout | None = None
    chosen: dict[str, int] = field(default_factory=dict)
    body: Body | None = None
    columns: dict[str, Column] = field(default_factory=dict)
    texts: dict[str, LabelColumn] = field(default_factory=dict)  # with the dropped rows too

    @classmethod
    def of(cls, file: Any, options: Options, needs_y: bool = True) -> "TableReading":
        return cls(*disk.read_bytes(file, is_table=True), options, needs_y)

    def run(self) -> None:
        try:
            source, layout = self.survey()
            self.notes += layout.notes
            self._read(source, layout)
        except InputError as error:
            is_text = self.encoding is not None
            raise (is_text and encoding.other_format(self.content)) or error from None

    def survey(self) -> tuple[Source, Layout]:
        """Open the file, and guess its layout."""
        options = self.options
        markers = frozenset(map(tidy, options.na_values))
        lexicon = Lexicon(options.date_format, markers, options.ignore_marks)
        opened = self._open(replace(lexicon, is_worded=True))
        source, layout = self._guess(opened, lexicon)
        parted = options.with_x_parted()
        if parted is not options and not has_column(layout, options.columns["x"]):  # as "Na+K" is
            self.options, self.layout = parted, None
            source, layout = self._guess(opened, lexicon)
        return source, layout

    @property
    def _least(self) -> int:
        """The number of values that make a row."""
        return 2 if self.needs_y else 1

    def _guess(self, opened: Lines | Sheet, plain: Lexicon) -> tuple[Source, Layout]:
        options, least = self.options, self._least
        # "3 days" is a label, unless that leaves no table.
        for lexicon in (plain, replace(plain, is_worded=True)):
            if isinstance(opened, Lines):
                delimiter = find_delimiter(opened, options, lexicon, least)
                source: Source = Text(opened, delimiter, joins_limits=options.nondetects)
            else:
                source = opened
            layout = find_layout(source, options, lexicon, least)
            if layout is not None or self.layout is None:
                self.source, self.layout = source, layout
            if layout is not None and len(layout.shape.rows) > 1:
                break
        if self.source is None or self.layout is None:
            raise self._no_table(source, lexicon)
        return self.source, self.layout

    def _open(self, lexicon: Lexicon) -> Lines | Sheet:
        if disk.is_workbook(self.content):
            from geomconf.files.table.workbooks.book import read_sheet

            return read_sheet(self.content, self.options.sheet, lexicon, self._least)
        if self.options.sheet is not None:
            raise InputError("A sheet was named, but the file is text and has none.")
        self.content, self.encoding = encoding.to_utf8(
            self.content, self.options.encoding, self.options.with_x_parted().names, self.notes
        )
        return Lines(self.content)

    def _no_table(self, source: Source, lexicon: Lexicon) -> InputError:
        options = self.options
        where = f" from line {options.first} on" if options.first > 1 else ""
        where = f" among lines {options.first} to {options.last}" if options.ends_early else where
        if not any(source.rows(options.first, options.last)):
            return InputError(f"The table is empty{where}.")
        need = "two numbers, but x and y need a filled column each" if self.needs_y else "a number"
        problem = f"No row{where} has {need}."
        if culprit := self._culprit(source, lexicon):
            line, cell = culprit
            if reason := spoilt_value(cell):
                return InputError(f"{problem} On line {line}, {quote(cell)} {reason}.")
            form = f" of the form {options.date_format!r}" if options.date_format else ""
            problem += f" On line {line}, {quote(cell)} is no number and no date{form}."
        cure = "If x holds dates of an unusual form, give --date-format (in Python, date_format=)."
        if options.date_format is not None:
            cure = "Correct the date format."
            if "%Z" in options.date_format:
                cure += " %Z knows the names of few zones: use offsets and %z."
        if source.delimiter is not None:
            cure += " If an unusual character separates the columns, give --delimiter (delimiter=)."
        return InputError(f"{problem} {cure}")

    def _culprit(self, source: Source, lexicon: Lexicon) -> tuple[int, str] | None:
        """The first cell that stands beside a value and is meant as one, with its line."""
        for row in islice(source.rows(self.options.first, self.options.last), HEAD_ROWS):
            kinds = lexicon.kinds(row.cells)
            pairs = zip(map(tidy, row.cells), kinds, strict=True)
            words = [cell for cell, kind in pairs if kind in (SPOILT, TEXT)]
            # A label such as "W1" is the culprit only if no cell begins as a number does.
            numbered = [cell for cell in words if cell[0].isdigit()]
            others = [cell for cell in words if any(map(str.isdigit, cell)) or spoilt_value(cell)]
            if VALUE in kinds and others:
                return row.line, (numbered or others)[0]
        return None

    def _read(self, source: Source, layout: Layout) -> None:
        try:
            self.chosen = chosen = choose_columns(layout, self.options, self.needs_y)
        except InputError as error:
            # The lines are accounted for all the same: a fault there may be the true cause.
            usual = [j for j in sorted(layout.shape.values) if j < layout.width][:2] or [0]
            self.body = read_body(source, layout, self.options, usual, usual)
            raise InputError(self.body.fault) if self.body.is_several else error from None
        anchors = [chosen[role] for role in ("x", "y") if role in chosen]
        neighbours = (
            *flags.flag_columns(layout, chosen),
            *partial_dates.date_columns(layout, chosen),
        )
        wanted = sorted({*chosen.values(), *label_columns(layout, chosen), *neighbours})
        self.body = body = read_body(source, layout, self.options, anchors, wanted)
        self.notes += body.notes
        if body.fault is not None:
            raise InputError(body.fault)
        values = Values(body, layout, chosen, self.options)
        found = values.columns()
        used = body.lines[values.keep]
        self.notes += values.notes
        evidence = Evidence(layout, body, self.options, chosen, found, values.keep)
        self.notes += [note for doubt in _DOUBTS for note in doubt(evidence)]
        if isinstance(source, Sheet):
            self.notes += source.notes(used, chosen.values())
        dropped = tuple(np.flatnonzero(~values.keep).tolist())
        lines = int(body.lines[0]), int(body.lines[-1])
        for role, column in found.items():
            places = values.places_of_x() if role == "x" else [chosen[role]]
            name = "+".join(self._name(layout, place) for place in places)
            labels = replace(
                column.labels,
                name=name,
                dropped=dropped,
                origin=self.origin,
                lines=lines,
                row_numbers=RowNumbers("line", body.lines),
            )
            self.columns[role] = column.labelled(labels)
        self.texts = values.texts

    @staticmethod
    def _name(layout: Layout, column: int) -> str:
        """A comment's words may be any remark, so they name a result only if the user used them."""
        is_tentative = layout.header is not None and layout.header.is_tentative
        return f"column {column + 1}" if is_tentative else layout.label(column)
