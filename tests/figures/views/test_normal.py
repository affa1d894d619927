"""The views of level sets, shelf lives, predictors and calibrations."""

import math

import numpy as np
import pytest
import shapely
from scipy.special import expit

import geomconf as gc
from tests.figures.drawn import (
    SETS,
    X,
    Y,
    artist,
    batches,
    draw,
    entries,
    filled,
    misses,
    part,
    pixels,
    seen,
    texts,
)

LOGISTIC = gc.LinearPredictor(
    intercept=-3, slope=0.8, covariance=[[0.3, -0.05], [-0.05, 0.012]], link="logit"
)


def caps(ax):
    strokes = (line.get_xydata() for line in seen(ax) if line.get_linestyle() == "-")
    return sorted(xy[0, 0] for xy in strokes if len(xy) == 2 and xy[0, 0] == xy[1, 0])


def test_bars_are_the_sets_and_only_a_bound_has_a_cap():
    ax = draw(SETS)
    for name in ("inner", "outer"):
        (piece,) = getattr(SETS, name)
        assert part(ax, name)[:, 0].tolist() == [float(piece.lo), float(piece.hi)]
    assert caps(ax) == [float(SETS.outer[0].lo), float(SETS.inner[0].lo)]


def test_an_empty_set_is_stated_and_not_listed():
    ax = draw(gc.level_set(X, Y, threshold=5))
    assert texts(ax) == ["inner: empty", "outer: empty"]
    assert entries(ax) == ["95% curves", "fit", "threshold"]


def test_an_axis_starts_where_over_starts_at_zero():
    ax = draw(batches(threshold=95, over=(0, math.inf))[0])
    assert ax.get_xlim()[0] == 0
    assert {line.get_marker() for line in seen(ax)} & {"<", ">"} == {">"}


def test_the_comparison_and_the_geometry():
    ax = draw(SETS, view="comparison")
    assert part(ax, "simultaneous")[0, 1] < part(ax, "exact")[0, 1]
    region = shapely.Polygon(part(draw(SETS, view="geometry"), "95% region"))
    assert region.exterior.distance(shapely.Point(0, 0)) == pytest.approx(float(SETS.critical))


def test_a_shelf_life_is_marked_where_its_limit_meets_the_threshold():
    life = batches(threshold=95, kind="shelf-life")[1]
    ax, end = draw(life), float(life.inner[0].hi)
    assert part(ax, "shelf life")[:, 0].tolist() == [0, end]
    assert misses(ax, artist(ax, "95% lower limit"), [(end, 95)]) < 0.2
    assert texts(ax) == [f"{math.floor(end * 100) / 100}"]
    assert texts(draw(life.fit.level_set(threshold=95, kind="shelf-life", over=(0, 24)))) == [
        "at least 24"
    ]
    ax = draw(life, view="geometry")
    edge = shapely.Polygon(part(ax, "95% region")).exterior
    assert edge.distance(shapely.Point(0, 0)) == pytest.approx(float(life.critical))


def test_a_predictor_is_on_the_responses_scale():
    sets, xs = LOGISTIC.level_set(threshold=0.9, over=(0, 10)), np.linspace(0.3, 9.7, 15)
    ax, middle = draw(sets), -3 + 0.8 * xs
    assert misses(ax, artist(ax, "fit"), np.c_[xs, expit(middle)]) < 0.2
    half = float(sets.critical) * np.sqrt(0.3 - 0.1 * xs + 0.012 * xs**2)
    edges = pixels(ax, np.r_[np.c_[xs, expit(middle - half)], np.c_[xs, expit(middle + half)]])
    assert shapely.distance(filled(ax, ax.patches[0]).boundary, shapely.points(edges)).max() < 0.2
    assert part(ax, "threshold")[0, 1] == 0.9
    assert draw(LOGISTIC.band(over=(0, 10), sides="lower")).patches[0].get_xy()[:, 1].max() == 1


@pytest.mark.parametrize(("signal", "bounds"), [(9, 2), (2, 0)], ids=["two rays", "everything"])
def test_an_unbounded_calibration_runs_out_of_the_frame(signal, bounds):
    found = gc.calibrate([1, 2, 3, 4, 5], [1, 3, 1.5, 3.5, 2.9], signal=signal)
    ax = draw(found)
    xs = part(ax, "95% set")[:, 0]
    assert (xs[0], xs[-1]) == ax.get_xlim()
    assert np.isfinite(xs).sum() == 2 + bounds
    assert texts(ax) == ["The set is the whole line."] * (not bounds)


def test_a_calibration_ends_where_the_signal_leaves_the_limits():
    found = gc.calibrate(X, Y, signal=1.5, replicates=40)
    ax = draw(found)
    ends = pixels(ax, [(x, 1.5) for x in part(ax, "95% set")[:, 0]])
    assert shapely.distance(filled(ax, ax.patches[0]).boundary, shapely.points(ends)).max() < 0.2


def test_residuals_of_whatever_rests_on_least_squares():
    x, y = np.asarray(X), np.asarray(Y)
    expected = np.c_[x, y - np.polyval(np.polyfit(x, y, 1), x)]
    for result in (SETS, SETS.fit, SETS.band, SETS.fit.calibrate(signal=1.5)):
        assert draw(result, view="residuals").lines[-1].get_xydata() == pytest.approx(expected)
    with pytest.raises(gc.InputError, match="no residuals"):
        draw(LOGISTIC, view="residuals")
