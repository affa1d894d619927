"""Theorem I: the count of points outside the strip, for every direction, and from it D."""

from __future__ import annotations

from bisect import bisect_left
from fractions import Fraction
from functools import cached_property

import numpy as np

from geomconf.exact.arguments import NumberLike
from geomconf.exact.columns.integers import Array
from geomconf.exact.columns.sample import Sample
from geomconf.geometry.direction import Angle, Direction, DirectionSet, to_direction
from geomconf.geometry.point import Point
from geomconf.geometry.sweeps.pencil import Pencil


class StripSweep:
    """The strip through two pivots, turned through all directions. O(n log n).

    `counts` has m′ at each position of the sweep, and `vertical` for the vertical.
    """

    def __init__(self, sample: Sample, pivots: tuple[int, int], resolution: Fraction) -> None:
        self._sample, self._pivots = sample, pivots
        positions = [sample.position(row) for row in pivots]
        self._others = np.delete(np.arange(len(sample)), positions)
        # A point is inside when it is at least h above one pivot's line and h below the other's.
        points = [sample.point(row) for row in pivots]
        lifts = (resolution, -resolution) if resolution else (resolution,)
        centres = [Point(x, y + lift) for lift in lifts for x, y in points]
        self._pencil = sweep = Pencil(sample, centres, self._others)
        self._blocks = len(centres)
        self._inside = [
            sweep.where(low, 1).intersection(sweep.where(self._blocks - 1 - low, -1))
            for low in (0, 1)
        ]
        both = self._inside[0].intersection(self._inside[1])
        inside = sweep.count(self._inside[0]) + sweep.count(self._inside[1]) - sweep.count(both)
        self.counts: Array = len(self._others) - inside
        self.counts.flags.writeable = False
        x = sample.x.integers()
        self._across, self._walls = x[self._others], [int(x[i]) for i in positions]
        self._beside = (self._across < min(self._walls)) | (self._across > max(self._walls))
        self.vertical = int(self._beside.sum())

    @property
    def roots(self) -> range:
        """The positions at which a point meets an edge of the strip."""
        return range(1, self._pencil.size, 2)

    def slope(self, position: int) -> Fraction:
        return self._pencil.slope(position)

    def _is_inside(self, position: int) -> Array:
        return np.asarray(self._inside[0].hold(position) | self._inside[1].hold(position))

    def _end(self, position: int, gap: int) -> Direction:
        """The direction at which a point that is outside in the gap next to it comes inside."""
        finite = 0 <= position < self._pencil.size
        inside = self._is_inside(position) if finite else ~self._beside
        other = int(np.argmax(inside & ~self._is_inside(gap)))
        if finite:
            hit = [self._pencil.roots(block)[other] == position for block in range(self._blocks)]
            pivot = self._pivots[hit.index(True) % 2]
        else:
            pivot = self._pivots[self._walls.index(self._across[other])]
        rows = tuple(sorted((pivot, *self._sample.rows_of([self._others[other]]))))
        return Direction(self._pencil.slope(position) if finite else None, rows=rows)

    def acceptable_directions(self, m: int) -> DirectionSet:
        """D: the directions with more than m points outside the strip."""
        runs = self._pencil.runs(self.counts > m)
        if self.vertical > m:  # D is open, so the first and the last run join at the vertical.
            if len(runs) == 1:
                return DirectionSet((Angle(),))
            runs = [*runs[1:-1], (runs[-1][0], runs[0][1])]
        return DirectionSet(tuple(Angle(self._end(a, a + 1), self._end(b, b - 1)) for a, b in runs))


class OutsideCounts:
    """m′, the points outside the (r, s; δ)-strip, as a step function of δ.

    Attributes
    ----------
    counts : array of int
        They alternate: below the first of `breaks`, at it, between it and the next, and so on.
    vertical : int
        The count for the vertical.

    Examples
    --------
    >>> import geomconf as gc
    >>> outside = gc.line_region(*gc.datasets.wheat()).outside_counts
    >>> outside.at(0.02), outside.vertical
    (44, 0)
    """

    def __init__(self, sweep: StripSweep) -> None:
        self._sweep, self.counts, self.vertical = sweep, sweep.counts, sweep.vertical

    @cached_property
    def breaks(self) -> tuple[Fraction, ...]:
        """The slopes at which a point meets an edge of the strip, rising."""
        return tuple(map(self._sweep.slope, self._sweep.roots))

    def at(self, direction: NumberLike | Direction | None) -> int:
        """The count for one direction, in O(log n).

        Parameters
        ----------
        direction : number, Direction or None
            A slope. None or an infinity is the vertical.

        Returns
        -------
        int
            m′ there.
        """
        slope, sweep, roots = to_direction(direction).slope, self._sweep, self._sweep.roots
        if slope is None:
            return self.vertical
        j = bisect_left(roots, True, key=lambda position: sweep.slope(position) >= slope)
        is_at_break = j < len(roots) and sweep.slope(roots[j]) == slope
        return int(self.counts[2 * j + 1 if is_at_break else 2 * j])
