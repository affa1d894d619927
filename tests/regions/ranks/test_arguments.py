"""What the rank methods take, and what they refuse."""

import pickle
import random
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

import geomconf as gc
from geomconf.regions.ranks import trend

X = [4.1, 5.0, 5.6, 6.3, 7.7, 7.7, 9.0, 10.4, 12.1, 13.3, 15.2, 18.0]
Y = [4.4, 5.1, 6.2, 6.5, 8.4, 8.0, 9.9, 11.0, 13.3, 14.1, 16.5, 19.1]
both_methods = pytest.mark.parametrize("method", [gc.trend_line, gc.comparison_line])


@both_methods
@pytest.mark.parametrize(
    "x, y, words",
    [
        ([], [], "at least 2 points"),
        (X[:4], Y[:4], r"91\.66% at best\. alpha = 0\.05 needs at least 5 points"),
        ([3] * 12, Y, "Every x is 3"),
    ],
)
def test_too_little_data(method, x, y, words):
    with pytest.raises(gc.InputError, match=words):
        method(x, y)


@pytest.mark.parametrize(
    "order, words",
    [
        (range(11), "x has 12 values and order has 11"),
        ([1] * 12, "same order"),
        ([1] * 11 + [2], "at 2 distinct places in the order"),
        ([None, *range(11)], r"order\[0\] is missing"),
    ],
)
def test_a_bad_order(order, words):
    with pytest.raises(gc.InputError, match=words):
        gc.trend_line(X, Y, order=order)


def test_only_another_order_has_a_limit_on_rows(monkeypatch):
    monkeypatch.setattr(trend, "MOST_ROWS_IN_ANOTHER_ORDER", 11)
    assert gc.trend_line(X, Y, order=[-x for x in X]).slopes == gc.trend_line(X, Y).slopes
    with pytest.raises(gc.InputError, match="the limit is 11 rows"):
        gc.trend_line(X, Y, order=range(12))


def test_an_order_of_dates_by_name_loses_the_same_rows():
    days = pd.date_range("2020-01-01", periods=12).to_series(index=range(12))
    frame = pd.DataFrame({"x": X, "y": Y, "day": days.mask(days.index == 2)})
    frame.loc[7, "y"] = np.nan
    fit = gc.trend_line("x", "y", order="day", data=frame, missing="drop")
    kept = frame.dropna()
    assert fit.slopes == gc.trend_line(kept.x, kept.y, order=range(10)).slopes
    assert fit.data.dropped == (2, 7) and 'by "day"' in fit.summary()


@both_methods
def test_five_points_give_slopes_but_no_joint_region(method):
    fit = method(X[:5], Y[:5])
    assert fit.slopes and "too few points" in fit.summary()
    assert np.isnan(fit.to_dict()["intercept_lo"])
    with pytest.raises(gc.InputError, match="needs at least 6 points"):
        fit.contains((0, 1))
    assert method(X[:6], Y[:6]).has_region


def test_lines_that_a_method_does_not_allow():
    fit = gc.comparison_line(X, Y)
    assert "no vertical line" in fit.test(gc.Line.vertical(9)).summary()
    assert "no falling line" in fit.test((18, -1)).summary()
    assert (18, -1) not in fit and gc.Line.vertical(9) not in gc.trend_line(X, Y)
    with pytest.raises(gc.InputError, match="no falling lines"):
        fit.p_value(-1)


def test_swapping_the_methods_inverts_the_slopes():
    (lo, hi), (least, most) = (
        gc.comparison_line(*data, resolution=h, x_resolution=g).slopes[0]
        for data, h, g in (((X, Y), 0.1, 0.2), ((Y, X), 0.2, 0.1))
    )
    assert (lo, hi) == (1 / most, 1 / least)


def test_the_bias_is_the_band_less_x():
    bias = gc.comparison_line(X, Y).bias(9)
    assert bias.estimate == Fraction(-313 + 9 * 2778, 2575) - 9
    assert bias.set == gc.IntervalSet([gc.Interval(Fraction(2272, 245) - 9, Fraction(21, 20))])


@both_methods
def test_the_ranks_of_the_ends_have_the_stated_coverage(method):
    fit = method([*X, 9.0], [*Y, 9.9])  # One pair of points is equal.
    first, last = fit.m + (method is gc.trend_line), fit.pairs - fit.m
    assert (fit.pair_slope(first), fit.pair_slope(last)) == tuple(fit.slopes[0])
    assert fit.rank_coverage(first, last) == fit.coverage > fit.rank_coverage(first + 1, last)
    assert fit.rank_coverage(last, first) == 0


@both_methods
def test_results_pickle_and_leave_global_chance_alone(method):
    x, y = np.random.default_rng(0).normal(size=(2, 200)).round(3)
    before = random.getstate(), np.random.get_state()[1].tolist(), np.random.get_state()[2]
    fit = method(x, x + y)
    text = fit.summary()
    assert before == (
        random.getstate(),
        np.random.get_state()[1].tolist(),
        np.random.get_state()[2],
    )
    again = pickle.loads(pickle.dumps(fit))
    assert again == fit and again.summary() == text


@both_methods
def test_numbers_too_long_for_memory_are_refused(method):
    x = np.arange(60_000)
    with pytest.raises(gc.InputError, match="limit is 500,000,000 digits in all"):
        method(x, x, resolution="1e-10000").slopes  # noqa: B018
    with pytest.raises(gc.InputError, match="limit is 500,000,000 digits in all"):
        method(x, [*x[1:].tolist(), "1e-10000"])
