"""Follow a level among few points from vertex to vertex, in integers."""

from bisect import bisect_left, insort
from typing import TypeAlias

from geomconf.exact import filters
from geomconf.geometry.klevels.level import Candidates, Step, Vector, cross, joining

# z at the last direction, x, y and the weight. A plain tuple, since this is the innermost loop.
_WeightedPoint: TypeAlias = tuple[int, int, int, int]
_LAST_Z, _X, _Y, _WEIGHT = range(4)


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
    points.sort(key=lambda point: (point[_Y] * run - point[_X] * rise, point[_LAST_Z]))
    place, rank = _locate(points, candidates.rank)
    below, current, above = sorted(points[:place]), points[place], sorted(points[place + 1 :])
    steps = [(start, current[_X], current[_Y])]
    # Each turn moves on to a later crossing, and there are finitely many. Throughout, the level is
    # the rank-th copy of the current point.
    while True:
        # The points that cross it are those that end up on its other side.
        last_z = current[_LAST_Z]
        crossers = below[bisect_left(below, (last_z + 1,)) :]
        crossers += above[: bisect_left(above, (last_z,))]
        if not crossers:
            return steps
        at, meeting = _first_crossing(current, crossers, stop)
        for point in meeting:
            if point[_LAST_Z] > last_z:
                del below[bisect_left(below, point)]
                rank += point[_WEIGHT]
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
            steps.append((at, current[_X], current[_Y]))


def _locate(points: list[_WeightedPoint], rank: int) -> tuple[int, int]:
    """The index of the rank-th point, counted with weights, and which of its copies that is."""
    place = 0
    while rank > points[place][_WEIGHT]:
        rank -= points[place][_WEIGHT]
        place += 1
    return place, rank


def _first_crossing(
    current: _WeightedPoint, crossers: list[_WeightedPoint], stop: Vector
) -> tuple[Vector, list[_WeightedPoint]]:
    """The first direction at which any of these meets the current point, and all that do there."""
    _, x, y, _ = current
    first, meeting = stop, []
    for point in _soonest(x, y, crossers) if filters.enabled else crossers:
        at = joining(x, y, point[_X], point[_Y])
        sooner = cross(at, first)
        if sooner > 0:
            first, meeting = at, [point]
        elif not sooner:
            meeting.append(point)
    return first, meeting


def _soonest(x: int, y: int, crossers: list[_WeightedPoint]) -> list[_WeightedPoint]:
    """Those of least slope in floats: a correctly rounded quotient never reverses an order."""
    try:
        slopes = [(v - y) / (u - x) for _, u, v, _ in crossers]
    except OverflowError:
        return crossers
    least = min(slopes)
    if slopes.count(least) == 1:
        return [crossers[slopes.index(least)]]
    return [point for point, slope in zip(crossers, slopes, strict=True) if slope == least]
