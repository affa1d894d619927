"""Each output of each method: textbook float code passes, and the same code a little off fails."""

import math
import runpy
from collections import namedtuple

import numpy as np
import pandas as pd
import pytest

import geomconf as gc
from geomconf.verification.candidate import rounded_answer
from tests.known import ROOT
from tests.verification import floats

NUMPY_LINE = runpy.run_path(ROOT / "docs" / "examples" / "numpy_line.py")
X, Y = gc.datasets.wheat()
REGION = gc.line_region(X, Y)


def seasonal(x, y, censored):
    return floats.mann_kendall(y, 4, censored)


def angles(x, y, m, pivots):
    return {"angles": np.arctan(NUMPY_LINE["acceptable"](x, y, m, pivots)).reshape(-1, 2)}


HARD = ["ordinary", "unix-time", "near-vertical", "huge-scale", "outlier", "laboratory"]
RUNS = {
    "fit": ("fit", floats.fit, {"families": [*HARD, "noise-free", "nudged"]}),
    "weight rule": ("fit", floats.fit, {"options": {"weights": "1/x^2"}, "families": HARD[:2]}),
    "weight column": ("fit", floats.fit, {"options": {"weights": True}, "families": HARD[:2]}),
    "limits": ("limits", floats.limits, {"families": HARD[:2]}),
    "batches": ("shelf-life", floats.batches, {"options": {"batch": 3}, "families": HARD[:2]}),
    "seasons": (
        "trend",
        seasonal,
        {"options": {"season": 4, "censored": True}, "x": "even", "families": ["ties"]},
    ),
    "1983": ("compare", floats.passing_bablok, {"options": {"form": 1983}, "families": HARD[:2]}),
    "quantile": ("quantile", floats.quantile, {"families": ["ordinary"]}),
    "angles": ("line", angles, {"families": [*HARD[:4], "several-angles"]}),
}


@pytest.mark.parametrize("name", RUNS)
def test_textbook_code_passes(name):
    method, function, wishes = RUNS[name]
    gc.assert_verified(gc.stress(method, function, cases=2 * len(wishes["families"]), **wishes))


def moved(value):
    """A number, the last number of a list, or the last value of a dict; off by a millionth."""
    if isinstance(value, dict):
        return dict(zip(value, moved(list(value.values())), strict=True))
    return [*value[:-1], moved(value[-1])] if isinstance(value, list) else value * (1 + 1e-6)


LOW, NOISE = np.arange(1.0, 25), np.random.default_rng(0).normal(size=24)
RESULTS = {
    "boundary": lambda: gc.boundary_line(X, Y, side="upper"),
    "line": lambda: REGION,
    "trend": lambda: gc.trend_line(LOW, NOISE + LOW / 20),
    "compare": lambda: gc.comparison_line(LOW, LOW + NOISE, form="1983"),
    "quantile": lambda: gc.quantile_line(X, Y, quantile=0.5),
    "fit": lambda: gc.LeastSquares.fit(LOW, NOISE + LOW / 20, weights="1/x"),
    "limits": lambda: gc.LeastSquares.fit(LOW, NOISE + LOW).detection_limits(),
    "shelf-life": lambda: gc.shelf_life(LOW, NOISE - LOW, batch=LOW % 3, lower=-20),
}


@pytest.mark.parametrize("method", RESULTS)
def test_no_key_lets_a_small_error_pass(method):
    result = RESULTS[method]()
    answer = rounded_answer(result)
    passed = [
        key
        for key, value in answer.items()
        if key != "model" and moved(value) != value and gc.verify(result, {key: moved(value)})
    ]
    assert passed == []


def test_a_wrong_model_and_a_missing_batch():
    found = RESULTS["shelf-life"]()
    other = "pooled" if found.model == "separate" else "separate"
    assert gc.verify(found, {"model": other}).findings[0].kind == "structure"
    with pytest.raises(gc.InputError, match="each of the batches"):
        gc.verify(found, {"lives": {"0": 1, "1": 1}})


def test_an_angle_is_the_same_after_a_half_turn():
    steep = gc.direction_region([0, 0.1, -0.1, 0.2, 0, -0.2, 0.1, 0], range(8), m=1, pivots=(0, 7))
    ((start, end),) = rounded_answer(steep)["angles"]
    assert start < math.pi / 2 < end
    for same in ([start, end - math.pi], [[start, math.pi / 2], [-math.pi / 2, end - math.pi]]):
        gc.assert_verified(steep, {"angles": same})
    assert {each.effect for each in gc.verify(steep, {"angles": [end, start]}).findings} == {
        "too small",
        "too large",
    }


def test_the_vertices_of_a_diabolo_are_where_its_edges_bend():
    (diabolo,) = REGION.diabolos
    bends = [list(map(float, point)) for point in diabolo.band.kinks]
    on_edge = [0, float(diabolo.at(0)[0].lo)]
    for exact in (REGION, diabolo):
        gc.assert_verified(exact, {"vertices": [on_edge, *bends[::-1]]})
        assert "lost" in str(gc.verify(exact, {"vertices": bends[1:]}))
        assert "invented" in str(gc.verify(exact, {"vertices": [*bends, [30, 1.4]]}))


def test_a_chance_that_we_round_is_not_held_against_code():
    x = np.arange(120)
    fit = gc.trend_line(x, np.sin(x) + x / 400)
    p = float(fit.mann_kendall.p_value)
    assert gc.verify(fit, {"p_value": p - 5e-11}, rtol=0)
    assert not gc.verify(fit, {"p_value": p - 5e-9})


def test_a_number_that_does_not_exist():
    flat = gc.trend_line(range(8), [1] * 8)
    assert gc.verify(flat, {"tau_b": math.nan})
    assert gc.verify(flat, {"tau_b": 0}).findings[0].convention == "a number in place of 0/0"


def test_a_tiny_p_value_counts_unless_it_comes_from_one_less_the_cdf():
    fit = gc.LeastSquares.fit(LOW, LOW + NOISE / 10)
    assert 0 < rounded_answer(fit)["p_value"] < 1e-30
    assert gc.verify(fit, {"p_value": 0})
    assert not gc.verify(fit, {"p_value": 1e-20})


def test_what_libraries_return_is_taken_as_it_is():
    fit = RESULTS["trend"]()
    fields = {"trend": "increasing", "h": True, "p": 1, "Tau": 0, "var_s": 0}
    report = gc.verify(fit, namedtuple("Mann_Kendall_Test", fields)(**fields))
    assert set(report.candidate) == {"p_value", "tau", "variance"}

    rows = [[x, lo, hi] for x, ((lo, hi),) in rounded_answer(fit)["band"]]
    gc.assert_verified(fit, {"band": pd.DataFrame(rows, columns=["x", "lo", "hi"])})
    found = RESULTS["shelf-life"]()
    gc.assert_verified(found, {"lives": pd.Series(rounded_answer(found)["lives"]).sort_index()})
