from fractions import Fraction as F

import pytest
import scipy.stats

import geomconf as gc
from geomconf.simulation.model import LAWS, stream


@pytest.mark.parametrize(
    ("method", "options"),
    [
        ("boundary", {"side": "upper", "alpha": 0.3}),
        ("boundary", {"sharp": True, "alpha": 0.3}),
        ("line", {"errors": "cauchy", "m": 3, "k": 3}),
        ("line", {"errors": "exponential", "x_scale": 0, "m": 3, "k": 3}),
        ("levelset", {"slope": "1e-9", "alpha": 0.3}),
        ("levelset", {"slope": 0, "threshold": "1e-9", "kind": "one-sided", "alpha": 0.3}),
    ],
)
def test_coverage_is_as_promised(method, options):
    study = gc.simulate_coverage(method, range(12), repeats=1200, seed=1, **options)
    assert study.promise is not None
    assert scipy.stats.binomtest(study.covered, 1200, float(study.nominal)).pvalue > 0.005


def test_rounding_costs_coverage_and_resolution_restores_it():
    model = {"side": "upper", "intercept": "771/1925", "slope": "3/77", "scale": "6013/28050"}
    naive, cured = (
        gc.simulate_coverage(
            "boundary", gc.datasets.wheat()[0], repeats=400, rounding=0.01, resolution=h, **model
        )
        for h in (0, 0.01)
    )
    assert (naive.promise, cured.promise) == (None, "at least")
    assert naive.interval[1] < F(3, 4) < F(19, 20) < cured.share


@pytest.mark.parametrize(
    ("method", "options", "promise"),
    [
        ("trend", {"errors": "gamma"}, "exactly"),
        ("trend", {"x_scale": 4, "order": "true", "slopes_only": True}, "exactly"),
        ("compare", {"slope": 2}, "exactly"),
        ("compare", {"form": "1983"}, "exactly"),
        ("compare", {"form": "1983", "slope": 4, "x_scale": 0.5, "slopes_only": True}, "exactly"),
        ("levelset", {"kind": "shelf-life", "slope": -1}, "at least"),
        ("calibrate", {"slope": 0.1, "replicates": 3, "unknown": 15}, "exactly"),
    ],
)
def test_the_newer_methods_cover_as_promised(method, options, promise):
    study = gc.simulate_coverage(method, [*range(6)] * 2, repeats=500, alpha=0.3, **options)
    assert study.promise == promise
    assert scipy.stats.binomtest(study.covered, 500, float(study.nominal)).pvalue > 0.005


@pytest.mark.parametrize(
    ("method", "model", "cure"),
    [
        ("line", {"scale": 20, "pivots": "observed"}, {"pivots": "true"}),
        ("trend", {"x_scale": 10}, {"order": "true"}),
        ("boundary", {"x_rounding": 1, "scale": 4}, {"x_resolution": 1}),
    ],
)
def test_errors_in_x_cost_coverage_and_each_cure_restores_it(method, model, cure):
    naive, cured = (
        gc.simulate_coverage(method, range(50), repeats=150, **options)
        for options in (model, model | cure)
    )
    assert naive.promise is None is not cured.promise
    assert naive.interval[1] < F(9, 10) < cured.share


@pytest.mark.parametrize(
    ("method", "n", "options", "covered"),
    [
        (
            "boundary",
            9,
            {"side": "upper", "errors": "normal", "x_scale": 0.1, "rounding": 0.1},
            187,
        ),
        ("line", 12, {"errors": "exponential", "rounding": 0.5}, 390),
        ("levelset", 5, {"rounding": 3, "alpha": 0.4, "slope": 0.2}, 181),
        (
            "levelset",
            12,
            {"slope": 0, "alpha": 0.3, "kind": "simultaneous", "errors": "uniform"},
            325,
        ),
    ],
)
def test_a_seed_gives_the_counts_of_the_first_release(method, n, options, covered):
    assert gc.simulate_coverage(method, range(n), repeats=400, seed=2, **options).covered == covered


def test_the_papers_intercept_limits_cover_far_less_near_zero():
    near, far = (
        gc.simulate_coverage("compare", x, repeats=100, form="1983", intercept_limits=True)
        for x in (range(-20, 20), range(200, 240))
    )
    assert near.promise is far.promise is None
    assert near.interval[1] < F(1, 2) < F(17, 20) < far.share


def test_refused_samples_are_counted_and_named():
    study = gc.simulate_coverage("compare", range(10), repeats=40, scale=100)
    assert 0 < study.refused <= 40 - study.covered
    assert f"refused {study.refused}" in str(study)


def test_a_column_by_name_and_the_flat_row():
    row = gc.simulate_coverage("trend", "t", data={"t": range(9)}, repeats=5).to_dict()
    assert (row["method"], row["n"], row["share"]) == ("trend", 9, row["covered"] / 5)


@pytest.mark.parametrize(
    ("name", "law"),
    [
        ("normal", scipy.stats.norm),
        ("exponential", scipy.stats.expon),
        ("cauchy", scipy.stats.cauchy),
        ("laplace", scipy.stats.laplace),
        ("uniform", scipy.stats.uniform(-1, 2)),
        ("half-normal", scipy.stats.halfnorm),
        ("gamma", scipy.stats.gamma(2)),
    ],
)
def test_each_law_has_scipys_quantiles(name, law):
    for share in (0.01, 0.5, 0.9):
        assert LAWS[name].quantile(share) == pytest.approx(law.ppf(share), rel=1e-13, abs=1e-15)
    assert (LAWS[name].median == 0) == (law.support()[0] < 0)
    assert scipy.stats.kstest(LAWS[name].draw(stream(0, 0), 2000), law.cdf).pvalue > 0.01


@pytest.mark.parametrize("method", ["line", "trend", "calibrate"])
def test_dropped_rows_change_no_count(method):
    whole, gapped = (
        gc.simulate_coverage(method, x, repeats=30, alpha=0.4, x_scale=1, missing="drop")
        for x in (range(9), [None, None, *range(9)])
    )
    assert gapped.covered == whole.covered
