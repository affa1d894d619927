"""Many pairs of items in little room: for each item, a run of the items that it is paired with."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from geomconf.exact.columns.integers import Array
from geomconf.geometry.selection.roles import Roles


class Drawn(NamedTuple):
    """Pairs (items[left], items[right]). Their places lie close together, which suits the cache."""

    items: Array
    left: Array
    right: Array

    @classmethod
    def joined(cls, items: Array, parts: list[tuple[Array, Array]]) -> Drawn:
        if len(parts) == 1:
            return cls(items, *parts[0])
        lefts = [items[:0], *(left for left, _ in parts)]
        rights = [items[:0], *(right for _, right in parts)]
        return cls(items, np.concatenate(lefts), np.concatenate(rights))

    def pairs(self, chosen: Array | slice = slice(None)) -> tuple[Array, Array]:
        return self.items[self.left[chosen]], self.items[self.right[chosen]]

    def where(self, chosen: Array) -> Drawn:
        return Drawn(self.items, self.left[chosen], self.right[chosen])


class Runs(NamedTuple):
    """firsts[r] is paired with each of seconds[starts[r]:stops[r]]."""

    firsts: Array
    seconds: Array
    starts: Array
    stops: Array

    @property
    def size(self) -> int:
        return int((self.stops - self.starts).sum())

    def within(self, roles: Roles | None) -> list[Runs]:
        """The pairs that count."""
        return [self] if roles is None else [self._one_way(way) for way in roles.ways()]

    def _one_way(self, roles: Roles) -> Runs:
        kept = roles.first.take(self.firsts).nonzero()[0]
        may_follow = roles.second.take(self.seconds)
        # A run's ends move back by the number of seconds that are dropped before them.
        new_place = np.concatenate(([0], may_follow.cumsum()))
        return Runs(
            firsts=self.firsts.take(kept),
            seconds=self.seconds.take(may_follow.nonzero()[0]),
            starts=new_place.take(self.starts.take(kept)),
            stops=new_place.take(self.stops.take(kept)),
        )

    def sample(self, share: float) -> tuple[Array, Array]:
        """About this share of the pairs: all for 1, and at least one if there are any."""
        # Number the pairs run by run, and draw some of those numbers.
        lengths = self.stops - self.starts
        ends = lengths.cumsum()
        total = int(ends[-1]) if len(ends) else 0
        if share >= 1:
            drawn, drawn_per_run = np.arange(total), lengths
        else:
            drawn = _one_from_each_stratum(total, math.ceil(total * share))
            drawn_per_run = np.diff(drawn.searchsorted(ends), prepend=0)
        places = (self.stops - ends).repeat(drawn_per_run) + drawn
        return self.firsts.repeat(drawn_per_run), self.seconds.take(places)


def new_generator(seed: int) -> np.random.Generator:
    """Each draw has its own, so no global state is touched, and even the time taken repeats."""
    return np.random.default_rng(seed)


def _one_from_each_stratum(total: int, strata: int) -> Array:
    spread = (np.arange(strata) + new_generator(total).random(strata)) * (total / max(strata, 1))
    return np.asarray(np.minimum(spread.astype(np.int64), total - 1))
