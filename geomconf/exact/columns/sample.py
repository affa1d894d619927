"""The data of one analysis: two exact columns, and the rows that were left out of them."""

from bisect import bisect_left
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np

from geomconf.exact.columns.coercion import entries
from geomconf.exact.columns.column import Column
from geomconf.exact.columns.integers import Array
from geomconf.exact.errors import InputError, one_of


@dataclass(frozen=True)
class Sample:
    """Points (x, y). A *row* counts from 0 in the source, before any were dropped."""

    x: Column
    y: Column

    @property
    def dropped(self) -> tuple[int, ...]:
        return self.x.labels.dropped

    def __len__(self) -> int:
        return len(self.x)

    @cached_property
    def rows(self) -> Array:
        """The row of each point."""
        return np.delete(np.arange(len(self) + len(self.dropped)), list(self.dropped))

    def rows_of(self, positions: Any) -> tuple[int, ...]:
        found = self.rows[positions] if self.dropped else np.asarray(positions)
        return tuple(found.tolist())

    def position(self, row: int) -> int:
        """Where a row that was not dropped stands in the columns."""
        return row - bisect_left(self.dropped, row)

    def point(self, row: int) -> tuple[Fraction, Fraction]:
        return self.x[self.position(row)], self.y[self.position(row)]


def to_sample(x: Any, y: Any, *, floats: str = "decimal", missing: str = "error") -> Sample:
    binary = one_of("floats", floats, ("decimal", "binary")) == "binary"
    drop = one_of("missing", missing, ("error", "drop")) == "drop"
    across, up = entries(x, "x"), entries(y, "y")
    if len(across.missing) != len(up.missing):
        raise InputError(
            f"x has {len(across.missing)} values and y has {len(up.missing)}. "
            "Give one y for each x."
        )
    keep = ~(across.missing | up.missing)
    if not drop and not keep.all():
        row = int(keep.argmin())
        raise InputError(
            f"{'x' if across.missing[row] else 'y'}[{row}] is missing or not finite (NaN, "
            'infinity, None, NaT or masked). Correct it, or pass missing="drop".'
        )
    columns = across.column(keep, binary), up.column(keep, binary)
    if columns[1].is_dates:
        raise InputError("y holds dates, which only x may. Give y as numbers.")
    dropped = _all_dropped(x, y, keep)
    return Sample(*(c.labelled(replace(c.labels, dropped=dropped)) for c in columns))


def _all_dropped(x: Any, y: Any, keep: Array) -> tuple[int, ...]:
    """The rows dropped now, with those that the table reader dropped before."""
    earlier = next((c.labels.dropped for c in (x, y) if isinstance(c, Column)), ())
    if keep.all():
        return earlier
    rows = np.delete(np.arange(len(keep) + len(earlier)), list(earlier))
    return tuple(sorted([*earlier, *rows[~keep].tolist()]))
