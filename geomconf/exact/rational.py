"""One number in, as a Fraction; and rationals of any length out, as text."""

import math
import numbers
import re
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any, SupportsFloat, TypeGuard

import numpy as np
from flint import fmpq, fmpz, nmod

from geomconf.exact import limits
from geomconf.exact.errors import InputError, quote

_DECIMAL = re.compile(r"([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?", re.ASCII)
_RATIO = re.compile(r"([+-]?\d+) */ *(\d+)", re.ASCII)
# Python's limit on int <-> str can be set as low as 640 digits. flint has none.
_SAFE_DIGITS = 600
_SAFE_BITS = 3 * _SAFE_DIGITS


class LongFraction(Fraction):
    """A Fraction that prints although it passes Python's limit on digits."""

    __slots__ = ()

    def __str__(self) -> str:
        return rational_text(self)

    def __repr__(self) -> str:
        return f"Fraction({integer_text(self.numerator)}, {integer_text(self.denominator)})"


@numbers.Rational.register
@dataclass(slots=True)
class _Reduced:
    """Fraction copies a Rational's terms as they are, which spares a quadratic gcd."""

    numerator: int
    denominator: int


def from_flint(value: fmpq) -> Fraction:
    terms: Any = _Reduced(int(value.p), int(value.q))
    return LongFraction(terms) if value.height_bits() > _SAFE_BITS else Fraction(terms)


def to_flint(value: Fraction | int) -> fmpq:
    return fmpq(value.numerator, value.denominator)


def modulo(value: Fraction | fmpq, prime: int) -> nmod:
    """A rational modulo a prime. It raises ZeroDivisionError if that divides the denominator."""
    return nmod(value.numerator, prime) / nmod(value.denominator, prime)


def bit_size(value: Fraction | fmpq) -> int:
    """The bits of the longer term."""
    return int(max(value.numerator.bit_length(), value.denominator.bit_length()))


def sign(value: Any) -> int:
    return 1 if value > 0 else -1 if value < 0 else 0


def to_float(value: SupportsFloat) -> float:
    """The nearest double, or an infinity beyond their range."""
    try:
        return float(value)
    except OverflowError:
        return math.inf * sign(value)


def integer_text(value: int) -> str:
    return str(value) if value.bit_length() < _SAFE_BITS else str(fmpz(value))


def rational_text(value: Fraction) -> str:
    """ "3/77", or "3" for a whole number."""
    top = integer_text(value.numerator)
    return top if value.denominator == 1 else f"{top}/{integer_text(value.denominator)}"


def parse_integer(text: str) -> int:
    return int(text) if len(text) < _SAFE_DIGITS else int(fmpz(text.removeprefix("+")))


def split_decimal(text: str) -> tuple[int, int] | None:
    """(d, e) with text = d·10^e, or None if it is not decimal notation."""
    match = _DECIMAL.fullmatch(text)
    if match is None:
        return None
    minus, whole, places, power = match.groups("")
    if len(whole) + len(places) > limits.DIGITS:
        raise InputError(f"{quote(text)} has more than {limits.DIGITS:,} digits, the limit.")
    if power and (len(power) > 20 or abs(int(power)) > limits.EXPONENT):
        raise InputError(f"{quote(text)} has an exponent beyond ±{limits.EXPONENT:,}, the limit.")
    return parse_integer(minus + whole + places), int(power or 0) - len(places)


def parse_rational(text: str) -> Fraction | None:
    """The value of "0.1", "1e-3" or "3/7"; None for anything else."""
    text = text.strip().replace("−", "-")
    if parts := split_decimal(text):
        return parts[0] * Fraction(10) ** parts[1]
    match = _RATIO.fullmatch(text)
    if match is None:
        return None
    if max(map(len, match.groups())) > limits.DIGITS:
        raise InputError(f"{quote(text)} has more than {limits.DIGITS:,} digits, the limit.")
    top, bottom = map(parse_integer, match.groups())
    return Fraction(top, bottom) if bottom else None


def _from_mpf(value: Any) -> Fraction | None:
    negative, mantissa, exponent, bits = value._mpf_
    if not mantissa and exponent:  # mpmath's NaN and infinities
        return None
    if abs(exponent + bits) > 4 * limits.EXPONENT:
        raise InputError(f"{quote(value)} has an exponent beyond ±{limits.EXPONENT:,}, the limit.")
    return (-1 if negative else 1) * int(mantissa) * Fraction(2) ** int(exponent)


def is_plain(value: Any) -> TypeGuard[Fraction]:
    """Whether it is a Fraction of Python's own integers, with no habits of its own."""
    return type(value) in (Fraction, LongFraction) and (
        type(value.numerator) is type(value.denominator) is int
    )


def as_rational(value: Any, *, binary: bool = False) -> Fraction | None:
    """The exact value of any accepted kind of number; None if it is not a finite number.

    A float, also sympy's, means the decimal that it prints as, unless `binary`. An mpmath float
    means its binary value, because what it prints as depends on a global setting.
    """
    if isinstance(value, Fraction):
        return value if is_plain(value) else from_flint(fmpq(*map(int, value.as_integer_ratio())))
    if isinstance(value, bool | np.bool_ | np.timedelta64):
        return None
    if isinstance(value, int | np.integer | fmpz):
        return Fraction(int(value))
    if isinstance(value, float | np.floating):
        if not np.isfinite(value):
            return None
        if binary:
            return Fraction(*map(int, value.as_integer_ratio()))
        return parse_rational(shortest_text(value))
    if isinstance(value, str | Decimal):
        return parse_rational(str(value))
    if isinstance(value, numbers.Rational | fmpq):
        return Fraction(int(value.numerator), int(value.denominator))
    if getattr(value, "is_Float", None) is True and not binary:
        return parse_rational(str(value))
    if hasattr(value, "_mpf_"):
        return _from_mpf(value)
    return None


def shortest_text(value: float | np.floating[Any]) -> str:
    """The shortest decimal that reads back as this float, whatever NumPy's print options."""
    if isinstance(value, float):
        return float.__repr__(value)
    return np.format_float_scientific(value, unique=True)


def to_fraction(value: Any, name: str = "the value") -> Fraction:
    """As `as_rational`, but what is not a finite rational number is an error."""
    exact = as_rational(value)
    if exact is None:
        raise InputError(
            f"{name} must be a finite number such as 2, 0.05 or 3/7, not {quote(value)}."
        )
    return exact


def to_integer(value: Any, name: str, least: int | None = None) -> int:
    exact = as_rational(value)
    if exact is None or exact.denominator != 1:
        raise InputError(f"{name} must be a whole number, not {quote(value)}.")
    if least is not None and exact < least:
        raise InputError(f"{name} must be at least {least}, not {quote(value)}.")
    if abs(exact) >= limits.COUNT:
        raise InputError(f"{name} has more than 4,300 digits, the limit for a whole number.")
    return exact.numerator


def as_infinity(value: Any) -> float | None:
    """±math.inf if that is what `value` is or spells."""
    if isinstance(value, float | np.floating):
        return float(value) if np.isinf(value) else None
    if isinstance(value, str | Decimal) or type(value).__module__.startswith(("sympy", "mpmath")):
        text = str(value).strip().lower().replace("−", "-")
        if re.fullmatch("[+-]?(inf|infinity|oo)", text):
            return -math.inf if text[0] == "-" else math.inf
    return None
