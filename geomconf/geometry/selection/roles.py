"""Which end of a pair each point may be.

This is how pairs are counted by something other than their plain difference. Take the slopes
(Δy − h)/Δx. List the n points, and then a copy of each that is lower by h. The pair from an
original on the left to a copy on the right has just that slope. So originals may only come first
in a pair, and copies only second. Pairs of two originals, or of two copies, are passed over.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from geomconf.exact.columns.integers import Array


class Roles(NamedTuple):
    """Two masks over the points. The pair (i, j) counts if `first[i]` and `second[j]` are set.

    Every point has at least one role. With `both_ways`, the pairs of the swapped roles count too,
    so a pair of points that each have both roles counts twice.
    """

    first: Array
    second: Array
    both_ways: bool = False

    @classmethod
    def original_to_copy(cls, n: int) -> Roles:
        """For n points that are followed by their n copies."""
        is_original = np.arange(2 * n) < n
        return cls(first=is_original, second=~is_original)

    def swapped(self) -> Roles:
        return Roles(first=self.second, second=self.first)

    def ways(self) -> list[Roles]:
        return [self, self.swapped()] if self.both_ways else [self]

    def take(self, rows: Array) -> Roles:
        return Roles(self.first.take(rows), self.second.take(rows), self.both_ways)

    def allow(self, firsts: Array, seconds: Array) -> Array:
        """Whether each of these pairs counts, in this one way."""
        return np.asarray(self.first.take(firsts) & self.second.take(seconds))
