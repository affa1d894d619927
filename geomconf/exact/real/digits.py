"""The digits of a Quotient. Nothing here but `floor` raises `Undecided` for a tie.

A value that cannot be told from a point of the grid gets bounds one step to each side of it. One
that cannot be told from 0 gets bounds ±10^−k.
"""

import math
from fractions import Fraction
from typing import Any, NamedTuple

from flint import arb

from geomconf.exact.errors import InputError, Undecided
from geomconf.exact.grid import power_of_ten, round_digits, significand, spell
from geomconf.exact.rational import sign, to_float
from geomconf.exact.real.balls import START_BITS, TURN, doubling, ends, magnitude, precision
from geomconf.exact.real.comparison import compare
from geomconf.exact.real.constant import Constant
from geomconf.exact.real.decision import cap, undecided
from geomconf.exact.real.quotient import Quotient

_VAST_BITS = 1 << 16  # Beyond 2 to ± this, digits are found after dividing by a power of ten.
_MOST_DECADES = 10**7  # of a bound that is written out as a Fraction


class Cell(NamedTuple):
    """lo·10^shift ≤ value ≤ hi·10^shift. The shift is 0 unless the value is vast or minute."""

    lo: Fraction
    hi: Fraction
    shift: int = 0


class _PowerOfTen(Constant):
    def __init__(self, exponent: int) -> None:
        self.exponent = exponent

    @property
    def key(self) -> tuple[Any, ...]:
        return "power of ten", self.exponent

    def enclose(self, bits: int) -> arb:
        with TURN, precision(bits + self.exponent.bit_length() + 16):
            return (arb.const_log10() * self.exponent).exp()

    def fraction(self) -> Fraction:
        return power_of_ten(self.exponent)

    def exact_cost(self, bits: int) -> int:
        return bits + 4 * abs(self.exponent)


def _side(value: Quotient, point: Fraction) -> int | None:
    try:
        return compare(value, point)
    except Undecided:
        return None


def _narrow(value: Quotient, accuracy: int) -> arb:
    """A ball with this relative accuracy; else 0, or a ball round 0 for an undecided sign."""
    bits = max(accuracy + 2, START_BITS)
    ball = value.ball(bits)
    if ball.rel_accuracy_bits() >= accuracy:
        return ball
    side = _side(value, Fraction(0))
    if side == 0:
        return arb(0)
    most = cap(value.length(), value.constant.length() if value.constant else 0)
    # An exact test may have proved a sign that enclosures are far from seeing.
    for finer in doubling(2 * bits, most if side is None else 64 * most + 2 * accuracy):
        ball = value.ball(finer)
        if ball.rel_accuracy_bits() >= accuracy:
            return ball
    if not ball.is_finite():
        raise undecided(finer)
    return arb(0, ball.abs_upper())


def cell(value: Quotient | Fraction, digits: int) -> Cell:
    """The value rounded down and up to `digits` significant digits."""
    if isinstance(value, Quotient) and value.constant is None:
        value = value.rational() or Fraction(0)
    if isinstance(value, Fraction):
        return Cell(round_digits(value, digits, "down"), round_digits(value, digits, "up"))
    ball = _narrow(value, digits * 10 // 3 + 10)
    if ball.is_zero():
        return Cell(Fraction(0), Fraction(0))
    if ball.contains(0):
        # A round power, so that it does not depend on how finely the constants are known by now.
        return Cell(Fraction(-1), Fraction(1), (_decades(ball) // 50 + 2) * 50)
    if abs(magnitude(ball)) > _VAST_BITS:
        shift = _decades(ball)
        scaled = value.combine("/", Quotient.of(_PowerOfTen(shift)))
        return cell(scaled, digits)._replace(shift=shift)
    lo, hi = ends(ball)
    # The ball is narrower than a step of the grid, so at most one grid point lies in it.
    point = round_digits(hi, digits, "down")
    if point >= lo and (side := _side(value, point)) is not None:
        lo, hi = (point, point) if side == 0 else (point, hi) if side > 0 else (lo, point)
    return Cell(round_digits(lo, digits, "down"), round_digits(hi, digits, "up"))


def _decades(ball: arb) -> int:
    """Within 1 of the log to base 10 of the largest size in the ball."""
    bits = magnitude(ball)
    with TURN, precision(bits.bit_length() + 16):
        return int((bits * arb.const_log2() / arb.const_log10()).mid().floor().unique_fmpz())


def bounds(value: Quotient, digits: int) -> tuple[Fraction, Fraction]:
    lo, hi, shift = cell(value, digits)
    if abs(shift) > _MOST_DECADES:
        raise InputError(
            f"{text(value, 3, 'nearest')} is too long to write as a fraction. "
            "Print it, or compare it, instead."
        )
    return (lo * power_of_ten(shift), hi * power_of_ten(shift)) if shift else (lo, hi)


def text(value: Quotient | Fraction, digits: int, rounding: str) -> str:
    """`digits` significant digits, with trailing zeros only where something was cut off."""
    # Two more digits leave no point of the grid, nor one halfway, strictly inside the cell.
    lo, hi, shift = cell(value, digits + 2)
    if lo < 0 < hi and rounding == "nearest":
        return "0"
    near = {"down": lo, "up": hi}.get(rounding, (lo + hi) / 2)
    whole, exponent = significand(near, digits, rounding)
    is_exact = lo == hi == whole * power_of_ten(exponent) or lo < 0 < hi
    return spell(whole, exponent + shift, digits, is_exact)


def nearest_float(value: Quotient) -> float:
    """The nearest double, ties to even; an infinity beyond their range."""
    ball = _narrow(value, 70)
    if ball.contains(0) or magnitude(ball) < -1100:
        return -0.0 if ball < 0 else 0.0
    if magnitude(ball) > 1100:
        return math.inf if ball > 0 else -math.inf
    lo, hi = map(to_float, ends(ball))
    if lo == hi:
        return lo
    middle = (_float_value(lo) + _float_value(hi)) / 2
    side = _side(value, middle)
    if not side:
        return to_float(middle)
    return hi if side > 0 else lo


def _float_value(value: float) -> Fraction:
    """Rounding treats an infinity as the power of two that follows the largest double."""
    return Fraction(value) if math.isfinite(value) else Fraction(sign(value) << 1024)


def to_mpf(value: Quotient, digits: int) -> Any:
    from mpmath import libmp, mp

    lo, hi, shift = cell(value, digits + 10)
    near, bits = (lo + hi) / 2, libmp.dps_to_prec(digits)
    scaled = libmp.from_rational(near.numerator, near.denominator, bits + 40, "n")
    scale = libmp.mpf_pow_int(libmp.from_int(10), shift, bits + 40, "n")
    return mp.make_mpf(libmp.mpf_mul(scaled, scale, bits, "n"))


def floor(value: Quotient) -> int:
    size = max(magnitude(_narrow(value, 8)), 0)
    with TURN, precision(size + 16):
        nearest = int((_narrow(value, size + 8) + 0.5).mid().floor().unique_fmpz())
    return nearest - 1 if compare(value, Fraction(nearest)) < 0 else nearest
