import dask.array
import numpy as np
import pandas as pd
import pint
import polars as pl
import pyarrow as pa
import pytest
from astropy import units
from astropy.nddata import NDDataArray
from astropy.table import MaskedColumn
from astropy.utils.masked import Masked

import geomconf as gc
from geomconf.exact.columns.sample import to_sample

VALUES, MASK = np.array([1.5, -999, 3]), np.array([False, True, False])


class Variable:
    """As netCDF4's: its `mask` is a setting, and its conversion gives a masked array."""

    mask = True

    def __array__(self, dtype=None, copy=None):
        return np.ma.array(VALUES, mask=MASK)


@pytest.mark.parametrize(
    "make",
    [
        lambda: Masked(VALUES, MASK),
        lambda: Masked(VALUES * units.m, MASK),
        lambda: MaskedColumn(VALUES, mask=MASK),
        lambda: NDDataArray(VALUES, mask=MASK),
        lambda: pd.Series(Masked(VALUES, MASK)),
        lambda: pint.UnitRegistry(None).Quantity(np.ma.array(VALUES, mask=MASK)),
        lambda: pint.UnitRegistry(None).Quantity(dask.array.ma.masked_array(VALUES, MASK)),
        Variable,
    ],
)
def test_a_masked_value_is_never_data(make):
    sample = to_sample([1, 2, 3], make(), missing="drop")
    assert (sample.y, sample.dropped) == ([1.5, 3], (1,))
    with pytest.raises(gc.InputError, match=r"y\[1\] is missing"):
        to_sample([1, 2, 3], make())


@pytest.mark.parametrize(
    "make",
    [
        pd.PeriodIndex,
        pd.Series,
        list,
        pd.Categorical,
        lambda periods: pa.array(pd.Series(periods)),
        lambda periods: pl.from_pandas(pd.Series(periods)),
    ],
)
def test_a_period_stands_for_its_start(make):
    quarters = pd.PeriodIndex(["1970Q1", None, "1970Q3"], freq="Q")
    x = to_sample(make(quarters), [1, 2, 3], missing="drop").x
    assert (x, x.is_dates) == ([0, 181], True)


def test_an_arrow_type_that_holds_no_numbers_is_named():
    with pytest.raises(gc.InputError, match="binary_view"):
        to_sample(pa.array([b"1", None], pa.binary_view()), [1, 2])


@pytest.mark.parametrize("make", [pd.Series, pl.Series, pa.array, list, lambda v: map(str, v)])
@pytest.mark.parametrize(
    ("zone", "is_zoned"), [(None, False), ("UTC", False), ("Asia/Tokyo", True)]
)
def test_a_column_recalls_that_its_times_had_an_offset(make, zone, is_zoned):
    times = pd.date_range("2020-01-01", periods=2, tz=zone).to_pydatetime().tolist()
    assert to_sample(make(times), [1, 2]).x.labels.zoned == is_zoned
