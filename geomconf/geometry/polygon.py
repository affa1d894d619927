"""Simple polygons."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any

from geomconf.exact.errors import InputError, quote
from geomconf.exact.real import Number, simplest
from geomconf.geometry.half_plane import HalfPlane, window_sides
from geomconf.geometry.point import (
    Point,
    as_floats,
    on_segment,
    orientation,
    segments_meet,
    to_point,
)
from geomconf.geometry.window import Window, to_window


@dataclass(frozen=True, init=False)
class Polygon:
    """A simple polygon with its boundary; a segment or a point when it degenerates.

    `vertices` run counter-clockwise from the least, with no repeats and none inside an edge.
    """

    vertices: tuple[Point, ...]

    def __init__(self, vertices: Iterable[Any]) -> None:
        ring = [to_point(vertex) for vertex in vertices]
        if not ring:
            raise InputError("A polygon needs at least one vertex.")
        vars(self)["vertices"] = _normalised(ring)
        if len(self.vertices) > 2 and _crosses_itself(self.vertices):
            raise InputError("The edges of this polygon cross. Give its vertices in order.")

    @cached_property
    def area(self) -> Number:
        return simplest(_twice_area(self.vertices) / 2)

    @property
    def bounds(self) -> Window:
        """(xmin, ymin, xmax, ymax)."""
        xs, ys = zip(*self.vertices, strict=True)
        return Window(min(xs), min(ys), max(xs), max(ys))

    def contains(self, point: Any) -> bool:
        at, inside = to_point(point), False
        for a, b in edges_of(self.vertices):
            if on_segment(at, a, b):
                return True
            if (a.y > at.y) != (b.y > at.y) and (orientation(a, b, at) > 0) == (b.y > a.y):
                inside = not inside
        return inside

    def to_sympy(self) -> Any:
        """A sympy Polygon, Segment or Point."""
        import sympy

        points = [vertex.to_sympy() for vertex in self.vertices]
        if len(points) < 3:
            return sympy.Segment2D(*points) if points[1:] else points[0]
        # sympy's constructor would test each corner again, slowly for algebraic coordinates.
        return sympy.Basic.__new__(sympy.Polygon if points[3:] else sympy.Triangle, *points)

    def to_shapely(self, window: Any = None) -> Any:
        """The nearest floats, clipped exactly first. Always a valid geometry."""
        ring = self.vertices if window is None else clip_ring(self.vertices, to_window(window))
        return shapely_ring(ring)

    @classmethod
    def from_sympy(cls, shape: Any) -> Polygon:
        """From a sympy Polygon, Segment or Point."""
        if hasattr(shape, "vertices"):
            return cls(shape.vertices)
        return cls(shape.points if hasattr(shape, "midpoint") else [shape])

    @classmethod
    def from_shapely(cls, shape: Any) -> Polygon:
        """From a shapely Polygon without holes, a straight LineString or a Point."""
        kind = getattr(shape, "geom_type", None)
        if kind not in ("Polygon", "LineString", "Point") or getattr(shape, "interiors", None):
            raise InputError(f"{quote(shape)} is not one polygon without holes.")
        polygon = cls(pair[:2] for pair in getattr(shape, "exterior", shape).coords)
        if kind == "LineString" and len(polygon.vertices) > 2:
            raise InputError("This LineString is not straight, so it is not a segment.")
        return polygon


def from_corners(corners: Sequence[Point]) -> Polygon:
    """The polygon of true corners that are known to run counter-clockwise."""
    first = min(range(len(corners)), key=corners.__getitem__)
    polygon = object.__new__(Polygon)
    vars(polygon)["vertices"] = (*corners[first:], *corners[:first])
    return polygon


def from_ring(ring: Sequence[Point]) -> Polygon:
    """The polygon of a ring that is known not to cross itself."""
    return from_corners(_normalised(ring))


def edges_of(ring: Sequence[Point]) -> list[tuple[Point, Point]]:
    return list(zip(ring, [*ring[1:], *ring[:1]], strict=True))


def _twice_area(ring: Sequence[Point]) -> Number:
    terms: list[Number] = [a.x * b.y - a.y * b.x for a, b in edges_of(ring)]
    while len(terms) > 1:  # In pairs, so that few sums have long denominators.
        terms = [sum(terms[i : i + 2], Fraction(0)) for i in range(0, len(terms), 2)]
    return terms[0]


def _normalised(ring: Sequence[Point]) -> tuple[Point, ...]:
    least, greatest = min(ring), max(ring)
    if all(orientation(least, greatest, point) == 0 for point in ring):
        return (least,) if least == greatest else (least, greatest)
    first = ring.index(least)
    kept: list[Point] = []
    for point in [*ring[first:], *ring[:first], least]:
        while len(kept) > 1 and point != kept[-1] and on_segment(kept[-1], kept[-2], point):
            kept.pop()
        if not kept or point != kept[-1]:
            kept.append(point)
    # The least vertex is a convex corner, so the turn there gives the orientation.
    if orientation(kept[-2], least, kept[1]) < 0:
        kept.reverse()
    return tuple(kept[:-1])


def _crosses_itself(ring: Sequence[Point]) -> bool:
    edges, n = edges_of(ring), len(ring)
    if any(orientation(ring[i - 2], ring[i - 1], ring[i]) == 0 for i in range(n)):
        return True  # It doubles back.
    active: list[int] = []
    for i in sorted(range(n), key=lambda i: min(edges[i])):
        active = [j for j in active if max(edges[j]) >= min(edges[i])]
        if any(1 < (i - j) % n < n - 1 and segments_meet(*edges[i], *edges[j]) for j in active):
            return True
        active.append(i)
    return False


def cut_ring(ring: Sequence[Point], side: HalfPlane) -> list[Point]:
    """The ring within a closed half-plane. Separate parts stay joined along its boundary."""
    kept = []
    slacks = [side.slack(point) for point in ring]
    for (a, b), here, there in zip(edges_of(ring), slacks, [*slacks[1:], *slacks[:1]], strict=True):
        if here >= 0:
            kept.append(a)
        if here < 0 < there or there < 0 < here:
            share = here / (here - there)
            kept.append(Point(a.x + share * (b.x - a.x), a.y + share * (b.y - a.y)))
    return kept


def clip_ring(ring: Sequence[Point], window: Window) -> Sequence[Point]:
    if not all(map(window.contains, ring)):
        for side in window_sides(window):
            ring = cut_ring(ring, side)
    return ring


def shapely_ring(ring: Sequence[Point]) -> Any:
    import shapely

    corners = list(dict.fromkeys(map(as_floats, ring)))
    if len(corners) in (1, 2):
        return shapely.LineString(corners) if corners[1:] else shapely.Point(corners[0])
    shape = shapely.Polygon([as_floats(point) for point in ring] or None)
    # Rounding can fold a sliver, and clipping can join parts by a line.
    return shape if shape.is_valid else shapely.make_valid(shape, method="structure")
