import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import geomconf as gc
from geomconf.exact.columns.sample import to_sample

TABLE = {"dose": [1, 2, 3, 4, 5, 6, 7, 8], "gain": [2.1, 3.9, 6.2, 7.8, 10.1, 12.2, 13.0, 16.5]}
METHODS = [
    (gc.boundary_line, {"side": "lower"}),
    (gc.line_region, {}),
    (gc.direction_region, {}),
    (gc.trend_line, {}),
    (gc.comparison_line, {}),
    (gc.level_set, {"threshold": 7}),
    (gc.level_sets, {"thresholds": [7, 8]}),
    (gc.calibrate, {"signal": 7}),
    (gc.LeastSquares.fit, {}),
]


@pytest.mark.parametrize(("method", "options"), METHODS)
def test_every_method_takes_names(method, options):
    named = method("dose", "gain", data=pd.DataFrame(TABLE), **options)
    assert named.to_dict() == pytest.approx(
        method(*TABLE.values(), **options).to_dict(), nan_ok=True
    )
    assert '"gain"' in str(named)


@pytest.mark.parametrize(
    "make",
    [
        dict,
        pl.DataFrame,
        pa.table,
        lambda table: pd.DataFrame(table).set_index("dose"),
        lambda table: pd.DataFrame(table).to_records(),
    ],
)
def test_every_kind_of_frame(make):
    sample = to_sample("dose", "gain", data=make(TABLE))
    assert sample == to_sample(*TABLE.values())
    assert (sample.x.name, sample.y.name) == ("dose", "gain")


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (None, "data="),
        ({"Dose": [1], "gain": [1]}, "no column 'dose'. It has 'Dose', 'gain'"),
        (pl.LazyFrame(TABLE), "collect"),
        ("table.csv", "read_xy"),
        (pd.DataFrame(np.eye(3), columns=["dose", "dose", "gain"]), "2 columns named"),
    ],
)
def test_bad_frames(data, message):
    with pytest.raises(gc.InputError, match=message):
        to_sample("dose", "gain", data=data)


def test_series_with_other_indexes_are_paired_by_position_with_a_warning(recwarn):
    frame = pd.DataFrame(TABLE)
    to_sample(frame.dose, frame.gain)
    assert not recwarn
    with pytest.warns(UserWarning, match="different indexes"):
        sample = to_sample(frame.dose, frame.gain[::-1])
    assert sample == to_sample(TABLE["dose"], TABLE["gain"][::-1])
