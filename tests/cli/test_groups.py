import io
import json

import pandas as pd
import pytest

import geomconf as gc

POTENCY = gc.datasets.path("potency")
FRAME = pd.read_csv(POTENCY, comment="#")
SHELF_LIFE = ["levelset", POTENCY, "--above", 95, "--kind", "shelf-life"]
METHODS = {
    "boundary --side upper": lambda **k: gc.boundary_line(side="upper", **k),
    "line --alpha 0.2": lambda **k: gc.line_region(alpha=0.2, **k),
    "trend": gc.trend_line,
    "levelset --above 98": lambda **k: gc.level_set(threshold=98, **k),
    "calibrate --signal 99": lambda **k: gc.calibrate(signal=99, **k),
}


def alone(compute):
    return [compute(x="month", y="potency", data=part) for _, part in FRAME.groupby("batch")]


def read(text):
    return pd.read_csv(io.StringIO(text))


@pytest.mark.parametrize("command", METHODS)
def test_each_group_is_analysed_as_if_it_stood_alone(command, run, tmp_path):
    arguments, expected = [*command.split(), POTENCY, "--by", "batch"], alone(METHODS[command])
    status, out, _ = run(*arguments, "--csv", "--save", tmp_path / "all.json")
    rows = pd.DataFrame([each.to_dict() for each in expected])
    rows.insert(0, "batch", ["A", "B", "C"])
    pd.testing.assert_frame_equal(read(out), rows, check_dtype=False)
    assert (status, gc.load(tmp_path / "all.json")) == (0, expected)
    assert run(*arguments, "--json")[1] == (tmp_path / "all.json").read_text()
    assert run("replay", tmp_path / "all.json")[0] == 0
    table = run(*arguments)[1]
    assert [line[:2] for line in table.splitlines()[3:6]] == ["A ", "B ", "C "]
    assert "each group alone" in table
    assert "Assumes" in table


def test_pooled_batches_get_a_note_and_the_worst_is_named(run):
    assert "--by" in run(*SHELF_LIFE)[2]
    worst = alone(lambda **k: gc.level_set(threshold=95, kind="shelf-life", **k))[2].inner[0].hi
    out = run(*SHELF_LIFE, "--by", "batch")[1]
    assert f"Shortest    {int(100 * worst) / 100:.2f}, for batch 'C'" in out


def test_groups_that_fail_are_named_and_the_others_print(run, tmp_path):
    path = tmp_path / "table.csv"
    path.write_text(POTENCY.read_text() + "D,0,99.0\nE,0,\nA,30,\n")
    arguments = ["levelset", path, "--above", 98, "--by", "batch", "--missing", "drop"]
    status, out, err = run(*arguments, "--json")
    assert status == 2
    assert [each["data"]["dropped"] for each in json.loads(out)] == [[7], [], []]
    assert "Error: batch 'D': A least-squares line needs at least 3 points" in err
    assert "Error: batch 'E'" in err


def test_a_bad_option_is_one_error(run):
    status, out, err = run("trend", POTENCY, "--by", "batch", "--alpha", 95)
    assert (status, out, err.count("Error")) == (2, "", 1)


def test_csv_has_a_row_for_each_threshold_and_keeps_labels_text(run, tmp_path):
    path = tmp_path / "table.csv"
    FRAME.replace({"A": "=1+1", "B": "甲"}).rename(columns={"batch": "n"}).to_csv(path, index=False)
    arguments = ["levelset", path, "--above", 97, "--above", 98, "--over", "-inf", "inf", "--csv"]
    rows = read(run(*arguments, "--by", "n")[1])
    assert list(rows.group) == ["'=1+1"] * 2 + ["甲"] * 2 + ["C"] * 2
    assert (set(rows.n), set(rows.inner_lo)) == ({7}, {float("-inf")})
    assert list(read(run(*arguments)[1]).threshold) == [97, 98]


def test_answers_and_the_figure_cover_every_group(run, tmp_path):
    figure = tmp_path / "groups.tikz"
    arguments = ["--by", "batch", "--at", 12, "--test", 100, 0, "--plot", figure]
    out = run("trend", POTENCY, *arguments)[1]
    assert (out.count("at x = 12"), out.count("Rejected")) == (3, 3)
    assert all(f"{{{label}}}" in figure.read_text() for label in "ABC")


def test_by_repeats_and_labels_reach_the_rows_and_the_records(run, tmp_path):
    path = tmp_path / "table.csv"
    both = pd.concat([FRAME.assign(site="N"), FRAME.assign(site="S", potency=FRAME.potency - 1)])
    both.to_csv(path, index=False)
    arguments = ["trend", path, "--by", "site", "--by", "batch"]
    rows = read(run(*arguments, "--csv", "--save", tmp_path / "all.json")[1])
    expected = [{"site": site, "batch": batch} for site in "NS" for batch in "ABC"]
    assert rows[["site", "batch"]].to_dict("records") == expected
    assert set(rows.n) == {7}
    assert [each.group for each in gc.load(tmp_path / "all.json")] == expected


def test_the_shortest_life_is_a_length_and_not_an_end(run, tmp_path):
    """The worst batch starts late, so it ends last."""
    path = tmp_path / "table.csv"
    FRAME.assign(month=FRAME.month + 100 * (FRAME.batch == "C")).to_csv(path, index=False)
    worst = alone(lambda **k: gc.level_set(threshold=95, kind="shelf-life", **k))[2].life
    out = run("levelset", path, *SHELF_LIFE[2:], "--by", "batch")[1]
    assert f"Shortest    {int(100 * worst) / 100:.2f}, for batch 'C'" in out


def test_dropped_rows_are_named_by_the_lines_of_the_file(run, tmp_path):
    path = tmp_path / "table.csv"
    table = FRAME.replace({"A": "Orléans"}).assign(potency=FRAME.potency.mask(FRAME.index == 16))
    table.loc[:2, "batch"] = "Orle\u0301ans"
    table.to_csv(path, index=False)
    _, out, err = run("trend", path, "--by", "batch", "--missing", "drop", "--csv")
    assert "batch 'C': 1 row was dropped (line 18)." in err
    assert list(read(out).n) == [7, 7, 6]
