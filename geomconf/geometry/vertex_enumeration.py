"""From half-planes to the corners, edges and rays of their intersection, in O(n log n)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise

from geomconf.exact.real import End
from geomconf.geometry.bands.envelope import Envelope, distinct, inside_point
from geomconf.geometry.half_plane import HalfPlane, stretch_inside
from geomconf.geometry.line import Line, crossing
from geomconf.geometry.point import Point


@dataclass(frozen=True)
class Edge:
    """A piece of a shape's boundary, with the set on its left.

    Attributes
    ----------
    half_plane : HalfPlane
        The one that it bounds.
    start, end : Point or None
        None where it runs on for ever.

    Examples
    --------
    >>> import geomconf as gc
    >>> wedge = gc.HalfPlane(-1, 0, 0) & gc.HalfPlane(0, -1, 0, closed=False)
    >>> [(edge.start, edge.end, edge.closed) for edge in wedge.edges]
    [(None, Point(0, 0), True), (Point(0, 0), None, False)]
    """

    half_plane: HalfPlane
    start: Point | None
    end: Point | None

    @property
    def closed(self) -> bool:
        """Whether the points between its ends belong to the set."""
        return self.half_plane.closed

    @property
    def line(self) -> Line:
        """The whole line that it lies on."""
        return self.half_plane.boundary


@dataclass(frozen=True)
class ConvexForm:
    """A convex set in normal form. `half_planes` depends only on the set."""

    dimension: int  # −1 if empty
    half_planes: tuple[HalfPlane, ...]
    edges: tuple[Edge, ...] = ()
    vertices: tuple[Point, ...] = ()
    rays: tuple[Point, ...] = ()


_EMPTY = ConvexForm(-1, (HalfPlane(1, 0, 0, closed=False), HalfPlane(-1, 0, 0, closed=False)))
_AXES = Point(1, 0), Point(0, 1), Point(-1, 0), Point(0, -1)


def convex_form(half_planes: Sequence[HalfPlane]) -> ConvexForm:
    if not half_planes:
        return ConvexForm(2, (), rays=_AXES)
    ceiling = Envelope.of("lower", (each.boundary for each in half_planes if each.b > 0))
    floor = Envelope.of("upper", (each.boundary for each in half_planes if each.b < 0))
    walls = stretch_inside(Point(0, 0), _AXES[0], (each for each in half_planes if not each.b))
    lo, hi = _where_ordered(floor, ceiling, walls.lo, walls.hi)
    if lo > hi:
        return _EMPTY
    if lo == hi:
        return _along_line(Point(lo, 0), _AXES[1], half_planes)
    floor, ceiling = floor.within(lo, hi), ceiling.within(lo, hi)
    if floor.lines and floor.lines == ceiling.lines:
        intercept, slope = floor.lines[0].parameters
        return _along_line(Point(0, intercept), Point(1, slope), half_planes)
    return _with_interior(_closed_edges(floor, ceiling, lo, hi), half_planes)


def _where_ordered(floor: Envelope, ceiling: Envelope, lo: End, hi: End) -> tuple[End, End]:
    """The part of [lo, hi] where floor ≤ ceiling. The gap is concave, so each piece bounds it."""
    xs: list[End] = [-math.inf, *distinct([*floor.kinks, *ceiling.kinks]), math.inf]
    for left, right in pairwise(xs):
        x = inside_point(left, right)
        under, over = floor.line_at(x), ceiling.line_at(x)
        if under is None or over is None:
            break
        (a, b), (c, d) = under.parameters, over.parameters
        if b < d:
            lo = max(lo, crossing(under, over))
        elif b > d:
            hi = min(hi, crossing(under, over))
        elif a > c:
            return math.inf, -math.inf
    return lo, hi


def _closed_edges(floor: Envelope, ceiling: Envelope, lo: End, hi: End) -> list[Edge]:
    """The closure's edges, counter-clockwise."""

    def wall(x: End, index: int, outward: int) -> list[Edge]:
        low, high = (each.point(index, x) if each.lines else None for each in (floor, ceiling))
        if isinstance(x, float) or (low is not None and low == high):
            return []
        return [Edge(HalfPlane(outward, 0, outward * x), *(low, high)[::outward])]

    return [
        *(Edge(HalfPlane.above(line), left, right) for line, left, right in floor.segments()),
        *wall(hi, -1, 1),
        *(Edge(HalfPlane.below(line), b, a) for line, a, b in reversed(ceiling.segments())),
        *wall(lo, 0, -1),
    ]


