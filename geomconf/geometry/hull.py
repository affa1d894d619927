"""Convex hulls: a monotone chain in integers, behind a float filter."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np

from geomconf.exact import filters
from geomconf.exact.columns import integers
from geomconf.exact.columns.column import Column
from geomconf.exact.columns.integers import CHUNK, Array
from geomconf.exact.errors import InputError
from geomconf.geometry.point import Point
from geomconf.geometry.polygon import (
    PointsLike,
    Polygon,
    from_corners,
    is_geometry,
    items_of,
    points_of,
)

SAMPLE = 256  # Points whose hull sifts the rest. With fewer than twice this, sifting is no gain.
_SIFTING_EDGES = 8
# For |a|, |b| ≤ 1 and |c| ≤ 2, each rounded once, and frame coordinates off by 2^−51 at most:
# a·x + b·y + c errs by under 2·2^−51 from the coordinates, 4·2^−53 from the coefficients and
# 8·2^−53 from its four operations, in all 20·2^−53. Nothing overflows; underflow adds 2^−1072.
_MARGIN = 2.0**-48


def lower_chain(xs: Sequence[Any], ys: Sequence[Any]) -> list[int]:
    """The indices of the lower hull's corners, for points sorted by x and then y. O(n)."""
    chain: list[int] = []
    for i, (x, y) in enumerate(zip(xs, ys, strict=True)):
        if chain and xs[chain[-1]] == x:
            continue
        while len(chain) > 1:
            a, b = chain[-2], chain[-1]
            if (xs[b] - xs[a]) * (y - ys[a]) > (ys[b] - ys[a]) * (x - xs[a]):
                break
            chain.pop()
        chain.append(i)
    return chain


def convex_hull(points: PointsLike) -> Polygon:
    """The smallest convex polygon that holds the points. O(n log n).

    Parameters
    ----------
    points : points or shapes, or one shape
        Pairs (x, y), or bounded shapes with straight edges: ours, shapely's or sympy's.

    Returns
    -------
    Polygon
        Its vertices are the corners alone. It is a segment or a point if that holds them all.

    Examples
    --------
    >>> import geomconf as gc
    >>> gc.convex_hull([(0, 0), (2, 0), (1, 1), (0, 2), ("1/2", "1/2")]).vertices
    (Point(0, 0), Point(2, 0), Point(0, 2))
    """
    ordered = sorted(_all_points(points))
    if not ordered:
        raise InputError("A hull needs at least one point.")
    ring = []
    for turn, run in ((1, ordered), (-1, ordered[::-1])):
        chain = lower_chain([turn * p.x for p in run], [turn * p.y for p in run])
        ring += [run[i] for i in chain]
    return from_corners([p for i, p in enumerate(ring) if p != ring[i - 1]] or ring[:1])


def _all_points(given: Any) -> list[Point]:
    items = [given] if is_geometry(given) else items_of(given)
    return [p for each in items for p in points_of(each if is_geometry(each) else [each])]


@dataclass(frozen=True)
class LowerHull:
    """The corners of the lower hull of (x, flip·y), from left to right, in the columns' units.

    The `near_` arrays hold every point that is on the hull, and maybe others, sorted by x.
    """

    xs: list[int]
    ys: list[int]
    near_rows: Array
    near_x: Array
    near_y: Array

    def rows_on(self, first: int, last: int) -> list[int]:
        """The positions of the points on the hull from corner `first` to the same or the next."""
        x, y = self.xs[first], self.ys[first]
        run, rise = self.xs[last] - x or 1, self.ys[last] - y
        part = slice(self.near_x.searchsorted(x), self.near_x.searchsorted(self.xs[last], "right"))
        near = zip(
            *(a[part].tolist() for a in (self.near_rows, self.near_x, self.near_y)), strict=True
        )
        return sorted(row for row, u, v in near if (v - y) * run == (u - x) * rise)


def lower_hull(x: Column, y: Column, flip: int = 1) -> LowerHull:
    rows = np.arange(len(x))
    while filters.enabled and len(rows) > 2 * SAMPLE:
        before, rows = len(rows), _sift(x, y, flip, rows)
        if len(rows) > before // 2:
            break
    return _exact_hull(x, y, flip, rows)


def _exact_hull(x: Column, y: Column, flip: int, rows: Array) -> LowerHull:
    xs, ys = x.integers(rows), flip * y.integers(rows)
    order = np.argsort(integers.ranks(xs))
    rows, xs, ys = rows[order], xs[order], ys[order]
    starts = np.flatnonzero(np.r_[True, xs[1:] != xs[:-1]])
    across, lowest = xs[starts].tolist(), np.minimum.reduceat(ys, starts).tolist()
    chain = lower_chain(across, lowest)
    return LowerHull([across[i] for i in chain], [lowest[i] for i in chain], rows, xs, ys)


def _sift(x: Column, y: Column, flip: int, rows: Array) -> Array:
    """`rows` without those proved strictly above a chain of data points that spans all x."""
    whole = len(rows) == len(x)
    across, up = (f if whole else f[rows] for f in (x.frame.floats, y.frame.floats))
    # Any points would do for the chain. Low ones sift best.
    ends = [each[np.argmin(flip * y.frame.floats[each])] for each in x.extreme_rows]
    sample = _exact_hull(x, y, flip, np.r_[rows[:: len(rows) // SAMPLE], ends])
    corners = list(zip(sample.xs, sample.ys, strict=True))
    picks = np.unique(np.linspace(0, len(corners) - 1, _SIFTING_EDGES + 1).round().astype(int))
    tests = [_in_frames(x, y, flip, corners[i], corners[j]) for i, j in pairwise(picks)]
    keep = np.zeros(len(rows), dtype=bool)
    for start in range(0, len(rows), CHUNK):
        part = slice(start, start + CHUNK)
        for a, b, c in tests:
            keep[part] |= a * across[part] + b * up[part] + c <= _MARGIN
    return rows[keep] if tests else rows


def _in_frames(
    x: Column, y: Column, flip: int, left: tuple[int, int], right: tuple[int, int]
) -> tuple[float, float, float]:
    """(a, b, c) with a·x + b·y + c > 0 above the line through two points, in frame coordinates."""
    run, rise = right[0] - left[0], right[1] - left[1]
    a, b = -rise * x.frame.divisor, flip * run * y.frame.divisor
    c = run * (flip * y.frame.centre - left[1]) - rise * (x.frame.centre - left[0])
    scale = max(abs(a), abs(b))
    return a / scale, b / scale, c / scale
