"""A slicing from edges and corners: that of a polygon, or of a set's image under a map."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from geomconf.geometry.affine import AffineMap
from geomconf.geometry.bands.envelope import distinct
from geomconf.geometry.point import Point
from geomconf.geometry.slices.boundary import Boundary, Corner, Stroke
from geomconf.geometry.slices.slicing import (
    ZERO,
    Border,
    Coordinate,
    SetRow,
    Slicing,
    SlicingBuilder,
    require_within_limit,
    to_coordinate,
)


def ring_slicing(ring: Sequence[Point], *, closed: bool) -> Slicing:
    """The inside of a simple ring that runs counter-clockwise. If `closed`, the ring too."""
    corners = [Corner(to_coordinate(x), to_coordinate(y), closed) for x, y in ring]
    strokes = [
        Stroke((a.x, a.y), (b.x - a.x, b.y - a.y), a, b, True, closed, False)
        for a, b in zip(corners, [*corners[1:], corners[0]], strict=True)
    ]
    return _assembled(corners, strokes, lambda x, y: False)


def image(slicing: Slicing, boundary: Boundary, given: AffineMap) -> Slicing:
    """The set with this slicing and this boundary, after the map."""
    forward = AffineMap(*map(to_coordinate, given))
    back, is_mirror = forward.inverse, forward.determinant < 0
    moved = {each: Corner(*forward.point(each.x, each.y), each.inside) for each in boundary.corners}
    strokes = []
    for each in boundary.strokes:
        origin, step = forward.point(*each.origin), forward.vector(*each.step)
        start, end = (moved[corner] if corner else None for corner in (each.start, each.end))
        left, right = (each.right, each.left) if is_mirror else (each.left, each.right)
        strokes.append(Stroke(origin, step, start, end, left, each.on, right))
    return _assembled(moved.values(), strokes, lambda x, y: slicing.contains(*back.point(x, y)))


class _Rising(NamedTuple):
    """A stroke that is not level, with the number of the cut at which it ends."""

    border: Border
    left: bool
    last_cut: int


@dataclass
class _Starts:
    """What begins on one cut. A level stroke is found by its left end."""

    corners: list[Corner] = field(default_factory=list)
    rising: list[_Rising] = field(default_factory=list)
    flat: dict[Corner | None, Stroke] = field(default_factory=dict)


def _assembled(
    corners: Iterable[Corner],
    strokes: list[Stroke],
    contains: Callable[[Coordinate, Coordinate], bool],
) -> Slicing:
    """Strokes meet only at corners. `contains` is asked about one point that is below them all."""
    corners = list(corners)
    upward = [each if each.step[::-1] > (ZERO, ZERO) else each.reversed() for each in strokes]
    flat_heights = (each.origin[1] for each in upward if each.step[1] == 0)
    heights: list[Coordinate] = distinct([*(corner.y for corner in corners), *flat_heights])
    active, starts = _sorted_by_cut(heights, corners, upward)

    active.sort(key=lambda each: (-each.border.rate, each.border.offset))
    far_below = heights[0] - 1 if heights else ZERO
    row = _slab_row(active[0].left if active else contains(ZERO, far_below), active)
    built = SlicingBuilder(row)
    for level, (y, here) in enumerate(zip(heights, starts, strict=True)):
        passing = [each for each in active if each.last_cut > level]
        cut = _cut_row(y, row, passing, here)
        active = sorted(passing + here.rising, key=lambda e: (e.border.at(y), e.border.rate))
        endless = here.flat.get(None)
        row = _slab_row(endless.left if endless else row.starts_inside, active)
        built.add(y, cut, row)
    return built.finished()


def _sorted_by_cut(
    heights: list[Coordinate], corners: list[Corner], strokes: list[Stroke]
) -> tuple[list[_Rising], list[_Starts]]:
    """The strokes that rise from far below, and what begins on each cut."""
    from_below: list[_Rising] = []
    starts = [_Starts() for _ in heights]
    levels = {corner: bisect_left(heights, corner.y) for corner in corners}
    for corner, level in levels.items():
        starts[level].corners.append(corner)
    work = 0
    for stroke in strokes:
        (x, y), (run, rise) = stroke.origin, stroke.step
        if rise == 0:
            starts[bisect_left(heights, y)].flat[stroke.start] = stroke
            continue
        rate = run / rise
        first = levels[stroke.start] if stroke.start else -1
        last = levels[stroke.end] if stroke.end else len(heights)
        rising = _Rising(Border(x - rate * y, rate, stroke.on, stroke.right), stroke.left, last)
        (starts[first].rising if stroke.start else from_below).append(rising)
        work += last - first
    require_within_limit(work)
    return from_below, starts


def _slab_row(starts_inside: bool, active: list[_Rising]) -> SetRow:
    return SetRow(starts_inside, tuple(each.border for each in active))


def _cut_row(y: Coordinate, below: SetRow, passing: list[_Rising], here: _Starts) -> SetRow:
    """It is as the slab below leaves it, but for the corners and the level strokes."""
    marks = [(each.border.at(y), each.border.on, each.border.right) for each in passing]
    for corner in here.corners:
        gap = bisect_right(below.borders, corner.x, key=lambda border: border.at(y))
        flat = here.flat.get(corner)
        marks.append((corner.x, corner.inside, flat.on if flat else below.holds_gap(gap)))
    endless = here.flat.get(None)
    starts_inside = left = endless.on if endless else below.starts_inside
    borders = []
    for x, on, right in sorted(marks):
        if not on == left == right:
            borders.append(Border(x, ZERO, on, right))
        left = right
    return SetRow(starts_inside, tuple(borders))
