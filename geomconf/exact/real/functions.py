"""π, square roots, arctangents and rational powers, as Reals."""

from fractions import Fraction
from typing import Any

from flint import arb, fmpz

from geomconf.exact.rational import bit_size, from_flint, rational_text, sign, to_flint
from geomconf.exact.real.balls import to_ball
from geomconf.exact.real.constant import Constant
from geomconf.exact.real.number import Number, Real, closed_form, definition, enclosure, simplest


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


class _Applied(Constant):
    """A function that Arb, sympy and records all know by `name`."""

    def __init__(self, name: str, argument: Number) -> None:
        self.name, self.argument = name, argument

    @property
    def key(self) -> tuple[Any, ...]:
        return self.name, definition(self.argument)

    def enclose(self, bits: int) -> arb:
        return getattr(enclosure(self.argument, bits), self.name)()

    def form(self) -> str | None:
        inner = closed_form(self.argument)
        return inner and f"{self.name}({inner})"

    def closed_sympy(self) -> Any:
        import sympy

        return getattr(sympy, self.name)(Real(self.argument).to_sympy())


class _SquareRoot(_Applied):
    def enclose(self, bits: int) -> arb:
        return enclosure(self.argument, bits).nonnegative_part().sqrt()

    def compare_exactly(self, other: Fraction) -> int:
        return 1 if other <= 0 else sign(self.argument - other * other)

    def square(self) -> Number:
        return self.argument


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
    return Real(_SquareRoot("sqrt", value)) if root is None else root


def atan(value: Number) -> Number:
    value = simplest(value)
    if isinstance(value, Fraction) and value in (-1, 0, 1):
        return simplest(PI * value / 4)
    return Real(_Applied("atan", value))


def power(base: Fraction, exponent: Fraction) -> Number:
    """base^exponent for a positive base: a Fraction exactly when it is rational."""
    root = base if exponent.denominator == 1 else _rational_root(base, exponent.denominator)
    if root is None:
        return Real(_Power(base, exponent))
    return from_flint(to_flint(root) ** exponent.numerator)
