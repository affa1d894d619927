"""The order and the equality of Quotients: signs, and which of them are rational."""

from contextlib import suppress
from fractions import Fraction

from flint import fmpq_poly, nmod

from geomconf.exact.rational import from_flint, modulo, sign, to_flint
from geomconf.exact.real.algebra import MOST_DEPTH, TEST_COST, exact_sign, rational_candidates
from geomconf.exact.real.balls import START_BITS, TURN, precision, proved_sign, to_ball
from geomconf.exact.real.constant import Constant
from geomconf.exact.real.decision import ExactTest, settle
from geomconf.exact.real.quotient import (
    ONE,
    OPERATIONS,
    Combination,
    Quotient,
    SquareRoot,
    horner,
)


def compare(value: Quotient, other: Quotient | Fraction) -> int:
    """The sign of value − other. It may raise `Undecided`."""
    # Nearly every comparison ends here, before any polynomial is built.
    with TURN, precision(START_BITS):
        near = other.ball(START_BITS) if isinstance(other, Quotient) else to_ball(other)
        if found := proved_sign(value.ball(START_BITS) - near):
            return found
    if isinstance(other, Quotient):
        value, other = value.combine("-", other), Fraction(0)
    top = value.top - to_flint(other) * value.bottom
    above = _sign_at(top, value.constant)
    return above and above * _sign_at(value.bottom, value.constant)


def _is_compound(constant: Constant) -> bool:
    return isinstance(constant, Combination | SquareRoot)


def _sign_at(polynomial: fmpq_poly, constant: Constant | None) -> int:
    if polynomial.degree() <= 0 or constant is None:
        return sign(polynomial[0])
    if polynomial.degree() == 1 and not _is_compound(constant):
        return sign(polynomial[1]) * constant.compare(from_flint(-polynomial[0] / polynomial[1]))
    whole = Quotient(constant, polynomial, ONE)
    return settle(
        whole.ball,
        ExactTest(lambda: exact_sign(whole), TEST_COST),
        operand_bits=whole.length(),
        defining_bits=constant.length(),
    )


def known_fraction(value: Quotient, budget: int) -> Fraction | None:
    """The value, if `compare` can show it to be a rational.

    No constant is written out as a fraction of more than `budget` bits.
    """
    constant = value.constant
    if constant is None:
        return value.rational()
    if max(value.top.degree(), value.bottom.degree()) == 1 and not _is_compound(constant):
        inner = constant.fraction() if constant.exact_cost(0) <= budget else None
        if inner is None:
            return None
        return from_flint(value.top(to_flint(inner)) / value.bottom(to_flint(inner)))
    for candidate in rational_candidates(value, budget):
        if exact_sign(value.combine("-", Quotient.of(candidate)), budget) == 0:
            return candidate
    return None


def residue(value: Quotient, prime: int) -> nmod | None:
    """The value modulo a prime, if it is made of rationals and of constants that give theirs."""
    constant, inner = value.constant, nmod(0, prime)
    with suppress(ZeroDivisionError):  # The prime divides a denominator.
        if isinstance(constant, Combination) and constant.depth <= MOST_DEPTH:
            left = residue(constant.left, prime)
            right = None if left is None else residue(constant.right, prime)
            inner = None if right is None else OPERATIONS[constant.symbol](left, right)
        elif constant is not None:
            inner = constant.residue(prime)
        if inner is not None:
            top, bottom = (
                horner([modulo(term, prime) for term in each.coeffs()], inner)
                for each in (value.top, value.bottom)
            )
            return top / bottom
    return None
