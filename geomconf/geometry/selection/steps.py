"""Step functions of the slope that change only where two points swap their order."""

import math
from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from geomconf.exact.columns.integers import Array
from geomconf.exact.intervals import Interval, IntervalSet
from geomconf.geometry.selection.inversions import Inversions, inversions_within
from geomconf.geometry.selection.pair_list import PairList
from geomconf.geometry.selection.pair_slopes import most_listed
from geomconf.geometry.selection.points import Points, Slope
from geomconf.geometry.selection.roles import Roles
from geomconf.geometry.sweeps.sweep import rank_quotients

_PIVOT_SAMPLE = 200  # The median of so many nearly halves a bracket.
_LONG_LISTS = 2  # times the usual: for lists up to that, a sweep costs less than further cuts


def turning_point(
    holds: Callable[[Fraction], bool], clouds: Iterable[Points], lo: Slope, hi: Slope
) -> tuple[Slope, Slope]:
    """Of the slopes of pairs within the clouds, the last before `holds` and the first with it.

    It must hold from some slope on. Only slopes strictly between lo and hi are tried, and those
    two stand in where there is none. An expected O(log n) calls of `holds`.
    """
    for points in clouds:
        # Each turn moves an end to the slope of a pair that was strictly inside.
        while (inside := Inversions(points.ranks(lo), points.ranks(hi))).count:
            drawn = inside.sample(most_listed(len(points)) / 8 / inside.count)
            sample = PairList(points, drawn)
            place = bisect_left(sample, True, key=holds)
            lo = sample[place - 1] if place else lo
            hi = sample[place] if place < len(sample) else hi
    return lo, hi


class _Stop(NamedTuple):
    """The counts at a slope, and just beside it. Each array has one for each key."""

    slope: Fraction
    before: Array
    at: Array
    after: Array


class RisingPairs:
    """How many pairs with key[i] < key[j] have j strictly above the line of a slope through i.

    There is one such count for each of some keys. A key is a ranking that need not follow x, so its
    count can go up and down with the slope. With `roles`, only the pairs count in which i may come
    first and j second.
    """

    def __init__(self, points: Points, keys: list[Array], roles: Roles | None = None) -> None:
        self._points, self._keys, self._roles = points, keys, roles

    def at(self, slope: Fraction) -> list[int]:
        ranks = self._points.ranks(slope)
        return [Inversions(key, -ranks, self._roles).count for key in self._keys]

    def _stop(self, slope: Fraction) -> _Stop:
        """Beside the slope, x parts the points that tie at it."""
        ranks, x, at = self._points.ranks(slope), self._points.x_ranks, np.array(self.at(slope))
        before = [inversions_within(ranks, key, -x, self._roles) for key in self._keys]
        after = [inversions_within(ranks, key, x, self._roles) for key in self._keys]
        return _Stop(slope, at + before, at, at + after)

    def slopes_with_at_most(self, most: int) -> IntervalSet:
        """Those at which no count is above `most`: a closed set, since a tie only lowers a count.

        Brackets are halved until no count can cross the limit within them, or their pairs are few
        enough to list. That takes O(log n) steps where the counts cross it once and steeply, and at
        worst visits every pair, in O(n) memory.
        """
        first, last = self._stop(-self._points.steep), self._stop(self._points.steep)
        found = [Interval(-math.inf, first.slope)] if first.at.max() <= most else []
        found += [Interval(last.slope, math.inf)] if last.at.max() <= most else []
        pending = [(first, last, 0)]  # each bracket, with the pairs in the one that it was cut from
        while pending:
            lo, hi, before_cut = pending.pop()
            inside = Inversions(self._points.ranks(lo.slope), self._points.ranks(hi.slope))
            # Each pair inside moves a count by at most 1, on its way from end to end.
            both_ends = int((lo.after + hi.before).max())
            if both_ends + inside.count <= 2 * most:
                found.append(Interval(lo.slope, hi.slope))
            elif both_ends - inside.count > 2 * most:
                continue
            elif inside.count <= _LONG_LISTS * most_listed(len(self._points)):
                found += self._sweep(lo, hi, inside.sample(1).pairs(), most)
            else:
                middle = self._stop(self._pivot(lo, hi, inside, before_cut))
                found += [Interval(middle.slope, middle.slope)] if middle.at.max() <= most else []
                pending += [(lo, middle, inside.count), (middle, hi, inside.count)]
        return IntervalSet(found)

    def _pivot(self, lo: _Stop, hi: _Stop, inside: Inversions, before_cut: int) -> Fraction:
        """The bracket's middle, as long as cuts part the pairs well; else their median slope.

        Either way the brackets lose pairs, since neither half holds those of the median.
        """
        if 4 * inside.count <= 3 * before_cut:
            reach = (hi.slope - lo.slope) / 2
            return self._points.simple_slope(lo.slope + reach, reach / 16)
        sample = PairList(self._points, inside.sample(_PIVOT_SAMPLE / inside.count))
        return sample[len(sample) // 2]

    def _counted(self, key: Array, first: Array, second: Array) -> Array:
        follows = np.asarray(key.take(first) < key.take(second))
        return follows if self._roles is None else follows & self._roles.allow(first, second)

    def _sweep(
        self, lo: _Stop, hi: _Stop, pairs: tuple[Array, Array], most: int
    ) -> Iterator[Interval]:
        """A pair stops rising at its slope if its keys follow x, and else starts just after it."""
        left, right = pairs
        rises, runs = self._points.differences(left, right)
        ranks = rank_quotients(rises, runs)
        example = np.zeros(ranks.max(initial=-1) + 1, dtype=np.int64)
        example[ranks] = np.arange(len(ranks))
        # Place 2j + 1 is the j-th distinct slope, and the even places are the gaps around them.
        size = 2 * len(example) + 1
        is_kept = np.ones(size, dtype=bool)
        for key, count in zip(self._keys, lo.after, strict=True):
            stopping, starting = self._counted(key, left, right), self._counted(key, right, left)
            changes = np.zeros(size, dtype=np.int64)
            changes[1::2] = -np.bincount(ranks.compress(stopping), minlength=len(example))
            changes[2::2] = np.bincount(ranks.compress(starting), minlength=len(example))
            is_kept &= changes.cumsum() <= most - count
        flips = np.flatnonzero(np.diff(is_kept, prepend=False, append=False))

        def slope_at(place: int) -> Fraction:
            return self._points.slope(rises[example[place // 2]], runs[example[place // 2]])

        for first, beyond in zip(flips[::2].tolist(), flips[1::2].tolist(), strict=True):
            start = slope_at(first) if first else lo.slope
            yield Interval(start, slope_at(beyond - 1) if beyond < size else hi.slope)
