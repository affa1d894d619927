"""A column of labels, such as batches, seasons or stations."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, overload

import numpy as np

from geomconf.exact.columns.integers import Array
from geomconf.exact.errors import quote, warn


class LabelColumn(Sequence[str]):
    """An immutable sequence of labels. They are text, so "1" and "01" stay apart.

    Row i has the label `levels[codes[i]]`. The levels are those that occur, first seen first.
    """

    def __init__(self, codes: Array, levels: Sequence[str], name: str | None = None) -> None:
        first_rows = np.full(len(levels), len(codes))
        np.minimum.at(first_rows, codes, np.arange(len(codes)))
        used = np.flatnonzero(first_rows < len(codes))
        as_seen = used[np.argsort(first_rows[used])]
        new_codes = np.zeros(len(levels), np.intp)
        new_codes[as_seen] = np.arange(len(as_seen))
        self.codes: Array = new_codes[codes]
        self.levels = tuple(levels[code] for code in as_seen.tolist())
        self.name = name

    @classmethod
    def of(cls, values: Iterable[Any], name: str | None = None) -> LabelColumn:
        """The column of each value's `label_text`."""
        spellings: dict[str, int] = {}
        texts = (value if type(value) is str else label_text(value) for value in values)
        spelled = [spellings.setdefault(text, len(spellings)) for text in texts]
        levels: dict[str, int] = {}
        level_of = [levels.setdefault(label_text(text), len(levels)) for text in spellings]
        return cls(np.array(level_of, dtype=np.intp)[spelled], list(levels), name)

    def select(self, rows: Any) -> LabelColumn:
        return LabelColumn(self.codes[rows], self.levels, self.name)

    def is_blank(self) -> Array:
        """Whether each row has the label "", which stands for none."""
        return np.array([not level for level in self.levels], dtype=bool).take(self.codes)

    def with_blanks(self, absent: Array) -> LabelColumn:
        """A longer column: blank in the rows marked in `absent`, and these labels in the rest."""
        levels = self.levels if "" in self.levels else (*self.levels, "")
        codes = np.full(len(absent), levels.index(""))
        codes[~absent] = self.codes
        return LabelColumn(codes, levels, self.name)

    def members(self) -> dict[str, Array]:
        """The rows of each label, rising."""
        return dict(zip(self.levels, rows_by_code(self.codes), strict=True))

    def __len__(self) -> int:
        return len(self.codes)

    @overload
    def __getitem__(self, index: int) -> str: ...
    @overload
    def __getitem__(self, index: slice) -> LabelColumn: ...
    def __getitem__(self, index: int | slice) -> str | LabelColumn:
        return self.select(index) if isinstance(index, slice) else self.levels[self.codes[index]]

    def __iter__(self) -> Iterator[str]:
        return map(self.levels.__getitem__, self.codes.tolist())

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, LabelColumn | list | tuple):
            return NotImplemented
        return list(self) == list(other)

    def __hash__(self) -> int:
        return hash(tuple(self))

    def __repr__(self) -> str:
        shown = ", ".join(map(repr, self[:6])) + (", ..." if len(self) > 6 else "")
        return f"LabelColumn([{shown}], name={self.name!r}, length={len(self)})"


def label_text(value: Any) -> str:
    """One spelling for each label: without outer spaces, and in Unicode's composed form."""
    if isinstance(value, bytes):
        value = value.decode(errors="backslashreplace")
    if isinstance(value, float | np.floating) and value.is_integer():
        value = int(value)  # pandas makes floats of whole numbers that stand beside a gap.
    if isinstance(value, np.datetime64):
        value = np.datetime_as_string(value, unit="auto")
    return unicodedata.normalize("NFC", str(value).strip())


def rows_by_code(codes: Array) -> list[Array]:
    """For each of the codes 0, 1, 2, …, the rows that have it, rising."""
    ends = np.cumsum(np.bincount(codes))
    return np.split(np.argsort(codes, kind="stable"), ends)[:-1]


def warn_of_lost_labels(every: LabelColumn, kept: Array, role: str) -> None:
    """A batch or a season whose rows were all dropped is easily overlooked."""
    if role in ("batch", "season"):
        lost = set(every.levels) - set(every.select(kept).levels) - {""}
        for label in sorted(lost):
            warn(f"Every row of the {role} {quote(label)} was dropped, so it plays no part.")
