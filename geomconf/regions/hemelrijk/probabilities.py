"""p₁, p₂, the coverage, and the choice of m and k. All depend on n alone, never on the data."""

from __future__ import annotations

import math
from bisect import bisect_right
from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import lru_cache, partial
from typing import Any, NamedTuple

from flint import fmpq, fmpz

from geomconf.exact.arguments import NumberLike
from geomconf.exact.errors import InputError
from geomconf.exact.printing import decimal_text, percent_text, plain_text
from geomconf.exact.rational import from_flint, integer_text, to_flint, to_fraction, to_integer
from geomconf.regions import options

_MOST_FOR_CHOICES = 1_000_000
_ONE = fmpz(1)


class Choice(NamedTuple):
    """A pair (m, k) for `line_region`, and the coverage that it gives.

    Attributes
    ----------
    m, k : int
        The limits on the points outside the strip, and on those on each side of a line.
    coverage : Fraction
        (1 − p₁)(1 − p₂), less the pivot risk.

    Examples
    --------
    >>> import geomconf as gc
    >>> gc.line_region_choices(13)[0]
    Choice(m=1, k=1, coverage=Fraction(3925, 4096))
    """

    m: int
    k: int
    coverage: Fraction


def p1(n: int, m: int) -> Fraction:
    """Formula (4): the chance that D misses."""
    return Fraction((m + 1) * (m + 2), n * (n - 1))


def greatest_k(n: int) -> int:
    """The last k below (n − 3)/2."""
    return (n - 4) // 2


def ratio_sum(
    n: int, first: int, stop: int, odds: tuple[fmpz, fmpz] = (_ONE, _ONE)
) -> tuple[fmpz, fmpz, fmpz]:
    """(P, Q, T) with P/Q = t(stop)/t(first), and T/Q = Σ t(i)/t(first) over the range.

    t(i) is C(n, i)·(u/v)^i, for `odds` (u, v). Splitting the range in halves keeps the factors
    alike in size, so the cost is nearly linear.
    """
    if stop == first:
        return _ONE, _ONE, fmpz(0)
    if stop == first + 1:
        u, v = odds
        return u * (n - first), v * stop, v * stop
    middle = (first + stop) // 2
    (p, q, t), (r, s, w) = ratio_sum(n, first, middle, odds), ratio_sum(n, middle, stop, odds)
    return p * r, q * s, t * s + p * w


