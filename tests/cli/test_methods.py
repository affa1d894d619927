import io
import json

import pytest

import geomconf as gc
from tests.known import WHEAT

BOUNDARY = ["boundary", WHEAT, "--side", "upper"]


def test_boundary(run):
    status, out, err = run(*BOUNDARY, "--at", 30, "--test", "0.41", "0.039")
    assert status == 0
    for text in ("y = 771/1925 + (3/77)x", "0.0389610", "tA = 6013/28050", "5 vertices", "96.53%"):
        assert text in out
    assert '51 rows used; x = "area"; y = "weight"' in out
    assert "at x = 30: [1.569350, 1.627005]" in out
    assert "Not rejected: p = 0.299952" in out
    assert "--resolution 0.01" in err
    assert "at least 95%" in run(*BOUNDARY, "--sharp", "--resolution", "0.01")[1]


def test_line_counts_rows_from_1(run):
    status, out, _ = run("line", WHEAT, "--test", -1, "0.02")
    assert status == 0
    assert "m = 9, k = 15; pivots in rows 25 and 40" in out
    assert "(0, 67/1885)" in out
    assert "Rejected for its intercept" in out
    record = json.loads(run("line", WHEAT, "-m", 1, "-k", 2, "--pivots", 1, 51, "--json")[1])
    assert record["result"]["pivots"] == [0, 50]


def test_levelset(run):
    status, out, _ = run("levelset", WHEAT, "--below", "1.5", "--over", "-inf", 40)
    assert status == 0
    assert "at most 1.5 throughout (-inf, " in out
    assert "simultaneous" in run("levelset", WHEAT, "--above", "1.5", "--above", "1.6")[1]


def test_dates_on_standard_input(run, monkeypatch):
    table = "day;potency\n" + "".join(f"{d}.03.2024;{100 - d},{d % 3}\n" for d in range(10, 20))
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(table.encode())))
    out = run("levelset", "-", "--above", 85, "--at", "2024-03-12")[1]
    assert "throughout [2024-03-10, 2024-03-15 " in out
    assert "days since 1970-01-01" in out


def test_save_and_replay(run, tmp_path):
    path = tmp_path / "fit.json"
    assert run(*BOUNDARY, "--save", path, "--json", "--at", 30)[1] == path.read_text()
    status, out, _ = run("replay", path)
    assert (status, "Note: y looks rounded" in out, "holds no notes" in out) == (0, True, True)
    path.write_text(path.read_text().replace("6013/28050", "1/5"))
    status, out, _ = run("replay", path)
    assert (status, "result.scale is '1/5'" in out) == (1, True)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["boundary", WHEAT], "--side"),
        ([*BOUNDARY, "--alpha", 95], "use 0.05"),
        ([*BOUNDARY, "-x", "size"], "'area', 'weight'"),
        ([*BOUNDARY, "--at", "soon"], "--at must be"),
        ([*BOUNDARY, "--resolution", -1], "negative"),
        ([*BOUNDARY, "--view", "data"], "--plot"),
        (["boundary", "absent.csv", "--side", "upper"], "Cannot read absent.csv"),
        (["line", WHEAT, "--pivots", 0, 5], "from 1 to 51"),
        (["levelset", WHEAT], "--above"),
        (["levelset", WHEAT, "--above", 1, "--above", 2, "--kind", "exact"], "Theorem 2"),
        (["levelset", WHEAT, "--above", 1, "--at", 99], "only for x in"),
        (["replay", WHEAT], "not JSON"),
    ],
)
def test_bad_input_exits_with_2_and_prints_no_result(run, arguments, message):
    status, out, err = run(*arguments)
    assert (status, out) == (2, "")
    assert message in err


def test_no_output_replaces_the_input(run, tmp_path):
    table = tmp_path / "wheat.svg"
    table.write_text(WHEAT.read_text())
    for flag in ("--save", "--plot"):
        assert run("line", table, flag, table)[0] == 2
    assert table.read_text() == WHEAT.read_text()


def test_a_large_alpha_is_a_note(run):
    assert "Note: alpha is the chance of missing" in run(*BOUNDARY, "--alpha", "0.95")[2]


def test_version(run):
    assert run("--version")[:2] == (0, f"geomconf {gc.__version__}\n")
