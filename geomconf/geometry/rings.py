"""Rings of points: their normal form, their area, and their parts within a window."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import Any, TypeVar

from geomconf.exact.real import Number
from geomconf.geometry.point import Point, as_floats, on_segment, orientation, segments_meet
from geomconf.geometry.window import Window

_Term = TypeVar("_Term", bound=Any)


def edges_of(ring: Sequence[Point]) -> list[tuple[Point, Point]]:
    return list(zip(ring, [*ring[1:], *ring[:1]], strict=True))


def from_least(ring: Sequence[Point]) -> list[Point]:
    """The same ring, starting at its least point."""
    first = min(range(len(ring)), key=ring.__getitem__)
    return [*ring[first:], *ring[:first]]


def twice_area(ring: Sequence[Point]) -> Number:
    return sum_in_pairs([a.x * b.y - a.y * b.x for a, b in edges_of(ring)])


def sum_in_pairs(terms: list[_Term]) -> _Term:
    """The sum of one or more numbers, taken so that few partial sums have long denominators."""
    if len(terms) == 1:
        return terms[0]
    middle = len(terms) // 2
    total: _Term = sum_in_pairs(terms[:middle]) + sum_in_pairs(terms[middle:])
    return total


def normalised(ring: Sequence[Point]) -> tuple[Point, ...]:
    """The corners alone, counter-clockwise from the least; the ends, if all are on one line."""
    if not ring:
        return ()
    least, greatest = min(ring), max(ring)
    if all(orientation(least, greatest, point) == 0 for point in ring):
        return (least,) if least == greatest else (least, greatest)
    kept: list[Point] = []
    for point in [*from_least(ring), least]:
        while len(kept) > 1 and point != kept[-1] and on_segment(kept[-1], kept[-2], point):
            kept.pop()
        if not kept or point != kept[-1]:
            kept.append(point)
    # The least vertex is a convex corner, so the turn there gives the orientation.
    if orientation(kept[-2], least, kept[1]) < 0:
        kept.reverse()
    return tuple(kept[:-1])


def is_convex(ring: Sequence[Point]) -> bool:
    """Whether a normalised ring never turns clockwise."""
    return len(ring) < 4 or all(
        orientation(ring[i - 2], ring[i - 1], corner) > 0 for i, corner in enumerate(ring)
    )


def crosses_itself(ring: Sequence[Point]) -> bool:
    edges, n = edges_of(ring), len(ring)
    if any(orientation(ring[i - 2], ring[i - 1], ring[i]) == 0 for i in range(n)):
        return True  # It doubles back.
    # Only edges whose boxes overlap can meet. Ranks say that as well as coordinates, and faster.
    across, up = (_ranges_of_ranks([point[axis] for point in ring]) for axis in (0, 1))
    active: list[int] = []
    for i in sorted(range(n), key=across.__getitem__):
        (left, _), (bottom, top) = across[i], up[i]
        active = [j for j in active if across[j][1] >= left]
        near = (j for j in active if up[j][0] <= top and bottom <= up[j][1])
        if any(1 < (i - j) % n < n - 1 and segments_meet(*edges[i], *edges[j]) for j in near):
            return True
        active.append(i)
    return False


def _ranges_of_ranks(values: list[Number]) -> list[list[int]]:
    """For each edge of a ring with these coordinates, the ranks of its two ends, in order."""
    ranks = [0] * len(values)
    for before, after in pairwise(sorted(range(len(values)), key=values.__getitem__)):
        ranks[after] = ranks[before] if values[after] == values[before] else ranks[before] + 1
    return [sorted(ends) for ends in pairwise([*ranks, ranks[0]])]


def cut_ring(ring: Sequence[Point], slack: Callable[[Point], Number]) -> list[Point]:
    """The ring where an affine `slack` is at least 0. Separate parts stay joined where it is 0."""
    kept = []
    slacks = list(map(slack, ring))
    for (a, b), here, there in zip(edges_of(ring), slacks, [*slacks[1:], *slacks[:1]], strict=True):
        if here >= 0:
            kept.append(a)
        if here < 0 < there or there < 0 < here:
            share = here / (here - there)
            kept.append(Point(a.x + share * (b.x - a.x), a.y + share * (b.y - a.y)))
    return kept


def clip_ring(ring: Sequence[Point], window: Window) -> Sequence[Point]:
    if not all(map(window.contains, ring)):
        ring = cut_ring(ring, lambda point: point.x - window.xmin)
        ring = cut_ring(ring, lambda point: point.y - window.ymin)
        ring = cut_ring(ring, lambda point: window.xmax - point.x)
        ring = cut_ring(ring, lambda point: window.ymax - point.y)
    return ring


def window_ring(window: Window) -> list[Point]:
    xmin, ymin, xmax, ymax = window
    return [Point(xmin, ymin), Point(xmax, ymin), Point(xmax, ymax), Point(xmin, ymax)]


def shapely_ring(ring: Sequence[Point]) -> Any:
    """The nearest floats as a valid shapely Polygon, LineString or Point."""
    import shapely

    corners = list(dict.fromkeys(map(as_floats, ring)))
    if len(corners) in (1, 2):
        return shapely.LineString(corners) if corners[1:] else shapely.Point(corners[0])
    return shapely_area(shapely.Polygon([as_floats(point) for point in ring] or None))


def shapely_area(shape: Any) -> Any:
    """A valid form of it. Rounding can fold a sliver, and clipping can join parts by a line."""
    import shapely

    return shape if shape.is_valid else shapely.make_valid(shape, method="structure")
