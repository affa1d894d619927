"""The pairs that two rankings put in opposite orders: counted, sampled or listed."""

import math
from collections.abc import Iterator
from functools import cached_property

import numpy as np

from geomconf.exact.columns.integers import Array, largest


class Inversions:
    """The pairs (i, j) with first[i] < first[j] and second[i] > second[j]. A tie is never one.

    The rankings are int64 arrays of values below 2^30 in size. If `early` is given,
    only the pairs count in which it marks i and not j. Each job takes O(n) memory and O(n log n)
    time, beside what it returns.
    """

    def __init__(self, first: Array, second: Array, early: Array | None = None) -> None:
        second = second - second.min(initial=0)
        # Ties in either ranking follow the other, so none of them is inverted.
        by_first = _order(first * (int(second.max(initial=0)) + 1) + second)
        self._places = _stable_order(second.take(by_first)).astype(np.int32)
        self._items = by_first.astype(np.int32)
        self._early = None if early is None else early[by_first]

    def _levels(self) -> Iterator[tuple[int, Array, Array, Array]]:
        """A radix sort of `_places` from the top bit down, which meets each inversion once.

        `_places` lists the items by `second`, each as its place by `first`. So an inversion is a
        place that stands before a lesser one, and is met at the highest bit in which they differ.
        At that bit, the places that agree on all higher bits stand together in their first order,
        and every group but the last has 2^bit `lows`, with the bit clear, and as many `highs`.
        Low number r stands at `where[r]`, so it follows its group's highs up to number
        where[r] − r, and those begin at r rounded down to a multiple of 2^bit.
        """
        places = self._places
        for bit in reversed(range(max(len(places) - 1, 0).bit_length())):
            is_high = (places & (1 << bit)).astype(bool)
            where = (~is_high).nonzero()[0]
            lows, highs = places.take(where), places.take(is_high.nonzero()[0])
            yield bit, where, lows, highs
            full = len(lows) >> bit << bit
            places = np.concatenate((lows[:full], highs, lows[full:]))

    def _runs(self) -> Iterator[tuple[Array, Array, Array, Array]]:
        """For each level: lows[r] is inverted with the `lengths[r]` highs before `stops[r]`."""
        for bit, where, lows, highs in self._levels():
            numbers = np.arange(len(lows))
            starts, stops = numbers & (-1 << bit), where - numbers
            if self._early is not None:
                kept, is_late = self._early.take(lows).nonzero()[0], ~self._early.take(highs)
                late_before = np.concatenate(([0], is_late.cumsum()))
                starts, stops = late_before.take(starts[kept]), late_before.take(stops[kept])
                lows, highs = lows[kept], highs.take(is_late.nonzero()[0])
            yield lows, highs, stops, stops - starts

    @cached_property
    def count(self) -> int:
        if self._early is not None:
            return sum(int(lengths.sum()) for *_, lengths in self._runs())
        total = 0
        for bit, where, lows, _ in self._levels():
            # The lengths of `_runs`, with the sums of its numbers and starts in closed form.
            groups, rest = divmod(len(lows), 1 << bit)
            starts = ((math.comb(groups, 2) << bit) + groups * rest) << bit
            total += int(where.sum()) - math.comb(len(lows), 2) - starts
        return total

    def sample(self, share: float, random: np.random.Generator) -> tuple[Array, Array]:
        """About this share of them, as arrays of i and of j: all for 1, and never none of some."""
        items = self._items
        firsts, seconds = [items[:0]], [items[:0]]
        for lows, highs, stops, lengths in self._runs():
            ends = lengths.cumsum()
            total = int(ends[-1]) if len(ends) else 0
            if share >= 1:
                drawn, owners = np.arange(total), np.repeat(np.arange(len(lows)), lengths)
            else:
                drawn = _one_from_each_stratum(total, math.ceil(total * share), random)
                owners = ends.searchsorted(drawn, "right")
            firsts.append(items.take(lows.take(owners)))
            seconds.append(items.take(highs.take((stops - ends).take(owners) + drawn)))
        return np.concatenate(firsts), np.concatenate(seconds)


def _one_from_each_stratum(total: int, strata: int, random: np.random.Generator) -> Array:
    spread = (np.arange(strata) + random.random(strata)) * (total / max(strata, 1))
    return np.asarray(np.minimum(spread.astype(np.int64), total - 1))


def inversions_within(
    groups: Array, first: Array, second: Array, early: Array | None = None
) -> int:
    """The inversions of the pairs that share a group. Groups are numbered from 0."""
    shared = np.flatnonzero(np.bincount(groups).take(groups) > 1)
    if not len(shared):
        return 0
    first, second = (_dense(groups[shared], each[shared]) for each in (first, second))
    return Inversions(first, second, None if early is None else early[shared]).count


def _dense(groups: Array, ranking: Array) -> Array:
    """A ranking by group, and within a group by the given one."""
    ranking = ranking - ranking.min()
    return dense_ranks(groups * (int(ranking.max()) + 1) + ranking)


def dense_ranks(values: Array) -> Array:
    """0, 1, 2, … in the order of int64 values, with their ties."""
    order = _order(values)
    ordered = values.take(order)
    return ranks_from(order, ordered[1:] != ordered[:-1])


def _order(values: Array) -> Array:
    """As argsort, which is slower than a sort that has room to carry the places along."""
    has_room = largest(values).bit_length() + len(values).bit_length() < 63
    return _stable_order(values) if has_room else np.argsort(values)


def _stable_order(values: Array) -> Array:
    bits = len(values).bit_length()
    packed = (values << bits) | np.arange(len(values))
    packed.sort()
    return np.asarray(packed & ((1 << bits) - 1))


def ranks_from(order: Array, rises: Array) -> Array:
    """Dense ranks, from the items in order and whether each is above the one before it."""
    ranks = np.zeros(len(order), dtype=np.int64)
    ranks[order[1:]] = rises.cumsum()
    return ranks
