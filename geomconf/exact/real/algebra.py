"""Exact tests for values that mix several constants and their square roots.

Such a value is a ratio of polynomials with one variable for each constant. The roots are removed
one by one, the outermost first: for t = √r, a polynomial is A + B·t, and if A and B differ in sign,
its sign is that of A times that of A² − B²·r. What is left is 0 if it is the zero polynomial, or
becomes that by the constants' own minimal polynomials.
"""

import math
from collections import defaultdict
from contextlib import suppress
from fractions import Fraction
from functools import reduce
from typing import NamedTuple

from flint import arb, arb_poly, fmpq_mpoly, fmpq_mpoly_ctx, fmpq_poly

from geomconf.exact.errors import Undecided
from geomconf.exact.rational import from_flint, sign, to_flint
from geomconf.exact.real.balls import START_BITS, TURN, precision, proved_sign
from geomconf.exact.real.constant import Constant
from geomconf.exact.real.decision import CHEAP_EXACT_BITS, ExactTest, settle
from geomconf.exact.real.quotient import IDENTITY, Combination, Quotient, SquareRoot, horner

# Each root doubles the degree. Within these limits a test takes at most about a second.
MOST_DEPTH = 32
_MOST_CONSTANTS = 12
_MOST_ROOTS = 6
_MOST_TERMS = 600
TEST_COST = 1 << 14  # A usual test takes as long as an exact sum of this many bits.

_RING = fmpq_mpoly_ctx.get(("v", _MOST_CONSTANTS + 1), "lex")
*_VARIABLES, _UNKNOWN = _RING.gens()


class _TooLarge(Exception):
    """The value passes one of the limits above."""


class _Ratio(NamedTuple):
    top: fmpq_mpoly
    bottom: fmpq_mpoly


def exact_sign(value: Quotient, budget: int = CHEAP_EXACT_BITS) -> int | None:
    """The sign, if algebra can find it."""
    with suppress(_TooLarge, Undecided):
        tower = _Tower(budget)
        return math.prod(map(tower.sign, tower.expand(value)))
    return None


def rational_candidates(value: Quotient, budget: int) -> list[Fraction]:
    """A few rationals, among which is the value if `exact_sign` can show it to be rational.

    No constant is written out as a fraction of more than `budget` bits.
    """
    with suppress(_TooLarge, Undecided):
        tower = _Tower(budget)
        top, bottom = tower.expand(value)
        common = _content(tower.norm(top - _UNKNOWN * bottom))
        return [from_flint(root) for root, _ in common.roots()] if common else []
    return []