def _with_interior(edges: list[Edge], given: Sequence[HalfPlane]) -> ConvexForm:
    first = next((i for i, edge in enumerate(edges) if edge.start is None), 0)
    edges = edges[first:] + edges[:first]
    strict = {(each.a, each.b, each.c): each for each in given if not each.closed}
    if strict:
        edges = [
            Edge(strict.pop((h.a, h.b, h.c), h), edge.start, edge.end)
            for edge in edges
            for h in [edge.half_plane]
        ]
    sides = [edge.half_plane for edge in edges]
    # An open half-plane that only touches a corner removes that one point.
    for before, after in zip(edges, [*edges[1:], *edges[:1]], strict=True):
        corner, p, q = before.end, before.half_plane, after.half_plane
        if corner is None or not (p.closed and q.closed):
            continue
        if not all(each.contains(corner) for each in strict.values()):
            sides.append(HalfPlane(p.a + q.a, p.b + q.b, p.c + q.c, closed=False))
    corners = [edge.end for edge in edges if edge.end is not None]
    if edges[0].start is not None:
        least = min(range(len(corners)), key=corners.__getitem__)
        corners = corners[least:] + corners[:least]
        edges = edges[least + 1 :] + edges[: least + 1]
    return ConvexForm(2, tuple(sides), tuple(edges), tuple(corners), _rays(edges))


def _rays(edges: list[Edge]) -> tuple[Point, ...]:
    """Vectors that generate the directions in which the set runs on for ever."""
    if edges[0].start is not None:
        return ()
    first, last = edges[0].half_plane, edges[-1].half_plane
    back = _ray(first.b, -first.a)
    if edges[0].end is not None:
        return tuple(dict.fromkeys([back, _ray(-last.b, last.a)]))
    inward = (_ray(-first.a, -first.b),) if len(edges) == 1 else ()
    return (back, _ray(-back.x, -back.y), *inward)


def _ray(x: End, y: End) -> Point:
    """The vector scaled so that its first coordinate other than 0 is ±1."""
    vector = Point(x, y)
    lead = vector.x or vector.y
    scale = lead if lead > 0 else -lead
    return Point(vector.x / scale, vector.y / scale)


def _along_line(origin: Point, step: Point, given: Sequence[HalfPlane]) -> ConvexForm:
    """The set, when it lies within the line origin + t·step."""
    stretch = stretch_inside(origin, step, given)
    if stretch.is_empty:
        return _EMPTY
    start, end = (
        None if isinstance(t, float) else Point(origin.x + t * step.x, origin.y + t * step.y)
        for t in (stretch.lo, stretch.hi)
    )

    def facing(normal: Point, point: Point, closed: bool = True) -> HalfPlane:
        return HalfPlane(*normal, normal.x * point.x + normal.y * point.y, closed=closed)

    if start is not None and start == end:
        return ConvexForm(0, tuple(facing(axis, start) for axis in _AXES), vertices=(start,))
    back = Point(-step.x, -step.y)
    sides = [facing(Point(k * step.y, -k * step.x), origin) for k in (Fraction(1), Fraction(-1))]
    ends = (start, back, stretch.lo_closed), (end, step, stretch.hi_closed)
    sides += [facing(out, point, closed) for point, out, closed in ends if point is not None]
    return ConvexForm(
        1,
        tuple(sides),
        (Edge(sides[0], start, end),),
        tuple(point for point, _, _ in ends if point is not None),
        tuple(out for point, out, _ in ends if point is None),
    )
