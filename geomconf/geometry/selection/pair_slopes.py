"""Slope selection, after Dillencourt, Mount and Netanyahu (1992).

The pairs with a slope strictly between two others are the inversions between the orders of
y − slope·x at those two. So they can be counted, and sampled, without a list of them. A *bracket*
is two slopes whose counts are known. It is cut at further slopes until the part that holds the
wanted rank has few enough pairs to list. A sample of about n narrows it by a factor of about √n.
Where the slopes are spread evenly, interpolation does better, and costs less. Both only choose
where a bracket is cut; the counts at the cuts are exact.
"""

import math
from bisect import bisect_left
from collections import defaultdict
from fractions import Fraction
from typing import NamedTuple

from geomconf.geometry.selection.inversions import Inversions, inversions_within
from geomconf.geometry.selection.pair_list import PairList
from geomconf.geometry.selection.points import Points, Slope
from geomconf.geometry.selection.roles import Roles
from geomconf.geometry.selection.runs import Drawn

# So many pairs are listed at once, or so many for each point. A sample is smaller.
FEW, PER_POINT = 8192, 4
_SPREAD = 2.5  # standard deviations from a rank's expected place in a sample to its cuts
_MOST_INTERPOLATIONS = 5  # for one rank. Two are usual, but uneven slopes could take any number.


def most_listed(n: int) -> int:
    """The most pairs that are held at once for n points."""
    return max(FEW, PER_POINT * n)


class SlopeCount(NamedTuple):
    """How many pairs have a slope below this one, and how many at most this one."""

    slope: Slope
    below: int
    at_most: int

    @property
    def tied(self) -> int:
        return self.at_most - self.below


