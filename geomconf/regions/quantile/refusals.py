"""What a quantile line refuses, and what would do instead."""

from fractions import Fraction
from typing import Any

from geomconf.exact.errors import InputError
from geomconf.exact.printing import decimal_text, plain_text
from geomconf.exact.rational import to_fraction
from geomconf.exact.real.balls import START_BITS, TURN, ends, precision, to_ball
from geomconf.regions.halves import highest_quantile

MOST_COVERAGE_DIGITS = 50_000_000  # The exact coverage has n times the digits of the quantile.
_COUNTABLE = 10**9  # A greater number of points is given roughly.


def to_quantile(value: Any, n: int) -> Fraction:
    quantile = to_fraction(value, "quantile")
    if not 0 < quantile < 1:
        hint = f" For {plain_text(quantile)}%, use {plain_text(quantile / 100)}."
        raise InputError(
            "quantile is the share of y under the line, so it must be between 0 and 1, not "
            f"{plain_text(quantile)}.{hint if 1 < quantile < 100 else ''}"
        )
    if n * quantile.denominator.bit_length() * 3 // 10 > MOST_COVERAGE_DIGITS:
        raise InputError(
            f"With {n:,} points, the exact coverage for this quantile would have more than "
            f"{MOST_COVERAGE_DIGITS:,} digits, the limit. Give the quantile with fewer digits."
        )
    return quantile


def require_enough(halves: tuple[int, int], quantile: Fraction, alpha: Fraction) -> None:
    """Each half must be likely to have points on both sides of the true line."""
    extreme, highest = max(quantile, 1 - quantile), highest_quantile(min(halves), alpha)
    if extreme <= highest:
        return
    needed = _least_half(extreme, alpha)
    left, right = halves
    uneven = ", since equal x stay together" if abs(left - right) > 1 else ""
    _, lowest = (1 - highest).bounds(2)
    cure = "Give more rows, or a larger alpha."
    if lowest <= Fraction(1, 2):
        cure = (
            f"These points allow a quantile from {plain_text(lowest)} to {plain_text(1 - lowest)}."
        )
    raise InputError(
        f"Too few points for quantile = {plain_text(quantile)} at alpha = {plain_text(alpha)}. It "
        f"needs {_count_text(needed)} in each half of x, so at least {_count_text(2 * needed)} in "
        f"all, but the halves have {left:,} and {right:,}{uneven}. {cure}"
    )


def _least_half(extreme: Fraction, alpha: Fraction) -> int:
    """The least n with extreme^n ≤ alpha/4."""
    with TURN, precision(START_BITS):
        lower_bound, _ = ends(to_ball(alpha / 4).log() / to_ball(extreme - 1).log1p())
    n = max(int(lower_bound), 1)
    while n < _COUNTABLE and highest_quantile(n, alpha) < extreme:  # It is at most 2 short.
        n += 1
    return n


def _count_text(count: int) -> str:
    return f"{count:,}" if count < _COUNTABLE else decimal_text(Fraction(count), 2, "down")
