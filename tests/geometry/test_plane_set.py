"""Random expressions over degenerate shapes, against each shape's own test of a point."""

import math
import operator
import pickle
import random
from fractions import Fraction as F
from itertools import combinations, pairwise
from typing import NamedTuple

import pytest
import shapely

import geomconf as gc
from geomconf import PlaneSet
from geomconf.geometry.slices import slicing

SEEDS = range(40)
WINDOW = (-3, -2, 2, 3)
BOX = gc.Polygon([(-3, -2), (2, -2), (2, 3), (-3, 3)])
RULES = [
    (operator.or_, operator.or_),
    (operator.and_, operator.and_),
    (operator.xor, operator.xor),
    (operator.sub, operator.gt),
]


class Expression(NamedTuple):
    """`holds` and `lines` come from the shapes that went into it, and from no operator."""

    shape: object
    holds: object
    lines: list


def some_point(dice):
    return gc.Point(dice.randint(-2, 2), dice.randint(-2, 2))


def some_shape(dice):
    p, q = some_point(dice), some_point(dice)
    slope = dice.choice([None, 0, 0, 1, -1, F(1, 2)])
    strip = gc.Strip.through(p, q, slope)
    kind = dice.choice(["point", "line", "strip", "side", "side", "hull", "hull", "dent"])
    if kind == "point":
        return p, [gc.Line.vertical(p.x), gc.Line(slope=0, intercept=p.y)]
    if kind == "line":
        return strip.lower, [strip.lower]
    if kind == "strip":
        return strip, [strip.lower, strip.upper]
    if kind == "side":
        side = dice.choice([gc.HalfPlane.above, gc.HalfPlane.below])
        return side(strip.lower, closed=dice.random() < 0.5), [strip.lower]
    if kind == "dent":
        polygon = gc.Polygon([(p.x + x, p.y + y) for x, y in [(-1, -1), (0, 0), (1, -1), (0, 2)]])
    else:
        polygon = gc.convex_hull(some_point(dice) for _ in range(dice.randint(2, 4)))
    lines = [gc.Line.through(a, b) for a, b in pairwise(polygon.vertices * 2) if a != b]
    for x, y in polygon.vertices if len(polygon.vertices) < 3 else ():
        lines += [gc.Line.vertical(x), gc.Line(slope=0, intercept=y)]
    return polygon, lines


def some_expression(dice, leaves=4):
    if leaves == 1:
        shape, lines = some_shape(dice)
        found = Expression(shape, shape.contains, lines)
    else:
        count = dice.randint(1, leaves - 1)
        a, b = some_expression(dice, count), some_expression(dice, leaves - count)
        combine, rule = dice.choice(RULES)
        found = Expression(
            combine(a.shape, b.shape), lambda at: rule(a.holds(at), b.holds(at)), a.lines + b.lines
        )
    if dice.random() < 0.25:
        return Expression(~found.shape, lambda at: not found.holds(at), found.lines)
    return found


def with_middles(values):
    ordered = sorted(set(values)) or [0]
    return [ordered[0] - 1, *ordered, *((a + b) / 2 for a, b in pairwise(ordered)), ordered[-1] + 1]


def probes(lines, dice, most=120):
    """Points from the corners, the edges and the cells of the lines' arrangement."""
    lines = list(dict.fromkeys(lines))
    corners = sorted({a.intersection(b) for a, b in combinations(lines, 2)} - {None})
    xs = with_middles([*(x for x, _ in corners), *(line.x for line in lines if line.is_vertical)])
    slanted = [line for line in lines if not line.is_vertical]
    others = [gc.Point(x, y) for x in xs for y in with_middles(line.at(x) for line in slanted)]
    return corners + dice.sample(others, min(most, len(others)))


@pytest.fixture(scope="module", params=SEEDS)
def case(request):
    dice = random.Random(request.param)
    shape, holds, lines = some_expression(dice, dice.randint(2, 5))
    return PlaneSet(shape), {at: holds(at) for at in probes(lines, dice)}, request.param


def test_membership_point_by_point(case):
    shape, expected, _ = case
    assert {at: at in shape for at in expected} == expected
    for at in list(expected)[::20]:
        assert (at.y in shape.at(at.x)) == expected[at]


