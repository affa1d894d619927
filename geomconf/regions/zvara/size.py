"""The size of the test, P[tA/t⁰ < c], as a function of c.

Theorem 4 bounds it by G(c) = c^(n−2)·((n−1) − (n−2)c). For the design at hand it is

    weight·G(c) + Σ coefficient·max(1 − (1−c)·reach, 0)^(n−1),

which docs/design-exact-size.md derives. G is the case with weight 1 and no other terms.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np
from flint import arb, fmpq, fmpq_poly

from geomconf.exact.columns import integers
from geomconf.exact.columns.column import Column
from geomconf.exact.rational import from_flint, to_flint


@dataclass(frozen=True)
class Size:
    """A function that rises strictly from 0 at c = 0 to 1 at c = 1."""

    n: int
    weight: fmpq = fmpq(1)  # noqa: RUF009 (fmpq is immutable)
    terms: tuple[tuple[fmpq, fmpq], ...] = ()  # (reach, coefficient), by rising reach

    @property
    def key(self) -> tuple[Any, ...]:
        return self.n, self.weight, self.terms

    def _bound(self, c: Any) -> Any:
        return self.weight * c ** (self.n - 2) * (1 + (self.n - 2) * (1 - c))

    def enclose(self, c: arb) -> arb:
        total, gap, power = self._bound(c), 1 - c, self.n - 1
        for reach, coefficient in self.terms:
            base = 1 - gap * reach
            if base <= 0:
                break
            total += base.nonnegative_part() ** power * coefficient
        return total

    def exactly(self, c: Fraction) -> Fraction:
        """The value at a rational. It has about n times as many digits as c, for each term."""
        at = to_flint(c)
        return from_flint(self._sum(at, sum(reach * (1 - at) < 1 for reach, _ in self.terms)))

    def polynomial(self, active: int) -> fmpq_poly:
        """The function where just the first `active` terms are positive."""
        return self._sum(fmpq_poly([0, 1]), active)

    def _sum(self, c: Any, active: int) -> Any:
        parts = (k * (1 - (1 - c) * reach) ** (self.n - 1) for reach, k in self.terms[:active])
        return sum(parts, self._bound(c))


def design_size(x: Column) -> Size:
    """The exact size for these x, which must not all be equal. O(n log n)."""
    n, whole = len(x), x.integers()
    _, first, counts = np.unique(integers.ranks(whole), return_index=True, return_counts=True)
    total = integers.total(whole)
    # d is x − x̄ times a constant, on which the size does not depend.
    groups = [
        (n * v - total, k) for v, k in zip(whole[first].tolist(), counts.tolist(), strict=True)
    ]
    left, right = [g for g in groups if g[0] <= 0], [g for g in groups if g[0] > 0]
    spread = n * sum(d * k for d, k in right)  # W while every point is active
    weight = spread * (fmpq(1, -left[0][0]) + fmpq(1, right[-1][0])) / n**2
    merged: dict[tuple[int, int], fmpq] = {}
    mirrored = [[(-d, k) for d, k in reversed(side)] for side in (right, left)]
    for reach, coefficient in (*_terms(left, right), *_terms(*mirrored)):
        place = int(reach.p), int(reach.q)
        merged[place] = merged.get(place, 0) + coefficient
    return Size(n, weight, tuple(sorted((fmpq(*at), k) for at, k in merged.items() if k)))


def _terms(
    leaving: list[tuple[int, int]], staying: list[tuple[int, int]]
) -> Iterator[tuple[fmpq, fmpq]]:
    """The terms for u > 0, where the `leaving` groups (d, count) turn inactive one by one."""
    count, moment = sum(k for _, k in leaving), sum(d * k for d, k in leaving)
    others, other_moment = sum(k for _, k in staying), -moment
    n, before = count + others, fmpq(0)
    for d, k in leaving:
        if d == 0:
            break
        count, moment = count - k, moment - d * k
        a = moment + other_moment
        s = count + others + fmpq(a, -d)
        ratio = fmpq(count * other_moment - others * moment, a)  # W/A on the piece that starts here
        yield s / n, (ratio - before) / s
        before = ratio
