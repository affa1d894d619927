"""The order statistics of the slopes of some pairs that have been listed."""

from fractions import Fraction

import numpy as np

from geomconf.exact.columns import integers
from geomconf.exact.columns.integers import Array
from geomconf.geometry.selection.inversions import Drawn
from geomconf.geometry.selection.points import Points


class PairList:
    """The slopes of some pairs, in rising order. The left point of each has the lesser x.

    The slopes of the pairs `negated` count with the opposite sign. For k pairs, each slope takes
    an expected O(k) steps, few of them exact.
    """

    def __init__(
        self,
        points: Points,
        random: np.random.Generator,
        drawn: Drawn,
        negated: Drawn | None = None,
    ) -> None:
        self._points, self._random, self._drawn, self._negated = points, random, drawn, negated
        self._lows, self._highs = points.slope_bounds(drawn)
        if negated is not None:
            lows, highs = points.negated_bounds(*points.slope_bounds(negated))
            self._lows, self._highs = np.r_[self._lows, lows], np.r_[self._highs, highs]

    def __len__(self) -> int:
        return len(self._lows)

    def __getitem__(self, position: int) -> Fraction:
        # An order statistic lies between that of the lower bounds and that of the upper ones.
        least, most = (np.partition(each, position)[position] for each in (self._lows, self._highs))
        is_below = self._highs < least
        rises, runs = self._differences(np.flatnonzero(~is_below & (self._lows <= most)))
        return self._quickselect(rises, runs, position - int(np.count_nonzero(is_below)))

    def _differences(self, chosen: Array) -> tuple[Array, Array]:
        first_negated = len(self._drawn.left)
        rises, runs = self._points.differences(*self._drawn.pairs(chosen[chosen < first_negated]))
        if self._negated is None:
            return rises, runs
        rest = self._negated.pairs(chosen[chosen >= first_negated] - first_negated)
        falls, other_runs = self._points.differences(*rest)
        return np.concatenate((rises, -falls)), np.concatenate((runs, other_runs))

    def _quickselect(self, rises: Array, runs: Array, position: int) -> Fraction:
        while True:  # Each turn drops the pivot, and all that equal it.
            pivot = self._random.integers(len(runs))
            rise, run = Fraction(int(rises[pivot]), int(runs[pivot])).as_integer_ratio()
            excess = integers.combine(0, (run, rises), (-rise, runs))
            kept = excess < 0
            if position >= np.count_nonzero(kept):
                kept = excess > 0
                position -= len(runs) - int(np.count_nonzero(kept))
                if position < 0:
                    return self._points.slope(rise, run)
            rises, runs = rises[kept], runs[kept]
