"""The two k-levels of a set of points: walked in full, by their hulls, or where they meet."""

import math
from bisect import bisect_left
from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise
from typing import TypeAlias

import numpy as np

from geomconf.exact.columns import integers
from geomconf.exact.columns.integers import Array
from geomconf.exact.intervals import Interval
from geomconf.geometry.klevels.level import Candidates, Level, Step, Vector, cross, value_at
from geomconf.geometry.klevels.span import Span

Slope: TypeAlias = Fraction | float  # the float is ±math.inf
Corner: TypeAlias = tuple[Slope, int, int, int]  # a slope, its run and rise, and the level there


def opposite_levels(x: Array, y: Array, k: int, shear: Fraction) -> tuple[Level, Level]:
    """The (k+1)-th smallest z, and the (k+1)-th largest as the same level of the negated points."""
    keys = integers.ranks(y), integers.ranks(x)
    order = np.lexsort(keys)
    starts = np.flatnonzero(np.r_[True, (np.diff(keys[0][order]) | np.diff(keys[1][order])) != 0])
    rows, weights = order[starts], np.diff(np.r_[starts, len(x)])
    lower, upper = (
        Level(s * x[rows], s * y[rows], weights, k + 1, to_vector(shear)) for s in (1, -1)
    )
    return lower, upper


def to_vector(slope: Slope) -> Vector:
    if isinstance(slope, float):
        return 0, 1 if slope > 0 else -1
    return slope.denominator, slope.numerator


def _slope(direction: Vector) -> Slope:
    run, rise = direction
    return Fraction(rise, run) if run else math.inf if rise > 0 else -math.inf


def _spans(level: Level, lo: Slope, hi: Slope) -> list[Span]:
    stops = [lo, Fraction(0), hi] if lo == -math.inf and hi == math.inf else [lo, hi]
    return [
        Span.over(Candidates.all_of(level), to_vector(a), to_vector(b)) for a, b in pairwise(stops)
    ]


def steps(level: Level, lo: Slope, hi: Slope) -> Iterator[Step]:
    """All the level's steps from `lo`, up to but not at `hi`."""
    pending, last = _spans(level, lo, hi)[::-1], None
    while pending:
        span = pending.pop()
        if span.steps is None:
            pending += span.halves()[::-1]
        for direction, x, y in span.steps or ():
            if (x, y) != last:
                last = x, y
                yield direction, x, y


def trace(
    level: Level, lo: Slope, hi: Slope, blur: Fraction
) -> Iterator[tuple[Fraction, Fraction]]:
    """Points (slope, level) of the graph, over finite slopes. It keeps within `blur` of their path.

    A span's chord lies between its floor and its ceiling too, so one that is thin is not opened.
    """
    pending = _spans(level, lo, hi)
    known = [(pending[0].start, pending[0].bounds.values[0])]
    while pending:
        span = pending.pop()
        ends = zip((span.start, span.stop), span.bounds.floor, span.bounds.ceiling, strict=True)
        thin = all(top - low <= blur * run for (run, _), low, top in ends)
        if span.steps is None and not thin:
            pending += span.halves()[::-1]
            continue
        inner = [] if thin or span.steps is None else span.steps[1:]
        known += [(step[0], value_at(step, step[0])) for step in inner]
        known.append((span.stop, span.bounds.values[1]))
    return ((Fraction(rise, run), Fraction(value, run)) for (run, rise), value in known)


def level_hull(level: Level, lo: Slope, hi: Slope) -> list[Corner]:
    """The corners of the lower convex hull of the level's graph over [lo, hi], by rising slope.

    A corner at an infinite slope stands for the direction in which the graph leaves. A span that
    is proved not to reach under the hull found so far is never opened. Over all slopes, the two
    sides of slope 0 get a hull each.
    """
    if lo == -math.inf and hi == math.inf:  # No chord joins two opposite directions.
        return level_hull(level, lo, Fraction(0)) + level_hull(level, Fraction(0), hi)[1:]
    hull: list[Corner] = []
    spans = _spans(level, lo, hi)
    while spans:
        found = {corner[0]: corner for corner in hull}
        for span in spans:
            known = [(span.start, span.bounds.values[0]), (span.stop, span.bounds.values[1])]
            known += [(step[0], value_at(step, step[0])) for step in (span.steps or ())[1:]]
            for direction, value in known:
                slope = _slope(direction)
                found[slope] = slope, *direction, value
        hull = []
        for corner in sorted(found.values()):
            while len(hull) > 1 and _turn(hull[-2], hull[-1], corner) <= 0:
                hull.pop()
            hull.append(corner)
        slopes = [corner[0] for corner in hull]
        spans = [
            half
            for span in spans
            if span.steps is None
            and (
                _is_under(hull, slopes, span.start, span.bounds.floor[0])
                or _is_under(hull, slopes, span.stop, span.bounds.floor[1])
            )
            for half in span.halves()
        ]
    return hull


def _turn(a: Corner, b: Corner, c: Corner) -> int:
    """Positive if b is under the chord from a to c."""
    u, v, w = a[1:3], b[1:3], c[1:3]
    return a[3] * cross(v, w) - b[3] * cross(u, w) + c[3] * cross(u, v)


def _is_under(hull: list[Corner], slopes: list[Slope], direction: Vector, value: int) -> bool:
    slope = _slope(direction)
    right = max(1, bisect_left(slopes, slope))
    return _turn(hull[right - 1], (slope, *direction, value), hull[right]) > 0


def meetings(lower: Level, upper: Level, lo: Slope, hi: Slope) -> Iterator[Interval]:
    """Closed intervals of slopes, together all those in [lo, hi] at which the two levels meet."""
    pending = list(zip(_spans(lower, lo, hi), _spans(upper, lo, hi), strict=True))
    while pending:
        below, above = pending.pop()
        if below.steps is not None and above.steps is not None:
            yield from _equalities(below.steps, above.steps, below.stop)
        elif any(
            a + b >= 0 for a, b in zip(below.bounds.ceiling, above.bounds.ceiling, strict=True)
        ):
            # One of the two loses a crossing and the other gains none, so this ends.
            unopened = (span for span in (below, above) if span.steps is None)
            at = max(unopened, key=lambda span: len(span.candidates.rows)).split
            pending += zip(below.halves(at), above.halves(at), strict=True)


def _equalities(below: list[Step], above: list[Step], stop: Vector) -> Iterator[Interval]:
    """The gap is linear between steps and never negative, so it is 0 only from step to step."""
    events = sorted(
        (_slope(step[0]), side, step) for side, run in enumerate((below, above)) for step in run
    )
    current = [below[0], above[0]]
    for (slope, side, step), until in zip(
        events, [*(event[0] for event in events[1:]), _slope(stop)], strict=True
    ):
        current[side] = step
        met = [
            end
            for end in (slope, until)
            if sum(value_at(each, to_vector(end)) for each in current) == 0
        ]
        if met:
            yield Interval(met[0], met[-1])
