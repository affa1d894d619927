"""Arb balls, at a working precision that no other thread of ours can disturb."""

import threading
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager
from fractions import Fraction

from flint import arb, ctx, fmpq

from geomconf.exact.rational import from_flint, to_flint

START_BITS = 112  # enough for the 30 digits of a record

# flint keeps one precision for the whole process, so threads take turns with it.
TURN = threading.RLock()


def precision(bits: int) -> AbstractContextManager[None]:
    """The working precision, for use as `with TURN, precision(bits):`.

    Both managers are compiled. One written in Python could be interrupted as it enters or leaves,
    and then keep the lock or the precision.
    """
    return ctx.workprec(bits)  # type: ignore[no-any-return]


def working_bits() -> int:
    return int(ctx.prec)


def doubling(start: int, stop: int) -> Iterator[int]:
    """Precisions from `start`, doubling, up to the first that reaches `stop`."""
    while start < stop:
        yield start
        start *= 2
    yield start


def to_ball(value: Fraction | int) -> arb:
    return arb(to_flint(value))


def _dyadic(exact: arb) -> fmpq:
    mantissa, exponent = exact.man_exp()
    return mantissa * fmpq(2) ** int(exponent)


def ends(ball: arb) -> tuple[Fraction, Fraction]:
    """The exact ends of a finite ball."""
    middle, radius = _dyadic(ball.mid()), _dyadic(ball.rad())
    return from_flint(middle - radius), from_flint(middle + radius)


def short_rational(enclose: Callable[[int], arb], length: int) -> Fraction | None:
    """The only rational with a denominator of `length` bits that a value can be, if there is one.

    Two such rationals differ by 2^(−2·length) or more, and the ball is made narrower than that.
    """
    with TURN, precision(START_BITS):
        bits = 2 * length + max(magnitude(enclose(START_BITS)), 0) + 8
    with TURN, precision(bits + 16):
        lo, hi = ends(enclose(bits))
    guess = lo.limit_denominator(1 << length)
    return guess if lo <= guess <= hi else None


def magnitude(ball: arb) -> int:
    """The least e with all of a finite ball below 2^e in size, nearly. It is 0 for zero."""
    mantissa, exponent = ball.abs_upper().man_exp()
    return int(exponent + mantissa.bit_length())


def proved_sign(ball: arb) -> int | None:
    """The sign shared by all of the ball, or None."""
    return 1 if ball > 0 else -1 if ball < 0 else 0 if ball.is_zero() else None
