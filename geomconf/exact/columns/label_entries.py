"""Lists, arrays and series as columns of labels."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from geomconf.exact.columns.containers import unwrap
from geomconf.exact.columns.integers import Array
from geomconf.exact.columns.label_column import LabelColumn
from geomconf.exact.errors import InputError


@dataclass(frozen=True)
class LabelEntries:
    """A user's labels: those that are present, and which rows have none."""

    role: str
    present: LabelColumn
    missing: Array
    name: str | None = None

    def column(self, keep: Array) -> LabelColumn:
        """The rows marked in `keep`, none of them missing."""
        return LabelColumn(self.present.codes[keep[~self.missing]], self.present.levels, self.name)


def label_entries(values: Any, role: str) -> LabelEntries:
    every = every_label(values, role)
    missing = every.is_blank()
    return LabelEntries(role, every.select(~missing), missing, every.name)


def every_label(values: Any, role: str) -> LabelColumn:
    """With "" where a row has none. Any other text is a label: "NA" may be sodium, or Namibia."""
    if isinstance(values, LabelColumn):
        return values
    name = getattr(values, "name", None)
    array, absent = unwrap(values, role)
    if array.ndim != 1:
        raise InputError(f"{role} must be one column of labels, but its shape is {array.shape}.")
    codes = np.arange(len(array))
    if array.dtype.kind in "iubfUSM":  # Each different value is then spelled only once.
        array, codes = np.unique(array, return_inverse=True)
    spelled = LabelColumn.of("" if _is_null(value) else value for value in array)
    name = name if isinstance(name, str) and name else None
    found = LabelColumn(spelled.codes[codes], spelled.levels, name)
    return found if absent is None else found.with_blanks(absent)


def _is_null(value: Any) -> bool:
    if isinstance(value, str | int):
        return False
    if value is None or value is np.ma.masked or type(value).__name__ == "NAType":
        return True
    return bool(np.any(value != value))  # NaN and NaT
