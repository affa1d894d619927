"""A column of decimal text as exact numbers, with no float in between."""

import re
from collections.abc import Iterable, Sequence

import numpy as np

from geomconf.exact.column import Column
from geomconf.exact.errors import InputError
from geomconf.exact.integers import pack
from geomconf.exact.rational import parse_rational, split_decimal
from geomconf.files.bad_cell import BadCell
from geomconf.files.cells import MARKS, NUMBER, Typed, is_ratio, marks_for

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
    joined = "\n".join(cells)
    if joined.count("\n") == len(cells) - 1 and not _NOT_PLAIN[mark].search(joined):
        digits = pack(list(map(int, joined.replace(mark, "").split("\n"))))
        texts = np.array(cells, dtype="S")
        point = np.strings.find(texts, mark.encode())
        places = np.where(point < 0, 0, np.strings.str_len(texts) - point - 1)
        return Column.from_powers(digits, -places, 10)
    plain = [_plain(index, cell, mark) for index, cell in enumerate(cells)]
    read = parse_rational if "/" in joined else split_decimal
    values = []
    for index, text in enumerate(plain):
        try:
            values.append(read(text))
        except InputError as error:
            raise BadCell(index, "has " + str(error).rpartition(" has ")[2].rstrip(".")) from None
        if values[-1] is None:
            raise BadCell(index, "is not a finite number")
    if "/" in joined:
        return Column.from_fractions(values)  # type: ignore[arg-type]
    whole, exponents = zip(*values, strict=True)
    return Column.from_powers(pack(whole), np.array(exponents), 10)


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
