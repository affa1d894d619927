"""The first rows of a file, and the shape that most of them have."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple, Protocol

from geomconf.files.table.cells import (
    BLANK,
    TEXT,
    VALUE,
    Lexicon,
    Row,
    is_comment,
    is_rule,
    name_key,
)

HEAD_ROWS = 300  # This many rows of values settle the layout, however many titles come first.
_MOST_TITLES, _MOST_CELLS = 10_000, 50_000
_DATA = r"(?:(?:begin|start of)[ _])?(?:(?:spectral|processed spectral|raw|xy)[ _]?)?data"
_ANNOUNCEMENT = re.compile(rf"\W*{_DATA}(?:[ _]?(?:points|start))?\W*", re.IGNORECASE)


class Source(Protocol):
    """Text or a sheet."""

    @property
    def delimiter(self) -> str | None: ...

    def rows(self, first: int, last: int) -> Iterator[Row]: ...


class Seen(NamedTuple):
    """A row with the kinds of its cells."""

    row: Row
    kinds: str
    values: frozenset[int]  # the columns where it has values
    is_remark: bool  # a comment, or a drawn line

    @property
    def line(self) -> int:
        return self.row.line

    def kind(self, column: int) -> str:
        """The kind of a cell, which is blank past the row's end."""
        return self.kinds[column : column + 1] or BLANK

    @property
    def filled(self) -> int:
        """The number of cells up to the last that is not blank."""
        return len(self.kinds.rstrip(BLANK))

    @property
    def wording(self) -> tuple[str, ...]:
        """What two copies of a line share, whatever their spacing."""
        return tuple(name_key(" ".join(self.row.cells)).split())

    @property
    def is_announcement(self) -> bool:
        """Whether the line only says that the data follow, as "[Data]" or "XYDATA" does."""
        return bool(_ANNOUNCEMENT.fullmatch(" ".join(self.row.cells)[:200]))

    @property
    def announces(self) -> bool:
        """Whether the line says so, perhaps before the names, as NIST's "Data: y x" does."""
        return self.is_announcement or (self.row.cells[0].lower() == "data:" and not self.values)


def see(row: Row, lexicon: Lexicon) -> Seen:
    kinds = lexicon.kinds(row.cells)
    values = frozenset(j for j, kind in enumerate(kinds) if kind == VALUE)
    return Seen(row, kinds, values, is_comment(row.cells) or (not values and is_rule(row.cells)))


def uncommented(row: Row, lexicon: Lexicon, is_spaced: bool) -> Seen:
    """A comment as it would be without its mark."""
    cells = [row.cells[0].lstrip("#%/ \t"), *row.cells[1:]]
    if is_spaced and not cells[0] and len(cells) > 1:  # The mark was a word of its own.
        cells = cells[1:]
    return see(row._replace(cells=cells), lexicon)


def take_head(rows: Iterable[Row], lexicon: Lexicon, least: int) -> list[Seen]:
    """The rows until enough of them have `least` values."""
    head: list[Seen] = []
    count = cells = 0
    for row in rows:
        head.append(seen := see(row, lexicon))
        if len(seen.values) >= least and not seen.is_remark:
            count, cells = count + 1, cells + len(row.cells)
        if count >= HEAD_ROWS or len(head) >= _MOST_TITLES or (cells > _MOST_CELLS and count > 9):
            break
    return head


@dataclass(frozen=True)
class RowShape:
    """What a usual row looks like."""

    cells: int
    values: frozenset[int]
    rows: tuple[Seen, ...]  # those of the head that have just this many cells
    all_marked: bool  # every row begins as a comment does, so the mark is part of its label

    @property
    def least(self) -> int:
        return min(2, len(self.values))

    def kinds_at_values(self, seen: Seen) -> str:
        """The kinds of the line's cells in the columns where rows have values."""
        return "".join(seen.kind(j) for j in sorted(self.values))

    def overlaps(self, seen: Seen) -> bool:
        return len(seen.values & self.values) >= self.least

    def fits(self, seen: Seen) -> bool:
        """Whether the row has values where the table has, no words there, and no cell too many."""
        has_words = any(seen.kind(j) == TEXT for j in self.values)
        return self.overlaps(seen) and not has_words and seen.filled <= self.cells

    def is_row(self, seen: Seen) -> bool:
        return self.fits(seen) and (self.all_marked or not seen.is_remark)


def usual_shape(head: Sequence[Seen], least: int) -> RowShape | None:
    """The commonest shape of the rows with `least` values, or of those that were announced."""
    announced = next((i for i, seen in enumerate(head) if seen.announces), 0)
    for part in (head[announced:], head):
        if voters := _voters([seen for seen in part if len(seen.values) >= least]):
            # Of equally common shapes the later wins, since titles come first.
            values = Counter(seen.values for seen in reversed(voters)).most_common(1)[0][0]
            counts = Counter(len(seen.kinds) for seen in reversed(voters) if seen.values >= values)
            shape = RowShape(counts.most_common(1)[0][0], values, (), voters[0].is_remark)
            rows = (seen for seen in voters if len(seen.kinds) == shape.cells and shape.fits(seen))
            return replace(shape, rows=tuple(rows))
    return None


def _voters(filled: list[Seen]) -> list[Seen]:
    """The rows that are no comments, unless those are only a few titles above rows #1, #2, ..."""
    plain = [seen for seen in filled if not seen.is_remark]
    numbered = [seen for seen in filled if re.match(r"\s*# ?\d", seen.row.cells[0])]
    counts = {len(seen.kinds) for seen in numbered}
    is_alike = any(len(seen.kinds) in counts and seen.kinds[0] == VALUE for seen in plain)
    is_shared = any(seen.values == other.values for seen in plain for other in numbered[:1])
    if len(numbered) > len(plain) and not is_alike and not is_shared:
        return numbered
    return plain or filled
