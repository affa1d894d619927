"""An ods workbook: its hidden rows, merged cells and errors, and no long runs of empty rows."""

import re
from dataclasses import dataclass, field
from html import unescape
from itertools import product

from geomconf.files.table.cells import UNCOMPUTED, is_gap_word
from geomconf.files.table.workbooks.archive import check_extent
from geomconf.files.table.workbooks.sheet import Marks

_TABLE = re.compile(rb"(<table:table\s[^>]*?(?<!/)>)(.*?)(?=</table:table>|\Z)", re.DOTALL)
_ROW = re.compile(rb"<table:table-row(\s[^>]*?)?(?:/>|>(.*?)(?:</table:table-row>|\Z))", re.DOTALL)
_CELL = re.compile(
    rb"<table:(?:covered-)?table-cell(\s[^>]*?)?(?:/>|>(.*?)</table:(?:covered-)?table-cell>)",
    re.DOTALL,
)
_FILLED = re.compile(rb"value|formula|<text:p[\s>]")
_ERROR = re.compile(rb"<text:p>(#[A-Z/0]+[!?A]|Err:\d+)</text:p>")


def mend_ods(parts: dict[str, bytes]) -> dict[str, Marks]:
    """Change the parts in place, and give the marks of each sheet by its name."""
    found = {}

    def mend(table: re.Match[bytes]) -> bytes:
        walk = _Walk()
        rows = _ROW.sub(walk.row, table[2])
        walk.marks.rows = walk.kept
        found[unescape(_attribute(table[1], b"name").decode())] = walk.marks
        return table[1] + rows

    parts["content.xml"], count = _TABLE.subn(mend, parts["content.xml"])
    if not count:  # Rows outside any table are measured too.
        _ROW.sub(_Walk().row, parts["content.xml"])
    return found


def _attribute(attributes: bytes | None, name: bytes) -> bytes:
    match = re.search(rb"""table:%s=(["'])(.*?)\1""" % name, attributes or b"")
    return match[2] if match else b""


def _count(attributes: bytes | None, name: bytes) -> int:
    is_given = attributes is not None and name in attributes
    return max(1, int(_attribute(attributes, name)[:18] or 1)) if is_given else 1


@dataclass
class _Walk:
    """The rows of one sheet, in order."""

    marks: Marks = field(default_factory=Marks)
    kept: list[int] = field(default_factory=list)  # the true number of each row that is left
    number: int = 0
    columns: int = 0

    def row(self, row: re.Match[bytes]) -> bytes:
        """The row, or nothing if it is empty."""
        attributes, inside = row.groups(b"")
        count = _count(attributes, b"number-rows-repeated")
        numbers, self.number = range(self.number, self.number + count), self.number + count
        if not _FILLED.search(inside):
            return b""
        column = 0
        for cell in _CELL.finditer(inside):
            columns = range(column, column + _count(cell[1], b"number-columns-repeated"))
            column = columns.stop
            if _FILLED.search(cell[0]):
                self.columns = max(self.columns, column)
                check_extent(len(self.kept) + count, self.columns)
                self._cell(cell[1] or b"", cell[2] or b"", numbers, columns)
        check_extent(len(self.kept) + count, 1)
        self.kept += numbers
        if _attribute(attributes, b"visibility") in (b"collapse", b"filter"):
            self.marks.hidden += numbers
        return row[0]

    def _cell(self, attributes: bytes, inside: bytes, rows: range, columns: range) -> None:
        if (depth := _count(attributes, b"number-rows-spanned")) > 1:
            self.marks.merged.append(((rows[0], columns[0]), (rows[0] + depth - 1, columns[0])))
        if b'value-type="percentage"' in attributes:
            self.marks.percentages += product(rows, columns)
        if (text := _passed_over(attributes, inside)) is not None:
            self.marks.cells.update(dict.fromkeys(product(rows, columns), text))


def _passed_over(attributes: bytes, inside: bytes) -> str | None:
    """What the cell says, if calamine would find it empty."""
    has_formula = b"table:formula" in attributes
    error = _ERROR.search(inside) if has_formula or b'"error"' in attributes else None
    if error or b'value-type="error"' in attributes:
        return error[1].decode() if error and is_gap_word(error[1].decode()) else "#VALUE!"
    if re.search(rb"office:(\w+-)?value=", attributes):
        return None
    if has_formula and b"<text:p" not in inside:
        return UNCOMPUTED
    if b"value-type" in attributes:
        return None
    shown = re.sub(rb"(?s)<office:annotation.*?</office:annotation>|<[^>]*>", b"", inside)
    return unescape(shown.decode()).strip()
