"""What the summaries and their notes say."""

import re
from fractions import Fraction

import numpy as np
import pytest

import geomconf as gc
from geomconf.regions.ranks import report

X = np.arange(60)
NOISE = np.random.default_rng(3).normal(size=60).round(3)


def test_dates_give_the_slope_per_day_and_per_year():
    days = np.datetime64("2020-01-01") + X
    text = gc.trend_line(days, 2 * X).summary()
    assert "2, in [2, 2] per day" in text and "730.5, in [730.5, 730.5] per year" in text
    assert "on 2020-02-29, the line is in [118, 118]" in text


def test_a_p_value_below_the_grid_is_called_a_bound():
    assert "p <= 1e-10" in gc.trend_line(range(101), range(101)).summary()


@pytest.mark.parametrize(
    "p, n, text",
    [("3e-10", 120, "p <= 3e-10"), ("1.234e-7", 120, "p = 1.234e-07"), ("3e-10", 99, "p = 3e-10")],
)
def test_a_p_value_that_lost_digits_to_the_grid_is_called_a_bound(p, n, text):
    assert report.summary_p_text(Fraction(p), n) == text


def test_transformed_data_print_no_long_numbers():
    fit = gc.comparison_line(np.log10(X + 10), np.log10(X + 10 + NOISE))
    assert not re.search(r"\d{13}", fit.summary() + fit.region.summary())


@pytest.mark.parametrize(
    "y, words",
    [
        (X + NOISE, None),
        ((NOISE / 2).round(), "shrink the slopes to one value.*--resolution 1"),
        ((NOISE + X / 150).round(), "pairs tie at an end.*resolution=1"),
        (NOISE + (X - 30) ** 2 / 200, "curved"),
        (NOISE + 4 * (X % 12 < 6), "serial correlation"),
    ],
)
def test_each_note_fires_alone(y, words):
    notes = gc.trend_line(X, y).notes
    assert [bool(re.search(words, note)) for note in notes] == [True] if words else not notes


def test_a_resolution_widens_the_one_value_and_ends_its_note():
    fit = gc.trend_line(X, (NOISE / 2).round(), resolution=1)
    assert fit.slopes[0].lo < 0 < fit.slopes[0].hi and not fit.notes


def test_replicates_sorted_by_y_are_not_serial_correlation():
    y = np.sort(NOISE.reshape(12, 5)).ravel()
    assert not gc.trend_line(X // 5, y).notes


def test_a_test_says_when_ties_decide_it():
    y = X + (NOISE / 2).round()
    text = gc.comparison_line(X, y).test((0, 1)).summary()
    assert text.startswith("Not rejected") and "Ties decide this" in text and "resolution" in text
    assert "Ties decide this" in gc.comparison_line(X, y).summary()
    assert not gc.comparison_line(X, y, resolution=1).test((0, 1)).notes
    assert not gc.comparison_line(X, X + NOISE).test((0, 1)).notes


def test_a_constant_bias_is_named_by_its_side():
    fit = gc.comparison_line(X, X + 3 + NOISE)
    assert "rejected: too few points lie below that line" in fit.summary()
    assert fit.to_dict()["rejected"] and fit.to_dict()["p_value"] > 0.05
