"""A column of decimal text as exact numbers, with no float in between."""

import re
from collections.abc import Callable, Iterable, Sequence
from typing import TypeVar

import numpy as np

from geomconf.exact.columns.column import Column
from geomconf.exact.columns.integers import Array, pack
from geomconf.exact.errors import InputError
from geomconf.exact.rational import parse_rational, split_decimal
from geomconf.files.table.cells import MARKS, NUMBER, Typed, is_ratio, marks_for, tidy
from geomconf.files.table.values.advice import gap_cure, not_a_number
from geomconf.files.table.values.bad_cell import BadCell
from geomconf.files.table.values.bulk_values import Decimals, scan_decimals
from geomconf.files.table.values.column_cells import Cells

T = TypeVar("T")
_SIGNS = "%€$£¥"


def proved_mark(cells: Iterable[str]) -> str | None:
    """The decimal mark of the first cell that is a number under one mark only."""
    marked = (c for c in cells if ("." in c or "," in c) and type(c) is not Typed)
    return next((marks for marks in map(marks_for, marked) if len(marks) == 1), None)


def without_shared_sign(cells: Cells) -> tuple[Cells, str]:
    """The cells without a sign such as % or $, and that sign, if every one of them has it."""
    first = cells.tidied([0])[0]
    sign = next((each for each in _SIGNS if each in first), "")
    if not sign:
        return cells, ""
    escaped = re.escape(sign)
    pattern = re.compile(rf"([+-]?)(?:{escaped} ?([^{escaped}]+)|([^{escaped}]+?) ?{escaped})")
    matches = list(map(pattern.fullmatch, cells.tidied()))
    if None in matches:
        raise BadCell(0, f"has a {sign} sign that other cells of its column lack. Write all alike")
    return Cells.of(["".join(match.groups("")) for match in matches if match]), sign


def number_column(
    cells: Cells, decimal: str | None, elsewhere: set[str], point_is_usual: bool
) -> Column:
    """The decimal mark is the user's, or the column's own, or else that of the other columns."""
    found = scan_decimals(cells)
    mark = decimal or _choose_mark(cells, _witnesses(found), elsewhere, point_is_usual)
    rest = np.flatnonzero(~found.read | ((found.marks != 0) & (found.marks != ord(mark))))
    written, codes = cells.select(rest).distinct()
    texts = list(map(tidy, written))
    if any("/" in text for text in texts):
        every = enumerate(cells.tidied())
        return Column.from_fractions([_read(parse_rational, *each, mark) for each in every])
    digits, exponents = found.digits, found.exponents
    if texts:
        # Each text is read once, in the order of the file, so that the first fault is named.
        _, firsts = np.unique(codes, return_index=True)
        read = {
            code: _read(split_decimal, int(rest[firsts[code]]), texts[code], mark)
            for code in np.argsort(firsts).tolist()
        }
        wholes, powers = zip(*(read[code] for code in range(len(texts))), strict=True)
        packed = pack(wholes)
        digits = digits.astype(object) if packed.dtype == object else digits
        digits[rest], exponents[rest] = packed[codes], np.array(powers)[codes]
    return Column.from_powers(digits, exponents, 10)


def _witnesses(found: Decimals) -> Array:
    """The rows that were not read in bulk, and the first of each kind that were.

    Cells that are alike in their mark, and in whether it could part thousands, prove the same.
    """
    chosen = ~found.read
    for mark in MARKS.encode():
        marked = found.read & (found.marks == mark)
        for alike in (marked & found.groupable, marked & ~found.groupable):
            chosen[alike.argmax()] |= alike.any()
    return np.flatnonzero(chosen)


def _choose_mark(cells: Cells, rows: Array, elsewhere: set[str], point_is_usual: bool) -> str:
    texts: Sequence[str] = cells.tidied(rows)
    if own := proved_mark(texts):
        return own
    if len(elsewhere) == 1:
        return next(iter(elsewhere))
    for index, cell in zip(rows.tolist(), texts, strict=True):
        doubtful = "," in cell or ("." in cell and (elsewhere or not point_is_usual))
        if doubtful and type(cell) is not Typed and marks_for(cell):
            raise BadCell(
                index,
                "could hold a decimal mark or a thousands separator. Say which the decimal mark "
                "is with --decimal '.' or --decimal ',' (in Python, decimal=)",
            )
    return "."


def _read(parse: Callable[[str], T | None], index: int, cell: str, mark: str) -> T:
    try:
        value = parse(plain_number(index, cell, mark))
    except InputError as error:
        raise BadCell(index, "has " + str(error).rpartition(" has ")[2].rstrip(".")) from None
    if value is None:
        raise BadCell(index, f"is not a finite number. {gap_cure(cell)}")
    return value


def plain_number(index: int, cell: str, mark: str) -> str:
    """The cell as Python writes numbers."""
    if type(cell) is Typed or is_ratio(cell):
        return cell
    if NUMBER[mark].fullmatch(cell):
        bare = cell.replace(" ", "").replace("," if mark == "." else ".", "")
        return bare.replace(",", ".").lower().replace("d", "e")
    if marks_for(cell):
        raise BadCell(index, f"is not a number with {mark!r} as its decimal mark. Use one mark")
    raise BadCell(index, not_a_number(cell))
