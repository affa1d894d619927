"""p₁, p₂, the coverage, and the choice of m and k. All depend on n alone, never on the data."""

import math
from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import Any, NamedTuple

from flint import fmpq, fmpz

from geomconf.exact import limits
from geomconf.exact.errors import InputError
from geomconf.exact.printing import percent_text, plain_text
from geomconf.exact.rational import from_flint, integer_text, to_flint, to_fraction, to_integer
from geomconf.regions import options


class Choice(NamedTuple):
    """A pair (m, k), and the coverage that it gives."""

    m: int
    k: int
    coverage: Fraction


def p1(n: int, m: int) -> Fraction:
    """Formula (4): the chance that D misses."""
    return Fraction((m + 1) * (m + 2), n * (n - 1))


def greatest_k(n: int) -> int:
    """The last k below (n − 3)/2."""
    return (n - 4) // 2


def _falling_p2(n: int) -> Iterator[tuple[int, fmpz]]:
    """(k, 2^(n−1)·p₂) from the greatest k down. Useful k lie within a few √n of that."""
    k, half = (n - 1) // 2, fmpz(2) ** (n - 1)
    term = fmpz.bin_uiui(n, k)
    tail = half if n % 2 else half - fmpz.bin_uiui(n, k + 1) // 2
    while k >= 0:
        if k <= greatest_k(n):
            yield k, tail
        tail, term, k = tail - term, term * k // (n - k + 1), k - 1


def _share(n: int, tail: fmpz) -> fmpq:
    return fmpq(tail, fmpz(2) ** (n - 1))


def p2(n: int, k: int) -> Fraction:
    """Formula (6): the chance that the intercept interval misses."""
    if 4 * k > n:
        return from_flint(_share(n, next(tail for at, tail in _falling_p2(n) if at == k)))
    tail = term = fmpz(1)
    for i in range(k):
        term = term * (n - i) // (i + 1)
        tail += term
    return from_flint(_share(n, tail))


def joint_coverage(first: Fraction, second: Fraction, risk: Fraction) -> Fraction:
    """Theorem III, less the risk of wrong pivots."""
    return from_flint(max(fmpq(0), (1 - to_flint(first)) * (1 - to_flint(second)) - to_flint(risk)))


def _greatest_m(n: int, needed: Fraction, tail: fmpz = fmpz(0)) -> int:  # noqa: B008
    """The last m with (1 − p₁)(1 − p₂) ≥ needed; negative if there is none."""
    pairs, half = n * (n - 1), fmpz(2) ** (n - 1) if tail else fmpz(1)
    room = pairs + int(-pairs * needed.numerator * half // ((half - tail) * needed.denominator))
    return (math.isqrt(4 * room + 1) - 3) // 2 if room >= 0 else -1


def default_m(n: int, alpha: Fraction, risk: Fraction) -> int:
    """The largest m with which D alone reaches the coverage."""
    _require_reachable(n, alpha, risk, lambda size: 1 - p1(size, 0), "the directions")
    return _greatest_m(n, 1 - alpha + risk)


def default_m_k(n: int, alpha: Fraction, risk: Fraction) -> tuple[int, int]:
    """The largest k with p₂ ≤ alpha/5 that leaves room for m = 0, then the largest m."""
    needed = _needed(n, alpha, risk)
    most = (to_flint(min(alpha / 5, 1 - needed / (1 - p1(n, 0)))) * fmpz(2) ** (n - 1)).floor()
    k, tail = next((each for each in _falling_p2(n) if each[1] <= most), (0, fmpz(1)))
    return _greatest_m(n, needed, tail), k


def line_region_choices(n: Any, *, alpha: Any = 0.05, pivot_risk: Any = 0) -> tuple[Choice, ...]:
    """The (m, k) that reach the coverage and in which neither can grow, by rising k.

    A larger m narrows the slopes, and a larger k the intercepts. Choose before you see the data.
    """
    n, risk = to_integer(n, "n", least=1), to_pivot_risk(pivot_risk)
    if n > limits.ROWS:
        raise InputError(f"n is more than {limits.ROWS:,}, the limit on rows.")
    needed = _needed(n, options.to_alpha(alpha), risk)
    found: list[Choice] = []
    last = _greatest_m(n, needed, fmpz(1))
    for k, tail in _falling_p2(n):
        m = _greatest_m(n, needed, tail)
        if m > (found[-1].m if found else -1):
            found.append(Choice(m, k, joint_coverage(p1(n, m), from_flint(_share(n, tail)), risk)))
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
    raise InputError(
        f"With {n} points, a region for {what} covers {percent_text(reached)} at best. "
        f"alpha = {plain_text(alpha)} needs at least {integer_text(enough)} points: give more "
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
