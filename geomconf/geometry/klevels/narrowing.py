"""Drop the points that stay on one side of a level between two directions, and say where to halve.

A point's *offsets* are its z less the level, at the two directions. Relative to the level's chord,
the point stays between them. So the level stays between `low`, the r-th smallest of the lesser
offsets, and `high`, that of the greater ones. This holds whatever positive scale each end has, and
is tightest when they are alike. It is done once in floats, which keep every point that they cannot
place, and once in integers.
"""

import math
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from geomconf.exact.columns import integers
from geomconf.exact.columns.integers import Array
from geomconf.geometry.klevels.level import Candidates, Vector, joining

_SAMPLE = 256
_MOST_STRETCH = 900  # bits; offsets in floats are at most 4, so they cannot overflow


class Bounds(NamedTuple):
    """A level's `values` at two directions, and the end values of two linear functions about it."""

    values: tuple[int, int]
    floor: tuple[int, int]
    ceiling: tuple[int, int]


class Offsets(NamedTuple):
    """The offsets at one direction, each within `error` of (z − value)/scale."""

    each: Array
    error: float
    scale: Fraction
    value: int  # the level, exactly

    def of(self, kept: Array) -> "Offsets":
        return Offsets(self.each.take(kept), self.error, self.scale, self.value)

    def stretched(self, bits: int) -> "Offsets":
        """Floats times 2^bits, which is exact."""
        if not bits:
            return self
        factor = 2.0**bits
        return Offsets(self.each * factor, self.error * factor, self.scale / 2**bits, self.value)


class Narrowed(NamedTuple):
    """`split` is where two points cross, strictly between the directions, if one was found.

    `ends` has the candidates' offsets in floats, where floats found it, for the halves to share.
    """

    candidates: Candidates
    bounds: Bounds
    split: Vector | None = None
    ends: tuple[Offsets, Offsets] | None = None


def narrow_in_floats(points: Candidates, ends: tuple[Offsets, Offsets]) -> Narrowed:
    """Where floats cannot prove a crossing, many points may be left and no split."""
    first_bits, last_bits = (min(bits, _MOST_STRETCH) for bits in _balance(*ends))
    first, last = ends[0].stretched(first_bits), ends[1].stretched(last_bits)
    error = max(first.error, last.error)
    margin = 3 * error  # Both sides are off by an error; a third covers the sum's own rounding.
    least, most = np.minimum(first.each, last.each), np.maximum(first.each, last.each)
    low, high = points.ranked(least), points.ranked(most)
    bounds = _bounds(first, last, Fraction(low - 2 * error), Fraction(high + 2 * error))
    below, above = most < low - margin, least > high + margin
    kept = np.flatnonzero(~(below | above))
    points = points.keep(kept, below)
    if points.are_few:
        return Narrowed(points, bounds)
    ends = ends[0].of(kept), ends[1].of(kept)
    return Narrowed(points, bounds, _proved_crossing(points, *ends), ends)


