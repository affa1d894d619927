"""The size of the test, P[tA/t⁰ < c], as a function of c.

Theorem 4 bounds it by G(c) = c^(n−2)·((n−1) − (n−2)c). For the design at hand it is

    weight·G(c) + Σ coefficient·max(1 − (1−c)·steepness, 0)^(n−1),

which docs/design-exact-size.md derives. G is the case with weight 1 and no other terms.
"""

import math
from bisect import bisect_left
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from flint import arb, fmpq

from geomconf.exact.columns import integers
from geomconf.exact.columns.column import Column
from geomconf.exact.columns.integers import Array
from geomconf.exact.rational import bit_size, from_flint, to_flint
from geomconf.exact.real import Number


def size_bound(n: int, c: Any) -> Any:
    """G(c), for a c in any ring of flint's."""
    return c ** (n - 2) * (1 + (n - 2) * (1 - c))


def hinged_power(base: arb, power: int) -> arb:
    """max(base, 0)^power."""
    return base.nonnegative_part() ** power


class TermQuotients(NamedTuple):
    """The terms' numerators and denominators, in no order and not in lowest terms."""

    steepness_tops: tuple[int, ...] = ()
    steepness_bottoms: tuple[int, ...] = ()
    coefficient_tops: tuple[int, ...] = ()
    coefficient_bottoms: tuple[int, ...] = ()


@dataclass(frozen=True)
class Size:
    """A function that rises strictly from 0 at c = 0 to 1 at c = 1."""

    n: int
    weight: fmpq = fmpq(1)  # noqa: RUF009 (fmpq is immutable)
    quotients: TermQuotients = TermQuotients()  # noqa: RUF009 (so is a tuple)

    @property
    def is_bound(self) -> bool:
        """Whether it is G."""
        return not self.quotients.steepness_tops

    @cached_property
    def terms(self) -> tuple[tuple[fmpq, fmpq], ...]:
        """(steepness, coefficient), by rising steepness, with each steepness once."""
        merged: dict[tuple[int, int], fmpq] = {}
        for top, bottom, *coefficient in zip(*self.quotients, strict=True):
            common = math.gcd(top, bottom)
            steepness = top // common, bottom // common
            merged[steepness] = merged.get(steepness, 0) + fmpq(*coefficient)
        return tuple(sorted((fmpq(*at), total) for at, total in merged.items() if total))

    @property
    def key(self) -> tuple[Any, ...]:
        return self.n, self.weight, self.terms

    def enclose(self, c: arb) -> arb:
        total, gap = self.weight * size_bound(self.n, c), 1 - c
        for steepness, coefficient in self.terms:
            base = 1 - gap * steepness
            if base <= 0:
                break
            total += hinged_power(base, self.n - 1) * coefficient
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
        parts = [lift(self.weight) * size_bound(self.n, c)]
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
    d, counts = n * whole[first].astype(object) - total, counts.astype(object)
    is_right = d > 0
    moment = int(d[is_right].dot(counts[is_right]))
    # While every point is active, W is n·moment.
    weight = moment * (fmpq(1, -d[0]) + fmpq(1, d[-1])) / n
    left = _terms(n, -d[~is_right], counts[~is_right], moment)
    right = _terms(n, d[is_right][::-1], counts[is_right][::-1], moment)
    return Size(n, weight, TermQuotients(*(a + b for a, b in zip(left, right, strict=True))))


def _terms(n: int, distances: Array, counts: Array, moment: int) -> TermQuotients:
    """The terms of one side of x̄, whose points turn inactive from the furthest inward.

    `distances` are its distinct |d|, falling. `moment` is the sum of |d| over either side. Entry j
    of each array is for the piece that starts where the points at distance j turn inactive.
    """
    others = n - int(counts.sum())
    distances, counts = distances[distances != 0], counts[distances != 0]
    active = n - counts.cumsum()
    a = (distances * counts).cumsum()  # |A|
    w = active * moment - others * a
    s = active * distances + a  # S at the start of the piece, times the distance
    # A coefficient is the step in W/A, divided by S. Before the first piece, W/A counts as 0.
    w_before, a_before = np.r_[0, w[:-1]], np.r_[1, a[:-1]]
    steps = (w * a_before - w_before * a) * distances
    found = s, n * distances, steps, a * a_before * s
    counts_for_something = steps != 0
    return TermQuotients(*(tuple(each[counts_for_something].tolist()) for each in found))
