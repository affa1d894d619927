"""The pairs that two rankings put in opposite orders: counted, sampled or listed."""

import math
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np

from geomconf.exact.columns.integers import Array
from geomconf.geometry.selection.ranking import dense_ranks, order_of, stable_order
from geomconf.geometry.selection.roles import Roles

BLOCK = 1 << 15


class Drawn(NamedTuple):
    """Pairs (items[left], items[right]). Their places lie close together, which suits the cache."""

    items: Array
    left: Array
    right: Array

    def pairs(self, chosen: Array | slice = slice(None)) -> tuple[Array, Array]:
        return self.items[self.left[chosen]], self.items[self.right[chosen]]


class _Runs(NamedTuple):
    """Inversions in runs: lows[r] is inverted with each of highs[starts[r]:stops[r]]."""

    lows: Array
    highs: Array
    starts: Array
    stops: Array

    def within(self, roles: Roles) -> "_Runs":
        """Only the lows that may come first in a pair, and the highs that may come second."""
        kept_lows = roles.first.take(self.lows).nonzero()[0]
        is_kept_high = roles.second.take(self.highs)
        # A run's ends move back by the number of highs that are dropped before them.
        new_place = np.concatenate(([0], is_kept_high.cumsum()))
        return _Runs(
            lows=self.lows.take(kept_lows),
            highs=self.highs.take(is_kept_high.nonzero()[0]),
            starts=new_place.take(self.starts.take(kept_lows)),
            stops=new_place.take(self.stops.take(kept_lows)),
        )


class Inversions:
    """The pairs (i, j) with first[i] < first[j] and second[i] > second[j]. A tie is never one.

    The rankings are int64 arrays of values below 2^30 in size. With `roles`, only the pairs
    count in which i may come first and j second. Each job takes O(n) memory and O(n log n)
    time, beside what it returns.
    """

    def __init__(self, first: Array, second: Array, roles: Roles | None = None) -> None:
        second = second - second.min(initial=0)
        # Ties in either ranking follow the other, so none of them is inverted.
        by_first = order_of(first * (int(second.max(initial=0)) + 1) + second)
        self._places = stable_order(second.take(by_first)).astype(np.int32)
        self._items = by_first.astype(np.int32)
        self._roles = None if roles is None else roles.take(by_first)

    def _levels(self) -> Iterator[tuple[int, Array, Array, Array]]:
        """A radix sort of `_places` from the top bit down, which meets each inversion once.

        `_places` lists the items by `second`, each as its place by `first`. So an inversion is a
        place that stands before a lesser one, and is met at the highest bit in which they differ.
        At that bit, the places that agree on all higher bits stand together in their first order,
        and every group but the last has 2^bit `lows`, with the bit clear, and as many `highs`.
        Low number r stands at `where[r]`, so it follows its group's highs up to number
        where[r] − r, and those begin at r rounded down to a multiple of 2^bit.
        """
        blocks = [(self._places, max(len(self._places) - 1, 0).bit_length())]
        while blocks:  # Each turn sorts a block by one more bit.
            places, bits_left = blocks.pop()
            if (bit := bits_left - 1) < 0:
                continue
            is_high = (places & (1 << bit)).astype(bool)
            where = (~is_high).nonzero()[0]
            lows, highs = places.take(where), places.take(is_high.nonzero()[0])
            yield bit, where, lows, highs
            if 1 << bit >= BLOCK:  # One group. Its halves go apart, so as to fit in the cache.
                blocks += [(lows, bit), (highs, bit)]
            else:
                full = len(lows) >> bit << bit
                blocks.append((np.concatenate((lows[:full], highs, lows[full:])), bit))

    def _runs(self) -> Iterator[_Runs]:
        """The inversions of each level."""
        for bit, where, lows, highs in self._levels():
            numbers = np.arange(len(lows))
            runs = _Runs(lows, highs, starts=numbers >> bit << bit, stops=where - numbers)
            yield runs if self._roles is None else runs.within(self._roles)

    @cached_property
    def count(self) -> int:
        if self._roles is not None:
            return sum(int(runs.stops.sum() - runs.starts.sum()) for runs in self._runs())
        total = 0
        for bit, where, lows, _ in self._levels():
            # The stops of `_runs` less its starts, summed in closed form as far as can be.
            groups, rest = divmod(len(lows), 1 << bit)
            starts = ((math.comb(groups, 2) << bit) + groups * rest) << bit
            total += int(where.sum()) - math.comb(len(lows), 2) - starts
        return total

    def sample(self, share: float, random: np.random.Generator) -> Drawn:
        """About this share of them: all for a share of 1, and at least one if there are any."""
        firsts, seconds = [self._places[:0]], [self._places[:0]]
        for lows, highs, starts, stops in self._runs():
            # Number the level's inversions run by run, and draw some of those numbers.
            lengths = stops - starts
            ends = lengths.cumsum()
            total = int(ends[-1]) if len(ends) else 0
            if share >= 1:
                drawn, owners = np.arange(total), np.repeat(np.arange(len(lows)), lengths)
            else:
                drawn = _one_from_each_stratum(total, math.ceil(total * share), random)
                owners = ends.searchsorted(drawn, "right")
            firsts.append(lows.take(owners))
            seconds.append(highs.take((stops - ends).take(owners) + drawn))
        return Drawn(self._items, np.concatenate(firsts), np.concatenate(seconds))


def _one_from_each_stratum(total: int, strata: int, random: np.random.Generator) -> Array:
    spread = (np.arange(strata) + random.random(strata)) * (total / max(strata, 1))
    return np.asarray(np.minimum(spread.astype(np.int64), total - 1))


def inversions_within(
    groups: Array, first: Array, second: Array, roles: Roles | None = None
) -> int:
    """The inversions of the pairs that share a group. Groups are numbered from 0."""
    shared = np.flatnonzero(np.bincount(groups).take(groups) > 1)
    if not len(shared):
        return 0
    first, second = (_dense(groups[shared], each[shared]) for each in (first, second))
    return Inversions(first, second, None if roles is None else roles.take(shared)).count


def _dense(groups: Array, ranking: Array) -> Array:
    """A ranking by group, and within a group by the given one."""
    ranking = ranking - ranking.min()
    return dense_ranks(groups * (int(ranking.max()) + 1) + ranking)
