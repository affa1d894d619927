"""The order statistics of the slopes of some pairs that have been listed."""

from fractions import Fraction

import numpy as np

from geomconf.exact.columns import integers
from geomconf.exact.columns.integers import Array
from geomconf.geometry.selection.points import Points


class PairList:
    """The slopes of the pairs (left, right), by rising slope. Each left has the lesser x.

    The slopes of the pairs `negated` count with the opposite sign. Building it takes O(k log k)
    float steps for k pairs, and each slope an expected O(k) more, few of them exact.
    """

    def __init__(
        self,
        points: Points,
        random: np.random.Generator,
        pairs: tuple[Array, Array],
        negated: tuple[Array, Array] | None = None,
    ) -> None:
        self._points, self._random, self._first_negated = points, random, len(pairs[0])
        if negated is not None:
            pairs = np.r_[pairs[0], negated[0]], np.r_[pairs[1], negated[1]]
        self._left, self._right = pairs
        self._lows, self._highs = lows, highs = points.slope_bounds(*pairs)
        if negated is not None:
            rest = slice(self._first_negated, None)
            lows[rest], highs[rest] = points.negated_bounds(lows[rest], highs[rest])

    def __len__(self) -> int:
        return len(self._left)

    def __getitem__(self, position: int) -> Fraction:
        # An order statistic lies between that of the lower bounds and that of the upper ones.
        least, most = (np.partition(each, position)[position] for each in (self._lows, self._highs))
        is_below = self._highs < least
        doubtful = np.flatnonzero(~is_below & (self._lows <= most))
        rises, runs = self._points.differences(self._left[doubtful], self._right[doubtful])
        rises[doubtful >= self._first_negated] *= -1
        return self._quickselect(rises, runs, position - int(np.count_nonzero(is_below)))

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
