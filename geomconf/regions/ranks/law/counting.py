"""P[Q ≤ m] exactly, by counting arrangements. Costs are rough microseconds, to choose a way by."""

import math
from collections.abc import Iterable
from functools import cached_property, lru_cache
from itertools import accumulate

from flint import fmpq, fmpz, fmpz_poly

from geomconf.regions.ranks.law.ties import Factors, Ties, bits_of

MOST_BYTES = 1e9  # for one table
_BIT_COST = 0.015  # for each bit of the polynomials in a long product
_TERM_BYTES = 100  # for a term of a polynomial, beside its digits
_SHORT = 100  # Products of factors [j] up to this j are small enough to keep.


class Counts:
    """A table of the whole law, or one entry at a time where a single tie holds nearly all."""

    def __init__(self, ties: Ties) -> None:
        self._ties = ties

    @property
    def cost(self) -> float:
        """Of a search for m, which builds one table or asks for many entries."""
        return min(self._table_cost, self._entries_cost)

    def at_most(self, m: int) -> fmpq:
        """For m below N/2."""
        if self._table_cost > self._entries_cost:
            return fmpq(self._entry(m), self._ties.arrangements)
        return fmpq(self._running_totals[m], self._ties.arrangements)

    @cached_property
    def _running_totals(self) -> list[fmpz]:
        return list(accumulate(self.table().truncate(self._ties.pairs // 2 + 1).coeffs()))

    @cached_property
    def _table_cost(self) -> float:
        """It is that of the numerator, which heavy ties leave far longer than the table.

        Multiplying and dividing by FFT takes about a byte of memory for each bit of it.
        """
        above = [each for each in self._ties.factors if each.power > 0]
        terms = sum(each.power * each.degree for each in above)
        bits = sum(each.power * bits_of(each) for each in above)
        if terms * (bits + _TERM_BYTES) > MOST_BYTES:
            return math.inf
        return terms * (1 + bits * _BIT_COST)

    def table(self) -> fmpz_poly:
        """The generating function. It has N + 1 terms of O(n log n) bits."""
        above = _product(_multiplied(each) for each in self._ties.factors if each.power > 0)
        below = _product(_multiplied(each) for each in self._ties.factors if each.power < 0)
        return above // below

    @cached_property
    def _entries_cost(self) -> float:
        ties = self._ties
        if ties.lengths.total() > 1:  # `_clusters` is for one season.
            return math.inf
        largest, halvings = max(ties.sizes), ties.pairs.bit_length()
        others = ties.n - largest
        squares = sum(size**2 * times for size, times in ties.sizes.items()) - largest**2
        terms = (others**2 + squares) / 4
        product = 5 + terms * (0.3 + ties.bits * _BIT_COST / 8)
        return halvings**2 * (others / 4 + 2) * product

    @cached_property
    def _clusters(self) -> list[fmpz_poly]:
        """The c_k with Π (1 − q^(t+i)) = Σ q^(kt)·c_k(q), over i up to b, for the largest tie t."""
        clusters, zero = [fmpz_poly([1])], fmpz_poly([])
        for i in range(1, self._ties.n - max(self._ties.sizes) + 1):
            shifted = [zero, *(each.left_shift(i) for each in clusters)]
            clusters = [a - b for a, b in zip([*clusters, zero], shifted, strict=True)]
        return clusters

    def _entry(self, m: int) -> fmpz:
        """The term in q^m of the generating function over 1 − q, by Bostan and Mori's halving.

        Writing 1 − q^j for each [j] leaves a short denominator, and a numerator of few short
        clusters. With b points outside the largest tie, no polynomial has more than b² terms.
        """
        ties, one = self._ties, fmpz_poly([1])
        lower = (each for each in ties.factors if each.power < 0)
        factors = ((one - one.left_shift(j)) ** -each.power for each in lower for j in each.each)
        below = _product([fmpz_poly([1, -1]), *factors])
        terms = list(zip(range(m, -1, -max(ties.sizes)), self._clusters, strict=False))
        for _ in range(m.bit_length()):
            # Times its mirror image the denominator is even, so half of the numerator is idle.
            mirror = below(fmpz_poly([0, -1]))
            terms = [(at // 2, _alternate(above * mirror, at % 2)) for at, above in terms]
            below = _alternate(below * mirror, 0)
        return sum((above[0] for _, above in terms), fmpz(0))


def _alternate(polynomial: fmpz_poly, first: int) -> fmpz_poly:
    return fmpz_poly(polynomial.coeffs()[first::2])


def _multiplied(factors: Factors) -> fmpz_poly:
    """Their product, whichever side of the bar they are on."""
    multiply = _kept_product if factors.last <= _SHORT else _range_product
    return multiply(factors.each) ** abs(factors.power)


def _range_product(each: range) -> fmpz_poly:
    return _product(fmpz_poly([1] * j) for j in each)


_kept_product = lru_cache(maxsize=64)(_range_product)


def _product(factors: Iterable[fmpz_poly]) -> fmpz_poly:
    """By halves, so that most products are of short polynomials."""
    listed = list(factors)
    if len(listed) < 2:
        return listed[0] if listed else fmpz_poly([1])
    return _product(listed[::2]) * _product(listed[1::2])
