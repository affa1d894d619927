"""Figures as files."""

import re
import xml.etree.ElementTree as ET

import matplotlib as mpl
import numpy as np
import pytest

import geomconf as gc
from tests.figures.drawn import FIT, HOSTILE, REGION, SETS, batches, needs_tex, pdf_text
from tests.known import WHEAT


@pytest.mark.parametrize("kind", ["pdf", "svg", "png", "tex", "tikz"])
def test_files_repeat_byte_for_byte_and_leave_settings_alone(tmp_path, kind, monkeypatch):
    before, first, second = (
        dict(mpl.rcParams.copy()),
        tmp_path / f"a.{kind}",
        tmp_path / f"b.{kind}",
    )
    gc.save_figure(SETS, first, xlabel=HOSTILE, color="C2")
    assert dict(mpl.rcParams.copy()) == before
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1000000")
    style = {"font.size": 30, "text.usetex": True, "axes.prop_cycle": mpl.cycler(color=["red"])}
    with mpl.rc_context(style):
        gc.save_figure(SETS, second, xlabel=HOSTILE, color="C2")
    assert first.read_bytes() == second.read_bytes()
    assert b"/Type3" not in first.read_bytes()
    if kind == "svg":
        root = ET.parse(first).getroot()
        assert root.get("width") == "244.8pt"
        assert root.findall(".//{*}text") == root.findall(".//{*}b") == []


@pytest.mark.parametrize("kind", ["pdf", "svg", "tex"])
def test_crowds_stay_small(tmp_path, kind):
    samples = np.random.default_rng(0).random((2, 2, 30_000)).round(6)
    gc.save_figure([gc.LeastSquares.fit(x, y) for x, y in samples], tmp_path / f"crowd.{kind}")
    assert (tmp_path / f"crowd.{kind}").stat().st_size < (60_000 if kind == "tex" else 2_000_000)


def test_tikz_holds_the_exact_points(tmp_path):
    gc.save_figure(FIT, tmp_path / "k.tex")
    assert "(28.99,1.53) (35.15,1.77)" in (tmp_path / "k.tex").read_text()


def test_an_offset_moves_into_the_label(tmp_path):
    fit = gc.LeastSquares.fit([17 * 10**17 + i for i in range(4)], [1, 3, 2, 5])
    gc.save_figure(fit, tmp_path / "a.tikz")
    text = (tmp_path / "a.tikz").read_text()
    assert r"xlabel={x \ensuremath{-} 1.7e18}" in text
    assert "(0,1) (1,3) (2,2) (3,5)" in text


@needs_tex
def test_the_document_compiles(tmp_path):
    gc.save_figure(REGION, tmp_path / "figure.tex", labels=True, xlabel=HOSTILE)
    assert re.search(r"\$5 & 10%.*\\input\{/x\} <b>", pdf_text(tmp_path, "figure"))


@needs_tex
def test_pictures_go_into_an_article_with_the_preamble_that_they_name(tmp_path):
    groups = batches(threshold=95, kind="shelf-life")
    gc.save_figure(groups, tmp_path / "a.tikz", label=["$t_1$", "two", "[3]"], math=True)
    gc.save_figure(SETS, tmp_path / "b.tex", view="geometry")
    preamble = re.findall(r"^%   (.*)", (tmp_path / "a.tikz").read_text(), re.MULTILINE)
    document = (tmp_path / "b.tex").read_text()
    copied = "".join(re.findall(r"^\\begin\{tikzp.*^\\end\{tikzp[^\n]*", document, re.M | re.S))
    body = [r"\noindent\input{a.tikz}\par\input{a.tikz}\newpage", copied]
    lines = [r"\documentclass{article}", *preamble, r"\begin{document}", *body, r"\end{document}"]
    (tmp_path / "paper.tex").write_text("\n".join(lines))
    first, second, _ = pdf_text(tmp_path, "paper").split("\f")
    assert (first.count("potency"), first.count("[3]"), second.count("fans")) == (2, 2, 1)


@pytest.mark.parametrize(
    ("name", "options", "message"),
    [
        ("k.jpg", {}, r"\.pdf, \.svg"),
        ("k.svg", {"view": "directions"}, "'residuals'"),
        ("k.svg", {"width": "wide"}, "'double'"),
        ("k.svg", {"window": (1, 0, 0, 0.5)}, "xmin < xmax"),
        ("k.svg", {"coordinates": "polar"}, "'height'"),
    ],
)
def test_bad_options(tmp_path, name, options, message):
    with pytest.raises(gc.InputError, match=message):
        gc.save_figure(FIT, tmp_path / name, **options)


def test_a_listed_results_data_file_is_not_replaced(tmp_path):
    path = tmp_path / "data.tex"
    path.write_bytes(WHEAT.read_bytes())
    with pytest.raises(gc.InputError):
        gc.save_figure([gc.Point(0, 0), gc.line_region(*gc.read_xy(path))], path)
    assert path.read_bytes() == WHEAT.read_bytes()


def test_the_command_line_draws_the_same(run, tmp_path):
    run("line", WHEAT, "--plot", tmp_path / "a.tex", "--view", "directions", "--width", "double")
    gc.save_figure(REGION, tmp_path / "b.tex", view="directions", width="double")
    assert (tmp_path / "a.tex").read_text() == (tmp_path / "b.tex").read_text()
