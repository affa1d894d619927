from fractions import Fraction as F

import numpy as np
import pytest
from hypothesis import given

import geomconf as gc
from tests.strategies import grids


def test_tied_pivots_are_the_middle_rows_and_rows_count_before_dropping():
    x, y = [None, 0, 0, 0, 1, 2, 3, 3, 3, 3], [0, 1, 2, 3, 5, 4, 7, 6, 9, 8]
    region = gc.line_region(x, y, missing="drop")
    assert region.pivots == (2, 7)
    assert "1 row was dropped" in region.notes[0]
    assert "middle one" in region.notes[1]
    with pytest.raises(gc.InputError, match="row 0 was dropped"):
        gc.line_region(x, y, missing="drop", pivots=(0, 9))


def measured(seed, error):
    """Two measurements of 100 values."""
    random = np.random.default_rng(seed)
    return random.uniform(0, 100, 100) + random.normal(0, error, (2, 100))


def doubts(region):
    return [note for note in region.notes if "could have chosen" in note]


@pytest.mark.parametrize("method", [gc.line_region, gc.direction_region])
def test_the_note_fires_where_errors_could_pick_the_pivots_and_names_the_cures(method):
    assert all(doubts(method(*measured(seed, 3))) for seed in range(20))
    assert sum(len(doubts(method(*measured(seed, 0.005)))) for seed in range(20)) <= 2
    x, y = measured(0, 3)
    assert all(word in doubts(method(x, y))[0] for word in ("pivots=", "pivot_risk", "compare"))
    assert not doubts(method(x, y, pivots=(x.argmin(), x.argmax())))
    assert not doubts(method(x, y, pivot_risk=0.01))


def test_the_note_does_not_hang_on_units_or_offsets():
    for seed in range(10):
        x, y = (values.round(3) for values in measured(seed, 0.1))
        moved = [F(str(v)) / 10**30 + 7 for v in x], [10**20 - 3 * F(str(v)) for v in y]
        assert doubts(gc.line_region(*moved)) == doubts(gc.line_region(x, y))


def test_one_wild_error_that_made_its_point_extreme_is_seen():
    x, y = measured(1, 0.001)
    x[np.argsort(x)[50]] += 1000
    assert doubts(gc.line_region(x, y))


@pytest.mark.parametrize(
    "x",
    [range(24), [1, 2, 4, 8] * 6, np.linspace(0, 1, 24), np.arange(24).astype("datetime64[M]")],
)
def test_a_designed_x_gets_no_note(x):
    assert not doubts(gc.line_region(x, np.random.default_rng(0).normal(size=24)))


@given(grids(4, 10))
def test_the_rule_copes_with_ties(points):
    assert "Coverage" in str(gc.line_region(*points, m=0, k=0))
