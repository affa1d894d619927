"""What one cell looks like: a number under some convention, a date, a gap, or text."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from geomconf.exact.columns.nondetects import limit_text
from geomconf.files.table.values.date_cells import looks_like_time, looks_like_worded_time

# The kinds of cell, a letter each, so that those of a row make a word.
VALUE, BLANK, GAP, SPOILT, TEXT = "v", "_", "g", "s", "t"

MARKS = ".,"
UNCOMPUTED = "#UNCOMPUTED!"  # stands for a workbook's formula whose value is not in the file
COMMENT_STARTS = "#%/`"
NUMBER_STARTS, NUMBER_ENDS = "0123456789+-.", "0123456789Z"

_TIDY = str.maketrans(
    dict.fromkeys("\u2212\u2012\u2013\ufe63\uff0d", "-")
    | dict.fromkeys("\u00a0\u202f\u2009\u2007\u2019'", " ")
    | dict.fromkeys("\u200b\u200e\u200f\ufeff")
    | {chr(0xFEE0 + ord(plain)): plain for plain in "0123456789.,+"}  # East Asian full width
)
_MISSING = frozenset(
    "na n/a n.a. <na> nan -nan nat null none - — . #n/a #div/0! #value! #ref! #name? #num! "
    "#null! #spill! #calc! #getting_data #busy! #blocked! #connect! #field! #unknown!".split()
)
_FAILED = frozenset(
    "nd n.d. n/d bdl blq bql lod loq <lod <loq <lloq err error fail failed missing over overflow "
    "ovrflw undetermined ? ??".split()
)
_RATIO = re.compile(r"[+-]?\d+ ?/ ?\d+", re.ASCII)
_QUALIFIED = re.compile(
    r"[+-]?[<>≤≥~≈=$€£¥(]+ ?[+-]?[\d.,]+\)?|[+-]?[\d., ]*\d ?[%€$£*]|[+-]?inf(inity)?"
    r"|#[A-Z/0]+[!?]",
    re.IGNORECASE,
)
_WITH_SUFFIX = re.compile(r"[+-]?\.?\d[\d.,]* ?(?:± ?)?\S{1,8}")
FOOTNOTE_MARKS = "*#†‡§¶^ᵃᵇᶜᵈᵉ"
# Of the letters, those count that are no unit and no prefix: e is estimated, and p provisional.
_MARKED = re.compile(
    rf"\**([<+-]? ?[.,]?\d[\d.,/-]*?(?:[eE][+-]?\d+)?%?)"
    rf" ?(?:[{FOOTNOTE_MARKS}]*|[abcepEP]|[(\[](?!(?i:nd|uj?|lt)[)\]])\w{{1,2}}[)\]])"
)
_RULE = re.compile(r"[-=_+|:*~#%/\s─━═│┆┼╪╞╡┌┐└┘├┤┬┴╌]*")


def _number_pattern(mark: str) -> re.Pattern[str]:
    other = re.escape(MARKS.replace(mark, ""))
    grouped = rf"[1-9]\d{{0,2}}(?:{other}\d{{3}})+|[1-9]\d{{0,2}}(?: \d{{3}})+"
    lakhs = r"|[1-9]\d?(?:,\d\d)+,\d{3}" if mark == "." else ""
    point = re.escape(mark)
    usual = rf"(?:(?:\d+|{grouped}{lakhs})(?:{point}\d*)?|{point}\d+)(?:[eE][+-]?\d+)?"
    # Fortran's exponent needs a decimal mark before it, since 1D2 may name a well.
    return re.compile(rf"[+-]?(?:{usual}|(?=\S?\d)\d*{point}\d*[dD][+-]?\d+)", re.ASCII)


NUMBER = {mark: _number_pattern(mark) for mark in MARKS}


class Row(NamedTuple):
    """A line that is not blank, or several if a quoted cell runs on."""

    line: int  # from 1
    end: int  # its last line
    cells: list[str]
    text: str = ""  # as written; a workbook has none


class Typed(str):
    """A number that a workbook holds as a number, so that no convention applies to it."""

    __slots__ = ()


def tidy(cell: str) -> str:
    """The cell with one kind of minus and one kind of space, and no padding."""
    if cell.isascii() and "'" not in cell:
        return cell if type(cell) is Typed else cell.strip()
    return cell.translate(_TIDY).strip()


def name_key(name: str) -> str:
    """What two spellings of one name share."""
    return " ".join(unicodedata.normalize("NFKC", tidy(name)).casefold().split())


def is_ratio(cell: str) -> bool:
    return bool(_RATIO.fullmatch(cell))


def marks_for(cell: str) -> str:
    """The decimal marks under which the cell is a number."""
    return "".join(mark for mark in MARKS if NUMBER[mark].fullmatch(cell))


def looks_numeric(cell: str) -> bool:
    """Whether the cell begins and ends as a number or a date does. It is never prose."""
    return cell != "" and cell[0] in NUMBER_STARTS and cell[-1] in NUMBER_ENDS


def is_gap_word(cell: str) -> bool:
    """Whether a tidy cell is one of the usual ways to write that there is no value."""
    return cell.lower() in _MISSING or (cell[:1] in ("*", "-") and not cell.strip(cell[0]))


def without_marks(cell: str) -> str:
    """A tidy cell without the footnote marks that stand by its number, as in 22.1* or 4.5[a]."""
    match = _MARKED.fullmatch(cell) if len(cell) < 60 else None
    return cell if match is None or type(cell) is Typed else match[1]


def has_failed(cell: str) -> bool:
    """Whether the cell is a word for a measurement that gave no number."""
    return tidy(cell).lower() in _FAILED


def is_comment(cells: Sequence[str]) -> bool:
    first = cells[0].strip(" \t")
    if first[:1] == "#":  # Excel's #N/A and #DIV/0! are cells.
        return not is_gap_word(first) and not _QUALIFIED.fullmatch(first[:60])
    return first == "%" or first.startswith(("//", "% ", "%\t", "%%", "```"))


def is_rule(cells: Sequence[str]) -> bool:
    """Whether the row is a drawn line, as under Markdown's header. A lone dash is a gap."""
    return bool(_RULE.fullmatch("".join(cells))) and any(len(c.strip()) > 2 for c in cells)


@dataclass(frozen=True)
class Lexicon:
    """The kinds of cells, given what the user has said about dates, gaps and marks."""

    date_format: str | None
    markers: frozenset[str]  # the user's own marks for a gap, tidied
    ignores_marks: bool
    is_worded: bool = False  # "3 days" and "Jan 2020" are values, and not labels

    def is_gap(self, cell: str) -> bool:
        """Whether a tidy cell says that its value is missing."""
        return not cell or is_gap_word(cell) or cell in self.markers

    def kind(self, cell: str) -> str:
        """A value is also what is meant as one, like "<0.5". Spoilt is "2.5 mV", or "n.d."."""
        cell = without_marks(tidy(cell)) if self.ignores_marks else tidy(cell)
        if self.is_gap(cell):
            return GAP if cell else BLANK
        if marks_for(cell) or is_ratio(cell) or (len(cell) < 60 and _QUALIFIED.fullmatch(cell)):
            return VALUE
        if looks_like_time(cell, self.date_format) or limit_text(cell) is not None:
            return VALUE
        if self.is_worded and looks_like_worded_time(cell):
            return VALUE
        is_spoilt = len(cell) < 60 and (has_failed(cell) or _WITH_SUFFIX.fullmatch(cell))
        return SPOILT if is_spoilt else TEXT

    def kinds(self, cells: Sequence[str]) -> str:
        return "".join(map(self.kind, cells))
