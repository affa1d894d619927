"""Any shapes of the geometry layer, for users to compose their own figures."""

import math
from fractions import Fraction
from typing import Any

from geomconf.exact.errors import InputError, quote
from geomconf.exact.intervals import IntervalSet, ends_of
from geomconf.figures.canvas import Canvas, Request
from geomconf.figures.scales import padded
from geomconf.figures.scene import Style
from geomconf.geometry.band import LinearBand
from geomconf.geometry.convex import ConvexSet
from geomconf.geometry.direction import Angle, Direction, DirectionSet
from geomconf.geometry.half_plane import HalfPlane
from geomconf.geometry.line import Line, line_along
from geomconf.geometry.point import Point
from geomconf.geometry.polygon import Polygon, edges_of
from geomconf.geometry.strip import Strip
from geomconf.regions.hemelrijk.diabolo import Diabolo

_ORIGIN = Point(0, 0)


def _parts(shape: Any) -> list[Any]:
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
    if isinstance(shape, list | tuple | DirectionSet):
        return [part for each in shape for part in _parts(each)]
    raise InputError(f"A figure needs a result, a report or a shape, not {quote(shape)}.")


def _landmarks(part: Any) -> list[Point]:
    if isinstance(part, Point):
        return [part]
    if isinstance(part, Line):
        return [Point(part.x, 0)] if part.is_vertical else [Point(x, part.at(x)) for x in (-1, 1)]
    if isinstance(part, IntervalSet):
        return [Point(end, 0) for end in ends_of(part) if not isinstance(end, float)]
    if isinstance(part, LinearBand):
        return list(part.kinks)
    edges = [] if part.vertices else part.edges
    return [*part.vertices, *(point for edge in edges for point in _landmarks(edge.line))]


def data(shape: Any, request: Request) -> Canvas:
    """An edge that does not belong to its set is dashed."""
    parts = _parts(shape)
    spots = [point for part in parts for point in _landmarks(part)]
    xs, ys = (padded((point[axis] for point in spots), Fraction(1, 3)) for axis in (0, 1))
    canvas = Canvas(request, xs, ys, ("x", "y"))
    for part in parts:
        if isinstance(part, Point):
            canvas.dots([part], Style("ink", 1.8))
        elif isinstance(part, Line):
            canvas.lines([part], Style("ink"))
        elif isinstance(part, IntervalSet):
            canvas.bar(part, Fraction(1, 2), Style(width=2), "set", listed=False)
        elif isinstance(part, Polygon):
            canvas.areas([part], Style())
        elif isinstance(part, LinearBand):
            canvas.band(part, Style(dash="solid" if part.closed else "dashed"))
        else:
            _draw_convex(canvas, part)
    if not canvas.scene.marks and not canvas.scene.labels:
        canvas.scene.remarks.append("Nothing lies in view." if spots else "The set is empty.")
    return canvas


def _draw_convex(canvas: Canvas, shape: ConvexSet) -> None:
    polygon = shape.polygon(canvas.window)
    canvas.areas([polygon], Style(width=0))
    if polygon is not None and len(polygon.vertices) > 2:
        for a, b in edges_of(polygon.vertices):
            for edge in (e for e in shape.edges if e.line.contains(a) and e.line.contains(b)):
                canvas.curves([[a, b]], Style(dash="solid" if edge.closed else "dashed"))
    elif polygon is not None and not shape.is_bounded:
        xmin, ymin, xmax, ymax = canvas.window
        for end in (point for point in polygon.vertices if point not in shape.vertices):
            sides = {
                "left": end.x == xmin,
                "right": end.x == xmax,
                "bottom": end.y == ymin,
                "top": end.y == ymax,
            }
            canvas.arrow(end, max(sides, key=sides.__getitem__), "main")
