"""Shapes in the plane: any shape to verify, and hulls and overlays to stress."""

import operator
from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any

from geomconf.exact.errors import InputError, one_of
from geomconf.exact.real import near_fraction
from geomconf.geometry.hull import convex_hull
from geomconf.geometry.plane_set import PlaneSet
from geomconf.geometry.point import Point
from geomconf.geometry.polygon import Polygon
from geomconf.geometry.shape import PointSet
from geomconf.verification.cases.shape_families import HULL_FAMILIES, OVERLAY_FAMILIES
from geomconf.verification.checks.answer import Answers
from geomconf.verification.checks.given import is_list
from geomconf.verification.checks.scalars import NumberAnswer
from geomconf.verification.checks.shapes import ShapeAnswer, ShapeVerticesAnswer, room_for
from geomconf.verification.checks.tolerance import Rule, Tolerance
from geomconf.verification.methods.entry import CaseRecipe

_OPERATIONS = {  # by shapely's names
    "intersection": operator.and_,
    "union": operator.or_,
    "difference": operator.sub,
    "symmetric_difference": operator.xor,
}


def shape_answers(shape: PointSet, rule: Rule) -> Answers:
    points, is_overlay = PlaneSet(shape), not isinstance(shape, Polygon)
    return {
        "shape": lambda: ShapeAnswer(points, rule, is_overlay),
        "vertices": lambda: ShapeVerticesAnswer(points, rule, is_overlay),
        "area": lambda: _area(points, rule),
    }


def _area(points: PlaneSet, rule: Rule) -> NumberAnswer:
    """It may be off by what the edges sweep as they move within their tolerance."""
    area = points.area
    if isinstance(area, float) or not rule.allows_for_data:
        return NumberAnswer(area, Tolerance(rule))
    room, swept = room_for(points, rule), Fraction(0)
    for edge in points.edges:
        if edge.start is not None and edge.end is not None:
            across, up = (near_fraction(a - b) for a, b in zip(edge.start, edge.end, strict=True))
            swept += abs(across) * room.y + abs(up) * room.x
    near = near_fraction(area)
    return NumberAnswer(area, Tolerance(rule), bounds=lambda: (near - swept, near + swept))


def with_shape_keys(candidate: object) -> object:
    """A list of vertices, or a shape in any form, may come without its key."""
    if isinstance(candidate, Mapping) and "type" not in candidate:  # GeoJSON has a type.
        return candidate
    is_vertices = is_list(candidate) and not isinstance(candidate, PointSet)
    return {"vertices" if is_vertices else "shape": candidate}


def _points(pairs: Any, floats: str) -> list[Point]:
    try:
        return [Point(*(map(Fraction, pair) if floats == "binary" else pair)) for pair in pairs]
    except (TypeError, ValueError, OverflowError):
        raise InputError("Each vertex must be a pair of finite numbers.") from None


def _hull(x: Sequence[float], y: Sequence[float], *, floats: str) -> Polygon:
    return convex_hull(_points(zip(x, y, strict=True), floats))


def _overlay(first: Any, second: Any, *, operation: str, floats: str) -> PlaneSet:
    combine = _OPERATIONS[one_of("operation", operation, _OPERATIONS)]
    polygons = [Polygon(_points(ring, floats)) for ring in (first, second)]
    if not all(polygon.area for polygon in polygons):
        raise InputError("Each polygon of an overlay needs an area.")
    combined: PlaneSet = combine(*map(PlaneSet, polygons))
    return combined


HULL_CASES = CaseRecipe(
    solve=_hull, draw_options=lambda draw: {}, option_names=(), families=HULL_FAMILIES
)
OVERLAY_CASES = CaseRecipe(
    solve=_overlay,
    draw_options=lambda draw: {"operation": draw.dice.pick(list(_OPERATIONS))},
    option_names=("operation",),
    families=OVERLAY_FAMILIES,
    sizes=lambda given: (3, 10),
    has_points=False,
)
