import csv
import io
import itertools
import math
import pickle
import re
import shutil
import subprocess
from fractions import Fraction as F
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest
import scipy.stats

import geomconf as gc
from geomconf.figures.tables import papers, requests
from geomconf.simulation.printed import PRESSURE
from tests.known import WHEAT


def rows(source, **options):
    return list(csv.reader(io.StringIO(gc.table(source, format="csv", **options))))


def test_the_papers_tables():
    assert ["13", "1", "0.039", "0.0035"] in rows("hemelrijk", digits=2)
    assert rows("zvara-1", n="10:20:10", digits=5)[2] == ["20", "0.05", "0.86089", "0.77363"]
    assert ["20", "B", "91.9428", "96.0790"] in rows("zvara-2")
    constants = rows("levelset", df=38, angle=PRESSURE.band(over=(18, 70)).angle)
    assert constants[1][3:] == ["2.32673", "2.51392", "2.21271"]
    assert len(rows("levelset", df=[1, 2], angle="pi/2,1:2", alpha="0.1,0.05")) == 13


def test_a_results_own_tables(run, tmp_path):
    run("boundary", WHEAT, "--side", "upper", "--save", tmp_path / "k.json")
    status, out, _ = run("table", tmp_path / "k.json", "--format", "latex")
    assert status == 0
    assert r"$0.400519$ & $0.0389610$ & $771/1925$ & $3/77$ & 19 44 \\" in out
    assert r"\toprule" in out
    sets = rows(PRESSURE.level_set(threshold=160, over=(18, 70)), digits=4)
    assert [row[1:3] for row in sets[1::2]] == [["inner", "55.76"], ["outer", "48.70"]]
    assert rows(gc.line_region(*gc.datasets.wheat()))[1] == ["slopes", "0", "0.0355438"]


@pytest.mark.parametrize("name", ["=1+1", "+A1", "-2+3", "@SUM(A1)", " =A1", "a;=A1", "\t=A1"])
def test_a_name_never_becomes_a_formula(name):
    x, y = gc.datasets.wheat()
    header = rows(gc.line_region(pd.Series(list(x), name=name), y), part="vertices")[0]
    assert not any(part.lstrip()[0] in "=+-@" for cell in header for part in cell.split(";"))


def test_markdown_keeps_its_columns():
    sets = gc.level_set(pd.Series([1, 2, 3], name="a|b <i>"), [1, 2, 4], threshold=2)
    assert r"a\|b &lt;i> from" in gc.table(sets)


@pytest.mark.parametrize(
    "arguments",
    [
        ["unknown"],
        ["hemelrijk", "--df", 3],
        ["zvara-1", "--n", "9:3"],
        ["zvara-2", "--n", 30],
        ["levelset", "--angle", "2pi"],
        ["levelset", "--df", "-inf"],
        ["levelset", "--df", "5,0"],
        ["levelset", "--angle", "1,0", "--alpha", "0.5"],
    ],
)
def test_bad_requests(run, arguments):
    assert run("table", *arguments)[:2] == (2, "")


@pytest.mark.parametrize(
    "arguments",
    [
        ["hemelrijk", "--n", "6:2000"],
        ["hemelrijk", "--n", "1e100"],
        ["hemelrijk", "--n", "4:1e100"],
        ["zvara-1", "--n", "3:5000", "--alpha", "0.001:0.1:0.001"],
        ["zvara-2", "--n", 20_000_000],
        ["levelset", "--df", "1:5000"],
    ],
)
def test_requests_past_the_limits_are_refused_before_any_work(run, arguments, monkeypatch):
    monkeypatch.setattr(requests, "write_table", None)
    status, out, said = run("table", *arguments)
    assert (status, out) == (2, "")
    assert "limit" in said or "10,000 values" in said


def test_an_endless_range_is_refused():
    with pytest.raises(gc.InputError, match="10,000 values"):
        gc.table("zvara-1", n=itertools.count(3))


@pytest.mark.parametrize("name", papers.NAMES)
def test_progress_counts_the_rows(name):
    plan, steps = papers.plan(name, {}, 4), []
    text = requests.write_table(plan, "csv", steps.append)
    assert plan.size / 3 < sum(steps) == text.count("\n") - 1 <= plan.size


def test_an_interrupt_leaves_no_part_of_a_table(run, monkeypatch):
    def interrupted(n, index):
        raise KeyboardInterrupt

    monkeypatch.setattr(papers, "p1", interrupted)
    assert run("table", "hemelrijk")[:2] == (130, "")