class PairSlopes:
    """The slopes of all pairs that differ in x. O(n log n) expected time for each, O(n) memory.

    With `roles`, only the pairs count whose left point may come first, and right point second.
    """

    def __init__(self, points: Points, roles: Roles | None = None) -> None:
        self.points, self._roles = points, roles
        self._room = most_listed(len(points) if roles is None else int(roles.first.sum()))
        self.total = points.count_pairs(roles)
        self._cuts = [self._first_cut(), SlopeCount(math.inf, self.total, self.total)]
        self._found: dict[int, Fraction] = {}
        self._counts_found: dict[Fraction, SlopeCount] = {}  # for the slopes read off a list
        self._recent: list[tuple[tuple[Slope, Slope], Inversions]] = []
        self._short_list: PairList | None = None  # of all pairs, where they are few

    def _first_cut(self) -> SlopeCount:
        return SlopeCount(-math.inf, 0, 0)

    def _count_at(self, slope: Fraction) -> int:
        if self._roles is None:
            return self.points.count_tied(slope)
        x = self.points.x_ranks
        return inversions_within(self.points.ranks(slope), x, -x, self._roles)

    def _inversions(self, lo: Slope, hi: Slope) -> Inversions:
        """The last two are kept, as a narrow bracket is listed just after it is counted."""
        found = dict(self._recent).get((lo, hi))
        if found is None:
            found = Inversions(self.points.ranks(lo), self.points.ranks(hi), self._roles)
            self._recent = [*self._recent[-1:], ((lo, hi), found)]
        return found

    def _count_between(self, lo: Slope, hi: Slope) -> int:
        return self._inversions(lo, hi).count

    def _draw(self, lo: Slope, hi: Slope, share: float) -> Drawn:
        if lo == -math.inf and hi == math.inf:
            return self.points.draw_pairs(share, self._roles)
        return self._inversions(lo, hi).sample(share)

    def _list_between(self, lo: Slope, hi: Slope, share: float) -> PairList:
        """About this share of the pairs whose slope lies strictly between the two."""
        return PairList(self.points, self._draw(lo, hi, share))

    def cut(self, slope: Fraction) -> SlopeCount:
        if slope in self._counts_found:
            return self._counts_found[slope]
        cuts = self._cuts
        index = sum(cut.slope < slope for cut in cuts)
        if cuts[index].slope == slope:
            return cuts[index]
        return self._count_anew(slope, cuts[index - 1], cuts[index])

    def _count_anew(self, slope: Fraction, lo: SlopeCount, hi: SlopeCount) -> SlopeCount:
        """From the nearer end of its bracket, as few inversions cost less."""
        if _is_nearer_the_top(slope, lo.slope, hi.slope):
            at_most = hi.below - self._count_between(slope, hi.slope)
            return SlopeCount(slope, at_most - self._count_at(slope), at_most)
        below = lo.at_most + self._count_between(lo.slope, slope)
        return SlopeCount(slope, below, below + self._count_at(slope))

    def select(self, *ranks: int) -> list[Fraction]:
        """The rank-th smallest slope for each rank, from 1. Ranks near each other share work."""
        tried: dict[int, list[int]] = defaultdict(list)  # the sizes of brackets interpolated in
        # Each turn settles a bracket's ranks, or cuts it: a few times by interpolation, and then
        # at the slope of a pair inside it.
        while pending := sorted(set(ranks).difference(self._found)):
            rank, cuts = pending[0], self._cuts
            index = bisect_left(cuts, rank, key=lambda cut: cut.at_most)
            lo, hi = cuts[max(index - 1, 0)], cuts[index]
            inside, size = [each for each in pending if each <= hi.below], hi.below - lo.at_most
            if not inside:
                assert isinstance(hi.slope, Fraction)
                self._found[rank] = hi.slope
            elif size <= self._room:
                self._read_off(lo, hi, inside)
            elif len(tried[rank]) < _MOST_INTERPOLATIONS and self._looks_even(lo, hi):
                has_stalled = size in tried[rank]
                tried[rank].append(size)
                slope = self._simplest(lo, hi) if has_stalled else self._interpolate(lo, hi, rank)
                self._add_cut(slope)
            else:
                for slope in self._aim_by_sample(lo, hi, inside):
                    self._add_cut(slope)
        self._recent = []
        return [self._found[rank] for rank in ranks]

    def _add_cut(self, slope: Fraction) -> None:
        self._cuts = sorted({*self._cuts, self.cut(slope)})

    def _read_off(self, lo: SlopeCount, hi: SlopeCount, ranks: list[int]) -> None:
        listed = self._short_list or self._list_between(lo.slope, hi.slope, 1)
        if self.total <= FEW:  # It was never cut, so these are all pairs.
            self._short_list = listed
        for rank in ranks:
            if rank in self._found:
                continue
            slope, positions = listed.locate(rank - lo.at_most - 1)
            count = SlopeCount(slope, lo.at_most + positions.start, lo.at_most + positions.stop)
            self._counts_found[slope] = count
            for each in ranks:
                if count.below < each <= count.at_most:
                    self._found[each] = slope

    def _looks_even(self, lo: SlopeCount, hi: SlopeCount) -> bool:
        """Many pairs of one slope, as counts and coarse grids give, make the count jump."""
        is_bounded = isinstance(lo.slope, Fraction) and isinstance(hi.slope, Fraction)
        return is_bounded and min(lo.tied, hi.tied) <= self._room

    def _interpolate(self, lo: SlopeCount, hi: SlopeCount, rank: int) -> Fraction:
        """A slope strictly inside the bracket that has this rank, if the slopes are even there.

        Near an end it aims a little past the rank, so that a short list will hold it.
        """
        assert isinstance(lo.slope, Fraction) and isinstance(hi.slope, Fraction)
        size = hi.below - lo.at_most
        start, stop, distance = lo.slope, hi.slope, rank - lo.at_most
        if 2 * distance > size:
            start, stop, distance = hi.slope, lo.slope, hi.below + 1 - rank
        scatter = math.isqrt(distance)  # of a count that is left to chance
        if 2 * distance <= self._room:
            distance = min(distance + distance // 8 + 4 * scatter, 3 * size // 4)
        per_pair = (stop - start) / size
        return self.points.simple_slope(start + distance * per_pair, abs(per_pair) * scatter / 4)

    def _simplest(self, lo: SlopeCount, hi: SlopeCount) -> Fraction:
        """Where interpolation stalls, many pairs tend to share a simple slope such as 1/2."""
        assert isinstance(lo.slope, Fraction) and isinstance(hi.slope, Fraction)
        reach = (hi.slope - lo.slope) / 2
        return self.points.simple_slope(lo.slope + reach, reach * Fraction(99, 100))

    def _aim_by_sample(self, lo: SlopeCount, hi: SlopeCount, ranks: list[int]) -> list[Fraction]:
        """Slopes of pairs in the bracket that very likely lie close on both sides of each rank."""
        size = hi.below - lo.at_most
        sample = self._list_between(lo.slope, hi.slope, max(self._room / 4, FEW / 2) / size)
        places: list[int] = []
        for rank in ranks:
            share = (rank - lo.at_most - 0.5) / size
            slack = _SPREAD * math.sqrt(len(sample) * share * (1 - share)) + 1
            first, last = round(len(sample) * share - slack), round(len(sample) * share + slack)
            if places and first <= places[-1]:
                places[-1] = last
            else:
                places += [first, last]
        inside = [place for place in places if 0 <= place < len(sample)]
        return [sample[place] for place in inside or [len(sample) // 2]]


def _is_nearer_the_top(slope: Fraction, lo: Slope, hi: Slope) -> bool:
    if isinstance(hi, float):
        return False
    return isinstance(lo, float) or hi - slope < slope - lo


class AbsoluteSlopes(PairSlopes):
    """The same for the absolute values of the slopes. No slope given to it may be negative."""

    def _first_cut(self) -> SlopeCount:
        return SlopeCount(Fraction(0), 0, self.points.count_tied(Fraction(0)))

    def _count_anew(self, slope: Fraction, lo: SlopeCount, hi: SlopeCount) -> SlopeCount:
        """From afar, one count from −slope to slope costs less than one for each sign."""
        if isinstance(lo.slope, Fraction) and isinstance(hi.slope, Fraction):
            share = min(slope - lo.slope, hi.slope - slope) / (hi.slope - lo.slope)
            if share * (hi.below - lo.at_most) <= self._room:
                return super()._count_anew(slope, lo, hi)
        below = self._inversions(-slope, slope).count
        return SlopeCount(slope, below, below + self._count_at(slope))

    def _count_at(self, slope: Fraction) -> int:
        return self.points.count_tied(slope) + self.points.count_tied(-slope)

    def _count_between(self, lo: Slope, hi: Slope) -> int:
        return self._inversions(lo, hi).count + self._inversions(-hi, -lo).count

    def _list_between(self, lo: Slope, hi: Slope, share: float) -> PairList:
        if lo == 0 and hi == math.inf and 2 * self._cuts[0].tied < self.total:
            # Draw from all pairs, which is quicker, and part them by sign.
            drawn, heights = self.points.draw_pairs(share), self.points.ranks(Fraction(0))
            left, right = drawn.pairs()
            rises = heights.take(right) - heights.take(left)
            if rises.any():
                return PairList(self.points, drawn.where(rises > 0), drawn.where(rises < 0))
        return PairList(self.points, self._draw(lo, hi, share), self._draw(-hi, -lo, share))
