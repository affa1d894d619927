"""Numbers for a sentence, and tables with chosen columns."""

import csv
import io
import math
import re
import shutil
import subprocess
from fractions import Fraction as F

import numpy as np
import pytest

import geomconf as gc
from tests.figures.drawn import FIT, REGION, SETS, X, Y, table

TREND = gc.trend_line(X, Y)
DAYS, NITRATE = gc.read_xy(gc.datasets.path("nitrate"))
DATED, GROWING = gc.trend_line(DAYS, NITRATE), gc.trend_line(DAYS, gc.log10(NITRATE))
GLUCOSE = gc.comparison_line(*gc.read_xy(gc.datasets.path("glucose")), form="1983")
LIFE = gc.shelf_life("month", "potency", batch="batch", lower=95, data=table("potency"))


def rows(source, **options):
    return list(csv.reader(io.StringIO(gc.table(source, format="csv", **options))))


@pytest.mark.parametrize(
    ("value", "options", "plain", "latex"),
    [
        (F(-1, 3), {}, "-0.333", "$-0.333$"),
        (12345, {}, "12345", "$12345$"),
        (2.5e-9, {}, "2.5e-09", r"$2.5\times10^{-9}$"),
        (math.inf, {}, "inf", r"$\infty$"),
        (None, {"kind": "lower"}, "none", "none"),
        (F(2, 3), {"kind": "lower"}, "0.666", "$0.666$"),
        (F(1, 3), {"kind": "upper"}, "0.334", "$0.334$"),
        (F(29, 30), {"kind": "coverage"}, "96.66%", r"$96.66\%$"),
        (F(1, 30), {"kind": "p-value"}, "p = 0.0334", "$p = 0.0334$"),
        (F(3, 10**10), {"kind": "p-value"}, "p <= 3e-10", r"$p \le 3\times10^{-10}$"),
        (365, {"kind": "date"}, "1971-01-01", "1971{-}01{-}01"),
        (gc.Interval("2/3", "4/3"), {}, "[0.666, 1.34]", r"$[0.666,\ 1.34]$"),
        (gc.Interval("1/3", "5/3"), {"kind": "inner"}, "[0.334, 1.66]", r"$[0.334,\ 1.66]$"),
        (gc.IntervalSet(), {}, "empty", "empty"),
        (
            gc.IntervalSet([gc.Interval(1, 2)]).complement(),
            {},
            "(-inf, 1) and (2, inf)",
            r"$(-\infty,\ 1)$ and $(2,\ \infty)$",
        ),
        (
            gc.Line(intercept="1/3", slope="-2/3"),
            {},
            "y = 0.333 - 0.667x",
            r"$y = 0.333 - 0.667\,x$",
        ),
        (gc.Line.vertical(2), {}, "x = 2", "$x = 2$"),
    ],
)
def test_each_kind_of_value(value, options, plain, latex):
    assert (gc.text(value, **options), gc.text(value, format="latex", **options)) == (plain, latex)


@pytest.mark.parametrize("digits", [1, 2, 5])
def test_the_text_agrees_with_the_table_and_keeps_each_claim_true(digits):
    _, (_, _, lo, hi, coverage), *_ = rows(TREND, digits=digits)
    assert gc.text(TREND.slopes, digits) == f"[{lo}, {hi}]"
    assert gc.text(TREND, digits, column="slopes") == f"{lo} to {hi}"
    assert gc.text(TREND.coverage, kind="coverage") == coverage
    assert F(lo) <= TREND.slopes.lo < TREND.slopes.hi <= F(hi)
    _, (_, _, lo, hi), *_ = rows(SETS, digits=digits + 2)
    assert gc.text(SETS.inner, digits + 2) == f"[{lo}, {hi}]"
    assert SETS.inner.lo <= F(lo)
    assert F(gc.text(LIFE, digits, column="life")) <= LIFE.life


@pytest.mark.parametrize(
    "fit", [FIT, REGION, SETS, GROWING, GLUCOSE, LIFE], ids=lambda fit: fit.method
)
def test_every_key_of_a_flat_row_has_a_text(fit):
    keys = list(fit.to_dict())
    assert rows(fit, columns=keys)[0] == keys
    assert all(gc.text(fit, format="latex", column=key) for key in keys[-12:])


def test_an_approximate_p_value_says_so():
    tied = gc.trend_line([1, 1, 2, 2, 3, 3, 4, 4, 5, 5], [0, 1, 1, 2, 2, 3, 3, 4, 5, 5])
    assert gc.text(tied.mann_kendall) == gc.text(tied, column="p_value")
    assert gc.text(tied.mann_kendall, format="latex").startswith(r"$p \approx 0.00")
    assert r"{\approx}" in gc.table({"a": tied}, format="latex")
    assert float(rows({"a": tied})[1][-1]) >= tied.mann_kendall.p_value


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: gc.text(TREND), "column="),
        (lambda: gc.text(TREND, column="slop"), "'slope'"),
        (lambda: gc.text(gc.level_sets(X, Y, thresholds=[1, 2]), column="inner"), "several parts"),
        (lambda: gc.text(1, column="slope"), "of a result"),
        (lambda: gc.text(2, kind="p-value"), "from 0 to 1"),
        (lambda: gc.text(TREND.slopes, kind="coverage"), "not for a set"),
        (lambda: gc.text("many"), "many"),
        (lambda: gc.text(math.nan), "value"),
        (lambda: gc.text(1, digits=0), "digits"),
        (lambda: gc.text(1, format="html"), "'latex'"),
        (lambda: gc.table({}), "no results"),
        (lambda: gc.table({"a": 3}), "not 3"),
        (lambda: gc.table(TREND, columns=[]), "columns must be"),
        (lambda: gc.table(TREND, columns=["n"], part="sets"), "not both"),
        (lambda: gc.table({"a": TREND, "b": DATED}), "same columns"),
        (lambda: gc.table(TREND, at=3), "of a comparison"),
        (lambda: gc.table(GLUCOSE, allow=3), "decision levels"),
        (lambda: gc.table("hemelrijk", columns=["n"]), "takes no columns"),
    ],
)
def test_bad_requests(call, message):
    with pytest.raises(gc.InputError, match=message):
        call()


