"""`Real`: a number that is known to any precision, by proof."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable
from fractions import Fraction
from typing import Any, TypeAlias

from flint import arb, fmpq_poly

from geomconf.exact.errors import InputError, Undecided
from geomconf.exact.grid import power_of_ten, round_digits
from geomconf.exact.rational import (
    as_infinity,
    as_rational,
    from_flint,
    rational_text,
    sign,
    to_flint,
    to_fraction,
    to_integer,
)
from geomconf.exact.real import balls
from geomconf.exact.real.constant import Constant, undecided

_ONE = fmpq_poly([1])
_OPERATIONS = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}


class Real:
    """An immutable real number with proved enclosures.

    It is held as a ratio of two polynomials in one constant, so whatever cancels does so exactly.
    Comparisons are exact or raise `Undecided`; they never guess. `Real(q)` wraps a rational.
    """

    __slots__ = ("_bottom", "_constant", "_top")
    _constant: Constant | None
    _top: fmpq_poly
    _bottom: fmpq_poly

    def __new__(cls, value: Any) -> Real:
        if isinstance(value, Real):
            return value
        if isinstance(value, Constant):
            return _assemble(value, fmpq_poly([0, 1]), _ONE)
        return _assemble(None, fmpq_poly([to_flint(to_fraction(value))]), _ONE)

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("A Real is immutable.")

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore, (self._constant, _terms(self._top), _terms(self._bottom))

    def as_fraction(self) -> Fraction | None:
        """The value if it is known to be rational, else None."""
        inner = Fraction(0) if self._constant is None else self._constant.fraction()
        if inner is None:
            return None
        return from_flint(self._top(to_flint(inner)) / self._bottom(to_flint(inner)))

    def bounds(self, digits: int) -> tuple[Fraction, Fraction]:
        """The value rounded down and up to `digits` significant digits."""
        digits = to_integer(digits, "digits", least=1)
        lo, hi = self._bracket(digits * 10 // 3 + 10)
        # The bracket is narrower than a step of the grid, so at most one grid point lies in it.
        point = round_digits(hi, digits, "down")
        if point >= lo:
            side = self._compare(point)
            lo, hi = (point, point) if side == 0 else (point, hi) if side > 0 else (lo, point)
        return round_digits(lo, digits, "down"), round_digits(hi, digits, "up")

    def __float__(self) -> float:
        """The nearest double, ties to even."""
        lo, hi = map(float, self._bracket(70))
        if lo == hi:
            return lo
        middle = (Fraction(lo) + Fraction(hi)) / 2
        return (lo, float(middle), hi)[self._compare(middle) + 1]

    def to_mpmath(self, digits: int = 30) -> Any:
        """An mpf that is right to `digits` significant digits, whatever mpmath's precision."""
        from mpmath import libmp, mp

        bits = libmp.dps_to_prec(to_integer(digits, "digits", least=1))
        near = self.bounds(digits + 10)[0]
        return mp.make_mpf(libmp.from_rational(near.numerator, near.denominator, bits, "n"))

    def to_sympy(self) -> Any:
        """A closed form, else an expression in a named constant whose `evalf` works."""
        from geomconf.exact.real.symbolic import rational_function

        value = self.as_fraction()
        if value is not None:
            return rational_function(None, (value,), (Fraction(1),))
        return rational_function(self._constant, _terms(self._top), _terms(self._bottom))

    # Without these, both libraries would go through a double.
    _sympy_ = to_sympy

    def _mpmath_(self, bits: int, rounding: str) -> Any:
        return self.to_mpmath(bits // 3 + 2)

    def __floor__(self) -> int:
        size = max(map(abs, self._bracket(8)))
        whole = math.floor(self._bracket(math.ceil(size).bit_length() + 8)[1])
        return whole - (self < whole)

    def __ceil__(self) -> int:
        return -math.floor(-self)

    def __int__(self) -> int:
        return math.ceil(self) if self < 0 else math.floor(self)

    def __round__(self, places: int | None = None) -> Any:
        """To nearest, ties to even: a Fraction with `places` decimals, or an int."""
        unit = power_of_ten(-(places or 0))
        raised = self / unit + Fraction(1, 2)
        whole = math.floor(raised)
        whole -= whole % 2 == 1 and raised == whole
        return whole if places is None else whole * unit

    def _ball(self, bits: int) -> arb:
        with balls.TURN, balls.precision(bits + 16):
            inner = arb(0) if self._constant is None else self._constant.ball(bits)
            return _horner(self._top.coeffs(), inner) / _horner(self._bottom.coeffs(), inner)

    def _bracket(self, accuracy: int) -> tuple[Fraction, Fraction]:
        """Rationals on both sides of the value, apart by less than 2^(2−accuracy) of it."""
        if self._constant is None:
            value = from_flint(self._top[0])
            return value, value
        bits = max(accuracy + 2, balls.START_BITS)
        while (ball := self._ball(bits)).rel_accuracy_bits() < accuracy:
            if ball.contains(0) and self._compare(Fraction(0)) == 0:
                return Fraction(0), Fraction(0)
            bits *= 2
        return balls.ends(ball)

    def _compare(self, other: Real | Fraction) -> int:
        with balls.TURN, balls.precision(balls.START_BITS):
            near = (
                other._ball(balls.START_BITS) if isinstance(other, Real) else balls.to_ball(other)
            )
            if found := balls.proved_sign(self._ball(balls.START_BITS) - near):
                return found
        if isinstance(other, Fraction):
            top = self._top - to_flint(other) * self._bottom
            return _sign_at(top, self._constant) * _sign_at(self._bottom, self._constant)
        return (self - other)._compare(Fraction(0))

    def _relation(self, other: Any, holds: Callable[[int, int], bool]) -> Any:
        if not isinstance(other, Real | Fraction) and (infinite := as_infinity(other)):
            return holds(-sign(infinite), 0)
        operand = _operand(other)
        return NotImplemented if operand is None else holds(self._compare(operand), 0)

    def __eq__(self, other: object) -> bool:
        return self._relation(other, operator.eq)  # type: ignore[no-any-return]

    def __lt__(self, other: Any) -> bool:
        return self._relation(other, operator.lt)  # type: ignore[no-any-return]

    def __le__(self, other: Any) -> bool:
        return self._relation(other, operator.le)  # type: ignore[no-any-return]

    def __gt__(self, other: Any) -> bool:
        return self._relation(other, operator.gt)  # type: ignore[no-any-return]

    def __ge__(self, other: Any) -> bool:
        return self._relation(other, operator.ge)  # type: ignore[no-any-return]

    def __hash__(self) -> int:
        value = self.as_fraction()
        return hash(_loose_bounds(self, 20) if value is None else value)

    def __bool__(self) -> bool:
        return self != 0

    def __add__(self, other: Any) -> Real:
        return _apply("+", self, other)

    def __radd__(self, other: Any) -> Real:
        return _apply("+", other, self)

    def __sub__(self, other: Any) -> Real:
        return _apply("-", self, other)

    def __rsub__(self, other: Any) -> Real:
        return _apply("-", other, self)

    def __mul__(self, other: Any) -> Real:
        return _apply("*", self, other)

    def __rmul__(self, other: Any) -> Real:
        return _apply("*", other, self)

    def __truediv__(self, other: Any) -> Real:
        return _apply("/", self, other)

    def __rtruediv__(self, other: Any) -> Real:
        return _apply("/", other, self)

    def __neg__(self) -> Real:
        return _assemble(self._constant, -self._top, self._bottom)

    def __pos__(self) -> Real:
        return self

    def __abs__(self) -> Real:
        return -self if self < 0 else self

    def __pow__(self, exponent: int) -> Real:
        power = to_integer(exponent, "The power of a Real")
        if power < 0:
            return 1 / self**-power
        return _reduce(self._constant, self._top**power, self._bottom**power)

    def __str__(self) -> str:
        return format(self, "")

    def __repr__(self) -> str:
        return f"Real({self})"

    def __format__(self, spec: str) -> str:
        from decimal import Decimal

        from geomconf.exact.printing import decimal_text

        if spec:
            return format(Decimal(decimal_text(self, 100)), spec)
        if self._constant is None:
            return rational_text(from_flint(self._top[0]))
        lo, hi = _loose_bounds(self, 20)
        return "~" * (lo != hi) + decimal_text(self, 20)


Number: TypeAlias = Fraction | Real
End: TypeAlias = Fraction | Real | float  # the float is ±math.inf


def _terms(polynomial: fmpq_poly) -> tuple[Fraction, ...]:
    return tuple(map(from_flint, polynomial.coeffs()))


def _horner(terms: list[Any], at: Any) -> Any:
    total = 0 * at if not terms else terms[-1] + 0 * at
    for term in terms[-2::-1]:
        total = total * at + term
    return total


def _assemble(constant: Constant | None, top: fmpq_poly, bottom: fmpq_poly) -> Real:
    value = object.__new__(Real)
    cancelled = top.degree() <= 0 and bottom.degree() <= 0
    object.__setattr__(value, "_constant", None if cancelled else constant)
    object.__setattr__(value, "_top", top)
    object.__setattr__(value, "_bottom", bottom)
    return value


def _restore(constant: Constant | None, *terms: tuple[Fraction, ...]) -> Real:
    top, bottom = (fmpq_poly(list(map(to_flint, each))) for each in terms)
    return _assemble(constant, top, bottom)


def _reduce(constant: Constant | None, top: fmpq_poly, bottom: fmpq_poly) -> Real:
    """top/bottom in lowest terms with a monic bottom, and with squares of a square root gone."""
    if bottom.degree() > 0:
        common = top.gcd(bottom)
        top, bottom = top // common, bottom // common
    square = constant.square() if constant and max(top.degree(), bottom.degree()) > 1 else None
    if isinstance(square, Fraction):
        modulus = fmpq_poly([-to_flint(square), 0, 1])
        return _reduce(constant, top % modulus, bottom % modulus)
    if square is not None and not any(top.coeffs()[1::2] + bottom.coeffs()[1::2]):
        above, below = (_horner(list(_terms(each)[::2]), square) for each in (top, bottom))
        return Real(above / below)
    lead = bottom[bottom.degree()]
    return _assemble(constant, top / lead, bottom / lead)


def _sign_at(polynomial: fmpq_poly, constant: Constant | None) -> int:
    """The sign of a polynomial at the constant. Linear factors are decided exactly."""
    degree = polynomial.degree()
    if degree <= 0 or constant is None:
        return sign(polynomial[0])
    if degree == 1:
        return sign(polynomial[1]) * constant.compare(from_flint(-polynomial[0] / polynomial[1]))
    whole = _assemble(constant, polynomial, _ONE)
    if (found := balls.proved_sign(whole._ball(balls.START_BITS))) is not None:
        return found
    content, factors = polynomial.factor()
    if len(factors) > 1 or factors[0][1] > 1:
        return sign(content) * math.prod(_sign_at(f, constant) ** int(k) for f, k in factors)
    if (value := whole.as_fraction()) is not None:
        return sign(value)
    length = max(term.height_bits() for term in polynomial.coeffs())
    for bits in balls.doubling(2 * balls.START_BITS, balls.CAP_BITS + 2 * length):
        if (found := balls.proved_sign(whole._ball(bits))) is not None:
            return found
    raise undecided(bits)


def _operand(value: Any) -> Number | None:
    if isinstance(value, Real):
        return value
    return None if isinstance(value, str) else as_rational(value)


def _apply(symbol: str, first: Any, second: Any) -> Real:
    operands = _operand(first), _operand(second)
    if operands[0] is None or operands[1] is None:
        return NotImplemented  # type: ignore[no-any-return]
    left, right = map(Real, operands)
    if symbol == "/" and right == 0:
        raise ZeroDivisionError("division of a Real by zero")
    one, other = left._constant, right._constant
    if one and other and one is not other and one.key != other.key:
        return Real(_Combination(symbol, left, right))
    a, b, c, d = left._top, left._bottom, right._top, right._bottom
    if symbol in "+-":
        return _reduce(one or other, _OPERATIONS[symbol](a * d, c * b), b * d)
    return _reduce(one or other, *((a * c, b * d) if symbol == "*" else (a * d, b * c)))


class _Combination(Constant):
    """The sum, difference, product or quotient of Reals in two different constants."""

    def __init__(self, symbol: str, left: Real, right: Real) -> None:
        self.symbol, self.left, self.right = symbol, left, right

    @property
    def key(self) -> tuple[Any, ...]:
        return self.symbol, definition(self.left), definition(self.right)

    def enclose(self, bits: int) -> arb:
        return _OPERATIONS[self.symbol](self.left._ball(bits), self.right._ball(bits))

    def fraction(self) -> Fraction | None:
        left = self.left.as_fraction()
        right = None if left is None else self.right.as_fraction()
        return None if right is None else _OPERATIONS[self.symbol](left, right)

    def form(self) -> str | None:
        left, right = closed_form(self.left), closed_form(self.right)
        return left and right and f"(({left}){self.symbol}({right}))"

    def closed_sympy(self) -> Any:
        return _OPERATIONS[self.symbol](self.left.to_sympy(), self.right.to_sympy())


def definition(value: Number) -> tuple[Any, ...]:
    """Plain values that are equal for two numbers which were built alike."""
    real = Real(value)
    return real._constant and real._constant.key, _terms(real._top), _terms(real._bottom)


def bare_constant(value: Number) -> Constant | None:
    """The constant that `value` is, if it is nothing more."""
    real = Real(value)
    return real._constant if real._top == fmpq_poly([0, 1]) and real._bottom == _ONE else None


def enclosure(value: Number, bits: int) -> arb:
    return Real(value)._ball(bits)


def closed_form(value: Number) -> str | None:
    """The value in the grammar of records, if it has a closed form."""
    real = Real(value)
    inner = "" if real._constant is None else real._constant.form()
    if inner is None:
        return None

    def spell(polynomial: fmpq_poly) -> str:
        parts = []
        for power, term in enumerate(_terms(polynomial)):
            factor = "" if power == 0 else inner if power == 1 else f"{inner}^{power}"
            if term:
                lead = "" if term == 1 and power else rational_text(term) + "*" * bool(power)
                parts.append(lead + factor)
        return "+".join(parts).replace("+-", "-") or "0"

    if real._bottom == _ONE:
        return spell(real._top)
    return f"({spell(real._top)})/({spell(real._bottom)})"


def simplest(value: Number) -> Number:
    """A Fraction wherever the constant has cancelled."""
    if isinstance(value, Real) and value._constant is None:
        return from_flint(value._top[0])
    return value


def to_number(value: Any, name: str = "the value") -> Number:
    """A Fraction, or a Real for what is irrational, such as sympy.pi."""
    if type(value) is Fraction and type(value.numerator) is type(value.denominator) is int:
        return value
    if isinstance(value, Real):
        return simplest(value)
    exact = as_rational(value)
    if exact is None and hasattr(value, "free_symbols"):
        from geomconf.exact.real.symbolic import from_sympy

        return simplest(from_sympy(value, name))
    return to_fraction(value, name) if exact is None else exact


def to_end(value: Any, name: str = "the end") -> End:
    return (type(value) is not Fraction and as_infinity(value)) or to_number(value, name)


def to_float(value: End) -> float:
    """The nearest double, or an infinity beyond their range."""
    try:
        return float(value)
    except OverflowError:
        return math.inf * sign(value)


def finite_float(value: End) -> float:
    """The nearest double, for a library that holds nothing else."""
    near = to_float(value)
    if math.isinf(near):
        raise InputError("A coordinate is beyond the range of floats. Rescale the data.")
    return near


def _loose_bounds(value: Real, digits: int) -> tuple[Fraction, Fraction]:
    """`bounds`; or two steps of the grid, if the value cannot be told from the point between."""
    try:
        return value.bounds(digits)
    except Undecided:
        lo, hi = value._bracket(digits * 10 // 3 + 10)
        return round_digits(lo, digits, "down"), round_digits(hi, digits, "up")


def near_fraction(value: Number, digits: int = 60, rounding: str = "nearest") -> Fraction:
    """The value if it is rational, else one that rounds alike to fewer than `digits` digits.

    With "down" or "up", it lies on that side of the value.
    """
    value = simplest(value)
    if isinstance(value, Fraction):
        return value
    lo, hi = _loose_bounds(value, digits)
    return {"down": lo, "up": hi}.get(rounding, (lo + hi) / 2)
