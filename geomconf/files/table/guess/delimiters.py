"""Which character parts the cells.

The first lines are split at each delimiter that occurs in them. Each such *split* finds a table or
none. Splits whose table is small, or is an accident of the spaces, are set aside. The best of the
rest wins, by the order of `_rank`.
"""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass

from geomconf.exact.errors import InputError
from geomconf.files.table.cells import SPOILT, TEXT, VALUE, Lexicon, Row, name_key
from geomconf.files.table.guess.shape import RowShape, Seen, take_head, usual_shape
from geomconf.files.table.options import DELIMITERS, Options
from geomconf.files.table.text import Lines, Text

_NEVER_IN_NUMBERS = "\t;|"  # unlike a comma or a space
_PROBE = 1 << 20  # bytes that are searched for delimiters
_FIRST_LINES = 150
_PROSE_DISCOUNT = 4  # So many lines that may be prose count as one row of a table.


@dataclass(frozen=True, kw_only=True)
class _Split:
    """The table that one delimiter makes of the first lines."""

    delimiter: str
    rows: int
    has_two_values: bool  # in each row
    words: int  # the rows' cells that are not values
    has_header: bool  # a line of names stands just above the rows
    has_given_names: bool  # some line of names holds those that the user gave
    leaves_numbers_joined: bool  # most rows have a cell such as "1,2.5,ab"

    @property
    def is_unmistakable(self) -> bool:
        return self.delimiter in _NEVER_IN_NUMBERS

    @property
    def size(self) -> float:
        """The number of rows, discounted if they may be sentences that happen to hold numbers."""
        is_table = not self.words or self.is_unmistakable or (self.has_header and self.rows > 1)
        return self.rows if is_table else self.rows / _PROSE_DISCOUNT


def find_delimiter(lines: Lines, options: Options, lexicon: Lexicon, least: int) -> str:
    """The user's delimiter, Excel's "sep=;" line, or the guess. A row has `least` values."""
    if options.delimiter is not None:
        return options.delimiter
    if len(lines) and (declared := re.fullmatch(r'"?sep=([^"\w])"?', lines.line(1))):
        return declared[1]
    present = _present(lines, options, least)
    if len(present) == 1:
        return present[0]

    def splits_up_to(last: int) -> list[_Split]:
        found = (_try(Text(lines, each), last, options, lexicon, least) for each in present)
        return [split for split in found if split is not None]

    # A wrong delimiter finds no rows however far it looks, so look far only if none finds many.
    near = min(options.first + _FIRST_LINES, options.last)
    splits = splits_up_to(near)
    if near < len(lines) and not any(split.size > _FIRST_LINES / 2 for split in splits):
        splits = splits_up_to(options.last)
    return _best(splits) if splits else present[0]


def _best(splits: list[_Split]) -> str:
    largest = max(split.size for split in splits)
    rivals = [split for split in splits if split.size >= largest / 2 or split.has_given_names]
    spaces = next((split for split in splits if split.delimiter == " "), None)
    if (
        spaces is not None
        and spaces in rivals
        and any(_explains_spaces(split, spaces) for split in rivals)
    ):
        rivals.remove(spaces)
    best = max(rivals, key=_rank)
    if best.delimiter == "," and best.has_two_values and spaces and _rank(spaces) == _rank(best):
        raise InputError(
            "Either commas or spaces could separate the columns. "
            "Give --delimiter ',' or --delimiter space (in Python, delimiter=)."
        )
    return best.delimiter


def _rank(split: _Split) -> list[int]:
    """The questions that decide between two splits. The first that they answer unlike wins."""
    # What the user named, and a table with both an x and a y, come before any guess.
    needs = [split.has_given_names, split.has_two_values]
    signs_of_a_table = [
        # Names between semicolons settle "1,5;a", though commas would give two numbers too.
        split.is_unmistakable and split.has_header,
        # The wrong delimiter mostly leaves a scrap, such as "5;2" from "1,5;2,5".
        split.words == 0,
        split.has_header,
        split.is_unmistakable,
    ]
    tie_breaks = [split.rows, -split.words, split.leaves_numbers_joined]
    return [*needs, *signs_of_a_table, *tie_breaks]


def _explains_spaces(split: _Split, spaces: _Split) -> bool:
    """Whether the spaces are those within labels or remarks, as in "1.5,7,rack 3 well 2"."""
    if split.has_two_values and spaces.leaves_numbers_joined and not split.leaves_numbers_joined:
        return True
    finds_more = split.has_two_values and split.rows > spaces.rows
    return split.is_unmistakable and (spaces.words > 0 or finds_more)


def _present(lines: Lines, options: Options, least: int) -> list[str]:
    """The delimiters that occur at all."""
    start = lines.ends.item(min(options.first - 1, len(lines))) + 1
    probe = lines.content[start : start + _PROBE]
    present = [mark for mark in DELIMITERS.values() if mark.encode() in probe]
    if " " not in present and ("\t" in present or not present or least == 1):
        present.append(" ")
    is_taken = options.decimal == "," and b'"' not in probe  # Bare commas are then decimal marks.
    if is_taken and "," in present and (least == 1 or re.search(rb"\d[ \t;|]+[-+\d]", probe)):
        present.remove(",")
    return present


def _readable(text: Text, first: int, last: int) -> Iterator[Row]:
    with suppress(InputError):  # If this delimiter wins all the same, reading reports the fault.
        yield from text.rows(first, last)


def _try(text: Text, last: int, options: Options, lexicon: Lexicon, least: int) -> _Split | None:
    head = take_head(_readable(text, options.header or options.first, last), lexicon, least)
    shape = usual_shape(head, least)
    if shape is None or (shape.cells == 1 and text.delimiter != " "):
        return None
    words = sum(seen.kinds.count(TEXT) + seen.kinds.count(SPOILT) for seen in shape.rows)
    if text.delimiter == " ":  # "1," is a number with a decimal comma only by accident.
        words += sum(cell.endswith(",") for seen in shape.rows for cell in seen.row.cells)
    above = [seen for seen in head if seen.line < shape.rows[0].line and not shape.fits(seen)]
    headers = [seen for seen in above if _could_head(seen, shape)]
    given = {name_key(name) for name in options.names if not name.isdecimal()}
    holders = [seen for seen in headers if given <= set(map(name_key, seen.row.cells))]
    return _Split(
        delimiter=text.delimiter,
        rows=len(shape.rows),
        has_two_values=len(shape.values) > 1,
        words=words,
        has_header=any(seen in headers for seen in above[-3:]),  # Units may lie between.
        has_given_names=bool(given and holders),
        leaves_numbers_joined=2 * sum(map(_joins_numbers, shape.rows)) > len(shape.rows),
    )


def _joins_numbers(seen: Seen) -> bool:
    cells = (c for c, kind in zip(seen.row.cells, seen.kinds, strict=True) if kind != VALUE)
    return any(re.search(r"\d,.*\d", cell) for cell in cells)


def _could_head(seen: Seen, shape: RowShape) -> bool:
    usual = shape.rows[0].filled
    is_worded = seen.kinds.count(TEXT) >= shape.least and not seen.values & shape.values
    return is_worded and usual <= seen.filled <= shape.cells
