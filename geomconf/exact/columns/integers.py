"""Arrays of whole numbers that never wrap: int64 while they fit, Python ints beyond."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any, TypeAlias

import numpy as np

from geomconf.exact import limits
from geomconf.exact.errors import InputError

Array: TypeAlias = np.ndarray[Any, Any]

INT64_LIMIT = 1 << 62
CHUNK = 1 << 14  # Passes over this many values stay in the processor's cache.
_LIMB_BITS = 24  # CHUNK products of two limbs sum to at most 2^62.


def largest(values: Array) -> int:
    """The greatest absolute value."""
    return max(int(values.max()), -int(values.min())) if len(values) else 0


def pack(values: Sequence[int] | Array) -> Array:
    """The values as int64 if all are below INT64_LIMIT in size, else as Python ints."""
    if not isinstance(values, np.ndarray):
        values = np.array(values, dtype=object)
    return values.astype(np.int64 if largest(values) < INT64_LIMIT else object, copy=False)


def combine(constant: int, *terms: tuple[int, Array]) -> Array:
    """constant + Σ factor·values, exactly."""
    terms = tuple(term for term in terms if term[0]) or ((1, np.zeros(len(terms[0][1]), int)),)
    bound = abs(constant) + sum(abs(factor) * (largest(values) + 1) for factor, values in terms)
    if bound.bit_length() * len(terms[0][1]) * 3 // 10 > limits.COLUMN_DIGITS:
        raise InputError(
            f"Exact work on these rows would take more than {limits.COLUMN_DIGITS:,} digits in "
            "all, the limit. Look for a resolution, line or point with far more digits than the "
            "data."
        )
    kind = np.int64 if bound < INT64_LIMIT else object
    total: Any = constant
    for factor, values in terms:
        widened = values.astype(kind, copy=False)
        total = total + (widened if factor == 1 else factor * widened)
    return np.asarray(total)


def _limbs(values: Array, bound: int) -> list[Array]:
    """Arrays of at most 2^24 in size, with values = Σ limb_j·2^(24j)."""
    limbs = []
    while bound >= 1 << _LIMB_BITS:
        limbs.append(values & ((1 << _LIMB_BITS) - 1))
        values, bound = values >> _LIMB_BITS, bound >> _LIMB_BITS
    return [*limbs, values]


def _halves(values: Array) -> Iterator[tuple[slice, Array, Array]]:
    """Each chunk of int64 values as high·2^32 + low. Sums of 2^31 such halves do not wrap."""
    for start in range(0, len(values), CHUNK):
        part = slice(start, start + CHUNK)
        yield part, values[part] >> 32, values[part] & 0xFFFFFFFF


def total(values: Array) -> int:
    if values.dtype == object or largest(values) * len(values) < INT64_LIMIT:
        return int(values.sum())
    return sum((int(high.sum()) << 32) + int(low.sum()) for _, high, low in _halves(values))


def totals_by_group(values: Array, groups: Array) -> list[int]:
    """The sum of the int64 values in each of the groups 0, 1, …"""
    highs, lows = np.zeros((2, int(groups.max()) + 1), dtype=np.int64)
    for part, high, low in _halves(values):
        np.add.at(highs, groups[part], high)
        np.add.at(lows, groups[part], low)
    return [(a << 32) + b for a, b in zip(highs.tolist(), lows.tolist(), strict=True)]


def dot(first: Array, second: Array) -> int:
    if first.dtype == object or second.dtype == object:
        return int(np.dot(first.astype(object), second.astype(object)))
    bounds = largest(first), largest(second)
    result = 0
    for start in range(0, len(first), CHUNK):
        left = _limbs(first[start : start + CHUNK], bounds[0])
        right = _limbs(second[start : start + CHUNK], bounds[1])
        for i, a in enumerate(left):
            result += sum(int(a @ b) << (_LIMB_BITS * (i + j)) for j, b in enumerate(right))
    return result


def order_statistics(values: Array, *positions: int) -> list[int]:
    """The values at these 0-based positions of the sorted array."""
    arranged = np.partition(values, positions)
    return [int(arranged[position]) for position in positions]


def ranks(values: Array) -> Array:
    """int64 values in the same order as the given ones, with the same ties."""
    if values.dtype != object:
        return values
    listed = values.tolist()
    place = {value: rank for rank, value in enumerate(sorted(set(listed)))}
    return np.fromiter(map(place.__getitem__, listed), np.int64, len(listed))


def quotients(values: Array, divisor: int) -> Array:
    """values/divisor as floats, each within 2^−53 of its own size, or 2^−1074 if it underflows.

    The divisor is a power of two, and the quotients must not overflow.
    """
    if divisor.bit_length() <= 1000:
        with suppress(OverflowError):  # Each value rounds once, and the division is exact.
            return np.asarray(values.astype(np.float64, copy=False) / float(divisor))
    return np.asarray(values.astype(object) / divisor, np.float64)
