from fractions import Fraction as F

import numpy as np
import pandas as pd
import polars as pl
import pytest

import geomconf as gc
from geomconf.exact.columns.censoring import split_nondetects
from geomconf.exact.columns.sample import to_sample


def split(y, censored=None, data=None):
    y, flags = split_nondetects(y, censored, data)
    return to_sample(range(3), y, data=data, missing="drop").y, flags.tolist()


@pytest.mark.parametrize(
    "text", ["<0.5", " < 0.5000", "ND<.5", "nd < 5e-1", "≤0.5", "<=0.5", "<0.5 U", "ND (<0.5)"]
)
@pytest.mark.parametrize("make", [list, pd.Series, pl.Series])
def test_each_spelling_of_a_limit(make, text):
    assert split(make(["2", None, text])) == ([2, F(1, 2)], [False, False, True])


@pytest.mark.parametrize(
    "flags",
    [
        [False, True, False],
        np.array([0, 1, 0]),
        pd.Series([0.0, 1.0, 0.0]),
        pd.Series([None, "<", np.nan]),
        ["=", "U", "E"],
        pl.Series(["FALSE", "TRUE", "FALSE"]),
    ],
)
def test_flags_join_the_text_of_y(flags):
    y, found = split("iron", "remark", {"iron": [3, 1, "<2"], "remark": flags})
    assert (y, y.name, found) == ([3, 1, 2], "iron", [False, True, True])


@pytest.mark.parametrize(
    ("y", "flags", "message"),
    [
        ([1, 2, 3], [True, False], "one flag for each y"),
        ([1, 2, 3], ["<", ">", ""], "'>'"),
        ([1, 2, 3], [0, 2, 1], "'2'"),
        ([1, 2, 3], [True, None, False], "a blank"),
        (["<1", "ND", 3], None, r"y\[1\] is 'ND'.*no limit"),
    ],
)
def test_what_cannot_be_told(y, flags, message):
    with pytest.raises(gc.InputError, match=message):
        split(y, flags)


def test_a_row_without_y_needs_no_flag():
    assert split([1, None, 3], [True, None, False]) == ([1, 3], [True, False, False])


@pytest.mark.parametrize("method", [gc.line_region, gc.comparison_line, gc.LeastSquares.fit])
def test_other_methods_refuse_a_non_detect(method):
    with pytest.raises(gc.InputError, match=r"non-detect.*trend_line"):
        method(range(9), ["<1", *range(8)])
