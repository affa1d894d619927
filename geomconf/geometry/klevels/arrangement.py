"""The k-levels of a set of points: walked in full, by their hulls, or where they meet."""

import math
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple, TypeAlias

import numpy as np

from geomconf.exact.columns import integers
from geomconf.exact.columns.integers import Array
from geomconf.exact.intervals import Interval
from geomconf.geometry.klevels.level import (
    Candidates,
    Level,
    Step,
    Vector,
    cross,
    merged_steps,
    value_at,
)
from geomconf.geometry.klevels.span import Span

Slope: TypeAlias = Fraction | float  # the float is ±math.inf
Vertex: TypeAlias = tuple[Vector, int]  # a direction, and the level there


class Arrangement:
    """The levels of points with whole coordinates. `shear` is a slope near those of interest."""

    def __init__(self, x: Array, y: Array, shear: Fraction) -> None:
        x_ranks, y_ranks = integers.ranks(x), integers.ranks(y)
        order = _order_by(x_ranks, y_ranks)
        differs = (np.diff(x_ranks[order]) != 0) | (np.diff(y_ranks[order]) != 0)
        starts = np.flatnonzero(np.r_[True, differs])
        distinct = order[starts]
        self._x, self._y, self._copies = x[distinct], y[distinct], np.diff(np.r_[starts, len(x)])
        self._shear = to_vector(shear)

    def smallest(self, rank: int) -> Level:
        """The rank-th smallest z, from 1."""
        return Level(self._x, self._y, self._copies, rank, self._shear)

    def largest(self, rank: int) -> Level:
        """The rank-th largest z, negated: it is the rank-th smallest of the negated points."""
        return Level(-self._x, -self._y, self._copies, rank, self._shear)


def _order_by(first: Array, second: Array) -> Array:
    """By the first key, and then the second. One key sorts much faster, if both fit in it."""
    spread = 2 * integers.largest(second) + 1
    if (integers.largest(first) + 1) * spread < integers.INT64_LIMIT:
        return np.argsort(first * spread + second)
    return np.lexsort((second, first))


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
    level: Level, lo: Slope, hi: Slope, tolerance: Fraction, step: Fraction
) -> Iterator[Vertex]:
    """Points of the level's graph over finite slopes. It keeps within `tolerance` of their path.

    A span's chord lies between its floor and its ceiling too, so one that is thin is not opened.
    Nor is one whose slopes differ by at most `step`, and there the graph may stray further.
    """
    pending = _spans(level, lo, hi)
    yield _vertices(pending[0])[0]
    while pending:
        span = pending.pop()
        if _within(step, span.start, span.stop):
            yield span.stop, span.bounds.values[1]
        elif span.steps is None and _is_thicker(span, tolerance):
            pending += span.halves()[::-1]
        else:
            yield from _thinned(_vertices(span), tolerance, step)


def _is_thicker(span: Span, tolerance: Fraction) -> bool:
    ends = zip((span.start, span.stop), span.bounds.floor, span.bounds.ceiling, strict=True)
    return any(ceiling - floor > tolerance * run for (run, _), floor, ceiling in ends)


def _within(step: Fraction, start: Vector, stop: Vector) -> bool:
    """Whether the slopes of two directions differ by at most `step`."""
    (start_run, _), (stop_run, _) = start, stop
    return cross(start, stop) * step.denominator <= step.numerator * start_run * stop_run


def _vertices(span: Span) -> list[Vertex]:
    """The points of the graph that a span knows, by rising slope."""
    first, last = span.bounds.values
    bends = (span.steps or ())[1:]
    inner = [((run, rise), y * run - x * rise) for (run, rise), x, y in bends]
    return [(span.start, first), *inner, (span.stop, last)]


