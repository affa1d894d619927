"""The part of the plane that is in view, and exact paths as floats within it.

A number passes through three stages. Its *value* is exact. Its *position* is the float that the
back end is given. Its *share* says how far along the axis it lies on the paper, from 0 to 1.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import pairwise
from typing import Literal, NamedTuple, TypeAlias

import numpy as np
import shapely

from geomconf.exact.columns.integers import Array
from geomconf.exact.intervals import Interval
from geomconf.exact.real import Number, near_fraction
from geomconf.figures.tracing.placement import Placement, Range
from geomconf.geometry.half_plane import stretch_inside, window_sides
from geomconf.geometry.point import Point
from geomconf.geometry.rings import clip_ring
from geomconf.geometry.window import Window

Side: TypeAlias = Literal["left", "right", "bottom", "top"]
SIDES: tuple[Side, ...] = "left", "right", "bottom", "top"

_CELLS = 256  # across the frame. No chord of a curve is longer than one.
_LONG = 200  # A path of more points than this loses those that make no difference of _DETAIL.
_DETAIL = 1 / 5000  # of the frame


class Bend(NamedTuple):
    """A scale that is not linear, from positions to the paper and back."""

    forward: Callable[[Array], Array]
    inverse: Callable[[Array], Array]


@dataclass(frozen=True)
class Ruler:
    """One axis, from position `lo` to a greater `hi`. If `flipped`, it is shown in reverse."""

    placement: Placement
    lo: float
    hi: float
    flipped: bool = False
    bend: Bend | None = None

    @cached_property
    def ends(self) -> Range:
        return self.placement.value_at(self.lo), self.placement.value_at(self.hi)

    @property
    def is_even(self) -> bool:
        """Whether equal steps of the value are equal steps on the paper."""
        return self.bend is None and not self.placement.is_logarithms

    def place(self, value: Number) -> float:
        """A value at an end stands exactly there, though a logarithm is rounded on the way."""
        if self.placement.is_logarithms and self.lo > 0 and value in self.ends:
            return self.lo if value == self.ends[0] else self.hi
        return self.placement.place(value)

    def shares(self, positions: Array) -> Array:
        """How far along the paper they lie, from 0 at `lo` to 1 at `hi`."""
        values = np.r_[self.lo, self.hi, positions]
        paper = self.bend.forward(values) if self.bend else values
        return np.asarray((paper[2:] - paper[0]) / (paper[1] - paper[0]))

    def positions(self, shares: Array) -> Array:
        """The inverse of `shares`."""
        ends = np.array([self.lo, self.hi])
        lo, hi = self.bend.forward(ends) if self.bend else ends
        paper = lo + (hi - lo) * shares
        return np.asarray(self.bend.inverse(paper) if self.bend else paper)

    def at(self, share: float) -> Fraction:
        """The value at this share of the way, from 0 to 1."""
        return self.placement.value_at(self.positions(np.array([share]))[0])

    @cached_property
    def grid(self) -> list[Fraction]:
        """Rising values from end to end, evenly spaced on the paper."""
        inner = self.positions(np.arange(1, _CELLS) / _CELLS)
        inner = np.unique(inner[(self.lo < inner) & (inner < self.hi)])
        return sorted({*self.ends, *map(self.placement.value_at, inner.tolist())})

    @property
    def pitch(self) -> Fraction:
        """The least step of the grid."""
        return min(b - a for a, b in pairwise(self.grid))


class Wall(NamedTuple):
    """A side of the frame: one end of the x axis (0) or of the y axis (1)."""

    axis: int
    ruler: Ruler
    is_hi: bool

    @property
    def position(self) -> float:
        return self.ruler.hi if self.is_hi else self.ruler.lo

    def is_passed_by(self, points: Iterable[Point]) -> bool:
        lo, hi = self.ruler.ends
        values = (point[self.axis] for point in points)
        return any(value > hi if self.is_hi else value < lo for value in values)


@dataclass(frozen=True)
class Frame:
    x: Ruler
    y: Ruler

    @property
    def rulers(self) -> tuple[Ruler, Ruler]:
        return self.x, self.y

    @cached_property
    def window(self) -> Window:
        (xmin, xmax), (ymin, ymax) = self.x.ends, self.y.ends
        return Window(xmin, ymin, xmax, ymax)

    @cached_property
    def surroundings(self) -> Window:
        """A larger window. The edges that it gives to an endless shape are out of view."""
        (xmin, xmax), (ymin, ymax) = self.x.ends, self.y.ends
        across, up = (xmax - xmin) / 64, (ymax - ymin) / 64
        return Window(xmin - across, ymin - up, xmax + across, ymax + up)

    def place(self, points: Iterable[Point]) -> Array:
        return np.array([(self.x.place(x), self.y.place(y)) for x, y in points]).reshape(-1, 2)

    def shares(self, spots: Array) -> Array:
        return np.column_stack([self.x.shares(spots[:, 0]), self.y.shares(spots[:, 1])])

    def within(self, spots: Array) -> Array:
        """Those that are in view."""
        inside = (spots >= [self.x.lo, self.y.lo]) & (spots <= [self.x.hi, self.y.hi])
        return np.asarray(spots[inside[:, 0] & inside[:, 1]])

    def wall(self, side: Side) -> Wall:
        """A side as the reader sees it, which on a flipped axis is the other end."""
        axis = 0 if side in ("left", "right") else 1
        ruler = self.rulers[axis]
        return Wall(axis, ruler, is_hi=(side in ("right", "top")) != ruler.flipped)

    def paths(self, paths: Iterable[Sequence[Point]]) -> list[Array]:
        """What is in view of them. One that starts where the last stopped goes on from it."""
        runs: list[list[Point]] = []
        for path in paths:
            for a, b in pairwise(map(rational, path)):
                if part := self._clipped(a, b):
                    if not runs or runs[-1][-1] != part[0]:
                        runs.append([part[0]])
                    runs[-1].append(part[1])
        return list(map(self._drawn, runs))

    def rings(self, rings: Iterable[Sequence[Point]]) -> list[Array]:
        """What is in view of them. None repeats its first point."""
        clipped = (clip_ring(list(map(rational, ring)), self.window) for ring in rings)
        return [self._drawn([*ring, ring[0]])[:-1] for ring in clipped if ring]

    def _clipped(self, a: Point, b: Point) -> tuple[Point, Point] | None:
        if self.window.contains(a) and self.window.contains(b):
            return a, b
        step = Point(b.x - a.x, b.y - a.y)
        part = stretch_inside(a, step, window_sides(self.window)).intersection(Interval(0, 1))
        if part.is_empty:
            return None
        start, end = (Point(a.x + t * step.x, a.y + t * step.y) for t in (part.lo, part.hi))
        return start, end

    def _drawn(self, path: list[Point]) -> Array:
        if not (self.x.is_even and self.y.is_even):
            path = [path[0], *(point for a, b in pairwise(path) for point in self._steps(a, b))]
        spots = self.place(path)
        return spots if len(spots) <= _LONG else self._simplified(spots)

    def _simplified(self, spots: Array) -> Array:
        """Each point goes to shapely with its number as z, which tells us which ones it kept."""
        numbered = shapely.LineString(np.column_stack([self.shares(spots), np.arange(len(spots))]))
        kept = shapely.get_coordinates(numbered.simplify(_DETAIL), include_z=True)[:, 2].astype(int)
        # shapely may start a closed path elsewhere, and then gives the ends out of order.
        return np.asarray(spots[np.union1d(kept, [0, len(spots) - 1])])

    def _steps(self, a: Point, b: Point) -> list[Point]:
        """Where the segment crosses either grid, and then b.

        A scale is monotone, so between two of these both the segment's image and its chord stay
        within one cell, whatever the scale is.
        """
        run, rise = b.x - a.x, b.y - a.y
        if not run or not rise:  # Along an axis, it is straight on any scale.
            return [b]
        shares: list[Number] = []
        for ruler, start, stop in zip(self.rulers, a, b, strict=True):
            first = bisect_right(ruler.grid, min(start, stop))
            crossed = ruler.grid[first : bisect_left(ruler.grid, max(start, stop))]
            shares += ((value - start) / (stop - start) for value in crossed)
        return [*(Point(a.x + t * run, a.y + t * rise) for t in sorted(shares)), b]


def rational(point: Sequence[Number]) -> Point:
    if isinstance(point, Point) and type(point[0]) is type(point[1]) is Fraction:
        return point
    return Point(near_fraction(point[0]), near_fraction(point[1]))
