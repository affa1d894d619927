"""`Real`: a number that is known to any precision, by proof."""

from __future__ import annotations

import math
import numbers
import operator
import sys
from collections.abc import Callable
from fractions import Fraction
from typing import TYPE_CHECKING, Any, TypeAlias, overload

import numpy as np

from geomconf.exact.grid import power_of_ten
from geomconf.exact.rational import (
    as_infinity,
    as_rational,
    rational_text,
    to_fraction,
    to_integer,
)
from geomconf.exact.real.arrays import ExactScalar
from geomconf.exact.real.comparison import compare, known_fraction, residue
from geomconf.exact.real.constant import Constant
from geomconf.exact.real.decision import CHEAP_EXACT_BITS, MOST_EXACT_BITS
from geomconf.exact.real.digits import bounds, cell, floor, nearest_float, text, to_mpf
from geomconf.exact.real.formats import formatted, latex
from geomconf.exact.real.quotient import OPERATIONS, Quotient

if TYPE_CHECKING:
    from geomconf.exact.arguments import NumberLike


def _arithmetic(symbol: str, reflected: bool = False) -> Callable[[Real, Any], Real]:
    way = -1 if reflected else 1

    def operation(self: Real, other: Any) -> Any:
        operand = _operand(other)
        if operand is None:
            if isinstance(other, float | np.floating):  # an infinity or NaN
                return OPERATIONS[symbol](*(float(self), other)[::way])
            return NotImplemented
        left, right = (quotient_of(self), quotient_of(operand))[::way]
        if symbol == "/" and compare(right, Fraction(0)) == 0:
            raise ZeroDivisionError("division of a Real by zero")
        return Real(left.combine(symbol, right))

    return operation


def _relation(holds: Callable[[Any, Any], bool]) -> Callable[[Real, Any], bool]:
    def relation(self: Real, other: Any) -> Any:
        if not isinstance(other, Real | Fraction) and (special := _special(other)) is not None:
            return not math.isnan(special) and holds(0, special)
        operand = _operand(other)
        if operand is None:
            return NotImplemented
        given = quotient_of(operand) if isinstance(operand, Real) else operand
        return holds(compare(quotient_of(self), given), 0)

    return relation


