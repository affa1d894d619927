"""Columns that are lined up with spaces, where a cell's place tells its column."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from geomconf.files.table.cells import TEXT, VALUE, Lexicon, Row
from geomconf.files.table.guess.shape import RowShape, Seen
from geomconf.files.table.text import unquoted, words


@dataclass(frozen=True)
class Alignment:
    """Where each column begins and ends, in characters."""

    extents: tuple[tuple[int, int], ...]
    has_phrases: bool  # some labels hold spaces, so the number of words in a row proves nothing

    def _under(self, word: re.Match[str]) -> list[int]:
        start, end = word.span()
        return [j for j, (left, right) in enumerate(self.extents) if start < right and left < end]

    def cells(self, row: Row, lexicon: Lexicon) -> list[str] | None:
        """The row's cells by their places; None if a word has none, or two values share one."""
        cells, end = [""] * len(self.extents), 0
        for word in words(row.text):
            under = self._under(word)
            if len(under) != 1:
                return None
            begun = cells[under[0]]
            is_pair = bool(begun) and TEXT not in lexicon.kinds([*begun.split(" "), word[0]])
            if is_pair or (begun and word.start() != end + 1):
                return None
            cells[under[0]], end = f"{begun} {unquoted(word[0])}".strip(" "), word.end()
        return cells

    def names(self, text: str) -> list[str] | None:
        """The words over each column. A word over none belongs to the one next to it."""
        found = words(text)
        unders = list(map(self._under, found))
        if any(len(under) > 1 for under in unders):
            return None
        owners = [under[0] if under else None for under in unders]
        joints = [i for i in range(1, len(found)) if found[i].start() == found[i - 1].end() + 1]
        for i in joints:  # A name that ends at its column's right edge is complete.
            owner = owners[i - 1]
            if owners[i] is None and owner is not None:
                owners[i] = None if found[i - 1].end() == self.extents[owner][1] else owner
        for i in reversed(joints):
            owners[i - 1] = owners[i] if owners[i - 1] is None else owners[i - 1]
        for i in joints:
            owners[i] = owners[i - 1] if owners[i] is None else owners[i]
        names = [""] * len(self.extents)
        for j, (left, right) in enumerate(self.extents):
            over = [word for word, owner in zip(found, owners, strict=True) if owner == j]
            if over and over[0].start() != left and over[-1].end() != right:
                return None
            names[j] = " ".join(unquoted(word[0]) for word in over)
        return None if None in owners else names


def find_alignment(head: Sequence[Seen], shape: RowShape, lexicon: Lexicon) -> Alignment | None:
    """The alignment of the table's rows, if blank gutters run down all of them."""
    block = _block(head, shape)
    if (alignment := _alignment_of_labels(head, block, shape, lexicon)) is not None:
        return alignment
    extents = _extents(block)
    may_fit = len(extents) == shape.cells or any(len(seen.kinds) != shape.cells for seen in block)
    if may_fit and (placed := _placed_rows(Alignment(extents, True), block, lexicon, shape.least)):
        counts = (sum(map(bool, cells)) for cells in placed)
        joined = any(n < len(seen.kinds) for n, seen in zip(counts, block, strict=True))
        return Alignment(extents, joined and not any('""' in seen.row.text for seen in block))
    extents = _extents(shape.rows)
    return Alignment(extents, False) if len(extents) == shape.cells else None


def phrases(row: Row) -> list[re.Match[str]]:
    """The stretches of a line that two spaces or more set apart."""
    return list(re.finditer(r"\S+(?: \S+)*", row.text.expandtabs()))


def _alignment_of_labels(
    head: Sequence[Seen], block: Sequence[Seen], shape: RowShape, lexicon: Lexicon
) -> Alignment | None:
    """The alignment if the names above show that labels such as "plot 1" are one cell each.

    Either a name spans the label's space, or wider gaps part both the names and the cells.
    """
    above = [seen for seen in head[: head.index(block[0])] if not seen.is_remark][-1:]
    if not above or above[0].values or not _is_padded([*above, *block]):
        return None
    names = above[0].row
    parts = _covered(block)
    spans = (word.span() for word in words(names.text))
    under = [[p for p in parts if start <= p[1] and p[0] <= end] for start, end in spans]
    spanned = _merged({*parts, *((each[0][0], each[-1][1]) for each in under if each)})
    wide = _merged({phrase.span() for seen in block for phrase in phrases(seen.row)})
    has_word_for_each = sum(cell[:1] not in "([" for cell in names.cells) >= shape.cells
    # Each comes with the number of its columns that need no name, as an index does not.
    found = [(wide, 0)] if len(wide) == len(phrases(names)) and not has_word_for_each else []
    for extents, unnamed in (*found, (spanned, 1)):
        alignment = Alignment(extents, True)
        named = alignment.names(names.text) if len(extents) < shape.cells else None
        if named and all(named[unnamed:]) and _placed_rows(alignment, block, lexicon, shape.least):
            return alignment
    return None


def alignment_of(row: Row) -> Alignment:
    """The alignment that one row gives. It serves for the names just above."""
    return Alignment(tuple(word.span() for word in words(row.text)), False)


def _block(head: Sequence[Seen], shape: RowShape) -> list[Seen]:
    """The rows of values that adjoin the first usual row, on either side."""

    def continues(upper: Seen, lower: Seen) -> bool:
        both = min(len(upper.values), len(lower.values)) >= shape.least
        return both and upper.row.end + 1 == lower.line and not (upper.is_remark or lower.is_remark)

    first = last = head.index(shape.rows[0])
    while first and continues(head[first - 1], head[first]):
        first -= 1
    while last + 1 < len(head) and continues(head[last], head[last + 1]):
        last += 1
    return [*head[first : last + 1], *shape.rows]


def _extents(rows: Sequence[Seen]) -> tuple[tuple[int, int], ...]:
    """The stretches that words cover; none if no row is padded, as chance may line them up."""
    return _covered(rows) if _is_padded(rows) else ()


def _covered(rows: Sequence[Seen]) -> tuple[tuple[int, int], ...]:
    return _merged({word.span() for seen in rows for word in words(seen.row.text)})


def _is_padded(rows: Sequence[Seen]) -> bool:
    return any(re.search(r"^[ \t]|[ \t]{2}\S", seen.row.text) for seen in rows)


def _merged(spans: set[tuple[int, int]]) -> tuple[tuple[int, int], ...]:
    extents: list[tuple[int, int]] = []
    for start, end in sorted(spans):
        if extents and start <= extents[-1][1]:
            extents[-1] = extents[-1][0], max(end, extents[-1][1])
        else:
            extents.append((start, end))
    return tuple(extents)


def _placed_rows(
    alignment: Alignment, rows: Sequence[Seen], lexicon: Lexicon, least: int
) -> list[list[str]]:
    """Each row's cells by their places; none if the alignment does not fit the rows."""
    placed = [alignment.cells(seen.row, lexicon) or [] for seen in rows]
    return placed if all(placed) and _has_full_row(placed, lexicon, least) else []


def _has_full_row(placed: Sequence[list[str]], lexicon: Lexicon, least: int) -> bool:
    """Whether some row fills every column of values. If none does, the rows only wander."""
    kinds = list(map(lexicon.kinds, placed))
    columns = {j for row in kinds for j, kind in enumerate(row) if kind == VALUE}
    return len(columns) >= least and any(all(row[j] == VALUE for j in columns) for row in kinds)
