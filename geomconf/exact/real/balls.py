"""Arb balls, at a working precision that no other thread of ours can disturb."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from fractions import Fraction

from flint import arb, ctx, fmpq

from geomconf.exact.rational import from_flint, to_flint

START_BITS = 112  # enough for the 30 digits of a record
CAP_BITS = 2048  # beyond what the operands' own length calls for

# flint keeps one precision for the whole process.
_LOCK = threading.RLock()


@contextmanager
def precision(bits: int) -> Iterator[None]:
    with _LOCK:
        before = ctx.prec
        ctx.prec = bits
        try:
            yield
        finally:
            ctx.prec = before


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
