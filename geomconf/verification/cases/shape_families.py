"""Named families of hard input for a convex hull, and for the overlay of two polygons."""

import math
from collections.abc import Callable

from geomconf.verification.cases.dice import Dice
from geomconf.verification.cases.families import FAMILIES, Data, Family

Ring = list[list[float]]


def _between(a: list[float], b: list[float], share: float) -> list[float]:
    """As near to the segment as rounding leaves it."""
    return [u + share * (v - u) for u, v in zip(a, b, strict=True)]


def _nudged(dice: Dice, point: list[float]) -> list[float]:
    return [value + dice.whole(-2, 2) * math.ulp(value) for value in point]


def _star(dice: Dice, n: int) -> Ring:
    """Vertices in turn around (8, 8). Directions come from a square, as sines vary by machine."""
    square = [[1.0, 0.0], [0.0, 1.0], [-1.0, 0.0], [0.0, -1.0], [1.0, 0.0]]
    ring = []
    for i in range(n):
        side, share = divmod(4 * (i + dice.share() / 2) / n, 1)
        radius = 2 + 4 * dice.share()
        direction = _between(square[int(side)], square[int(side) + 1], share)
        ring.append([8 + radius * value for value in direction])
    return ring


def _on_edges(dice: Dice, ring: Ring) -> Ring:
    """One point on each edge."""
    ends = zip(ring, [*ring[1:], ring[0]], strict=True)
    return [_between(a, b, dice.share()) for a, b in ends]


def _columns(points: Ring) -> Data:
    return [x for x, _ in points], [y for _, y in points]


def _nearly_on_a_line(dice: Dice, n: int) -> Data:
    """Points of one line, at distances of very different sizes."""
    a, b = _star(dice, 3)[:2]
    shares = (math.ldexp(dice.share(), -dice.pick((0, 0, 20, 48))) for _ in range(n))
    return _columns([_nudged(dice, _between(a, b, share)) for share in shares])


def _nearly_on_a_triangle(dice: Dice, n: int) -> Data:
    points = corners = _star(dice, 3)
    while len(points) < n:
        points = points + _on_edges(dice, corners)
    return _columns(points[:n])


def _two_stars(dice: Dice, n: int) -> Data:
    shift = 3 * dice.noise()
    return _star(dice, n), [[x + shift, y] for x, y in _star(dice, n)]


def _inscribed(dice: Dice, n: int) -> Data:
    """Each vertex of the second lies on an edge of the first, or misses it by rounding."""
    ring = _star(dice, n)
    return ring, _on_edges(dice, ring)


def _nudged_copy(dice: Dice, n: int) -> Data:
    ring = _star(dice, n)
    return ring, [_nudged(dice, point) for point in ring]


def _side_by_side(dice: Dice, n: int) -> Data:
    """The second is the first, given a half turn about a point on one of its edges."""
    ring = _star(dice, n)
    x, y = dice.pick(_on_edges(dice, ring))
    return ring, [[2 * x - u, 2 * y - v] for u, v in ring]


def _each_number(family: Family, change: Callable[[float], float]) -> Family:
    def changed(dice: Dice, n: int) -> Data:
        first, second = ([list(map(change, point)) for point in ring] for ring in family(dice, n))
        return first, second

    return changed


_OF_POINTS = (
    "ordinary ties collinear nudged unix-time tiny-scale huge-scale near-vertical noise-free"
)
HULL_FAMILIES = {name: FAMILIES[name] for name in _OF_POINTS.split()} | {
    "nearly-collinear": _nearly_on_a_line,
    "nearly-touching": _nearly_on_a_triangle,
}
OVERLAY_FAMILIES = {
    "ordinary": _two_stars,
    "ties": _each_number(_two_stars, lambda value: float(round(value))),
    "nearly-touching": _inscribed,
    "nearly-collinear": _nudged_copy,
    "side-by-side": _side_by_side,
    "far-away": _each_number(_inscribed, lambda value: 5e6 + value),
}
