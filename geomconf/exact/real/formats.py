"""Format specifications such as ".3f", and LaTeX, for exact numbers."""

import re
from decimal import MAX_EMAX, ROUND_HALF_EVEN, Context, Decimal, localcontext
from fractions import Fraction

from geomconf.exact.grid import decade, significand
from geomconf.exact.rational import integer_text
from geomconf.exact.real.digits import cell, text
from geomconf.exact.real.quotient import Quotient

_SPEC = re.compile(r"(?P<layout>.*?)(?:\.(?P<precision>\d+))?(?P<type>[eEfFgGn%]?)", re.DOTALL)
_UNSTATED_DIGITS = 100
_SHORT_FIGURES = 16  # A fraction with more figures than this is no help to a reader.


def with_precision(spec: str) -> str | None:
    """The specification, with a float's 6 if it names no precision; None if it only pads."""
    layout, precision, kind = _parse(spec)
    return f"{layout}.{precision or 6}{kind}" if precision or kind else None


def _parse(spec: str) -> tuple[str, str | None, str]:
    match = _SPEC.fullmatch(spec)
    assert match is not None  # The layout takes whatever is left.
    return match["layout"], match["precision"], match["type"]


def formatted(value: Quotient | Fraction, spec: str) -> str:
    """As a Decimal of unlimited length would be formatted, with ties to even."""
    _, precision, kind = _parse(spec)
    digits = _digits_shown(value, precision, kind)
    lo, hi, shift = cell(value, digits + 2)
    if abs(shift) > MAX_EMAX // 2:  # Not even a Decimal has such exponents.
        return text(value, digits, "nearest")
    with localcontext(Context(rounding=ROUND_HALF_EVEN, capitals=1)):
        if lo <= 0 <= hi:  # A Decimal 0 would count its places in its exponent.
            stand_in = f"0e-{precision}" if precision and kind in ("e", "E") else "0"
        elif lo == hi:
            stand_in = text(value, max(digits + 2, _UNSTATED_DIGITS), "nearest")
        elif precision is None:
            stand_in = text(value, digits, "nearest")
        else:  # The middle of the cell rounds as the value does.
            whole, exponent = significand((lo + hi) / 2, digits + 4, "nearest")
            stand_in = f"{integer_text(whole)}e{exponent + shift}"
        return format(Decimal(stand_in), spec)


def _digits_shown(value: Quotient | Fraction, precision: str | None, kind: str) -> int:
    """At least as many as the significant digits that the specification shows."""
    whole_digits = 0
    if kind in ("f", "F", "%"):
        lo, hi, shift = cell(value, 1)
        whole_digits = decade(max(-lo, hi) or Fraction(1)) + shift + (3 if kind == "%" else 1)
    if precision is None:
        return max(whole_digits, _UNSTATED_DIGITS)
    return max(whole_digits + int(precision), 0) + 1


def is_short(value: Fraction) -> bool:
    """Whether it reads well as a fraction, or is a whole number of 64 bits."""
    top, bottom = abs(value.numerator), value.denominator
    if max(top, bottom).bit_length() > 64:
        return False
    return bottom == 1 or len(f"{top}{bottom}") <= _SHORT_FIGURES


def latex(value: Quotient | Fraction, digits: int) -> str:
    """A short fraction as such, and anything else as the nearest decimal."""
    rational = value if isinstance(value, Fraction) else value.rational()
    if rational is not None and is_short(rational):
        top, bottom = rational.as_integer_ratio()
        sign = "-" if top < 0 else ""
        return str(top) if bottom == 1 else rf"{sign}\frac{{{abs(top)}}}{{{bottom}}}"
    figures, _, power = text(value, digits, "nearest").partition("e")
    if not power:
        return figures
    return rf"{figures} \cdot 10^{{{power[0].strip('+')}{power[1:].lstrip('0')}}}"
