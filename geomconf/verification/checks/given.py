"""Reading what float code hands in, as exact numbers."""

import math
from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import Any, TypeAlias

import numpy as np

from geomconf.exact.errors import InputError, quote, to_tuple
from geomconf.exact.rational import as_infinity, as_rational

Value: TypeAlias = Fraction | float  # the float is an infinity or NaN
Pair: TypeAlias = tuple[Value, Value]


def is_list(value: object) -> bool:
    plain = isinstance(value, str | bytes | Mapping) or getattr(value, "ndim", 1) == 0
    return isinstance(value, Iterable) and not plain


def is_nan(value: object) -> bool:
    return isinstance(value, float) and math.isnan(value)


def read_list(value: Any, key: str) -> list[Any]:
    if not is_list(value):
        raise InputError(f"The candidate's {key} must be a list, not {quote(value)}.")
    is_frame = hasattr(type(value), "columns")  # It would give its columns' names, not its rows.
    return list(np.asarray(value, dtype=object) if is_frame else value)


def read_number(value: Any, key: str) -> Value:
    """A float counts as its exact binary value."""
    if isinstance(value, list) and len(value) == 1:  # R writes a number as a list of one.
        value = value[0]
    if getattr(value, "ndim", None) == 0:
        value = value[()]
    exact = as_infinity(value) or as_rational(value, binary=True)
    if exact is not None:
        return exact
    if value is None or (not is_list(value) and str(value).lower().lstrip("-") in ("nan", "na")):
        return math.nan
    raise InputError(f"The candidate's {key} must hold numbers, not {quote(value)}.")


def read_pairs(value: object, key: str) -> list[Pair]:
    wanted = f"Each item of the candidate's {key} must be a pair"
    pairs = (to_tuple(item, 2, wanted) for item in read_list(value, key))
    return [(read_number(a, key), read_number(b, key)) for a, b in pairs]


def read_intervals(value: object, key: str) -> list[Pair]:
    """A list of [lo, hi], or just one."""
    items = read_list(value, key)
    is_one = len(items) == 2 and not any(map(is_list, items))
    return read_pairs([items] if is_one else items, key)
