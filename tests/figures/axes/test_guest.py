"""On the user's Axes: what stays theirs, and how groups share a panel."""

from itertools import pairwise

import matplotlib as mpl
import numpy as np
import pytest
from matplotlib import pyplot
from matplotlib.colors import to_hex

import geomconf as gc
from tests.figures.drawn import (
    FIT,
    REGION,
    SETS,
    X,
    Y,
    artist,
    axes,
    batches,
    draw,
    entries,
    floats,
    part,
    pixels,
    seen,
    table,
    texts,
)

BATCHES = batches(threshold=99)


@pytest.fixture
def own_figure():
    mpl.use("agg")
    yield
    pyplot.close("all")


def test_the_owners_labels_and_limits_stay():
    ax = gc.plot(FIT, ax=axes(xlabel="mine", title="title", ylim=(3, 0)))
    assert (ax.get_xlabel(), ax.get_ylabel(), ax.get_title()) == ("mine", "weight", "title")
    assert (ax.get_ylim(), ax.get_legend(), ax.get_autoscalex_on()) == ((3, 0), None, True)
    assert gc.plot(FIT, ax=ax, xlabel="new", window=(0, 1, 50, 2)).get_xlabel() == "new"
    assert (ax.get_xlim(), ax.get_ylim()) == ((0, 50), (2, 1))


def test_automatic_limits_hold_every_group_and_the_owners_data():
    ax = axes()
    ax.scatter([-30], [9])
    other = gc.boundary_line([x + 100 for x in X], [y - 5 for y in Y], side="lower")
    gc.plot(other, ax=gc.plot(FIT, ax=ax))
    points = floats(
        [(-30, 9), *zip(X, Y, strict=True), *zip(other.data.x, other.data.y, strict=True)]
    )
    assert all(ax.bbox.contains(*spot) for spot in pixels(ax, points))


def test_an_endless_line_moves_the_limits_only_to_be_seen():
    ax = draw(FIT)
    before = ax.axis()
    assert gc.plot(gc.Line(intercept="0.5", slope="0.03"), ax=ax).axis() == before
    assert gc.plot(gc.Line(intercept=7, slope=0), ax=ax).get_ylim()[1] > 7


def test_each_labelled_result_is_one_entry_in_the_next_colour():
    ax = axes()
    ax.plot([0], [100], label="mine")
    for name, result in zip("ABC", BATCHES, strict=True):
        start = len(ax.lines)
        gc.plot(result, ax=ax, label=name)
        own = {to_hex(line.get_color()) for line in ax.lines[start:]} - {"#777777"}
        assert own == {to_hex(ax.patches[-1].get_facecolor())} == {to_hex(f"C{len(ax.patches)}")}
    assert entries(ax) == ["mine", "A", "B", "C"]


def test_a_list_takes_one_label_or_colour_or_one_for_each():
    ax = draw(BATCHES, label=np.array([1, 2, 3]), color=["red", None, (0, 0, 1)])
    assert [to_hex(artist(ax, name).get_color()) for name in "123"] == [
        "#ff0000",
        to_hex("C0"),
        "#0000ff",
    ]
    ax = draw(iter(BATCHES), label="all", color=(1, 0, 0))
    assert (entries(ax), {to_hex(each.get_facecolor()) for each in ax.patches}) == (
        ["all"],
        {"#ff0000"},
    )
    assert entries(draw({"K": FIT, 2: [REGION, gc.Point(0, 0)]})) == ["K", "2"]
    shapes = [gc.Polygon([(i, 0), (i + 1, 0), (i, 1)]) for i in range(3)]
    assert len({to_hex(each.get_facecolor()) for each in draw([FIT, *shapes]).patches}) == 4


def test_equal_remarks_are_merged_and_too_many_groups_are_called_so(tmp_path):
    fits = {f"g{i}": gc.trend_line(range(5), [i, 2, 4, 5, 7 + i]) for i in range(150)}
    ax = draw(dict(list(fits.items())[:2]))
    assert texts(ax) == ["g0, g1: Too few points for a joint region."]
    gc.save_figure(fits, tmp_path / "all.svg")
    drawn = (tmp_path / "all.svg").read_text()
    assert "g0, g1, g2 and 147 more: Too few" in drawn
    assert "150 groups are too many" in drawn
    assert "legend" not in drawn


def test_the_results_of_groups_bring_their_labels():
    frame = table("potency").assign(site="x")
    fits = gc.by_group(gc.trend_line, "month", "potency", data=frame, by=["batch", "site"])
    assert entries(draw(fits)) == entries(draw(list(fits.values()))) == ["A, x", "B, x", "C, x"]


