"""π, square roots, arctangents and rational powers, as Reals."""

from fractions import Fraction
from typing import Any

from flint import arb, fmpq_poly, fmpz

from geomconf.exact.rational import bit_size, from_flint, rational_text, sign, to_flint
from geomconf.exact.real.balls import to_ball
from geomconf.exact.real.constant import SMALL_DEGREE, Constant
from geomconf.exact.real.number import Number, Real, quotient_of
from geomconf.exact.real.parts import simplest
from geomconf.exact.real.quotient import SquareRoot


class _Pi(Constant):
    @property
    def key(self) -> tuple[Any, ...]:
        return ("pi",)

    def enclose(self, bits: int) -> arb:
        return arb.pi()

    def form(self) -> str:
        return "pi"

    def closed_sympy(self) -> Any:
        import sympy

        return sympy.pi


class _Arctangent(Constant):
    def __init__(self, argument: Number) -> None:
        self.argument = Real(argument)

    @property
    def key(self) -> tuple[Any, ...]:
        return "atan", quotient_of(self.argument).definition()

    def enclose(self, bits: int) -> arb:
        return quotient_of(self.argument).ball(bits).atan()

    def form(self) -> str | None:
        inner = quotient_of(self.argument).form()
        return inner and f"atan({inner})"

    def closed_sympy(self) -> Any:
        import sympy

        return sympy.atan(self.argument.to_sympy())


class _Power(Constant):
    """An irrational power of a positive rational."""

    def __init__(self, base: Fraction, exponent: Fraction) -> None:
        self.base, self.exponent = base, exponent

    @property
    def key(self) -> tuple[Any, ...]:
        return "power", self.base, self.exponent

    def enclose(self, bits: int) -> arb:
        return (to_ball(self.base).log() * to_ball(self.exponent)).exp()

    def compare_exactly(self, other: Fraction) -> int:
        if other <= 0:
            return 1
        p, q = self.exponent.as_integer_ratio()
        return sign(to_flint(self.base) ** p - to_flint(other) ** q)

    def exact_cost(self, bits: int) -> int:
        p, q = self.exponent.as_integer_ratio()
        return abs(p) * bit_size(self.base) + q * bits

    def polynomial(self) -> fmpq_poly | None:
        p, q = self.exponent.as_integer_ratio()
        if max(abs(p), q) > SMALL_DEGREE:
            return None
        return fmpq_poly([0, 1]) ** q - to_flint(self.base) ** p

    def form(self) -> str:
        return f"(({rational_text(self.base)})^({rational_text(self.exponent)}))"

    def closed_sympy(self) -> Any:
        import sympy

        # Left unevaluated, since sympy would factor the base and build its huge powers.
        return sympy.Pow(sympy.Rational(self.base), sympy.Rational(self.exponent), evaluate=False)


PI = Real(_Pi())


def _rational_root(value: Fraction, degree: int) -> Fraction | None:
    if value != 1 and degree > bit_size(value):  # Even 2 has too long a power.
        return None
    root = Fraction(*(int(fmpz(term).root(degree)) for term in value.as_integer_ratio()))
    return root if root**degree == value else None


def sqrt(value: Number) -> Number:
    """The root of a number that is not negative: a Fraction if that is known to be rational."""
    value = simplest(value)
    if value == 0:
        return Fraction(0)
    root = _rational_root(value, 2) if isinstance(value, Fraction) else None
    return Real(SquareRoot(quotient_of(value))) if root is None else root


def atan(value: Number) -> Number:
    value = simplest(value)
    if isinstance(value, Fraction) and value in (-1, 0, 1):
        return simplest(PI * value / 4)
    return Real(_Arctangent(value))


def power(base: Fraction, exponent: Fraction) -> Number:
    """base^exponent for a positive base: a Fraction exactly when it is rational."""
    root = base if exponent.denominator == 1 else _rational_root(base, exponent.denominator)
    if root is None:
        return Real(_Power(base, exponent))
    return from_flint(to_flint(root) ** exponent.numerator)
