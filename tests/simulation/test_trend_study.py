"""Coverage studies of trends with seasons and non-detects."""

import pytest

import geomconf as gc


def test_seasons_cover_exactly():
    study = gc.simulate_coverage(
        "trend", range(18), season=3, alpha=0.3, errors="cauchy", repeats=600
    )
    assert study.promise == "exactly" and "within 3 seasons" in study.summary()
    assert (
        study.nominal
        == gc.trend_line(range(18), range(18), season=list("abc" * 6), alpha=0.3).coverage
    )
    assert study.interval[0] < study.nominal < study.interval[1]


def test_nondetects_cover_at_least():
    model = {"slope": 0.1, "censored": 6, "alpha": 0.3, "repeats": 100}
    study = gc.simulate_coverage("trend", range(20), intercept=5, **model)
    assert study.promise == "at least" and study.interval[0] > study.nominal
    assert gc.simulate_coverage("trend", range(20), intercept=1, **model).promise is None
    with pytest.raises(gc.InputError, match="limit of detection"):
        gc.simulate_coverage("trend", range(20), censored=0)
