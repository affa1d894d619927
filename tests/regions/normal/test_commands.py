"""`geomconf calibrate` with several unknowns, and `geomconf shelf-life`."""

import io
import math

import pandas as pd
import pytest

import geomconf as gc
from tests.known import WHEAT

STANDARDS, POTENCY = WHEAT.with_name("standards.csv"), WHEAT.with_name("potency.csv")
FIT = gc.LeastSquares.fit(*gc.read_xy(STANDARDS))
LEVELS = "dose,area,w\n1,2.1,9\n2,3.9,8\n4,8.3,4\n8,15.8,2\n16,32.9,1\n"


@pytest.fixture
def write(tmp_path):
    def write(text, name="samples.csv"):
        (tmp_path / name).write_text(text)
        return tmp_path / name

    return write


@pytest.fixture
def rows(run):
    def rows(*arguments):
        status, out, err = run(*arguments, "--csv")
        assert status == 0, err
        return pd.read_csv(io.StringIO(out), dtype={"sample": str})

    return rows


def ends(*calibrations):
    return [
        pytest.approx(list(map(float, (each.set[0].lo, each.set[0].hi)))) for each in calibrations
    ]


def ends_in(table):
    return table[["set_lo", "set_hi"]].to_numpy().tolist()


def test_repeated_signals_are_samples_of_their_own(run, rows):
    arguments = "calibrate", STANDARDS, "--signal", "0.4", "--signal", "0.4", "--signal", "0.7"
    table = rows(*arguments, "--replicates", 2)
    assert table["sample"].tolist() == ["1", "2", "3"]
    assert ends_in(table) == ends(*(FIT.calibrate(signal=y, replicates=2) for y in (0.4, 0.4, 0.7)))
    assert "each set covers for itself" in run(*arguments)[1]


@pytest.mark.parametrize(
    "text",
    [
        "sample,signal\n01,0.4\n1,0.7\n01,0.5\n",
        "vial,reading\n01,0.4\n1,0.7\n01,0.5\n",
        "signal;vial\n0,4;01\n0,7;1\n0,5;01\n",
        "day,ID,Signal\n3,01,0.4\n3,1,0.7\n4,01,0.5\n",
    ],
)
def test_readings_of_one_label_are_replicates(text, write, rows):
    table = rows("calibrate", STANDARDS, "--samples", write(text))
    assert (table["sample"].tolist(), table.replicates.tolist()) == (["01", "1"], [2, 1])
    wanted = FIT.calibrate(signal=0.45, replicates=2), FIT.calibrate(signal=0.7)
    assert ends_in(table) == ends(*wanted)


def test_readings_with_no_labels_are_numbered(write, rows):
    table = rows("calibrate", STANDARDS, "--samples", write("signal\n0.4\n0.4\n"))
    assert (table["sample"].tolist(), table.replicates.tolist()) == (["1", "2"], [1, 1])


def test_each_sample_is_read_off_its_own_groups_line(write, rows, run):
    slopes = {"a": 1, "b": 2}
    lines = [f"{a},{x},{slopes[a] * x + (-1) ** x / 10}" for a in slopes for x in range(5)]
    standards = write("\n".join(["analyte,x,y", *lines]), "standards.csv")
    arguments = "calibrate", standards, "--by", "analyte", "--samples"
    table = rows(*arguments, write("analyte,sample,y\nb,S,4\na,S,4\n"), "--limits")
    assert table.analyte.tolist() == ["b", "a"]
    assert table.estimate.tolist() == pytest.approx([1.99, 3.98])
    assert table.decision[0] == pytest.approx(table.decision[1] / 2)
    assert "'c', which has no standards" in run(*arguments, write("analyte,sample,y\nc,S,4\n"))[2]


def test_weights_of_standards_and_of_samples(write, rows, run):
    levels = write(LEVELS, "levels.csv")
    fit = gc.LeastSquares.fit("dose", "area", weights="w", data=pd.read_csv(levels))
    arguments = "calibrate", levels, "--weights", "w"
    assert ends_in(rows(*arguments, "--signal", 5, "--weight", 6)) == ends(
        fit.calibrate(signal=5, weight=6)
    )
    table = rows(*arguments, "--samples", write("sample,area,w\nA,5,6\nB,30,1\n"))
    assert ends_in(table) == ends(
        fit.calibrate(signal=5, weight=6), fit.calibrate(signal=30, weight=1)
    )
    assert (
        "different weights" in run(*arguments, "--samples", write("id,area,w\nA,5,6\nA,6,1\n"))[2]
    )
    table = rows("levelset", levels, "-x", "dose", "-y", "area", "--weights", "1/x", "--above", 9)
    sets = gc.level_set(fit.data.x, fit.data.y, weights="1/x", threshold=9)
    assert (table.weights[0], table.inner_lo[0]) == ("1/x", pytest.approx(float(sets.inner[0].lo)))
    assert (
        "0 or less in lines 3, 4" in run("calibrate", STANDARDS, "--weights", "1/x", "--limits")[2]
    )


