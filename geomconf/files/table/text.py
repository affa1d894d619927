"""Text as numbered lines, and lines as rows of cells."""

import csv
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from geomconf.exact import limits
from geomconf.exact.columns.integers import Array
from geomconf.exact.columns.nondetects import limit_text
from geomconf.exact.errors import InputError
from geomconf.files.table.cells import Row, looks_numeric, marks_for
from geomconf.files.table.threads import in_threads

NEWLINE = ord("\n")
_BLOCK = 1 << 20  # bytes
_CLOCK = r"\d+:\d\d[^ \t]*(?: (?:[AaPp][Mm]|UTC|GMT|[+-]\d\d:\d\d)(?![^ \t]))?"
# A cell between spaces: a quotation, a time with its date or its days, or else one word.
_WORD = re.compile(
    r'"(?:[^"]|"")*"(?![^ \t])'
    rf"|(?:\d{{1,4}}[-/.]\d\d?[-/.]\d{{1,4}} |-?\d+ days?,? \+?)?{_CLOCK}|[^ \t]+"
)


class Lines:
    """UTF-8 text whose lines end in a line feed. They are decoded only when asked for."""

    def __init__(self, content: bytes) -> None:
        self.content, self.codes = content, np.frombuffer(content, np.uint8)
        feeds = list(in_threads(self._feeds, range(0, len(content), _BLOCK)))
        unfinished = [] if content[-1:] in (b"", b"\n") else [[len(content)]]
        # Line n lies between ends[n − 1] and ends[n]. The limit on a file's size fits int32.
        self.ends: Array = np.concatenate([[-1], *feeds, *unfinished], dtype=np.int32)
        if np.diff(self.ends).max(initial=0) > limits.LINE_BYTES:
            raise InputError(f"A line has more than {limits.LINE_BYTES:,} bytes, the limit.")

    def _feeds(self, start: int) -> Array:
        found = np.flatnonzero(self.codes[start : start + _BLOCK] == NEWLINE)
        return np.add(found, start, dtype=np.int32, casting="unsafe")

    def __len__(self) -> int:
        return len(self.ends) - 1

    def line(self, number: int) -> str:
        return self.content[self.ends.item(number - 1) + 1 : self.ends.item(number)].decode()


@dataclass(frozen=True)
class Text:
    """Lines with the delimiter that parts their cells. A space stands for any run of blanks."""

    lines: Lines
    delimiter: str
    joins_limits: bool = False  # Between spaces, "< 0.5" is one cell.

    def rows(self, first: int, last: int) -> Iterator[Row]:
        return self.rows_at(range(first, min(last, len(self.lines)) + 1))

    def rows_at(self, numbers: Iterable[int]) -> Iterator[Row]:
        """The rows that begin on these lines, but for blank ones."""
        done = 0
        for number in numbers:
            if number > done:
                row = self._row(number)
                done = row.end
                if "".join(row.cells).strip():
                    yield row

    def _row(self, number: int) -> Row:
        text = self.lines.line(number)
        if self.delimiter == " ":
            cells = [unquoted(word[0]) for word in words(text)]
            return Row(number, number, with_limits(cells) if self.joins_limits else cells, text)
        if '"' not in text:
            return Row(number, number, text.split(self.delimiter), text)
        return self._quoted_row(number, text)

    def _quoted_row(self, number: int, text: str) -> Row:
        onward = (self.lines.line(each) + "\n" for each in range(number, len(self.lines) + 1))
        reader = csv.reader(onward, delimiter=self.delimiter, skipinitialspace=True)
        try:
            cells = next(reader)
        except csv.Error as error:
            raise InputError(
                f"Line {number} has a cell that is too long, or an unclosed quote ({error})."
            ) from None
        end = number + reader.line_num - 1
        if end == number:
            return Row(number, end, cells, text)
        if text.lstrip().startswith("#") and not cells[0].count("\n") and "\n" in cells[-1]:
            return Row(number, number, text.split(self.delimiter), text)  # A comment's own quote.
        inner = [self.lines.line(each) for each in range(number + 1, end + 1)]
        is_open = (text + "".join(inner)).count('"') % 2 == 1
        if is_open or self._swallows_rows(cells):
            raise InputError(
                f"Line {number} opens a quote and does not close it. Close it, or remove it."
            )
        return Row(number, end, cells, text)

    def _swallows_rows(self, cells: list[str]) -> bool:
        inner = (line.split(self.delimiter) for cell in cells for line in cell.split("\n")[1:])
        stripped = ([part.strip() for part in parts] for parts in inner)
        return any(sum(looks_numeric(p) or bool(marks_for(p)) for p in ps) > 1 for ps in stripped)


def words(text: str) -> list[re.Match[str]]:
    """The cells between spaces, with their places, up to a remark that follows a number."""
    found = list(_WORD.finditer(text.expandtabs()))
    if "#" in text and not text.lstrip().startswith("#"):
        for index in range(2, len(found)):
            if found[index][0] == "#" and looks_numeric(found[index - 1][0]):
                return found[:index]
    return found


def with_limits(cells: list[str]) -> list[str]:
    """The words, with each "<" joined to the limit that follows it."""
    joined: list[str] = []
    for cell in cells:
        if joined and joined[-1].endswith(("<", "≤")) and limit_text(f"{joined[-1]} {cell}"):
            joined[-1] += f" {cell}"
        else:
            joined.append(cell)
    return joined


def unquoted(word: str) -> str:
    is_quoted = len(word) > 1 and word[0] == word[-1] == '"'
    return word[1:-1].replace('""', '"') if is_quoted else word
