"""Simple polygons."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from geomconf.exact.errors import InputError, quote
from geomconf.exact.real import Number, simplest
from geomconf.geometry.point import (
    Point,
    on_segment,
    orientation,
    to_point,
)
from geomconf.geometry.rings import clip_ring as clip_ring
from geomconf.geometry.rings import crosses_itself, normalised, shapely_ring, twice_area
from geomconf.geometry.rings import edges_of as edges_of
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
        vars(self)["vertices"] = normalised(ring)
        if len(self.vertices) > 2 and crosses_itself(self.vertices):
            raise InputError("The edges of this polygon cross. Give its vertices in order.")

    @cached_property
    def area(self) -> Number:
        return simplest(twice_area(self.vertices) / 2)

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
    return from_corners(normalised(ring))
