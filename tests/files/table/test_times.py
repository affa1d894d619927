import datetime as dt
from fractions import Fraction as F

import numpy as np
import pandas as pd
import polars as pl
import pytest

import geomconf as gc
from tests.files.table.texts import read


@pytest.mark.parametrize(
    ("date_format", "cells", "message"),
    [
        ("%d/%m", ("28/02", "01/03"), "no year"),
        ("%b", ("Dec", "Jan"), "no year"),
        ("%a %H:%M", ("Mon 10:00", "Tue 10:00"), "no year"),
        ("%d/%M/%Y", ("28/02/2024", "01/03/2024"), "no month"),
    ],
)
def test_a_date_format_that_leaves_the_day_open_is_refused(date_format, cells, message):
    with pytest.raises(gc.InputError, match=message):
        read("t,y\n{},1\n{},2".format(*cells), date_format=date_format)


HOURS = [0, 12, 36, 60]
DAYS = [F(hours, 24) for hours in HOURS]


@pytest.mark.parametrize(
    ("pattern", "options"), [("{}:00:00", {}), ("{}:00", {"date_format": "%H:%M"})]
)
def test_a_clock_past_24_hours_is_days(pattern, options):
    text = "t,y\n" + "\n".join(f"{pattern.format(hours)},{hours % 7}" for hours in HOURS)
    assert read(text, **options)[0] == DAYS


def test_durations_are_days_from_any_library():
    lengths = [dt.timedelta(hours=hours) for hours in HOURS]
    written = pd.DataFrame({"t": lengths, "y": [1, 2, 4, 3]}).to_csv(index=False)
    forms = np.array(HOURS, "m8[h]"), pd.Series(lengths), pl.Series(lengths), read(written)[0]
    for x in (lengths, *forms):
        assert gc.LeastSquares.fit(x, [1, 2, 4, 3]).data.x == DAYS


@pytest.mark.parametrize(
    ("date_format", "cells", "message"),
    [
        ("%Y-%U", ("2024-05", "2024-06"), "no weekday"),
        ("%Y-%m-%d %H:%M %p", ("2024-01-05 09:00 AM", "2024-01-05 03:00 PM"), "%I"),
        ("%Y-%m-%d %I:%M", ("2024-01-05 09:00", "2024-01-05 12:30"), "noon or midnight"),
        ("%Y-%m-%d %H:%M %Z", ("2024-03-31 01:30 CET", "2024-03-31 03:30 CEST"), "with %z|and %z"),
        ("%Y-%j", ("2023-365", "2023-366"), "366"),
    ],
)
def test_codes_that_strptime_would_pass_over_are_refused(date_format, cells, message):
    with pytest.raises(gc.InputError, match=message):
        read("t,y\n{},1\n{},2".format(*cells), date_format=date_format)