class _Tower:
    """Variable i stands for constants[i]. A square root comes after all that lies under it."""

    def __init__(self, budget: int) -> None:
        self.budget = budget
        self.constants: list[Constant] = []
        self.squares: dict[int, _Ratio] = {}  # of the square roots, each with a positive bottom
        self.expanded: dict[Constant, _Ratio] = {}

    def expand(self, value: Quotient) -> _Ratio:
        if value.constant is None:
            return _whole(value.top[0])
        if value.constant not in self.expanded:
            self.expanded[value.constant] = self._expand_constant(value.constant)
        at, degree = self.expanded[value.constant], max(value.top.degree(), value.bottom.degree())
        top, bottom = (_cleared(each.coeffs(), at, degree) for each in (value.top, value.bottom))
        common = top.gcd(bottom)
        return _Ratio(top / common, bottom / common)

    def _expand_constant(self, constant: Constant) -> _Ratio:
        if isinstance(constant, Combination):
            if constant.depth > MOST_DEPTH:
                raise _TooLarge
            (a, b), (c, d) = self.expand(constant.left), self.expand(constant.right)
            if constant.symbol in "+-":
                return _Ratio(a * d + c * b if constant.symbol == "+" else a * d - c * b, b * d)
            return _Ratio(a * c, b * d) if constant.symbol == "*" else _Ratio(a * d, b * c)
        if constant.exact_cost(0) <= self.budget and (value := constant.fraction()) is not None:
            return _whole(to_flint(value))
        square = self.expand(constant.square) if isinstance(constant, SquareRoot) else None
        for variable, known in zip(_VARIABLES, self.constants, strict=False):
            if known.key == constant.key or _same_root(known, constant):
                return _whole(variable)
        index = len(self.constants)
        if index == _MOST_CONSTANTS or (square and len(self.squares) == _MOST_ROOTS):
            raise _TooLarge
        if square:
            way = self.sign(square.bottom)
            self.squares[index] = _Ratio(way * square.top, way * square.bottom)
        self.constants.append(constant)
        return _whole(_VARIABLES[index])

    def sign(self, polynomial: fmpq_mpoly) -> int:
        """It ends, since each call that it makes has one root fewer."""
        with TURN, precision(START_BITS + 16):
            if (found := proved_sign(self._ball(polynomial, START_BITS))) is not None:
                return found
        root = self._outermost_root(polynomial)
        if root is None:
            content, factors = polynomial.factor()
            return sign(content) * math.prod(self._factor_sign(f) ** int(k) for f, k in factors)
        even, odd = self._split(polynomial, root)
        first, second = self.sign(even), self.sign(odd)
        if first * second >= 0:
            return first or second
        return first * self.sign(self._square_gap(even, odd, root))

    def norm(self, polynomial: fmpq_mpoly) -> fmpq_mpoly:
        """A polynomial without the square roots, which is 0 wherever the given one is."""
        while (root := self._outermost_root(polynomial)) is not None:  # one fewer each time
            even, odd = self._split(polynomial, root)
            polynomial = even if odd.is_zero() else self._square_gap(even, odd, root)
        return self._lowered(polynomial)

    def _outermost_root(self, polynomial: fmpq_mpoly) -> int | None:
        return max((i for i in _used(polynomial) if i in self.squares), default=None)

    def _split(self, polynomial: fmpq_mpoly, root: int) -> tuple[fmpq_mpoly, fmpq_mpoly]:
        """A and B, where A + B·t is a positive multiple of the polynomial, for this root t."""
        terms, rest = [], polynomial
        for _ in range(polynomial.degrees()[root] + 1):
            rest, term = divmod(rest, _VARIABLES[root])
            terms.append(term)
        square, degree = self.squares[root], (len(terms) - 1) // 2
        return _cleared(terms[::2], square, degree), _cleared(terms[1::2], square, degree)

    def _square_gap(self, even: fmpq_mpoly, odd: fmpq_mpoly, root: int) -> fmpq_mpoly:
        """A positive multiple of A² − B²·t²."""
        top, bottom = self.squares[root]
        return _checked(even * even * bottom - odd * odd * top)

    def _factor_sign(self, factor: fmpq_mpoly) -> int:
        """The sign of an irreducible polynomial with no square root in it."""
        used = _used(factor)
        constants = [self.constants[i] for i in used]
        if len(used) == 1 and factor.total_degree() == 1:
            return sign(factor.leading_coefficient()) * constants[0].compare(_linear_root(factor))

        def by_relations() -> int | None:
            lowered = self._lowered(factor)
            for i, constant in zip(used, constants, strict=True):
                if (value := constant.fraction()) is not None:
                    lowered %= _VARIABLES[i] - to_flint(value)
            # Lowering again changes nothing, so this goes only one call deep.
            return None if lowered == factor else self.sign(lowered)

        return settle(
            lambda bits: self._ball(factor, bits),
            ExactTest(by_relations, sum(each.exact_cost(0) for each in constants)),
            operand_bits=max(int(term.height_bits()) for term in factor.coeffs()),
            defining_bits=max(each.length() for each in constants),
        )

    def _lowered(self, polynomial: fmpq_mpoly) -> fmpq_mpoly:
        """The remainder by the minimal polynomial of each constant that has one."""
        for variable, constant in zip(_VARIABLES, self.constants, strict=False):
            if (minimal := constant.minimal_polynomial()) is not None:
                polynomial %= horner(minimal.coeffs(), variable)
        return polynomial

    def _ball(self, polynomial: fmpq_mpoly, bits: int) -> arb:
        balls = {i: self.constants[i].ball(bits) for i in _used(polynomial)}
        total = arb(0)
        for powers, coefficient in polynomial.terms():
            total += math.prod(ball ** powers[i] for i, ball in balls.items()) * arb(coefficient)
        return total


def _whole(top: object) -> _Ratio:
    return _Ratio(_RING.constant(0) + top, _RING.constant(1))


def _checked(polynomial: fmpq_mpoly) -> fmpq_mpoly:
    if len(polynomial) > _MOST_TERMS:
        raise _TooLarge
    return polynomial


def _cleared(terms: list[fmpq_mpoly], at: _Ratio, degree: int) -> fmpq_mpoly:
    """The polynomial with these coefficients at top/bottom, times bottom^degree."""
    total, scale = _RING.constant(0), _RING.constant(1)
    for k in range(degree, -1, -1):
        total = _checked(total * at.top + (terms[k] * scale if k < len(terms) else 0))
        scale = _checked(scale * at.bottom) if k else scale
    return total


def _used(polynomial: fmpq_mpoly) -> list[int]:
    return [i for i, degree in enumerate(polynomial.degrees()) if degree > 0]


def _content(polynomial: fmpq_mpoly) -> fmpq_poly:
    """Its greatest factor in the unknown alone."""
    parts: defaultdict[tuple[int, ...], fmpq_poly] = defaultdict(fmpq_poly)
    for (*others, power), coefficient in polynomial.terms():
        parts[tuple(others)] += coefficient * IDENTITY**power
    return reduce(fmpq_poly.gcd, parts.values(), fmpq_poly())


def _linear_root(polynomial: fmpq_mpoly) -> Fraction:
    lead, *rest = polynomial.coeffs()
    return from_flint(-rest[0] / lead) if rest else Fraction(0)


def _same_root(first: Constant, second: Constant) -> bool:
    """Whether both are roots of one polynomial, which is monotone between them."""
    minimal = first.minimal_polynomial()
    if minimal is None or minimal != second.minimal_polynomial():
        return False
    with TURN, precision(4 * START_BITS):
        both = first.ball(4 * START_BITS).union(second.ball(4 * START_BITS))
        return not arb_poly(minimal.derivative())(both).contains(0)
