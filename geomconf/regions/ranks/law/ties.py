"""A pattern of ties in the order, which is all that the law of Q depends on."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from flint import fmpz

from geomconf.exact.columns.integers import Array


@dataclass(frozen=True)
class Ties:
    """`sizes` lists (t, how many ties hold t points) by rising t. A lone point is a tie of 1.

    With [j] = 1 + q + … + q^(j−1), Q has the generating function [n]!/([t₁]!·[t₂]!…).
    """

    sizes: tuple[tuple[int, int], ...]
    n: int = field(init=False)
    pairs: int = field(init=False)  # N, the greatest value of Q

    def __post_init__(self) -> None:
        n, squares = (sum(size**power * times for size, times in self.sizes) for power in (1, 2))
        vars(self).update(n=n, pairs=(n**2 - squares) // 2)

    @classmethod
    def of(cls, ranks: Array) -> Ties:
        """From the dense ranks of the order."""
        times = np.bincount(np.bincount(ranks))
        return cls(tuple((size, int(times[size])) for size in np.flatnonzero(times).tolist()))

    @classmethod
    def none(cls, n: int) -> Ties:
        return cls(((1, n),))

    @property
    def largest(self) -> int:
        return self.sizes[-1][0]

    @property
    def others(self) -> int:
        """How many points are not in the largest tie."""
        return self.n - self.largest

    @property
    def numerator(self) -> range:
        """The j of the factors [j] above the bar, once the largest tie has cancelled."""
        return range(self.largest + 1, self.n + 1)

    def denominator(self) -> Iterator[tuple[int, int]]:
        """(j, how often [j] is left below the bar). There are as many factors as above it."""
        left, done = sum(times for _, times in self.sizes) - 1, 0
        for size, times in self.sizes:
            if left:
                yield from ((j, left) for j in range(done + 1, size + 1))
            left, done = left - times, size

    @cached_property
    def arrangements(self) -> fmpz:
        """The generating function at q = 1: the number of equally likely cases."""
        count, placed = fmpz(1), 0
        for size, times in self.sizes:
            placed += size * times
            count *= fmpz.bin_uiui(placed, size * times)
            if times > 1:
                count *= fmpz.fac_ui(size * times) // fmpz.fac_ui(size) ** times
        return count

    @cached_property
    def bits(self) -> float:
        """About log₂ of `arrangements`, to judge costs by."""
        within = sum(times * math.lgamma(size + 1) for size, times in self.sizes)
        return (math.lgamma(self.n + 1) - within) / math.log(2)
