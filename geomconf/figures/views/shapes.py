"""Any shapes of the geometry layer, for users to compose their own figures."""

from fractions import Fraction
from functools import partial
from typing import TypeAlias

import numpy as np
import shapely

from geomconf.exact.columns.integers import Array
from geomconf.exact.intervals import Interval, IntervalSet, ends_of
from geomconf.figures.request import Request
from geomconf.figures.scene import Mark, Scene, Style
from geomconf.figures.tracing.frame import Frame
from geomconf.figures.tracing.tracers import Paths, Remembered, Tracer
from geomconf.figures.views.vertices import name_vertices
from geomconf.geometry.band import LinearBand
from geomconf.geometry.convex import ConvexSet
from geomconf.geometry.direction import Angle, Direction, DirectionSet
from geomconf.geometry.half_plane import HalfPlane, window_sides
from geomconf.geometry.line import Line, line_along
from geomconf.geometry.plane_set import PlaneSet
from geomconf.geometry.point import Point
from geomconf.geometry.polygon import Polygon
from geomconf.geometry.rings import shapely_area
from geomconf.geometry.strip import Strip
from geomconf.regions.hemelrijk.diabolo import Diabolo

Shape: TypeAlias = (
    Point
    | Line
    | Polygon
    | HalfPlane
    | Strip
    | ConvexSet
    | PlaneSet
    | LinearBand
    | Diabolo
    | Direction
    | Angle
    | DirectionSet
    | Interval
    | IntervalSet
)

# What the others are drawn as.
_Part: TypeAlias = Point | Line | Polygon | PlaneSet | LinearBand | IntervalSet

_ORIGIN = Point(0, 0)
_FRINGE = 0.04  # of the frame


def data(shape: Shape, request: Request) -> Scene:
    """An edge that does not belong to its set is dashed, and a point that does not is a ring."""
    scene, part = Scene.named("x", "y", Fraction(1, 3)), _as_drawn(shape)
    scene.lead = _draw(scene, part, request.labels)
    if not scene.bars and not (part.pieces if isinstance(part, LinearBand) else part):
        scene.remarks.append("The set is empty.")
    return scene


def _as_drawn(shape: Shape) -> _Part:
    if isinstance(shape, HalfPlane | Strip | ConvexSet):
        return PlaneSet(shape)
    if isinstance(shape, Direction):
        return line_along(_ORIGIN, shape.slope)
    if isinstance(shape, Angle | DirectionSet):
        return _lines_through_origin(shape)
    if isinstance(shape, Diabolo):
        return shape.band
    if isinstance(shape, Interval):
        return IntervalSet([shape])
    return shape


def _lines_through_origin(directions: Angle | DirectionSet) -> PlaneSet:
    """The points on them, but for the origin itself."""
    wedges = []
    for slopes in directions.slopes:
        sides = [HalfPlane(-1, 0, 0, closed=False)]
        if not isinstance(slopes.lo, float):
            sides.append(HalfPlane(slopes.lo, -1, 0, closed=slopes.lo_closed))
        if not isinstance(slopes.hi, float):
            sides.append(HalfPlane(-slopes.hi, 1, 0, closed=slopes.hi_closed))
        wedges.append(ConvexSet(sides))
    right = PlaneSet(wedges)
    both = right | right.transformed([[-1, 0], [0, -1]])
    return both | (Line.vertical(0) - _ORIGIN) if directions.has_vertical else both


def _draw(scene: Scene, part: _Part, is_labelled: bool) -> Mark:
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
        mark, vertices = _draw_set(scene, part), part.vertices
        scene.wanted += (edge.line for edge in part.edges if not edge.start and not edge.end)
    scene.show(vertices)
    if is_labelled and vertices:
        name_vertices(scene, vertices)
    return mark


def _draw_set(scene: Scene, shape: PlaneSet) -> Mark:
    near = Remembered(partial(_near_frame, shape))
    closed_edges, open_edges = (Remembered(partial(_edges, near, each)) for each in (True, False))
    marks = []
    if shape.dimension == 2:
        marks.append(scene.fill(partial(_areas, near), Style(), onward=not shape.is_bounded))
        if not shape.is_bounded and shape.edges:
            scene.fringe = partial(_fringe, marks[0].trace, [closed_edges, open_edges])
    if any(edge.closed for edge in shape.edges):
        marks.append(scene.curves(closed_edges, Style() if marks else Style(width=1.6)))
    if any(not edge.closed for edge in shape.edges):
        scene.curves(open_edges, Style(dash="open"))
    if shape.dimension == 1:
        scene.arrows(closed_edges, marks[0].trace, "main")
    held, missing = _telling_vertices(shape)
    marks.append(scene.dots(held, Style(width=2.2)))
    scene.dots(missing, Style(width=1.9, marker="ring"))
    return marks[0]


def _telling_vertices(shape: PlaneSet) -> tuple[list[Point], list[Point]]:
    """Those in the set, and those out of it, of which the edges would suggest the opposite.

    A vertex looks held if it has edges and all of them are solid.
    """
    looks_held: dict[Point | None, bool] = {}
    for edge in shape.edges:
        for end in (edge.start, edge.end):
            looks_held[end] = edge.closed and looks_held.get(end, True)
    held = [at for at in shape.vertices if not looks_held.get(at) and at in shape]
    missing = [at for at in shape.vertices if looks_held.get(at, True) and at not in shape]
    return held, missing


def _near_frame(shape: PlaneSet, frame: Frame) -> PlaneSet:
    if shape.is_bounded:
        return shape
    return shape & ConvexSet(window_sides(frame.surroundings))


def _areas(near: Remembered[PlaneSet], frame: Frame) -> Paths:
    return [polygon.vertices for polygon in near(frame).polygons() if len(polygon.vertices) > 2]


def _fringe(areas: Tracer, edges: list[Remembered[Paths]], frame: Frame) -> list[Array]:
    """The part of the areas that is close to an edge on the paper, as rings."""
    paths = [frame.shares(path) for each in edges for path in frame.paths(each(frame))]
    if not paths:
        return areas(frame)
    near = shapely.MultiLineString(paths).buffer(_FRINGE, cap_style="square", quad_segs=2)
    rings = (frame.shares(ring) for ring in areas(frame) if len(ring) > 2)
    whole = shapely.union_all([shapely_area(shapely.Polygon(ring)) for ring in rings])
    parts = shapely.get_parts(shapely.orient_polygons(whole & near))
    outlines = (shapely.get_coordinates(ring)[:-1] for ring in shapely.get_rings(parts))
    return [
        np.column_stack([frame.x.positions(each[:, 0]), frame.y.positions(each[:, 1])])
        for each in outlines
    ]


def _edges(near: Remembered[PlaneSet], closed: bool, frame: Frame) -> Paths:
    """The closed edges or the open ones, joined end to end so that dashes run on."""
    onward: dict[Point, list[Point]] = {}
    for edge in near(frame).edges:
        if edge.closed == closed and edge.start and edge.end:
            onward.setdefault(edge.start, []).append(edge.end)
    reached = {end for ends in onward.values() for end in ends}
    paths = []
    for start in sorted(onward, key=reached.__contains__):  # First those that no edge leads to.
        while onward[start]:
            path = [start]
            while onward.get(path[-1]):
                path.append(onward[path[-1]].pop())
            paths.append(path)
    return paths
