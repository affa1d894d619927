"""Studies of weighted fits, and of a shelf life over batches."""

import math

import pytest

import geomconf as gc

LEVELS = [1, 3, 10, 30, 100, 300, 1000] * 2
MONTHS = [0, 3, 6, 9, 12, 18, 24]


@pytest.mark.parametrize(
    "options",
    [
        {"weights": "1/x^2", "unknown": 1},
        {"weights": "1/x^2", "unknown": 1000, "replicates": 2},
        {"weights": "1/x", "unknown": 1000, "replicates": math.inf},
    ],
)
def test_weighted_calibration_covers_at_both_ends(options):
    study = gc.simulate_coverage("calibrate", LEVELS, scale=0.04, repeats=300, alpha=0.2, **options)
    assert study.promise == "exactly"
    assert study.interval[0] < study.nominal < study.interval[1]


def test_a_spread_that_the_fit_ignores_costs_coverage():
    study = gc.simulate_coverage(
        "calibrate", LEVELS, scale=0.04, repeats=150, spread=2, unknown=1000
    )
    assert (study.promise, study.interval[1] < 0.8) == (None, True)


def test_weighted_level_sets_cover():
    study = gc.simulate_coverage("levelset", LEVELS, repeats=100, weights="1/x", alpha=0.2)
    assert (study.promise, study.interval[1] > 0.8) == ("at least", True)


def test_separate_lines_keep_their_coverage_and_a_chosen_model_does_not():
    options = {"slope": -0.2, "slope_gap": -0.06, "lower": -7, "repeats": 100}
    chosen = gc.simulate_coverage("shelf-life", MONTHS, **options)
    separate = gc.simulate_coverage("shelf-life", MONTHS, model="separate", **options)
    assert (chosen.promise, separate.promise) == (None, "at least")
    assert chosen.interval[1] < 0.9 < separate.share
