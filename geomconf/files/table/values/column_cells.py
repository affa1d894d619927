"""The cells of one column, held as places in the file's bytes where that can be done."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from geomconf.exact.columns.integers import Array
from geomconf.files.table.cells import NUMBER_ENDS, NUMBER_STARTS, tidy


def byte_set(characters: str) -> Array:
    """A table that says of each byte whether it is one of these."""
    table = np.zeros(256, dtype=bool)
    table[list(characters.encode())] = True
    return table


_LONGEST_KEY = 32  # bytes of a cell that is told from the others in bulk
_STARTS, _ENDS = byte_set(NUMBER_STARTS), byte_set(NUMBER_ENDS)


def _ranks(keys: Array) -> Array:
    """For each key, the number of different ones below it."""
    ordered = np.sort(keys)
    return np.searchsorted(ordered[np.r_[True, ordered[1:] != ordered[:-1]]], keys)


def look_numeric(codes: Array, starts: Array, ends: Array) -> Array:
    """`cells.looks_numeric`, of many places at once."""
    first, last = codes.take(starts, mode="clip"), codes.take(ends - 1, mode="clip")
    return np.asarray((ends > starts) & _STARTS.take(first) & _ENDS.take(last))


@dataclass(frozen=True)
class Cells:
    """Cell i is content[starts[i]:ends[i]], or texts[~starts[i]] where that start is negative."""

    content: bytes
    starts: Array
    ends: Array
    texts: Sequence[str] = ()
    are_numeric: bool = False  # each cell within `content` is known to look like a number

    @classmethod
    def of(cls, texts: Sequence[str]) -> Cells:
        places = ~np.arange(len(texts), dtype=np.int32)
        return cls(b"", places, places, texts)

    def __len__(self) -> int:
        return len(self.starts)

    @property
    def codes(self) -> Array:
        return np.frombuffer(self.content or b"\0", np.uint8)

    def select(self, rows: Any) -> Cells:
        return replace(self, starts=self.starts[rows], ends=self.ends[rows])

    def reworded(self, change: Callable[[str], str]) -> Cells:
        """The cells, with this change made to each tidy one that is unlike a number."""
        rows = self.unlike_numbers()
        texts, codes = self.select(rows).distinct()
        starts, ends = self.starts.copy(), self.ends.copy()
        starts[rows] = ends[rows] = ~(len(self.texts) + codes)
        changed = [change(tidy(text)) for text in texts]
        return replace(self, starts=starts, ends=ends, texts=[*self.texts, *changed])

    def distinct(self) -> tuple[list[str], Array]:
        """The different cells as written, and which of them each row has. A text may recur."""
        is_short = (self.starts >= 0) & (self.ends - self.starts <= _LONGEST_KEY)
        short, others = np.flatnonzero(is_short), np.flatnonzero(~is_short)
        codes = np.zeros(len(self), np.intp)
        width = int((self.ends - self.starts)[short].max(initial=0))
        # Number the cells by their first eight bytes, and refine that by each further eight.
        for offset in range(0, width, 8):
            ends = self.ends[short]
            rest = Cells(self.content, np.minimum(self.starts[short] + offset, ends), ends)
            ranks = _ranks(rest.letters(slice(None), 8).T.copy().view(np.uint64)[:, 0])
            codes[short] = _ranks(codes[short] * len(self) + ranks) if offset else ranks
        examples = np.zeros(int(codes[short].max(initial=-1)) + 1, np.intp)
        examples[codes[short]] = short
        # A workbook's number is not the text that it equals, so the type counts too.
        seen: dict[tuple[type, str], int] = {}
        codes[others] = [seen.setdefault((type(t), t), len(seen)) for t in self.written(others)]
        codes[others] += len(examples)
        return [*self.written(examples), *(text for _, text in seen)], codes

    def spread(self) -> slice:
        """About a thousand rows, from all along the column."""
        return slice(None, None, len(self) // 1000 + 1)

    def where(self, test: Callable[[str], bool], rows: Any = slice(None)) -> Array:
        """Whether each of these rows' tidy cells passes the test, which sees each text once."""
        texts, codes = self.select(rows).distinct()
        return np.array([test(tidy(text)) for text in texts], dtype=bool)[codes]

    def written(self, rows: Any = slice(None)) -> Iterator[str]:
        """These cells as the file has them."""
        for start, end in zip(self.starts[rows].tolist(), self.ends[rows].tolist(), strict=True):
            yield self.texts[~start] if start < 0 else self.content[start:end].decode()

    def tidied(self, rows: Any = slice(None)) -> list[str]:
        return list(map(tidy, self.written(rows)))

    def letters(self, rows: Any, width: int) -> Array:
        """The first bytes of these cells, a row for each position, and zeros after their ends."""
        starts, last = self.starts[rows], len(self.content) - width
        if last < 0:
            found = np.zeros((width, len(starts)), np.uint8)
        else:  # Overlapping items of `width` bytes, so that each cell is one copy.
            windows = np.ndarray((last + 1,), f"V{width}", self.content, strides=(1,))
            found = windows[starts.clip(0, last)].view(np.uint8).reshape(-1, width).T.copy()
        for row in np.flatnonzero(starts > max(last, -1)).tolist():  # These end with the file.
            found[:, row] = list(self.content[starts[row] :].ljust(width, b"\0"))
        lengths = np.minimum(self.ends[rows] - starts, width).astype(np.int16)
        found *= (np.arange(width, dtype=np.int16)[:, None] < lengths).view(np.uint8)
        return found

    def unlike_numbers(self) -> Array:
        """All rows but those whose bytes show that they begin and end as numbers do."""
        if self.are_numeric:
            return np.flatnonzero(self.starts < 0)
        return np.flatnonzero(~look_numeric(self.codes, self.starts, self.ends))
