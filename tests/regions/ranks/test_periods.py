"""Means over periods."""

import datetime as dt
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

import geomconf as gc

DAYS = pd.date_range("1966-01-01", "1975-12-31")
VALUES = np.random.default_rng(2).normal(size=len(DAYS))


def test_a_short_last_period_is_dropped_with_a_warning():
    x, y = [*range(9), 10, 11, 12, 13], [1, 2, 4, 3, 5, 4, 6, 9, 7, 8, 9, 20, 9]
    with pytest.warns(UserWarning, match="1 period was dropped.*at x = 1[23]"):
        means = gc.period_means(x[::-1], y[::-1], every=4)
    assert [list(map(str, each)) for each in means] == [["3/2", "11/2", "29/3"], ["5/2", "6", "8"]]
    assert means[1].name == "y, mean of each period of 4, 1 dropped"


def test_means_of_logarithms_are_geometric_and_x_takes_none():
    assert "geometric mean" in gc.period_means(range(4), gc.log10([1, 2, 3, 4]), every=2)[1].name
    with pytest.raises(gc.InputError, match="x cannot be in logarithms"):
        gc.period_means(gc.log10([1, 2, 3, 4]), range(4), every=2)


@pytest.mark.parametrize(
    "every, rule",
    [("month", "MS"), ("quarter", "QS"), ("year", "YS"), ("5 years", "5YS"), ("4 days", "4D")],
)
def test_means_are_those_of_pandas(every, rule):
    x, y = gc.period_means(DAYS, VALUES, every=every)
    assert np.asarray(y) == pytest.approx(pd.Series(VALUES, DAYS).resample(rule).mean().values)
    assert x.is_dates and y.name.endswith(f"mean of each {every}")


def test_lengths_are_exact_and_sums_do_not_wrap():
    x, y = gc.period_means([0.1, 0.2, 0.3, 0.4], [2**61] * 4, every=0.2)
    assert x == [Fraction(3, 20), Fraction(7, 20)] and y == [2**61] * 2
    by_text = gc.period_means(DAYS[:28], VALUES[:28], every="week")
    assert by_text == gc.period_means(DAYS[:28], VALUES[:28], every=dt.timedelta(7))


def test_zoned_times_are_said_to_be_in_utc():
    months = pd.date_range("2000-01-01", periods=48, freq="MS", tz="Europe/London")
    assert "calendar is that of UTC" in gc.trend_line(months, VALUES[:48], season="month").summary()


@pytest.mark.parametrize(
    "y, every, words",
    [
        (range(4), "year", "needs dates in x"),
        (range(4), "fortnight", "every must be a period"),
        (range(4), "2020-01-01", "every must be a period"),
        (range(4), 0, "positive length"),
        (range(4), dt.timedelta(1), "x holds no times"),
        (["<1", 2, 3, 4], 2, "non-detect has no value"),
    ],
)
def test_what_has_no_means_is_refused(y, every, words):
    with pytest.raises(gc.InputError, match=words):
        gc.period_means(range(4), y, every=every)
