"""Building a scene from exact shapes, which are clipped to the window and only then rounded."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from typing import Any

import numpy as np
import shapely

from geomconf.exact.columns.column import Column
from geomconf.exact.columns.integers import Array
from geomconf.exact.columns.sample import Sample
from geomconf.exact.intervals import Interval, IntervalSet
from geomconf.exact.real import Number, near_fraction
from geomconf.figures.scales import Range, Scale
from geomconf.figures.scene import Label, Mark, Onward, Scene, Style
from geomconf.geometry.band import LinearBand
from geomconf.geometry.convex import ConvexSet
from geomconf.geometry.half_plane import HalfPlane, stretch_inside, window_sides
from geomconf.geometry.line import Line
from geomconf.geometry.point import Point
from geomconf.geometry.polygon import Polygon, clip_ring, edges_of
from geomconf.geometry.window import Window, to_window

_CROWD = 2000  # points
_DETAIL = 2000  # steps across the frame; a path of more points than this is simplified to them


@dataclass(frozen=True)
class Request:
    """The user's options for a figure."""

    window: Any = None
    labels: bool = False
    strips: bool = False
    coordinates: str | None = None
    xlabel: str | None = None
    ylabel: str | None = None
    faithful: bool = False


def rational(point: Sequence[Number]) -> Point:
    return Point(near_fraction(point[0]), near_fraction(point[1]))


