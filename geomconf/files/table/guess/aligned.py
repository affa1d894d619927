"""Columns that are lined up with spaces, where a word's place tells its column.

One rule finds them. A column is a stretch of places that the rows' words cover, with a blank
gutter on each side. A label of several words, such as "North Fell 2", may leave gutters of its
own, and the header tells which those are: stretches under one name are one column, and a stretch
under no name belongs to the label beside it.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from geomconf.files.table.cells import GAP, SPOILT, TEXT, VALUE, Lexicon, Row, is_rule
from geomconf.files.table.guess.shape import RowShape, Seen
from geomconf.files.table.guess.units import is_units
from geomconf.files.table.text import unquoted, words

# Fortran fills a field with stars where it has no value, and they may touch the next number.
_STARS_AND_NUMBERS = re.compile(r"\*{3,}|[^*]+")


class Places(NamedTuple):
    """A stretch of a line, from `start` up to `end`, which is left out."""

    start: int
    end: int

    def overlaps(self, other: "Places") -> bool:
        return self.start < other.end and other.start < self.end


class _Word(NamedTuple):
    text: str
    place: Places


@dataclass(frozen=True)
class Alignment:
    columns: tuple[Places, ...]
    # Some labels hold spaces, so the number of words in a row proves nothing.
    has_phrases: bool = False

    def _under(self, word: _Word) -> list[int]:
        return [j for j, column in enumerate(self.columns) if column.overlaps(word.place)]

    def cells(self, row: Row, lexicon: Lexicon) -> list[str] | None:
        """The row's cells by their places; None if a word has none, or two values share one."""
        cells, end = [""] * len(self.columns), 0
        for word in self._parted(_words(row.text)):
            under = self._under(word)
            is_filler = not word.text.strip("*")
            if not under or (len(under) > 1 and not is_filler):
                return None
            for j in under:
                if cells[j] and word.place.start != end + 1:
                    return None
                if cells[j] and not _has_words(lexicon, f"{cells[j]} {word.text}"):
                    return None
                cells[j] = f"{cells[j]} {word.text}".strip(" ")
            end = word.place.end
        return cells

    def _parted(self, found: Iterable[_Word]) -> Iterator[_Word]:
        """The words, with one such as "-22****" cut in two where it runs into the next column."""
        for word in found:
            if "***" not in word.text or len(self._under(word)) < 2:
                yield word
                continue
            for part in _STARS_AND_NUMBERS.finditer(word.text):
                start, end = (word.place.start + offset for offset in part.span())
                yield _Word(part[0], Places(start, end))

    def names(self, text: str) -> list[str] | None:
        """The words over each column; None unless each name is flush with one of its edges."""
        found = _words(text)
        owners = self._owners(found)
        if owners is None:
            return None
        names = []
        for j, column in enumerate(self.columns):
            over = [word for word, owner in zip(found, owners, strict=True) if owner == j]
            if over and over[0].place.start != column.start and over[-1].place.end != column.end:
                return None
            names.append(" ".join(word.text for word in over))
        return names

    def _owners(self, found: Sequence[_Word]) -> list[int] | None:
        """The column of each word. One that stands over none goes with a word one space away."""
        unders = list(map(self._under, found))
        if any(len(under) > 1 for under in unders):
            return None
        owners = {i: under[0] for i, under in enumerate(unders) if under}
        close = [
            i for i in range(1, len(found)) if found[i].place.start == found[i - 1].place.end + 1
        ]
        for i in close:  # It continues the name before it, unless that ends at its column's edge.
            if i - 1 in owners and found[i - 1].place.end != self.columns[owners[i - 1]].end:
                owners.setdefault(i, owners[i - 1])
        for i in reversed(close):  # Or else it begins the name after it.
            if i in owners:
                owners.setdefault(i - 1, owners[i])
        for i in close:  # With no name after it, it continues the one before after all.
            if i - 1 in owners:
                owners.setdefault(i, owners[i - 1])
        return [owners[i] for i in range(len(found))] if len(owners) == len(found) else None


def find_alignment(head: Sequence[Seen], shape: RowShape, lexicon: Lexicon) -> Alignment | None:
    """The columns of the table's rows, if blank gutters run down all of them."""
    rows = _adjoining_rows(head, shape)
    above = head[: head.index(rows[0])]
    for columns in _proposals(above, rows, shape, lexicon):
        placed = [Alignment(columns).cells(seen.row, lexicon) or [] for seen in rows]
        if all(placed) and _has_full_row(placed, lexicon, shape.least):
            return Alignment(columns, _has_phrases(rows, placed))
    # Some row is out of line. The usual ones may still place the others.
    columns = _covered(shape.rows)
    return Alignment(columns) if _is_padded(shape.rows) and len(columns) == shape.cells else None


def alignment_of(row: Row) -> Alignment:
    """The columns that one row gives. They serve for the names just above."""
    return Alignment(tuple(word.place for word in _words(row.text)))


def phrases(row: Row) -> list[re.Match[str]]:
    """The stretches of a line that two spaces or more set apart."""
    return list(re.finditer(r"\S+(?: \S+)*", row.text.expandtabs()))


