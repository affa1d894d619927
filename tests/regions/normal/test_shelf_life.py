import datetime as dt
import math
from fractions import Fraction as F

import pytest
import scipy.optimize
import scipy.stats
import statsmodels.api as sm
from hypothesis import given, settings
from hypothesis import strategies as st

import geomconf as gc
from tests.known import assert_matches
from tests.strategies import grids, rationals

MONTH, POTENCY = [0, 3, 6, 9, 12, 18, 24], [100.2, 99.6, 99.1, 98.2, 97.9, 96.4, 95.6]


def life(x=MONTH, y=POTENCY, **options):
    return gc.level_set(x, y, kind="shelf-life", **options)


def test_the_known_answer():
    found = life(threshold=95)
    assert_matches(found.critical, "~2.015048373333024237840722")
    assert_matches(found.inner, [["0", "~24.87302892405998664032174"]])
    assert list(found.outer) == [gc.Interval(0, math.inf)]
    assert found.to_dict()["shelf_life"] == float(found.inner[0].hi)
    simultaneous = gc.level_set(MONTH, POTENCY, threshold=95, kind="one-sided", over=found.over)
    assert simultaneous.inner[0].hi < found.inner[0].hi


def test_an_impurity_against_a_root_of_statsmodels_bound():
    impurity = [100 - each for each in POTENCY]
    model = sm.OLS(impurity, sm.add_constant(MONTH)).fit()
    root = scipy.optimize.brentq(
        lambda x: model.get_prediction([1, x]).conf_int(alpha=0.02)[0, 1] - 3, 0, 99
    )
    found = life(y=impurity, threshold=3, direction="below", alpha=0.01)
    assert float(found.inner[0].hi) == pytest.approx(root, rel=1e-10)
    assert found.band.sides == "upper"


@settings(max_examples=settings().max_examples // 3)
@given(grids(), rationals, st.sampled_from([None, (-3, 4), (1, "inf")]))
def test_inner_is_the_run_from_the_start(data, threshold, over):
    found = life(*data, threshold=threshold, over=over, alpha=0.2)
    fit, start = found.fit, found.over[0]
    c = F(scipy.stats.t.ppf(0.8, fit.df))

    def passes(x):
        gap, share = fit.line.at(x) - threshold, F(1, fit.n) + (x - fit.x_mean) ** 2 / fit.sxx
        return x <= found.over[1] and gap >= 0 and gap * gap >= c * c * fit.variance * share

    holds = True
    for x in (start + F(step * step, 7) for step in range(20)):
        holds = holds and passes(x)
        assert (x in found.inner) == holds
    assert "shelf life" in str(found)


@pytest.mark.parametrize(
    ("options", "sentence", "extrapolates"),
    [
        ({"threshold": 95}, "The shelf life is 24.87: with at least 95% confidence", True),
        ({"threshold": 97}, "The shelf life is 15.32:", False),
        ({"threshold": 90, "over": (0, 24)}, "The shelf life is at least 24:", False),
        ({"threshold": 101}, "There is no shelf life", False),
        ({"threshold": 101, "direction": "below"}, "has no end", True),
    ],
)
def test_the_summary(options, sentence, extrapolates):
    text = life(**options).summary(notes=False)
    assert sentence in text
    assert ("extrapolates" in text) == extrapolates


def test_a_rising_impurity_points_to_the_other_direction():
    assert "--below" in str(life(y=POTENCY[::-1], threshold=101))
    assert "--below" not in str(life(threshold=101))


def test_dates():
    days = [dt.date(2020, 1, 1) + dt.timedelta(30 * month) for month in MONTH]
    assert "The shelf life ends at 2022-01-16" in str(life(days, threshold=95))


def test_what_has_no_shelf_life_is_refused():
    with pytest.raises(gc.InputError, match="must be finite"):
        life(threshold=95, over=("-inf", 9))
    with pytest.raises(gc.InputError, match="one threshold"):
        gc.level_sets(MONTH, POTENCY, thresholds=[95, 96], kind="shelf-life")
