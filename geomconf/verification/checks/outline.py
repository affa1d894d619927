"""Where a box lies against a convex polygon, exactly and in O(log n)."""

from bisect import bisect_right
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Literal, NamedTuple

from geomconf.geometry.hull import lower_chain


class Place(NamedTuple):
    """A line, by its slope and its height amid the data."""

    slope: Fraction
    height: Fraction


class ToleranceBox(NamedTuple):
    """The lines within some tolerances of one line."""

    slope: Fraction
    height: Fraction
    slope_room: Fraction
    height_room: Fraction

    def holds(self, place: Place) -> bool:
        slope, height = abs(place.slope - self.slope), abs(place.height - self.height)
        return slope <= self.slope_room and height <= self.height_room


def _flipped(place: Place) -> Place:
    return Place(place.slope, -place.height)


class _Chain:
    """The lower hull of some places: a convex function from slope to height."""

    def __init__(self, places: Iterable[Place]) -> None:
        slopes, heights = zip(*sorted(places), strict=True)
        self.corners = [Place(slopes[i], heights[i]) for i in lower_chain(slopes, heights)]
        self.slopes = [corner.slope for corner in self.corners]
        self.heights = [corner.height for corner in self.corners]
        self._bottom = min(self.corners, key=lambda corner: corner.height).slope

    def at(self, slope: Fraction) -> Fraction:
        """Beyond an end, the height of that end."""
        i = bisect_right(self.slopes, slope)
        if i in (0, len(self.slopes)):
            return self.heights[max(i - 1, 0)]
        share = (slope - self.slopes[i - 1]) / (self.slopes[i] - self.slopes[i - 1])
        return self.heights[i - 1] + share * (self.heights[i] - self.heights[i - 1])

    def least(self, lo: Fraction, hi: Fraction) -> Fraction:
        return self.at(min(max(self._bottom, lo), hi))

    def greatest(self, lo: Fraction, hi: Fraction) -> Fraction:
        return max(self.at(lo), self.at(hi))


class PlaceHull:
    """The convex hull of some places."""

    def __init__(self, places: Sequence[Place]) -> None:
        self._floor = _Chain(places)
        self._roof = _Chain(map(_flipped, places))  # so that it is convex too

    @property
    def corners(self) -> set[Place]:
        return {*self._floor.corners, *map(_flipped, self._roof.corners)}

    def side(self, box: ToleranceBox) -> Literal["inside", "edge", "outside"]:
        """A box that meets the boundary is on the edge."""
        lo, hi = box.slope - box.slope_room, box.slope + box.slope_room
        bottom, top = box.height - box.height_room, box.height + box.height_room
        floor, roof = self._floor, self._roof
        first, last = self._ends
        if hi < first or lo > last or top < floor.least(lo, hi) or bottom > -roof.least(lo, hi):
            return "outside"
        between = floor.greatest(lo, hi) < bottom and top < -roof.greatest(lo, hi)
        return "inside" if between and first < lo and hi < last else "edge"

    def excess(self, box: ToleranceBox) -> Fraction:
        """How far outside the box's centre is, in its rooms, going along the axes."""
        first, last = self._ends
        across = max(first - box.slope, box.slope - last)
        up = max(self._floor.at(box.slope) - box.height, box.height + self._roof.at(box.slope))
        return max(across / box.slope_room, up / box.height_room)

    @property
    def _ends(self) -> tuple[Fraction, Fraction]:
        return self._floor.slopes[0], self._floor.slopes[-1]