def _thinned(path: list[Vertex], tolerance: Fraction, step: Fraction) -> Iterator[Vertex]:
    """Enough of the vertices after the first to keep within `tolerance` of the path."""
    first, *inner, last = path
    (start, _), (stop, _) = first, last
    allowed = tolerance.numerator * cross(start, stop)

    def is_near_chord(vertex: Vertex) -> bool:
        # A turn is the distance from the chord, times the run and the chord's width.
        (run, _), _ = vertex
        return abs(_turn(first, vertex, last)) * tolerance.denominator <= allowed * run

    if _within(step, start, stop) or all(map(is_near_chord, inner)):
        yield last
    else:
        yield from _thinned(path[: len(path) // 2 + 1], tolerance, step)
        yield from _thinned(path[len(path) // 2 :], tolerance, step)


def level_hull(level: Level, lo: Slope, hi: Slope, opened: Sequence[Span] = ()) -> list[Vertex]:
    """The corners of the lower convex hull of the level's graph over [lo, hi], by rising slope.

    A corner at an infinite slope stands for the direction in which the graph leaves. A span that
    is proved not to reach under the hull found so far is never opened. Over all slopes, the two
    sides of slope 0 get a hull each. `opened` are spans that cover [lo, hi], if some are at hand.
    """
    if lo == -math.inf and hi == math.inf:  # No chord joins two opposite directions.
        return level_hull(level, lo, Fraction(0)) + level_hull(level, Fraction(0), hi)[1:]
    hull: list[Vertex] = []
    slopes: list[Slope] = []
    spans = list(opened) or _spans(level, lo, hi)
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
    (u, at_u), (v, at_v), (w, at_w) = a, b, c
    return at_u * cross(v, w) - at_v * cross(u, w) + at_w * cross(u, v)


def _is_under(hull: list[Vertex], slopes: list[Slope], direction: Vector, value: int) -> bool:
    right = max(1, bisect_left(slopes, _slope(direction)))
    return _turn(hull[right - 1], (direction, value), hull[right]) > 0


class Meetings(NamedTuple):
    """Closed intervals of slopes at which two levels meet, and the spans that show it."""

    slopes: list[Interval]
    lower_spans: list[Span]
    upper_spans: list[Span]


def meetings(lower: Level, upper: Level, lo: Slope, hi: Slope) -> Meetings:
    """All the slopes in [lo, hi] at which the two levels meet."""
    found = Meetings([], [], [])
    pending = list(zip(_spans(lower, lo, hi), _spans(upper, lo, hi), strict=True))
    while pending:
        below, above = pending.pop()
        ceilings = zip(below.bounds.ceiling, above.bounds.ceiling, strict=True)
        if below.steps is not None and above.steps is not None:
            found.slopes.extend(_equalities(below.steps, above.steps, below.stop))
        elif any(a + b >= 0 for a, b in ceilings):
            pending += _halves_together(below, above)
            continue
        found.lower_spans.append(below)
        found.upper_spans.append(above)
    return found


def _halves_together(first: Span, second: Span) -> list[tuple[Span, Span]]:
    """Two spans of the same directions, not both walked, as their lower and their upper halves.

    One of the two loses a crossing and the other gains none, so halving again and again ends.
    """
    unopened = (span for span in (first, second) if span.steps is None)
    at = max(unopened, key=lambda span: len(span.candidates.rows)).split
    return list(zip(first.halves(at), second.halves(at), strict=True))


def crossing(left: Level, right: Level, lift: Fraction = Fraction(0)) -> Fraction:
    """The slope at which the right level is `lift` above the left one. About O(n).

    Every x of `right` is greater than every x of `left`, so the gap falls strictly with the slope.
    """

    def is_past(direction: Vector, left_value: int, right_value: int) -> bool:
        run, _ = direction
        return right_value - left_value <= lift * run

    def spans_over(start: Vector, stop: Vector) -> tuple[Span, Span]:
        first, second = (Span.over(Candidates.all_of(each), start, stop) for each in (left, right))
        return first, second

    if is_past(left.shear, left.value(left.shear), right.value(left.shear)):
        of_left, of_right = spans_over(to_vector(-math.inf), left.shear)
    else:
        of_left, of_right = spans_over(left.shear, to_vector(math.inf))
    while of_left.steps is None or of_right.steps is None:
        earlier, later = _halves_together(of_left, of_right)
        at_middle = (span.bounds.values[0] for span in later)
        of_left, of_right = earlier if is_past(later[0].start, *at_middle) else later
    ranges = merged_steps(iter(of_left.steps), iter(of_right.steps), of_left.stop)
    (_, left_x, left_y), (_, right_x, right_y) = next(
        (first, second)
        for _, stop, first, second in ranges
        if is_past(stop, value_at(first, stop), value_at(second, stop))
    )
    return (right_y - left_y - lift) / (right_x - left_x)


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