def test_a_dict_of_any_methods_with_chosen_columns():
    found = rows(
        {"K": FIT, ("R", 1): REGION}, columns={"n": "points", "slope_hi": "most"}, digits=2
    )
    assert found == [["group", "points", "most"], ["K", "51", "0.041"], ["R, 1", "51", "0.036"]]
    assert r"01 & $51$" in gc.table({"01": FIT}, columns="n", format="latex")


def test_two_ends_do_not_hide_a_gap():
    weak = gc.calibrate(range(1, 7), [1, 3, 1.5, 3.5, 2, 3.6], signal=12)
    header, row = rows(weak, columns=["set_lo", "set_hi"])
    assert (header[-1], row[-1]) == ("set_pieces", "2")
    assert gc.text(weak, column="set") == "2 intervals within -inf to inf"


def test_logarithms_are_tabulated_in_the_datas_own_units():
    ((_, _, change, lo, hi, _),) = rows({"a": GROWING}, digits=9)[1:]
    slopes = np.array([float(each) for each in (GROWING.slope, *GROWING.slopes[0])])
    assert [float(change), float(lo), float(hi)] == pytest.approx(
        100 * 10 ** (slopes * 365.25) - 100
    )
    sets = gc.level_set(gc.log10(X), gc.log10(Y), threshold=gc.log10("1.5"))
    _, (passing, _, lo, hi), *_ = rows(sets)
    assert (passing, F(hi)) == ("at least 1.5", max(X))
    assert float(lo) == pytest.approx(10 ** float(sets.inner.lo), rel=1e-5)
    assert rows(GROWING, part="vertices")[0][3] == "log10 nitrate"


def test_a_laboratorys_tables(run, tmp_path):
    assert rows(GLUCOSE)[-1][0] == "intercept, 1983"
    assert F(rows(GLUCOSE)[-1][2]) <= GLUCOSE.intercept_limits.lo
    gc.save(GLUCOSE, tmp_path / "a.json")
    flags = "--at", 126, "--at", 900, "--allow", "10%", "--format", "csv"
    near, far = csv.DictReader(io.StringIO(run("table", tmp_path / "a.json", *flags)[1]))
    estimate, allowed = GLUCOSE.bias(126)
    assert float(near["bias_percent"]) == pytest.approx(float(estimate) / 1.26, rel=1e-5)
    assert F(near["bias_lo"]) <= allowed.lo < allowed.hi <= F(near["bias_hi"])
    assert near["verdict"] == GLUCOSE.bias(126).verdict("12.6")
    assert (near["extrapolated"], far["extrapolated"]) == ("no", "yes")


def test_lives_are_rounded_down_and_limits_up():
    for batch, _, _, life, _, model in rows(LIFE, digits=2)[1:]:
        assert (int(life), model) == (math.floor(LIFE.lives[batch]), LIFE.model)
    limits = gc.LeastSquares.fit(*gc.read_xy(gc.datasets.path("standards"))).detection_limits()
    shown = dict(zip(*rows(limits, digits=2), strict=True))
    assert limits.detection <= F(shown["detection"]) < limits.detection * F(11, 10)


def test_decimals_line_up_and_a_minus_is_unary():
    lines = gc.table(GLUCOSE).splitlines()[2:]
    assert len({tuple(m.start() for m in re.finditer(r"\.", line))[:3] for line in lines}) == 1
    assert r"${\approx}\,{-}" in gc.table(
        gc.boundary_line(X, [y - 9 for y in Y], side="upper"), format="latex"
    )


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_every_default_table_fits_a_column_and_tex_lines_up_its_decimals(tmp_path):
    sources = [FIT, REGION, SETS, TREND, DATED, GROWING, GLUCOSE, LIFE, "levelset", "zvara-2"]
    sources += [gc.quantile_line(X, Y, quantile=0.5), {"a long name": DATED, "b": DATED}]
    tables = [gc.table(each, format="latex") for each in sources]
    tables += [
        gc.table([DATED, DATED], format="latex"),
        gc.table(GLUCOSE, at=[70, 126], allow=3, format="latex"),
    ]
    chosen = gc.table(
        {"a": DATED, "b": gc.trend_line(range(5), [1, 3, 2, 5, 4])},
        columns="p_value",
        format="latex",
    )
    cells = re.findall(r"& \$\d+(.*)\$ \\\\", chosen)  # from the decimal point on
    boxes = [*tables, *(f"${cell}$" for cell in cells)]
    body = [rf"\sbox0{{{each}}}\typeout{{WIDTH \the\wd0}}" for each in boxes]
    head = r"\documentclass[twocolumn]{article}\usepackage{booktabs}\begin{document}"
    (tmp_path / "t.tex").write_text("\n".join([head, *body, r"\end{document}"]))
    said = subprocess.check_output(
        ["pdflatex", "-halt-on-error", "t"], cwd=tmp_path, input="", text=True
    )
    *widths, first, second = map(float, re.findall(r"WIDTH ([\d.]+)", said))
    assert len(widths) == len(tables)
    assert max(widths) <= 229.5
    assert first == pytest.approx(second, abs=0.01)
