"""Delimited text as rows of cells: its encoding, and its delimiter."""

import codecs
import csv
import io
import re
from collections.abc import Iterator, Sequence
from itertools import islice

from geomconf.exact.errors import InputError, quote, warn
from geomconf.files.table.cells import Row, is_comment, is_value

HEAD_ROWS = 300  # These settle the delimiter, the header, and which columns hold numbers.
DELIMITERS = {"tab": "\t", ";": ";", "|": "|", ",": ",", "space": " "}
_BOMS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_CODE_PAGES = [f"cp{n}" for n in (1252, 1250, 1251, 1253, 1254, 1257, 932, 936, 949)] + [
    "mac-roman"
]
_SPLIT_STAMP = re.compile(r"(?<=\d[-/.]\d\d) (?=\d\d?:\d\d)|(?<=[/.]\d{4}) (?=\d\d?:\d\d)")


def decode(content: bytes, encoding: str | None, names: Sequence[str]) -> str:
    """The text. An unmarked code page is the one in which the wanted `names` appear."""
    marked = next((name for bom, name in _BOMS.items() if content.startswith(bom)), None)
    if encoding is None and marked is None and content[:200].count(0) > len(content[:200]) // 4:
        marked = (
            "utf-16-be" if content[:200:2].count(0) > content[1:200:2].count(0) else "utf-16-le"
        )
    try:
        text = content.decode(encoding or marked or "utf-8")
    except LookupError:
        raise InputError(f"{quote(encoding)} is not a known encoding. Try cp1252.") from None
    except ValueError:
        if encoding or marked:
            raise InputError(f"The file is not whole, valid {encoding or marked} text.") from None
        text = "\0" if 0 in content else _by_code_page(content, names)
    if "\0" in text.rstrip("\0") or text == "\0":
        raise InputError("The file is not a table. Give CSV or other text, xlsx, xls or ods.")
    return text.lstrip("\ufeff").rstrip("\0\x1a")


def _by_code_page(content: bytes, names: Sequence[str]) -> str:
    wanted = [name.casefold() for name in names if not name.isascii()]
    for page in _CODE_PAGES if wanted else ():
        if all(name in content[:100_000].decode(page, "replace").casefold() for name in wanted):
            return content.decode(page, "replace")
    # Latin alphabets seldom have four accented letters in a row, and Cyrillic always does.
    page = "cp1251" if re.search(rb"[\xc0-\xff]{4}", content[:100_000]) else "cp1252"
    warn(
        f"The file is not UTF-8, so it was read as {page}. If its column names look wrong, "
        "give --encoding (in Python, encoding=)."
    )
    return content.decode(page, "replace")


def rows_of(text: str, delimiter: str) -> Iterator[Row]:
    lines: Iterator[str] = io.StringIO(text, newline=None)
    if delimiter == " ":
        lines = (_spaced(line) for line in lines)
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    last = 0
    try:
        for cells in reader:
            if reader.line_num > last + 1 and _swallows_rows(cells, delimiter):
                raise InputError(f"Line {last + 1} opens a quote and does not close it.")
            yield last + 1, cells
            last = reader.line_num
    except csv.Error as error:
        raise InputError(
            f"Line {last + 1} has a cell that is too long, or an unclosed quote ({error})."
        ) from None


def _spaced(line: str) -> str:
    line = line.strip().replace("\t", " ")
    return (_SPLIT_STAMP.sub("T", line) if ":" in line else line) + "\n"


def _swallows_rows(cells: Sequence[str], delimiter: str) -> bool:
    inner = (line.split(delimiter) for cell in cells for line in cell.split("\n")[1:])
    return any(sum(is_value(part, None) for part in parts) > 1 for parts in inner)


def find_delimiter(text: str, date_format: str | None) -> str:
    """The delimiter that leaves most rows with two values, and fewest cells that are none."""
    head = text[:200_000]
    scores = {mark: _score(head, mark, date_format) for mark in DELIMITERS.values()}
    most = max(score[0] for score in scores.values())
    # Unlike a comma or a space, these are never part of a number.
    sure = max("\t;|", key=lambda mark: scores[mark][0])
    mixed = sure == "\t" and scores[" "][2] and not scores[sure][2]  # Tabs only align the columns.
    if scores[sure][0] and 2 * scores[sure][0] >= most and not mixed:
        return sure
    if most and scores[","] == scores[" "]:
        raise InputError(
            "Either commas or spaces could separate the columns. "
            "Give --delimiter ',' or --delimiter space (in Python, delimiter=)."
        )
    return max(", ", key=scores.__getitem__)


def _score(head: str, delimiter: str, date_format: str | None) -> tuple[int, int, bool]:
    """The rows with two values, less their other cells, and whether a header fits them."""
    good = others = above = 0
    fits = False
    if delimiter not in head and not (delimiter == " " and "\t" in head):
        return good, others, fits
    try:
        for _, cells in islice(rows_of(head, delimiter), HEAD_ROWS):
            values = sum(is_value(cell, date_format) for cell in cells[:200])
            if values > 1 and not is_comment(cells):
                fits = fits if good else above == len(cells)
                good, others = good + 1, others + sum(map(bool, cells[:200])) - values
            above = len(cells) or above
    except InputError:  # If this delimiter wins all the same, reading the file reports it.
        pass
    return good, -others, fits
