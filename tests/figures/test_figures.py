import re
import shutil
import subprocess
import xml.etree.ElementTree as ET
from fractions import Fraction as F

import matplotlib as mpl
import numpy as np
import pandas as pd
import pytest
import shapely
from matplotlib.figure import Figure

import geomconf as gc
from geomconf.figures.canvas import Request
from geomconf.figures.views.catalogue import describe
from geomconf.verification.candidate import rounded_answer
from tests.known import WHEAT, each_case, solve

X, Y = gc.datasets.wheat()
FIT, REGION = gc.boundary_line(X, Y, side="upper"), gc.line_region(X, Y)
SETS = gc.level_set(X, Y, threshold="1.5")
VIEWS = {
    "boundary": ["data", "residuals", "parameters"],
    "line": ["data", "directions", "parameters"],
    "levelset": ["data", "comparison", "geometry"],
}
HOSTILE = r"$5 & 10% a_b^c \input{/x} <b> ]~# µ é"
HAS_TEX = (
    shutil.which("kpsewhich")
    and shutil.which("pdftotext")
    and not subprocess.call(["kpsewhich", "pgfplots.sty"], stdout=subprocess.DEVNULL)
)


def draw(result, **options):
    return gc.plot(result, ax=Figure().add_subplot(), **options)


def part(ax, label):
    (artist,) = (each for each in (*ax.lines, *ax.patches) if each.get_label() == label)
    return artist.get_xydata() if artist in ax.lines else artist.get_xy()


def floats(points):
    return np.array([[float(x), float(y)] for x, y in points])


def test_the_boundary_figure_shows_the_band_the_line_and_its_support():
    ax = draw(FIT)
    assert (ax.get_xlabel(), ax.get_ylabel()) == ("area", "weight")
    assert part(ax, "support").tolist() == [[28.99, 1.53], [35.15, 1.77]]
    assert [y - 3 / 77 * x for x, y in part(ax, "boundary")] == pytest.approx([771 / 1925] * 2)
    (xmin, xmax), (ymin, ymax) = ax.get_xlim(), ax.get_ylim()
    exact = FIT.band.to_shapely((xmin, ymin, xmax, ymax))
    assert shapely.Polygon(part(ax, "95% band")).symmetric_difference(exact).area < 1e-12
    assert {line.get_marker() for line in ax.lines} >= {"<", ">"}


def test_k_is_drawn_in_the_coordinates_in_which_it_can_be_read():
    assert draw(FIT, view="parameters").get_xlabel() == "height at mean area"
    ax = draw(FIT, view="parameters", coordinates="intercept", labels=True)
    assert part(ax, "K (95%)")[:-1] == pytest.approx(floats(FIT.region.vertices))
    assert "(771/1925, 3/77)" in ax.texts[-1].get_text()


def test_the_probability_plot():
    spots = draw(FIT, view="residuals").lines[-1].get_xydata()
    assert spots[:, 1] == pytest.approx(sorted(map(float, FIT.residuals)))
    assert spots[25, 0] == pytest.approx(np.log(2))


def test_hemelrijks_views():
    ax = draw(REGION, labels=True, strips=True)
    assert part(ax, "pivots").tolist() == [[20.34, 1.19], [48.31, 1.71]]
    assert part(ax, "corners")[:-1] == pytest.approx(floats(REGION.diabolos[0].corners[0].vertices))
    assert {"$T_1$", "$S_2$", "$U_1$", "$P_r$"} <= {text.get_text() for text in ax.texts}
    ax = draw(REGION, view="directions")
    assert part(ax, "D")[:, 0] == pytest.approx([0, np.degrees(np.arctan(67 / 1885))])
    assert (part(ax, "count")[:, 1].max(), part(ax, "m = 9")[0, 1]) == (49, 9)
    drawn = shapely.Polygon(part(draw(REGION, view="parameters"), "R (95.24%)"))
    assert drawn.area == pytest.approx(float(sum(cell.polygon().area for cell in REGION.cells)))


def test_level_set_views():
    for name in ("inner", "outer"):
        (piece,) = getattr(SETS, name)
        assert part(draw(SETS), name)[:, 0].tolist() == [float(piece.lo), float(piece.hi)]
    ax = draw(SETS, view="comparison")
    assert part(ax, "simultaneous")[0, 1] < part(ax, "exact")[0, 1]
    region = shapely.Polygon(part(draw(SETS, view="geometry"), "95% region"))
    assert region.exterior.distance(shapely.Point(0, 0)) == pytest.approx(float(SETS.critical))


def test_a_report_is_zoomed_on_the_disagreement():
    corners = rounded_answer(FIT)["vertices"]
    corners[2][0] -= 1e-6
    ax = draw(gc.verify(FIT, {"vertices": corners}))
    assert 1e-6 < np.ptp(ax.get_xlim()) < 1e-4
    assert len(part(ax, "witness")) == 1
    assert part(draw(gc.verify(SETS, {"outer": [[30, 48.31]]})), "candidate")[0, 0] == 30
    assert part(draw(gc.verify(FIT, {"slope": 0.04})), "wrong")[0, 0] > 10


@each_case()
def test_every_view_of_every_degenerate_case_stays_in_its_frame(case):
    result = solve(case)
    for view in VIEWS[case["method"]]:
        scene = describe(result, view, Request(labels=True, strips=True))
        for x, y in (piece.T for mark in scene.marks for piece in mark.parts):
            for values, axis in ((x, scene.x), (y, scene.y)):
                slack = (axis.hi - axis.lo) * 1e-9
                assert axis.lo - slack <= values.min() <= values.max() <= axis.hi + slack
        texts = [*scene.remarks, *(label.text for label in scene.labels)]
        if case["name"] == "collinear" or (case["name"], view) == ("never reached", "data"):
            assert any("empty" in text for text in texts)


