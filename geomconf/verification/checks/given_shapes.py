"""Reading a candidate's shape, with each float at its binary value."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from geomconf.exact.errors import InputError, quote
from geomconf.geometry.foreign import is_shapely
from geomconf.geometry.plane_set import PlaneSet
from geomconf.geometry.point import Point
from geomconf.geometry.polygon import Polygon
from geomconf.geometry.shape import PointSet
from geomconf.verification.checks.given import Pair, read_pairs


class GivenShape(NamedTuple):
    points: PlaneSet
    flaw: str = ""  # why it is no set of points, if it is none


def read_shape(value: object, key: str) -> GivenShape:
    """From a shapely geometry, WKT, or a GeoJSON geometry."""
    if isinstance(value, PointSet):
        return GivenShape(PlaneSet(value))
    geometry = _to_shapely(value, key)
    try:
        parts = list(_parts_of(geometry))
        whole = PlaneSet(parts)
        if geometry.geom_type == "MultiPolygon" and _overlap(parts, whole):
            return GivenShape(PlaneSet(), "The parts of the MultiPolygon overlap.")
        return GivenShape(whole)
    except InputError as error:
        return GivenShape(PlaneSet(), str(error).split(". ")[0].rstrip(".") + ".")


def _overlap(parts: list[PointSet], whole: PlaneSet) -> bool:
    return bool(sum(PlaneSet(part).area for part in parts) > whole.area)


def to_points(pairs: list[Pair]) -> list[Point]:
    if any(isinstance(number, float) for pair in pairs for number in pair):
        raise InputError("A coordinate is NaN or infinite.")
    return [Point(x, y) for x, y in pairs]


def _to_shapely(value: object, key: str) -> Any:
    import shapely

    if is_shapely(value):
        return value
    try:
        if isinstance(value, str):
            return shapely.from_wkt(value)
        if isinstance(value, Mapping):
            return shapely.geometry.shape(value)
    except (shapely.errors.ShapelyError, AttributeError, LookupError, TypeError, ValueError):
        pass
    raise InputError(
        f"The candidate's {key} must be a shapely geometry, WKT or GeoJSON, not {quote(value)}."
    )


def _parts_of(geometry: Any) -> Iterator[PointSet]:
    def points(ring: Any) -> list[Point]:
        return to_points(read_pairs([place[:2] for place in ring.coords], "shape"))

    if geometry.is_empty:
        return
    if geometry.geom_type == "Polygon":
        holes = [Polygon(points(ring)) for ring in geometry.interiors]
        yield Polygon(points(geometry.exterior)) - PlaneSet(holes)
    elif geometry.geom_type in ("Point", "LineString", "LinearRing"):
        path = points(geometry)
        yield from (Polygon(path[i : i + 2]) for i in range(max(len(path) - 1, 1)))
    else:
        for part in geometry.geoms:
            yield from _parts_of(part)
