"""The lines between the header and the first row that belong to the header, such as units."""

import re
from collections.abc import Iterator, Sequence
from itertools import zip_longest

from geomconf.files.table.cells import BLANK, GAP, SPOILT, TEXT, tidy
from geomconf.files.table.guess.shape import RowShape, Seen

_BASE = "(?:[kMGTdcmµμunp]?(?:m|g|s|[lL]|mol|M|V|A|W|J|N|Pa|Hz|eV|Ω|S|K|bar|Wh|AU))"
_WORDS = (
    r"(?i:%|‰|°\s?[CF]?|deg(?:rees?)?[ _]?[CF]?|C|F|h|hrs?|hours?|min(?:ute)?s?|sec(?:ond)?s?|d"
    r"|days?|weeks?|months?|yrs?|years?|pp[mbt]|psi|rpm|cps|counts?|a\.?u\.?|abs|volts?|amps?|ohms?"
    r"|met(?:er|re)s|percent|units?|unitless|none|ft|in|lbs?|mmhg|ha|db|iu|ntu|1"
    r"|ts|rn|avg|smp|max|tot|std|\d+[sdn])"  # Campbell's loggers, and the USGS's field widths
)
_UNIT = rf"(?:{_BASE}|{_WORDS})(?:\^?-?[123²³])?"
_UNITS = rf"[(\[].*|.*[)\]]|{_UNIT}(?:[/·* ]{_UNIT})*|\w{{1,8}}/\w{{1,8}}"


def is_units(seen: Seen, upper: Seen | None = None, *, strictly: bool = False) -> bool:
    """Whether the row holds units. `strictly` asks for enough to rule out that they are names.

    A cell that repeats the one in `upper` is a merged name, and does not count.
    """
    above = [] if upper is None else upper.row.cells
    cells = [
        tidy(cell).lstrip("# ")
        for j, (cell, kind) in enumerate(zip(seen.row.cells, seen.kinds, strict=True))
        if kind not in (BLANK, GAP) and above[j : j + 1] != [cell]
    ]
    if seen.values or not (cells := [cell for cell in cells if cell]):
        return False
    units = [cell for cell in cells if _is_unit(cell)]
    if strictly:  # A single letter, such as m or s, may well be a name.
        return len(units) == len(cells) or 2 * sum(len(cell) > 1 for cell in units) > len(cells)
    return 2 * len(units) > len(cells) or any(cell[0] in "([" for cell in units)


def _is_unit(cell: str) -> bool:
    is_name_with_unit = cell[0] not in "([" and re.search(r"[(\[]", cell)  # such as "Time (min)"
    return len(cell) < 40 and not is_name_with_unit and bool(re.fullmatch(_UNITS, cell))


def continues_names(seen: Seen) -> bool:
    """Whether the line may hold the second words of a few long names, as ",,,adjusted" does."""
    return seen.kinds.startswith(2 * BLANK) and set(seen.kinds) == {BLANK, TEXT}


def rows_of_units(
    header: Seen, below: Sequence[Seen], shape: RowShape, notes: list[str]
) -> Iterator[Seen]:
    """The first of the lines `below` the header, as long as they belong to it."""
    upper = header
    for seen, lower in zip_longest(below, below[1:]):
        if seen.is_remark:
            continue
        is_sure = is_units(seen, upper) or seen.is_announcement or _names_index(header, seen)
        if not is_sure and not (continues_names(seen) and lower and is_units(lower)):
            if not _may_be_unknown_units(header, seen, shape):
                return
            notes.append(
                f"Line {seen.line} holds no number, and was taken for a row of units. If it "
                "is a row of data, correct it."
            )
        upper = seen
        yield seen


def _may_be_unknown_units(header: Seen, seen: Seen, shape: RowShape) -> bool:
    kinds = shape.kinds_at_values(seen)
    if continues_names(seen) and TEXT in kinds and header.row.end + 1 == seen.line:
        return True
    is_worded = TEXT in kinds and BLANK not in kinds and SPOILT not in kinds
    return is_worded and not seen.values and len(seen.kinds) == len(header.kinds)


def _names_index(header: Seen, seen: Seen) -> bool:
    """Whether the line is pandas' own for the name of an index, under a header that has none."""
    is_unnamed = header.row.text[:1] == " " and seen.row.text[:1] not in ("", " ")
    return is_unnamed and seen.kinds == TEXT and header.row.end + 1 == seen.line
