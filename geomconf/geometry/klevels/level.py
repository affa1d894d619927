"""One k-level of an arrangement, narrowed over a range of slopes by divide and conquer.

Point i gives the function z_i(v) = y_i·run − x_i·rise of a direction v = (run, rise). The level
is the r-th smallest of them. A `Span` holds the few points that can be on the level between two
directions; halving a span about halves them, so no vertex costs a scan of all n.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np

from geomconf.exact import filters
from geomconf.exact.columns import integers
from geomconf.exact.columns.integers import Array

Vector: TypeAlias = tuple[int, int]  # (run, rise), with run ≥ 0
Step: TypeAlias = tuple[Vector, int, int]  # from this direction on, the level is point (x, y)

LEAF = 24  # With this few points left, walking costs less than halving.


def cross(first: Vector, second: Vector) -> int:
    """Positive if the second direction has the greater slope."""
    return first[0] * second[1] - first[1] * second[0]


def height(step: Step, direction: Vector) -> int:
    return step[2] * direction[0] - step[1] * direction[1]


class Level:
    """The `rank`-th smallest z, from 1, of distinct integer points that count `weights` times.

    `shear` is a direction near those of interest. The filter's floats are taken relative to it,
    so that they still tell apart points that lie very nearly on one line.
    """

    def __init__(self, x: Array, y: Array, weights: Array, rank: int, shear: Vector) -> None:
        self.x, self.y, self.rank, self.shear = x, y, rank, shear
        self.weights = weights if weights.max() > 1 else None

    @cached_property
    def frames(self) -> tuple[tuple[Array, int], tuple[Array, int]]:
        """x and z(shear), each about its median and divided by a power of two to lie in [−1, 1]."""

        def frame(values: Array) -> tuple[Array, int]:
            some = values[:: len(values) // 99 + 1]
            centred = integers.combine(-int(np.sort(some)[len(some) // 2]), (1, values))
            span = 1 << integers.largest(centred).bit_length()
            return integers.quotients(centred, span), span

        return frame(self.x), frame(self.exactly(slice(None), self.shear))

    def exactly(self, rows: Any, direction: Vector) -> Array:
        return integers.combine(0, (direction[0], self.y[rows]), (-direction[1], self.x[rows]))

    def nearly(self, rows: Array, direction: Vector) -> tuple[Array, float, Fraction]:
        """Floats f, an error e and a unit u, with |f_i − (z_i − some constant)/u| ≤ e.

        Each product has a coefficient and a coordinate that were rounded once, and is rounded
        itself, as is their difference: under 5·2^−53 of the products' sizes, taken as 2^−50.
        All factors are at most 1, so nothing overflows, and underflow adds under 2^−1070.
        """
        (across, x_span), (up, y_span) = self.frames
        a, b = direction[0] * y_span, cross(self.shear, direction) * x_span
        scale = max(a, abs(b))
        first, second = (a / scale) * up[rows], (b / scale) * across[rows]
        error = (np.abs(first).max() + np.abs(second).max()) * 2.0**-50 + 2.0**-1000
        return first - second, float(error), Fraction(scale, self.shear[0])

    def select(self, values: Array, rows: Array, rank: int) -> int:
        """The index in `values` of the rank-th smallest."""
        if self.weights is None:
            return int(np.argpartition(values, rank - 1)[rank - 1])
        order = np.argsort(values)
        return int(order[np.cumsum(self.weights[rows[order]]).searchsorted(rank)])

    def weight(self, rows: Array) -> int:
        return len(rows) if self.weights is None else int(self.weights[rows].sum())


@dataclass(frozen=True)
class _End:
    """The points at one end of a span, relative to the level there."""

    offsets: Array  # each within `error` of (z − value)/unit
    error: float
    unit: Fraction
    value: int  # the level, exactly


class Span:
    """The level from direction `start` to `stop`, less than a half turn on.

    Once built it has either `steps`, the level itself, or `split`, a direction to halve at.
    `values` are the level at the two ends. In between, it stays within the two linear functions
    that have the end values `floor` and `ceiling`.
    """

    steps: list[Step] | None = None
    split: Vector | None = None
    values: tuple[int, int]
    floor: list[int]
    ceiling: list[int]

    def __init__(
        self, level: Level, start: Vector, stop: Vector, rows: Array | None = None, rank: int = 0
    ) -> None:
        self.level, self.start, self.stop = level, start, stop
        self.rows = np.arange(len(level.x)) if rows is None else rows
        self.rank = rank or level.rank
        for exact in (False, True) if filters.enabled else (True,):
            if len(self.rows) > LEAF and self.split is None:
                self._narrow(exact)
        if self.split is None:
            self.steps = self._walk()

    def halves(self, at: Vector | None = None) -> tuple[Span, Span]:
        middle = at or self.split
        assert middle is not None
        return (
            Span(self.level, self.start, middle, self.rows, self.rank),
            Span(self.level, middle, self.stop, self.rows, self.rank),
        )

    def _end(self, direction: Vector, exact: bool) -> _End:
        level, rows, rank = self.level, self.rows, self.rank
        if exact:
            z = level.exactly(rows, direction)
            value = int(z[level.select(z, rows, rank)])
            return _End(integers.combine(-value, (1, z)), 0, Fraction(1), value)
        near, error, unit = level.nearly(rows, direction)
        # An order statistic is off by no more than its terms are. So an offset is off by two
        # errors, and a third covers the subtraction, which rounds by under 2^−52 of the sizes.
        offsets, error = near - near[level.select(near, rows, rank)], 3 * error
        close = rows[np.abs(offsets) <= error]
        z = level.exactly(close, direction)
        value = int(z[level.select(z, close, rank - level.weight(rows[offsets < -error]))])
        return _End(offsets, error, unit, value)

    def _narrow(self, exact: bool) -> None:
        """Drop the points that stay on one side of the level, and choose where to halve.

        Relative to the level's chord, a point stays between its two end offsets. So the level
        stays between the r-th smallest of the lesser offsets and that of the greater ones. This
        holds whatever positive scale each end has, and is tightest when they are alike.
        """
        level, rows, rank = self.level, self.rows, self.rank
        ends = _balanced(self._end(self.start, exact), self._end(self.stop, exact), exact)
        a, b = ends[0].offsets, ends[1].offsets
        error = max(ends[0].error, ends[1].error)
        least, most = np.minimum(a, b), np.maximum(a, b)
        low, high = least[level.select(least, rows, rank)], most[level.select(most, rows, rank)]
        if exact:
            below, above = (most <= low) & (least < low), (least >= high) & (most > high)
            dip, peak = Fraction(int(low)), Fraction(int(high))
        else:  # Both sides are off by an error; a third covers this sum's own rounding.
            below, above = most < low - 3 * error, least > high + 3 * error
            dip, peak = Fraction(low - 2 * error), Fraction(high + 2 * error)
        self.values = ends[0].value, ends[1].value
        self.floor = [end.value + math.floor(dip * end.unit) for end in ends]
        self.ceiling = [end.value + math.ceil(peak * end.unit) for end in ends]
        keep = ~(below | above)
        self.rows, self.rank = rows[keep], rank - level.weight(rows[below])
        if len(self.rows) > LEAF:
            self._choose_split(a[keep], b[keep], error, exact)

    def _choose_split(self, a: Array, b: Array, error: float, exact: bool) -> None:
        """Halve at the median crossing of the point that the level starts on.

        A true crossing is needed, since many lines through one vertex part only there.
        """
        level, rows = self.level, self.rows
        tied = np.flatnonzero(np.abs(a) <= error)
        skipped = level.weight(rows[a < -error])
        first = tied[level.select(b[tied], rows[tied], self.rank - skipped)]
        before, after, margin = a - a[first], b - b[first], 3 * error
        rising, falling = (
            (before < -margin) & (after > margin),
            (before > margin) & (after < -margin),
        )
        crossers = np.flatnonzero(rising | falling)
        if len(crossers):
            some = crossers[:: len(crossers) // 15 + 1]
            shares = np.abs(before[some]) / (np.abs(before[some]) + np.abs(after[some]))
            other = rows[some[np.argsort(shares)[len(some) // 2]]]
            self.split = _joining(
                *(int(c[i]) for i in (rows[first], other) for c in (level.x, level.y))
            )
        elif exact:  # Nothing crosses it, so the level stays on it.
            self.rows, self.rank = rows[first : first + 1], 1

    def _walk(self) -> list[Step]:
        """Follow the level from crossing to crossing."""
        level, (p, q) = self.level, self.stop
        xs, ys = level.x[self.rows].tolist(), level.y[self.rows].tolist()
        weights = [1] * len(xs) if level.weights is None else level.weights[self.rows].tolist()
        points = [(x, y, y * p - x * q, w) for x, y, w in zip(xs, ys, weights, strict=True)]
        steps: list[Step] = []
        at: Vector | None = self.start
        while at is not None:
            run, rise = at
            # Points tied here part in the order that they have at the far end.
            ordered = sorted([(y * run - x * rise, far, x, y, w) for x, y, far, w in points])
            place, left = -1, self.rank
            while left > 0:
                place += 1
                left -= ordered[place][4]
            _, end, x, y, _ = ordered[place]
            if not steps or steps[-1][1:] != (x, y):
                steps.append((at, x, y))
            crossers = [p for p in ordered[:place] if p[1] > end]
            crossers += [p for p in ordered[place + 1 :] if p[1] < end]
            at = None
            for _, _, u, v, _ in crossers:
                meeting = _joining(x, y, u, v)
                if at is None or cross(meeting, at) > 0:
                    at = meeting
        self.values = height(steps[0], self.start), height(steps[-1], self.stop)
        heights = [[height(step, end) for step in steps] for end in (self.start, self.stop)]
        self.floor, self.ceiling = list(map(min, heights)), list(map(max, heights))
        return steps


def _joining(x: int, y: int, u: int, v: int) -> Vector:
    return (u - x, v - y) if u > x else (x - u, y - v)


def _balanced(first: _End, second: _End, exact: bool) -> tuple[_End, _End]:
    """The ends, the narrower one stretched by a power of two, which is exact, to match."""
    ends = [first, second]
    sizes = [np.abs(end.offsets[:: len(end.offsets) // 64 + 1]).tolist() for end in ends]
    typical = [sorted(each)[len(each) // 2] for each in sizes]
    if min(typical) > 0:
        gap = round(math.log2(typical[1]) - math.log2(typical[0]))
        narrow, factor = ends[gap < 0], 1 << (abs(gap) if exact else min(abs(gap), 900))
        if factor > 1:
            scaled = (
                integers.combine(0, (factor, narrow.offsets))
                if exact
                else narrow.offsets * float(factor)
            )
            error = 0 if exact else narrow.error * factor
            ends[gap < 0] = _End(scaled, error, narrow.unit / factor, narrow.value)
    return ends[0], ends[1]
