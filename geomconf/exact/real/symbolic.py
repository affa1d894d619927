"""Reals as sympy expressions, and back. Importing this loads sympy."""

import math
from fractions import Fraction
from typing import Any

import sympy

from geomconf.exact.errors import InputError, quote
from geomconf.exact.rational import as_rational
from geomconf.exact.real import functions
from geomconf.exact.real.constant import Constant
from geomconf.exact.real.number import End, Number, Real

X, Y = sympy.symbols("x y")


class NamedConstant(sympy.AtomicExpr):  # type: ignore[misc]
    """A constant with no practical closed form. `evalf` gives any number of digits."""

    is_commutative = is_number = is_real = is_finite = True
    constant: Constant

    def __new__(cls, constant: Constant) -> Any:
        self = super().__new__(cls)
        self.constant = constant
        return self

    def __getnewargs__(self) -> tuple[Constant]:
        return (self.constant,)

    def _hashable_content(self) -> tuple[Any, ...]:
        # sympy orders terms by this, so it must be comparable between any two constants.
        return self.constant.name, _spelled(self.constant.key)

    def _eval_evalf(self, prec: int) -> Any:
        return sympy.Float(Real(self.constant).to_mpmath(prec // 3 + 3), precision=prec)

    def _eval_is_extended_positive(self) -> bool:
        return Real(self.constant) > 0

    def _eval_is_extended_negative(self) -> bool:
        return Real(self.constant) < 0

    def _sympystr(self, printer: Any) -> str:
        return self.constant.name

    def _latex(self, printer: Any) -> Any:
        return printer._print(sympy.Symbol(self.constant.name))

    _pretty = _latex

    def _pythoncode(self, printer: Any) -> str:
        return repr(float(Real(self.constant)))

    _numpycode = _lambdacode = _mpmathcode = _pythoncode


def _spelled(key: Any) -> str:
    if isinstance(key, tuple):
        return "(" + ",".join(map(_spelled, key)) + ")"
    if isinstance(key, Fraction | int):
        return f"{key.numerator:x}/{key.denominator:x}"
    return str(key)


def rational_function(
    constant: Constant | None, top: tuple[Fraction, ...], bottom: tuple[Fraction, ...]
) -> Any:
    inner = sympy.S.One if constant is None else constant.closed_sympy()
    if inner is None and constant is not None:
        inner = NamedConstant(constant)
    above, below = (
        [sympy.Rational(*term.as_integer_ratio()) * inner**k for k, term in enumerate(terms)]
        for terms in (top, bottom)
    )
    return sympy.Add(*(term / sympy.Add(*below) for term in above))


def to_sympy(value: End) -> Any:
    if isinstance(value, float):
        return sympy.oo if value > 0 else -sympy.oo
    return Real(value).to_sympy()


def from_sympy(value: Any, name: str) -> Number:
    """An expression in rationals, π, roots, arctangents and our own named constants."""
    if (exact := as_rational(value)) is not None:
        return exact
    if value is sympy.pi:
        return functions.PI
    if isinstance(value, NamedConstant):
        return Real(value.constant)
    if isinstance(value, sympy.Add | sympy.Mul | sympy.Pow | sympy.atan):
        parts: list[Any] = [from_sympy(part, name) for part in value.args]
        if isinstance(value, sympy.Add | sympy.Mul):
            return Real(sum(parts) if value.is_Add else math.prod(parts))
        if isinstance(value, sympy.atan):
            return functions.atan(parts[0])
        base, exponent = parts
        if isinstance(exponent, Fraction):
            if exponent.denominator == 1:
                return Real(base) ** exponent.numerator
            if exponent.denominator == 2 and base > 0:
                return Real(functions.sqrt(base)) ** exponent.numerator
            if isinstance(base, Fraction) and base > 0:
                return functions.power(base, exponent)
    raise InputError(
        f"{name} must be a finite real number made of rationals, pi, roots and atan, "
        f"not {quote(value)}."
    )
