"""A piecewise-linear band within a frame: its polygons, its edges, and its slits."""

from collections import defaultdict
from typing import NamedTuple

from geomconf.exact.intervals import Interval, IntervalSet
from geomconf.exact.real import Number
from geomconf.figures.tracing.frame import Frame
from geomconf.figures.tracing.tracers import Paths, Remembered
from geomconf.geometry.band import LinearBand
from geomconf.geometry.line import Line
from geomconf.geometry.point import Point
from geomconf.geometry.rings import edges_of


class Outline(NamedTuple):
    """A slit has the band on both sides, and is not part of it."""

    rings: Paths
    edges: Paths
    slits: Paths


def outline(band: LinearBand, frame: Frame) -> Outline:
    rings = [polygon.vertices for polygon in band.polygons(frame.surroundings)]
    segments = [
        (a, b) for ring in rings for a, b in edges_of(ring)[: None if ring[2:] else 1] if a != b
    ]
    if len(rings) < 2:
        return Outline(rings, segments, [])
    # Rings run counter-clockwise, so two that touch pass along their seam in opposite ways.
    ways: dict[Line, tuple[list[Interval], list[Interval]]] = defaultdict(lambda: ([], []))
    for a, b in segments:
        ways[Line.through(a, b)][a < b].append(_stretch(a, b))
    seams = {
        line: IntervalSet(back).intersection(IntervalSet(forth))
        for line, (back, forth) in ways.items()
    }
    edges = []
    for a, b in segments:
        line = Line.through(a, b)
        bare = IntervalSet([_stretch(a, b)]).intersection(seams[line].complement())
        way = 1 if a < b else -1
        edges += [_segment(line, part)[::way] for part in list(bare)[::way]]
    slits = [each for line, seam in seams.items() for each in _left_out(band, line, seam)]
    return Outline(rings, edges, slits)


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


def part(whole: Remembered[Outline], name: str, frame: Frame) -> Paths:
    """One field of an outline."""
    paths: Paths = getattr(whole(frame), name)
    return paths
