"""Whole arrays of finite floats as exact columns."""

from fractions import Fraction

import numpy as np

from geomconf.exact import filters
from geomconf.exact.columns.column import Column
from geomconf.exact.columns.integers import CHUNK, Array, pack
from geomconf.exact.rational import as_rational, shortest_text, split_decimal

# For each type: the digits that always survive a round trip, and its last exact power of ten.
_FORMATS = {"float64": (15, 22), "float32": (6, 10)}
_TENS = np.array([float(10**k) for k in range(23)])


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
    if filters.enabled and (column := _fixed_places(values)) is not None:
        return column
    digits, exponents = np.zeros((2, len(values)), dtype=np.int64)
    proved = np.zeros(len(values), dtype=bool)
    if filters.enabled and values.dtype == np.float64:
        for start in range(0, len(values), CHUNK):
            part = slice(start, start + CHUNK)
            digits[part], exponents[part], proved[part] = _shortest(values[part])
    rest = np.flatnonzero(~proved)
    if len(rest):
        distinct, back = np.unique(values[rest], return_inverse=True)
        pairs = [split_decimal(shortest_text(value)) or (0, 0) for value in distinct]
        found = pack([pair[0] for pair in pairs])
        digits = digits.astype(found.dtype, copy=False)
        digits[rest], exponents[rest] = found[back], np.array([pair[1] for pair in pairs])[back]
    return Column.from_powers(digits, exponents, 10)


def _fixed_places(values: Array) -> Column | None:
    """The column, if a fixed number of places and few enough digits spell all of it.

    With d and 10^k exact as floats, d/10^k rounds once, just as reading that decimal does. So if
    the quotient is v, the decimal reads as v. No two decimals of at most 15 digits read as the
    same double (6 for float32), so it is also the shortest one.
    """
    if values.dtype.name not in _FORMATS or not len(values):
        return None
    safe_digits, last_power = _FORMATS[values.dtype.name]
    size, unit = float(max(values.max(), -values.min())).as_integer_ratio()
    probe = values[:: len(values) // 64 + 1]
    for places in range(last_power + 1):
        if size * 10**places >= (10**safe_digits - 1) * unit:
            break
        scale = values.dtype.type(10**places)
        if (np.rint(probe * scale) / scale == probe).all():
            digits = np.rint(values * scale)
            wrong = digits / scale != values
            if not wrong.any():
                return Column(digits.astype(np.int64), Fraction(1, 10**places))
            probe = values[wrong][:64]
    return None


def _halves(values: Array) -> tuple[Array, Array]:
    """Veltkamp's split into two floats of 26 bits each."""
    spread = values * (2.0**27 + 1)
    high = spread - (spread - values)
    return high, values - high


def _shortest(values: Array) -> tuple[Array, Array, Array]:
    """Digits and exponents of the shortest decimals, and where they are proved.

    For 1e-6 ≤ v < 1e17 take k ≤ 22 with N = v·10^k in (1e16, 1e17). Dekker's product gives N
    exactly as high + low, with high whole, since nothing overflows or underflows in that range.
    The decimals that read as v lie within reach = 10^k·ulp(v)/2 of N, which is exact and between
    0.55 and 11.2. So the shortest is the nearest multiple of 100 if that is within reach, else of
    10, else of 1. Distances are sums of numbers below 128 and err by under 2^−45; any that comes
    within 2^−40 of a decision is left unproved, as is a power of two, whose reach is lopsided.
    """
    size = np.abs(values)
    proved = (size >= 1e-6) & (size < 1e17)
    size = np.where(proved, size, 1.5)
    places = np.clip(16 - np.floor(np.log10(size)).astype(np.int64), 0, 22)
    scale = _TENS[places]
    high = size * scale
    (a, b), (c, d) = _halves(size), _halves(scale)
    low = b * d - (((high - a * c) - b * c) - a * d)
    fraction, exponent = np.frexp(size)
    reach = np.ldexp(scale, exponent - 54)
    proved &= (high > 1e16) & (high < 1e17) & (fraction != 0.5)
    hundreds, rest = np.divmod(high.astype(np.int64), 100)
    offset = rest + low
    best = np.zeros(len(values))
    for step in (1, 10, 100):
        nearest = np.rint(offset / step) * step
        distance = np.abs(nearest - offset)
        proved &= np.abs(distance - reach) > 2.0**-40
        proved &= (distance > reach) | (np.abs(distance - step / 2) > 2.0**-40)
        best = np.where(distance < reach, nearest, best)
    digits = hundreds * 100 + best.astype(np.int64)
    return np.where(values < 0, -digits, digits), -places, proved