def test_logarithms_reach_every_reading(write, rows):
    levels = write(LEVELS, "levels.csv")
    arguments = "calibrate", levels, "-x", "dose", "-y", "area", "--log", "xy"
    many = rows(*arguments, "--samples", write("sample,area\nA,4\nA,25\n"))
    one = rows(*arguments, "--signal", 10, "--replicates", 2)
    assert ends_in(many)[0] == pytest.approx(ends_in(one)[0])


def test_limits_alone_and_beside_a_signal(run, rows):
    limits = FIT.detection_limits(replicates=2)
    for more in [], ["--signal", 0.4]:
        arguments = "calibrate", STANDARDS, "--limits", "--replicates", 2, *more
        assert rows(*arguments).detection[0] == pytest.approx(float(limits.detection))
        assert run(*arguments)[1].count("Hubaux and Vos") == 1
    addition = rows("calibrate", STANDARDS, "--signal", 0, "--replicates", "inf")
    assert ends_in(addition) == ends(FIT.calibrate(signal=0, replicates=math.inf))


def test_many_unknowns_are_saved_and_drawn(run, write, tmp_path):
    samples = write("sample,signal\nA,0.4\nB,0.7\n")
    arguments = "calibrate", STANDARDS, "--samples", samples
    assert run(*arguments, "--save", tmp_path / "r.json", "--plot", tmp_path / "p.tex")[0] == 0
    assert [each.group for each in gc.load(tmp_path / "r.json")] == [{"sample": s} for s in "AB"]
    assert run(*arguments, "--save", samples)[0] == 2
    assert samples.read_text().startswith("sample,signal")


@pytest.mark.parametrize(
    ("text", "more", "message"),
    [
        ("day,vial,reading\n1,A,0.4\n", [], "named 'signal'"),
        ("day,vial,signal\n1,A,0.4\n", [], "named 'sample'"),
        ("sample,signal\nA,0.4\n,0.5\n", [], "Line 3"),
        ("sample,signal\nA,0.4\nB,0.3\nC,high\nD,0.2\n", [], "--samples"),
        ("sample,signal\nA,0.4\n", ["--signal", 1], "not both"),
        ("sample,signal\nA,0.4\n", ["--replicates", 2], "counts each sample's readings"),
    ],
)
def test_bad_samples(text, more, message, run, write):
    status, out, err = run("calibrate", STANDARDS, "--samples", write(text), *more)
    assert (status, out) == (2, "")
    assert message in err


def test_a_shelf_life_over_numbered_batches(run, rows, write, tmp_path):
    frame = pd.read_csv(POTENCY, comment="#")
    frame["batch"] = frame.batch.map({"A": 4, "B": 5, "C": 8})
    table = write(frame.to_csv(index=False))
    found = gc.shelf_life("month", "potency", batch="batch", lower=95, data=frame)
    arguments = "shelf-life", table, "--lower", 95
    row = rows(*arguments, "--batch", "batch").iloc[0]
    assert (row.model, row.shortest_batch) == ("separate", 8)
    assert row.life == pytest.approx(float(found.life))
    for view in "data", "residuals":
        figure = tmp_path / f"{view}.tex"
        assert run(*arguments, "--batch", "batch", "--view", view, "--plot", figure)[0] == 0
        assert "batch 8" in figure.read_text()
    for pooled in arguments, ("levelset", table, "--above", 95, "--kind", "shelf-life"):
        assert (
            "use `geomconf shelf-life` with --batch"
            in run(*pooled, "-x", "month", "-y", "potency")[2]
        )


def test_shelf_lives_by_condition(run, write):
    frame = pd.read_csv(POTENCY, comment="#")
    both = pd.concat([frame.assign(pack="glass"), frame.assign(pack="foil", month=frame.month / 2)])
    out = run(
        "shelf-life",
        write(both.to_csv(index=False)),
        "--batch",
        "batch",
        "--lower",
        95,
        "--by",
        "pack",
    )[1]
    assert "Shortest    11.80, for pack 'foil'" in out
