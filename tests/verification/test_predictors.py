"""Linear predictors, shelf life and calibration."""

import math

import numpy as np
import pytest
from scipy import special, stats

import geomconf as gc
from geomconf.verification.candidate import rounded_answer
from tests.oracles import careful

V = np.array([[0.25, -0.06], [-0.06, 0.02]])
RESPONSES = {
    "identity": lambda z: z,
    "logit": special.expit,
    "probit": special.ndtr,
    "log": np.exp,
    "cloglog": lambda z: -np.expm1(-np.exp(z)),
}
X, Y = np.array([0.0, 3, 6, 9, 12, 18]), np.array([100.2, 99.1, 98.9, 97.6, 97.2, 95.3])


def rows(link, critical, places):
    half = critical * np.sqrt([[1, x] @ V @ [1, x] for x in places])
    return np.column_stack([places, *(RESPONSES[link](places - 3 + e) for e in (-half, half))])


@pytest.mark.parametrize("link", RESPONSES)
def test_a_band_is_checked_on_the_scale_of_the_response_far_into_its_tails(link):
    line = gc.LinearPredictor(intercept=-3, slope=1, covariance=V, link=link)
    band, critical = line.band(over=("-inf", "inf")), math.sqrt(stats.chi2.ppf(0.95, 2))
    right = rows(link, critical, np.array([-40.0, -10, 0, 3, 5, 9, 60]))
    gc.assert_verified(band, {"intercept": -3, "slope": 1, "critical": critical, "band": right})
    for row in rows(link, critical * (1 + 1e-6), np.array([-10.0, 0, 3, 4])):
        assert not gc.verify(band, {"band": [row]})


def test_a_predictor_has_sets_and_no_sigma():
    line = gc.LinearPredictor(intercept=-3, slope=1, covariance=V, link="logit")
    sets = line.level_set(threshold=0.9, over=(0, 10))
    answer = rounded_answer(sets)
    gc.assert_verified(sets, answer, rtol=0)
    (finding,) = gc.verify(sets, {"inner": answer["outer"]}).findings
    assert (finding.effect, "loses coverage" in finding.message) == ("too large", True)
    with pytest.raises(gc.InputError, match="unknown key 'sigma'"):
        gc.verify(line, {"sigma": 1})


def test_a_shelf_life_is_where_the_one_sided_bound_meets_the_threshold():
    sets = gc.level_set(X, Y, threshold=95, kind="shelf-life")
    life, critical = float(sets.inner[0].hi), stats.t.ppf(0.95, 4)
    ((_, bound, _),) = careful.band(X, Y, critical, [life])
    assert bound == pytest.approx(95)
    band = [[life, bound, "inf"]]
    gc.assert_verified(
        sets, {"shelf_life": life, "inner": [0, life], "critical": critical, "band": band}
    )
    (long,) = gc.verify(sets, {"shelf_life": float(sets.crossing)}).findings
    (short,) = gc.verify(sets, {"shelf_life": life - 1e-6}).findings
    assert ("loses coverage" in long.message, "coverage" in short.message) == (True, False)
    assert not gc.verify(sets, {"shelf_life": None})


@pytest.mark.parametrize(("life", "ok"), [(None, True), (0, True), (0.01, False), ("inf", False)])
def test_no_shelf_life(life, ok):
    sets = gc.level_set(X, Y, threshold=101, kind="shelf-life")
    assert gc.verify(sets, {"shelf_life": life}).ok == ok


def test_a_calibration_needs_the_error_of_the_new_reading():
    found, critical = gc.calibrate(X, Y, signal=98), stats.t.ppf(0.975, 4)
    gc.assert_verified(found, careful.calibration(X, Y, critical, 98) | careful.fit(X, Y))
    narrow = rounded_answer(gc.calibrate(X, Y, signal=98, replicates=10**9))["set"]
    (finding,) = gc.verify(found, {"set": narrow}).findings
    assert (finding.effect, finding.witness in found.set) == ("too small", True)


def test_two_rays_are_not_the_interval_between_their_ends():
    found = gc.calibrate(X, [1, 3, 2, 1, 3, 3], signal=9)
    (_, lo), (hi, _) = rounded_answer(found)["set"]
    assert {each.kind for each in gc.verify(found, {"set": [lo, hi]}).findings} == {"structure"}
