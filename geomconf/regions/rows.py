"""A result as one flat row, with the same keys for the same things in every method.

The order is `head`, the estimate (`line_keys`), its sets (`set_keys` for "slope" and "intercept"),
and then what is the method's own, under the names of its attributes.
"""

import math
from typing import Any, TypeAlias

from geomconf.exact.intervals import IntervalSet
from geomconf.exact.real import Number, to_float
from geomconf.geometry.line import Line

Plain: TypeAlias = float | int | str


def head(
    method: str, n: int | None, alpha: Number | None, coverage: Number | None
) -> dict[str, Any]:
    """`method` is the record's name for it, and `coverage` the least that the summary claims."""
    return {"method": method, "n": n, "alpha": alpha, "coverage": coverage}


def line_keys(line: Line | None) -> dict[str, Any]:
    return {"intercept": line and line.intercept, "slope": line and line.slope}


def set_keys(name: str, values: IntervalSet | None) -> dict[str, Any]:
    """A set's outermost ends; and its pieces, so that a gap or an empty set does not hide."""
    return {
        f"{name}_lo": values[0].lo if values else None,
        f"{name}_hi": values[-1].hi if values else None,
        f"{name}_pieces": None if values is None else len(values),
    }


def to_plain(value: Any) -> Plain:
    if value is None:
        return math.nan
    if isinstance(value, int):
        return int(value)  # A bool beside NaN would make a frame's column one of objects.
    return value if isinstance(value, str) else to_float(value)
