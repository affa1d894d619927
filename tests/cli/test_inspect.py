from pathlib import Path

import pytest

SAMPLES = Path(__file__).parents[1] / "files" / "table" / "samples"


def test_each_line_has_its_role_and_each_column_its_values(run, tmp_path):
    table = tmp_path / "table.csv"
    table.write_text(
        "Trial 7\n\nid;dose;peak\n;mg;mV\na;1,5;7\n# new lamp\nb;2,5;9\n\nSigned off\n"
    )
    status, shown, _ = run("inspect", table)
    words = [line[12:].split() for line in shown.splitlines()]
    roles = "title blank header units data comment data blank footer".split()
    assert status == 0
    assert "semicolons" in shown
    assert [row[:2] for row in words[1:10]] == [[str(n), role] for n, role in enumerate(roles, 1)]
    assert ["2", '"dose"', "x", "numbers", "1.5", "2.5"] in words


@pytest.mark.parametrize("name", ["two-tables.csv", "logger.dat", "error-row.xlsx"])
def test_a_file_that_is_refused_is_shown_with_the_reason(run, name):
    status, shown, _ = run("inspect", SAMPLES / name)
    refused, _, reason = run("trend", SAMPLES / name)
    assert (status, refused) == (0, 2)
    assert "header" in shown
    assert " ".join(reason.split()[2:8]) in " ".join(shown.split())


def test_a_summary_gives_the_lines_used(run):
    assert (
        "lines 2 to 6"
        in run("levelset", SAMPLES / "hash-labels.csv", "--above", 3, "--lines", ":6")[1]
    )
