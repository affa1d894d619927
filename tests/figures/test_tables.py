import csv
import io

import pandas as pd
import pytest

import geomconf as gc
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
    ],
)
def test_bad_requests(run, arguments):
    assert run("table", *arguments)[:2] == (2, "")
