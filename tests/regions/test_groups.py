"""gc.by_group, and the columns of labels behind it."""

from concurrent.futures import ProcessPoolExecutor
from functools import partial

import numpy as np
import pandas as pd
import polars as pl
import pytest

import geomconf as gc
from geomconf.exact.columns.label_entries import every_label

RANDOM = np.random.default_rng(5)
FRAME = pd.DataFrame(
    {
        "well": np.repeat(["B", "A"], 16),
        "depth": np.tile([10, 2], 16),
        "day": np.arange(32),
        "visit": RANDOM.permutation(32),
        "iron": RANDOM.integers(0, 900, 32) / 10,
    }
)
trends = partial(gc.by_group, gc.trend_line, "day", "iron")


@pytest.mark.parametrize("by", ["well", "depth", ["well"], ["well", "depth"]], ids=str)
@pytest.mark.parametrize("data", [FRAME, pl.from_pandas(FRAME), FRAME.to_dict("list")], ids=type)
def test_groups_and_keys_are_those_of_pandas(by, data):
    found = trends(by=by, data=data, order="visit", alpha=0.2)
    expected = {
        key: gc.trend_line("day", "iron", order="visit", alpha=0.2, data=part)
        for key, part in FRAME.groupby(by, sort=False)
    }
    assert list(found.items()) == list(expected.items())


def test_labels_reach_results_their_parts_and_records(tmp_path):
    found = trends(by=["well", "depth"], data=FRAME)
    fit = found["A", 2]
    assert fit.group == fit.region.group == {"well": "A", "depth": "2"}
    assert "well 'A', depth '2'" in str(fit)
    gc.save(found, tmp_path / "all.json")
    again = gc.load(tmp_path / "all.json")
    assert [each.group for each in again] == [each.group for each in found.values()]
    assert gc.trend_line("day", "iron", data=FRAME).group is None


def test_the_keys_of_a_plain_dict_are_saved_as_labels(tmp_path):
    gc.save({'a "b"': gc.trend_line("day", "iron", data=FRAME)}, tmp_path / "one.json")
    assert gc.load(tmp_path / "one.json")[0].group == {"group": 'a "b"'}


def test_labels_are_text_in_one_unicode_form():
    assert every_label(["1", "01", 1, 1.0, " 1 "], "by").levels == ("1", "01")
    assert every_label(["Orléans", "Orle\u0301ans"], "by").levels == ("Orléans",)
    assert list(every_label(["NA", None, np.nan, pd.NaT, "inf"], "by")) == ["NA", "", "", "", "inf"]


def test_a_group_that_fails_is_left_out_with_a_warning():
    table = pd.concat([FRAME, FRAME[:1].assign(well="C")], ignore_index=True)
    with pytest.warns(UserWarning, match="Left out well 'C': A trend needs at least 2 points"):
        assert list(trends(by="well", data=table)) == ["B", "A"]
    with pytest.raises(gc.InputError, match=r"No group could be analysed.*alpha is the chance"):
        trends(by="well", data=FRAME, alpha=95)


def test_dropped_rows_are_named_by_their_place_in_the_whole_table():
    table = FRAME.assign(
        iron=FRAME.iron.mask(FRAME.day == 20), well=FRAME.well.mask(FRAME.day == 3)
    )
    with pytest.raises(gc.InputError, match=r"by\[3\] is missing"):
        trends(by="well", data=table)
    with pytest.warns(UserWarning, match=r"Rows with no well were dropped: 1 \(row 4\)"):
        found = trends(by="well", data=table, missing="drop")
    assert "1 row was dropped (row 21)." in found["A"].notes
    assert (found["A"].n, found["B"].n) == (15, 15)


def test_arrays_partials_and_own_functions_serve():
    expected = list(trends(by="well", data=FRAME, order="visit").values())
    ordered = partial(gc.trend_line, order=FRAME.visit.to_numpy())
    assert (
        list(gc.by_group(ordered, FRAME.day, FRAME.iron, by=list(FRAME.well)).values()) == expected
    )
    counts = gc.by_group(lambda x, y: len(x), "day", "iron", by=FRAME.day // 20, data=FRAME)
    assert counts == {0: 20, 1: 12}


@pytest.mark.parametrize(
    ("by", "message"),
    [
        (["well", "site"], "no column 'site'"),
        (["well", "well"], "twice"),
        ([], "by is empty"),
        ([1, 2], "by has 2"),
    ],
)
def test_bad_groups(by, message):
    with pytest.raises(gc.InputError, match=message):
        trends(by=by, data=FRAME)


def test_executors_give_the_same_results():
    from dask.distributed import Client

    expected = trends(by=["well", "depth"], data=FRAME)
    with ProcessPoolExecutor(1) as pool:
        assert trends(by=["well", "depth"], data=FRAME, executor=pool) == expected
    with Client(processes=False, n_workers=1, dashboard_address=None) as client:
        found = trends(by=["well", "depth"], data=FRAME, executor=client.get_executor())
    assert found == expected
    assert found["A", 2].group == {"well": "A", "depth": "2"}
