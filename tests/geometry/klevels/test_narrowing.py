"""Each error bound of the k-levels' float filter, met by the worst floats that it allows."""

import random
from fractions import Fraction as F

import numpy as np
import pytest

from geomconf.exact.columns import integers
from geomconf.geometry.klevels import level, narrowing
from geomconf.geometry.klevels.level import Candidates, Level, cross
from geomconf.geometry.klevels.narrowing import Offsets
from geomconf.geometry.klevels.walk import walk

START, STOP = (1, -1), (1, 1)
MIXES = [(1, 0), (9, 1), (3, 1), (2, 1), (1, 1), (1, 2), (1, 3), (1, 9), (0, 1)]


def candidates(points, rank):
    x, y = (integers.pack(list(each)) for each in zip(*points, strict=True))
    return Candidates.all_of(Level(x, y, np.ones(len(x), int), rank, (1, 0)))


def level_at(points, direction):
    return sorted(points.level.exactly(points.rows, direction).tolist())[points.rank - 1]


def worst_offsets(dice, points, direction, error):
    value, scale = level_at(points, direction), F(dice.choice([1, 2, 8, 16]), 4)
    exact = (points.level.exactly(points.rows, direction) - value) / float(scale)
    noise = [dice.choice([-error, error]) for _ in exact]
    return Offsets(exact + noise, error, scale, value)


def assert_holds(points, narrowed):
    for a, b in MIXES:
        between = (a + b, b - a)
        found = level_at(points, between)
        floor, ceiling = (a * first + b * last for first, last in narrowed.bounds[1:])
        assert floor <= found <= ceiling
        assert 0 in (a, b) or level_at(narrowed.candidates, between) == found
    if narrowed.split:
        assert cross(START, narrowed.split) > 0 < cross(narrowed.split, STOP)


def test_narrowing_holds_for_any_floats_within_their_error(monkeypatch):
    monkeypatch.setattr(level, "LEAF", 2)
    dice, grid = random.Random(1), [(x, y) for x in range(-4, 5) for y in range(-4, 5)]
    for _ in range(400):
        points = candidates(dice.sample(grid, 7), dice.randint(1, 7))
        ends = [
            worst_offsets(dice, points, end, dice.choice([0, 1 / 8, 1])) for end in (START, STOP)
        ]
        assert_holds(points, narrowing.narrow_in_floats(points, ends))
        assert_holds(points, narrowing.narrow_in_integers(points, START, STOP))


@pytest.mark.parametrize("outlier", [0, 2**1130])
def test_floats_are_within_their_error_even_where_they_underflow(outlier):
    dice = random.Random(2)
    for _ in range(30):
        near = [(dice.getrandbits(61), dice.getrandbits(61)) for _ in range(30)]
        points = candidates([*near, (outlier, outlier)], 1)
        rows, direction = points.rows[:-1], (dice.getrandbits(40), dice.getrandbits(40))
        floats, error, scale = points.level.nearly(rows, direction)
        exact = points.level.exactly(rows, direction).tolist()
        gaps = [F(near) - z / scale for near, z in zip(floats.tolist(), exact, strict=True)]
        assert max(gaps) - min(gaps) <= 2 * error


def test_the_level_is_exact_where_floats_misplace_its_neighbours():
    dice = random.Random(3)
    for rank in range(1, 31):
        x = [dice.getrandbits(59) for _ in range(30)]
        points = candidates([(each, 3 * each + dice.randrange(99)) for each in x], rank)
        assert narrowing.offsets_in_floats(points, (1, 3)).value == level_at(points, (1, 3))


def test_ends_of_very_different_scales_do_not_overflow():
    points = candidates([(0, y) for y in range(5)], 3)
    minute = Offsets(np.arange(-2, 3) * 2.0**-1070, 0.0, F(2**1070), 2)
    plain = Offsets(np.arange(-2.0, 3), 0.0, F(1), 2)
    assert_holds(points, narrowing.narrow_in_floats(points, (minute, plain)))


def test_a_walk_takes_the_first_of_two_crossings_with_one_float():
    big = 10**20
    points = candidates([(0, 0), (big, big + 1), (big - 7, big - 7)], 1)
    assert walk(points, (1, 0), (1, 2))[1] == ((big - 7, big - 7), big - 7, big - 7)
    points = candidates([(0, 0), (big, big), (big - 7, big - 6)], 1)
    assert walk(points, (1, 0), (1, 2))[1] == ((big, big), big, big)


def test_bounds_are_rounded_outward():
    first, last = Offsets(None, 0, F(1, 4), 10), Offsets(None, 0, F(3), 20)
    bounds = narrowing._bounds(first, last, F(-1, 2), F(1, 2))
    assert (bounds.floor, bounds.ceiling) == ((9, 18), (11, 22))
