"""Each error bound of the float filters, on points where floats alone get the order wrong."""

from fractions import Fraction
from itertools import combinations

import numpy as np
import pytest

from geomconf.exact.columns.sample import to_sample
from geomconf.geometry.selection.pair_list import PairList
from geomconf.geometry.selection.points import Points, WholeAxis
from geomconf.geometry.selection.runs import Drawn

RANDOM = np.random.default_rng(7)
U, V = np.sort(RANDOM.normal(size=40)), RANDOM.normal(size=40)
STEPS = RANDOM.permutation(40).tolist()
SHAPES = {
    "17 digits": (U, V),
    "within an ulp of a line": (U, 0.3 * U + 1),
    "clusters that floats blur": (
        [10**25 * (i // 20) + 10**9 * i + i * i for i in range(40)],
        [10**30 * (i % 2) + 10**14 * step for i, step in enumerate(STEPS)],
    ),
    "a run of 2 that rounds to an ulp": (
        [*range(38), 20 + 2**80 + 2**27 - 1, 20 + 2**80 + 2**27 + 1],
        STEPS,
    ),
    "underflow": ([*range(39), 10**400], [*STEPS[:39], 10**325]),
    "underflow in y": (range(40), [*STEPS[:39], 10**324]),
}


@pytest.fixture(autouse=True)
def filters_for_few_points(monkeypatch):
    monkeypatch.setattr("geomconf.geometry.selection.points.FEW_POINTS", 0)


def points_of(shape):
    sample = to_sample(*SHAPES[shape])
    return sample, Points(WholeAxis.of(sample.x), WholeAxis.of(sample.y))


@pytest.mark.parametrize("shape", SHAPES)
def test_the_bounds_hold_each_slope_and_its_negative(shape):
    _, points = points_of(shape)
    left, right = np.array(list(combinations(range(40), 2))).T
    slopes = [
        Fraction(int(a), int(b)) for a, b in zip(*points.differences(left, right), strict=True)
    ]
    bounds = points.slope_bounds(Drawn(np.arange(40), left, right))
    shear, scale = points._floats.shear, points._floats.scale
    for sign, (lows, highs) in ((1, bounds), (-1, points.negated_bounds(*bounds))):
        for slope, low, high in zip(slopes, lows.tolist(), highs.tolist(), strict=True):
            assert low <= (sign * slope - shear) / scale <= high


@pytest.mark.parametrize("shape", SHAPES)
def test_ranks_are_exact_at_the_slope_of_a_pair(shape):
    sample, points = points_of(shape)
    x, y = list(sample.x), list(sample.y)
    for i in range(0, 36, 3):
        slope = (y[i + 2] - y[i]) / (x[i + 2] - x[i])
        heights = [b - slope * a for a, b in zip(x, y, strict=True)]
        assert points.ranks(slope).tolist() == list(map(sorted(set(heights)).index, heights))


@pytest.mark.parametrize("way", [1, -1])
def test_one_wide_error_puts_more_than_its_neighbour_in_doubt(way):
    y = way * np.array([4, 1, 2, 3])
    points = Points(WholeAxis(np.arange(4), Fraction(1)), WholeAxis(y, Fraction(1)))
    near, errors = way * np.array([0, 0.1, 0.2, 0.3]), np.array([0.5, 0, 0, 0])
    assert points._filtered_ranks(near, errors, 1, 0).tolist() == np.argsort(np.argsort(y)).tolist()


def test_long_whole_numbers_are_not_divided_as_floats():
    """As floats, the rises 2^53 + 1 and 2^53 + 3 round apart, and so reverse these two slopes."""
    x, y = np.array([0, 2**53 + 5, 2**53 + 2]), np.array([0, 2**53 + 3, 2**53 + 1])
    points = Points(WholeAxis(x, Fraction(1)), WholeAxis(y, Fraction(1)))
    listed = PairList(points, Drawn(np.arange(3), np.array([0, 0]), np.array([1, 2])))
    assert listed[0] < listed[1]