def test_p2_is_twice_a_binomial_tail():
    shown = [row for row in rows("hemelrijk", n=301)[1:] if row[3]]
    expected = 2 * scipy.stats.binom.cdf([int(row[1]) for row in shown], 301, 0.5)
    assert [float(row[3]) for row in shown] == pytest.approx(expected, rel=2e-5, abs=0)
    assert expected[-1] <= 0.11 < 2 * scipy.stats.binom.cdf(len(shown), 301, 0.5)


def test_a_known_variance(run):
    assert (
        rows("levelset", df=[math.inf], angle=2)[1] == "inf 2 0.05 2.23747 2.40600 2.12573".split()
    )
    out = run("table", "levelset", "--df", "5,inf", "--angle", "0", "--format", "latex")[1]
    assert r"$\infty$ & $0$ & $0.05$ & $1.95996$ & $1.95996$ & $1.64485$" in out


MONTH, POTENCY = [0, 3, 6, 9, 12, 18, 24], [100.2, 99.6, 99.1, 98.2, 97.9, 96.4, 95.6]


def test_shelf_life_calibration_and_predictors():
    life = gc.level_set(MONTH, POTENCY, threshold=95, kind="shelf-life")
    assert rows(life, digits=4)[1:] == [
        ["at least 95", "shelf life", "0", "24.87"],
        ["at least 95", "estimate", "0", "26.22"],
    ]
    weak = gc.calibrate(range(1, 7), [1, 3, 1.5, 3.5, 2, 3.6], signal=12)
    assert [row[2:] for row in rows(weak, digits=4)[1:]] == [
        ["31.40", "'-inf", "-26.60"],
        ["31.40", "12.39", "inf"],
    ]
    line = gc.LinearPredictor(intercept=-3, slope=1, covariance=[[4, 0], [0, 1]], link="logit")
    assert rows(line)[1:] == [["intercept", "-3", "2"], ["slope", "1", "1"]]
    assert rows(line.level_set(threshold=0.5, over=(0, 9)))[1:3] == [
        ["at least 0.5", "inner", "empty", "empty"],
        ["at least 0.5", "estimate", "3", "9"],
    ]
    assert [row[0] for row in rows([life, life])] == ["result", "1", "1", "2", "2"]
    for source, message in ([life, weak], "same columns"), (life.band, "limits"), (3, "not 3"):
        with pytest.raises(gc.InputError, match=message):
            gc.table(source)


def test_an_estimate_is_rounded_to_nearest_and_an_offset_keeps_its_digits():
    sets = gc.level_set([10**12 + x for x in MONTH], POTENCY, threshold=98, over=(0, "inf"))
    assert F(rows(sets, digits=5)[2][3]) - 10**12 == round(sets.crossing - 10**12, 2)


@pytest.mark.parametrize("method", [gc.trend_line, gc.comparison_line])
def test_rank_fits_and_their_regions(method):
    fit = method(*gc.datasets.wheat())
    _, alone, slopes, intercepts = rows(fit)
    sets = fit.slopes, fit.region.slopes, fit.intercepts()
    for row, (exact,) in zip((alone, slopes, intercepts), sets, strict=True):
        assert exact.lo - F(1, 10**5) < F(row[2]) <= exact.lo <= exact.hi <= F(row[3])
    assert float(alone[1]) == pytest.approx(float(fit.estimate.slope), rel=1e-5)
    assert [row[1:] for row in rows(fit.region)[1:]] == [slopes[2:4], intercepts[2:4]]
    assert len(rows(fit, part="vertices")) == len(fit.band.kinks) + 1
    assert rows(method(range(5), [1, 2, 4, 5, 7]))[-1][2:] == ["none"] * 3


def wells():
    days = pd.date_range("2020-01-01", periods=12, freq="100D")
    frame = pd.DataFrame({"date": [*days, *days], "well": ["MW1"] * 12 + ["MW2"] * 12})
    frame["iron"] = [3, 1, 4, 5, 9, 2, 6, 8, 7, 12, 10, 11, *range(40, 4, -3)]
    return frame


