"""Names stay text in every format, and the author's labels may hold formulas."""

import io
import re
import subprocess
import warnings

import matplotlib as mpl
import pandas as pd
import pytest
from matplotlib import font_manager

import geomconf as gc
from geomconf.figures.request import Request
from geomconf.figures.saving import figure_bytes
from tests.figures.drawn import FIT, HOSTILE, X, Y, draw, entries, needs_tex

NAMED = gc.boundary_line(pd.Series(list(X), name=HOSTILE), Y, side="upper")


def printed(figure):
    stream = io.BytesIO()
    figure.savefig(stream, format="pdf")
    return subprocess.check_output(["pdftotext", "-", "-"], input=stream.getvalue()).decode()


def test_only_the_authors_labels_are_formulas_in_tikz():
    request = Request(ylabel=r"$\alpha_1$ in \$ & %", math=True, groups=["$x$"])
    text = figure_bytes([NAMED], "a.tikz", "data", "single", request).decode()
    assert r"ylabel={$\alpha_1$ in \ensuremath{\$} \& \%}" in text
    assert r"\addlegendentry{\ensuremath{\$}x\ensuremath{\$}}" in text
    assert r"\input{" not in text
    assert text.isascii()


@needs_tex
def test_only_the_authors_labels_are_formulas_in_matplotlib():
    ax = draw(NAMED, ylabel=r"$\alpha$ in \$", math=True)
    gc.plot(FIT, ax=ax, label="$1 or $2").legend()
    text = printed(ax.figure)
    assert all(each in text for each in (HOSTILE, "α in $", "$1 or $2"))
    ax.set_xlabel(r"$\beta$")
    assert "β" in printed(ax.figure)


@needs_tex
def test_legends_survive_usetex():
    with mpl.rc_context({"text.usetex": True}):
        ax = draw(NAMED)
        ax.set(xticks=[], yticks=[], ylabel="")
        assert entries(ax)[0] == r"95\% band"
        ax.legend(*(each[:1] for each in ax.get_legend_handles_labels()))
        text = printed(ax.figure)
    assert re.search(r"95% band", text)
    assert re.search(r"\$5 & 10%.*\\input\{/x\}", text)


@pytest.mark.skipif(
    not any("CJK" in path for path in font_manager.findSystemFonts()), reason="needs a CJK font"
)
def test_an_installed_font_fills_in_for_cjk(tmp_path):
    fit = gc.LeastSquares.fit(pd.Series([1, 2, 3], name="葉の面積"), [1, 3, 2])
    with warnings.catch_warnings():
        warnings.simplefilter("error")  # matplotlib warns of each glyph that it lacks.
        gc.save_figure(fit, tmp_path / "a.pdf", label="밀")
        ax = draw(fit, label="小麦", legend=True)
        ax.figure.draw_without_rendering()
    assert b"/CIDFontType2" not in (tmp_path / "a.pdf").read_bytes()
    assert "CJK" in ax.xaxis.label.get_fontfamily()[-1]
