"""What is drawn is where it belongs, on any scale and whenever the limits were set."""

import datetime as dt
import pickle
from fractions import Fraction as F

import numpy as np
import pandas as pd
import pytest
import shapely
from matplotlib import dates
from matplotlib.figure import Figure

import geomconf as gc
from tests.figures.drawn import (
    FIT,
    REGION,
    SETS,
    artist,
    axes,
    draw,
    filled,
    floats,
    misses,
    part,
    pixels,
    seen,
    texts,
)

RNG = np.random.default_rng(0)
WIDE_X = (10 ** RNG.uniform(-3, -0.5, 40)).round(5)
WIDE_Y = (0.002 + 2 * WIDE_X + RNG.exponential(0.01, 40)).round(5)
BOUNDARY = gc.boundary_line(WIDE_X, WIDE_Y, side="lower")
SCALES = {
    "log": {},
    "symlog": {"linthresh": 0.004},
    "logit": {},
    "function": {"functions": (np.cbrt, lambda v: v**3)},
}


def scaled(result, scale, when, **options):
    ax = axes()
    if when == "after":
        gc.plot(result, ax=ax, **options)
    ax.set_xscale(scale, **SCALES[scale])
    ax.set_yscale(scale, **SCALES[scale])
    return ax if when == "after" else gc.plot(result, ax=ax, **options)


def in_view(ax, points):
    return np.array([p for p in points if ax.bbox.contains(*pixels(ax, p))])


@pytest.mark.parametrize("when", ["before", "after"])
@pytest.mark.parametrize("scale", SCALES)
def test_a_line_passes_through_its_points_on_any_scale(scale, when):
    ax = scaled(BOUNDARY, scale, when)
    xs = np.geomspace(WIDE_X.min(), WIDE_X.max(), 41)
    on_line = floats((x, BOUNDARY.estimate.at(x)) for x in xs)
    assert misses(ax, artist(ax, "boundary"), np.r_[on_line, part(ax, "support")]) < 0.2
    assert len(in_view(ax, np.c_[WIDE_X, WIDE_Y])) == 40


@pytest.mark.parametrize("scale", ["log", "logit"])
@pytest.mark.parametrize(
    "result",
    [
        BOUNDARY,
        gc.line_region(WIDE_X, WIDE_Y),
        gc.trend_line(WIDE_X, WIDE_Y),
        gc.level_set(WIDE_X, WIDE_Y, threshold=0.1),
    ],
    ids=lambda each: type(each).__name__,
)
def test_a_band_covers_the_pixels_of_its_points(result, scale):
    ax = scaled(result, scale, "after")
    area, tried = filled(ax, ax.patches[0]), 0
    for x in np.geomspace(WIDE_X.min(), WIDE_X.max(), 13)[1:-1]:
        (section,) = result.band.at(x)
        for edge in in_view(ax, floats([(x, section.lo), (x, section.hi)])):
            assert area.boundary.distance(shapely.Point(pixels(ax, edge))) < 0.2
            tried += 1
    assert tried > 12


def test_a_region_of_parameters_bends_too():
    ax = draw(FIT, view="parameters")
    ax.set(xscale="log", yscale="log", xlim=(0.05, 2), ylim=(0.003, 0.1))
    corners = floats(FIT.region.vertices)
    middles = pixels(ax, (corners + np.roll(corners, 1, axis=0)) / 2)
    assert (
        shapely.distance(filled(ax, artist(ax, "K (95%)")).boundary, shapely.points(middles)).max()
        < 0.1
    )


def test_a_log_scale_finds_a_start_where_the_range_starts_at_zero():
    line = gc.LinearPredictor(intercept=0, slope=1, covariance=[[1, 0], [0, 0.01]])
    for subject in (line.level_set(threshold=5, over=(0, 10)), gc.Polygon([(0, 0), (10, 10)])):
        ax = draw(subject)
        ax.set_xscale("log")
        assert 0.01 < ax.get_xlim()[0] < 0.1 < 10 < ax.get_xlim()[1]


def test_sixty_decades():
    ax = draw(gc.Line(intercept=0, slope=3), label="line")
    ax.set(xscale="log", yscale="log", xlim=(1e-30, 1e30), ylim=(1e-30, 1e30))
    assert misses(ax, artist(ax, "line"), [(x, 3 * x) for x in (1e-29, 1e-9, 1, 1e20)]) < 0.01


