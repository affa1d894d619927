"""Where words go within the frame: nearest to their own point, and clear of all else.

Each caption is tried at a ring of places about its point, and takes the one that costs least.
Lengths are in points, from the lower left corner of the frame as the reader sees it.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely

from geomconf.exact.columns.integers import Array
from geomconf.figures.scene import Caption, Mark
from geomconf.figures.tracing.frame import Frame
from geomconf.figures.typeface import Typeface

_GAPS = np.array([0.4, 0.65, 0.9, 1.4, 2.2, 3.2, 4.5])  # from the point to the words, in ems
_ANGLES = np.arange(24) * np.pi / 12
_FAR = 1.1  # ems. Words that stand further from their point get a line to it.
_AIR = 0.2  # ems, kept free around the words
# What a place costs, beside its distance in points
_OVERLAP = 1000  # for covering other words, or a point that is named
_MISLEADING = 200  # for being nearer to another named point than to its own
_DOT = 25  # for each dot that it covers
_CURVE = 5  # for each line that runs through it
_TURNED = 2  # for each quarter turn from the side that the caption prefers


class Placed(NamedTuple):
    """The middle of the words lies at `offset` from their point."""

    caption: Caption
    offset: tuple[float, float]
    has_leader: bool


class _Boxes(NamedTuple):
    """The places where one caption might stand: their middles, and half of its width and height."""

    middles: Array
    half: Array

    def distances(self, points: Array) -> Array:
        """From each box, a row, to each point, a column."""
        beyond = np.maximum(np.abs(self.middles[:, None] - points) - self.half, 0)
        return np.asarray(np.linalg.norm(beyond, axis=2))

    def overlap(self, middle: Array, half: Array) -> Array:
        return np.asarray((np.abs(self.middles - middle) < self.half + half).all(axis=1))


class _Paper:
    """The frame at its printed size, with the dots and the lines that words should not hide."""

    def __init__(
        self, frame: Frame, size: tuple[float, float], marks: Sequence[Mark], zoom: float
    ) -> None:
        self.frame, self.size = frame, np.array(size)
        dots = [np.empty((0, 3))]
        curves: list[shapely.LineString] = []
        for mark in marks:
            if mark.kind == "curve":
                curves += (shapely.LineString(self.printed(part)) for part in mark.trace(frame))
            elif mark.kind == "dots":
                for part in mark.trace(frame):
                    radii = np.full(len(part), mark.style.width * zoom)
                    dots.append(np.column_stack([self.printed(part).round(), radii]))
        distinct = np.unique(np.concatenate(dots), axis=0)
        self.dots, self.radii = distinct[:, :2], distinct[:, 2]
        self.curves = shapely.STRtree(curves)

    def printed(self, positions: Array) -> Array:
        shares = self.frame.shares(positions)
        flipped = [ruler.flipped for ruler in self.frame.rulers]
        return np.asarray(np.where(flipped, 1 - shares, shares) * self.size)

    def cost(self, boxes: _Boxes) -> Array:
        """Of what each box hides."""
        lo, hi = boxes.middles - boxes.half, boxes.middles + boxes.half
        is_near = ((self.dots > lo.min(axis=0) - 4) & (self.dots < hi.max(axis=0) + 4)).all(axis=1)
        dots = (boxes.distances(self.dots[is_near]) < self.radii[is_near]).sum(axis=1)
        crossed, _ = self.curves.query(shapely.box(*lo.T, *hi.T), "intersects")
        curves = np.bincount(crossed, minlength=len(lo))
        return np.asarray(_DOT * np.minimum(dots, 4) + _CURVE * np.minimum(curves, 3))


def arrange(
    captions: Sequence[Caption],
    marks: Sequence[Mark],
    frame: Frame,
    size: tuple[float, float],
    face: Typeface,
    zoom: float = 1,
) -> list[Placed]:
    """A place for each caption, in a frame of this printed size that shows these marks.

    The user's style may draw markers `zoom` times as large as ours does.
    """
    if not captions:
        return []
    paper = _Paper(frame, size, marks if any(map(_is_free, captions)) else [], zoom)
    points = paper.printed(frame.place(caption.point for caption in captions))
    named = points[[_is_free(caption) for caption in captions]]
    boxes, costs, leaders = [], [], []
    for caption, point in zip(captions, points, strict=True):
        places, turns = _places(caption, point, paper, face)
        distance = places.distances(point[None])[:, 0]
        rivals = named[np.linalg.norm(named - point, axis=1) > 1e-6]
        misleads = _misleads(places, point, rivals)
        hides_named = (places.distances(named) < 1).any(axis=1)
        boxes.append(places)
        costs.append(
            distance
            + _TURNED * turns
            + paper.cost(places)
            + _MISLEADING * misleads
            + _OVERLAP * hides_named
        )
        leaders.append((misleads | (distance > _FAR * face.size)) & _is_free(caption))
    return [
        Placed(caption, tuple(places.middles[choice] - point), bool(leader[choice]))
        for caption, point, places, leader, choice in zip(
            captions, points, boxes, leaders, _choices(boxes, costs), strict=True
        )
    ]


def _is_free(caption: Caption) -> bool:
    """Words in the row of a bar, or right on their point, have only one place."""
    return not caption.is_backed and (caption.dx, caption.dy) != (0, 0)


def _places(caption: Caption, point: Array, paper: _Paper, face: Typeface) -> tuple[_Boxes, Array]:
    """Its places, each moved into the frame; and their quarter turns from the side it prefers."""
    half = np.array([face.width(caption.words), face.size]) / 2 + _AIR * face.size
    flips = [-1 if ruler.flipped else 1 for ruler in paper.frame.rulers]
    preferred = np.array([caption.dx, caption.dy]) * flips
    if _is_free(caption):
        angles, gaps = (each.ravel() for each in np.meshgrid(_ANGLES, _GAPS))
        ways = np.column_stack([np.cos(angles), np.sin(angles)])
        # The box moves out until its edge is at the point, and then on by the gap.
        to_edge = half * ways / np.abs(ways).max(axis=1, keepdims=True)
        middles = point + to_edge + ways * (gaps[:, None] - _AIR) * face.size
        cosines = ways @ preferred / np.linalg.norm(preferred)
        turns = np.arccos(np.clip(cosines, -1, 1)) / (np.pi / 2)
    else:
        middles, turns = point[None] + preferred * (half + _AIR * face.size), np.zeros(1)
    return _Boxes(np.clip(middles, half, np.maximum(paper.size - half, half)), half), turns


def _misleads(boxes: _Boxes, point: Array, rivals: Array) -> Array:
    """Whether a rival is nearer than the point, to the box's edge or to its middle."""
    both = np.vstack([point, rivals])
    to_edge, to_middle = boxes.distances(both), _Boxes(boxes.middles, np.zeros(2)).distances(both)
    return np.asarray((to_edge.argmin(axis=1) > 0) | (to_middle.argmin(axis=1) > 0))


def _choices(boxes: list[_Boxes], costs: list[Array]) -> list[int]:
    """Each caption in turn takes its best place beside the others, in three rounds."""
    chosen: dict[int, int] = {}
    fixed_first = sorted(range(len(boxes)), key=lambda index: len(costs[index]))
    for index in fixed_first * 3:
        cost = costs[index].copy()
        for other, choice in chosen.items():
            if other != index:
                taken = boxes[other].middles[choice], boxes[other].half
                cost += _OVERLAP * boxes[index].overlap(*taken)
        chosen[index] = int(cost.round(6).argmin())
    return [chosen[index] for index in range(len(boxes))]
