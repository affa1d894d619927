"""Whether every point of a set lies near the outline of another, exactly."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import combinations, pairwise
from typing import NamedTuple

import numpy as np

from geomconf.exact.real import near_fraction, to_float
from geomconf.exact.real.functions import sqrt
from geomconf.geometry.plane_set import PlaneSet
from geomconf.geometry.point import Point, squared_distance

# A triangle is settled once all of it is this near to one edge. Were that 1, a crack just under
# two rooms wide would have to be cut into squares along its whole length.
_SETTLED = 3


class Room(NamedTuple):
    """The error allowed in each coordinate. Distances here are counted in these units."""

    x: Fraction
    y: Fraction

    def scaled(self, point: Point) -> Point:
        return Point(near_fraction(point.x) / self.x, near_fraction(point.y) / self.y)


class Segments:
    """Line segments, or points as segments of no length."""

    def __init__(self, segments: Sequence[tuple[Point, Point]], room: Room) -> None:
        self._given, self._room = segments, room
        self._scaled = [(room.scaled(a), room.scaled(b)) for a, b in segments]
        boxes = [_box(ends, margin=_SETTLED) for ends in self._scaled]
        self._boxes = np.array(boxes).reshape(-1, 4)

    def _beside(self, corners: Sequence[Point]) -> list[tuple[Point, Point]]:
        """All that may be near these scaled points. Rounding keeps order, so none is missed."""
        box = _box(corners, margin=0)
        meets = (self._boxes[:, :2] <= box[2:]) & (self._boxes[:, 2:] >= box[:2])
        return [self._scaled[i] for i in np.flatnonzero(meets.all(axis=1))]

    def is_near(self, point: Point) -> bool:
        scaled = self._room.scaled(point)
        return any(squared_distance(scaled, *edge) <= 1 for edge in self._beside([scaled]))

    def distance(self, point: Point) -> Fraction | None:
        """In the plane's own units; None if there are no segments."""
        squares = [squared_distance(point, *edge) for edge in self._given]
        return near_fraction(sqrt(min(squares)), 5) if squares else None

    def far_point(self, vertices: Sequence[Point]) -> Point | None:
        """A point of a convex polygon that is near no segment, if there is one.

        The points near one segment form a convex set. So a triangle is settled by its corners, or
        else cut in two. That ends, since a small triangle is near whatever one corner is near.
        """
        first, *rest = map(self._room.scaled, vertices)
        triangles = [[first, *pair] for pair in pairwise(rest)] or [[first, *rest]]
        while triangles:
            corners = triangles.pop()
            edges = self._beside(corners)
            squares = [[squared_distance(corner, *edge) for corner in corners] for edge in edges]
            for i, corner in enumerate(corners):
                if all(row[i] > 1 for row in squares):
                    return Point(corner.x * self._room.x, corner.y * self._room.y)
            if all(max(row) > _SETTLED**2 for row in squares):
                triangles += _halves(corners)
        return None


def outline_of(points: PlaneSet, room: Room) -> Segments:
    """Its bounded edges, and its lone points."""
    ends = [(edge.start, edge.end) for edge in points.edges]
    edges = [(start, end) for start, end in ends if start is not None and end is not None]
    lone = set(points.vertices).difference(*edges)
    return Segments(edges + [(point, point) for point in lone], room)


def _box(points: Sequence[Point], margin: int) -> list[float]:
    """(xmin, ymin, xmax, ymax)."""
    xs, ys = zip(*points, strict=True)
    ends = min(xs) - margin, min(ys) - margin, max(xs) + margin, max(ys) + margin
    return list(map(to_float, ends))


def _halves(corners: list[Point]) -> Iterator[list[Point]]:
    """A triangle or a segment, cut at the middle of its longest side."""
    a, b = max(combinations(corners, 2), key=lambda ends: _squared_length(*ends))
    middle = Point((a.x + b.x) / 2, (a.y + b.y) / 2)
    for end in (a, b):
        yield [middle if corner is end else corner for corner in corners]


def _squared_length(a: Point, b: Point) -> Fraction:
    return squared_distance(a, b, b)
