"""A sliced set as disjoint convex sets. Each grows upward for as long as it stays convex."""

from collections.abc import Iterator
from typing import NamedTuple

from geomconf.geometry.convex import ConvexSet
from geomconf.geometry.half_plane import HalfPlane
from geomconf.geometry.slices.slicing import Border, Coordinate, RowPart, Slicing, from_coordinate


class _Ends(NamedTuple):
    """Where a part meets a cut. An x of None is no end, and is not held."""

    left: Coordinate | None
    right: Coordinate | None
    holds_left: bool
    holds_right: bool


class _Growing(NamedTuple):
    """A piece so far: its part in the last slab, and its half-planes."""

    part: RowPart
    sides: list[HalfPlane]


def convex_pieces(slicing: Slicing) -> Iterator[ConvexSet]:
    growing = [_Growing(part, _sides(part)) for part in slicing.slabs[0].parts()]
    for y, cut, above in zip(slicing.heights, slicing.cuts, slicing.slabs[1:], strict=True):
        height = from_coordinate(y)
        # A part of the cut goes to a piece that ends just as it does, or else stands alone.
        unclaimed = {_ends(part, y): part for part in cut.parts()}
        owners: dict[_Ends, _Growing] = {}  # the pieces below that took a part of the cut
        stopped: list[list[HalfPlane]] = []
        for piece in growing:
            if unclaimed.pop(ends := _ends(piece.part, y), None):
                owners[ends] = piece
            else:
                stopped.append([*piece.sides, HalfPlane(0, 1, height, closed=False)])
        # Above the cut, a part continues the owner under it, or else starts a piece.
        growing = []
        for part in above.parts():
            ends = _ends(part, y)
            if ends in owners and _stays_convex(owners[ends].part, part):
                before, sides = owners.pop(ends)
                sides += _sides(part, but_for=before)
            else:
                claims = unclaimed.pop(ends, None) is not None
                sides = [HalfPlane(0, -1, -height, closed=claims), *_sides(part)]
            growing.append(_Growing(part, sides))
        stopped += [[*piece.sides, HalfPlane(0, 1, height)] for piece in owners.values()]
        for part in unclaimed.values():
            stopped.append([*_sides(part), HalfPlane(0, 1, height), HalfPlane(0, -1, -height)])
        yield from map(ConvexSet, stopped)
    yield from (ConvexSet(piece.sides) for piece in growing)


def _ends(part: RowPart, y: Coordinate) -> _Ends:
    left, right = (None if border is None else border.at(y) for border in part)
    return _Ends(left, right, *(border is not None and border.on for border in part))


def _stays_convex(below: RowPart, above: RowPart) -> bool:
    """Whether neither side bends outward, for two parts with the same ends."""
    if below.left and above.left and above.left.rate < below.left.rate:
        return False
    return not (below.right and above.right and above.right.rate > below.right.rate)


def _sides(part: RowPart, but_for: RowPart | None = None) -> list[HalfPlane]:
    """The half-planes of its borders, less those that another part has already."""
    known = but_for or RowPart(None, None)
    ways = zip(part, known, (-1, 1), strict=True)
    return [_side(border, way) for border, old, way in ways if border and border != old]


def _side(border: Border, way: int) -> HalfPlane:
    """The points left of the border for way 1, and right of it for −1."""
    rate, offset = from_coordinate(border.rate), from_coordinate(border.offset)
    return HalfPlane(way, -way * rate, way * offset, closed=border.on)
