"""Whole arrays of finite floats as exact columns."""

from fractions import Fraction

import numpy as np

from geomconf.exact import filters
from geomconf.exact.columns.column import Column
from geomconf.exact.columns.integers import CHUNK, Array, pack
from geomconf.exact.columns.shortest import shortest_decimals
from geomconf.exact.rational import as_rational, shortest_text, split_decimal

# For each type: the digits that always survive a round trip, and its last exact power of ten.
_FORMATS = {"float64": (15, 22), "float32": (6, 10)}
_FEW = 64  # So few floats of many digits are read sooner one by one than in bulk.


def binary_column(values: Array) -> Column:
    """The floats' own binary values."""
    if values.dtype.itemsize > 8:
        return Column.from_fractions([as_rational(v, binary=True) or Fraction() for v in values])
    fractions, exponents = np.frexp(values.astype(np.float64, copy=False))
    digits = (fractions * 2.0**53).astype(np.int64)
    zeros = np.bitwise_count((digits & -digits) - 1).astype(np.int32)
    return Column.from_powers(digits >> zeros, exponents + zeros - 53, 2)


def decimal_column(values: Array) -> Column:
    """The decimals that the floats print as."""
    if filters.enabled and (column := _as_printed(values)) is not None:
        return column
    if filters.enabled and (column := _fixed_places(values)) is not None:
        return column
    digits, exponents = np.empty((2, len(values)), dtype=np.int64)
    proved = np.zeros(len(values), dtype=bool)
    if filters.enabled and values.dtype == np.float64:
        for start in range(0, len(values), CHUNK):
            part = slice(start, start + CHUNK)
            digits[part], exponents[part], proved[part] = shortest_decimals(values[part])
    rest = np.flatnonzero(~proved)
    if len(rest):
        distinct, back = np.unique(values[rest], return_inverse=True)
        pairs = [split_decimal(shortest_text(value)) or (0, 0) for value in distinct]
        found = pack([pair[0] for pair in pairs])
        digits = digits.astype(found.dtype, copy=False)
        digits[rest], exponents[rest] = found[back], np.array([pair[1] for pair in pairs])[back]
    return Column.from_powers(digits, exponents, 10)


def _as_printed(values: Array) -> Column | None:
    """The column from the floats' own texts, if they are few, long, and lack exponents."""
    if not 0 < len(values) <= _FEW or values.dtype != np.float64 or len(repr(values.item(-1))) < 16:
        return None
    texts = list(map(repr, values.tolist()))
    if "e" in "".join(texts):
        return None
    parts = [text.rstrip("0").partition(".") for text in texts]
    places = max(len(decimals) for _, _, decimals in parts)
    digits = [int(whole + decimals.ljust(places, "0")) for whole, _, decimals in parts]
    return Column(pack(digits), Fraction(1, 10**places))


def _fixed_places(values: Array) -> Column | None:
    """The column, if a fixed number of places and few enough digits spell all of it.

    With d and 10^k exact as floats, d/10^k rounds once, just as reading that decimal does. So if
    the quotient is v, the decimal reads as v. No two decimals of at most 15 digits read as the
    same double (6 for float32), so it is also the shortest one.
    """
    if values.dtype.name not in _FORMATS or not len(values):
        return None
    safe_digits, last_power = _FORMATS[values.dtype.name]
    top, bottom = float(max(values.max(), -values.min())).as_integer_ratio()
    probe = values[:: len(values) // 64 + 1]
    for places in range(last_power + 1):
        if top * 10**places >= (10**safe_digits - 1) * bottom:
            break
        scale = values.dtype.type(10**places)
        if (np.rint(probe * scale) / scale == probe).all():
            digits = np.rint(values * scale)
            wrong = digits / scale != values
            if not wrong.any():
                return Column(digits.astype(np.int64), Fraction(1, 10**places))
            probe = values[wrong][:64]
    return None