@lru_cache(maxsize=1)
def _central(n: int) -> fmpz:
    return fmpz.bin_uiui(n, n // 2)


def _tail(n: int, k: int) -> fmpz:
    """Σ C(n, i) over i ≤ k, which is 2^(n−1)·p₂: summed from 0 or from the middle, the nearer."""
    if 4 * k < n:
        _, bottom, top = ratio_sum(n, 0, k + 1)
        return top // bottom
    # By symmetry the tail is also that of i ≥ n − k.
    _, bottom, top = ratio_sum(n, n // 2, n - k)
    from_middle = fmpz(2) ** (n - 1) + (_central(n) if n % 2 else _central(n) // 2)
    return from_middle - _central(n) * top // bottom


def _falling_tails(n: int) -> Iterator[tuple[int, fmpz]]:
    """(k, its tail) from the greatest k down. Useful k lie within a few √n of that."""
    term, tail = fmpz.bin_uiui(n, greatest_k(n)), _tail(n, greatest_k(n))
    for k in range(greatest_k(n), -1, -1):
        yield k, tail
        tail, term = tail - term, term * k // (n - k + 1)


def _share(n: int, tail: fmpz) -> Fraction:
    return from_flint(fmpq(tail, fmpz(2) ** (n - 1)))


def p2(n: int, k: int) -> Fraction:
    """Formula (6): the chance that the intercept interval misses."""
    return _share(n, _tail(n, k))


def largest_k(n: int, most: Fraction) -> int:
    """The largest k below (n − 3)/2 with p₂ ≤ `most`, or 0 if there is none."""
    allowed, top = (to_flint(most) * fmpz(2) ** (n - 1)).floor(), greatest_k(n)
    depth = 1  # A sum costs more the further it is from the middle, so search outward from there.
    while depth < top and _tail(n, top - depth) > allowed:
        depth *= 2
    candidates = range(max(top - depth, 0) + 1, top + 1)
    return candidates.start - 1 + bisect_right(candidates, allowed, key=partial(_tail, n))


def joint_coverage(first: Fraction, second: Fraction, risk: Fraction) -> Fraction:
    """Theorem III, less the risk of wrong pivots."""
    return from_flint(max(fmpq(0), (1 - to_flint(first)) * (1 - to_flint(second)) - to_flint(risk)))


def _greatest_m(n: int, needed: Fraction, tail: fmpz) -> int:
    """The last m with (1 − p₁)(1 − p₂) ≥ needed; negative if there is none."""
    pairs, half = n * (n - 1), fmpz(2) ** (n - 1) if tail else fmpz(1)
    room = pairs + int(-pairs * needed.numerator * half // ((half - tail) * needed.denominator))
    return (math.isqrt(4 * room + 1) - 3) // 2 if room >= 0 else -1


def default_m(n: int, alpha: Fraction, risk: Fraction) -> int:
    """The largest m with which D alone reaches the coverage."""
    _require_reachable(n, alpha, risk, lambda size: 1 - p1(size, 0), "the directions")
    return _greatest_m(n, 1 - alpha + risk, fmpz(0))


def default_m_k(n: int, alpha: Fraction, risk: Fraction) -> tuple[int, int]:
    """The largest k with p₂ ≤ alpha/5 that leaves room for m = 0, then the largest m."""
    needed = _needed(n, alpha, risk)
    k = largest_k(n, min(alpha / 5, 1 - needed / (1 - p1(n, 0))))
    return _greatest_m(n, needed, _tail(n, k)), k


def line_region_choices(
    n: NumberLike, *, alpha: NumberLike = 0.05, pivot_risk: NumberLike = 0
) -> tuple[Choice, ...]:
    """The (m, k) for `line_region` that reach the coverage, and in which neither can grow.

    A larger m narrows the slopes, and a larger k the intercepts. Choose before you see the data.

    Parameters
    ----------
    n : int
        The number of points, up to 1,000,000. There are about √n choices, of n bits each.
    alpha : number
        The chance of missing.
    pivot_risk : number
        The chance that errors picked the pivots. It counts toward alpha.

    Returns
    -------
    tuple of Choice
        By rising k.

    Examples
    --------
    >>> import geomconf as gc
    >>> [(m, k, f"{float(coverage):.1%}") for m, k, coverage in gc.line_region_choices(13)]
    [(1, 1, '95.8%'), (0, 2, '96.5%')]
    """
    n, risk = to_integer(n, "n", least=1), to_pivot_risk(pivot_risk)
    if n > _MOST_FOR_CHOICES:
        raise InputError(
            f"n is more than {_MOST_FOR_CHOICES:,}, the limit for a list of choices. "
            "line_region still chooses m and k for more points, or takes yours."
        )
    needed = _needed(n, options.to_alpha(alpha), risk)
    found: list[Choice] = []
    last = _greatest_m(n, needed, _ONE)
    for k, tail in _falling_tails(n):
        m = _greatest_m(n, needed, tail)
        if m > (found[-1].m if found else -1):
            found.append(Choice(m, k, joint_coverage(p1(n, m), _share(n, tail), risk)))
        if m == last:
            break
    return tuple(reversed(found))


def _needed(n: int, alpha: Fraction, risk: Fraction) -> Fraction:
    def best(size: int) -> Fraction:
        # Beyond this n, p₂ is too small to change which n first reaches alpha.
        bits = min(size - 1, 8 * (alpha - risk).denominator.bit_length() + 64)
        return (1 - p1(size, 0)) * (1 - Fraction(1, 2**bits)) if size > 3 else Fraction(0)

    _require_reachable(n, alpha, risk, best, "a line")
    return 1 - alpha + risk


def _require_reachable(
    n: int, alpha: Fraction, risk: Fraction, best: Callable[[int], Fraction], what: str
) -> None:
    if risk >= alpha:
        raise InputError(
            f"pivot_risk counts toward alpha, so it must be less than alpha = {plain_text(alpha)}."
        )
    needed = 1 - alpha + risk
    if n > 1 and best(n) >= needed:
        return
    enough = max(n, math.isqrt(math.floor(2 / (alpha - risk))), 2)
    while best(enough) < needed:
        enough += 1
    reached = max(best(n) - risk, Fraction(0)) if n > 1 else Fraction(0)
    count = f"{enough}" if enough < 10**15 else decimal_text(Fraction(enough), 3, "down")
    raise InputError(
        f"With {n} points, a region for {what} covers {percent_text(reached)} at best. "
        f"alpha = {plain_text(alpha)} needs at least {count} points: give more "
        "rows, or a larger alpha."
    )


def to_m(value: Any, n: int) -> int:
    m = to_integer(value, "m")
    if not 0 <= m <= n - 2:
        raise InputError(f"With {n} points, m must be from 0 to {n - 2}, not {integer_text(m)}.")
    return m


def to_k(value: Any, n: int) -> int:
    k = to_integer(value, "k")
    if not 0 <= k <= greatest_k(n):
        raise InputError(
            f"With {n} points, k must be from 0 to {greatest_k(n)}, not {integer_text(k)}."
        )
    return k


def to_pivot_risk(value: Any) -> Fraction:
    risk = to_fraction(value, "pivot_risk")
    if not 0 <= risk < 1:
        raise InputError(
            f"pivot_risk is a chance, so it must be at least 0 and below 1, not {plain_text(risk)}."
        )
    return risk
