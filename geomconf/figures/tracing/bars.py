"""A set of x as a bar along the foot of the frame. Each bar on an Axes has a row of its own."""

from collections.abc import Sequence
from dataclasses import dataclass

from geomconf.exact.intervals import Interval, IntervalSet
from geomconf.exact.real import End
from geomconf.figures.tracing.frame import Frame
from geomconf.figures.tracing.tracers import Paths
from geomconf.geometry.point import Point

_ROW = 1 / 20  # of the frame, for one bar
_CHARACTER = 1 / 52  # of a narrow frame
_MOST = 2 / 5  # of the frame, for all bars under a picture


@dataclass
class Bar:
    """`unknown` are ends beyond which nothing is said. They are no bounds, so they get no cap.

    `row` and `cap` are shares of the frame, which `stack` sets.
    """

    values: IntervalSet
    unknown: Sequence[End] = ()
    row: float = 0.5
    cap: float = 0.015

    def _within(self, lo: End, hi: End) -> IntervalSet:
        return self.values.intersection(IntervalSet([Interval(lo, hi)]))

    def _bounds(self, closed: bool) -> list[End]:
        """Its finite ends that are closed, or else those that are open."""
        found: list[End] = []
        for piece in self.values:
            for end, is_closed in ((piece.lo, piece.lo_closed), (piece.hi, piece.hi_closed)):
                # A bar that is one point would show nothing without its cap.
                is_bound = end not in self.unknown or piece.lo == piece.hi
                if is_bound and is_closed == closed and not isinstance(end, float):
                    found.append(end)
        return found

    def pieces(self, frame: Frame) -> Paths:
        y, (xmin, _, xmax, _) = frame.y.at(self.row), frame.surroundings
        return [[Point(piece.lo, y), Point(piece.hi, y)] for piece in self._within(xmin, xmax)]

    def caps(self, frame: Frame) -> Paths:
        ys = [frame.y.at(self.row + way * self.cap) for way in (-1, 1)]
        return [[Point(end, y) for y in ys] for end in self._bounds(closed=True)]

    def open_ends(self, frame: Frame) -> Paths:
        return [[Point(end, frame.y.at(self.row)) for end in self._bounds(closed=False)]]

    def absence(self, frame: Frame) -> str | None:
        """Why nothing of it is drawn."""
        if self._within(*frame.x.ends):
            return None
        return "out of view" if self.values else "empty"

    def free_spot(self, frame: Frame, length: int) -> tuple[Point, int, int]:
        """A point for so many characters about it, and on which side of that point they fit."""
        (lo, hi), y, seen = frame.x.ends, frame.y.at(self.row), self._within(*frame.x.ends)
        needed = min(_CHARACTER * (length + 2), 1)
        if not seen:
            return Point(lo, y), 1, 0
        if seen[-1].hi < frame.x.at(1 - needed):
            return Point(seen[-1].hi, y), 1, 0
        if seen[0].lo > frame.x.at(needed):
            return Point(seen[0].lo, y), -1, 0
        return Point(min(hi, seen[-1].hi), y), -1, 1


def room(count: int) -> float:
    """The share of the frame that so many bars take under a picture."""
    return min(_ROW * (count + 0.5), _MOST) if count else 0


def stack(bars: Sequence[Bar], share: float) -> None:
    """Spread the bars over this share of the frame, from the top down."""
    above = 1 if share == 1 else 0.5  # rows, left free over the first bar
    step = share / (len(bars) + above)
    for index, bar in enumerate(bars):
        bar.row, bar.cap = step * (len(bars) - index), min(0.015, step / 3)
