"""Exact numbers as sympy expressions. Importing this loads sympy."""

from __future__ import annotations

import hashlib
from fractions import Fraction
from typing import TYPE_CHECKING, Any

import mpmath
import sympy

from geomconf.exact.real.algebraic import PolynomialRoot
from geomconf.exact.real.comparison import compare, known_fraction
from geomconf.exact.real.constant import Constant
from geomconf.exact.real.decision import CHEAP_EXACT_BITS
from geomconf.exact.real.digits import nearest_float, to_mpf
from geomconf.exact.real.quotient import OPERATIONS, Combination, Quotient, SquareRoot

if TYPE_CHECKING:
    from geomconf.exact.real.number import End

X, Y = sympy.symbols("x y")

# Code that `lambdify` wrote finds its constants here, for as long as the process lives.
_LAMBDIFIED: dict[str, Constant] = {}


def lambdified_constant(label: str) -> Any:
    """The constant at the precision that mpmath has when the code is called."""
    return +to_mpf(Quotient.of(_LAMBDIFIED[label]), mpmath.mp.dps + 10)


def constant_of(value: Any) -> Constant | None:
    """The constant that a sympy atom stands for: a named one, or a real root of a polynomial."""
    if isinstance(value, _OwnConstant):
        return value.constant
    if isinstance(value, sympy.CRootOf) and value.is_real:
        return PolynomialRoot(tuple(map(int, value.poly.all_coeffs()[::-1])), value.index)
    return None


class _OwnConstant:
    """A sympy number that stands for one of our constants, in `evalf` and in `lambdify`."""

    constant: Constant

    def _eval_evalf(self, prec: int, **options: Any) -> Any:
        return sympy.Float(to_mpf(Quotient.of(self.constant), prec // 3 + 3), precision=prec)

    def _pythoncode(self, printer: Any) -> str:
        return repr(nearest_float(Quotient.of(self.constant)))

    _numpycode = _lambdacode = _pythoncode

    def _mpmathcode(self, printer: Any) -> str:
        label = hashlib.sha256(_spelled(self.constant.key).encode()).hexdigest()
        _LAMBDIFIED[label] = self.constant
        call = printer._module_format(f"{__name__}.lambdified_constant")
        return f"{call}({label!r})"


class NamedConstant(_OwnConstant, sympy.AtomicExpr):  # type: ignore[misc]
    """A constant with no practical closed form. `evalf` gives any number of digits."""

    is_commutative = is_number = is_real = is_finite = True

    def __new__(cls, constant: Constant) -> Any:
        self = super().__new__(cls)
        self.constant = constant
        return self

    def __getnewargs__(self) -> tuple[Constant]:
        return (self.constant,)

    def _hashable_content(self) -> tuple[Any, ...]:
        # sympy orders terms by this, so it must be comparable between any two constants.
        return self.constant.name, _spelled(self.constant.key)

    def _eval_is_extended_positive(self) -> bool:
        return compare(Quotient.of(self.constant), Fraction(0)) > 0

    def _eval_is_extended_negative(self) -> bool:
        return compare(Quotient.of(self.constant), Fraction(0)) < 0

    def _sympystr(self, printer: Any) -> str:
        return self.constant.name

    def _latex(self, printer: Any) -> Any:
        return printer._print(sympy.Symbol(self.constant.name))

    _pretty = _latex


class ComplexRootOf(_OwnConstant, sympy.CRootOf):  # type: ignore[misc]
    """sympy's root of a polynomial, which `lambdify` cannot print by itself.

    sympy compares, hashes and dispatches by class and by name, so this passes for its own.
    """

    __class__ = sympy.CRootOf
    __hash__ = sympy.CRootOf.__hash__

    def __new__(cls, *arguments: Any, **options: Any) -> Any:
        plain = sympy.CRootOf(*arguments, **options)
        constant = constant_of(plain)
        return plain if constant is None else _own_root(plain, constant)

    @property
    def func(self) -> Any:
        """What rebuilds it from its `args`, as `simplify` does."""
        return type(self)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, sympy.CRootOf) and self.args == other.args

    def __reduce_ex__(self, protocol: object) -> tuple[Any, ...]:
        return _own_root, (sympy.CRootOf(*self.args), self.constant)


def _own_root(plain: Any, constant: Constant) -> Any:
    root = sympy.Expr.__new__(ComplexRootOf)
    root.poly, root.index, root.constant = plain.poly, plain.index, constant
    return root


def _spelled(key: Any) -> str:
    if isinstance(key, tuple):
        return "(" + ",".join(map(_spelled, key)) + ")"
    if isinstance(key, Fraction | int):
        return f"{key.numerator:x}/{key.denominator:x}"
    return str(key)


def _constant_expression(constant: Constant) -> Any:
    if isinstance(constant, Combination):
        return OPERATIONS[constant.symbol](expression(constant.left), expression(constant.right))
    if isinstance(constant, SquareRoot):
        return sympy.sqrt(expression(constant.square))
    closed = constant.closed_sympy()
    if isinstance(closed, sympy.CRootOf):
        return _own_root(closed, constant)
    return NamedConstant(constant) if closed is None else closed


def expression(value: Quotient) -> Any:
    """A closed form where there is one, and else one in named constants."""
    rational = known_fraction(value, CHEAP_EXACT_BITS)
    if rational is not None or value.constant is None:
        return sympy.Rational(rational)
    inner = _constant_expression(value.constant)
    above, below = (
        [sympy.Rational(*term.as_integer_ratio()) * inner**k for k, term in enumerate(terms)]
        for terms in value.terms()
    )
    return sympy.Add(*(term / sympy.Add(*below) for term in above))


def to_sympy(value: End) -> Any:
    if isinstance(value, float):
        return sympy.oo if value > 0 else -sympy.oo
    return sympy.Rational(value) if isinstance(value, Fraction | int) else value.to_sympy()
