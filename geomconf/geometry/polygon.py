"""Simple polygons."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeAlias

from geomconf.exact.arguments import (
    PointLike,
    SupportsArray,
    SupportsGeometry,
    WindowLike,
)
from geomconf.exact.errors import InputError, quote
from geomconf.exact.real import Number, simplest
from geomconf.geometry import foreign, latex
from geomconf.geometry.affine import AffineMap
from geomconf.geometry.half_plane import HalfPlane
from geomconf.geometry.point import (
    Point,
    on_segment,
    orientation,
    to_point,
)
from geomconf.geometry.rings import (
    clip_ring,
    crosses_itself,
    edges_of,
    from_least,
    normalised,
    shapely_ring,
    sum_in_pairs,
    twice_area,
)
from geomconf.geometry.shape import Convex, PointSet, set_hash
from geomconf.geometry.vertex_enumeration import Edge
from geomconf.geometry.window import Window, to_window


@dataclass(frozen=True, init=False, eq=False)
class Polygon(Convex):
    """A simple polygon with its boundary; a segment or a point when it degenerates.

    `vertices` run counter-clockwise from the least, with no repeats and none inside an edge.

    Parameters
    ----------
    vertices : points, or a shape
        Points in order around it, either way; or a shapely or sympy polygon, segment or point.

    Examples
    --------
    >>> import geomconf as gc
    >>> triangle = gc.Polygon([(0, 2), (2, 0), (1, 0), (0, 0)])
    >>> triangle.vertices
    (Point(0, 0), Point(2, 0), Point(0, 2))
    >>> triangle.area, (1, 1) in triangle
    (Fraction(2, 1), True)
    """

    vertices: tuple[Point, ...]

    def __init__(self, vertices: PointsLike) -> None:
        if isinstance(vertices, PointSet) and not isinstance(vertices, Convex):
            raise InputError(
                f"A {type(vertices).__name__} may have several parts. Use its polygons(window)."
            )
        ring = points_of(vertices)
        if not ring:
            raise InputError("A polygon needs at least one vertex.")
        vars(self)["vertices"] = normalised(ring)
        if foreign.is_shapely(vertices):
            _require_one_area(vertices, len(self.vertices))
        if len(self.vertices) > 2 and crosses_itself(self.vertices):
            raise InputError(
                "The edges of this polygon cross or touch. Give its vertices in order around it, "
                "or join simple polygons with |."
            )

    @cached_property
    def area(self) -> Number:
        """Exact, and 0 for a segment or a point."""
        return simplest(twice_area(self.vertices) / 2)

    @property
    def bounds(self) -> Window:
        """(xmin, ymin, xmax, ymax)."""
        xs, ys = zip(*self.vertices, strict=True)
        return Window(min(xs), min(ys), max(xs), max(ys))

    @cached_property
    def edges(self) -> tuple[Edge, ...]:
        """From each vertex to the next. A segment has one edge, and a point has none."""
        count = len(self.vertices)
        pairs = edges_of(self.vertices)[: count if count > 2 else count - 1]
        return tuple(Edge(left_of(start, end), start, end) for start, end in pairs)

    @cached_property
    def centroid(self) -> Point:
        """The centre of mass of its area; for a segment, the midpoint."""
        if len(self.vertices) < 3:
            first, last = self.vertices[0], self.vertices[-1]
            return Point((first.x + last.x) / 2, (first.y + last.y) / 2)
        # Each edge makes a triangle with the origin. Their centres are weighted by their areas.
        triangles = [(a, b, a.x * b.y - a.y * b.x) for a, b in edges_of(self.vertices)]
        x = sum_in_pairs([(a.x + b.x) * weight for a, b, weight in triangles])
        y = sum_in_pairs([(a.y + b.y) * weight for a, b, weight in triangles])
        return Point(x / (6 * self.area), y / (6 * self.area))

    def contains(self, point: PointLike) -> bool:
        """Whether the point is in it. O(n).

        Parameters
        ----------
        point : Point or (x, y)
            A sympy or shapely point will do too.

        Returns
        -------
        bool
            True on the boundary.
        """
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

    def to_shapely(self, window: WindowLike | None = None) -> Any:
        """The nearest floats, clipped exactly first.

        Parameters
        ----------
        window : (xmin, ymin, xmax, ymax), optional
            The closed rectangle to clip to.

        Returns
        -------
        shapely geometry
            Always a valid one.
        """
        ring = self.vertices if window is None else clip_ring(self.vertices, to_window(window))
        return shapely_ring(ring)

    @classmethod
    def from_sympy(cls, shape: SupportsGeometry) -> Polygon:
        """From sympy.

        Parameters
        ----------
        shape : sympy Polygon, Segment or Point
            Its coordinates are numbers.

        Returns
        -------
        Polygon
            With its inside, which sympy leaves out.
        """
        return cls(shape)

    @classmethod
    def from_shapely(cls, shape: SupportsGeometry) -> Polygon:
        """From shapely.

        Parameters
        ----------
        shape : shapely Polygon, LineString or Point
            A Polygon has no holes, and a LineString is straight.

        Returns
        -------
        Polygon
            With the decimals that the coordinates print as.
        """
        if not foreign.is_shapely(shape) or getattr(shape, "geom_type", None) == "LinearRing":
            raise InputError(f"{quote(shape)} is not one polygon without holes.")
        return cls(shape)

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        return dict(self.to_shapely().__geo_interface__)

    def _image(self, affine: AffineMap) -> Polygon:
        corners = [Point(*affine.point(*vertex)) for vertex in self.vertices]
        return from_corners(corners if affine.determinant > 0 else corners[::-1])

    def _normal_form(self) -> Hashable:
        return self.vertices

    def __hash__(self) -> int:
        return set_hash(self.vertices)

    def _formula(self, spell: latex.Spell) -> str:
        corners = [latex.point(vertex, spell) for vertex in self.vertices]
        if len(corners) == 1:
            return corners[0]
        name = "polygon" if corners[2:] else "segment"
        return rf"\operatorname{{{name}}}{latex.stacked(corners)}"


PointsLike: TypeAlias = Iterable[PointLike | PointSet] | SupportsArray | SupportsGeometry | PointSet


def left_of(a: Point, b: Point) -> HalfPlane:
    """The closed half-plane on the left of the way from a to b."""
    return HalfPlane(b.y - a.y, a.x - b.x, a.x * b.y - a.y * b.x)


def points_of(given: Any) -> list[Point]:
    """The corners of a bounded shape of any library, or the points of a list."""
    if isinstance(given, Point):
        return [given]
    if isinstance(given, PointSet):
        if not getattr(given, "is_bounded", isinstance(given, Polygon)):
            raise InputError(f"This {type(given).__name__} is unbounded. Clip it with & first.")
        return list(given.vertices)  # type: ignore[attr-defined]
    return list(map(to_point, foreign.corners_of(given) if is_geometry(given) else items_of(given)))


def items_of(given: Any) -> Iterable[Any]:
    """The items of a list, or the rows of a data frame."""
    if hasattr(given, "columns"):
        return zip(*(given[name] for name in given.columns), strict=True)
    if isinstance(given, str | Mapping) or not isinstance(given, Iterable):
        raise InputError(f"Give a list of points (x, y), or a shape, not {quote(given)}.")
    return given


def is_geometry(value: object) -> bool:
    """Whether it is a shape of any library, and so no list of points or pair of numbers."""
    is_entity = foreign.is_sympy(value) and hasattr(type(value), "ambient_dimension")
    return isinstance(value, PointSet) or foreign.is_shapely(value) or is_entity


def _require_one_area(shape: Any, corners: int) -> None:
    kinds = "Polygon", "LinearRing", "LineString", "Point"
    if shape.geom_type not in kinds or getattr(shape, "interiors", None):
        raise InputError(f"{quote(shape)} is not one polygon without holes.")
    if shape.geom_type == "LineString" and corners > 2:
        raise InputError("This LineString is not straight, so it is not a segment.")


def from_corners(corners: Sequence[Point]) -> Polygon:
    """The polygon of true corners that are known to run counter-clockwise."""
    polygon = object.__new__(Polygon)
    vars(polygon)["vertices"] = tuple(from_least(corners))
    return polygon


def from_ring(ring: Sequence[Point]) -> Polygon:
    """The polygon of a ring that is known not to cross itself."""
    return from_corners(normalised(ring))
