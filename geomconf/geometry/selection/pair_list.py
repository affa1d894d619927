"""The order statistics of the slopes of some pairs that have been listed."""

import random
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from geomconf.exact.columns import integers
from geomconf.exact.columns.integers import Array
from geomconf.geometry.selection.points import Points
from geomconf.geometry.selection.runs import Drawn

_FEW_QUOTIENTS = (
    256  # Floats mostly leave just one, or some that are equal. Plain Python sees that.
)


class PairList:
    """The slopes of some pairs, in rising order. The left point of each has the lesser x.

    The slopes of the pairs `negated` count with the opposite sign. For k pairs, it takes O(k log k)
    steps to begin with, and each slope an expected O(k), few of them exact.
    """

    def __init__(self, points: Points, drawn: Drawn, negated: Drawn | None = None) -> None:
        self._points, self._drawn, self._negated = points, drawn, negated
        lows, highs = points.slope_bounds(drawn)
        if negated is not None:
            more_lows, more_highs = points.negated_bounds(*points.slope_bounds(negated))
            lows, highs = np.concatenate((lows, more_lows)), np.concatenate((highs, more_highs))
        self._lows, self._highs = lows, highs
        self._sorted_lows = np.sort(lows)
        self._sorted_highs = self._sorted_lows if highs is lows else np.sort(highs)

    def __len__(self) -> int:
        return len(self._lows)

    def __getitem__(self, position: int) -> Fraction:
        return self.locate(position)[0]

    def locate(self, position: int) -> tuple[Fraction, range]:
        """The slope at a position, and all positions that have it."""
        # An order statistic lies between that of the lower bounds and that of the upper ones.
        least, most = self._sorted_lows[position], self._sorted_highs[position]
        candidates = ((self._highs >= least) & (self._lows <= most)).nonzero()[0]
        surely_below = int(self._sorted_highs.searchsorted(least))
        found = _select_quotient(*self._differences(candidates), position - surely_below)
        first = surely_below + found.below
        return self._points.slope(found.rise, found.run), range(first, first + found.equal)

    def _differences(self, chosen: Array) -> tuple[Array, Array]:
        if self._negated is None:
            return self._points.differences(*self._drawn.pairs(chosen))
        first_negated = len(self._drawn.left)
        rises, runs = self._points.differences(*self._drawn.pairs(chosen[chosen < first_negated]))
        rest = self._negated.pairs(chosen[chosen >= first_negated] - first_negated)
        falls, other_runs = self._points.differences(*rest)
        return np.concatenate((rises, -falls)), np.concatenate((runs, other_runs))


class _Quotient(NamedTuple):
    """rise/run; and how many of some quotients are below it, and how many equal to it."""

    rise: int
    run: int
    below: int
    equal: int


def _select_quotient(rises: Array, runs: Array, position: int) -> _Quotient:
    """The one at this position in rising order, by quickselect. The runs are positive."""
    if len(runs) <= _FEW_QUOTIENTS:
        (rise, run), *others = zip(rises.tolist(), runs.tolist(), strict=True)
        if all(other_rise * run == rise * other_run for other_rise, other_run in others):
            return _Quotient(rise, run, 0, len(runs))
    pivots, passed = random.Random(len(runs)), 0
    while True:  # Each turn drops the pivot, and all that equal it.
        pivot = pivots.randrange(len(runs))
        rise, run = Fraction(int(rises[pivot]), int(runs[pivot])).as_integer_ratio()
        excess = integers.combine(0, (run, rises), (-rise, runs))
        below = passed + int(np.count_nonzero(excess < 0))
        equal = int(np.count_nonzero(excess == 0))
        if position < below:
            kept = excess < 0
        elif position < below + equal:
            return _Quotient(rise, run, below, equal)
        else:
            kept, passed = excess > 0, below + equal
        rises, runs = rises[kept], runs[kept]
