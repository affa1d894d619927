"""The ties in the order, season by season, which are all that the law of Q depends on.

With [j] = 1 + q + … + q^(j−1), a season of n points with ties of t₁, t₂, … points has the
generating function [n]!/([t₁]!·[t₂]!…). Seasons are independent, so theirs multiply.
"""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import NamedTuple, TypeAlias

import numpy as np
from flint import fmpz

from geomconf.exact.columns.integers import Array

# (t, how many ties hold t points), by rising t. A lone point is a tie of 1.
Sizes: TypeAlias = tuple[tuple[int, int], ...]


class Season(NamedTuple):
    """The pattern of ties within one season. Data without seasons are one season."""

    sizes: Sizes

    @property
    def n(self) -> int:
        return sum(size * times for size, times in self.sizes)

    @property
    def largest(self) -> int:
        return self.sizes[-1][0]

    @property
    def is_one_tie(self) -> bool:
        """Then it has no pairs."""
        return len(self.sizes) == 1 and self.sizes[0][1] == 1

    def tied_tuples(self, length: int) -> int:
        """How many ordered lists of so many different points lie within one tie."""
        return sum(math.perm(size, length) * times for size, times in self.sizes)


def seasons_of(ranks: Array, seasons: Array | None = None) -> list[Season]:
    """Each season's pattern, from dense ranks that go by season first. Seasons count from 0."""
    tie_sizes = np.bincount(ranks)
    if seasons is None:
        times = np.bincount(tie_sizes)
        return [Season(tuple((size, int(times[size])) for size in times.nonzero()[0].tolist()))]
    season_of_tie = np.empty(len(tie_sizes), dtype=np.int64)
    season_of_tie[ranks] = seasons
    base = len(ranks) + 1
    keys, times = np.unique(season_of_tie * base + tie_sizes, return_counts=True)
    found = defaultdict(list)
    for key, count in zip(keys.tolist(), times.tolist(), strict=True):
        season, size = divmod(key, base)
        found[season].append((size, count))
    return [Season(tuple(sizes)) for sizes in found.values()]


class Factors(NamedTuple):
    """The factor [j], to this power, for each j from `first` to `last`."""

    first: int
    last: int
    power: int  # negative below the bar

    @property
    def each(self) -> range:
        return range(self.first, self.last + 1)

    @property
    def degree(self) -> int:
        """That of the product of its [j], each taken once."""
        return math.comb(self.last, 2) - math.comb(self.first - 1, 2)


@dataclass(frozen=True)
class Ties:
    """`seasons` lists each pattern once, with how many seasons have it."""

    seasons: tuple[tuple[Season, int], ...]

    @classmethod
    def of(cls, ranks: Array, seasons: Array | None = None) -> Ties:
        """From the dense ranks of the order."""
        return cls.of_seasons(seasons_of(ranks, seasons))

    @classmethod
    def of_seasons(cls, seasons: Iterable[Season]) -> Ties:
        return _shared(tuple(seasons))

    @classmethod
    def none(cls, n: int) -> Ties:
        return cls.of_seasons([Season(((1, n),))])

    @cached_property
    def lengths(self) -> Counter[int]:
        """How many seasons have each number of points."""
        found: Counter[int] = Counter()
        for season, repeats in self.seasons:
            found[season.n] += repeats
        return found

    @cached_property
    def sizes(self) -> Counter[int]:
        """How many ties, in all seasons, have each number of points."""
        found: Counter[int] = Counter()
        for season, repeats in self.seasons:
            for size, times in season.sizes:
                found[size] += times * repeats
        return found

    @cached_property
    def n(self) -> int:
        return sum(length * times for length, times in self.lengths.items())

    @cached_property
    def longest(self) -> int:
        """The number of points in the longest season."""
        return max(self.lengths)

    @cached_property
    def within_seasons(self) -> int:
        """All pairs of points of one season, tied or not."""
        return sum(math.comb(n, 2) * times for n, times in self.lengths.items())

    @cached_property
    def pairs(self) -> int:
        """N, the pairs of one season that are not tied. It is the greatest value of Q."""
        return self.within_seasons - sum(math.comb(t, 2) * times for t, times in self.sizes.items())

    @property
    def has_ties(self) -> bool:
        return self.pairs < self.within_seasons

    @cached_property
    def factors(self) -> tuple[Factors, ...]:
        """The generating function, once equal factors above and below the bar have cancelled.

        As many are left above as below, and each below can be paired with a greater j above.
        """
        # [j] stands above the bar for each season of j points or more, and below for each such tie.
        found, power = [], self.lengths.total() - self.sizes.total()
        for done, last in pairwise(sorted({0, *self.lengths, *self.sizes})):
            if power:
                found.append(Factors(done + 1, last, power))
            power += self.sizes[last] - self.lengths[last]
        return tuple(found)

    @cached_property
    def arrangements(self) -> fmpz:
        """The generating function at q = 1: the number of equally likely cases."""
        count = fmpz(1)
        for season, repeats in self.seasons:
            count *= _arrangements(season) ** repeats
        return count

    @cached_property
    def bits(self) -> float:
        """About log₂ of `arrangements`, to judge costs by."""
        return sum(each.power * bits_of(each) for each in self.factors)


def bits_of(factors: Factors) -> float:
    """log₂ of the product of its j, each taken once."""
    return (math.lgamma(factors.last + 1) - math.lgamma(factors.first)) / math.log(2)


@lru_cache(maxsize=256)
def _shared(seasons: tuple[Season, ...]) -> Ties:
    """Many short series have the same ties, and then share all that is computed of them."""
    return Ties(tuple(sorted(Counter(seasons).items())))


def _arrangements(season: Season) -> fmpz:
    count, placed = fmpz(1), 0
    for size, times in season.sizes:
        placed += size * times
        count *= fmpz.bin_uiui(placed, size * times)
        if times > 1:
            count *= fmpz.fac_ui(size * times) // fmpz.fac_ui(size) ** times
    return count
