"""Cells that parse rightly, and may still mean something else."""

import numpy as np
import pytest

import geomconf as gc
from tests.files.table.test_workbooks import formatted
from tests.files.table.texts import read, read_noted


def table(text):
    return text.replace(" / ", "\n") + "\n"


def days(*dates):
    return np.array(dates, "M8[D]").astype(int).tolist()


MEASURED = " / ".join(f"{2000 + i},,1.{i}" for i in range(6))
ANOMALIES = " / ".join(f"{1950 + i},{(i % 13 - 6) / 10}" for i in range(50))
XY = {"x": "year", "y": "v"}
DROP = {"missing": "drop"}


@pytest.mark.parametrize(
    ("text", "options", "words"),
    [
        (f"year,DetectionCondition,v / {MEASURED} / 2007,Not Detected,", DROP, "1 of the dropped"),
        ("year,v,CdCen / 2001,1.2,FALSE / 2002,0.5,TRUE / 2003,1.4,FALSE", {}, "--censored"),
        ("year,v,Detected / 2001,1.2,Y / 2002,0.5,N / 2003,1.4,Y", {}, "as in <0.5"),
        ("year,v,detect_flag / 2001,1.2,1 / 2002,0.5,0 / 2003,1.4,1", XY, "as in <0.5"),
        ("year   v / 2001   1.2 / 2002   0.5 U / 2003   1.4 / 2004   1.1", {}, "'U' in 1 of 4"),
        (f"year,v / {ANOMALIES} / 2000,-9.99", {}, "--na -9.99"),
        ("year,v / 1,2.5 / 2,-99.90000153 / 3,3.1 / 4,-99.90000153", {}, "--na -99.90000153"),
        ("year,v / 1,5.5 / 2,99.0 / 3,5.1 / 4,6.0", {}, "--na 99"),
        ("day,v / 998,999 / 999,2 / 1000,3 / 997,1", {"na_values": "999"} | DROP, "dropped too"),
        ("potency,month / 100,0 / 99,3 / 99,6 / 98,9 / 98,12 / 98,18", {}, "looks more like"),
        ("Gehalt,Monat / 100.2,0 / 99.1,3 / 98.7,6 / 98.1,9", {}, "looks more like"),
        ("t,v / 6,100 / 3,99 / 0,98 / t,v / 6,101 / 3,98 / 0,97", {}, "starts again"),
        ("year,month,v / 2001,1.0,4 / 2001,2.0,5 / 2002,1.0,7", XY, "year+month"),
        ("year,M,Day,v / 2001,1,1,4 / 2001,2,1,5 / 2002,1,1,7", XY, "year+M+Day"),
        ("year,day,v / 2001,1,4 / 2001,15,5 / 2002,1,7", {"x": "year+day"}, "in January"),
        ("water_year,month,v / 2001,10,4 / 2001,1,5", {"x": "water_year+month"}, "a year off"),
    ],
    ids=lambda value: value[:22] if isinstance(value, str) else "",
)
def test_a_doubt_is_raised(text, options, words):
    assert words in read_noted(table(text), **options)[2]


@pytest.mark.parametrize("row", ["2002,0.5,<", "2002,0.5,ND", "2002,0.5 (ND)", "2002,0.5(U)"])
def test_a_non_detect_is_no_footnote(row):
    with pytest.raises(gc.InputError) as refusal:
        read(table(f"year,v / 2001,1.2 / {row} / 2003,1.4 / 2004,1.1"), ignore_marks=True)
    assert "--ignore-marks" not in str(refusal.value)


@pytest.mark.parametrize("cell", ["LT 0.5", "0.5<", "T"])
def test_other_spellings_of_a_non_detect_are_told_so(cell):
    with pytest.raises(gc.InputError, match="--nondetects"):
        read(table(f"year,v / 2001,1.2 / 2002,{cell} / 2003,1.4 / 2004,1.1"))


@pytest.mark.parametrize("kind", ["xls", "xlsx"])
def test_a_cell_that_is_only_shown_as_a_bound(kind):
    assert "shown with a <" in read_noted(formatted(kind, [0.5, 0.6, 0.7], '"<"0.0'))[2]


def test_only_an_october_gets_its_zero_back():
    text = "t,v / 2019.1,1 / 2019.11,2 / 2020.1,3 / 2020.4,4 / 2020.1,5"
    x, _, notes = read_noted(table(text), date_format="%Y.%m")
    assert x == days("2019-01-01", "2019-11-01", "2020-01-01", "2020-04-01", "2020-10-01")
    assert "read as October" in notes


def test_a_batch_does_not_take_the_last_time_of_the_one_above(run, tmp_path):
    text = "batch,month,v / A,0,9 / ,,8 / ,6,7 / ,,6 / B,,9 / ,3,8 / ,,7"
    (path := tmp_path / "table.csv").write_text(table(text))
    status, _, err = run("trend", path, "--by", "batch", "--fill-down")
    assert (status, "Line 6" in err) == (2, True)


def test_names_of_one_letter_and_with_a_plus_are_joined_rightly():
    assert read(table("yr,D,M,v / 2020,1,2,5 / 2020,2,3,6"), x="yr+D+M")[0] == days(
        "2020-02-01", "2020-03-02"
    )
    text = "Date,Time (GMT+2),v / 2020-01-01,00:00,5 / 2020-01-02,00:00,6"
    assert read(table(text), x="Date+Time (GMT+2)")[0] == days("2020-01-01", "2020-01-02")


def test_quoted_dates_under_a_short_header_are_no_row_names():
    text = '"Date","level" / "2020-01-01",1.2,10 / "2020-01-02",1.3,11 / "2020-01-03",1.5,12'
    with pytest.raises(gc.InputError, match="a name is missing"):
        read(table(text), x="Date", y="level")
