"""Each function here gives the parts of one mark, for whatever frame it is asked about.

A figure keeps them, bound to their first arguments, so they must be picklable: no lambdas.
"""

from collections.abc import Callable, Iterable, Sequence
from typing import Generic, TypeAlias, TypeVar

import numpy as np
import shapely

from geomconf.exact.columns.column import Column
from geomconf.exact.columns.integers import Array
from geomconf.exact.intervals import Interval, IntervalSet
from geomconf.figures.tracing.frame import Frame, Side
from geomconf.figures.tracing.placement import Placement
from geomconf.geometry.convex import ConvexSet
from geomconf.geometry.line import Line
from geomconf.geometry.point import Point

Paths: TypeAlias = Sequence[Sequence[Point]]
Source: TypeAlias = Callable[[Frame], Paths]  # exact, and complete as far as the frame goes
Tracer: TypeAlias = Callable[[Frame], list[Array]]
T = TypeVar("T")

_THINNEST = 1 / 1000  # of the frame


class Remembered(Generic[T]):
    """A function of the frame that keeps its last answer, for the marks that share it."""

    def __init__(self, function: Callable[[Frame], T]) -> None:
        self._function = function
        self._last: tuple[Frame, T] | None = None

    def __call__(self, frame: Frame) -> T:
        if self._last is None or self._last[0] is not frame:
            self._last = frame, self._function(frame)
        return self._last[1]


class Data:
    """Two columns as dots. They are rounded once, however often the limits change."""

    def __init__(self, x: Column, y: Column) -> None:
        self._x, self._y = x, y
        self._placed: dict[tuple[Placement, Placement], Array] = {}

    def __call__(self, frame: Frame) -> list[Array]:
        across, up = frame.x.placement, frame.y.placement
        if (across, up) not in self._placed:
            xs, ys = across.place_all(self._x), up.place_all(self._y)
            self._placed[across, up] = np.column_stack([xs, ys])
        return _some(frame.within(self._placed[across, up]))


def _some(spots: Array) -> list[Array]:
    return [spots] if len(spots) else []


def fixed(paths: Paths, frame: Frame) -> Paths:
    return paths


def endless(lines: Iterable[Line], frame: Frame) -> Paths:
    return [
        [Point(x, line.at(x)) for x in frame.x.ends]
        if line.x is None
        else [Point(line.x, y) for y in frame.y.ends]
        for line in lines
    ]


def convex(shape: ConvexSet, frame: Frame) -> Paths:
    polygon = shape.polygon(None if shape.is_bounded else frame.surroundings)
    return [polygon.vertices] if polygon else []


def closed(rings: Source, frame: Frame) -> Paths:
    """The edges of rings. A segment is drawn once, so that its dashes stay dashes."""
    return [[*ring, ring[0]] if len(ring) > 2 else ring for ring in rings(frame)]


def lone(rings: Source, frame: Frame) -> Paths:
    """The rings that are a single point."""
    return [ring[:1] for ring in rings(frame) if all(point == ring[0] for point in ring)]


def dots(points: Source, frame: Frame) -> list[Array]:
    return _some(frame.within(frame.place(point for each in points(frame) for point in each)))


def curves(paths: Source, frame: Frame) -> list[Array]:
    return frame.paths(paths(frame))


def areas(rings: Source, frame: Frame) -> list[Array]:
    return frame.rings(rings(frame))


def thick_areas(rings: Source, frame: Frame) -> list[Array]:
    """Only those that are wide enough to be seen."""
    parts = [part for part in areas(rings, frame) if len(part) > 2]
    on_paper = (shapely.Polygon(frame.shares(part)) for part in parts)
    return [
        part
        for part, shape in zip(parts, on_paper, strict=True)
        if shape.area > _THINNEST * shape.length / 2
    ]


def exits(exact: Source, parts: Tracer, side: Side, frame: Frame) -> list[Array]:
    """A position for an arrowhead wherever the parts go on beyond this side of the frame."""
    wall = frame.wall(side)
    if not wall.is_passed_by(point for path in exact(frame) for point in path):
        return []
    along = 1 - wall.axis
    ruler = frame.rulers[along]
    stretches = []
    for part in parts(frame):
        touches = part[:, wall.axis] == wall.position
        if len(part) > 2:
            # An area leaves along a whole edge. A lone corner on the frame may be its own.
            touches &= np.roll(touches, 1) | np.roll(touches, -1)
        if touches.any():
            shares = ruler.shares(part[touches, along])
            stretches.append(Interval(shares.min(), shares.max()))
    middles = [(float(each.lo) + float(each.hi)) / 2 for each in IntervalSet(stretches)]
    arrowheads = np.full((len(middles), 2), wall.position)
    arrowheads[:, along] = ruler.positions(np.array(middles))
    return _some(arrowheads)
