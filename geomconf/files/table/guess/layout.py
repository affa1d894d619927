"""The outcome of the guess: what the columns are, and how a row's cells fall into them."""

import re
from dataclasses import dataclass, field, replace
from functools import cached_property

from geomconf.exact.columns.nondetects import lacks_limit
from geomconf.files.table.cells import (
    BLANK,
    FOOTNOTE_MARKS,
    GAP,
    SPOILT,
    TEXT,
    VALUE,
    Lexicon,
    Row,
    is_comment,
)
from geomconf.files.table.guess.aligned import Alignment
from geomconf.files.table.guess.header import Header
from geomconf.files.table.guess.names import Naming
from geomconf.files.table.guess.shape import RowShape, Seen
from geomconf.files.table.text import with_limits


@dataclass(frozen=True)
class Layout:
    naming: Naming
    lexicon: Lexicon
    header: Header | None
    start: int  # the first line that is neither a title, the header nor units
    head: list[Seen]  # from there to the last full row among the first rows
    roles: dict[int, str]  # of the lines above `start`
    notes: list[str]
    # The roles of the header and the lines around it, by their wording, which pages may repeat.
    heading: dict[tuple[str, ...], str] = field(default_factory=dict)
    rival: tuple[int, int] | None = None  # the lines of another table above

    @property
    def shape(self) -> RowShape:
        return self.naming.shape

    @property
    def alignment(self) -> Alignment | None:
        return self.naming.alignment

    @property
    def is_spaced(self) -> bool:
        return self.naming.is_spaced

    @property
    def names(self) -> list[str]:
        """A name for each column, "" where it has none; or none at all."""
        return self.header.names if self.header else []

    @property
    def width(self) -> int:
        """A cell beyond this belongs to no column."""
        return len(self.names) or self.shape.cells

    def label(self, column: int) -> str:
        return "".join(self.names[column : column + 1]) or f"column {column + 1}"

    @cached_property
    def sample(self) -> list[Seen]:
        """The first rows of data."""
        rows = (seen for seen in self.head if not seen.is_remark or self.is_labelled(seen.row))
        return [
            seen for seen in rows if self.shape.overlaps(seen) or seen.wording not in self.heading
        ]

    @cached_property
    def numeric(self) -> list[int]:
        """The columns that mostly hold values."""
        return [j for j in range(self.width) if self._holds_values(j)]

    def _holds_values(self, column: int) -> bool:
        kinds = [seen.kind(column) for seen in self.sample]
        return kinds.count(VALUE) >= max(1, kinds.count(TEXT) + kinds.count(SPOILT))

    def cells(self, column: int) -> list[str]:
        """The first cells of a column, but for gaps."""
        filled = (s for s in self.sample if s.kind(column) not in (BLANK, GAP))
        return [seen.row.cells[column] for seen in filled]

    def aligned_cells(self, column: int) -> list[str]:
        """The first cells of a column, with "" for gaps, so that two columns line up."""
        return [
            "" if seen.kind(column) in (BLANK, GAP) else seen.row.cells[column].strip()
            for seen in self.sample
        ]

    def is_labelled(self, row: Row) -> bool:
        """Whether a row that begins as a comment does is data, with a label such as "#1"."""
        shape, label = self.shape, row.cells[0].strip()
        if not is_comment(row.cells):
            return False
        if len(row.cells) != shape.cells:  # With a cell lost or gained, it is a row all the same.
            is_bare = TEXT not in self.lexicon.kinds(row.cells[1:]) and len(row.cells) > 1
            has_labels = shape.all_marked or (0 not in shape.values and self._has_worded_labels)
            return is_bare and has_labels and bool(re.fullmatch(r"#\d+", label))
        has_values = any(self.lexicon.kind(row.cells[j]) == VALUE for j in shape.values)
        if shape.all_marked:
            if not label.strip("#%/") and label != shape.rows[0].row.cells[0].strip():
                return False  # A mark alone, among labels such as "#1", begins a comment.
            return has_values or bool(re.fullmatch(r"#\S+", label))
        if 0 in shape.values or not self._has_worded_labels:
            return False
        if row.text.startswith('"') or re.match(r"# ?\d", label):
            return has_values or bool(re.fullmatch(r"# ?\d\S*", label))
        return False

    @cached_property
    def _has_worded_labels(self) -> bool:
        """If labels begin with digits, "#3c" is more likely the row 3c, commented out."""
        return not any(seen.row.cells[0].strip()[:1].isdigit() for seen in self.shape.rows)

    def place(self, row: Row) -> list[str] | None:
        """A spaced row's cell for each column; None if which is which cannot be told."""
        cells, width, alignment = self._rejoined(row.cells), self.width, self.alignment
        if len(cells) == width and not (alignment and alignment.has_phrases):
            return cells
        if (
            alignment
            and len(alignment.columns) == width
            and (placed := alignment.cells(row, self.lexicon))
        ):
            is_prose = (
                " " in placed[j] and self.lexicon.kind(placed[j]) == TEXT for j in self.numeric
            )
            return None if any(is_prose) else placed
        return self._with_remarks(cells)

    def _rejoined(self, cells: list[str]) -> list[str]:
        """A spaced row that has too many words, with "< 0.5" as one and ignored marks left out."""
        if len(cells) <= self.width:
            return cells
        joined = with_limits(cells)
        if self.lexicon.ignores_marks:
            joined = [cell for cell in joined if cell not in tuple(FOOTNOTE_MARKS)]
            joined = joined[: self.width] if self.closing_remark(joined) else joined
        return joined if len(joined) == self.width else cells

    def closing_remark(self, cells: list[str]) -> str:
        """The words after the last column, if that holds numbers and the row is otherwise whole."""
        lexicon = replace(self.lexicon, ignores_marks=True)
        kinds, extra = lexicon.kinds(cells), " ".join(cells[self.width :]).strip()
        if not extra or self.width - 1 not in self.numeric or kinds[self.width] == VALUE:
            return ""
        if extra in (">", "U", "UJ") or lacks_limit(extra):  # These change what the value means.
            return ""
        is_whole = all(kinds[j] in (VALUE, GAP, BLANK) for j in self.numeric)
        return extra if is_whole and kinds[self.width] != GAP else ""

    @property
    def has_a_word_for_each_cell(self) -> bool:
        """Whether a spaced row with the usual words and numbers needs no look at their places."""
        has_phrases = self.alignment is not None and self.alignment.has_phrases
        return self.shape.cells == self.width and not has_phrases

    def _with_remarks(self, cells: list[str]) -> list[str] | None:
        """The cells, if all that is absent or extra is words to the right of all values."""
        kinds, width = self.lexicon.kinds(cells), self.width
        end = max(self.numeric, default=0) + 1
        in_order = all(
            kind == GAP or (kind == VALUE) == (j in self.numeric)
            for j, kind in enumerate(kinds[:width])
        )
        if not in_order or len(cells) < end or (end == width and len(cells) != width):
            return None
        padded = cells + [""] * (width - len(cells))
        return [*padded[: width - 1], " ".join(padded[width - 1 :])]