def test_endless_shapes_follow_the_limits_of_a_shared_axis():
    left, right = Figure().subplots(1, 2, sharex=True, sharey=True)
    gc.plot(FIT, ax=left)
    left.figure.draw_without_rendering()
    right.set(xlim=(-500, 500), ylim=(-40, 40))
    assert part(left, "boundary")[:, 0].tolist() == [-500, 500]
    exact = FIT.band.to_shapely((-500, -40, 500, 40))
    assert shapely.Polygon(part(left, "95% band")).symmetric_difference(exact).area < 1e-9


def test_a_zoom_finds_the_detail_of_r():
    ax = draw(REGION, view="parameters")
    x, y = map(float, REGION.cells[7].vertices[0])
    window = (x - 1e-7, y - 1e-8, x + 1e-7, y + 1e-8)
    ax.set(xlim=window[::2], ylim=window[1::2])
    exact = sum(part.area for cell in REGION.cells if (part := cell.polygon(window)))
    share = filled(ax, artist(ax, "R (95.24%)")).area / (ax.bbox.width * ax.bbox.height)
    assert 0 < share == pytest.approx(float(exact) / 4e-15, abs=1e-3)


def test_arrowheads_point_outward_on_an_inverted_axis():
    ax = draw(gc.level_set(*gc.datasets.wheat(), threshold=1.5, over=(25, np.inf)))
    assert {line.get_marker() for line in seen(ax)} & {"<", ">"} == {">"}
    ax.invert_xaxis()
    assert {line.get_marker() for line in seen(ax)} & {"<", ">"} == {"<"}


def test_a_crowd_keeps_its_small_values():
    x = 10 ** np.linspace(-20, 0, 6000)
    ax = draw(gc.LeastSquares.fit(x, x))
    ax.set(xscale="log", yscale="log")
    assert ax.lines[-1].get_xdata() == pytest.approx(x, rel=1e-14, abs=0)


def test_a_huge_offset_is_shared_by_later_calls_and_always_stated():
    start, (left, right) = 17 * 10**17, Figure().subplots(1, 2, sharex=True)
    gc.plot(gc.LeastSquares.fit([start + i for i in range(4)], [1, 3, 2, 5]), ax=left)
    assert (left.get_xlabel(), texts(left)) == ("x − 1.7e18", [])
    assert left.lines[-1].get_xdata().tolist() == [0, 1, 2, 3]
    gc.plot(gc.Point(start + 1000, 2), ax=right, label="point", xlabel="time")
    assert part(right, "point").tolist() == [[1000, 2]]
    left.set_xlabel("time")
    assert (right.get_xlabel(), texts(left)) == ("time − 1.7e18", ["x − 1.7e18"])


def test_the_owners_data_keep_the_axis_in_true_values():
    ax, xs = axes(), [10**13 + i for i in range(4)]
    ax.plot(xs, [1, 3, 2, 5])
    gc.plot(gc.LeastSquares.fit(xs, [1, 3, 2, 5]), ax=ax)
    assert (ax.get_xlabel(), ax.lines[-1].get_xdata().tolist()) == ("x", xs)


def test_a_date_axis_stays_one():
    days = pd.date_range("2024-01-01", periods=4, freq="50D")
    ax = draw(gc.LeastSquares.fit(days, [1, 3, 2, 5]))
    assert ax.lines[-1].get_xdata().tolist() == dates.date2num(days).tolist()
    assert "Mar" in [label.get_text() for label in ax.get_xticklabels()]
    ax.set_xlim(dt.date(2020, 1, 1), dt.date(2030, 1, 1))
    assert "2028" in [label.get_text() for label in ax.get_xticklabels()]


def test_pandas_periods_are_followed_or_refused():
    def on_pandas(freq):
        series = pd.Series([1, 3, 2, 5], pd.date_range("2024-01-01", periods=4, freq=freq))
        return gc.plot(gc.LeastSquares.fit(series.index, series), ax=series.plot(ax=axes()))

    ax = on_pandas("h")
    assert ax.lines[-1].get_xydata().tolist() == ax.lines[0].get_xydata().tolist()
    with pytest.raises(gc.InputError, match="x_compat"):
        on_pandas("MS")