def test_our_colours_give_way_to_a_style():
    with mpl.rc_context({"axes.prop_cycle": mpl.cycler(color=["red"])}):
        assert draw(FIT).patches[0].get_facecolor()[:3] == (1, 0, 0)


@pytest.mark.parametrize("twin", [False, True])
def test_bars_of_equal_groups_have_rows_of_their_own_under_the_data(twin):
    first = draw(SETS, label="a")
    second = gc.plot(SETS, ax=first.twinx() if twin else first, label="b")
    bars = [line for ax in {first, second} for line in seen(ax) if line.get_linewidth() > 1.5]
    rows = sorted(pixels(line.axes, line.get_xydata())[0, 1] for line in bars)
    assert len(rows) == 4
    assert np.diff(rows).min() > 10
    assert rows[-1] < pixels(second, [(30, float(min(Y)))])[0, 1]
    assert artist(first, "a").get_color() != artist(second, "b").get_color()


def test_the_legend_lists_only_what_can_be_seen():
    ax = draw(FIT)
    assert entries(ax) == ["95% band", "boundary", "support"]
    ax.set_xlim(40, 50)
    assert entries(ax) == ["95% band", "boundary"]
    assert "corners" in entries(draw(REGION))
    assert "corners" not in entries(draw(REGION, window=(-4000, -90, 4000, 90)))


@pytest.mark.usefixtures("own_figure")
def test_a_new_figures_legend_clears_the_frame_and_a_title_and_is_kept_up():
    ax = gc.plot(BATCHES[0], label="A")
    ax.set_title("Potency")
    gc.plot(BATCHES[1], ax=ax, label="_B")
    ax.figure.draw_without_rendering()
    box = ax.get_legend().get_window_extent()
    assert ax.bbox.y1 < ax.title.get_window_extent().y1 <= box.y0 < box.y1 <= ax.figure.bbox.y1
    assert [text.get_text() for text in ax.get_legend().get_texts()] == ["A", "_B"]
    ax.get_legend().remove()
    assert ax.get_legend() is gc.plot(FIT, legend=False).get_legend() is None


@pytest.mark.usefixtures("own_figure")
def test_only_a_new_figure_chooses_its_coordinates_and_later_results_follow():
    assert draw(FIT, view="parameters").get_xlabel() == "intercept"
    ax = gc.plot(FIT, view="parameters")
    assert ax.get_xlabel() == "height at mean area"
    other = gc.boundary_line(X[:20], Y[:20], side="upper")
    gc.plot(other, view="parameters", ax=ax, label="other")
    heights = [float(a + b * FIT.data.x.mean) for a, b in other.region.vertices]
    assert part(ax, "other")[:-1, 0] == pytest.approx(heights)
    assert ax.get_xlabel() == f"height at area = {float(FIT.data.x.mean):.3f}"
    with pytest.raises(gc.InputError, match="same coordinates"):
        gc.plot(other, view="parameters", ax=ax, coordinates="intercept")


@pytest.mark.usefixtures("own_figure")
def test_seventeen_digits_leave_the_frame_its_size_and_the_text_whole():
    rng = np.random.default_rng(1)
    x = 1000 + 10 * rng.random(40)
    fit = gc.boundary_line(x, 2 * x + rng.exponential(1e-3, 40), side="lower")
    ax = gc.plot(fit, view="parameters", labels=True)
    assert max(map(len, texts(ax))) < 40
    assert ax.bbox.width * ax.bbox.height > ax.figure.bbox.width * ax.figure.bbox.height / 2
    ticks = [text.get_window_extent() for text in ax.get_xticklabels()]
    assert all(a.x1 < b.x0 for a, b in pairwise(ticks))
    assert all(text.get_window_extent().y0 >= 0 for text in ax.texts)


@pytest.mark.parametrize(
    ("subject", "options", "message"),
    [
        ([FIT, REGION], {"label": ["a"]}, "one for each item to draw: 2, not 1"),
        ([FIT, REGION], {"color": ["red"] * 3}, "2, not 3"),
        (FIT, {"color": "reddish"}, "'reddish'"),
        ([FIT, "K"], {}, "a result, a report or a shape"),
        ([FIT, REGION], {"view": "residuals"}, "'directions'"),
        (FIT, {"xlabel": "cost in $", "math": True}, "opens no formula"),
        (FIT, {"label": r"$\nosuch$", "math": True}, "cannot typeset"),
        (FIT, {"window": (1, 0, 0, 1)}, "xmin < xmax"),
        (FIT, {"legend": "upper left"}, "legend"),
    ],
)
def test_a_bad_call_leaves_the_axes_alone(subject, options, message):
    ax = axes()
    with pytest.raises(gc.InputError, match=message):
        gc.plot(subject, ax=ax, **options)
    assert not ax.has_data()