def test_groups_of_dated_trends_have_labels_units_and_p_values():
    frame = wells()
    fits = list(gc.by_group(gc.trend_line, "date", "iron", data=frame, by="well").values())
    shown = pd.read_csv(io.StringIO(gc.table(fits, format="csv"))).set_index(["well", "term"])
    years, iron = np.arange(12) * 100 / 365.25, frame.iron[:12]
    yearly = shown.loc["MW1", "slope per year"]
    assert yearly.estimate == pytest.approx(scipy.stats.theilslopes(iron, years)[0], rel=1e-5)
    assert yearly["p-value"] == pytest.approx(scipy.stats.kendalltau(years, iron)[1], rel=1e-3)
    assert (yearly.unit, shown.unit["MW2", "slope"]) == ("per year", "per day")
    assert shown.estimate["MW2", "slope"] == -0.03
    assert re.search(r"MW2 +\| slope per year +\| +-10\.9575", gc.table(fits, part="sets"))
    assert re.search(r"slope per year.*p-value.*\n.*\n.*MW1.*\n.*MW2.* -10\.9575", gc.table(fits))


def test_a_boundary_with_rounded_x():
    fit = gc.boundary_line(*gc.datasets.wheat(), side="upper", x_resolution=1)
    shown = [[float(F(cell.lstrip("'"))) for cell in row[2:4]] for row in rows(fit)[1:]]
    assert shown == [pytest.approx(list(map(float, v)), rel=1e-11) for v in fit.region.vertices]
    assert F(rows(fit, part="sets")[1][1]) <= fit.slopes[0].lo


def logarithms():
    x, y = (np.log10(np.array(each)) for each in gc.datasets.wheat())
    return [gc.boundary_line(x, y, side="upper"), gc.line_region(x, y), gc.trend_line(x, y)]


@pytest.mark.parametrize("format", ["markdown", "latex", "csv"])
def test_long_fractions_give_way_to_decimals(format):
    for result in logarithms():
        text = gc.table(result, part="vertices", format=format)
        assert not re.search(r"\d{20}|\d/\d{9}|& +&|\| +\||,,", text)
        assert ("exact" in text) == (format == "csv")


NAME = r"<b>$x$ & \y_1 {%}</b>"


def test_a_notebook_shows_a_table_with_names_as_text():
    text = gc.table(gc.level_set(pd.Series(MONTH, name=NAME), POTENCY, threshold=98))
    for each in text, pickle.loads(pickle.dumps(text)):
        shown = ElementTree.fromstring(each._repr_html_())
        assert "".join(shown.findall("thead/tr/th")[2].itertext()) == f"{NAME} from"
        assert (len(shown.findall("tbody/tr")), shown.find(".//b")) == (3, None)
    assert isinstance(text, str)


def test_a_name_is_not_taken_for_one_of_our_symbols():
    region = gc.line_region("alpha", "df", data={"alpha": range(9), "df": [*POTENCY, 95, 93]})
    assert "& alpha & df &" in gc.table(region, part="vertices", format="latex")


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_latex_compiles(tmp_path):
    month = pd.Series(MONTH, name=NAME)
    sources = [*papers.NAMES[:2], *logarithms(), gc.calibrate(month, POTENCY, signal=98)]
    tables = [gc.table(each, format="latex") for each in sources]
    tables.append(gc.table("levelset", df="inf", format="latex"))
    head = r"\documentclass{article}\usepackage{booktabs}\begin{document}"
    (tmp_path / "t.tex").write_text("\n\n".join([head, *tables, r"\end{document}"]))
    command = ["pdflatex", "-halt-on-error", "-interaction=batchmode", "t.tex"]
    assert subprocess.run(command, cwd=tmp_path, capture_output=True).returncode == 0


def test_a_line_in_years_keeps_the_digits_that_reach_its_data():
    years = range(1947, 1963)
    fit = gc.trend_line(years, [234 + 20.67 * i + i % 3 for i in range(16)])
    for text in (gc.text(fit.estimate), gc.text(fit, column="line")):
        intercept, slope = map(float, text.removeprefix("y = ").removesuffix("x").split(" + "))
        assert intercept + 1955 * slope == pytest.approx(float(fit.estimate.at(1955)), abs=1)


def test_a_part_of_an_inner_set_is_rounded_inward():
    inner = gc.level_set(*gc.datasets.wheat(), threshold=1.5).inner
    assert gc.text(inner & gc.Interval(0, 40), digits=2) == "[36, 40]"


def test_slopes_in_different_units_are_not_stacked():
    y = [1, 3, 2, 5, 4, 7]
    fits = {
        "dated": gc.trend_line(np.arange(6).astype("M8[D]"), y),
        "plain": gc.trend_line(range(6), y),
    }
    with pytest.raises(gc.InputError, match="'slopes per day' where another has 'slopes'"):
        gc.table(fits, columns=["n", "slopes"])
    assert gc.text(np.int64(12345)) == "12345"
