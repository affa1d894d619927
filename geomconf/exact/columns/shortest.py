"""The shortest decimals of an array of doubles, with proof and without printing them."""

from functools import cache
from typing import NamedTuple

import numpy as np

from geomconf.exact.columns.integers import Array

_POINT = 60  # binary places of the fixed-point products
_MARGIN = 2.0**-40
_FRACTION_BITS = (1 << 52) - 1
_BIAS = 1075  # A double with the exponent field f is m·2^(f − 1075), with 2^52 ≤ |m| < 2^53.


class _Scales(NamedTuple):
    """For each sign and exponent field: the k with g = 2^(f − 1075)/10^k in [0.1, 1), and g."""

    exponent: Array  # k − 1, that of the last digit
    near: Array  # g as a double
    whole: Array  # g·2^60 is whole + rest
    rest: Array


@cache
def _scales() -> _Scales:
    rows = [(0, 0.0, 0, 0.0)] * 2048  # Zeros and subnormals keep g = 0, which proves nothing.
    for field in range(1, 2047):
        power = field - _BIAS
        k = (power * 78913 >> 18) + 1  # ⌊power·log₁₀ 2⌋ + 1, which holds for |power| ≤ 1650
        top, bottom = 10 ** max(-k, 0) << max(power, 0), 10 ** max(k, 0) << max(-power, 0)
        whole, rest = divmod(top << _POINT, bottom)
        rows[field] = k - 1, top / bottom, whole, rest / bottom
    return _Scales(*(np.array(column * 2) for column in zip(*rows, strict=True)))


def shortest_decimals(values: Array) -> tuple[Array, Array, Array]:
    """Digits and exponents of the decimals that doubles print as, and where they are proved.

    In units of 10^k, a double is N = m·g, and the decimals that read as it lie within g/2 of N.
    As g < 1, at most one whole number lies there, and it is then the shortest. Otherwise the
    shortest is the nearest tenth, which does lie there as g ≥ 0.1.

    Two roundings leave the double m·g within 2 of N, so its whole part T is within 3. Then
    m·whole − T·2^60 is under 2^62 in size, and arithmetic modulo 2^64 gives it exactly. That gives
    N − T with an error under 2^−50, and ten times it under 2^−46. Whatever comes within 2^−40 of
    a decision is left unproved, as is a power of two, which has a nearer neighbour on one side.
    """
    scales, bits = _scales(), values.view(np.int64)
    field = (bits.view(np.uint64) >> 52).view(np.int64)
    mantissa = ((bits & (_FRACTION_BITS - (1 << 63))) | (_BIAS << 52)).view(np.float64)
    gap = scales.near.take(field)
    rough = (mantissa * gap).astype(np.int64)

    fixed = mantissa.astype(np.int64)
    fixed *= scales.whole.take(field)
    fixed -= rough << _POINT
    offset = mantissa * scales.rest.take(field)
    offset += fixed
    offset *= 2.0**-_POINT  # N − T

    carry = np.rint(offset)
    offset -= carry  # from the nearest whole number
    beyond = np.abs(offset)
    beyond -= 0.5 * gap
    offset *= 10
    tenths = np.rint(offset)
    offset -= tenths  # from the nearest tenth, in tenths

    proved = (np.abs(beyond) > _MARGIN) & (np.abs(offset) < 0.5 - _MARGIN)
    proved &= (bits & _FRACTION_BITS) != 0
    tenths *= beyond > 0
    tenths += 10 * carry
    rough *= 10
    rough += tenths.astype(np.int64)
    return rough, scales.exponent.take(field), proved
