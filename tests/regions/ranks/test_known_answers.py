"""Answers found by brute force. A case with no x is the wheat table."""

import json
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest

import geomconf as gc
from tests.known import assert_matches

CASES = json.loads((Path(__file__).parent / "cases.json").read_text())
METHODS = {"trend": gc.trend_line, "compare": gc.comparison_line}


def each(*methods):
    chosen = [case for case in CASES if case["method"] in methods]
    return pytest.mark.parametrize("case", chosen, ids=[case["name"] for case in chosen])


@each("trend", "compare")
def test_fit_and_region(case, selection_paths):
    data = (case["x"], case["y"]) if "x" in case else gc.datasets.wheat()
    fit = METHODS[case["method"]](*data, **case["options"])
    if "estimate" in case:
        assert_matches(fit.estimate.parameters, case["estimate"])
    assert fit.m == case["m"]
    assert_matches(fit.coverage, case["coverage"])
    assert_matches(fit.slopes, case["slopes"])
    assert_matches(fit.p_value(case["p_value"][0]), case["p_value"][1])
    assert fit.summary()
    joint = case["region"]
    assert fit.has_region == (joint is not None)
    if joint is not None:
        assert (fit.region.m, fit.region.k) == (joint["m"], joint["k"])
        assert_matches(fit.region.slopes, joint["slopes"])
        for x, heights in joint["band"]:
            assert fit.band.at(x) == gc.IntervalSet([gc.Interval(*heights)])


@each("trend-law")
def test_the_law_for_many_points(case):
    x = np.arange(case["n"])
    fit = gc.trend_line(x, x, alpha=case["alpha"])
    assert fit.m == case["m"]
    assert fit.coverage == Fraction(case["coverage"][1:13])


TESTS = json.loads((Path(__file__).parent / "mann_kendall_cases.json").read_text())


@pytest.mark.parametrize("case", TESTS, ids=[case["name"] for case in TESTS])
def test_ties_seasons_and_nondetects(case, selection_paths):
    fit = gc.trend_line(case["x"], case["y"], **case["options"])
    assert_matches(fit.estimate.parameters, case["estimate"])
    assert (fit.m, str(fit.coverage)) == (case["m"], case["coverage"])
    assert_matches(fit.slopes[0], case["slopes"])
    test, wanted = fit.mann_kendall, case["mann_kendall"]
    assert (test.s, test.exact) == (wanted["s"], wanted["exact"])
    for name in ("variance", "tau", "p_value", "normal_p_value"):
        value, text = getattr(test, name), wanted[name]
        assert abs(value - Fraction(text.lstrip("~"))) <= (1e-21 if "~" in text else 0)
    assert fit.to_dict()["p_value"] == float(test.p_value)
