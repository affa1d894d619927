"""A user's number of any kind, as a Fraction or a Real."""

import math
import sys
from fractions import Fraction
from typing import Any

from geomconf.exact.errors import InputError, quote
from geomconf.exact.rational import as_infinity, as_rational, is_plain, to_fraction
from geomconf.exact.real.functions import PI, atan, power, sqrt
from geomconf.exact.real.number import End, Number, Real
from geomconf.exact.real.parts import simplest


def to_number(value: Any, name: str = "the value") -> Number:
    """A Fraction, or a Real for what is irrational, such as sympy.pi."""
    if is_plain(value):
        return value
    if isinstance(value, Real):
        return simplest(value)
    if "mpmath" in sys.modules and value is sys.modules["mpmath"].pi:
        return PI
    exact = as_rational(value)
    if exact is None and hasattr(value, "free_symbols"):
        return simplest(_from_sympy(value, name))
    return to_fraction(value, name) if exact is None else exact


def to_end(value: Any, name: str = "the end") -> End:
    return (type(value) is not Fraction and as_infinity(value)) or to_number(value, name)


def _from_sympy(value: Any, name: str) -> Number:
    """An expression in rationals, π, roots, arctangents and our own constants."""
    import sympy

    from geomconf.exact.real.symbolic import constant_of

    if (exact := as_rational(value)) is not None:
        return exact
    if value is sympy.pi:
        return PI
    if (constant := constant_of(value)) is not None:
        return Real(constant)
    if isinstance(value, sympy.Add | sympy.Mul | sympy.Pow | sympy.atan):
        parts: list[Any] = [simplest(_from_sympy(part, name)) for part in value.args]
        if isinstance(value, sympy.Add | sympy.Mul):
            return Real(sum(parts) if value.is_Add else math.prod(parts))
        if isinstance(value, sympy.atan):
            return atan(parts[0])
        base, exponent = parts
        if isinstance(exponent, Fraction):
            if exponent.denominator == 1:
                return Real(base) ** exponent.numerator
            if exponent.denominator == 2 and base > 0:
                return Real(sqrt(base)) ** exponent.numerator
            if isinstance(base, Fraction) and base > 0:
                return power(base, exponent)
    raise InputError(
        f"{name} must be a finite real number made of rationals, pi, roots and atan, "
        f"not {quote(value)}."
    )
