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
    """The count at a slope, and just beside it."""

    slope: Fraction
    before: int
    at: int
    after: int


class RisingPairs:
    """How many pairs with key[i] < key[j] have j strictly above the line of a slope through i.

    The keys are ranks that need not follow x, so the count can go up and down with the slope.
    With `roles`, only the pairs count in which i may come first and j second.
    """

    def __init__(self, points: Points, key: Array, roles: Roles | None = None) -> None:
        self._points, self._key, self._roles = points, key, roles

    def at(self, slope: Fraction) -> int:
        return Inversions(self._key, -self._points.ranks(slope), self._roles).count

    def _stop(self, slope: Fraction) -> _Stop:
        ranks, x = self._points.ranks(slope), self._points.x_ranks
        at = Inversions(self._key, -ranks, self._roles).count
        before, after = (
            inversions_within(ranks, self._key, way * x, self._roles) for way in (-1, 1)
        )
        return _Stop(slope, at + before, at, at + after)

    def slopes_with_at_most(self, most: int) -> IntervalSet:
        """A closed set, since a tie only lowers the count.

        Brackets are halved until the count cannot cross the limit within them, or their pairs are
        few enough to list. That takes O(log n) counts where it crosses once and steeply, and at
        worst visits every pair, in O(n) memory.
        """
        first, last = self._stop(-self._points.steep), self._stop(self._points.steep)
        found = [Interval(-math.inf, first.slope)] if first.at <= most else []
        found += [Interval(last.slope, math.inf)] if last.at <= most else []
        pending = [(first, last)]
        # This ends, as a bracket is cut at the slope of a pair inside it, which neither half holds.
        while pending:
            lo, hi = pending.pop()
            inside = Inversions(self._points.ranks(lo.slope), self._points.ranks(hi.slope))
            # Each pair inside moves the count by at most 1, on its way from end to end.
            if lo.after + hi.before + inside.count <= 2 * most:
                found.append(Interval(lo.slope, hi.slope))
            elif lo.after + hi.before - inside.count > 2 * most:
                continue
            elif inside.count <= most_listed(len(self._points)):
                found += self._sweep(lo, hi, inside.sample(1).pairs(), most)
            else:
                drawn = inside.sample(_PIVOT_SAMPLE / inside.count)
                sample = PairList(self._points, drawn)
                middle = self._stop(sample[len(sample) // 2])
                found += [Interval(middle.slope, middle.slope)] if middle.at <= most else []
                pending += [(lo, middle), (middle, hi)]
        return IntervalSet(found)

    def _counts(self, first: Array, second: Array) -> Array:
        follows = self._key[first] < self._key[second]
        if self._roles is not None:
            follows &= self._roles.first[first] & self._roles.second[second]
        return np.asarray(follows)

    def _sweep(
        self, lo: _Stop, hi: _Stop, pairs: tuple[Array, Array], most: int
    ) -> Iterator[Interval]:
        """A pair stops rising at its slope if its keys follow x, and else starts just after it."""
        left, right = pairs
        stops, starts = self._counts(left, right), self._counts(right, left)
        moving = np.flatnonzero(stops | starts)
        rises, runs = self._points.differences(left[moving], right[moving])
        ranks = rank_quotients(rises, runs)
        example = np.zeros(ranks.max(initial=-1) + 1, dtype=np.int64)
        example[ranks] = np.arange(len(ranks))
        # Place 2j + 1 is the j-th distinct slope, and the even places are the gaps around them.
        size = 2 * len(example) + 1
        changes = np.bincount(2 * ranks[starts[moving]] + 2, minlength=size)
        changes -= np.bincount(2 * ranks[stops[moving]] + 1, minlength=size)
        flips = np.flatnonzero(np.diff(np.r_[False, lo.after + changes.cumsum() <= most, False]))

        def slope_at(place: int) -> Fraction:
            return self._points.slope(rises[example[place // 2]], runs[example[place // 2]])

        for first, beyond in zip(flips[::2].tolist(), flips[1::2].tolist(), strict=True):
            start = slope_at(first) if first else lo.slope
            yield Interval(start, slope_at(beyond - 1) if beyond < size else hi.slope)
