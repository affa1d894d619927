from fractions import Fraction as F

import numpy as np
import pytest

import geomconf as gc


def test_small_integer_types_do_not_wrap():
    x, y = [0, 255, 128, 7, 200], [250, 3, 255, 90, 0]
    expected = gc.boundary_line(x, y, side="upper").region
    for kind in (np.uint8, np.int64, np.float32):
        assert (
            gc.boundary_line(np.array(x, kind), np.array(y, kind), side="upper").region == expected
        )
    huge = [[value * 2**55 for value in column] for column in (x, y)]
    as_arrays = gc.boundary_line(*map(np.array, huge), side="upper")
    assert as_arrays.region == gc.boundary_line(*huge, side="upper").region


@pytest.mark.parametrize(
    ("x", "y", "options", "message"),
    [
        ([1, 2], [1, 2], {}, "at least 3 points"),
        ([], [], {}, "at least 3 points"),
        ([1, 1, 1], [1, 2, 3], {}, "two distinct x"),
        ([1, 2, 3], [1, 2], {}, "x has 3 values and y has 2"),
        ([1, 2, 3], [1, np.nan, 3], {}, r"y\[1\] is missing"),
        ([1, 2, 3], [1, 2, 4], {"alpha": 95}, "use 0.05"),
        ([1, 2, 3], [1, 2, 4], {"side": "top"}, "'lower', 'upper'"),
        ([1, 2, 3], [1, 2, 4], {"resolution": -1}, "cannot be negative"),
        ([1, 2, 3], [1, 2, 4], {"sharp": "no"}, "True or False"),
    ],
)
def test_bad_input(x, y, options, message):
    with pytest.raises(gc.InputError, match=message):
        gc.boundary_line(x, y, **{"side": "lower"} | options)


def test_a_large_alpha_warns_and_is_not_flipped():
    with pytest.warns(UserWarning, match="probably meant 0.05") as caught:
        fit = gc.boundary_line([1, 2, 3], [1, 2, 4], side="lower", alpha=0.95)
    assert (fit.alpha, caught[0].filename) == (F(19, 20), __file__)


def test_columns_by_name():
    table = {"area": [1, 2, 3, 4], "weight": [2, 1, 4, 3]}
    fit = gc.boundary_line("area", "weight", data=table, side="upper")
    assert fit.region == gc.boundary_line(*table.values(), side="upper").region
    assert fit.data.y.name == "weight"