def test_offsets_and_dates_stay_readable():
    ax = draw(gc.LeastSquares.fit([17 * 10**17 + i for i in range(4)], [1, 3, 2, 5]))
    assert (ax.get_xlabel(), ax.lines[-1].get_xdata().tolist()) == ("x − 1.7e18", [0, 1, 2, 3])
    days = pd.date_range("2024-01-01", periods=4, freq="50D")
    labels = draw(gc.LeastSquares.fit(days, [1, 3, 2, 5])).get_xticklabels()
    assert "Mar" in [label.get_text() for label in labels]


def test_shapes_are_clipped_exactly_and_added_to_the_users_axes():
    with mpl.rc_context({"axes.prop_cycle": mpl.cycler(color=["red"])}):
        ax = Figure().add_subplot(xlabel="mine", xlim=(0, 1), ylim=(0, 1))
        ax.scatter([0.5], [0.5])
        far = gc.Polygon([(-(10**30), -(10**30)), (10**30, 10**30 + 1), (10**30, -(10**30))])
        assert gc.plot(far, ax=ax) is ax
    assert shapely.Polygon(ax.patches[0].get_xy()).area == 7 / 8
    assert (ax.get_xlabel(), ax.patches[0].get_facecolor()[:3]) == ("mine", (1, 0, 0))
    assert draw(gc.HalfPlane(1, 1, 0, closed=False)).lines[0].get_linestyle() == "--"
    for shape in (
        gc.Angle(2, -1),
        gc.Direction(None),
        REGION.strip(0),
        REGION.diabolos,
        REGION.slopes,
    ):
        assert draw(shape).has_data()


@pytest.mark.parametrize("kind", ["pdf", "svg", "png", "tex"])
def test_files_repeat_byte_for_byte_and_leave_settings_alone(tmp_path, kind, monkeypatch):
    before, first, second = (
        dict(mpl.rcParams.copy()),
        tmp_path / f"a.{kind}",
        tmp_path / f"b.{kind}",
    )
    gc.save_figure(SETS, first, xlabel=HOSTILE)
    assert dict(mpl.rcParams.copy()) == before
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1000000")
    with mpl.rc_context({"font.size": 30, "text.usetex": True}):
        gc.save_figure(SETS, second, xlabel=HOSTILE)
    assert first.read_bytes() == second.read_bytes()
    assert b"/Type3" not in first.read_bytes()
    if kind == "svg":
        root = ET.parse(first).getroot()
        assert (root.get("width"), root.findall(".//{*}text"), root.findall(".//{*}b")) == (
            "244.8pt",
            [],
            [],
        )


def test_the_legend_is_outside_the_frame():
    ax = draw(SETS)
    ax.figure.draw_without_rendering()
    assert ax.get_legend().get_window_extent().y0 >= ax.bbox.y1


@pytest.mark.parametrize("kind", ["pdf", "svg", "tex"])
def test_100_000_points_stay_small(tmp_path, kind):
    x, y = np.random.default_rng(0).random((2, 100_000)).round(6)
    gc.save_figure(gc.LeastSquares.fit(x, y), tmp_path / f"crowd.{kind}")
    assert (tmp_path / f"crowd.{kind}").stat().st_size < 600_000


def test_tikz_holds_the_exact_points_and_no_command_from_a_name(tmp_path):
    gc.save_figure(FIT, tmp_path / "k.tex", xlabel=HOSTILE)
    text = (tmp_path / "k.tex").read_text()
    assert "(28.99,1.53) (35.15,1.77)" in text
    assert r"\input" not in text
    assert text.isascii()


@pytest.mark.skipif(not HAS_TEX, reason="needs pdflatex, pgfplots and pdftotext")
def test_tikz_and_latex_tables_compile(tmp_path):
    region = gc.line_region(pd.Series(list(X), name=HOSTILE), Y)
    gc.save_figure(region, tmp_path / "figure.tex", labels=True)
    tables = gc.table(region, part="vertices", format="latex") + gc.table(
        "levelset", format="latex"
    )
    page = r"\documentclass{article}\usepackage{booktabs}\begin{document}\tiny" + "\n" + tables
    (tmp_path / "table.tex").write_text(page + r"\end{document}")
    for name in ("figure", "table"):
        subprocess.run(["pdflatex", "-halt-on-error", name], cwd=tmp_path, check=True, input=b"")
        printed = subprocess.check_output(
            ["pdftotext", f"{name}.pdf", "-"], cwd=tmp_path, text=True
        )
        assert re.search(r"\$5 & 10%.*\\input\{/x\} <b>", printed)


@pytest.mark.parametrize(
    ("name", "options", "message"),
    [
        ("k.jpg", {}, r"\.pdf, \.svg"),
        ("k.svg", {"view": "directions"}, "'residuals'"),
        ("k.svg", {"width": 3}, "'double'"),
        ("k.svg", {"window": (1, 0, 0, F(1, 2))}, "xmin < xmax"),
    ],
)
def test_bad_options(tmp_path, name, options, message):
    with pytest.raises(gc.InputError, match=message):
        gc.save_figure(FIT, tmp_path / name, **options)


def test_the_command_line_draws_the_same(run, tmp_path):
    run("line", WHEAT, "--plot", tmp_path / "a.tex", "--view", "directions", "--width", "double")
    gc.save_figure(REGION, tmp_path / "b.tex", view="directions", width="double")
    assert (tmp_path / "a.tex").read_text() == (tmp_path / "b.tex").read_text()
