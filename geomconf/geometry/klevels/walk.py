"""Follow a level among few points from vertex to vertex, in integers."""

from bisect import bisect_left, insort
from typing import TypeAlias

from geomconf.exact import filters
from geomconf.geometry.klevels.level import Candidates, Step, Vector, cross, joining

_Point: TypeAlias = tuple[int, int, int, int]  # z at the last direction, x, y and the weight


def walk(candidates: Candidates, start: Vector, stop: Vector) -> list[Step]:
    """The level's steps from `start`, up to but not at `stop`."""
    level, rows = candidates.level, candidates.rows
    xs, ys = level.x[rows].tolist(), level.y[rows].tolist()
    weights = [1] * len(xs) if level.weights is None else level.weights[rows].tolist()
    (run, rise), (far_run, far_rise) = start, stop
    points = [
        (y * far_run - x * far_rise, x, y, w) for x, y, w in zip(xs, ys, weights, strict=True)
    ]
    # Points that tie at a direction part in the order that they have at the last one.
    points.sort(key=lambda point: (point[2] * run - point[1] * rise, point[0]))
    place, rank = _locate(points, candidates.rank)
    below, current, above = sorted(points[:place]), points[place], sorted(points[place + 1 :])
    steps = [(start, current[1], current[2])]
    # Each turn moves on to a later crossing, and there are finitely many. Throughout, the level is
    # the rank-th copy of the current point.
    while True:
        # The points that cross it are those that end up on its other side.
        crossers = below[bisect_left(below, (current[0] + 1,)) :]
        crossers += above[: bisect_left(above, (current[0],))]
        if not crossers:
            return steps
        at, meeting = _first_crossing(current, crossers, stop)
        for point in meeting:
            if point[0] > current[0]:
                del below[bisect_left(below, point)]
                rank += point[3]
            else:
                del above[bisect_left(above, point)]
        meeting.append(current)
        meeting.sort()
        place, rank = _locate(meeting, rank)
        for point in meeting[:place]:
            insort(below, point)
        for point in meeting[place + 1 :]:
            insort(above, point)
        if meeting[place] is not current:
            current = meeting[place]
            steps.append((at, current[1], current[2]))


def _locate(points: list[_Point], rank: int) -> tuple[int, int]:
    """The index of the rank-th point, counted with weights, and which of its copies that is."""
    place = 0
    while rank > points[place][3]:
        rank -= points[place][3]
        place += 1
    return place, rank


def _first_crossing(
    current: _Point, crossers: list[_Point], stop: Vector
) -> tuple[Vector, list[_Point]]:
    """The first direction at which any of these meets the current point, and all that do there."""
    _, x, y, _ = current
    first, meeting = stop, []
    for point in _soonest(x, y, crossers) if filters.enabled else crossers:
        at = joining(x, y, point[1], point[2])
        sooner = cross(at, first)
        if sooner > 0:
            first, meeting = at, [point]
        elif not sooner:
            meeting.append(point)
    return first, meeting


def _soonest(x: int, y: int, crossers: list[_Point]) -> list[_Point]:
    """Those of least slope in floats: a correctly rounded quotient never reverses an order."""
    try:
        slopes = [(v - y) / (u - x) for _, u, v, _ in crossers]
    except OverflowError:
        return crossers
    least = min(slopes)
    if slopes.count(least) == 1:
        return [crossers[slopes.index(least)]]
    return [point for point, slope in zip(crossers, slopes, strict=True) if slope == least]
