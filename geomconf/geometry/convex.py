"""Intersections of half-planes."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from typing import Any

from geomconf.exact.errors import InputError, quote
from geomconf.geometry.half_plane import HalfPlane, window_sides
from geomconf.geometry.point import Point, orientation, to_point
from geomconf.geometry.polygon import Polygon, from_corners
from geomconf.geometry.rings import edges_of, shapely_ring
from geomconf.geometry.vertex_enumeration import Edge, Outline, outline_of
from geomconf.geometry.window import to_window


class ConvexSet:
    """The points common to some half-planes: perhaps none, perhaps unbounded.

    `==` means the same set. `vertices`, `edges` and `rays` are found on first use.
    """

    _given: tuple[HalfPlane, ...]

    def __init__(self, half_planes: Iterable[Any] = ()) -> None:
        vars(self)["_given"] = tuple(
            each if isinstance(each, HalfPlane) else HalfPlane.from_sympy(each)
            for each in half_planes
        )

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("A ConvexSet is immutable.")

    @cached_property
    def _outline(self) -> Outline:
        return outline_of(self._given)

    @property
    def half_planes(self) -> tuple[HalfPlane, ...]:
        """Half-planes that describe it, none of them needless."""
        return self._outline.half_planes

    @property
    def vertices(self) -> tuple[Point, ...]:
        """The closure's corners, counter-clockwise; from the least, if the set is bounded."""
        return self._outline.vertices

    @property
    def rays(self) -> tuple[Point, ...]:
        """Vectors whose sums, with weights ≥ 0, are the ways in which it runs on for ever."""
        return self._outline.rays

    @property
    def edges(self) -> tuple[Edge, ...]:
        return self._outline.edges

    @property
    def dimension(self) -> int:
        """2, or 1 within a line, 0 for a point, −1 if empty."""
        return self._outline.dimension

    @property
    def is_empty(self) -> bool:
        return self.dimension < 0

    @property
    def is_bounded(self) -> bool:
        return not self.rays

    def contains(self, point: Any) -> bool:
        at = to_point(point)
        return all(each.contains(at) for each in self._given)

    def polygon(self, window: Any = None) -> Polygon | None:
        """The closure of the part within the window, or None if there is no such part."""
        part = self
        if window is not None or not self.is_bounded:
            part = ConvexSet([*self._given, *window_sides(to_window(window))])
        return None if part.is_empty else from_corners(part.vertices)

    def to_sympy(self) -> Any:
        """A condition on the symbols x and y."""
        import sympy

        if self.is_empty:
            return sympy.false
        return sympy.And(*(each.to_sympy() for each in self.half_planes))

    def to_shapely(self, window: Any = None) -> Any:
        polygon = self.polygon(window)
        return shapely_ring(polygon.vertices if polygon else ())

    @classmethod
    def from_polygon(cls, polygon: Polygon) -> ConvexSet:
        corners = polygon.vertices
        if len(corners) > 2 and any(
            orientation(corners[i - 2], corners[i - 1], corners[i]) < 0 for i in range(len(corners))
        ):
            raise InputError("This polygon is not convex.")
        sides = [
            HalfPlane(b.y - a.y, a.x - b.x, a.x * b.y - a.y * b.x)
            for a, b in edges_of(corners)
            if a != b
        ]
        return cls([*sides, *window_sides(polygon.bounds)])

    @classmethod
    def from_sympy(cls, shape: Any) -> ConvexSet:
        """From linear inequalities in x and y joined by And, or a convex sympy shape."""
        import sympy

        if isinstance(shape, sympy.geometry.entity.GeometryEntity):
            return cls.from_polygon(Polygon.from_sympy(shape))
        if shape is sympy.true or shape is sympy.false:
            return cls([] if shape else [HalfPlane(1, 0, 0), HalfPlane(-1, 0, -1)])
        return cls(shape.args if isinstance(shape, sympy.And) else [shape])

    @classmethod
    def from_shapely(cls, shape: Any) -> ConvexSet:
        if getattr(shape, "is_empty", False):
            return cls([HalfPlane(1, 0, 0), HalfPlane(-1, 0, -1)])
        return cls.from_polygon(Polygon.from_shapely(shape))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, ConvexSet):
            return NotImplemented
        return set(self.half_planes) == set(other.half_planes)

    def __hash__(self) -> int:
        return hash(frozenset(self.half_planes))

    def __repr__(self) -> str:
        if self.is_empty:
            return "ConvexSet(empty)"
        return f"ConvexSet(vertices={self.vertices}, rays={self.rays})"


def intersect(half_planes: Iterable[Any]) -> ConvexSet:
    """The exact intersection of HalfPlanes, or of sympy inequalities in x and y."""
    if not isinstance(half_planes, Iterable):
        raise InputError(f"intersect takes a list of half-planes, not {quote(half_planes)}.")
    return ConvexSet(half_planes)
