"""What a `Real` holds: a ratio of two polynomials in one constant. Its arithmetic and its form."""

from __future__ import annotations

import operator
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from flint import arb, fmpq_poly

from geomconf.exact.rational import from_flint, rational_text, to_flint
from geomconf.exact.real.balls import TURN, precision
from geomconf.exact.real.constant import Constant

ONE, IDENTITY = fmpq_poly([1]), fmpq_poly([0, 1])
OPERATIONS: dict[str, Callable[[Any, Any], Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
}


@dataclass(frozen=True, slots=True, eq=False)
class Quotient:
    """top(constant)/bottom(constant), in lowest terms. The bottom is monic, and not 0 there.

    A rational has no constant. The operators take Quotients, and a divisor must not be 0.
    """

    constant: Constant | None
    top: fmpq_poly
    bottom: fmpq_poly

    @classmethod
    def of(cls, value: Constant | Fraction) -> Quotient:
        if isinstance(value, Constant):
            return cls(value, IDENTITY, ONE)
        return cls(None, fmpq_poly([to_flint(value)]), ONE)

    def rational(self) -> Fraction | None:
        """The value, if no constant is left in it."""
        return from_flint(self.top[0]) if self.constant is None else None

    def terms(self) -> tuple[tuple[Fraction, ...], tuple[Fraction, ...]]:
        """The coefficients of the top and of the bottom, from the lowest power."""
        return _terms(self.top), _terms(self.bottom)

    def definition(self) -> tuple[Any, ...]:
        """Plain values that are equal for two numbers which were built alike."""
        return self.constant and self.constant.key, *self.terms()

    def length(self) -> int:
        """The bits of the longest coefficient."""
        return max(int(term.height_bits()) for term in self.top.coeffs() + self.bottom.coeffs())

    def ball(self, bits: int) -> arb:
        with TURN, precision(bits + 16):
            inner = arb(0) if self.constant is None else self.constant.ball(bits)
            return horner(self.top.coeffs(), inner) / horner(self.bottom.coeffs(), inner)

    def form(self) -> str | None:
        """The value in the grammar of records, if it has a closed form."""
        inner = "" if self.constant is None else self.constant.form()
        if inner is None:
            return None
        top, bottom = (_polynomial_form(terms, inner) for terms in self.terms())
        return top if self.bottom == ONE else f"({top})/({bottom})"

    def combine(self, symbol: str, other: Quotient) -> Quotient:
        """self + other, or likewise for another of OPERATIONS."""
        ours, theirs = self.constant, other.constant
        if ours and theirs and ours is not theirs and ours.key != theirs.key:
            return Quotient.of(Combination(symbol, self, other))
        a, b, c, d = self.top, self.bottom, other.top, other.bottom
        if symbol in "+-":
            return _reduce(ours or theirs, OPERATIONS[symbol](a * d, c * b), b * d)
        return _reduce(ours or theirs, *((a * c, b * d) if symbol == "*" else (a * d, b * c)))

    def __neg__(self) -> Quotient:
        return Quotient(self.constant, -self.top, self.bottom)

    def __pow__(self, exponent: int) -> Quotient:
        """For an exponent that is not negative."""
        return _reduce(self.constant, self.top**exponent, self.bottom**exponent)

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore, (self.constant, *self.terms())


class Combination(Constant):
    """The sum, difference, product or quotient of values in two different constants."""

    def __init__(self, symbol: str, left: Quotient, right: Quotient) -> None:
        self.symbol, self.left, self.right = symbol, left, right
        self.depth: int = 1 + max((part.depth for part in self.parts()), default=0)
        self._key = symbol, left.definition(), right.definition()

    @property
    def key(self) -> tuple[Any, ...]:
        return self._key

    def parts(self) -> list[Combination]:
        """The combinations directly inside it."""
        inner = self.left.constant, self.right.constant
        return [each for each in inner if isinstance(each, Combination)]

    def enclose(self, bits: int) -> arb:
        # From the inside out, since a sum of many Reals is too deep for recursion.
        stale: set[Combination] = set()
        pending = self.parts()
        while pending:
            part = pending.pop()
            if part.known_bits() < bits and part not in stale:
                stale.add(part)
                pending += part.parts()
        for part in sorted(stale, key=lambda each: each.depth):
            part.ball(bits)
        return OPERATIONS[self.symbol](self.left.ball(bits), self.right.ball(bits))

    def form(self) -> str | None:
        left, right = self.left.form(), self.right.form()
        return left and right and f"(({left}){self.symbol}({right}))"


class SquareRoot(Constant):
    """The root of a positive value. Arithmetic replaces its square by that value."""

    name = "sqrt"

    def __init__(self, square: Quotient) -> None:
        self.square = square

    @property
    def key(self) -> tuple[Any, ...]:
        return self.name, self.square.definition()

    def enclose(self, bits: int) -> arb:
        return self.square.ball(bits).nonnegative_part().sqrt()

    def form(self) -> str | None:
        inner = self.square.form()
        return inner and f"sqrt({inner})"


def horner(terms: Sequence[Any], at: Any) -> Any:
    """The polynomial with these coefficients, from the lowest power, in any ring of flint's."""
    total = 0 * at if not terms else terms[-1] + 0 * at
    for term in terms[-2::-1]:
        total = total * at + term
    return total


def _terms(polynomial: fmpq_poly) -> tuple[Fraction, ...]:
    return tuple(map(from_flint, polynomial.coeffs()))


def _polynomial_form(terms: tuple[Fraction, ...], inner: str) -> str:
    parts = []
    for power, term in enumerate(terms):
        if not term:
            continue
        factor = inner if power == 1 else f"{inner}^{power}"
        if power == 0:
            parts.append(rational_text(term))
        else:
            parts.append(factor if term == 1 else f"{rational_text(term)}*{factor}")
    return "+".join(parts).replace("+-", "-") or "0"


def _restore(constant: Constant | None, *terms: tuple[Fraction, ...]) -> Quotient:
    top, bottom = (fmpq_poly(list(map(to_flint, each))) for each in terms)
    return Quotient(constant, top, bottom)


def _reduce(constant: Constant | None, top: fmpq_poly, bottom: fmpq_poly) -> Quotient:
    """top/bottom in lowest terms with a monic bottom, and with squares of a square root gone."""
    if bottom.degree() > 0:
        common = top.gcd(bottom)
        top, bottom = top // common, bottom // common
    degree = max(top.degree(), bottom.degree())
    if degree > 1 and isinstance(constant, SquareRoot):
        square = constant.square
        if square.constant is None:
            modulus = fmpq_poly([-square.top[0], 0, 1])
            return _reduce(constant, top % modulus, bottom % modulus)  # now of degree 1 at most
        if not any(top.coeffs()[1::2] + bottom.coeffs()[1::2]):
            return _at(_terms(top)[::2], square).combine("/", _at(_terms(bottom)[::2], square))
    lead = bottom[bottom.degree()]
    return Quotient(constant if degree > 0 else None, top / lead, bottom / lead)


def _at(terms: tuple[Fraction, ...], value: Quotient) -> Quotient:
    total = Quotient.of(Fraction(0))
    for term in reversed(terms):
        total = total.combine("*", value).combine("+", Quotient.of(term))
    return total
