"""Figures of several panels, and the words within a frame, measured as matplotlib draws them."""

import re
import subprocess
from itertools import combinations

import numpy as np
import pytest

import geomconf as gc
from geomconf.figures.axes import finished
from geomconf.figures.axes.artists import Note
from tests.figures.drawn import FIT, HOSTILE, REGION, SETS, batches, draw, needs_tex, pdf_text
from tests.known import ROOT

GROUPS = dict(zip("ABC", batches(threshold=99), strict=True))


@pytest.fixture
def saved(monkeypatch, tmp_path):
    """Saves panels, and gives the figure that was about to become their file."""

    def save(panels, **options):
        figures = []

        def render(plate, kind):
            figures.append(finished.figure_of(plate))
            figures[0].set_dpi(288)
            figures[0].draw_without_rendering()
            return b""

        monkeypatch.setattr(finished, "render", render)
        gc.save_panels(panels, tmp_path / "panels.pdf", **options)
        return figures[0]

    return save


def legend_words(ax):
    return ax.get_legend() and sorted(text.get_text() for text in ax.get_legend().get_texts())


@pytest.mark.parametrize(("width", "columns"), [("double", None), (4, 3)])
def test_frames_have_one_size_and_no_words_touch_another_part(saved, width, columns):
    views = ["data", "parameters", "data", "data"]
    long = "a long title for an axis, which one line cannot hold at this width"
    figure = saved(
        [REGION, FIT, SETS, GROUPS],
        views=views,
        labels=True,
        width=width,
        columns=columns,
        xlabel=[long, None, None, None],
    )
    assert figure.get_figwidth() == pytest.approx(7 if width == "double" else width)
    assert len({ax.bbox.size.round(3).tobytes() for ax in figure.axes}) == 1
    letters = [text.get_text() for text in figure.texts if text.get_weight() == "bold"]
    assert letters == ["(a)", "(b)", "(c)", "(d)"]
    parts = list(figure.texts)
    for ax in figure.axes:
        parts += [ax.patch, ax.get_legend(), ax.xaxis.label, ax.yaxis.label]
        parts += [*ax.get_xticklabels(), *ax.get_yticklabels()]
    boxes = [part.get_window_extent().padded(-3) for part in parts]  # Lines of text abut.
    assert not [(a, b) for a, b in combinations(boxes, 2) if a.overlaps(b)]
    assert all(figure.bbox.contains(*corner) for box in boxes for corner in box.get_points())


def test_a_list_of_vertices_takes_room_from_no_frame(saved):
    bare, listed = (saved([FIT, FIT], views="parameters", labels=each) for each in (False, True))
    assert listed.get_figheight() > bare.get_figheight()
    assert listed.axes[0].bbox.size == pytest.approx(bare.axes[0].bbox.size)


def test_groups_keep_their_look_across_panels_and_share_a_legend(saved):
    figure = saved(GROUPS.values())
    assert [legend_words(ax) is None for ax in figure.axes] == [False, True, True]
    first, second = saved([GROUPS, {"C": GROUPS["C"]}]).axes
    (own,) = second.get_legend().legend_handles
    twin = first.get_legend().legend_handles[2]
    assert (own.get_color(), own.get_marker()) == (twin.get_color(), twin.get_marker())
    assert own.get_marker() != first.get_legend().legend_handles[0].get_marker()


def test_a_dict_gives_titles_and_one_result_may_take_several_views(saved):
    assert "$5 or $6" in "".join(t.get_text() for t in saved({"$5 or $6": FIT}).texts).replace(
        "\\", ""
    )
    figure = saved(FIT, views=["data", "residuals"], window=[(0, 0, 60, 3), None])
    assert figure.axes[0].axis() == (0, 60, 0, 3)
    assert figure.axes[1].get_xlabel() == "exponential quantile"


@pytest.mark.parametrize(
    ("panels", "options", "message"),
    [
        ([], {}, "1 to 26 panels"),
        ([FIT] * 27, {}, "not 27"),
        (FIT, {}, "a list or a dict"),
        ([FIT, REGION], {"views": "residuals"}, r"Panel \(b\): view"),
        ([FIT, FIT], {"xlabel": ["a"]}, "each panel to draw: 2, not 1"),
        ([FIT], {"width": float("nan")}, "inches from 0.5 to 50"),
        ([FIT], {"height": 0}, "height"),
        ([FIT], {"columns": 0}, "columns"),
        ([FIT] * 4, {"columns": 4, "width": 3}, "fewer columns"),
    ],
)
def test_bad_requests_write_nothing(tmp_path, panels, options, message):
    with pytest.raises(gc.InputError, match=message):
        gc.save_panels(panels, tmp_path / "a.tikz", **options)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("seed", range(4))
def test_each_letter_is_nearest_to_its_own_point_and_clear_of_the_others(saved, seed):
    rng = np.random.default_rng(seed)
    x = rng.uniform(8, 20, 31).round(1)
    region = gc.line_region(x, (5 * x + rng.normal(0, 4, 31)).round(1))
    if seed % 2:
        (ax,) = saved([region], labels=True, width="single").axes
    else:
        ax = draw(region, labels=True)
        ax.invert_yaxis()
        ax.figure.draw_without_rendering()
    notes = [note for note in ax.texts if isinstance(note, Note) and note.get_text()]
    boxes = [note.get_window_extent() for note in notes]
    points = ax.transData.transform([note.xy for note in notes])
    assert len(notes) >= 8
    assert not any(a.overlaps(b) for a, b in combinations(boxes, 2))
    for note, box, own in zip(notes, boxes, points, strict=True):
        assert all(ax.bbox.contains(*corner) for corner in box.get_points())
        middle = box.get_points().mean(axis=0)
        is_nearest = (
            np.linalg.norm(points - middle, axis=1).min() >= np.linalg.norm(own - middle) - 0.01
        )
        assert is_nearest or note.arrow_patch.get_visible()
        assert is_nearest or note.get_text() not in ("$S_1$", "$P_r$", "$P_s$")


@needs_tex
def test_the_paper_of_the_manual_compiles_and_nothing_overflows(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    page = (ROOT / "docs" / "paper.md").read_text()
    exec(re.search(r"```python\n(.*?)```", page, re.DOTALL)[1], names := {})
    (tmp_path / "paper.tex").write_text(re.search(r"```latex\n(.*?)```", page, re.DOTALL)[1])
    printed = pdf_text(tmp_path, "paper")
    assert "Overfull" not in (tmp_path / "paper.log").read_text()
    assert gc.text(names["law"].slopes) in " ".join(printed.split())


@needs_tex
def test_panels_in_tikz_have_the_width_that_was_asked_for(tmp_path):
    shapes = [gc.PlaneSet(gc.Polygon([(0, 0), (4, 0), (0, 4)])), gc.HalfPlane(1, 0, 1)]
    gc.save_panels({HOSTILE: GROUPS, "b": shapes}, tmp_path / "a.tex", width=5, labels=True)
    assert "(b)" in pdf_text(tmp_path, "a")
    size = subprocess.check_output(["pdfinfo", tmp_path / "a.pdf"], text=True)
    assert 359 < float(re.search(r"Page size: +([\d.]+)", size)[1]) <= 360
