"""Groups without colour, and log scales in the data's own units."""

import pickle
import re

import numpy as np
import pytest

import geomconf as gc
from tests.figures.drawn import FIT, X, Y, artist, axes, draw, misses, seen

FITS = {name: gc.trend_line(X, [y + shift for y in Y]) for shift, name in enumerate("abcd")}
MASS = np.array([0.005, 0.02, 0.3, 1, 2.5, 9, 40, 62, 500, 2500, 6654])
BRAIN = np.array([0.14, 0.4, 2.9, 6.6, 12, 60, 120, 1320, 650, 4600, 5712])
LOGS = gc.log10(MASS), gc.log10(BRAIN)
LAW = gc.trend_line(*LOGS)


def tikz(tmp_path, subject, **options):
    gc.save_figure(subject, tmp_path / "a.tikz", **options)
    return (tmp_path / "a.tikz").read_text()


def points_of_data(ax, count):
    return [
        line
        for line in seen(ax)
        if line.get_linestyle() == "None" and len(line.get_xdata()) == count
    ]


def test_each_group_has_its_own_marker_and_dashes_in_one_call_or_in_several(tmp_path):
    together, apart = draw(FITS, color="black"), axes()
    for name, fit in FITS.items():
        gc.plot(fit, ax=apart, label=name)
    for ax in together, apart:
        markers = [line.get_marker() for line in points_of_data(ax, len(X))]
        assert len(set(markers)) == 4
        assert [line.get_marker() for line in ax.legend().legend_handles] == markers
    samples = re.findall(
        r"addlegendimage.*?(solid|dash pattern=[^]]*).*mark=([^,]*)", tikz(tmp_path, FITS)
    )
    assert [len(set(each)) for each in zip(*samples, strict=True)] == [4, 4]


def test_marker_linestyle_and_fill_may_be_chosen(tmp_path):
    options = {"marker": ["s", "none"], "linestyle": (0, (8, 1)), "fill": [False, "xx"]}
    two = {name: FITS[name] for name in "ab"}
    ax = draw(two, **options)
    assert [line.get_marker() for line in points_of_data(ax, len(X))] == ["s"]
    assert artist(ax, "a").is_dashed()
    assert [(each.get_facecolor()[3], each.get_hatch()) for each in ax.patches] == [
        (0, None),
        (0, "xxxx"),
    ]
    text = tikz(tmp_path, two, **options)
    assert all(each in text for each in ("mark=square*", "on 8pt off 1pt", "pattern=crosshatch"))


def test_shapes_are_hatched_and_keep_their_closed_edges_solid():
    ax = draw([gc.Polygon([(0, 0), (2, 0), (0, 2)]), gc.Polygon([(1, 0), (3, 0), (1, 2)])])
    assert len({each.get_hatch() for each in ax.patches} - {None}) == 2
    assert {line.get_linestyle() for line in seen(ax)} == {"-"}


def test_half_planes_alone_are_shown_where_they_cross():
    sides = [gc.HalfPlane(1, 0, 5), gc.HalfPlane(0, 1, 7), gc.HalfPlane(-1, -1, 2)]
    xmin, xmax, ymin, ymax = draw(sides).axis()
    assert -30 < xmin < -9 and 5 < xmax < 30 and -30 < ymin < -7 and 7 < ymax < 30


@pytest.mark.parametrize(
    "options",
    [
        {"marker": "q"},
        {"marker": 3},
        {"linestyle": "wavy"},
        {"linestyle": (0, (1,))},
        {"fill": 0.5},
    ],
)
def test_a_bad_look_is_refused(options):
    with pytest.raises(gc.InputError, match=f"{next(iter(options))} must be"):
        draw(FIT, **options)


@pytest.mark.parametrize(
    "fit",
    [
        LAW,
        gc.comparison_line(*LOGS),
        gc.line_region(*LOGS),
        gc.boundary_line(*LOGS, side="upper"),
        gc.level_set(*LOGS, threshold=2),
        gc.calibrate(*LOGS, signal=2),
    ],
    ids=lambda fit: fit.method,
)
def test_every_point_stands_at_its_own_value_on_log_scales(fit):
    ax = draw(fit)
    assert (ax.get_xscale(), ax.get_yscale(), ax.get_xlabel()) == ("log", "log", "x")
    (points,) = points_of_data(ax, len(MASS))
    assert points.get_xydata().tolist() == np.column_stack([MASS, BRAIN]).tolist()


@pytest.mark.parametrize("scale", ["log", "linear"])
def test_a_power_law_is_drawn_rightly_on_the_scale_of_the_owners_data(scale):
    ax = axes(xscale=scale, yscale=scale)
    ax.scatter(MASS, BRAIN)
    gc.plot(LAW, ax=ax)
    xs = np.geomspace(0.01, 3000, 50)
    curve = np.column_stack([xs, 10 ** float(LAW.intercept) * xs ** float(LAW.slope)])
    assert ax.get_xscale() == scale
    assert misses(ax, artist(ax, "estimate"), curve) < 1


def test_a_shape_follows_the_logarithms_and_a_plain_result_does_not():
    ax = pickle.loads(pickle.dumps(draw(LAW).figure)).axes[0]
    assert gc.plot(gc.Point(2, 1), ax=ax).lines[-1].get_xydata().tolist() == [[100, 10]]
    plain = gc.LeastSquares.fit(MASS, BRAIN)
    assert gc.plot(plain, ax=ax).lines[-1].get_xdata().tolist() == MASS.tolist()
    with pytest.raises(gc.InputError, match="one by one"):
        draw([LAW, plain])


def test_a_window_and_the_ticks_are_in_the_datas_units(tmp_path):
    assert draw(LAW, window=(1, 3, 1000, 70)).axis() == pytest.approx((1, 1000, 3, 70))
    text = tikz(tmp_path, LAW, window=(1, 3, 1000, 70))
    assert "xtick={0,1,2,3},\n  xticklabels={{1},{10},{100},{1000}}" in text
    assert "yticklabels={{5},{10},{20},{50}}" in text
    with pytest.raises(gc.InputError, match="xmin must be above 0"):
        draw(LAW, window=(-2, 1, 4, 100))


@pytest.mark.parametrize(
    ("values", "shown"),
    [
        ([1001, 1002, 1004, 1003, 1007], "{1002}"),
        (["1e-9", "1e-6", "1e3", "1e9", "1e30"], "{$10^{10}$}"),
        (["1e-400", 1, 10, 100, "1e400"], "x (log10)"),
    ],
)
def test_narrow_and_vast_ranges_of_logarithms(tmp_path, values, shown):
    fit = gc.LeastSquares.fit(gc.log10(values), [1, 3, 2, 5, 4])
    assert shown in tikz(tmp_path, fit)
    ax = draw(fit)
    ax.figure.draw_without_rendering()
    assert len(points_of_data(ax, 5)) == 1
    assert (ax.get_xscale() == "log") != ("log10" in ax.get_xlabel())
