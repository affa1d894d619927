"""The edges and corners of a sliced set, by a sweep from the bottom up."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple, TypeAlias

from geomconf.geometry.half_plane import HalfPlane
from geomconf.geometry.point import Point
from geomconf.geometry.slices.slicing import (
    ONE,
    ZERO,
    Coordinate,
    SetRow,
    Slicing,
    from_coordinate,
)
from geomconf.geometry.vertex_enumeration import Edge

Pair: TypeAlias = tuple[Coordinate, Coordinate]
Gap: TypeAlias = tuple[int, int]  # the number of a slab, and that of a gap in its row


@dataclass(eq=False, slots=True)
class Corner:
    """A point where edges end or meet, or a lone point. `inside` says whether the set holds it."""

    x: Coordinate
    y: Coordinate
    inside: bool

    @property
    def point(self) -> Point:
        return Point(from_coordinate(self.x), from_coordinate(self.y))


@dataclass(eq=False, slots=True)
class Stroke:
    """An edge on the line origin + t·step, without its ends. An end of None is no end.

    `left`, `on` and `right` say whether the set holds what is left of it as t rises, the edge
    itself, and what is right of it. They are never all alike.
    """

    origin: Pair
    step: Pair
    start: Corner | None
    end: Corner | None
    left: bool
    on: bool
    right: bool

    def reversed(self) -> "Stroke":
        back = -self.step[0], -self.step[1]
        return Stroke(self.origin, back, self.end, self.start, self.right, self.on, self.left)

    @property
    def edge(self) -> Edge:
        """With the set on its left, if it is on one side only."""
        stroke = self.reversed() if self.right and not self.left else self
        (x, y), (run, rise) = stroke.origin, stroke.step
        terms = map(from_coordinate, (rise, -run, rise * x - run * y))
        start, end = (corner.point if corner else None for corner in (stroke.start, stroke.end))
        return Edge(HalfPlane(*terms, closed=self.on), start, end)


class Boundary(NamedTuple):
    """Strokes run upward, or to the right if they are level.

    `inner_gaps` has, for each stroke with the set on one side only, a gap that it borders there.
    """

    corners: list[Corner]
    strokes: list[Stroke]
    inner_gaps: dict[Stroke, Gap]


class _Passed(NamedTuple):
    """How many borders lie left of some place on a cut, in the three rows that meet there."""

    below: int
    cut: int
    above: int


def boundary_of(slicing: Slicing) -> Boundary:
    sweep = _BoundarySweep(slicing)
    for level in range(len(slicing.heights)):
        sweep.pass_cut(level)
    return sweep.found


class _BoundarySweep:
    def __init__(self, slicing: Slicing) -> None:
        self._slicing = slicing
        self.found = Boundary([], [], {})
        lowest = range(len(slicing.slabs[0].borders))
        self._rising = [self._start_rising(None, 0, index) for index in lowest]

    def pass_cut(self, level: int) -> None:
        """Go along a cut from the left. `_rising` has a stroke for each border below it."""
        y, cut = self._slicing.heights[level], self._slicing.cuts[level]
        below, above = self._slicing.slabs[level : level + 2]
        onward: list[Stroke] = []
        flat = self._start_flat(None, level, _Passed(0, 0, 0))
        for x, before, after in _stops(y, below, cut, above):
            inside = (
                cut.borders[before.cut].on if after.cut > before.cut else cut.holds_gap(after.cut)
            )
            arriving = self._rising[before.below : after.below]
            leaving = range(before.above, after.above)
            goes_straight_on = (
                len(arriving) == len(leaving) == 1
                and below.borders[before.below] == above.borders[before.above]
                and inside == arriving[0].on
            )
            if goes_straight_on and flat is None and _are_alike(after, below, cut, above):
                onward += arriving
                continue
            corner = Corner(x, y, inside)
            self.found.corners.append(corner)
            for stroke in [*arriving, flat] if flat else arriving:
                stroke.end = corner
            onward += [self._start_rising(corner, level + 1, index) for index in leaving]
            flat = self._start_flat(corner, level, after)
        self._rising = onward

    def _start_rising(self, start: Corner | None, slab: int, index: int) -> Stroke:
        row = self._slicing.slabs[slab]
        offset, rate, on, right = row.borders[index]
        stroke = Stroke((offset, ZERO), (rate, ONE), start, None, row.holds_gap(index), on, right)
        return self._kept(stroke, (slab, index), (slab, index + 1))

    def _start_flat(self, start: Corner | None, level: int, place: _Passed) -> Stroke | None:
        """The edge that runs along the cut from this place, if there is one."""
        y, cut = self._slicing.heights[level], self._slicing.cuts[level]
        below, above = self._slicing.slabs[level : level + 2]
        if _are_alike(place, below, cut, above):
            return None
        held = above.holds_gap(place.above), cut.holds_gap(place.cut), below.holds_gap(place.below)
        stroke = Stroke((ZERO, y), (ONE, ZERO), start, None, *held)
        return self._kept(stroke, (level + 1, place.above), (level, place.below))

    def _kept(self, stroke: Stroke, left_gap: Gap, right_gap: Gap) -> Stroke:
        self.found.strokes.append(stroke)
        if stroke.left != stroke.right:
            self.found.inner_gaps[stroke] = left_gap if stroke.left else right_gap
        return stroke


def _are_alike(place: _Passed, below: SetRow, cut: SetRow, above: SetRow) -> bool:
    return below.holds_gap(place.below) == cut.holds_gap(place.cut) == above.holds_gap(place.above)


def _stops(y: Coordinate, *rows: SetRow) -> Iterator[tuple[Coordinate, _Passed, _Passed]]:
    """Each x at which any of the rows has a border, with the counts just before and after it."""
    marks = [(border.at(y), which) for which, row in enumerate(rows) for border in row.borders]
    counts = [0, 0, 0]
    before = _Passed(*counts)
    for x, here in groupby(sorted(marks), itemgetter(0)):
        for _, which in here:
            counts[which] += 1
        after = _Passed(*counts)
        yield x, before, after
        before = after