def test_the_laws_of_sets(case):
    a, _, seed = case
    b = PlaneSet(some_expression(random.Random(-1 - seed), 2).shape)
    assert ~(a | b) == ~a & ~b
    assert ~(a & b) == ~a | ~b
    assert a ^ b == (a - b) | (b - a) == (b | a) - (b & a)
    assert (a - b) | (a & b) == a == pickle.loads(pickle.dumps(a))
    assert hash((a - b) | (a & b)) == hash(a)
    assert a & b <= a <= a | b
    assert (a < a | b) == bool(b - a) == (a | b > a)
    a, b = a & BOX, b & BOX
    assert (a | b).area + (a & b).area == a.area + b.area
    assert (BOX - a).area == BOX.area - a.area


def test_the_pieces_are_disjoint_and_make_the_set(case):
    shape, expected, _ = case
    assert PlaneSet(shape.pieces) == shape
    assert all(shape.pieces)
    assert not any(a & b for a, b in combinations(shape.pieces[:8], 2))
    assert shape.area == sum(piece.area for piece in shape.pieces)
    assert shape.dimension == max((piece.dimension for piece in shape.pieces), default=-1)
    assert shape.is_bounded == all(piece.is_bounded for piece in shape.pieces)
    for at in (at for at, inside in expected.items() if inside):
        assert shape.bounds.xmin <= at.x <= shape.bounds.xmax
        assert shape.bounds.ymin <= at.y <= shape.bounds.ymax


def test_an_image_holds_the_images_of_the_points(case):
    shape, expected, seed = case
    dice = random.Random(seed)
    a = b = c = d = 0
    while a * d == b * c:
        a, b, c, d = (dice.choice([0, 0, 1, -1, 2, F(1, 2)]) for _ in range(4))
    moved = shape.transformed([[a, b], [c, d]], shift=(1, "1/3"))
    for (x, y), inside in expected.items():
        assert ((a * x + b * y + 1, c * x + d * y + F(1, 3)) in moved) == inside
    pieces = (piece.transformed([[a, b], [c, d]], shift=(1, "1/3")) for piece in shape.pieces)
    assert moved == PlaneSet(pieces)


def test_polygons_and_shapely_give_the_closure(case):
    part = case[0] & BOX
    closure = PlaneSet(piece.polygon() for piece in part.pieces)
    polygons = case[0].polygons(WINDOW)
    assert PlaneSet(polygons) == closure
    assert sum(polygon.area for polygon in polygons) == part.area
    assert all(gc.Polygon(polygon.vertices).vertices == polygon.vertices for polygon in polygons)
    # With whole coordinates shapely rounds nothing, and the way back gives the same set.
    scale = math.lcm(*(value.denominator for vertex in part.vertices for value in vertex))
    matrix = [[scale, 0], [0, scale]]
    assert PlaneSet(part.transformed(matrix).to_shapely()) == closure.transformed(matrix)


@pytest.mark.parametrize("seed", range(8))
def test_areas_against_shapely(seed):
    dice = random.Random(seed)

    def blob():
        centres = [(dice.uniform(0, 9), dice.uniform(0, 9)) for _ in range(6)]
        solid = shapely.MultiPoint(centres).buffer(2, quad_segs=2)
        return solid - shapely.MultiPoint(centres[:3]).buffer(0.5, quad_segs=1)

    first, second = blob(), blob()
    assert PlaneSet(first).to_shapely().equals(first)
    for combine, _ in RULES:
        found, expected = combine(PlaneSet(first), second), combine(first, second)
        assert float(found.area) == pytest.approx(expected.area)
        assert (found.to_shapely() ^ expected).area < 1e-9


def test_a_set_past_the_limit_is_refused(monkeypatch):
    teeth = gc.Polygon([(0, -1), *((x, x % 2 * x) for x in range(30)), (30, -1)])
    rising, falling = (PlaneSet(gc.Line(slope=s, intercept=i) for i in range(9)) for s in (1, -1))
    comb = PlaneSet(teeth)
    monkeypatch.setattr(slicing, "MOST_BORDERS", 18 * 18)  # The lines cross at 17 heights.
    assert len((rising | falling).vertices) == 81
    monkeypatch.setattr(slicing, "MOST_BORDERS", 200)
    for work in (lambda: PlaneSet(teeth), lambda: comb | comb, lambda: rising | falling):
        with pytest.raises(gc.InputError, match="more than 200 times"):
            work()
