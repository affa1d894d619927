"""A convex cell of the parameter plane between two slopes, with its corners in closed form."""

from fractions import Fraction
from functools import cached_property
from typing import TypeAlias

from geomconf.geometry.convex import ConvexSet
from geomconf.geometry.half_plane import HalfPlane
from geomconf.geometry.point import Point
from geomconf.geometry.polygon import from_corners

Pivot: TypeAlias = tuple[Fraction, Fraction]


class Slab(ConvexSet):
    """The lines that pass above the point `under` and below `over`; through them too, if `closed`.

    Their slopes run from `start` to `stop`, each included if `walls` says so; a float is no end.
    Some line must fit at every slope in between. There can be a great many cells, so each is
    built lazily.
    """

    _ends: tuple[Fraction | float, Fraction | float]
    _pivots: tuple[Pivot, Pivot]
    _walls: tuple[bool, bool]
    _closed: bool

    def __init__(
        self,
        under: Pivot,
        over: Pivot,
        start: Fraction | float,
        stop: Fraction | float,
        walls: tuple[bool, bool],
        closed: bool,
    ) -> None:
        vars(self).update(_pivots=(under, over), _ends=(start, stop), _walls=walls, _closed=closed)

    @cached_property
    def _given(self) -> tuple[HalfPlane, ...]:  # type: ignore[override]
        ((a, b), (c, d)), closed = self._pivots, self._closed
        walls = (
            HalfPlane(0, way, way * end, closed=held)
            for end, way, held in zip(self._ends, (-1, 1), self._walls, strict=True)
            if isinstance(end, Fraction)
        )
        return HalfPlane(-1, -a, -b, closed=closed), HalfPlane(1, c, d, closed=closed), *walls

    @property
    def is_bounded(self) -> bool:
        return not any(isinstance(end, float) for end in self._ends)

    @property
    def vertices(self) -> tuple[Point, ...]:
        (under, over), (start, stop) = self._pivots, self._ends
        if not self.is_bounded or start == stop:
            return super().vertices
        turn = (under, start), (over, start), (over, stop), (under, stop)
        ring = [Point(y - slope * x, slope) for (x, y), slope in turn]
        ring = [corner for i, corner in enumerate(ring) if corner.x != ring[i ^ 1].x or i % 2]
        return from_corners(ring).vertices
