"""The pairs that two rankings put in opposite orders: counted, sampled or listed."""

from functools import cached_property

import numpy as np

from geomconf.exact.columns.integers import Array
from geomconf.geometry.selection.permutation import inversion_count, inversion_runs, near_inversions
from geomconf.geometry.selection.ranking import order_of, ranks_within, stable_order
from geomconf.geometry.selection.roles import Roles
from geomconf.geometry.selection.runs import Drawn


class Inversions:
    """The pairs (i, j) with first[i] < first[j] and second[i] > second[j]. A tie is never one.

    The rankings are int64 arrays of values below 2^30 in size. With `roles`, only the pairs count
    in which i may come first and j second. Each job takes O(n) memory and O(n log n) time, beside
    what it returns.
    """

    def __init__(self, first: Array, second: Array, roles: Roles | None = None) -> None:
        second = second - second.min(initial=0)
        # Ties in either ranking follow the other, so none of them is inverted.
        self._items = order_of(first * (int(second.max(initial=0)) + 1) + second)
        # The items in the order of `second`, each given as its place in the order of `first`.
        self._places = stable_order(second.take(self._items)).astype(np.int32)
        self._roles = None if roles is None else roles.take(self._items)

    @cached_property
    def count(self) -> int:
        return inversion_count(self._places, self._roles)

    def sample(self, share: float) -> Drawn:
        """About this share of them: all for a share of 1, and at least one if there are any."""
        near = near_inversions(self._places) if share >= 1 else None
        if near is None:
            levels = inversion_runs(self._places)
            parts = [runs.sample(share) for each in levels for runs in each.within(self._roles)]
        elif self._roles is None:
            parts = [near]
        else:
            allowed = [way.allow(*near) for way in self._roles.ways()]
            parts = [(near[0][chosen], near[1][chosen]) for chosen in allowed]
        return Drawn.joined(self._items, parts)


def inversions_within(
    groups: Array, first: Array, second: Array, roles: Roles | None = None
) -> int:
    """The inversions of the pairs that share a group. Groups are numbered from 0."""
    shared = np.flatnonzero(np.bincount(groups).take(groups) > 1)
    if not len(shared):
        return 0
    first, second = (ranks_within(groups[shared], each[shared]) for each in (first, second))
    return Inversions(first, second, None if roles is None else roles.take(shared)).count
