"""Which character parts the cells."""

import re
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from geomconf.exact.errors import InputError
from geomconf.files.table.cells import SPOILT, TEXT, VALUE, Lexicon, Row, name_key
from geomconf.files.table.guess.shape import Seen, Shape, take_head, usual_shape
from geomconf.files.table.options import DELIMITERS, Options
from geomconf.files.table.text import Lines, Text

_SURE = "\t;|"  # Unlike a comma or a space, these are never part of a number.
_PROBE = 1 << 20  # bytes
_NEAR = 150  # lines


class _Merit(NamedTuple):
    """The evidence for a delimiter, strongest first."""

    has_names: bool  # a line that fits the rows holds the names that the user gave
    has_pairs: bool  # the rows have two values
    sure_and_headed: bool
    clean: bool  # the rows hold nothing but values
    headed: bool  # a line of names fits the rows
    sure: bool
    rows: int
    tidiness: int  # minus the cells that are no values
    joins_numbers: bool  # most rows have a word such as "1,2.5,ab", which commas would part

    @property
    def weight(self) -> int:
        """Its rows count for less if they may be prose that happens to hold numbers."""
        is_table = self.clean or self.sure or (self.headed and self.rows > 1)
        return self.rows * (4 if is_table else 1)


def find_delimiter(lines: Lines, options: Options, lexicon: Lexicon, least: int) -> str:
    if options.delimiter is not None:
        return options.delimiter
    if len(lines) and (declared := re.fullmatch(r'"?sep=([^"\w])"?', lines.line(1))):
        return declared[1]
    present = _present(lines, options, least)
    if len(present) == 1:
        return present[0]
    # A wrong delimiter finds no rows however far it looks, so look far only if none finds many.
    for last in (min(options.first + _NEAR, options.last), options.last):
        found = {m: _merit(Text(lines, m), last, options, lexicon, least) for m in present}
        merits = {mark: merit for mark, merit in found.items() if merit is not None}
        if last >= len(lines) or any(merit.weight > 2 * _NEAR for merit in merits.values()):
            break
    if not merits:
        return present[0]
    most = max(merit.weight for merit in merits.values())
    strong = [mark for mark, merit in merits.items() if 2 * merit.weight >= most or merit.has_names]
    if " " in strong and any(_outdoes_spaces(merits[mark], merits[" "]) for mark in strong):
        strong.remove(" ")
    best = max(strong, key=merits.__getitem__)
    if best == "," and merits.get(" ") == merits[","] and merits[","].has_pairs:
        raise InputError(
            "Either commas or spaces could separate the columns. "
            "Give --delimiter ',' or --delimiter space (in Python, delimiter=)."
        )
    return best


def _outdoes_spaces(merit: _Merit, spaces: _Merit) -> bool:
    """Whether the words between spaces may be the parts of labels or remarks."""
    if merit.has_pairs and spaces.joins_numbers and not merit.joins_numbers:
        return True
    return merit.sure and (not spaces.clean or (merit.has_pairs and merit.rows > spaces.rows))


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


def _merit(text: Text, last: int, options: Options, lexicon: Lexicon, least: int) -> _Merit | None:
    head = take_head(_readable(text, options.header or options.first, last), lexicon, least)
    shape = usual_shape(head, least)
    if shape is None or (shape.cells == 1 and text.delimiter != " "):
        return None
    others = sum(seen.kinds.count(TEXT) + seen.kinds.count(SPOILT) for seen in shape.rows)
    if text.delimiter == " ":  # "1," is a number with a decimal comma only by accident.
        others += sum(cell.endswith(",") for seen in shape.rows for cell in seen.row.cells)
    first = shape.rows[0].line
    above = [seen for seen in head if seen.line < first and not shape.fits(seen)]
    headers = [seen for seen in above if _could_head(seen, shape)]
    wanted = {name_key(name) for name in options.names if not name.isdecimal()}
    has_names = any(wanted and wanted <= set(map(name_key, seen.row.cells)) for seen in headers)
    headed = any(seen in headers for seen in above[-3:])
    sure = text.delimiter in _SURE
    pairs = len(shape.values) > 1
    rows = len(shape.rows)
    joins = 2 * sum(map(_joins_numbers, shape.rows)) > rows
    return _Merit(has_names, pairs, sure and headed, not others, headed, sure, rows, -others, joins)


def _joins_numbers(seen: Seen) -> bool:
    cells = (c for c, kind in zip(seen.row.cells, seen.kinds, strict=True) if kind != VALUE)
    return any(re.search(r"\d,.*\d", cell) for cell in cells)


def _could_head(seen: Seen, shape: Shape) -> bool:
    usual = shape.rows[0].filled
    is_worded = seen.kinds.count(TEXT) >= shape.least and not seen.values & shape.values
    return is_worded and usual <= seen.filled <= shape.cells
