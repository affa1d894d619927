"""A column of decimal text as exact numbers, with no float in between."""

import re
from collections.abc import Callable, Iterable, Sequence
from typing import TypeVar

import numpy as np

from geomconf.exact.columns.column import Column
from geomconf.exact.columns.integers import pack
from geomconf.exact.errors import InputError
from geomconf.exact.rational import parse_rational, split_decimal
from geomconf.files.table.bad_cell import BadCell
from geomconf.files.table.cells import MARKS, NUMBER, Typed, is_ratio, marks_for

T = TypeVar("T")
_NOT_PLAIN = {
    mark: re.compile(rf"^(?![+-]?\d{{1,20}}(?:\{mark}\d{{0,20}})?$)", re.ASCII | re.MULTILINE)
    for mark in MARKS
}


def proved_mark(cells: Iterable[str]) -> str | None:
    """The decimal mark of the first cell that is a number under one mark only."""
    marked = (c for c in cells if ("." in c or "," in c) and type(c) is not Typed)
    return next((marks for marks in map(marks_for, marked) if len(marks) == 1), None)


def choose_mark(cells: Sequence[str], elsewhere: set[str], point_is_usual: bool) -> str:
    """The column's decimal mark: by its own cells, or else by those of the other columns."""
    if own := proved_mark(cells):
        return own
    if len(elsewhere) == 1:
        return next(iter(elsewhere))
    for index, cell in enumerate(cells):
        doubtful = "," in cell or ("." in cell and (elsewhere or not point_is_usual))
        if doubtful and type(cell) is not Typed and marks_for(cell):
            raise BadCell(
                index,
                "could hold a decimal mark or a thousands separator. Say which the decimal mark "
                "is with --decimal '.' or --decimal ',' (in Python, decimal=)",
            )
    return "."


def number_column(cells: Sequence[str], mark: str) -> Column:
    """Plain decimals are read all together, and the others one by one."""
    joined = "\n".join(cells)
    if "/" in joined or joined.count("\n") >= len(cells):
        return Column.from_fractions([_read(parse_rational, *e, mark) for e in enumerate(cells)])
    plain, others, index, place = list(cells), {}, 0, 0
    for match in _NOT_PLAIN[mark].finditer(joined):
        index, place = index + joined.count("\n", place, match.start()), match.start()
        others[index], plain[index] = _read(split_decimal, index, cells[index], mark), "0"
    digits = list(map(int, "\n".join(plain).replace(mark, "").split("\n")))
    texts = np.array(plain, dtype="S")
    point = np.strings.find(texts, mark.encode())
    exponents = np.where(point < 0, 0, point + 1 - np.strings.str_len(texts))
    for index, parts in others.items():
        digits[index], exponents[index] = parts
    return Column.from_powers(pack(digits), exponents, 10)


def _read(parse: Callable[[str], T | None], index: int, cell: str, mark: str) -> T:
    try:
        value = parse(_plain(index, cell, mark))
    except InputError as error:
        raise BadCell(index, "has " + str(error).rpartition(" has ")[2].rstrip(".")) from None
    if value is None:
        raise BadCell(index, "is not a finite number")
    return value


def _plain(index: int, cell: str, mark: str) -> str:
    if type(cell) is Typed:
        return cell
    if NUMBER[mark].fullmatch(cell):
        return cell.replace(" ", "").replace("," if mark == "." else ".", "").replace(",", ".")
    if is_ratio(cell):
        return cell
    if marks_for(cell):
        raise BadCell(index, f"is not a number with {mark!r} as its decimal mark. Use one mark")
    if cell[:1] in "<>≤≥":
        raise BadCell(index, "is a bound and not a value. These methods take no censored data")
    raise BadCell(index, "is not a number. Correct it, or remove the row")
