"""Any shapes of the geometry layer, for users to compose their own figures."""

import math
from fractions import Fraction
from functools import partial
from typing import Any, TypeAlias

from geomconf.exact.intervals import Interval, IntervalSet, ends_of
from geomconf.figures.request import Request
from geomconf.figures.scene import Mark, Scene, Style
from geomconf.figures.tracing import tracers
from geomconf.figures.tracing.frame import Frame
from geomconf.figures.tracing.tracers import Paths, Remembered
from geomconf.figures.views.vertices import name_vertices
from geomconf.geometry.band import LinearBand
from geomconf.geometry.convex import ConvexSet
from geomconf.geometry.direction import Angle, Direction, DirectionSet
from geomconf.geometry.half_plane import HalfPlane
from geomconf.geometry.line import Line, line_along
from geomconf.geometry.point import Point
from geomconf.geometry.polygon import Polygon
from geomconf.geometry.rings import edges_of
from geomconf.geometry.strip import Strip
from geomconf.regions.hemelrijk.diabolo import Diabolo

Shape: TypeAlias = (
    Point
    | Line
    | Polygon
    | HalfPlane
    | Strip
    | ConvexSet
    | LinearBand
    | Diabolo
    | Direction
    | Angle
    | DirectionSet
    | Interval
    | IntervalSet
)

_ORIGIN = Point(0, 0)


def _parts(shape: Shape) -> list[Any]:
    """The shape as Points, Lines, Polygons, ConvexSets, LinearBands and IntervalSets."""
    if isinstance(shape, Point | Line | Polygon | ConvexSet | LinearBand | IntervalSet):
        return [shape]
    if isinstance(shape, HalfPlane | Strip):
        return [ConvexSet(shape.half_planes if isinstance(shape, Strip) else [shape])]
    if isinstance(shape, Direction):
        return [line_along(_ORIGIN, shape.slope)]
    if isinstance(shape, Diabolo):
        return [shape.band]
    if isinstance(shape, Angle) and shape.has_vertical:  # A wedge above the origin, and one below.
        ends = [line_along(_ORIGIN, end.slope) for end in (shape.start, shape.end) if end]
        sides = (HalfPlane.above, HalfPlane.below)[: 2 if ends else 1]
        return [ConvexSet(side(end, closed=False) for end in ends) for side in sides]
    if isinstance(shape, Angle):  # The lines through the origin, right of it and left of it.
        return [
            ConvexSet(
                [HalfPlane(-way, 0, 0, closed=False)]
                + [
                    HalfPlane(way * side * end, -way * side, 0, closed=False)
                    for end, side in ((piece.lo, 1), (piece.hi, -1))
                    if abs(end) != math.inf
                ]
            )
            for piece in shape.slopes
            for way in (1, -1)
        ]
    if isinstance(shape, Interval):
        return [IntervalSet([shape])]
    return [part for each in shape for part in _parts(each)]


def data(shape: Shape, request: Request) -> Scene:
    """An edge that does not belong to its set is dashed."""
    scene = Scene.named("x", "y", Fraction(1, 3))
    marks = [_draw(scene, part, request.labels) for part in _parts(shape)]
    scene.lead = marks[0] if marks else scene.curves([], Style())
    if not (scene.x.values or scene.wanted or scene.bars or any(map(_is_endless, _parts(shape)))):
        scene.remarks.append("The set is empty.")
    return scene


def _is_endless(part: Any) -> bool:
    return bool(part.pieces if isinstance(part, LinearBand) else part.rays)


def _draw(scene: Scene, part: Any, is_labelled: bool) -> Mark:
    vertices: tuple[Point, ...] = ()
    if isinstance(part, Point):
        mark, vertices = scene.dots([part], Style("ink", 1.8)), (part,)
    elif isinstance(part, Line):
        mark = scene.lines([part], Style("ink"))
        scene.wanted.append(part)
    elif isinstance(part, IntervalSet):
        mark = scene.bar(part, Style(width=2), "set", listed=False)
        scene.x.show(ends_of(part))
    elif isinstance(part, Polygon):
        mark, vertices = scene.polygons([part.vertices], Style()), part.vertices
    elif isinstance(part, LinearBand):
        mark, vertices = scene.band(part, Style()), part.kinks
        edges = (edge for piece in part.pieces for edge in piece if not edge.vertices)
        scene.wanted += (line for edge in edges for line in edge.lines)
    else:
        mark, vertices = _draw_convex(scene, part), part.vertices
        scene.wanted += [] if vertices else [edge.line for edge in part.edges]
    scene.show(vertices)
    if is_labelled and vertices:
        name_vertices(scene, vertices)
    return mark


def _draw_convex(scene: Scene, shape: ConvexSet) -> Mark:
    rings = Remembered(partial(tracers.convex, shape))
    if shape.dimension == 0:
        return scene.dots(shape.vertices, Style(width=2.2))
    if shape.dimension == 1:
        mark = scene.curves(rings, Style(width=1.6))
        open_ends = [end for end in shape.vertices if not shape.contains(end)]
        scene.dots(open_ends, Style(width=1.9, marker="ring"))
        scene.arrows(rings, mark.trace, "main")
        return mark
    mark = scene.fill(rings, Style(), onward=not shape.is_bounded)
    for closed in {edge.closed: None for edge in shape.edges}:
        lines = [edge.line for edge in shape.edges if edge.closed == closed]
        scene.curves(partial(_sides_on, lines, rings), Style(dash="solid" if closed else "dashed"))
    return mark


def _sides_on(lines: list[Line], rings: Remembered[Paths], frame: Frame) -> Paths:
    sides, wanted = (side for ring in rings(frame) for side in edges_of(ring)), set(lines)
    return [(a, b) for a, b in sides if a != b and Line.through(a, b) in wanted]
