import math
from fractions import Fraction as F

import numpy as np
import pytest

import geomconf as gc
from geomconf.simulation.printed import PRESSURE
from geomconf.verification.candidate import rounded_answer
from tests.known import CASES, each_case, solve

X, Y = gc.datasets.wheat()
FIT = gc.boundary_line(X, Y, side="upper")
REGION = gc.line_region(X, Y)
SETS = gc.level_set(X, Y, threshold="1.5")
VERTICES = rounded_answer(FIT)["vertices"]
NAMED = {case["name"]: solve(case) for case in CASES}


@each_case()
def test_correct_rounding_passes_with_no_tolerance(case):
    result = solve(case)
    gc.assert_verified(result, rounded_answer(result), rtol=0)


def test_what_is_no_fault():
    midpoint = np.mean(VERTICES[:2], axis=0)
    gc.assert_verified(FIT, {"vertices": [*VERTICES[::-1], VERTICES[-1], midpoint]})
    gc.assert_verified(REGION, {"slopes": [[1e-17, 67 / 1885]]})
    gc.assert_verified(gc.boundary_line([0, 1, 2], [0, 1, 0], side="lower"), {"slope": -1e-17})
    segment = NAMED["mean of x at a hull vertex"]
    for slope in (-2, 0.3, 2):
        gc.assert_verified(segment, {"intercept": -2 * slope, "slope": slope})
    assert not gc.verify(segment, {"intercept": 1, "slope": 1})
    assert not gc.verify(segment, {"intercept": -6, "slope": 3})
    (last,) = SETS.band.at("48.31")  # The double nearest to this end of `over` is beyond it.
    gc.assert_verified(SETS, {"band": [[48.31, float(last.lo), float(last.hi)]]})


def test_errors_are_exact():
    given = math.nextafter(3 / 77, 1)
    (row,) = gc.verify(FIT, {"slope": given}, rtol=0).measurements
    assert (row.absolute, row.relative) == (F(given) - F(3, 77), F(given) / F(3, 77) - 1)
    assert (row.ulps, row.ok) == (row.absolute * 2**57, False)


def test_the_assertion_shows_the_report():
    with pytest.raises(AssertionError, match=r"(?s)ulps.*critical \[value\]"):
        gc.assert_verified(PRESSURE.band(over=(18, 70)), {"critical": 2.024})


@pytest.mark.parametrize(
    "candidate",
    [
        {},
        [],
        {"slop": 1},
        {"inner": []},
        {"slope": "fast"},
        {"vertices": [1, 2]},
        {"band": []},
        {"band": [[1]]},
    ],
)
def test_a_malformed_candidate_is_an_error_and_never_a_pass(candidate):
    with pytest.raises(gc.InputError):
        gc.verify(FIT, candidate)


def test_one_interval_needs_no_list_around_it():
    (ends,) = rounded_answer(REGION)["slopes"]
    assert gc.verify(REGION, {"slopes": np.array(ends)}).candidate == {"slopes": [tuple(ends)]}


def test_only_correct_rounding_passes_below_a_power_of_two():
    fit = gc.LeastSquares.fit([0, 1, 2], [0, 2, 2])
    assert gc.verify(fit, {"slope": 1}, rtol=0)
    assert not gc.verify(fit, {"slope": math.nextafter(1, 0)}, rtol=0)


def test_a_report_is_a_row():
    row = gc.verify(FIT, {"slope": 0.03896104, "scale": -1}).to_dict()
    kinds = {"convention": 0, "rounding": 1, "value": 1, "structure": 0, "failure": 0}
    assert row == {"ok": False, "rtol": 1e-9, "findings": 2} | kinds


@pytest.mark.parametrize(
    "result", [None, FIT.estimate.parameters, gc.level_sets(X, Y, thresholds=[1, 2])]
)
def test_only_a_method_has_an_answer_to_verify(result):
    with pytest.raises(gc.InputError):
        gc.verify(result, {"slope": 1})


def test_a_band_row_may_name_a_date():
    fit = gc.trend_line(np.arange("2020-01-01", "2020-01-11", dtype="datetime64[D]"), Y[:10])
    ends = [float(end) for end in fit.band.at("2020-01-05")[0]]
    assert gc.verify(fit, {"band": [["2020-01-05", *ends], [18266, *ends]]})
    assert not gc.verify(fit, {"band": [["2020-01-09", *ends]]})


def test_in_a_notebook_the_heads_stand_over_their_columns():
    report = gc.verify(FIT, {"slope": 0})
    assert f">{report}</pre>" in report._repr_html_()
