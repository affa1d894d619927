"""The closed strip between two parallel lines."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from geomconf.exact.errors import InputError
from geomconf.geometry.convex import ConvexSet, intersect
from geomconf.geometry.direction import Direction, to_direction
from geomconf.geometry.half_plane import HalfPlane
from geomconf.geometry.line import Line, line_along, to_line
from geomconf.geometry.point import to_point


@dataclass(frozen=True, init=False)
class Strip:
    """The points between two parallel lines, both included. Equal lines leave just that line.

    `lower` is the left one of two vertical lines.
    """

    lower: Line
    upper: Line

    def __init__(self, first: Any, second: Any) -> None:
        lines = to_line(first), to_line(second)
        if lines[0].slope != lines[1].slope:
            raise InputError("The two lines of a strip must be parallel.")
        lower, upper = sorted(lines, key=lambda line: HalfPlane.below(line).c)
        vars(self).update(lower=lower, upper=upper)

    @classmethod
    def through(cls, p: Any, q: Any, direction: Any) -> Strip:
        """The strip of a given slope or Direction with one edge through each point."""
        slope = to_direction(direction).slope
        return cls(line_along(to_point(p), slope), line_along(to_point(q), slope))

    @property
    def direction(self) -> Direction:
        return self.lower.direction

    @property
    def half_planes(self) -> tuple[HalfPlane, HalfPlane]:
        return HalfPlane.above(self.lower), HalfPlane.below(self.upper)

    def contains(self, point: Any) -> bool:
        return all(side.contains(point) for side in self.half_planes)

    def to_sympy(self) -> Any:
        """A condition on the symbols x and y."""
        return intersect(self.half_planes).to_sympy()

    def to_shapely(self, window: Any = None) -> Any:
        return intersect(self.half_planes).to_shapely(window)

    @classmethod
    def from_sympy(cls, condition: Any) -> Strip:
        sides = ConvexSet.from_sympy(condition).half_planes
        if len(sides) != 2 or not all(side.closed for side in sides):
            raise InputError("This condition does not describe a closed strip.")
        return cls(sides[0].boundary, sides[1].boundary)

    @classmethod
    def from_shapely(cls, first: Any, second: Any) -> Strip:
        """From two parallel LineStrings."""
        return cls(first, second)
