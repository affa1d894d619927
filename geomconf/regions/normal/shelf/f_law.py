"""The upper tail of the F law, proved."""

from fractions import Fraction
from typing import Any

from flint import arb, fmpq

from geomconf.exact.rational import bit_size, from_flint, to_flint
from geomconf.exact.real import Number, Real, simplest
from geomconf.exact.real.balls import TURN, precision, to_ball
from geomconf.exact.real.constant import Constant
from geomconf.exact.real.functions import sqrt

_MOST_CLOSED_BITS = 4000


def f_tail(f: Fraction, top_df: int, bottom_df: int) -> Number:
    """P[F > f], which is the incomplete beta ratio I_x(bottom_df/2, top_df/2).

    It can be rational, and so tie with a test's level, only if one df is even or by a symmetry.
    Those cases have closed forms, in which a tie is decided exactly.
    """
    x = bottom_df / (bottom_df + top_df * f)
    if x == 1:
        return x
    if (top_df + bottom_df) * bit_size(x) <= _MOST_CLOSED_BITS:
        if top_df % 2 == 0:
            return _finite_sum(x, bottom_df, top_df)
        if bottom_df % 2 == 0:
            return simplest(1 - _finite_sum(1 - x, top_df, bottom_df))
    if top_df == bottom_df and f == 1:
        return Fraction(1, 2)
    return Real(_BetaRatio(x, Fraction(bottom_df, 2), Fraction(top_df, 2)))


def _finite_sum(x: Fraction, twice_a: int, twice_b: int) -> Number:
    """I_x(a, b) for a whole b: x^a times the sum over j < b of (a)_j·(1 − x)^j/j!."""
    total = fmpq(1)
    for j in range(twice_b // 2 - 1, 0, -1):
        total = 1 + total * to_flint(1 - x) * fmpq(twice_a + 2 * j - 2, 2 * j)
    rational = from_flint(total * to_flint(x) ** (twice_a // 2))
    return simplest(rational * sqrt(x)) if twice_a % 2 else rational


class _BetaRatio(Constant):
    name = "p"

    def __init__(self, x: Fraction, a: Fraction, b: Fraction) -> None:
        self.x, self.a, self.b = x, a, b

    @property
    def key(self) -> tuple[Any, ...]:
        return "beta ratio", self.x, self.a, self.b

    def enclose(self, bits: int) -> arb:
        """Arb's series may cancel for large parameters, so it gets bits until enough are left."""
        working = bits + 16
        while True:
            with TURN, precision(working):
                found = to_ball(self.x).beta_lower(to_ball(self.a), to_ball(self.b), True)
            if found.rel_accuracy_bits() >= bits:
                return found
            working *= 2