class Real(ExactScalar):
    """An immutable real number, known to any precision by proof.

    It is held as a ratio of two polynomials in one constant, so whatever cancels does so exactly.
    Arithmetic with numbers is exact, and a float means the decimal that it prints as. Comparisons
    are exact or raise `Undecided`; they never guess. Printing, `float` and `bounds` never raise it.

    It becomes the nearest float where no exact answer exists: in `10**r`, `math.exp`, `np.exp`,
    `np.asarray`, and arithmetic with an array of floats.

    Parameters
    ----------
    value : number, text or Real
        A rational such as 2, 0.05 or "3/7". The irrational Reals come from results.

    Attributes
    ----------
    real, imag : Real and int
        Itself and 0, as for Python's own numbers.

    Examples
    --------
    >>> import geomconf as gc
    >>> c = gc.critical_constant("exact", df=38, angle=2)
    >>> float(c), f"{c:.25f}", c < 2.32
    (2.3195762758678526, '2.3195762758678527778227224', True)
    >>> ((c + 1) / c - 1 / c).as_fraction()
    Fraction(1, 1)
    """

    # The package reads this through `quotient_of`. It is no part of the public class.
    __slots__ = ("__quotient__",)
    __quotient__: Quotient

    def __new__(cls, value: NumberLike | Constant | Quotient) -> Real:
        if isinstance(value, Real):
            return value
        if not isinstance(value, Quotient):
            value = Quotient.of(value if isinstance(value, Constant) else to_fraction(value))
        self = object.__new__(cls)
        object.__setattr__(self, "__quotient__", value)
        return self

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("A Real is immutable.")

    def __reduce__(self) -> tuple[Any, ...]:
        return Real, (self.__quotient__,)

    def as_fraction(self) -> Fraction | None:
        """The value if it is known to be rational, else None.

        The exact p-value of a large sample can have millions of digits, and take seconds.
        """
        return known_fraction(self.__quotient__, MOST_EXACT_BITS)

    def bounds(self, digits: int) -> tuple[Fraction, Fraction]:
        """The value rounded down and up.

        Parameters
        ----------
        digits : int
            How many significant digits, at least 1.

        Returns
        -------
        (Fraction, Fraction)
            Equal if the value has no more digits, and else neighbours. A value that cannot be told
            from a short decimal gets the neighbours on both sides of that.
        """
        return bounds(self.__quotient__, to_integer(digits, "digits", least=1))

    def to_mpmath(self, digits: int = 30) -> Any:
        """The value for mpmath, whatever its working precision.

        Parameters
        ----------
        digits : int
            How many significant digits must be right.

        Returns
        -------
        mpmath.mpf
            A float of that length.
        """
        return to_mpf(self.__quotient__, to_integer(digits, "digits", least=1))

    def to_sympy(self) -> Any:
        """A closed form, else an expression in a named constant whose `evalf` works."""
        from geomconf.exact.real.symbolic import expression

        return expression(self.__quotient__)

    # Without these, both libraries would go through a double.
    _sympy_ = to_sympy

    def _mpmath_(self, bits: int, rounding: str) -> Any:
        return self.to_mpmath(bits // 3 + 2)

    def _latex(self, printer: Any) -> Any:
        return printer._print(self.to_sympy())

    def _repr_latex_(self) -> str:
        return f"${latex(self.__quotient__, 20)}$"

    def __str__(self) -> str:
        value = self.__quotient__
        if (rational := value.rational()) is not None:
            return rational_text(rational)
        lo, hi, _ = cell(value, 20)
        digits = text(value, 20, "nearest")
        return digits if lo == hi else f"~{digits}"

    def __repr__(self) -> str:
        return f"Real({self})"

    def __format__(self, spec: str) -> str:
        return formatted(self.__quotient__, spec) if spec else str(self)

    def __float__(self) -> float:
        """The nearest double, ties to even."""
        near = nearest_float(self.__quotient__)
        if math.isinf(near):
            raise OverflowError("Real too large to convert to float")
        return near

    def __floor__(self) -> int:
        return floor(self.__quotient__)

    def __ceil__(self) -> int:
        return -floor(-self.__quotient__)

    def __trunc__(self) -> int:
        return math.ceil(self) if self < 0 else math.floor(self)

    __int__ = __trunc__

    def __round__(self, places: int | None = None) -> Any:
        """To nearest, ties to even: a Fraction with `places` decimals, or an int."""
        step = power_of_ten(-(places or 0))
        raised = self / step + Fraction(1, 2)
        whole = math.floor(raised)
        whole -= whole % 2 == 1 and raised == whole
        return whole if places is None else whole * step

    __eq__ = _relation(operator.eq)
    __lt__, __le__ = _relation(operator.lt), _relation(operator.le)
    __gt__, __ge__ = _relation(operator.gt), _relation(operator.ge)

    def __hash__(self) -> int:
        """That of the Fraction which it equals, if any."""
        value = self.__quotient__
        # Python hashes a rational by its size modulo a prime, which needs no long numbers.
        if (found := residue(value, sys.hash_info.modulus)) is not None:
            return hash(-int(-found) if self < 0 else int(found))
        rational = known_fraction(value, CHEAP_EXACT_BITS)
        return hash(nearest_float(value) if rational is None else rational)

    def __bool__(self) -> bool:
        return self != 0

    __add__, __radd__ = _arithmetic("+"), _arithmetic("+", reflected=True)
    __sub__, __rsub__ = _arithmetic("-"), _arithmetic("-", reflected=True)
    __mul__, __rmul__ = _arithmetic("*"), _arithmetic("*", reflected=True)
    __truediv__, __rtruediv__ = _arithmetic("/"), _arithmetic("/", reflected=True)

    def __floordiv__(self, other: Any) -> Any:
        return NotImplemented if _operand(other) is None else math.floor(self / other)

    def __rfloordiv__(self, other: Any) -> Any:
        return NotImplemented if _operand(other) is None else math.floor(other / self)

    def __mod__(self, other: Any) -> Any:
        return NotImplemented if _operand(other) is None else self - Real(other) * (self // other)

    def __rmod__(self, other: Any) -> Any:
        return NotImplemented if _operand(other) is None else Real(other) % self

    def __neg__(self) -> Real:
        return Real(-self.__quotient__)

    def __pos__(self) -> Real:
        return self

    def __abs__(self) -> Real:
        return -self if self < 0 else self

    @overload
    def __pow__(self, exponent: int) -> Real: ...
    @overload
    def __pow__(self, exponent: Any) -> Any: ...
    def __pow__(self, exponent: Any) -> Any:
        """Exact for a whole exponent, and else a float."""
        power = quotient_of(exponent).rational() if isinstance(exponent, Real) else None
        power = as_rational(exponent if power is None else power)
        if power is None or power.denominator != 1:
            return NotImplemented if _operand(exponent) is None else float(self) ** float(exponent)
        whole = Real(self.__quotient__ ** abs(power.numerator))
        return 1 / whole if power < 0 else whole

    def __rpow__(self, base: Any) -> Any:
        return NotImplemented if _operand(base) is None else float(base) ** float(self)

    @property
    def real(self) -> Real:
        """Itself."""
        return self

    @property
    def imag(self) -> int:
        """0."""
        return 0

    def conjugate(self) -> Real:
        """Itself."""
        return self


numbers.Real.register(Real)  # pytest.approx allows a tolerance only to registered numbers.

Number: TypeAlias = Fraction | Real
End: TypeAlias = Fraction | Real | float  # the float is ±math.inf


def quotient_of(value: Number) -> Quotient:
    return value.__quotient__ if isinstance(value, Real) else Quotient.of(value)


def _operand(value: Any) -> Number | None:
    if isinstance(value, Real):
        return value
    return None if isinstance(value, str) else as_rational(value)


def _special(value: Any) -> float | None:
    """An infinity or NaN as a float."""
    if isinstance(value, float | np.floating):
        return None if np.isfinite(value) else float(value)
    return as_infinity(value)
