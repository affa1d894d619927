"""Arb balls, at a working precision that no other thread of ours can disturb."""

import threading
from collections.abc import Iterator
from contextlib import AbstractContextManager
from fractions import Fraction

from flint import arb, ctx, fmpq

from geomconf.exact.rational import from_flint, to_flint

START_BITS = 112  # enough for the 30 digits of a record
CAP_BITS = 2048  # beyond what the operands' own length calls for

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


def proved_sign(ball: arb) -> int | None:
    """The sign shared by all of the ball, or None."""
    return 1 if ball > 0 else -1 if ball < 0 else 0 if ball.is_zero() else None
