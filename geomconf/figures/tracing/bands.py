"""A piecewise-linear band within a frame: its polygons, its edges, and its slits."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from geomconf.exact.intervals import Interval, IntervalSet
from geomconf.exact.real import Number
from geomconf.figures.tracing.frame import Frame
from geomconf.figures.tracing.tracers import Paths, Remembered
from geomconf.geometry.band import LinearBand
from geomconf.geometry.line import Line
from geomconf.geometry.point import Point
from geomconf.geometry.rings import edges_of


class BandOutline(NamedTuple):
    """A slit has the band on both sides, and is not part of it."""

    rings: Paths
    edges: Paths
    slits: Paths


def outline(band: LinearBand, frame: Frame) -> BandOutline:
    """Where two of its polygons touch, the seam between them is no edge."""
    polygons = [polygon.vertices for polygon in band.polygons(frame.surroundings)]
    segments = [segment for ring in polygons for segment in _sides(ring)]
    if len(polygons) < 2:
        return BandOutline(polygons, segments, [])
    seams = _seams(segments)
    bare = []
    for a, b in segments:
        line = Line.through(a, b)
        stretches = IntervalSet([_stretch(a, b)]).intersection(seams[line].complement())
        parts = [_segment(line, stretch) for stretch in stretches]
        # They keep the ring's direction, so that its dashes run on round a corner.
        bare += parts if a < b else [part[::-1] for part in reversed(parts)]
    missing = [each for line, seam in seams.items() for each in _left_out(band, line, seam)]
    return BandOutline(polygons, bare, missing)


def _sides(ring: Sequence[Point]) -> list[tuple[Point, Point]]:
    """A ring of two points has one side, and one of a single point has none."""
    if len(ring) > 2:
        return list(edges_of(ring))
    return [(ring[0], ring[-1])] if ring[0] != ring[-1] else []


def _seams(segments: list[tuple[Point, Point]]) -> dict[Line, IntervalSet]:
    """Rings run counter-clockwise, so two that touch pass along their seam in opposite ways."""
    forth: dict[Line, list[Interval]] = defaultdict(list)
    back: dict[Line, list[Interval]] = defaultdict(list)
    for a, b in segments:
        way = forth if a < b else back
        way[Line.through(a, b)].append(_stretch(a, b))
    lines = [*forth, *back]
    return {line: IntervalSet(forth[line]).intersection(IntervalSet(back[line])) for line in lines}


def _stretch(a: Point, b: Point) -> Interval:
    """The segment's x, or its y if it is vertical."""
    return Interval.open(*sorted((a.y, b.y) if a.x == b.x else (a.x, b.x)))


def _point(line: Line, at: Number) -> Point:
    return Point(at, line.at(at)) if line.x is None else Point(line.x, at)


def _segment(line: Line, stretch: Interval) -> list[Point]:
    assert not isinstance(stretch.lo, float) and not isinstance(stretch.hi, float)
    return [_point(line, stretch.lo), _point(line, stretch.hi)]


def _left_out(band: LinearBand, line: Line, seam: IntervalSet) -> list[list[Point]]:
    """The parts of a seam that the band does not hold."""
    if line.x is not None:
        seam = seam.intersection(band.at(line.x).complement())
    segments = (_segment(line, part) for part in seam if part.lo < part.hi)
    return [[a, b] for a, b in segments if not band.contains(((a.x + b.x) / 2, (a.y + b.y) / 2))]


def rings(whole: Remembered[BandOutline], frame: Frame) -> Paths:
    return whole(frame).rings


def edges(whole: Remembered[BandOutline], frame: Frame) -> Paths:
    return whole(frame).edges


def slits(whole: Remembered[BandOutline], frame: Frame) -> Paths:
    return whole(frame).slits
