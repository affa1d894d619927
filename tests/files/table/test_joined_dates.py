import datetime as dt
import random
from fractions import Fraction as F

import pytest

import geomconf as gc
from tests.files.table.texts import read, read_noted


def days(time):
    return F((time - dt.datetime(1970, 1, 1)) // dt.timedelta(seconds=1), 86400)


@pytest.mark.parametrize(
    ("names", "form", "options"),
    [
        ("year,month,day", "%Y,%m,%d", {}),
        ("DD,Mon,YYYY", "%d,%b,%Y", {}),
        ("a,b,c,d,e", "%Y,%m,%d,%H,%M", {}),
        ("yy,mm,dd,hh,MM ", "%Y,%m,%d,%H,%M", {"x": [0, 1, 2, 3, 4]}),
        ("Year,Month", "%Y,%B", {}),
        ("year,doy", "%Y,%j", {}),
        ("year,day,hhmm", "%Y,%j,%H%M", {}),
        ("Date,Time", "%Y-%m-%d,%H:%M:%S", {}),
        ("Time,Date", "%I:%M %p,%d.%m.%Y", {}),
        ("Date,Hour", "%Y%m%d,%H", {"date_format": "%Y%m%d"}),
        ("Date,Time", "%d/%m/%Y,%H:%M", {"date_format": "%d/%m/%Y %H:%M"}),
    ],
)
def test_parts_join_as_the_calendar_has_it(names, form, options, both_readers):
    draw = random.Random(0)
    times = [
        dt.datetime(1850, 1, 1) + dt.timedelta(0, draw.randrange(6 * 10**9)) for _ in range(30)
    ]
    rows = [time.strftime(form) for time in times]
    text = "\n".join([f"{names},v", *(f"{row},{i}" for i, row in enumerate(rows))])
    x, _, notes = read_noted(text, **({"x": names.replace(",", "+")} | options))
    assert x == [days(dt.datetime.strptime(row, form)) for row in rows]
    assert (x.is_dates, notes) == (True, "")


def test_a_plus_may_be_part_of_a_name():
    assert read("Na+K,v\n1,2\n3,5", x="Na+K")[0] == [1, 3]


def test_parts_may_have_gaps_or_be_written_once():
    text = "year,month,v\n1970,1,1\n,2,2\n,NA,3\n1971,1,4"
    x, _ = read(text, x=["year", "month"], fill_down=True, missing="drop")
    assert (x, x.name) == ([0, 31, 365], "year+month")


@pytest.mark.parametrize("months", [["09", "1", "11"], ["9", "1", "11"], ["9", "10", "11"]])
def test_october_may_have_lost_its_zero(months):
    text = "\n".join(["t,v", *(f"1970.{month},{i}" for i, month in enumerate(months))])
    assert read(text, date_format="%Y.%m")[0] == [243, 273, 304]


@pytest.mark.parametrize(
    ("text", "x", "message"),
    [
        ("year,month,day,v\n2019,2,28,1\n2019,2,29,2", "year+month+day", "Line 3, column 3.*month"),
        ("year,doy,v\n2020,366,1\n2021,366,2", "year+doy", "Line 3.*day of its year"),
        ("year,month,v\n99,1,1\n99,2,2", "year+month", "column 1.*from 1000"),
        ("year,week,v\n2020,1,1\n2020,2,2", "year+week", "do not make up a date"),
        ("year,month,day,v\n2020,1,3,1\n2020,2,4,2", "year+day", "do not make up a date"),
        ("d,t,v\n2020-01-01,25:00,1\n2020-01-02,10:00,2", "d+t", "not a time of day"),
        ("d,t,v\n2020-01-01 06:00,06:00,1\n2020-01-02,10:00,2", "d+t", "time of day already"),
    ],
)
def test_parts_that_make_no_date(text, x, message):
    with pytest.raises(gc.InputError, match=message):
        read(text, x=x, y="v")
