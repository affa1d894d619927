"""One use of each dependency. .ci/check-oldest runs this on the oldest versions that we allow."""

import pytest
import sympy

import geomconf as gc
from geomconf.cli import terminal
from tests.files.table import test_workbooks
from tests.known import ROOT, WHEAT


@pytest.mark.parametrize("suffix", ["pdf", "svg", "png", "tikz"])
def test_the_first_command_runs_and_draws(suffix, run, tmp_path):
    figure = tmp_path / f"k.{suffix}"
    status, out, _ = run("boundary", WHEAT, "--side", "upper", "--plot", figure)
    assert (status, "771/1925 + (3/77)x" in out, figure.stat().st_size > 1000) == (0, True, True)


def test_every_fixture_replays(run):
    records = sorted((ROOT / "tests" / "files" / "format-1").iterdir())
    assert {run("replay", record)[0] for record in records} == {0}


def test_workbooks_count_from_their_own_day_zero():
    test_workbooks.test_a_1904_workbook_with_excels_second_element_of_properties()
    content = test_workbooks.formatted("xls", [24107, 24108, 24110], "yyyy-mm-dd", is_1904=True)
    assert test_workbooks.read(content)[0] == [0, 1, 3]


def test_shapes_reach_sympy_and_shapely():
    triangle = gc.Polygon([(0, 0), (4, 0), (0, 3)])
    assert (triangle.to_shapely().area, sympy.sympify(triangle).area) == (6, 6)


def test_help_and_progress_print(run, capsys, monkeypatch):
    assert "--side" in run("boundary", "--help")[1]
    monkeypatch.setattr(terminal, "PATIENCE", 0)
    monkeypatch.setattr("sys.stderr.isatty", lambda: True)
    monkeypatch.setenv("FORCE_COLOR", "1")
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr("threading.Timer.cancel", lambda timer: None)  # So the bar is sure to show.
    with terminal.progress("Groups", 2) as advance:
        advance(2)
    assert "Groups" in capsys.readouterr().err
