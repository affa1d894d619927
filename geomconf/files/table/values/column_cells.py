"""The cells of one column, held as places in the file's bytes where that can be done."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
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


_STARTS, _ENDS = byte_set(NUMBER_STARTS), byte_set(NUMBER_ENDS)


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

    def replaced(self, texts: Mapping[int, str]) -> Cells:
        """The cells, with these texts in these rows."""
        starts, ends = self.starts.copy(), self.ends.copy()
        places = ~np.arange(len(self.texts), len(self.texts) + len(texts))
        starts[list(texts)] = ends[list(texts)] = places
        return replace(self, starts=starts, ends=ends, texts=[*self.texts, *texts.values()])

    def filled(self) -> Array:
        """All rows but those whose cell is known to be empty."""
        return np.flatnonzero((self.starts < 0) | (self.starts < self.ends))

    def spread(self) -> slice:
        """About a thousand rows, from all along the column."""
        return slice(None, None, len(self) // 1000 + 1)

    def worded(self) -> dict[int, str]:
        """The tidy cells, by row, that may be other than plain numbers."""
        rows = self.unlike_numbers()
        return dict(zip(rows.tolist(), self.tidied(rows), strict=True))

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
