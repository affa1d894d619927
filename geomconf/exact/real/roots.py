"""The proved root of a falling function."""

from collections.abc import Callable

from flint import arb

from geomconf.exact.real.balls import TURN, precision, proved_sign
from geomconf.exact.real.decision import undecided

_MAX_GUARD_BITS = 1 << 17
_MAX_STEPS = 200


def enclose_root(excess: Callable[[arb], arb], start: arb, bits: int) -> arb:
    """A ball of radius about 2^−bits around the one u where a falling `excess(u)` is 0.

    The search is the secant method on midpoints and proves nothing. The proof is that `excess`
    is enclosed above 0 at the ball's lower end, and below 0 at its upper end. `start` is a guess,
    with its radius as a hint of how good it is.
    """
    guard = 24
    while guard <= _MAX_GUARD_BITS:
        with TURN, precision(bits + guard):
            found = _search(excess, start, bits, guard)
        if found is not None:
            return found
        guard *= 3
    raise undecided(bits + guard)


def _accuracy(step: arb) -> int:
    """About −log2 |step|."""
    mantissa, exponent = step.mid().man_exp()
    return -int(exponent + mantissa.bit_length()) if mantissa else _MAX_GUARD_BITS


def _search(excess: Callable[[arb], arb], start: arb, bits: int, guard: int) -> arb | None:
    """The root, or None if the guard bits do not suffice."""
    radius = arb(2) ** -bits
    u, step = start.mid(), start.rad().mid()
    below = above = last = None
    for _ in range(_MAX_STEPS):
        # Each step gains about 1.6 times the digits, and early ones need few.
        with TURN, precision(guard + min(bits, max(16, 4 * _accuracy(step) + 16))):
            value = excess(u)
        if proved_sign(value) is None:
            value = excess(u)
        side = proved_sign(value)
        if not side:
            return _prove(excess, u, radius)
        below, above = (u, above) if side > 0 else (below, u)
        target = u + side * abs(step) * (1 if last is None else 2)
        if last is not None and (value.mid() - last[1]) * (u - last[0]) < 0:
            secant = value.mid() * (last[0] - u) / (value.mid() - last[1])
            limit = 4 * abs(step) + 1
            target = u + (secant if abs(secant) < limit else side * limit)
        if below is not None and above is not None and not below < target < above:
            target = (below + above) / 2
        last, earlier, step, u = (u, value.mid()), step, (target - u).mid(), target.mid()
        settled = _accuracy(step) + _accuracy(earlier) > bits + 4
        if settled and (found := _prove(excess, u, radius)) is not None:
            return found
    return None


def _prove(excess: Callable[[arb], arb], u: arb, radius: arb) -> arb | None:
    lo, hi = (u - radius).mid(), (u + radius).mid()
    return lo.union(hi) if excess(lo) > 0 and excess(hi) < 0 else None
