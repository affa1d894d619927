"""The size of the test, P[tA/t⁰ < c], as a function of c.

Theorem 4 bounds it by G(c) = c^(n−2)·((n−1) − (n−2)c). For the design at hand it is

    weight·G(c) + Σ coefficient·max(1 − (1−c)·steepness, 0)^(n−1),

which docs/design-exact-size.md derives. G is the case with weight 1 and no other terms.
"""

from bisect import bisect_left
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np
from flint import arb, fmpq

from geomconf.exact.columns import integers
from geomconf.exact.columns.column import Column
from geomconf.exact.rational import bit_size, from_flint, to_flint
from geomconf.exact.real import Number


@dataclass(frozen=True)
class Size:
    """A function that rises strictly from 0 at c = 0 to 1 at c = 1."""

    n: int
    weight: fmpq = fmpq(1)  # noqa: RUF009 (fmpq is immutable)
    terms: tuple[tuple[fmpq, fmpq], ...] = ()  # (steepness, coefficient), by rising steepness

    @property
    def key(self) -> tuple[Any, ...]:
        return self.n, self.weight, self.terms

    def _bound(self, c: Any) -> Any:
        return c ** (self.n - 2) * (1 + (self.n - 2) * (1 - c))

    def enclose(self, c: arb) -> arb:
        total, gap, power = self.weight * self._bound(c), 1 - c, self.n - 1
        for steepness, coefficient in self.terms:
            base = 1 - gap * steepness
            if base <= 0:
                break
            total += base.nonnegative_part() ** power * coefficient
        return total

    def exact_cost(self, bits: int) -> int:
        """About the bits of the value at a rational of `bits` bits: n times those of each base."""
        return self.n * (bits + sum(bits + bit_size(steepness) for steepness, _ in self.terms))

    def active_terms(self, c: Number) -> int:
        """How many terms are positive at c."""
        return bisect_left(self.terms, True, key=lambda term: from_flint(term[0]) * (1 - c) >= 1)

    def exactly(self, c: Fraction) -> Fraction:
        """The value at a rational."""
        return from_flint(self.evaluate(to_flint(c), self.active_terms(c)))

    def evaluate(self, c: Any, active: int, lift: Callable[[fmpq], Any] = fmpq) -> Any:
        """The function with just its first `active` terms, at a c in any ring of flint's.

        `lift` takes a rational into that ring.
        """
        parts = [lift(self.weight) * self._bound(c)]
        for steepness, coefficient in self.terms[:active]:
            parts.append(lift(coefficient) * (1 - (1 - c) * lift(steepness)) ** (self.n - 1))
        while len(parts) > 1:  # In pairs, which keeps the long sums few.
            parts = [sum(parts[i : i + 2]) for i in range(0, len(parts), 2)]
        return parts[0]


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
    for steepness, coefficient in (*_terms(left, right), *_terms(*mirrored)):
        place = int(steepness.p), int(steepness.q)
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
