"""Numbers as text for people, rounded in a stated direction."""

from collections.abc import Callable, Iterable
from fractions import Fraction

from geomconf.exact.grid import decade, power_of_ten, significand
from geomconf.exact.rational import rational_text
from geomconf.exact.real import End, Number, near_fraction, simplest
from geomconf.exact.real.digits import cell, text
from geomconf.exact.real.formats import formatted, is_short, latex
from geomconf.exact.real.number import quotient_of
from geomconf.exact.real.quotient import Quotient


def _held(value: Number) -> Quotient | Fraction:
    return Fraction(value) if isinstance(value, Fraction | int) else quotient_of(value)


def decimal_text(value: End, digits: int = 6, rounding: str = "nearest") -> str:
    """`value` to `digits` significant digits, rounded "down", "up" or to "nearest".

    Trailing zeros are kept only where something was cut off: "70" is exact and "48.70" is not.
    """
    if isinstance(value, float):
        return "inf" if value > 0 else "-inf"
    return text(_held(value), digits, rounding)


def latex_number(value: End, digits: int = 6) -> str:
    """LaTeX for a short fraction as such, and for anything else as the nearest decimal."""
    if isinstance(value, float):
        return r"\infty" if value > 0 else r"-\infty"
    return latex(_held(value), digits)


def formatted_end(value: End, spec: str) -> str:
    """The value laid out by a specification that names a precision, such as ".3f"."""
    return format(value, spec) if isinstance(value, float) else formatted(_held(value), spec)


def plain_text(value: End) -> str:
    """A rational exactly, as a decimal if it is a short one and else as a fraction."""
    value = value if isinstance(value, float) else simplest(value)
    if not isinstance(value, Fraction):
        return decimal_text(value, 12)
    whole, exponent = significand(value, 30, "down")
    if whole * power_of_ten(exponent) == value:
        return decimal_text(value, 30)
    return rational_text(value) if is_short(value) else decimal_text(value, 12)


def short_fraction(value: End) -> str | None:
    """ "3/77" if the value is a rational that is short enough to read."""
    value = value if isinstance(value, float) else simplest(value)
    if isinstance(value, Fraction) and is_short(value):
        return rational_text(value)
    return None


def exact_text(value: End, digits: int = 6) -> str:
    """ "3/77 = 0.0389610" for a short rational, and else the decimal alone."""
    decimal, fraction = decimal_text(value, digits), short_fraction(value)
    return decimal if fraction in (None, decimal) else f"{fraction} = {decimal}"


def percent_text(share: Number, rounding: str = "down") -> str:
    """A probability in percent, with digits enough to tell it from 100%."""
    missing, _, shift = cell(_held(1 - share), 3)
    extra = max(0, -decade(missing) - shift - 3) if missing > 0 else 0
    return decimal_text(100 * share, 4 + min(extra, 40), rounding) + "%"


def telling_digits(values: Iterable[End], digits: int) -> int:
    """`digits`, and as many more as the values share at their front through a common offset."""
    # Reals are compared by their digits, since two of them may be equal past deciding.
    finite = [value for value in values if not isinstance(value, float)]
    first = min((near_fraction(value, rounding="up") for value in finite), default=Fraction(0))
    last = max((near_fraction(value, rounding="down") for value in finite), default=Fraction(0))
    if first >= last:
        return digits
    return digits + max(0, decade(max(-first, last)) - decade(last - first) - 1)


def bracketed(lo: str, hi: str, lo_closed: bool, hi_closed: bool) -> str:
    return f"{'[' if lo_closed else '('}{lo}, {hi}{']' if hi_closed else ')'}"


Speller = Callable[[End, int, str], str]


def printable(words: str) -> str:
    """The user's text with control characters shown as escapes, safe for a terminal."""
    return "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in words)
