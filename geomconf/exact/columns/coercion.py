"""Lists, arrays and series as exact columns."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from functools import partial
from typing import Any

import numpy as np

from geomconf.exact import dates, limits
from geomconf.exact.columns.column import Column, Labels
from geomconf.exact.columns.containers import has_zone, unwrap
from geomconf.exact.columns.floats import binary_column, decimal_column
from geomconf.exact.columns.integers import Array, pack
from geomconf.exact.columns.nondetects import NO_LIMIT, CensoredColumn, lacks_limit, limit_text
from geomconf.exact.errors import InputError, quote
from geomconf.exact.rational import as_infinity, as_rational

_ONLY_TRENDS = (
    "Only a trend takes these, and only in y: use `geomconf trend` (in Python, trend_line)."
)


@dataclass(frozen=True)
class Entries:
    """A user's column before conversion: its present values, and which rows have none."""

    role: str  # "x" or "y", for messages
    present: Array | Column
    missing: Array
    name: str | None = None
    index: Any = None  # that of a pandas Series
    is_zoned: bool = False  # the container held its times in a zone other than UTC

    def column(self, keep: Array, binary: bool) -> Column:
        """The rows marked in `keep`, none of them missing."""
        if isinstance(self.present, CensoredColumn):
            raise InputError(f"{self.role} holds non-detects. {_ONLY_TRENDS}")
        rows = slice(None) if keep.all() else keep[~self.missing]
        if isinstance(self.present, Column):
            return self.present if keep.all() else self.present.select(rows)
        values = self.present[rows]
        kind = values.dtype.kind
        if kind in "Mm":
            column = Column(*dates.ticks(values))
        elif kind == "f":
            column = binary_column(values) if binary else decimal_column(values)
        elif kind in "iu":
            column = Column(values.copy(), Fraction(1))
        else:
            column, kind = self._one_by_one(values, np.flatnonzero(keep), binary)
        is_dates = kind == "M"
        has_offsets = is_dates and values.dtype.kind == "O" and any(map(dates.has_offset, values))
        zoned = self.is_zoned or has_offsets
        return column.labelled(Labels(self.name, is_dates, durations=kind == "m", zoned=zoned))

    def _one_by_one(self, values: Array, rows: Array, binary: bool) -> tuple[Column, str]:
        """The column, and NumPy's letter for its kind, which the first value settles."""
        read: Callable[[Any], Fraction | None] = partial(as_rational, binary=binary)
        exact, kind, wanted = [], "O", "a rational number"
        if len(values) and dates.as_days(values[0]) is not None:
            read, kind, wanted = dates.as_days, "M", "a date like those before it"
        elif len(values) and dates.as_duration(values[0]) is not None:
            read, kind, wanted = dates.as_duration, "m", "a length of time like those before it"
        for row, value in zip(rows.tolist(), values.tolist(), strict=True):
            try:
                found = read(value)
            except InputError as error:
                raise InputError(f"{self.role}[{row}]: {error}") from None
            if found is None:
                raise InputError(f"{self.role}[{row}] is {quote(value)}, {_fault(value, wanted)}")
            exact.append(found)
        return Column.from_fractions(exact), kind


def _fault(value: Any, wanted: str) -> str:
    if isinstance(value, str) and lacks_limit(value):
        return f"which {NO_LIMIT}."
    if isinstance(value, str) and limit_text(value) is not None:
        return f"a non-detect. {_ONLY_TRENDS}"
    return f"which is not {wanted}."


def entries(values: Any, role: str) -> Entries:
    if isinstance(values, Entries):
        return replace(values, role=role)
    if isinstance(values, Column):
        return Entries(role, values, np.zeros(len(values), dtype=bool), values.name)
    label = getattr(values, "name", None)
    array, absent = unwrap(values, role)
    if array.ndim != 1:
        raise InputError(f"{role} must be one column of numbers, but its shape is {array.shape}.")
    if array.dtype.kind not in "iufMmOUT":
        raise InputError(f"{role} must hold real numbers or times, not {array.dtype} values.")
    if len(array) > limits.ROWS:
        raise InputError(f"{role} has more than {limits.ROWS:,} rows, the limit.")
    if array.dtype.kind in "OUT":
        array = _narrow(array.astype(object))
    if array.dtype.kind == "O":
        bad = np.fromiter(map(_is_missing, array), bool, len(array))
    else:
        bad = ~np.isfinite(array)
    missing = bad
    if absent is not None:
        missing = absent.copy()
        missing[~absent] = bad
    name = label if isinstance(label, str) and label else None
    present = array[~bad] if bad.any() else array
    is_zoned = array.dtype.kind == "M" and has_zone(values)
    return Entries(role, present, missing, name, getattr(values, "index", None), is_zoned)


def _narrow(values: Array) -> Array:
    """Python objects as a NumPy type, where that loses nothing."""
    kinds = set(map(type, values))
    if kinds == {int}:
        return pack(values)
    if kinds <= {float, np.float64, int} and all(
        abs(value) < 2**53 for value in values if type(value) is int
    ):
        return values.astype(np.float64)
    return values


def _is_missing(value: Any) -> bool:
    if isinstance(value, int | Fraction):
        return False
    if isinstance(value, str):
        return value.strip().lower().lstrip("+-") in ("", "na", "nan", "inf", "infinity")
    if isinstance(value, Decimal):
        return not value.is_finite()
    if isinstance(value, float | np.floating | np.datetime64 | np.timedelta64):
        return not np.isfinite(value)
    if value is None or value is np.ma.masked or type(value).__name__ in ("NAType", "NaTType"):
        return True
    if type(value).__module__.startswith(("sympy", "mpmath")):
        return as_infinity(value) is not None or str(value) == "nan"
    return False
