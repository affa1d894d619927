"""Whether a line's words can name the columns, each over its own; and rows of units."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from geomconf.files.table.cells import BLANK, GAP, VALUE, is_comment, marks_for, name_key, tidy
from geomconf.files.table.guess.aligned import Ruler, ruler_of
from geomconf.files.table.guess.shape import Seen, Shape

_BASE = "(?:[kMGTdcmµμunp]?(?:m|g|s|[lL]|mol|M|V|A|W|J|N|Pa|Hz|eV|Ω|S|K|bar|Wh|AU))"
_WORDS = (
    r"(?i:%|‰|°\s?[CF]?|deg(?:rees?)?[ _]?[CF]?|C|F|h|hrs?|hours?|min(?:ute)?s?|sec(?:ond)?s?|d"
    r"|days?|weeks?|months?|yrs?|years?|pp[mbt]|psi|rpm|cps|counts?|a\.?u\.?|abs|volts?|amps?|ohms?"
    r"|met(?:er|re)s|percent|units?|unitless|none|ft|in|lbs?|mmhg|ha|db|iu|ntu|1"
    r"|ts|rn|avg|smp|max|tot|std|\d+[sdn])"  # Campbell's loggers, and the USGS's field widths
)
_UNIT = rf"(?:{_BASE}|{_WORDS})(?:\^?-?[123²³])?"


class Names(NamedTuple):
    names: list[str]
    doubt: str = ""  # the other reading, if there is one


def is_units(seen: Seen, upper: Seen | None = None, *, all_known: bool = False) -> bool:
    """Whether the row holds units. A cell that repeats the one above is a merged name."""
    above = [] if upper is None else upper.row.cells
    cells = [
        tidy(cell).lstrip("# ")
        for j, (cell, kind) in enumerate(zip(seen.row.cells, seen.kinds, strict=True))
        if kind not in (BLANK, GAP) and above[j : j + 1] != [cell]
    ]
    if seen.values or not (cells := [cell for cell in cells if cell]):
        return False
    pattern = rf"[(\[].*|.*[)\]]|{_UNIT}(?:[/·* ]{_UNIT})*|\w{{1,8}}/\w{{1,8}}"
    known = [cell for cell in cells if len(cell) < 40 and re.fullmatch(pattern, cell)]
    known = [cell for cell in known if cell[0] in "([" or not re.search(r"[(\[]", cell)]
    if all_known:
        return len(known) == len(cells) or 2 * sum(len(cell) > 1 for cell in known) > len(cells)
    return 2 * len(known) > len(cells) or any(cell[0] in "([" for cell in known)


@dataclass(frozen=True)
class Naming:
    """What a line of names must fit."""

    shape: Shape
    delimiter: str | None
    ruler: Ruler | None
    wanted: frozenset[str]  # the keys of the names that the user gave

    def fit(self, seen: Seen, widest: int) -> Names | None:
        """The line's names, one for each column. `widest` counts the longest row's cells."""
        names = [" ".join(cell.replace("\0", "").split()) for cell in seen.row.cells]
        comment = is_comment(seen.row.cells) and name_key(names[0]) not in self.wanted
        if comment:
            names[0] = names[0].lstrip("#%/ ")
        if self.delimiter != " ":
            return self._delimited(seen, names, comment)
        if names[0].lower() in ("", "data:") and names[1:] and not seen.row.text.startswith('""'):
            names, comment = names[1:], True
        return self._spaced(seen, names, comment, widest)

    def _delimited(self, seen: Seen, names: list[str], comment: bool) -> Names | None:
        rows, width = self.shape.rows, self.shape.cells
        filled = max(row.filled for row in rows)
        if len(names) == width - 1 == filled - 1 and all(row.kinds[0] == BLANK for row in rows):
            return Names(["", *names])
        is_short = len(names) == width - 1 and (filled == width or self._has_quoted_counter())
        if is_short and (shifted := self._beside_row_names(seen, names)) is not None:
            return shifted
        # A line with too few names is still the header, and the rows are then refused.
        return Names(names) if not comment or filled <= len(names) <= width else None

    def _spaced(self, seen: Seen, names: list[str], marked: bool, widest: int) -> Names | None:
        width, text = self.shape.cells, seen.row.text
        placed = None if marked or self.ruler is None else self.ruler.names(text)
        if placed is None and not marked and text[:1] in " \t":
            placed = ruler_of(self.shape.rows[0].row).names(text)
        if (
            placed is not None
            and len(placed) == width
            and sum(map(bool, placed)) >= self.shape.least
        ):
            is_indexed = not placed[0] and all(placed[1:])
            if is_indexed or len(names) != width:
                return Names(placed)
        phrases = re.split(r"\s{2,}|\t", re.sub(r"^\s*(?:[#%/]+|Data:)", "", text).strip())
        # A unit in brackets is no name of its own, though a whole row may be of such units.
        is_whole = names[0][:1] in "([" or not any(name[:1] in ("(", "[") for name in names)
        for each in (names if is_whole else [], phrases, _rejoined(names)):
            if len(each) == width:
                return Names([name.strip('"') for name in each])
        if marked:
            return None
        names = _rejoined(names)
        if max(self.shape.values) + 1 < len(names) <= widest:
            return Names(names)  # The last column holds remarks, of any number of words.
        return self._beside_row_names(seen, names) if len(names) == width - 1 else None

    def _has_quoted_counter(self) -> bool:
        """R quotes its row names, and no number."""
        first = self.shape.rows[0]
        return first.row.text.startswith('"1"') and first.row.text.count('"') < 2 * first.filled

    def _beside_row_names(self, seen: Seen, names: list[str]) -> Names | None:
        """R's write.table names no column over its row names, which all differ."""
        rows = [row.row for row in self.shape.rows]
        labels = [row.cells[0].strip() for row in rows]
        if len(names) < self.shape.least or len(set(labels)) < len(labels):
            return None
        is_quoted = all(row.text.startswith('"') for row in (seen.row, *rows))
        if is_quoted and rows[0].text.count('"') < 2 * self.shape.cells:  # R quotes no number.
            return Names(["", *names])
        if self.shape.rows[0].kinds[0] == VALUE and marks_for(labels[0]):
            is_counted = labels[0] == "1" or self.delimiter != ","
            if not is_counted or not all(map(str.isdecimal, labels)):
                return None
        other = "a number holds an unquoted comma" if self.delimiter == "," else "a name is missing"
        return Names(
            ["", *names],
            f"Line {seen.line} has one name fewer than the rows have cells, so the first cell of "
            f"each row was taken for its label, as R writes them. If instead {other}, the columns "
            "are wrong: correct the file.",
        )


def _rejoined(words: Sequence[str]) -> list[str]:
    """Names split at spaces, with each "(unit)" joined to its name, and "time" to "date"."""
    names: list[str] = []
    for word in words:
        is_open = bool(names) and names[-1].count("(") > names[-1].count(")")
        is_stamp = bool(names) and (names[-1].lower(), word.lower()) == ("date", "time")
        if names and (word[:1] in ("(", "[") or is_open or is_stamp):
            names[-1] += " " + word
        else:
            names.append(word)
    return names