def _proved_crossing(points: Candidates, first: Offsets, last: Offsets) -> Vector | None:
    """Any point would give a true crossing. That which the level starts on gives a useful one."""
    leader = _leader(
        points, np.abs(first.each) <= first.error, first.each < -first.error, last.each
    )
    # A sample of the points nearly always has a good crossing, so try that before them all.
    for stride in (len(points.rows) // _SAMPLE + 1, 1):
        some = np.arange(0, len(points.rows), stride)
        before, after = (_beyond_error(end, some, leader) for end in (first, last))
        crossers = np.flatnonzero(np.sign(before) * np.sign(after) < 0)
        if len(crossers):
            return _median_crossing(
                points, leader, some[crossers], before[crossers], after[crossers]
            )
    return None


def _beyond_error(end: Offsets, some: Array, leader: int) -> Array:
    """The offsets from the leader, or 0 where two errors and the rounding could explain them."""
    gaps = end.each[some] - end.each[leader]
    return np.where(np.abs(gaps) > 3 * end.error, gaps, 0)


def narrow_in_integers(points: Candidates, start: Vector, stop: Vector) -> Narrowed:
    """Either few points are left, or there is a split."""
    ends = _offsets_in_integers(points, start), _offsets_in_integers(points, stop)
    first, last = (
        Offsets(integers.combine(0, (2**bits, end.each)), 0, end.scale / 2**bits, end.value)
        for end, bits in zip(ends, _balance(*ends), strict=True)
    )
    least, most = np.minimum(first.each, last.each), np.maximum(first.each, last.each)
    low, high = int(points.ranked(least)), int(points.ranked(most))
    bounds = _bounds(first, last, Fraction(low), Fraction(high))
    # A point that only touches a bound, at one end, is on one side of the level in between.
    below, above = (most <= low) & (least < low), (least >= high) & (most > high)
    kept = np.flatnonzero(~(below | above))
    points, before, after = points.keep(kept, below), first.each[kept], last.each[kept]
    if points.are_few:
        return Narrowed(points, bounds)
    leader = _leader(points, before == 0, before < 0, after)
    after = integers.combine(-int(after[leader]), (1, after))
    crossers = np.flatnonzero(((before < 0) & (after > 0)) | ((before > 0) & (after < 0)))
    if not len(crossers):  # Nothing crosses the leader, so the level stays on it.
        return Narrowed(Candidates(points.level, points.rows[[leader]], 1), bounds)
    split = _median_crossing(points, leader, crossers, before[crossers], after[crossers])
    return Narrowed(points, bounds, split)


def offsets_in_floats(points: Candidates, direction: Vector) -> Offsets:
    near, error, scale = points.level.nearly(points.rows, direction)
    # An order statistic is off by no more than its terms are. So an offset is off by two
    # errors, and a third covers the subtraction, which rounds by under 2^−52 of the sizes.
    offsets, error = near - points.ranked(near), 3 * error
    close = points.keep(np.flatnonzero(np.abs(offsets) <= error), offsets < -error)
    z = points.level.exactly(close.rows, direction)
    return Offsets(offsets, error, scale, int(close.ranked(z)))


def _offsets_in_integers(points: Candidates, direction: Vector) -> Offsets:
    z = points.level.exactly(points.rows, direction)
    value = int(points.ranked(z))
    return Offsets(integers.combine(-value, (1, z)), 0, Fraction(1), value)


def _balance(first: Offsets, last: Offsets) -> tuple[int, int]:
    """The bits by which to stretch each end, exactly, so that their typical offsets are alike."""
    sizes = (np.abs(end.each[:: len(end.each) // 64 + 1]).tolist() for end in (first, last))
    before, after = (sorted(each)[len(each) // 2] for each in sizes)
    gap = round(math.log2(after) - math.log2(before)) if before and after else 0
    return max(gap, 0), max(-gap, 0)


def _bounds(first: Offsets, last: Offsets, low: Fraction, high: Fraction) -> Bounds:
    floor = [end.value + math.floor(low * end.scale) for end in (first, last)]
    ceiling = [end.value + math.ceil(high * end.scale) for end in (first, last)]
    return Bounds((first.value, last.value), (floor[0], floor[1]), (ceiling[0], ceiling[1]))


def _leader(points: Candidates, tied: Array, below: Array, after: Array) -> int:
    """The index of the point that the level starts on. Tied points part as they end up."""
    found = np.flatnonzero(tied)
    return int(found[points.keep(found, below).select(after[found])])


def _median_crossing(
    points: Candidates, leader: int, crossers: Array, before: Array, after: Array
) -> Vector:
    """About the median of the directions at which the crossers meet the leader.

    `before` and `after` are their offsets from it. A true crossing is needed, not a middle
    direction, since many lines through one vertex part only there.
    """
    some = slice(None, None, len(crossers) // 15 + 1)
    # As Python's numbers, since the sum of two int64 can wrap.
    gaps = zip(np.abs(before[some]).tolist(), np.abs(after[some]).tolist(), strict=True)
    shares = [near / (near + far) for near, far in gaps]
    pair = points.rows[[leader, crossers[some][np.argsort(shares)[len(shares) // 2]]]]
    (x, u), (y, v) = points.level.x[pair].tolist(), points.level.y[pair].tolist()
    return joining(x, y, u, v)
