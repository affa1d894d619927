"""The exact interval for a share, after Clopper and Pearson."""

from bisect import bisect_left
from fractions import Fraction

from flint import arb

from geomconf.exact.real.balls import TURN, precision, to_ball

_GRID = 10**6
_TAIL = Fraction(1, 40)


def exact_interval(successes: int, trials: int) -> tuple[Fraction, Fraction]:
    """The 95% interval, rounded outward to six decimals."""
    return _lower_end(successes, trials), 1 - _lower_end(trials - successes, trials)


def _lower_end(successes: int, trials: int) -> Fraction:
    """The last p of the grid for which P[at least this many successes] is proved under 2.5%."""
    below = range(1, successes * _GRID // trials)
    found = bisect_left(
        below, True, key=lambda i: not _is_rare(successes, trials, Fraction(i, _GRID))
    )
    return Fraction(found, _GRID)


def _is_rare(successes: int, trials: int, p: Fraction) -> bool:
    """Under the share seen, terms fall ever faster, so a geometric series bounds the rest."""
    with TURN, precision(96):
        chance, total = to_ball(p), arb(0)
        term = (
            arb.bin_uiui(trials, successes)
            * chance**successes
            * (1 - chance) ** (trials - successes)
        )
        for count in range(successes, trials + 1):
            ratio = chance / (1 - chance) * (trials - count) / (count + 1)
            if total + term / (1 - ratio) < to_ball(_TAIL):
                return True
            total, term = total + term, term * ratio
            if total > to_ball(_TAIL):
                break
    return False
