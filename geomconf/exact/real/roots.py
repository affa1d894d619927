"""The proved root of a falling function, and constants that are defined by one."""

from abc import abstractmethod
from collections.abc import Callable
from fractions import Fraction
from typing import Any, NamedTuple

from flint import arb

from geomconf.exact.grid import decade
from geomconf.exact.real.balls import TURN, magnitude, precision, proved_sign, to_ball, working_bits
from geomconf.exact.real.constant import Constant
from geomconf.exact.real.decision import undecided
from geomconf.exact.real.digits import bounds
from geomconf.exact.real.quotient import Quotient

_MAX_GUARD_BITS = 1 << 17
_MAX_STEPS = 200


class Quantile(Constant):
    """The point at which a probability equals alpha.

    The search runs in a variable u, which a subclass chooses so that the probability falls from
    `top` to 0 as u rises, and on no scale but that of 1.
    """

    _root: arb | None = None

    def __init__(self, alpha: Fraction, top: Quotient) -> None:
        self.alpha, self.top = alpha, top

    @abstractmethod
    def probability(self, u: arb) -> arb:
        """To about the working precision."""

    @abstractmethod
    def value_at(self, u: arb) -> arb:
        """The point that u stands for."""

    @abstractmethod
    def first_guess(self) -> arb:
        """Of u, with its radius as a hint of how good it is."""

    def enclose(self, bits: int) -> arb:
        excess = (
            self._excess_over_alpha if self.alpha <= Fraction(1, 4) else self._excess_near_top()
        )
        start = self.first_guess() if self._root is None else self._root
        self._root = enclose_root(excess, start, bits + 8)
        return self.value_at(self._root)

    def _excess_over_alpha(self, u: arb) -> arb:
        return (self.probability(u) / to_ball(self.alpha)).log()

    def _excess_near_top(self) -> Callable[[arb], arb]:
        """The log is flat near the top, so this also follows the log of the distance from there."""
        room = self.top.combine("-", Quotient.of(self.alpha))
        lost = -4 * decade(bounds(room, 1)[1])

        def excess(u: arb) -> arb:
            bits = working_bits() + lost
            with TURN, precision(bits):
                found = self.probability(u)
                odds = found / (self.top.ball(bits) - found)
                return (odds * room.ball(bits) / to_ball(self.alpha)).log()

        return excess

    def __getstate__(self) -> dict[str, Any]:
        return super().__getstate__() | {"_root": None}


def enclose_root(excess: Callable[[arb], arb], start: arb, bits: int) -> arb:
    """A ball of radius about 2^−bits around the one u where a falling `excess(u)` is 0.

    The search is the secant method on midpoints and proves nothing. The proof is that `excess`
    is enclosed above 0 at the ball's lower end, and below 0 at its upper end. `start` is a guess,
    with its radius as a hint of how good it is.
    """
    guard = 24 + max(magnitude(start), 0)
    while guard <= _MAX_GUARD_BITS:
        with TURN, precision(bits + guard):
            found = _search(excess, start, bits, guard)
        if found is not None:
            return found
        guard *= 3
    raise undecided(bits + guard)


class _Probe(NamedTuple):
    u: arb
    excess: arb


def _accuracy(step: arb) -> int:
    """About −log2 |step|."""
    return _MAX_GUARD_BITS if step.is_zero() else -magnitude(step)


def _search(excess: Callable[[arb], arb], start: arb, bits: int, guard: int) -> arb | None:
    """The root, or None if the guard bits do not suffice."""
    radius = arb(2) ** -bits
    u, step = start.mid(), start.rad().mid()
    below = above = None
    best: list[_Probe] = []  # the two points whose excess is nearest 0, the nearer first
    for _ in range(_MAX_STEPS):
        value = _evaluate(excess, u, guard + min(bits, max(16, 4 * _accuracy(step) + 16)))
        side = proved_sign(value)
        if not side:
            return _prove(excess, u, radius)
        below, above = (u, above) if side > 0 else (below, u)
        best = sorted([_Probe(u, value.mid()), *best], key=lambda point: abs(point.excess))[:2]
        step = _next_step(best, abs(step))
        u = (best[0].u + step).mid()
        # The secant's error is about the product of the errors of its two points.
        gained = _accuracy(step) + (_accuracy(best[0].u - best[1].u) if best[1:] else 0)
        is_settled = max(gained, _accuracy(step)) > bits + 4
        if is_settled and (found := _prove(excess, u, radius)) is not None:
            return found
        if below is not None and above is not None and not below < u < above:
            u = ((below + above) / 2).mid()
            step = (u - best[0].u).mid()
    return None


def _evaluate(excess: Callable[[arb], arb], u: arb, rough_bits: int) -> arb:
    """With few bits, as suits an early step, unless it has come nearer 0 than those can use."""
    if rough_bits < working_bits():
        with TURN, precision(rough_bits):
            value = excess(u)
        if value.is_finite() and value.rel_accuracy_bits() > max(_accuracy(value), 8):
            return value
    return excess(u)


def _next_step(best: list[_Probe], last_length: arb) -> arb:
    """From the best point: the secant's step, but at most about four times the last one."""
    (u, value), way = best[0], 1 if best[0].excess > 0 else -1
    if len(best) == 1:
        return way * last_length
    run, fall = u - best[1].u, best[1].excess - value
    if not run * fall > 0:  # Too flat to show its slope.
        return way * 2 * last_length
    secant, limit = (value * run / fall).mid(), (4 * last_length + 1).mid()
    return secant if abs(secant) < limit else way * limit


def _prove(excess: Callable[[arb], arb], u: arb, radius: arb) -> arb | None:
    lo, hi = (u - radius).mid(), (u + radius).mid()
    return lo.union(hi) if excess(lo) > 0 and excess(hi) < 0 else None
