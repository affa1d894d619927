"""Whether a line's words can name the columns, each over its own."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from geomconf.files.table.cells import BLANK, VALUE, is_comment, marks_for, name_key
from geomconf.files.table.guess.aligned import Alignment, alignment_of
from geomconf.files.table.guess.shape import RowShape, Seen
from geomconf.files.table.values.date_cells import looks_like_time


class Names(NamedTuple):
    names: list[str]
    doubt: str = ""  # the other reading, if there is one


@dataclass(frozen=True)
class Naming:
    """What a line of names must fit."""

    shape: RowShape
    delimiter: str | None
    alignment: Alignment | None
    wanted: frozenset[str]  # the keys of the names that the user gave
    widest: int  # the cells of the longest row

    @property
    def is_spaced(self) -> bool:
        return self.delimiter == " "

    def has_wanted(self, names: Sequence[str]) -> bool:
        return bool(self.wanted) and self.wanted <= set(map(name_key, names))

    def fit(self, seen: Seen) -> Names | None:
        """The line's names, one for each column."""
        names = [" ".join(cell.replace("\0", "").split()) for cell in seen.row.cells]
        comment = is_comment(seen.row.cells) and name_key(names[0]) not in self.wanted
        if comment:
            names[0] = names[0].lstrip("#%/ ")
        if not self.is_spaced:
            return self._delimited(seen, names, comment)
        if names[0].lower() in ("", "data:") and names[1:] and not seen.row.text.startswith('""'):
            names, comment = names[1:], True
        return self._spaced(seen, names, comment)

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

    def _spaced(self, seen: Seen, names: list[str], marked: bool) -> Names | None:
        width, text = self.shape.cells, seen.row.text
        placed = None if marked or self.alignment is None else self.alignment.names(text)
        if placed is None and not marked and text[:1] in " \t":
            placed = alignment_of(self.shape.rows[0].row).names(text)
        if (
            placed is not None
            and len(placed) == width
            and sum(map(bool, placed)) >= self.shape.least
        ):
            is_indexed = not placed[0] and all(placed[1:])
            if is_indexed or len(names) != width:
                return Names(placed)
        bare = re.sub(r"^\s*(?:[#%/]+|Data:)", "", text).strip()
        phrases = re.split(r"\s{2,}|\t", bare)
        listed = re.split(r"\s*[,;]\s*", bare)  # as in "% Year, Month, Anomaly"
        is_listed = self.has_wanted(listed) or len(names) == width
        if is_listed and len(listed) == width > 1 and all(listed) and not self.has_wanted(names):
            return Names(listed)
        # A unit in brackets is no name of its own, though a whole row may be of such units.
        is_whole = names[0][:1] in "([" or not any(name[:1] in ("(", "[") for name in names)
        for each in (names if is_whole else [], phrases, _rejoined(names)):
            if len(each) == width:
                return Names([name.strip('"') for name in each])
        if marked:
            return None
        names = _rejoined(names)
        if max(self.shape.values) + 1 < len(names) <= self.widest:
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
        is_named_date = re.search("(?i)date", names[0]) and not looks_like_time(
            rows[0].cells[1], None
        )
        if is_named_date and looks_like_time(labels[0], None):
            return Names(names)
        if is_quoted and rows[0].text.count('"') < 2 * self.shape.cells:  # R quotes no number.
            return Names(["", *names])
        has_years = re.search("(?i)year|yyyy|date", names[0]) and re.match(r"\d{4}", labels[0])
        if has_years or looks_like_time(labels[0], None):
            return Names(names)  # Times are data, so it is another name that is missing.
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