def _proposals(
    above: Sequence[Seen], rows: Sequence[Seen], shape: RowShape, lexicon: Lexicon
) -> Iterator[tuple[Places, ...]]:
    """Ways to part the rows into columns, the best founded first."""
    covered = _covered(rows)
    if above and is_rule(above[-1].row.cells):  # Dashes under each name draw the columns.
        drawn = _covered(above[-1:])
        if 1 < len(drawn) < shape.cells:
            yield drawn
    is_ragged = any(len(seen.kinds) != shape.cells for seen in rows)
    for header in _headers(above):
        for names in _name_places(header.row, rows, shape) if _is_padded([header, *rows]) else ():
            columns = _under_names(covered, names, rows, lexicon)
            is_new = len(columns) < shape.cells or (is_ragged and len(columns) < len(covered))
            found = Alignment(columns).names(header.row.text) if is_new else None
            if found and all(found[1:]):  # The first column may be an index, which has no name.
                yield columns
    if _is_padded(rows) and (is_ragged or len(covered) == shape.cells):
        yield covered


def _headers(above: Sequence[Seen]) -> Iterator[Seen]:
    """The line just above the rows, and the one above that as long as these may be units."""
    for seen in reversed([seen for seen in above if not seen.is_remark]):
        if seen.values:
            return
        yield seen
        if not is_units(seen):
            return


def _name_places(header: Row, rows: Sequence[Seen], shape: RowShape) -> Iterator[list[Places]]:
    """Where the names stand: between wide gaps, if those part the rows alike; or word by word."""
    wide = [Places(*phrase.span()) for phrase in phrases(header)]
    wide_cells = _merged(Places(*phrase.span()) for seen in rows for phrase in phrases(seen.row))
    has_word_for_each = sum(cell[:1] not in "([" for cell in header.cells) >= shape.cells
    if len(wide) == len(wide_cells) and not has_word_for_each:
        yield list(wide_cells)
    yield [word.place for word in _words(header.text)]


def _under_names(
    covered: Sequence[Places], names: Sequence[Places], rows: Sequence[Seen], lexicon: Lexicon
) -> tuple[Places, ...]:
    """The covered stretches, with those joined that are parts of one label."""

    def named_by(stretch: Places) -> set[Places]:
        return {name for name in names if name.start <= stretch.end and stretch.start <= name.end}

    def texts(stretch: Places) -> list[str]:
        return [seen.row.text.expandtabs()[stretch.start : stretch.end] for seen in rows]

    def continues(left: Places, right: Places) -> bool:
        if named_by(left) & named_by(right):
            return True
        is_label = any(_has_words(lexicon, text) for text in texts(left))
        if not is_label or right.start != left.end + 1:
            return False
        if not named_by(right):
            return True
        # A name may stand over the last words of its labels alone. R's row names stand under
        # none either, but they all differ.
        is_index = left.start == covered[0].start and len(set(texts(left))) == len(rows)
        return not named_by(left) and not is_index and TEXT in lexicon.kinds(texts(right))

    columns = [covered[0]]
    for stretch in covered[1:]:
        if continues(columns[-1], stretch):
            columns[-1] = Places(columns[-1].start, stretch.end)
        else:
            columns.append(stretch)
    return tuple(columns)


def _has_phrases(rows: Sequence[Seen], placed: Sequence[list[str]]) -> bool:
    if any('""' in seen.row.text for seen in rows):  # An empty quotation fills its cell.
        return False
    pairs = zip(rows, placed, strict=True)
    return any(sum(map(bool, cells)) < len(seen.kinds) for seen, cells in pairs)


def _has_full_row(placed: Sequence[list[str]], lexicon: Lexicon, least: int) -> bool:
    """Whether some row fills every column of values. If none does, the rows only wander."""
    kinds = list(map(lexicon.kinds, placed))
    columns = {j for row in kinds for j, kind in enumerate(row) if kind == VALUE}
    return len(columns) >= least and any(
        all(row[j] in (VALUE, GAP) for j in columns) for row in kinds
    )


def _adjoining_rows(head: Sequence[Seen], shape: RowShape) -> list[Seen]:
    """The usual rows, and those with values that adjoin the first of them on either side."""

    def continues(upper: Seen, lower: Seen) -> bool:
        both = min(len(upper.values), len(lower.values)) >= shape.least
        return both and upper.row.end + 1 == lower.line and not (upper.is_remark or lower.is_remark)

    first = last = head.index(shape.rows[0])
    while first and continues(head[first - 1], head[first]):
        first -= 1
    while last + 1 < len(head) and continues(head[last], head[last + 1]):
        last += 1
    return [*head[first : last + 1], *(seen for seen in shape.rows if seen.line > head[last].line)]


def _has_words(lexicon: Lexicon, text: str) -> bool:
    """Whether the text may be a label, as it holds more than values and gaps."""
    return bool({TEXT, SPOILT} & set(lexicon.kinds(text.split())))


def _words(text: str) -> list[_Word]:
    return [_Word(unquoted(word[0]), Places(*word.span())) for word in words(text)]


def _covered(rows: Sequence[Seen]) -> tuple[Places, ...]:
    return _merged(word.place for seen in rows for word in _words(seen.row.text))


def _is_padded(rows: Sequence[Seen]) -> bool:
    """Whether any line is padded. Without that, only chance lines the words up."""
    return any(re.search(r"^[ \t]|[ \t]{2}\S", seen.row.text) for seen in rows)


def _merged(stretches: Iterable[Places]) -> tuple[Places, ...]:
    merged: list[Places] = []
    for stretch in sorted(set(stretches)):
        if merged and stretch.start <= merged[-1].end:
            merged[-1] = Places(merged[-1].start, max(stretch.end, merged[-1].end))
        else:
            merged.append(stretch)
    return tuple(merged)
