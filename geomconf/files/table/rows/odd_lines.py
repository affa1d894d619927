"""The role of each line that is no full row: data with a bad cell, a comment, a footer, or none."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np

from geomconf.exact.columns.integers import Array
from geomconf.exact.errors import quote
from geomconf.files.table.cells import BLANK, GAP, SPOILT, TEXT, VALUE, Row, has_failed, name_key
from geomconf.files.table.guess.header import names_in
from geomconf.files.table.guess.layout import Layout
from geomconf.files.table.guess.shape import Seen, Source, see
from geomconf.files.table.guess.titles import commented_rows_note, is_commented_row
from geomconf.files.table.options import Options
from geomconf.files.table.values.totals import is_total_label
from geomconf.files.table.wording import lines_flag, lines_text


def _one_word_labels(kinds: str) -> str:
    return re.sub(f"{TEXT}+", TEXT, kinds)


@dataclass
class OddLines:
    source: Source
    layout: Layout
    options: Options
    anchors: Sequence[int]
    full: Array  # the lines of the full rows, in order
    roles: dict[int, str] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    faults: list[tuple[int, str]] = field(default_factory=list)
    headers: list[int] = field(default_factory=list)  # the lines that head further tables

    @property
    def extent(self) -> tuple[int, int]:
        """The first and the last full row; if there is none, those of the layout's head."""
        if len(self.full):
            return int(self.full[0]), int(self.full[-1])
        return self.layout.start, max((s.line for s in self.layout.head), default=0)

    def rows_among(self, odd: Sequence[Row]) -> Iterator[Row]:
        """Those that are data all the same. The others get their roles, notes and faults."""
        layout, (_, last) = self.layout, self.extent
        comments, footer = list[Seen](), list[int]()
        for row in odd:
            placed = layout.place(row) if layout.is_spaced else None
            seen = see(row, layout.lexicon)
            if seen.is_remark and not layout.is_labelled(row):
                comments.append(seen)
                self._give_role(row, "comment")
                continue
            if seen.wording in layout.heading and row.line > self.extent[0]:
                self._give_role(row, layout.heading[seen.wording])
                continue
            if placed is not None:
                seen = see(row._replace(cells=placed), layout.lexicon)
            if row.line < last and not self._is_inner_row(seen):
                self._refuse(seen)
            elif row.line < last or (not footer and self._is_last_row(seen)):
                yield row
            else:
                footer.append(row.line)
                self._give_role(row, "footer")
        self._check_comments(comments)
        if footer:
            self.notes.append(
                f"The text under the table, from line {footer[0]} on, was not read as data."
            )

    def _give_role(self, row: Row, role: str) -> None:
        self.roles.update(dict.fromkeys(range(row.line, row.end + 1), role))

    def _anchor_kinds(self, seen: Seen) -> str:
        return "".join(seen.kind(j) for j in sorted(self.anchors))

    def _follows_blank(self, line: int) -> bool:
        """Whether a blank line stands above this one, or above the comments that lead to it."""
        while self.roles.get(line - 1) == "comment":  # The file's first line ends this.
            line -= 1
        return line > 1 and not any(self.source.rows(line - 1, line - 1))

    def _is_inner_row(self, seen: Seen) -> bool:
        """Whether a line between rows is meant as one. Its bad cell is then named, or dropped."""
        kinds = self._anchor_kinds(seen)
        if self.layout.is_spaced and len(seen.kinds) > self.layout.width:
            return VALUE in kinds
        if TEXT not in kinds:
            return len(seen.kinds) > 1 or kinds.strip(BLANK) != ""
        if seen.values or any(map(is_total_label, seen.row.cells[:1])):
            return len(seen.kinds) > 1
        return BLANK not in kinds and not self._is_header(seen)

    def _is_header(self, seen: Seen) -> bool:
        words = [c for c, kind in zip(seen.row.cells, seen.kinds, strict=True) if kind == TEXT]
        fits = len(seen.kinds) == self.layout.width or self._follows_blank(seen.line)
        is_named = len(set(words)) == len(words) > 1 and self._anchor_kinds(seen).count(TEXT) > 1
        return is_named and not seen.values and (fits or not self.layout.is_spaced)

    def _refuse(self, seen: Seen) -> None:
        first, _ = self.extent
        if self._is_header(seen) and seen.line > first:
            self.headers.append(seen.line)
            self._give_role(seen.row, "header")
            return
        self._give_role(seen.row, "not data")
        text = seen.row.text.strip() or " ".join(seen.row.cells).strip()
        if seen.line < first or not len(self.full):
            where, cure = "under the header", f"start below it with {lines_flag(first)}"
        else:
            end = int(self.full[np.searchsorted(self.full, seen.line) - 1])
            where, cure = "between rows", f"read only those above it with {lines_flag(first, end)}"
        message = (
            f"Line {seen.line} stands {where}, but is not data: {quote(text)}. Begin it with # to "
            f"make it a comment, or {cure}."
        )
        self.faults.append((seen.line, message))

    def _is_last_row(self, seen: Seen) -> bool:
        """Whether a line under the last full row is a row with a bad cell, and not a footer."""
        cells, kinds = seen.row.cells, self._anchor_kinds(seen)
        is_setting = seen.kinds[0] == TEXT and len(cells) != self.layout.shape.cells
        if TEXT not in kinds and (VALUE in kinds or GAP in kinds):
            is_apart = cells[0].endswith(":") or self._follows_blank(seen.line)
            return not (is_setting and is_apart)
        if any(map(is_total_label, cells)) and seen.values and len(cells) <= self.layout.width:
            return True
        if self.layout.is_spaced and seen.filled > self.layout.width:
            # A label of more words than the others' must not turn its row into a footer.
            usual = {_one_word_labels(row.kinds) for row in self.layout.shape.rows}
            return TEXT in seen.kinds and _one_word_labels(seen.kinds) in usual
        is_whole = (
            self.layout.shape.rows[0].filled <= len(cells) and seen.filled <= self.layout.width
        )
        if not is_whole or cells[0].strip().endswith((":", "=")):
            return False
        if kinds[0] == VALUE:
            return True
        if self._follows_blank(seen.line):
            return False
        if set(kinds) == {BLANK}:  # A label alone is a row with no values; a phrase is a remark.
            return bool(seen.values) or len(" ".join(cells).split()) == 1
        has_failures = any(has_failed(cells[j]) for j in self.anchors if j < len(cells))
        return VALUE in kinds or GAP in kinds or set(kinds) == {SPOILT} or has_failures

    def _check_comments(self, comments: Sequence[Seen]) -> None:
        """Note those with a row's shape, and those that may head another table."""
        layout, (first, last) = self.layout, self.extent
        if shaped := [seen.line for seen in comments if is_commented_row(layout, seen)]:
            self.notes.append(commented_rows_note(shaped))
        is_marked = layout.header is not None and layout.header.seen.is_remark
        doubtful = []
        for seen in comments if self.options.lines is None else ():
            names = names_in(seen, layout.naming) if first < seen.line < last else None
            if names is None:
                continue
            is_same = list(map(name_key, names.names)) == list(map(name_key, layout.names))
            is_apart = self._follows_blank(seen.line)
            if is_marked and is_apart and not is_same:
                self.headers.append(seen.line)
                self.roles[seen.line] = "header"
            elif is_marked or is_apart:
                doubtful.append(seen.line)
        if doubtful:
            self.notes.append(
                f"{lines_text(doubtful, 'was taken for a comment', 'were taken for comments')}, "
                "and the rows on both sides for one table. If another table starts there, choose "
                "one with --lines FIRST:LAST (in Python, lines=)."
            )

    def two_tables(self) -> str | None:
        """The refusal, if other names head some of the rows."""
        parts = np.split(self.full, np.searchsorted(self.full, sorted(self.headers)))
        tables = [(int(part[0]), int(part[-1])) for part in parts if len(part)]
        tables = [self.layout.rival, *tables] if self.layout.rival else tables
        if len(tables) < 2:
            return None
        listed = " and ".join(
            f"line {first}" if first == last else f"lines {first} to {last}"
            for first, last in tables[:6]
        )
        if len(tables) > 6:
            listed += " and more"
        remark = (
            f" If line {min(self.headers)} is only a remark, remove it." if self.headers else ""
        )
        return (
            f"The file holds {len(tables)} tables, on {listed}. "
            f"Choose one with {lines_flag(*tables[0])} or {lines_flag(*tables[1])}.{remark}"
        )
