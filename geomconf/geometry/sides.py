"""Any convex shape, of ours or of sympy or shapely, as the half-planes that make it up."""

from collections.abc import Sequence
from typing import Any

from geomconf.exact.errors import InputError, quote
from geomconf.geometry import foreign
from geomconf.geometry.half_plane import HalfPlane, window_sides
from geomconf.geometry.line import Line, to_line
from geomconf.geometry.point import Point, to_point
from geomconf.geometry.polygon import Polygon, left_of
from geomconf.geometry.rings import edges_of, is_convex
from geomconf.geometry.shape import Convex

_NOTHING = HalfPlane(1, 0, 0), HalfPlane(-1, 0, -1)


def sides_of(shape: Any) -> Sequence[HalfPlane]:
    if isinstance(shape, HalfPlane):
        return [shape]
    if isinstance(shape, Line):
        return HalfPlane.above(shape), HalfPlane.below(shape)
    if isinstance(shape, Point):
        return _polygon_sides(Polygon([shape]))
    if isinstance(shape, Polygon):
        return _polygon_sides(shape)
    if isinstance(shape, Convex):  # A Strip or a ConvexSet.
        return shape.half_planes  # type: ignore[attr-defined,no-any-return]
    if foreign.is_shapely(shape):
        return _NOTHING if shape.is_empty else _polygon_sides(Polygon.from_shapely(shape))
    if foreign.is_sympy(shape):
        return _sympy_sides(shape)
    raise InputError(
        f"{quote(shape)} is not a convex shape. Give a Point, Line, HalfPlane, Strip, Polygon or "
        "ConvexSet, or one from sympy or shapely. For shapes of any form, use a & b."
    )


def _polygon_sides(polygon: Polygon) -> list[HalfPlane]:
    corners = polygon.vertices
    sides = [left_of(a, b) for a, b in edges_of(corners) if a != b]
    if len(corners) < 3:  # Its edges do not stop a segment or a point, but its bounds do.
        return [*sides, *window_sides(polygon.bounds)]
    if not is_convex(corners):
        raise InputError("This polygon is not convex. For shapes of any form, use a & b.")
    return sides


def _sympy_sides(shape: Any) -> Sequence[HalfPlane]:
    import sympy

    if shape is sympy.true or shape is sympy.false or shape is sympy.EmptySet:
        return () if shape is sympy.true else _NOTHING
    if isinstance(shape, sympy.And):
        return [side for part in shape.args for side in _sympy_sides(part)]
    if isinstance(shape, sympy.Line | sympy.Ray | sympy.Segment | sympy.Eq):
        stops = [_stop(*map(to_point, pair)) for pair in foreign.limited_ends(shape)]
        return [*sides_of(to_line(shape)), *stops]
    if isinstance(shape, sympy.geometry.entity.GeometryEntity):
        return _polygon_sides(Polygon.from_sympy(shape))
    return [HalfPlane.from_sympy(shape)]


def _stop(end: Point, onward: Point) -> HalfPlane:
    """The half-plane that ends a line at `end`, square to it, and holds `onward`."""
    a, b = end.x - onward.x, end.y - onward.y
    return HalfPlane(a, b, a * end.x + b * end.y)
