"""A sheet of an xlsx, xls or ods workbook, as rows of cells."""

import copy
import datetime as dt
import io
import re
import zipfile
from collections.abc import Iterator
from itertools import islice
from typing import Any

from geomconf.exact import limits
from geomconf.exact.errors import InputError, quote
from geomconf.files.table.cells import Row, Typed, is_value
from geomconf.files.table.text import HEAD_ROWS

_BLOCK = 1 << 22
_ODS_PART = re.compile(rb"<table:(table|table-row|(?:covered-)?table-cell)([ />][^>]*)")
_ODS_REPEAT = re.compile(rb'-repeated=["\'](\d{1,18})')


def sheet_rows(content: bytes, sheet: str | int | None, date_format: str | None) -> Iterator[Row]:
    from python_calamine import CalamineWorkbook

    try:
        if content.startswith(b"PK"):
            _check_archive(content)
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        names = book.sheet_names if sheet is None else [_named(book.sheet_names, sheet)]
        sheets = {n: book.get_sheet_by_name(n).to_python(skip_empty_area=False) for n in names}
    except (InputError, KeyboardInterrupt):
        raise
    except BaseException as error:  # A panic in calamine is no Exception.
        raise InputError(
            f"The file is not a workbook that can be read: {quote(str(error))}. "
            "Save it again as xlsx or CSV, with no password."
        ) from None
    tables = [name for name in names if len(names) == 1 or _has_table(sheets[name], date_format)]
    if len(tables) > 1:
        raise InputError(
            f"Several sheets hold numbers: {', '.join(map(quote, tables[:20]))}. "
            "Choose one with --sheet (in Python, sheet=)."
        )
    return _rows(sheets[tables[0]] if tables else [])


def _named(names: list[str], sheet: str | int) -> str:
    if isinstance(sheet, int) and 0 <= sheet < len(names):
        return names[sheet]
    alike = [name for name in names if name.strip().casefold() == str(sheet).strip().casefold()]
    if alike and isinstance(sheet, str):
        return sheet if sheet in alike else alike[0]
    raise InputError(
        f"There is no sheet {quote(sheet)}. The sheets are {', '.join(map(quote, names[:20]))}."
    )


def _rows(values: list[list[Any]]) -> Iterator[Row]:
    return ((line, list(map(_cell, row))) for line, row in enumerate(values, 1))


def _cell(value: Any) -> str:
    if type(value) in (int, float):
        return Typed(repr(value).removesuffix(".0"))
    return value.isoformat() if isinstance(value, dt.date | dt.time) else str(value)


def _has_table(values: list[list[Any]], date_format: str | None) -> bool:
    head = islice(_rows(values), HEAD_ROWS)
    return sum(sum(is_value(cell, date_format) for cell in row) > 1 for _, row in head) > 1


def _check_archive(content: bytes) -> None:
    """Refuse what would fill the memory: calamine holds a sheet whole, empty cells too."""
    too_large = InputError(
        f"The workbook unpacks to more than {limits.WORKBOOK_BYTES:,} bytes, the limit. "
        "Save the table as CSV."
    )
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(part.file_size for part in archive.infolist()) > limits.WORKBOOK_BYTES:
            raise too_large
        for part in archive.infolist():
            # One byte more than is declared shows a false size.
            longer = copy.copy(part)
            longer.file_size += 1
            extent = _OdsExtent() if part.filename == "content.xml" else _XlsxExtent()
            with archive.open(longer) as stream:
                rest, size = b"", 0
                while block := stream.read(_BLOCK):
                    size += len(block)
                    whole, end, rest = (rest[-_BLOCK:] + block).rpartition(b">")
                    extent.scan(whole + end)
                    if extent.rows * extent.columns > limits.WORKBOOK_CELLS:
                        raise InputError(
                            f"A sheet spans more than {limits.WORKBOOK_CELLS:,} cells, the limit. "
                            "Delete the cells that lie far from the table."
                        )
            if size > part.file_size:
                raise too_large


class _XlsxExtent:
    rows = columns = 0

    def scan(self, xml: bytes) -> None:
        # A cell that closes at once has a style and no value, and costs nothing.
        cells = re.findall(rb'\sr=["\']([A-Za-z]{1,7})(\d{1,12})["\'][^>/]*>', xml)
        if cells:
            letters, numbers = zip(*cells, strict=True)
            self.rows = max(self.rows, *map(int, set(numbers)))
            for name in set(letters):
                place = sum((c - 64) * 26**i for i, c in enumerate(reversed(name.upper())))
                self.columns = max(self.columns, place)


class _OdsExtent:
    rows = columns = _row = _column = 0

    def scan(self, xml: bytes) -> None:
        for kind, attributes in _ODS_PART.findall(xml):
            repeat = _ODS_REPEAT.search(attributes)
            count = int(repeat[1]) if repeat else 1
            if kind == b"table":
                self._row = 0
            elif kind == b"table-row":
                self._row, self._column = self._row + count, 0
            else:
                self._column += count
                if b"value" in attributes:
                    self.rows = max(self.rows, self._row)
                    self.columns = max(self.columns, self._column)
