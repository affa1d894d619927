"""The angular sweep: where, among all slopes, each of many linear forms is not negative."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from geomconf.exact import filters
from geomconf.exact.columns import integers
from geomconf.exact.columns.integers import Array
from geomconf.exact.intervals import Interval, IntervalSet


@dataclass(frozen=True)
class Ranges:
    """For each point, the positions of a sweep from `first` to `last`; none if first > last."""

    first: Array
    last: Array

    def intersection(self, other: "Ranges") -> "Ranges":
        return Ranges(np.maximum(self.first, other.first), np.minimum(self.last, other.last))

    def hold(self, position: int) -> Array:
        return np.asarray((self.first <= position) & (position <= self.last))


class Sweep:
    """The roots of blocks of forms rise − slope·run, in exact order. O(n log n).

    A *position* numbers the pieces of the slope axis: 2j + 1 is the j-th distinct root, and the
    even positions are the open gaps around the roots.
    """

    def __init__(self, blocks: Sequence[tuple[Array, Array]]) -> None:
        self._rise, self._run = (np.concatenate(each) for each in zip(*blocks, strict=True))
        self._block = len(blocks[0][0])
        rooted = np.flatnonzero(self._run != 0)
        rank = rank_quotients(self._rise[rooted], self._run[rooted])
        self._position = np.full(len(self._run), -1)
        self._position[rooted] = 2 * rank + 1
        self._example = np.zeros(rank.max(initial=-1) + 1, dtype=np.int64)
        self._example[rank] = rooted
        self.size = 2 * len(self._example) + 1

    def slope(self, position: int) -> Fraction:
        """The root at an odd position."""
        form = self._example[position // 2]
        return Fraction(int(self._rise[form]), int(self._run[form]))

    def _part(self, block: int) -> slice:
        return slice(block * self._block, (block + 1) * self._block)

    def roots(self, block: int) -> Array:
        """The position of each form's root; −1 for a constant form."""
        return self._position[self._part(block)]

    def where(self, block: int, sign: int) -> Ranges:
        """The positions at which sign·form ≥ 0."""
        rise, run = sign * self._rise[self._part(block)], sign * self._run[self._part(block)]
        root, never = self.roots(block), (run == 0) & (rise < 0)
        last = np.where(run > 0, root, np.where(never, -1, self.size - 1))
        return Ranges(np.where(run < 0, root, 0), last)

    def count(self, ranges: Ranges) -> Array:
        """At each position, how many of the ranges hold it."""
        real = ranges.first <= ranges.last
        begun = np.bincount(ranges.first[real], minlength=self.size + 1)
        ended = np.bincount(ranges.last[real] + 1, minlength=self.size + 1)
        return np.cumsum(begun - ended)[:-1]

    def runs(self, chosen: Array) -> list[tuple[int, int]]:
        """For each run of chosen positions, the one before it and the one after it."""
        flips = np.flatnonzero(np.diff(np.r_[False, chosen, False]))
        return list(zip((flips[::2] - 1).tolist(), flips[1::2].tolist(), strict=True))

    def slopes(self, chosen: Array) -> IntervalSet:
        """The slopes at the chosen positions."""
        pieces = []
        for before, after in self.runs(chosen):
            # A run that has a gap before it begins at a root, and holds it.
            lo_closed, hi_closed = before % 2 == 0, after % 2 == 0
            first_root = before + 1 if lo_closed else before
            last_root = after - 1 if hi_closed else after
            lo = -math.inf if before < 0 else self.slope(first_root)
            hi = math.inf if after == self.size else self.slope(last_root)
            pieces.append(Interval(lo, hi, lo_closed, hi_closed))
        return IntervalSet(pieces)


def rank_quotients(tops: Array, bottoms: Array) -> Array:
    """0, 1, 2, … by the exact order of tops/bottoms, with equal ranks for equal quotients.

    A correctly rounded quotient never reverses an order, so floats that differ decide. Those that
    tie get an integer key: quotients that differ do so by at least 1/bottom², so multiplying by
    that before rounding down keeps them apart.
    """
    if not len(tops):
        return np.zeros(0, dtype=np.int64)
    near = _rounded_quotients(tops, bottoms)
    order = np.argsort(near)
    same = np.diff(near[order]) == 0
    places = np.flatnonzero(np.r_[same, False] | np.r_[False, same])
    if len(places):
        tied, shift = order[places], 2 * integers.largest(bottoms).bit_length()
        finer = integers.ranks((tops[tied].astype(object) << shift) // bottoms[tied].astype(object))
        among_tied = np.argsort(finer)
        order[places] = tied[among_tied]
        same[places[:-1]] = np.diff(finer[among_tied]) == 0
    rank = np.empty(len(near), dtype=np.int64)
    rank[order] = np.cumsum(np.r_[False, ~same])
    return rank


def _rounded_quotients(tops: Array, bottoms: Array) -> Array:
    """The nearest floats, or all zeros if they are not to be had."""
    if filters.enabled:
        if max(integers.largest(tops), integers.largest(bottoms)) <= 1 << 53:
            return np.asarray(tops.astype(np.float64) / bottoms.astype(np.float64))
        try:
            return np.asarray(tops.astype(object) / bottoms.astype(object), np.float64)
        except OverflowError:
            pass
    return np.zeros(len(tops))