HEIGHTS = [1, 3, 2, 5, 4, 7]


def own_and_ours(index, **options):
    """The positions of pandas' points, and of ours for the same series."""
    series = pd.Series(HEIGHTS, index)
    ax = gc.plot(gc.LeastSquares.fit(index, HEIGHTS), ax=series.plot(ax=axes(), **options))
    return ax.lines[0].get_xydata(), ax.lines[-1].get_xydata()


@pytest.mark.parametrize("unit", ["s", "us", "ns"])
def test_durations_take_the_unit_that_pandas_drew_in(unit):
    own, ours = own_and_ours(pd.to_timedelta(range(6), unit="h").as_unit(unit))
    assert ours == pytest.approx(own)


def test_zoned_times_need_an_axis_that_knows_its_zone():
    hours = pd.date_range("2024-03-30 23:00", periods=6, freq="h", tz="Europe/Berlin")
    with pytest.raises(gc.InputError, match="x_compat"):
        own_and_ours(hours)
    for own, ours in own_and_ours(hours, x_compat=True), own_and_ours(hours.tz_convert("UTC")):
        assert ours == pytest.approx(own, abs=1e-6)


def test_times_that_pandas_drew_by_row_are_refused():
    waits = pd.to_timedelta([0, 1, 3, 7, 20, 50], unit="h")
    for index, kind in (waits, "line"), (waits + pd.Timestamp("2024-01-01"), "bar"):
        with pytest.raises(gc.InputError, match="count rows"):
            own_and_ours(index, kind=kind)


def test_durations_on_y_and_in_a_unit_that_cannot_be_known():
    waits = pd.Series(pd.to_timedelta(HEIGHTS, unit="h"))
    ax = axes()
    ax.plot(range(6), waits.to_numpy())
    gc.plot(gc.LeastSquares.fit(range(6), waits), ax=ax)
    assert ax.lines[-1].get_xydata() == pytest.approx(ax.lines[0].get_xydata())
    ax, fit = axes(), gc.LeastSquares.fit(waits, range(6))
    ax.scatter(waits.to_numpy(), range(6))
    with pytest.raises(gc.InputError, match="drawn in days"):
        gc.plot(fit, ax=ax)
    assert draw(fit).get_xlabel() == "x (days)"


def test_dates_and_durations_do_not_share_an_axis():
    days, waits = pd.date_range("2024-01-01", periods=6), pd.to_timedelta(range(6), unit="h")
    for theirs, ours in (days, waits), (waits, days):
        ax = pd.Series(HEIGHTS, theirs).plot(ax=axes())
        with pytest.raises(gc.InputError, match="lengths of time"):
            gc.plot(gc.LeastSquares.fit(ours, HEIGHTS), ax=ax)


def test_pandas_can_draw_again_after_us():
    series = pd.Series(HEIGHTS, pd.date_range("2024-01-01", periods=6))
    ax = gc.plot(gc.trend_line(series.index, series, alpha=0.3), ax=series.plot(ax=axes()))
    before = ax.get_xlim()
    assert (2 * series).plot(ax=ax).get_xlim() == before


@pytest.mark.parametrize("projection", ["3d", "polar", "mollweide"])
def test_axes_that_are_not_flat_are_refused(projection):
    with pytest.raises(gc.InputError, match=projection):
        gc.plot(FIT, ax=axes(projection=projection))


def test_a_far_shape_is_clipped_before_it_is_rounded():
    far = gc.Polygon([(-(10**30), -(10**30)), (10**30, 10**30 + 1), (10**30, -(10**30))])
    ax = gc.plot(far, ax=axes(xlim=(0, 1), ylim=(0, 1)))
    assert shapely.Polygon(ax.patches[0].get_xy()).area == F(7, 8)


def test_a_figure_still_follows_its_limits_after_pickling():
    ax = draw([FIT, REGION, SETS], label=["K", "R", "sets"], labels=True, legend=True)
    (copy,) = pickle.loads(pickle.dumps(ax.figure)).axes
    copy.set(xlim=(0, 100), ylim=(0, 10))
    assert part(copy, "K")[:, 0].tolist() == [0, 100]
