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
Vertex: TypeAlias = tuple[Vector, int]  # a direction, and the level there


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


def trace(level: Level, lo: Slope, hi: Slope, blur: Fraction, step: Fraction) -> Iterator[Vertex]:
    """Points of the level's graph over finite slopes. It keeps within `blur` of their path.

    A span's chord lies between its floor and its ceiling too, so one that is thin is not opened.
    Nor is one whose slopes differ by at most `step`, and there the graph may stray further.
    """
    pending = _spans(level, lo, hi)
    yield _vertices(pending[0])[0]
    while pending:
        span = pending.pop()
        ends = zip((span.start, span.stop), span.bounds.floor, span.bounds.ceiling, strict=True)
        if _within(step, span.start, span.stop):
            yield span.stop, span.bounds.values[1]
        elif span.steps is None and any(top - low > blur * run for (run, _), low, top in ends):
            pending += span.halves()[::-1]
        else:
            yield from _thinned(_vertices(span), blur, step)


def _within(step: Fraction, start: Vector, stop: Vector) -> bool:
    return cross(start, stop) * step.denominator <= step.numerator * start[0] * stop[0]


def _vertices(span: Span) -> list[Vertex]:
    """The points of the graph that a span knows, by rising slope."""
    inner = [(each[0], value_at(each, each[0])) for each in (span.steps or ())[1:]]
    return [(span.start, span.bounds.values[0]), *inner, (span.stop, span.bounds.values[1])]


def _thinned(path: list[Vertex], blur: Fraction, step: Fraction) -> Iterator[Vertex]:
    """Enough of the vertices after the first to keep within `blur` of the path."""
    first, *inner, last = path
    # A turn is the distance from the chord, times the run and the chord's width.
    allowed = blur.numerator * cross(first[0], last[0])
    if _within(step, first[0], last[0]) or all(
        abs(_turn(first, b, last)) * blur.denominator <= allowed * b[0][0] for b in inner
    ):
        yield last
    else:
        yield from _thinned(path[: len(path) // 2 + 1], blur, step)
        yield from _thinned(path[len(path) // 2 :], blur, step)


def level_hull(level: Level, lo: Slope, hi: Slope) -> list[Vertex]:
    """The corners of the lower convex hull of the level's graph over [lo, hi], by rising slope.

    A corner at an infinite slope stands for the direction in which the graph leaves. A span that
    is proved not to reach under the hull found so far is never opened. Over all slopes, the two
    sides of slope 0 get a hull each.
    """
    if lo == -math.inf and hi == math.inf:  # No chord joins two opposite directions.
        return level_hull(level, lo, Fraction(0)) + level_hull(level, Fraction(0), hi)[1:]
    hull: list[Vertex] = []
    slopes: list[Slope] = []
    spans = _spans(level, lo, hi)
    while spans:  # Each turn halves all the spans that are left, and halving ends.
        found = dict(zip(slopes, hull, strict=True))
        found |= {_slope(each[0]): each for span in spans for each in _vertices(span)}
        slopes, hull = [], []
        for slope in sorted(found):
            while len(hull) > 1 and _turn(hull[-2], hull[-1], found[slope]) <= 0:
                del hull[-1], slopes[-1]
            hull.append(found[slope])
            slopes.append(slope)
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


def _turn(a: Vertex, b: Vertex, c: Vertex) -> int:
    """Positive if b is under the chord from a to c."""
    u, v, w = a[0], b[0], c[0]
    return a[1] * cross(v, w) - b[1] * cross(u, w) + c[1] * cross(u, v)


def _is_under(hull: list[Vertex], slopes: list[Slope], direction: Vector, value: int) -> bool:
    right = max(1, bisect_left(slopes, _slope(direction)))
    return _turn(hull[right - 1], (direction, value), hull[right]) > 0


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
