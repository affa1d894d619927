"""The closure of a bounded sliced set: areas with their holes, and what has no area."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator
from typing import Any, NamedTuple

from geomconf.geometry.half_plane import HalfPlane
from geomconf.geometry.point import Point, as_floats, orientation
from geomconf.geometry.polygon import Polygon, from_ring
from geomconf.geometry.rings import from_least, shapely_area, shapely_ring
from geomconf.geometry.slices.assembly import ring_slicing
from geomconf.geometry.slices.boundary import Boundary, Corner, Gap, boundary_of
from geomconf.geometry.slices.overlay import difference, intersection, union
from geomconf.geometry.slices.slicing import Slicing, half_plane_slicing


class Face(NamedTuple):
    """An area whose interior is connected. It is on the left of each of its simple rings."""

    shell: list[Point]
    holes: list[list[Point]]


def polygons_of(slicing: Slicing, boundary: Boundary) -> tuple[Polygon, ...]:
    areas = [ring for face in _faces(slicing, boundary) for ring in _without_holes(face)]
    polygons = map(from_ring, [*areas, *_bare_parts(boundary)])
    return tuple(sorted(polygons, key=lambda polygon: polygon.vertices))


def shapely_of(slicing: Slicing, boundary: Boundary) -> Any:
    """The nearest floats, as the simplest valid kind of geometry that holds them."""
    import shapely

    areas = [
        shapely.Polygon(map(as_floats, face.shell), [list(map(as_floats, h)) for h in face.holes])
        for face in _faces(slicing, boundary)
    ]
    parts = [shapely_ring(part) for part in _bare_parts(boundary)]
    if areas:
        parts.insert(0, shapely_area(shapely.MultiPolygon(areas) if areas[1:] else areas[0]))
    if len(parts) < 2:
        return parts[0] if parts else shapely.Polygon()
    several = {"Point": shapely.MultiPoint, "LineString": shapely.MultiLineString}
    kind, *other_kinds = {part.geom_type for part in parts}
    if kind in several and not other_kinds:
        return several[kind](parts)
    return shapely.GeometryCollection(parts)


def _bare_parts(boundary: Boundary) -> Iterator[list[Point]]:
    """The segments and the points that are part of no area's edge."""
    ends = set()
    for stroke in boundary.strokes:
        assert stroke.start and stroke.end
        ends |= {stroke.start, stroke.end}
        if not stroke.left and not stroke.right:
            yield [stroke.start.point, stroke.end.point]
    yield from ([each.point] for each in boundary.corners if each.inside and each not in ends)


def _faces(slicing: Slicing, boundary: Boundary) -> Iterator[Face]:
    labels = _FaceLabels(slicing)
    successors: dict[Gap, dict[Corner, list[Corner]]] = defaultdict(lambda: defaultdict(list))
    for stroke, gap in boundary.inner_gaps.items():
        start, end = (stroke.start, stroke.end) if stroke.left else (stroke.end, stroke.start)
        assert start and end
        successors[labels.of(gap)][start].append(end)
    for of_one_face in successors.values():
        rings = [from_least([corner.point for corner in loop]) for loop in _loops(of_one_face)]
        # The shell alone runs counter-clockwise, and a ring's least corner tells which way it runs.
        shell, *holes = sorted(rings, key=lambda ring: orientation(ring[-1], *ring[:2]) < 0)
        yield Face(shell, holes)


def _loops(successors: dict[Corner, list[Corner]]) -> Iterator[list[Corner]]:
    """A face's edges as simple rings. Where two touch, either way on gives the same rings."""
    for first in successors:
        path, places = [first], {first: 0}
        while successors[path[-1]]:  # Each turn uses up an edge.
            corner = successors[path[-1]].pop()
            if corner in places:
                yield path[places[corner] :]
                while path[-1] is not corner:
                    del places[path.pop()]
            else:
                places[corner] = len(path)
                path.append(corner)


class _FaceLabels:
    """One label for all the gaps that the closure's interior joins. A union-find structure."""

    def __init__(self, slicing: Slicing) -> None:
        self._parents: dict[Gap, Gap] = {}
        for slab, row in enumerate(slicing.slabs):
            for gap in range(len(row.borders)):
                if row.holds_gap(gap) and row.holds_gap(gap + 1):  # The closure mends a slit.
                    self._join((slab, gap), (slab, gap + 1))
        for level, y in enumerate(slicing.heights):
            below, above = slicing.slabs[level : level + 2]
            lower_xs, upper_xs = ([each.at(y) for each in row.borders] for row in (below, above))
            for x in lower_xs + upper_xs:
                under, over = bisect_right(lower_xs, x), bisect_right(upper_xs, x)
                if below.holds_gap(under) and above.holds_gap(over):
                    self._join((level, under), (level + 1, over))

    def _join(self, first: Gap, second: Gap) -> None:
        self._parents[self.of(second)] = self.of(first)

    def of(self, gap: Gap) -> Gap:
        parents = self._parents
        while (parent := parents.get(gap, gap)) != gap:
            parents[gap] = parents.get(parent, parent)  # This halves the path for the next time.
            gap = parents[gap]
        return gap


def _without_holes(face: Face) -> Iterator[list[Point]]:
    """The face, cut into simple rings by horizontal lines. Each line opens at least one hole."""
    if not face.holes:
        yield face.shell
        return
    holes = union(ring_slicing(hole[::-1], closed=False) for hole in face.holes)
    whole = difference(ring_slicing(face.shell, closed=True), holes)
    middles = sorted((min(ys) + max(ys)) / 2 for ys in ([p.y for p in h] for h in face.holes))
    y = middles[len(middles) // 2]
    for side in (HalfPlane(0, 1, y), HalfPlane(0, -1, -y)):
        part = intersection([whole, half_plane_slicing(side)])
        for smaller in _faces(part, boundary_of(part)):
            yield from _without_holes(smaller)
