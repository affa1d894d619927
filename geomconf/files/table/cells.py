"""What one cell looks like: a number under some convention, a date, a gap, or text."""

import re
from collections.abc import Sequence
from typing import TypeAlias

from geomconf.files.table.date_cells import looks_like_date

Row: TypeAlias = tuple[int, Sequence[str]]  # a line number, from 1, and its cells

MARKS = ".,"
_TIDY = str.maketrans(
    dict.fromkeys("\u2212\u2012\u2013\ufe63\uff0d", "-")
    | dict.fromkeys("\u00a0\u202f\u2009\u2007\u2019'", " ")
    | dict.fromkeys("\u200b\u200e\u200f\ufeff")
    | {chr(0xFEE0 + ord(plain)): plain for plain in "0123456789.,+"}  # East Asian full width
)
_MISSING = {"", "na", "n/a", "n.a.", "#n/a", "<na>", "nan", "nat", "null", "none", "-", "—", "."}
_RATIO = re.compile(r"[+-]?\d+ ?/ ?\d+", re.ASCII)
_QUALIFIED = re.compile(
    r"(?:[<>≤≥~≈=$€£¥(]+ ?[+-]?[\d.,]+\)?|[+-]?[\d., ]*\d ?[%€$*])|[+-]?inf(inity)?|#[A-Z/0]+[!?]",
    re.IGNORECASE,
)


def _number_pattern(mark: str) -> re.Pattern[str]:
    other = re.escape(MARKS.replace(mark, ""))
    grouped = rf"[1-9]\d{{0,2}}(?:{other}\d{{3}})+|[1-9]\d{{0,2}}(?: \d{{3}})+"
    lakhs = r"|[1-9]\d?(?:,\d\d)+,\d{3}" if mark == "." else ""
    point = re.escape(mark)
    return re.compile(
        rf"[+-]?(?:(?:\d+|{grouped}{lakhs})(?:{point}\d*)?|{point}\d+)(?:[eE][+-]?\d+)?", re.ASCII
    )


NUMBER = {mark: _number_pattern(mark) for mark in MARKS}


class Typed(str):
    """A number that a workbook holds as a number, so that no convention applies to it."""

    __slots__ = ()


def tidy(cell: str) -> str:
    """The cell with one kind of minus and one kind of space, and no padding."""
    if cell.isascii() and "'" not in cell:
        return cell if type(cell) is Typed else cell.strip()
    return cell.translate(_TIDY).strip()


def tidy_all(cells: list[str]) -> list[str]:
    joined = "".join(cells)
    is_tidy = joined.isascii() and joined.isprintable() and " " not in joined and "'" not in joined
    return cells if is_tidy else list(map(tidy, cells))


def is_missing(cell: str) -> bool:
    return cell.lower() in _MISSING


def is_ratio(cell: str) -> bool:
    return bool(_RATIO.fullmatch(cell))


def marks_for(cell: str) -> str:
    """The decimal marks under which the cell is a number."""
    return "".join(mark for mark in MARKS if NUMBER[mark].fullmatch(cell))


def is_value(cell: str, date_format: str | None) -> bool:
    """Whether the cell is a value, or is meant as one, like "<0.5"."""
    cell = tidy(cell)
    if marks_for(cell) or is_ratio(cell) or (len(cell) < 60 and _QUALIFIED.fullmatch(cell)):
        return True
    return looks_like_date(cell, date_format)


def is_comment(cells: Sequence[str]) -> bool:
    first = cells[0].lstrip()
    if first[:1] == "#":  # Excel's #N/A and #DIV/0! are cells.
        return not is_missing(first.strip()) and not _QUALIFIED.fullmatch(first.strip()[:60])
    return first.startswith(("//", "% ", "%%", "```"))
