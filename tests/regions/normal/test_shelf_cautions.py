"""What a shelf life or a table of samples must not pass over in silence."""

import numpy as np
import pandas as pd
import pytest

import geomconf as gc

POTENCY = pd.read_csv(gc.datasets.path("potency"), comment="#")
PACKS = pd.concat(
    [POTENCY.assign(pack="bottle"), POTENCY.assign(pack="blister", potency=POTENCY.potency - 2)]
)
TIMES = np.tile([0, 3, 6, 9, 12, 18, 24], 3)
BATCHES = np.repeat(list("ABC"), 7)


def share_noted(words, errors, **options):
    random = np.random.default_rng(3)
    samples = (np.round(100 - TIMES / 8 + errors * random.normal(size=21), 3) for _ in range(60))
    found = (gc.shelf_life(TIMES, y, lower=95, **options) for y in samples)
    return np.mean([words in " ".join(each.notes) for each in found])


@pytest.mark.parametrize("batch", [None, BATCHES], ids=["replicates", "batches"])
def test_a_spread_that_grows_with_time_is_noted(batch):
    assert share_noted("grows with time", 0.02 + TIMES / 100, batch=batch) > 0.4
    assert share_noted("grows with time", 0.2, batch=batch) < 0.06


def test_a_batch_that_scatters_more_is_noted():
    assert share_noted("'C' scatters more", np.repeat([0.1, 0.1, 1], 7), batch=BATCHES) > 0.9
    assert share_noted("scatters more", 0.2, batch=BATCHES) < 0.06


def test_a_table_of_groups_speaks_for_all_of_them(run, tmp_path):
    PACKS.to_csv(path := tmp_path / "packs.csv", index=False)
    worst = gc.shelf_life("month", "potency", batch="batch", lower=95, data=PACKS[21:]).life
    _, out, err = run("shelf-life", path, "--batch", "batch", "--by", "pack", "--lower", 95)
    assert f"give a shelf life of {int(100 * worst) / 100:.2f}." in out
    assert "pooled here" not in err


@pytest.mark.parametrize(
    ("flags", "column"),
    [
        ("shelf-life --lower 95 --by pack", "batch"),
        ("shelf-life --lower 95 --batch batch", "pack"),
        ("shelf-life --lower 95 --batch batch --batch pack", "batch"),
        ("levelset --above 95 --kind shelf-life --by pack", "batch"),
    ],
)
def test_a_column_that_parts_the_rows_further_is_noted(flags, column, run, tmp_path):
    PACKS.to_csv(path := tmp_path / "packs.csv", index=False)
    err = run(*flags.split(), path)[2]
    assert f"The column '{column}' parts the rows" in err
    assert ("only the last one counts" in err) == (flags.count("--batch") == 2)


def test_python_notes_such_a_column_too():
    def noted(found):
        return any("pooled here" in note for note in found.notes)

    given = {"x": "month", "y": "potency", "data": PACKS.assign(site=PACKS.pack.str.upper())}
    assert noted(gc.shelf_life(batch="batch", lower=95, **given))
    assert noted(gc.by_group(gc.shelf_life, by="pack", lower=95, **given)["bottle"])
    one_line = gc.by_group(gc.level_set, by="pack", threshold=95, kind="shelf-life", **given)
    assert noted(one_line["bottle"])
    assert not noted(
        gc.by_group(gc.shelf_life, by="pack", batch="batch", lower=95, **given)["bottle"]
    )


def test_a_batch_that_was_dropped_whole_is_named(run, tmp_path):
    table = POTENCY.assign(potency=POTENCY.potency.mask(POTENCY.batch == "C"))
    with pytest.warns(UserWarning, match="Every row of the batch 'C' was dropped"):
        gc.shelf_life("month", "potency", batch="batch", lower=95, data=table, missing="drop")
    table.to_csv(path := tmp_path / "holed.csv", index=False)
    err = run("shelf-life", path, "--batch", "batch", "--lower", 95, "--missing", "drop")[2]
    assert "Every row of the batch 'C'" in err


@pytest.mark.parametrize(
    ("table", "status", "words"),
    [
        ("sample,analyte,signal\nA,Pb,0.2\nA,Cd,0.9\nB,Pb,0.5\n", 0, "'A': Its readings scatter"),
        ("rep1,rep2\n0.31,0.32\n0.61,0.62\n", 2, "either may be readings"),
        ("peak,run\n0.31,1\n0.61,2\n", 2, "either may be readings"),
        ("signal,run\n0.31,1\n0.61,2\n", 0, "the same 'run' were taken for one sample"),
    ],
)
def test_readings_that_may_be_no_replicates(table, status, words, run, tmp_path):
    (path := tmp_path / "samples.csv").write_text(table)
    found, _, err = run("calibrate", gc.datasets.path("standards"), "--samples", path)
    assert (found, words in err) == (status, True)


def test_the_advice_beside_limits_of_detection_can_be_followed():
    x = np.repeat([1, 3, 10, 30, 100, 300, 1000], 3)
    y = np.round(2 * x * (1 + 0.04 * np.random.default_rng(1).normal(size=21)), 3)
    (note,) = (
        each for each in gc.LeastSquares.fit(x, y).detection_limits().notes if "spread" in each
    )
    assert ("low standards" in note, "1/x" in note) == (True, False)


def test_four_standards_over_three_decades_cannot_show_their_spread():
    found = gc.calibrate([1, 10, 100, 1000], [2.1, 19.2, 208, 1930], signal=1500)
    assert any("too few to show" in note for note in found.notes)


def test_standard_addition_gives_the_amount_with_its_sign():
    found = gc.calibrate([0, 10, 20, 30], [2, 4.1, 5.9, 8], signal=0, replicates="inf")
    assert f"sign changed: {-float(found.estimate):.2f}, in [" in str(found)
