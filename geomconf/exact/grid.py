"""Rounding a rational to significant decimal digits, and spelling those."""

from fractions import Fraction

from flint import fmpz

from geomconf.exact.rational import integer_text


def power_of_ten(exponent: int) -> Fraction:
    power = 10 ** abs(exponent) if abs(exponent) < 1000 else int(fmpz(10) ** abs(exponent))
    return Fraction(power) if exponent >= 0 else Fraction(1, power)


def decade(value: Fraction) -> int:
    """The e with 10^e ≤ |value| < 10^(e+1), for a value other than 0."""
    size = abs(value)
    guess = (size.numerator.bit_length() - size.denominator.bit_length()) * 30103 // 100000
    while power_of_ten(guess) > size:
        guess -= 1
    while power_of_ten(guess + 1) <= size:
        guess += 1
    return guess


def significand(value: Fraction, digits: int, rounding: str) -> tuple[int, int]:
    """(d, e): `value` rounded "down", "up" or to "nearest" is d·10^e, with d of `digits` digits."""
    if not value:
        return 0, 0
    exponent = decade(value) - digits + 1
    unit = power_of_ten(exponent)
    # By hand, since a Fraction would reduce terms that can have millions of digits.
    bottom = value.denominator * unit.numerator
    whole, rest = divmod(value.numerator * unit.denominator, bottom)
    if rounding == "up":
        whole += rest > 0
    elif rounding == "nearest":
        whole += 2 * rest > bottom or (2 * rest == bottom and whole % 2 == 1)
    return (whole // 10, exponent + 1) if abs(whole) == 10**digits else (whole, exponent)


def round_digits(value: Fraction, digits: int, rounding: str) -> Fraction:
    whole, exponent = significand(value, digits, rounding)
    return whole * power_of_ten(exponent)


def spell(whole: int, exponent: int, digits: int, is_exact: bool) -> str:
    """A result of `significand` as a decimal. An exact one loses its trailing zeros."""
    figures, minus = integer_text(abs(whole)), "-" * (whole < 0)
    lead = exponent + len(figures) - 1
    if is_exact:
        figures = figures.rstrip("0") or "0"
    if not -6 < lead < max(digits, 6):
        power = ("-" if lead < 0 else "+") + integer_text(abs(lead)).zfill(2)
        return f"{minus}{figures[0]}{'.' * (len(figures) > 1)}{figures[1:]}e{power}"
    if lead < 0:
        return f"{minus}0.{'0' * (-lead - 1)}{figures}"
    head, tail = figures[: lead + 1].ljust(lead + 1, "0"), figures[lead + 1 :]
    return f"{minus}{head}{'.' * bool(tail)}{tail}"
