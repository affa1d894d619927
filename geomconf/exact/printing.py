"""Numbers as text for people, rounded in a stated direction."""

from collections.abc import Callable, Iterable
from fractions import Fraction

from geomconf.exact.grid import decade, power_of_ten, significand
from geomconf.exact.rational import bit_size, integer_text, rational_text
from geomconf.exact.real import End, Number, near_fraction, simplest

_SHORT_BITS = 64  # A fraction with longer terms is no help to a reader.


def decimal_text(value: End, digits: int = 6, rounding: str = "nearest") -> str:
    """`value` to `digits` significant digits, rounded "down", "up" or to "nearest".

    Trailing zeros are kept only where something was cut off: "70" is exact and "48.70" is not.
    """
    if isinstance(value, float):
        return "inf" if value > 0 else "-inf"
    near = near_fraction(value, digits + 2, rounding)
    whole, exponent = significand(near, digits, rounding)
    figures = integer_text(abs(whole))
    lead = exponent + len(figures) - 1
    bounds = (near_fraction(value, digits + 2, way) for way in ("down", "up"))
    if whole * power_of_ten(exponent) == near and all(end == near for end in bounds):
        figures = figures.rstrip("0") or "0"
    minus = "-" if whole < 0 else ""
    if not -6 < lead < max(digits, 6):
        return f"{minus}{figures[0]}{'.' * (len(figures) > 1)}{figures[1:]}e{lead:+03d}"
    if lead < 0:
        return f"{minus}0.{'0' * (-lead - 1)}{figures}"
    head, tail = figures[: lead + 1].ljust(lead + 1, "0"), figures[lead + 1 :]
    return f"{minus}{head}{'.' * bool(tail)}{tail}"


def plain_text(value: End) -> str:
    """A rational exactly, as a decimal if it is a short one and else as a fraction."""
    value = value if isinstance(value, float) else simplest(value)
    if not isinstance(value, Fraction):
        return decimal_text(value, 12)
    whole, exponent = significand(value, 30, "down")
    if whole * power_of_ten(exponent) == value:
        return decimal_text(value, 30)
    return rational_text(value) if bit_size(value) <= _SHORT_BITS else decimal_text(value, 12)


def short_fraction(value: End) -> str | None:
    """ "3/77" if the value is a rational that is short enough to read."""
    value = value if isinstance(value, float) else simplest(value)
    if isinstance(value, Fraction) and bit_size(value) <= _SHORT_BITS:
        return rational_text(value)
    return None


def exact_text(value: End, digits: int = 6) -> str:
    """ "3/77 = 0.0389610" for a short rational, and else the decimal alone."""
    decimal, fraction = decimal_text(value, digits), short_fraction(value)
    return decimal if fraction in (None, decimal) else f"{fraction} = {decimal}"


def percent_text(share: Number, rounding: str = "down") -> str:
    """A probability in percent, with digits enough to tell it from 100%."""
    missing = 1 - share
    extra = max(0, -decade(near_fraction(missing, 3)) - 3) if 0 < missing < 1 else 0
    return decimal_text(100 * share, 4 + min(extra, 40), rounding) + "%"


def telling_digits(values: Iterable[End], digits: int) -> int:
    """`digits`, and as many more as the values share at their front through a common offset."""
    finite = [value for value in values if not isinstance(value, float)]
    if len(finite) < 2:
        return digits
    first, last = near_fraction(min(finite)), near_fraction(max(finite))
    if first == last:
        return digits
    return digits + max(0, decade(max(-first, last)) - decade(last - first) - 1)


def bracketed(lo: str, hi: str, lo_closed: bool, hi_closed: bool) -> str:
    return f"{'[' if lo_closed else '('}{lo}, {hi}{']' if hi_closed else ')'}"


Speller = Callable[[End, int, str], str]


def printable(text: str) -> str:
    """The user's text with control characters shown as escapes, safe for a terminal."""
    return "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in text)
