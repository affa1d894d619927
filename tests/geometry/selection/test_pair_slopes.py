"""Selection on enough points for several rounds of sampling, beside a sorted list of all pairs."""

from fractions import Fraction
from itertools import combinations

import numpy as np
import pytest
from flint import fmpq

from geomconf.exact.columns.sample import to_sample
from geomconf.exact.rational import from_flint, to_flint
from geomconf.geometry.selection import pair_slopes, permutation, runs
from geomconf.geometry.selection.inversions import Inversions
from geomconf.geometry.selection.points import Points, WholeAxis
from geomconf.geometry.selection.ranking import order_of
from geomconf.geometry.selection.roles import Roles

RANDOM = np.random.default_rng(16)
U, V = RANDOM.normal(size=(2, 130))
SHAPES = {
    "17 digits": (U, V),
    "heavy ties": (U.round(), V.round()),
    "heavy ties of 17 digits": (U.round() / 3, V.round() / 7),
    "within an ulp of a line": (U, 0.3 * U + 1),
    "within an ulp of a falling line": (U, 1 - 0.3 * U),
    "half on one line": (U.round(3), np.where(V > 0, 2 * U.round(3), V)),
    "two far clusters": ([int(9 * u) + 10**18 * int(v > 0) for u, v in zip(U, V, strict=True)], V),
    "all magnitudes": (
        U * 10.0 ** (100 * V).round(),
        V * 10.0 ** (100 * U).round().clip(-300, 300),
    ),
    "nanoseconds": ((1.7e18 + 1e15 * U).astype("datetime64[ns]"), V.round(2)),
}


@pytest.mark.parametrize("shape", SHAPES)
def test_chance_never_changes_the_answer(shape, monkeypatch):
    monkeypatch.setattr(pair_slopes, "FEW", 4)
    monkeypatch.setattr(permutation, "BLOCK", 32)
    sample = to_sample(*SHAPES[shape])
    exact = [(to_flint(x), to_flint(y)) for x, y in zip(sample.x, sample.y, strict=True)]
    slopes = [fmpq(d - b) / (c - a) for (a, b), (c, d) in combinations(exact, 2) if a != c]
    ranks = [1, len(slopes) // 3, len(slopes) // 2, len(slopes) // 2 + 1, len(slopes)]
    points = Points(WholeAxis.of(sample.x), WholeAxis.of(sample.y))
    for kind, listed in (
        (pair_slopes.PairSlopes, sorted(slopes)),
        (pair_slopes.AbsoluteSlopes, sorted(map(abs, slopes))),
    ):
        for seed in (1, 2):
            monkeypatch.setattr(
                runs, "new_generator", lambda _, seed=seed: np.random.default_rng(seed)
            )
            assert kind(points).select(*ranks) == [from_flint(listed[r - 1]) for r in ranks]


def test_millions_of_pairs_may_share_the_slope():
    x = np.arange(5000)
    sample = to_sample(x, np.where(x == 0, 1, 3 * x))
    slopes = pair_slopes.PairSlopes(Points(WholeAxis.of(sample.x), WholeAxis.of(sample.y)))
    assert slopes.select(1, 4999, 5000, slopes.total) == [2, 3 - Fraction(1, 4999), 3, 3]


@pytest.mark.parametrize("n", [0, 1, 2, 31, 32, 33, 100])
@pytest.mark.parametrize("near", [4, 64])
@pytest.mark.parametrize("ways", [0, 1, 2])
def test_inversions_are_counted_and_listed_once_each(n, ways, near, monkeypatch):
    monkeypatch.setattr(permutation, "BLOCK", 8)
    monkeypatch.setattr(permutation, "NEAR", near)
    random = np.random.default_rng(n)
    first = random.integers(-9, 9, n)
    second, kinds = first + random.integers(-3, 3, n), random.integers(0, 3, n)
    roles = Roles(kinds < 2, kinds > 0, both_ways=ways == 2) if ways else None
    inverted = (first[:, None] < first) & (second[:, None] > second)
    tables = [inverted & way.first[:, None] & way.second for way in roles.ways()] if ways else []
    wanted = [pair for each in tables or [inverted] for pair in zip(*each.nonzero(), strict=True)]
    found = Inversions(first, second, roles)
    assert found.count == len(wanted)
    assert sorted(zip(*found.sample(1).pairs(), strict=True)) == sorted(wanted)
    some = set(zip(*found.sample(0.01).pairs(), strict=True))
    assert some <= set(wanted) and bool(some) == bool(wanted)


def test_an_order_tells_apart_values_that_differ_in_their_last_bit():
    steps = np.random.default_rng(0).permutation(999) - 500
    for values in (steps + np.sign(steps) * (2**62 - 600), np.sign(steps) + steps * 2.0**-52):
        assert (np.diff(values[order_of(values)]) > 0).all()
