"""Which rows of y are non-detects, from its own text and from a column of flags."""

from dataclasses import replace
from typing import Any

import numpy as np

from geomconf.exact.columns.coercion import Entries, entries
from geomconf.exact.columns.column import Column
from geomconf.exact.columns.frames import look_up, warn_of_other_indexes
from geomconf.exact.columns.integers import Array
from geomconf.exact.columns.label_entries import every_label
from geomconf.exact.columns.nondetects import CensoredColumn, is_nondetect, limit_text
from geomconf.exact.errors import InputError, quote

_YES, _NO = ("true", "t", "yes", "y", "1"), ("false", "f", "no", "n", "0")
_NOTHING = ("", "na", "n/a", "nan", "none", "null", "-")
# Laboratories' remark codes. U stands for undetected, and E and J for a value that is estimated.
_BELOW, _MEASURED = ("<", "<=", "≤", "u", "uj"), ("=", "e", "j")


def split_nondetects(y: Any, censored: Any, data: Any = None) -> tuple[Any, Array | None]:
    """y with plain limits, for `to_sample`; and a flag for each row, or None if none is given.

    A row is a non-detect if its y is written like "<0.5", or if `censored` marks it. With `data`,
    y and `censored` may be the names of columns.
    """
    values = look_up(data, y, "y")
    if isinstance(values, CensoredColumn):
        found, written = entries(values.limits(), "y"), values.censored
    elif censored is None and _holds_only_numbers(values):
        return y, None
    else:
        found, written = _without_signs(entries(values, "y"))
    if isinstance(y, str) and y:
        found = replace(found, name=y)
    if censored is None:
        return found, written if written.any() else None
    flags = look_up(data, censored, "censored")
    marked = _flags(flags, found.missing)
    warn_of_other_indexes({"y": values, "censored": flags})
    return found, written | marked


def is_nondetect_flag(text: str) -> bool:
    """Whether a cell of a column of flags marks its row as a non-detect."""
    return text.lower() in (*_YES, *_BELOW) or is_nondetect(text)


def _holds_only_numbers(values: Any) -> bool:
    kind = getattr(getattr(values, "dtype", None), "kind", None)
    return isinstance(values, Column) or kind in ("i", "u", "f")


def _without_signs(found: Entries) -> tuple[Entries, Array]:
    """The entries with a bare limit in place of each non-detect, and the rows that had one."""
    written = np.zeros(len(found.missing), dtype=bool)
    if isinstance(found.present, Column) or found.present.dtype.kind != "O":
        return found, written
    values, rows = found.present.copy(), np.flatnonzero(~found.missing)
    for position, value in enumerate(found.present):
        if isinstance(value, str) and (limit := limit_text(value)) is not None:
            values[position], written[rows[position]] = limit, True
    return replace(found, present=values), written


def _flags(values: Any, lacks_y: Array) -> Array:
    """Whether each row is marked as a non-detect. A row that lacks its y may lack its flag too."""
    labels = every_label(values, "censored")
    if len(labels) != len(lacks_y):
        raise InputError(
            f"y has {len(lacks_y)} values and censored has {len(labels)}. Give one flag for each y."
        )
    words = [level.lower() for level in labels.levels]
    # Beside "<" a blank means measured, but beside a written "false" it means unknown.
    has_written_no = any(word in _NO for word in words)
    measured = _NO + _MEASURED if has_written_no else _MEASURED + _NOTHING
    flags = np.array(list(map(is_nondetect_flag, words)), dtype=bool).take(labels.codes)
    is_measured = np.array([word in measured for word in words], dtype=bool).take(labels.codes)
    for row in np.flatnonzero(~(flags | is_measured | lacks_y))[:1].tolist():
        shown = quote(labels[row]) if labels[row] else "a blank among true and false"
        raise InputError(
            f"The flags of non-detects hold {shown}. Mark a non-detect with <, true or 1, and a "
            "measured value with =, false or 0. Values above a limit cannot be analysed."
        )
    return flags
