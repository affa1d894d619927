"""The data of one analysis: two exact columns, and the rows that were left out of them."""

from bisect import bisect_left
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property, reduce
from typing import Any

import numpy as np

from geomconf.exact.columns.column import Column
from geomconf.exact.columns.frames import paired_entries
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


def to_sample(
    x: Any, y: Any, *, data: Any = None, floats: str = "decimal", missing: str = "error"
) -> Sample:
    """The points that a method was given. With `data`, x and y may be its columns' names."""
    return Sample(*to_columns(data=data, floats=floats, missing=missing, x=x, y=y))


def to_columns(
    *, data: Any = None, floats: str = "decimal", missing: str = "error", **given: Any
) -> list[Column]:
    """A column for each role given, such as x, y and order. A row is dropped from all or none."""
    binary = one_of("floats", floats, ("decimal", "binary")) == "binary"
    drop = one_of("missing", missing, ("error", "drop")) == "drop"
    found = paired_entries(data, **given)
    keep = ~reduce(np.logical_or, (each.missing for each in found))
    if not drop and not keep.all():
        row = int(keep.argmin())
        role = next(each.role for each in found if each.missing[row])
        raise InputError(
            f"{role}[{row}] is missing or not finite (NaN, infinity, None, NaT or masked). "
            'Correct it, or pass missing="drop".'
        )
    columns = {each.role: each.column(keep, binary) for each in found}
    if "y" in columns and columns["y"].is_dates:
        raise InputError("y holds dates, which only x may. Give y as numbers.")
    dropped = _all_dropped([each.present for each in found], keep)
    return [each.labelled(replace(each.labels, dropped=dropped)) for each in columns.values()]


def _all_dropped(sources: list[Any], keep: Array) -> tuple[int, ...]:
    """The rows dropped now, with those that the table reader dropped before."""
    earlier = next((c.labels.dropped for c in sources if isinstance(c, Column)), ())
    if keep.all():
        return earlier
    rows = np.delete(np.arange(len(keep) + len(earlier)), list(earlier))
    return tuple(sorted([*earlier, *rows[~keep].tolist()]))
