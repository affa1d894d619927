"""The data of one analysis: exact columns of the same rows, and the rows that were left out."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property, reduce
from typing import Any

import numpy as np

from geomconf.exact.columns.coercion import Entries
from geomconf.exact.columns.column import Column, RowNumbers
from geomconf.exact.columns.frames import paired_entries
from geomconf.exact.columns.integers import Array
from geomconf.exact.columns.label_column import LabelColumn, warn_of_lost_labels
from geomconf.exact.errors import InputError, one_of

_ROWS_SHOWN = 6


@dataclass(frozen=True)
class Sample:
    """Points (x, y), and further columns by the name of their option, such as "order".

    A *row* counts from 0 in the source, before any were dropped. A *position* counts from 0 in
    the columns.
    """

    x: Column
    y: Column
    further: Mapping[str, Column | LabelColumn] = field(default_factory=dict, hash=False)

    def column(self, name: str) -> Column | None:
        """A further column of numbers, if the sample has it."""
        found = self.further.get(name)
        assert not isinstance(found, LabelColumn)
        return found

    def label_column(self, name: str) -> LabelColumn | None:
        """A further column of labels, if the sample has it."""
        found = self.further.get(name)
        assert not isinstance(found, Column)
        return found

    def select(self, positions: Any) -> Sample:
        """Every column at these positions, as a table of its own with no dropped rows."""
        further = {name: column.select(positions) for name, column in self.further.items()}
        return Sample(self.x.select(positions), self.y.select(positions), further)

    def part(self, rows: Array, group: Mapping[str, str]) -> Sample:
        """A group's rows as a table of their own, which recalls where they stood in the source."""
        positions = self._positions[rows]
        chosen = self.select(positions[positions >= 0])
        source = self.x.labels.row_numbers
        numbers = source._replace(numbers=source.numbers[rows]) if source else None
        facts: dict[str, Any] = {
            "dropped": tuple(np.flatnonzero(positions < 0).tolist()),
            "row_numbers": numbers or RowNumbers("row", rows + 1),
            "group": tuple(group.items()),
        }
        x, y = (each.labelled(replace(each.labels, **facts)) for each in (chosen.x, chosen.y))
        return Sample(x, y, chosen.further)

    @property
    def dropped(self) -> tuple[int, ...]:
        return self.x.labels.dropped

    def __len__(self) -> int:
        return len(self.x)

    @cached_property
    def rows(self) -> Array:
        """The row of each point."""
        return np.delete(np.arange(len(self) + len(self.dropped)), list(self.dropped))

    @cached_property
    def _positions(self) -> Array:
        """The position of each row, and −1 for a dropped one."""
        found = np.full(len(self) + len(self.dropped), -1)
        found[self.rows] = np.arange(len(self))
        return found

    def rows_of(self, positions: Any) -> tuple[int, ...]:
        found = self.rows[positions] if self.dropped else np.asarray(positions)
        return tuple(found.tolist())

    def position(self, row: int) -> int:
        """Where a row that was not dropped stands in the columns."""
        return row - bisect_left(self.dropped, row)

    def point(self, row: int) -> tuple[Fraction, Fraction]:
        return self.x[self.position(row)], self.y[self.position(row)]

    def where(self, rows: Sequence[int]) -> str:
        """Rows as the user finds them: "lines 7, 12" of a file, or "row 3", counted from 1."""
        return rows_text(rows, self.x.labels.row_numbers)


def rows_text(rows: Sequence[int], source: RowNumbers | None = None) -> str:
    """0-based rows as a reader counts them: from 1, or as their source numbers them."""
    shown = rows[:_ROWS_SHOWN]
    numbers = [source.numbers[row] if source else row + 1 for row in shown]
    noun = source.noun if source else "row"
    text = f"{noun if len(rows) == 1 else noun + 's'} {', '.join(map(str, numbers))}"
    return text if len(rows) == len(shown) else f"{text} and {len(rows) - len(shown):,} more"


def to_sample(
    x: Any,
    y: Any,
    *,
    data: Any = None,
    floats: str = "decimal",
    missing: str = "error",
    numbers: Mapping[str, Any] | None = None,
    labels: Mapping[str, Any] | None = None,
) -> Sample:
    """The points that a method was given, with its further columns of numbers and of labels.

    With `data`, each may be a column's name. A further column that is None is left out.
    """
    further = to_columns({"x": x, "y": y} | _given(numbers), _given(labels), data, floats, missing)
    across, up = further.pop("x"), further.pop("y")
    assert isinstance(across, Column) and isinstance(up, Column)
    if up.is_dates:
        raise InputError("y holds dates, which only x may. Give y as numbers.")
    return Sample(across, up, further)


def to_column(values: Any, role: str, data: Any = None, missing: str = "error") -> Column:
    """One column of numbers, alone."""
    found = to_columns({role: values}, {}, data, "decimal", missing)[role]
    assert isinstance(found, Column)
    return found


def to_columns(
    numbers: Mapping[str, Any], labels: Mapping[str, Any], data: Any, floats: str, missing: str
) -> dict[str, Column | LabelColumn]:
    """A column for each role. A row is dropped from all of them, or from none."""
    binary = one_of("floats", floats, ("decimal", "binary")) == "binary"
    drop = one_of("missing", missing, ("error", "drop")) == "drop"
    found = paired_entries(data, numbers, labels)
    keep = ~reduce(np.logical_or, (each.missing for each in found))
    if not drop and not keep.all():
        row = int(keep.argmin())
        role = next(each.role for each in found if each.missing[row])
        raise InputError(
            f"{role}[{row}] is missing or not finite (NaN, infinity, None, NaT or masked). "
            'Correct it, or pass missing="drop".'
        )
    dropped = _all_dropped([each.present for each in found], keep)
    columns: dict[str, Column | LabelColumn] = {}
    for each in found:
        if isinstance(each, Entries):
            column = each.column(keep, binary)
            if column.labels.dropped != dropped:
                column = column.labelled(replace(column.labels, dropped=dropped))
            columns[each.role] = column
        else:
            columns[each.role] = each.column(keep)
            if not keep.all():
                warn_of_lost_labels(each.present, keep[~each.missing], each.role)
    return columns


def _given(columns: Mapping[str, Any] | None) -> dict[str, Any]:
    return {role: values for role, values in (columns or {}).items() if values is not None}


def _all_dropped(sources: list[Any], keep: Array) -> tuple[int, ...]:
    """The rows dropped now, with those that the table reader dropped before."""
    earlier = next((c.labels.dropped for c in sources if isinstance(c, Column)), ())
    if keep.all():
        return earlier
    rows = np.delete(np.arange(len(keep) + len(earlier)), list(earlier))
    return tuple(sorted([*earlier, *rows[~keep].tolist()]))
