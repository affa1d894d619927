"""Slope selection, after Dillencourt, Mount and Netanyahu (1992).

The pairs with a slope strictly between two others are the inversions between the orders of
y − slope·x at those two. So they can be counted, and sampled, without a list of them. A sample of
about n narrows a bracket by a factor of about √n, and two rounds leave few enough to list.
Chance decides only where a bracket is cut; the counts at the cuts are exact.
"""

import math
from bisect import bisect_left
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from geomconf.exact.columns.integers import Array
from geomconf.geometry.selection.inversions import Drawn, Inversions, inversions_within
from geomconf.geometry.selection.pair_list import PairList
from geomconf.geometry.selection.points import Points, Slope
from geomconf.geometry.selection.roles import Roles

# So many pairs are listed at once, or so many for each point. Half as many make a sample.
FEW, PER_POINT = 8192, 4
_SPREAD = 2.5  # standard deviations from a rank's expected place in a sample to its cuts


def most_listed(n: int) -> int:
    """The most pairs that are held at once for n points."""
    return max(FEW, PER_POINT * n)


def new_generator() -> np.random.Generator:
    """A generator of its own, with a fixed seed, so that even the time taken repeats."""
    return np.random.default_rng(1992)


class SlopeCount(NamedTuple):
    """How many pairs have a slope below this one, and how many at most this one."""

    slope: Slope
    below: int
    at_most: int


class PairSlopes:
    """The slopes of all pairs that differ in x. O(n log n) expected time for each, O(n) memory.

    With `roles`, only the pairs count whose left point may come first, and right point second.
    """

    def __init__(self, points: Points, roles: Roles | None = None) -> None:
        self.points, self._roles, self._random = points, roles, new_generator()
        self._room = most_listed(len(points) if roles is None else int(roles.first.sum()))
        self.total = self._count_all()
        self._cuts: tuple[SlopeCount, ...] = (
            self._first_cut(),
            SlopeCount(math.inf, self.total, self.total),
        )
        self._found: dict[int, Fraction] = {}

    def _count_all(self) -> int:
        x = self.points.x_ranks
        if self._roles is None:
            sizes = np.bincount(x)
            return (len(x) ** 2 - int(sizes @ sizes)) // 2
        lefts = np.bincount(x[self._roles.first], minlength=len(x))
        rights = np.bincount(x[self._roles.second], minlength=len(x))
        further_left = lefts.cumsum() - lefts
        return int(further_left @ rights)

    def _first_cut(self) -> SlopeCount:
        return SlopeCount(-math.inf, 0, 0)

    def cut(self, slope: Fraction) -> SlopeCount:
        return next((cut for cut in self._cuts if cut.slope == slope), None) or self._new_cut(slope)

    def _new_cut(self, slope: Fraction) -> SlopeCount:
        ranks = self.points.ranks(slope)
        below = Inversions(self.points.x_ranks, ranks, self._roles).count
        return SlopeCount(slope, below, below + self._count_tied(ranks))

    def _count_tied(self, ranks: Array) -> int:
        x = self.points.x_ranks
        return inversions_within(ranks, x, -x, self._roles)

    def _between(self, lo: Slope, hi: Slope, share: float) -> PairList:
        """About this share of the pairs whose slope lies strictly between the two."""
        return PairList(self.points, self._random, self._draw(lo, hi, share))

    def _draw(self, lo: Slope, hi: Slope, share: float) -> Drawn:
        inside = Inversions(self.points.ranks(lo), self.points.ranks(hi), self._roles)
        return inside.sample(share, self._random)

    def select(self, *ranks: int) -> list[Fraction]:
        """The rank-th smallest slope for each rank, from 1. Ranks near each other share work."""
        # Each turn settles a bracket's ranks, or cuts it at the slope of a pair inside it.
        while pending := sorted(set(ranks) - set(self._found)):
            cuts = self._cuts
            index = bisect_left(cuts, pending[0], key=lambda cut: cut.at_most)
            lo, hi = cuts[index - 1], cuts[index]
            inside = [rank for rank in pending if rank <= hi.below]
            if not inside:
                assert isinstance(hi.slope, Fraction)
                self._found[pending[0]] = hi.slope
            elif hi.below - lo.at_most <= self._room:
                self._found.update(self._read_off(lo, hi, inside))
            else:
                self._cuts = tuple(sorted([*cuts, *map(self._new_cut, self._aim(lo, hi, inside))]))
        return [self._found[rank] for rank in ranks]

    def _read_off(self, lo: SlopeCount, hi: SlopeCount, ranks: list[int]) -> dict[int, Fraction]:
        listed = self._between(lo.slope, hi.slope, 1)
        return {rank: listed[rank - lo.at_most - 1] for rank in ranks}

    def _aim(self, lo: SlopeCount, hi: SlopeCount, ranks: list[int]) -> set[Fraction]:
        """Slopes inside the bracket that very likely lie close on both sides of these ranks."""
        size = hi.below - lo.at_most
        sample = self._between(lo.slope, hi.slope, self._room / 2 / size)
        places: list[int] = []
        for rank in ranks:
            share = (rank - lo.at_most - 0.5) / size
            slack = _SPREAD * math.sqrt(len(sample) * share * (1 - share)) + 1
            first, last = (round(len(sample) * share + way * slack) for way in (-1, 1))
            if places and first <= places[-1]:
                places[-1] = last
            else:
                places += [first, last]
        inside = [place for place in places if 0 <= place < len(sample)]
        return {sample[place] for place in inside or [len(sample) // 2]}


class AbsoluteSlopes(PairSlopes):
    """The same for the absolute values of the slopes. No slope given to it may be negative."""

    def _first_cut(self) -> SlopeCount:
        return SlopeCount(Fraction(0), 0, self._count_tied(self.points.ranks(Fraction(0))))

    def _new_cut(self, slope: Fraction) -> SlopeCount:
        falling, rising = self.points.ranks(-slope), self.points.ranks(slope)
        below = Inversions(falling, rising).count
        return SlopeCount(
            slope, below, below + self._count_tied(falling) + self._count_tied(rising)
        )

    def _between(self, lo: Slope, hi: Slope, share: float) -> PairList:
        rising, falling = self._draw(lo, hi, share), self._draw(-hi, -lo, share)
        return PairList(self.points, self._random, rising, falling)
