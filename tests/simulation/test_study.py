from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction as F

import pytest
import scipy.stats
from distributed import Client, LocalCluster

import geomconf as gc
from geomconf.simulation.binomial import exact_interval
from tests.known import WHEAT


@pytest.mark.parametrize(
    ("hits", "trials"), [(0, 1), (1, 1), (3, 10), (10, 10), (4750, 5000), (95_000, 100_000)]
)
def test_the_interval_against_scipy(hits, trials):
    (lo, hi), theirs = (
        exact_interval(hits, trials),
        scipy.stats.binomtest(hits, trials).proportion_ci(),
    )
    assert -1e-10 <= theirs.low - lo <= 1.001e-6
    assert -1e-10 <= hi - theirs.high <= 1.001e-6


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


def test_the_count_does_not_depend_on_who_does_the_work(run, monkeypatch):
    def count(executor=None):
        study = gc.simulate_coverage(
            "boundary", range(1, 21), repeats=90, seed=3, alpha=0.4, executor=executor
        )
        return study.covered

    whole = count()
    monkeypatch.setattr("geomconf.simulation.study._BATCH_POINTS", 200)
    with ThreadPoolExecutor(3) as pool:
        assert count(pool) == whole
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, dashboard_address=None) as cluster,
        Client(cluster) as client,
    ):
        assert count(client.get_executor()) == whole
    out = run(
        "coverage", "boundary", "--n", 20, "--repeats", 90, "--seed", 3, "--alpha", 0.4, "--jobs", 2
    )[1]
    assert f"{whole} of 90 samples" in out


def test_the_command_takes_a_table(run):
    status, out, _ = run("coverage", "line", WHEAT, "--repeats", 20, "--errors", "cauchy")
    assert status == 0
    assert "51 points" in out
    assert "exactly 95.24%" in out


@pytest.mark.parametrize(
    "flags",
    [
        ["line"],
        ["line", "--n", 5],
        ["line", "--n", 9, "--sharp"],
        ["levelset", "--n", 9, "--scale", 0],
        ["boundary", "--n", 9, "--errors", "odd"],
    ],
)
def test_bad_studies(run, flags):
    assert run("coverage", *flags)[:2] == (2, "")


def test_the_papers_are_reproduced(run, tmp_path):
    status, out, _ = run("papers", "--repeats", 5, "--figures", tmp_path)
    assert status == 0
    for text in ("but for 4 that", "171/4096", "0.2486046", "91.94%", "771/1925", "55.7564"):
        assert text in out
    assert len(list(tmp_path.glob("*.svg"))) == out.count("![") == 7
