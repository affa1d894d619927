"""What the rest of the engine asks of a number that may be a Fraction or a Real."""

import math
from fractions import Fraction
from typing import Any

from flint import arb

from geomconf.exact.errors import InputError
from geomconf.exact.rational import to_float
from geomconf.exact.real.constant import Constant
from geomconf.exact.real.digits import bounds
from geomconf.exact.real.number import End, Number, Real, quotient_of
from geomconf.exact.real.quotient import IDENTITY, ONE


def definition(value: Number) -> tuple[Any, ...]:
    """Plain values that are equal for two numbers which were built alike."""
    return quotient_of(value).definition()


def bare_constant(value: Number) -> Constant | None:
    """The constant that `value` is, if it is nothing more."""
    held = quotient_of(value)
    return held.constant if held.top == IDENTITY and held.bottom == ONE else None


def enclosure(value: Number, bits: int) -> arb:
    return quotient_of(value).ball(bits)


def closed_form(value: Number) -> str | None:
    """The value in the grammar of records, if it has a closed form."""
    return quotient_of(value).form()


def simplest(value: Number) -> Number:
    """A Fraction wherever the constant has cancelled."""
    if isinstance(value, Real) and (rational := quotient_of(value).rational()) is not None:
        return rational
    return value


def finite_float(value: End) -> float:
    """The nearest double, for a library that holds nothing else."""
    near = to_float(value)
    if math.isinf(near):
        raise InputError("A coordinate is beyond the range of floats. Rescale the data.")
    return near


def near_fraction(value: Number, digits: int = 60, rounding: str = "nearest") -> Fraction:
    """The value if it is rational, else one that rounds alike to fewer than `digits` digits.

    With "down" or "up", it lies on that side of the value.
    """
    value = simplest(value)
    if isinstance(value, Fraction):
        return value
    lo, hi = bounds(quotient_of(value), digits)
    return {"down": lo, "up": hi}.get(rounding, (lo + hi) / 2)
