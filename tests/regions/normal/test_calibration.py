import math
import pickle
import re
from fractions import Fraction as F

import numpy as np
import pytest
import scipy.stats
import statsmodels.api as sm
from hypothesis import given, settings
from hypothesis import strategies as st

import geomconf as gc
from tests.known import assert_matches
from tests.strategies import grids, rationals

X, STRONG, WEAK = range(1, 7), [2.1, 3.9, 6.2, 7.8, 10.1, 12.2], [1, 3, 1.5, 3.5, 2, 3.6]


@pytest.mark.parametrize(
    ("y", "signal", "replicates", "expected", "words"),
    [
        (
            STRONG,
            7,
            1,
            [["~3.209123470613871915288507", "~3.741199970358046497487703"]],
            "[3.209, 3.742]",
        ),
        (
            STRONG,
            7,
            3,
            [["~3.300995307409913558367225", "~3.649328133562004854408985"]],
            "mean of 3",
        ),
        (
            WEAK,
            12,
            1,
            [["-inf", "~-26.60209046243259255621502"], ["~12.39351017952277923156101", "inf"]],
            "two rays",
        ),
        (WEAK, 3, 1, [["-inf", "inf"]], "whole line"),
    ],
)
def test_known_answers(y, signal, replicates, expected, words):
    found = gc.calibrate(X, y, signal=signal, replicates=replicates)
    assert_matches(found.set, expected)
    assert words in str(found)
    assert found == gc.LeastSquares.fit(X, y).calibrate(signal=signal, replicates=replicates)
    assert pickle.loads(pickle.dumps(found)).set == found.set


def test_ends_are_roots_of_statsmodels_prediction_interval():
    falling = STRONG[::-1]
    model = sm.OLS(falling, sm.add_constant(np.array(X))).fit()
    row = gc.calibrate("c", "s", data={"c": X, "s": falling}, signal=5, alpha=0.1).to_dict()
    for side, key in enumerate(("set_lo", "set_hi")):
        bound = model.get_prediction([1, row[key]]).conf_int(obs=True, alpha=0.1)[0, side]
        assert bound == pytest.approx(5, rel=1e-12)
    assert model.predict([1, row["estimate"]])[0] == pytest.approx(5)


@settings(max_examples=settings().max_examples // 3)
@given(grids(), rationals, st.integers(1, 4))
def test_the_set_is_its_definition(data, signal, replicates):
    fit = gc.LeastSquares.fit(*data)
    if not fit.slope:
        return
    found = fit.calibrate(signal=signal, replicates=replicates, alpha=0.3)
    t = F(scipy.stats.t.ppf(0.85, fit.df))
    for x in (found.estimate, *(F(step**3, 11) for step in range(-12, 13))):
        share = F(1, replicates) + F(1, fit.n) + (x - fit.x_mean) ** 2 / fit.sxx
        assert (x in found.set) == ((signal - fit.line.at(x)) ** 2 <= t * t * fit.variance * share)
    assert "confidence" in str(found)


def test_a_slope_on_the_edge_of_significance_gives_one_ray():
    fit = gc.LeastSquares(n=3, x_mean=0, sxx=1, intercept=0, slope=1, variance=1)
    found = fit.calibrate(signal=2, alpha=0.5)  # t is 1
    assert list(found.set) == [gc.Interval(F(2, 3), math.inf)]
    assert "a ray" in str(found)


def test_a_narrow_sets_estimate_has_the_digits_of_its_ends():
    found = gc.calibrate(X, [1, 2, 3.0001, 4, 5, 6], signal=3.14159)
    assert re.search(r"as 3\.14157\d\.\n.* \[3\.1414\d\d, ", str(found))


def test_notes():
    assert gc.calibrate(X, STRONG, signal=7).notes == ()
    assert "extrapolates" in gc.calibrate(X, STRONG, signal=20).notes[0]


@pytest.mark.parametrize(
    ("y", "options", "message"),
    [
        ([1, 2, 3, 3, 2, 1], {"signal": 2}, "flat"),
        ([2] * 6, {"signal": 2}, "flat"),
        (STRONG, {"signal": [7, 7.1]}, "their mean"),
        (STRONG, {"signal": math.nan}, "finite"),
        (STRONG, {"signal": 7, "replicates": 0}, "at least 1"),
        (STRONG, {"signal": 7, "replicates": 1.5}, "whole"),
    ],
)
def test_bad_input(y, options, message):
    with pytest.raises(gc.InputError, match=message):
        gc.calibrate(X, y, **options)
