"""m, coverages and p-values: the one place that chooses between enclosing and counting."""

from bisect import bisect_left
from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from flint import fmpq

from geomconf.exact.errors import InputError
from geomconf.exact.rational import from_flint, to_flint
from geomconf.regions.ranks.law.counting import Counts
from geomconf.regions.ranks.law.fourier import FourierSum
from geomconf.regions.ranks.law.ties import Ties

EXACT_UP_TO = 100  # points. With more, chances are rounded to ten decimal places.
GRID = 10**10
MOST_WORK = 3e7  # rough microseconds for one table, entry or enclosure
_BITS = 64  # A step of the law and one of the grid are both above 2^−40.
_HALF = fmpq(1, 2)


class TooCostly(InputError):
    """A chance that neither counting nor an enclosure settles within the budget."""


class _Enclosure(NamedTuple):
    lo: fmpq
    hi: fmpq


class CountLaw:
    """The law of Q for one pattern of ties. It is symmetric about N/2."""

    def __init__(self, ties: Ties) -> None:
        self.ties, self._counts = ties, Counts(ties)
        self._sums: dict[int, FourierSum] = {}
        self._found: dict[fmpq, int] = {}

    def greatest_m(self, most: fmpq) -> int:
        """The largest m with 2·P[Q ≤ m] ≤ most < 1; −1 if there is none."""
        if most not in self._found:
            fails = self.misses_more_than(most)
            candidates = range(0 if fails else self.ties.pairs // 2)
            first = bisect_left(candidates, True, key=lambda m: self._exceeds(m, most / 2))
            self._found[most] = first - 1
        return self._found[most]

    def misses_more_than(self, most: fmpq) -> bool:
        """Whether even p₁(0) = 2/arrangements is above `most`. A huge number is not built."""
        if most > 0 and self.ties.bits > _smallness(most) + _BITS:
            return False
        return bool(most * self.ties.arrangements < 2)

    def _exceeds(self, m: int, most: fmpq) -> bool:
        for bits in self._precisions(_smallness(most)):
            lo, hi = self._bounds(m, bits)
            if lo > most or hi <= most:
                return bool(lo > most)
        return bool(self._exactly(m) > most)

    def coverage(self, below: int, above: int, factor: fmpq | int = 1) -> Fraction:
        """factor·P[below < Q < N − above], for `below` and `above` from 0.

        It is exact up to EXACT_UP_TO points, and beyond that rounded down to the grid.
        """
        if below + above + 1 >= self.ties.pairs:
            return Fraction(0)
        if not self.is_rounded:
            return from_flint(factor * self._between(below, above))
        scale = fmpq(GRID) * factor
        # Each tail holds some chance, however little. So the coverage is below 1; and below 1/2
        # if one tail takes half. An enclosure cannot show that of a tail that is tiny.
        takes_half = 2 * max(below, above) + 1 >= self.ties.pairs
        greatest = (scale * _HALF if takes_half else scale).ceil() - 1
        for bits in self._precisions(0):
            lower = self._bounds(below, bits)
            upper = lower if above == below else self._bounds(above, bits)
            least = max(0, (scale * (1 - lower.hi - upper.hi)).floor())
            if least == min(greatest, (scale * (1 - lower.lo - upper.lo)).floor()):
                return Fraction(int(least), GRID)
        return Fraction(int((scale * self._between(below, above)).floor()), GRID)

    def _between(self, below: int, above: int) -> fmpq:
        lower = self._exactly(below)
        return 1 - lower - (lower if above == below else self._exactly(above))

    def p_value(self, count: int) -> Fraction:
        """p₁(count), rounded up where coverages are rounded down."""
        if not self.is_rounded and 2 * count < self.ties.pairs:
            return from_flint(2 * self._exactly(count))
        return 1 - self.coverage(count, count)

    @property
    def is_rounded(self) -> bool:
        return self.ties.n > EXACT_UP_TO

    def _precisions(self, smallness: int) -> Iterator[int]:
        """Those at which an enclosure is cheaper than counting, for a chance near 2^−smallness."""
        finest = max(smallness + _BITS + 32, 3 * _BITS)
        for bits in (_BITS, 2 * _BITS, finest) if self.is_rounded else ():
            if bits not in self._sums:
                budget = min(MOST_WORK, self._counts.cost)
                self._sums[bits] = FourierSum(self.ties, bits, budget)
            if self._sums[bits].affordable:
                yield bits

    def _bounds(self, m: int, bits: int) -> _Enclosure:
        """On P[Q ≤ m]."""
        if 2 * m + 1 == self.ties.pairs:  # No enclosure could show that it is exactly a half.
            return _Enclosure(_HALF, _HALF)
        if 2 * m >= self.ties.pairs:
            lo, hi = self._bounds(self.ties.pairs - m - 1, bits)
            return _Enclosure(1 - hi, 1 - lo)
        least, most = self._sums[bits].at_most(m)
        return _Enclosure(to_flint(least), to_flint(most))

    def _exactly(self, m: int) -> fmpq:
        if 2 * m + 1 == self.ties.pairs:
            return _HALF
        if 2 * m >= self.ties.pairs:
            return 1 - self._exactly(self.ties.pairs - m - 1)
        if self._counts.cost > MOST_WORK:
            raise TooCostly(
                f"With {self.ties.n:,} points, this chance lies too far in the tail of the "
                "count's law to be settled in half a minute and 1 GB of memory. "
                "Give a larger alpha."
            )
        return self._counts.at_most(m)


def _smallness(chance: fmpq) -> int:
    """−log₂ of it, to within 1."""
    return int(chance.q.bit_length() - chance.p.bit_length())


@lru_cache(maxsize=256)
def law_of(ties: Ties) -> CountLaw:
    """Kept, because a study asks again for each sample, and many series share their ties."""
    return CountLaw(ties)