class Canvas:
    def __init__(
        self, request: Request, xs: Range, ys: Range, names: Sequence[str], is_dates: bool = False
    ) -> None:
        if request.window is not None:
            xmin, ymin, xmax, ymax = map(near_fraction, to_window(request.window))
            xs, ys = (xmin, xmax), (ymin, ymax)
        self.xs, self.ys, self.window = xs, ys, Window(xs[0], ys[0], xs[1], ys[1])
        given = request.xlabel, request.ylabel
        across, up = (
            own if new is None else str(new) for own, new in zip(names, given, strict=True)
        )
        self._x = Scale(xs, across, faithful=request.faithful, is_dates=is_dates)
        self._y = Scale(ys, up, faithful=request.faithful)
        self.scene = Scene(self._x.axis, self._y.axis)
        self._low = np.array([self.scene.x.lo, self.scene.y.lo])
        self._high = np.array([self.scene.x.hi, self.scene.y.hi])

    @classmethod
    def for_data(cls, request: Request, xs: Range, ys: Range, data: Sample | None) -> "Canvas":
        names = (data.x.name or "x", data.y.name or "y") if data else ("x", "y")
        return cls(request, xs, ys, names, bool(data and data.x.is_dates))

    def _place(self, points: Iterable[Point]) -> Array:
        return np.array([(self._x.place(x), self._y.place(y)) for x, y in points]).reshape(-1, 2)

    def _add(self, kind: str, parts: list[Array], style: Style, label: str | None) -> None:
        size = self._high - self._low
        for i, part in enumerate(parts):
            if kind != "dots" and len(part) > 300:
                path = shapely.LineString((part - self._low) / size).simplify(0.5 / _DETAIL)
                parts[i] = shapely.get_coordinates(path) * size + self._low
        if any(map(len, parts)):
            self.scene.marks.append(Mark(kind, parts, style, label))

    def columns(self, x: Column, y: Column) -> None:
        """The data. A crowd of points goes pale and underneath, where it hides nothing."""
        spots = np.column_stack([self._x.place_all(x), self._y.place_all(y)])
        spots = spots[((spots >= self._low) & (spots <= self._high)).all(axis=1)]
        if len(spots) > _CROWD:
            self.scene.marks.insert(0, Mark("dots", [spots], Style("faint", 0.5)))
        else:
            self._add("dots", [spots], Style("ink", 1.1 if len(spots) <= 300 else 0.6), None)

    def dots(self, points: Iterable[Point], style: Style, label: str | None = None) -> None:
        self._add("dots", [self._place(filter(self.window.contains, points))], style, label)

    def curves(
        self, paths: Iterable[Sequence[Point]], style: Style, label: str | None = None
    ) -> None:
        runs: list[list[Point]] = []
        for path in paths:
            fresh = len(runs)
            for a, b in pairwise(map(rational, path)):
                if part := self._clipped(a, b):
                    if len(runs) == fresh or runs[-1][-1] != part[0]:
                        runs.append([part[0]])
                    runs[-1].append(part[1])
        self._add("curve", list(map(self._place, runs)), style, label)

    def _clipped(self, a: Point, b: Point) -> tuple[Point, Point] | None:
        if self.window.contains(a) and self.window.contains(b):
            return a, b
        step = Point(b.x - a.x, b.y - a.y)
        part = stretch_inside(a, step, window_sides(self.window)).intersection(Interval(0, 1))
        if part.is_empty:
            return None
        start, end = (Point(a.x + t * step.x, a.y + t * step.y) for t in (part.lo, part.hi))
        return start, end

    def lines(self, lines: Iterable[Line], style: Style, label: str | None = None) -> None:
        wholes = (ConvexSet([HalfPlane.above(each), HalfPlane.below(each)]) for each in lines)
        parts = (whole.polygon(self.window) for whole in wholes)
        self.curves((part.vertices for part in parts if part), style, label)

    def areas(
        self,
        rings: Iterable[Sequence[Point] | Polygon | None],
        style: Style,
        label: str | None = None,
        *,
        joined: bool = False,
        onward: bool = True,
    ) -> None:
        """Filled shapes, `joined` where they touch. The frame gets an arrow in place of an edge."""
        listed = (each.vertices if isinstance(each, Polygon) else each for each in rings if each)
        parts = [self._place(clip_ring(list(map(rational, ring)), self.window)) for ring in listed]
        flat, parts = [p for p in parts if 0 < len(p) < 3], [p for p in parts if len(p) > 2]
        if joined and parts:
            whole = shapely.union_all(shapely.make_valid(list(map(shapely.Polygon, parts))))
            pieces = [p for p in shapely.get_parts(whole) if p.geom_type == "Polygon"]
            parts = [shapely.get_coordinates(piece.exterior)[:-1] for piece in pieces]
        edges = [run for part in parts for run in self._outline(part, style.colour, onward)]
        self._add("area", parts, style, label)
        if style.width:
            self._add("curve", edges, style, None)
        segments = [part for part in flat if len(part) == 2]
        self._add("curve", segments, style._replace(width=1.6), None if parts else label)
        points = [part for part in flat if len(part) == 1]
        self._add("dots", points, style._replace(width=2.2), None if parts or segments else label)

    def band(self, band: LinearBand, style: Style, label: str | None = None) -> None:
        """Its polygons, with no edge where two of them are joined within the band."""
        polygons, (xmin, ymin, xmax, ymax) = band.polygons(self.window), self.window
        if len(polygons) < 2:
            self.areas(polygons, style, label)
            return
        self.areas(polygons, style._replace(width=0), label)
        edges = []
        for a, b in (edge for polygon in polygons for edge in edges_of(polygon.vertices)):
            if a.x != b.x and not (a.y == b.y and a.y in (ymin, ymax)):
                edges.append([a, b])
            elif a.x == b.x and a.x not in (xmin, xmax):
                wall = IntervalSet([Interval(min(a.y, b.y), max(a.y, b.y))])
                bare = wall.intersection(band.at(a.x).complement())
                edges += ([Point(a.x, part.lo), Point(a.x, part.hi)] for part in bare)
        self.curves(edges, style)

    def _outline(self, ring: Array, colour: str, onward: bool) -> list[Array]:
        after = np.roll(ring, -1, axis=0)
        framed = np.zeros(len(ring), dtype=bool)
        for side, axis, ends in (
            ("left", 0, self._low),
            ("right", 0, self._high),
            ("bottom", 1, self._low),
            ("top", 1, self._high),
        ):
            along = (ring[:, axis] == ends[axis]) & (after[:, axis] == ends[axis])
            framed |= along
            if along.any() and onward:
                both = np.r_[ring[along], after[along]]
                x, y = (both.min(axis=0) + both.max(axis=0)) / 2
                self.scene.arrows.append(Onward(float(x), float(y), side, colour))
        runs = np.split(np.r_[ring, ring[:1]], np.flatnonzero(framed) + 1)
        return [run for run in runs if len(run) > 1]

    def bar(
        self, values: IntervalSet, share: Fraction, style: Style, label: str, listed: bool = True
    ) -> None:
        """A set of x, at this share of the frame's height. Each end gets a tick or an arrow.

        If it is not `listed` in the legend, its label stands beside it.
        """
        (lo, hi), height = self.xs, self.ys[1] - self.ys[0]
        y, tick = self.ys[0] + share * height, height / 70
        seen = values.intersection(IntervalSet([Interval(lo, hi)]))
        self.curves(
            ([Point(p.lo, y), Point(p.hi, y)] for p in seen), style, label if listed else None
        )
        ends = [e for piece in values for e in (piece.lo, piece.hi) if lo < e < hi]
        ticks = ([Point(e, y - tick), Point(e, y + tick)] for e in ends)
        self.curves(ticks, Style(style.colour))
        for end, side in ((lo, "left"), (hi, "right")):
            if end in values:
                self.arrow(Point(end, y), side, style.colour)
        if not seen:
            self.text(Point(lo, y), f"{label}: {'out of view' if values else 'empty'}", 1, 0)
        elif not listed:
            gaps = seen.complement().intersection(IntervalSet([Interval(lo, hi)]))
            gap = max(gaps, key=lambda each: each.hi - each.lo, default=Interval(lo, lo))
            if gap.hi - gap.lo < (hi - lo) / 7:
                self.text(Point(lo, y), label, 1, 1)
            else:
                self.text(
                    Point(gap.lo if gap.hi == hi else gap.hi, y),
                    label,
                    1 if gap.hi == hi else -1,
                    0,
                )

    def arrow(self, point: Point, side: str, colour: str) -> None:
        if self.window.contains(point):
            x, y = self._place([point])[0].tolist()
            self.scene.arrows.append(Onward(x, y, side, colour))

    def text(self, point: Point, text: str, dx: int = 0, dy: int = 1, math: bool = False) -> None:
        if self.window.contains(point):
            x, y = self._place([point])[0].tolist()
            self.scene.labels.append(Label(x, y, text, dx, dy, math))
