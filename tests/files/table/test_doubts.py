import io

import pytest

import geomconf as gc
from tests.files.table.texts import read, read_noted


def notes_on(*values, **options):
    rows = (f"{i},{value}" for i, value in enumerate(values))
    return read_noted("\n".join(["x,y", *rows]), totals="keep", **options)[2]


@pytest.mark.parametrize(
    ("mark", "others"),
    [
        (-99, [612, 0, 1455]),
        (-99.9, [-21, 41, 12]),
        (7999, [12, -3, 15]),
        (-7999, [12, -3, 15]),
        (-1, [-1, 0, 2.5, 7]),
        (99.9, [22, 25, 19]),
        (999.9, [999.9, 5, 600]),
        (-32768, [-5, 300]),
    ],
)
def test_a_mark_for_a_gap(mark, others):
    assert f"--na {mark} " in notes_on(others[0], mark, *others[1:], na_values=["M"])


@pytest.mark.parametrize(
    "values",
    [[99.9, 98.2, 98.1], [-40, -99, -85, 60], [-1, 0, 1, -1, 2], [-1, 4, 9], [999, 980, 700]],
)
def test_values_that_only_resemble_a_mark(values):
    assert notes_on(*values) == ""


def test_marks_and_flags_are_found_far_down_a_table():
    rows = [f"{i},,{i % 50}" for i in range(25_000)]
    notes = read_noted("\n".join(["x,note,y", *rows, "25000,<,-99"]))[2]
    assert "--na -99" in notes
    assert "in 1 of 25,001 rows" in notes


@pytest.mark.parametrize(
    ("text", "flags"),
    [
        ("t,f,a,g,b\n1,<,2,,5\n2,,3,<,6\n3,,4,,8", {"a": "f", "b": "g"}),
        ("t,a,f,b,g\n1,2,<,5,\n2,3,,6,<\n3,4,,8,", {"a": "f", "b": "g"}),
        ("t,a,b,b_cd\n1,2,5,U\n2,3,6,\n3,4,8,", {"a": None, "b": "b_cd"}),
        ("t,a,limit,Censored\n1,2,2,TRUE\n2,3,2,FALSE\n3,4,2,FALSE", {"a": "Censored"}),
        ("t,a,nondetect\n1,2,1\n2,3,0\n3,4,0", {"a": "nondetect"}),
        ("t,a,smoker,state\n1,2,TRUE,ND\n2,3,FALSE,SD\n3,4,TRUE,NE", {"a": None}),
    ],
)
def test_each_column_is_told_its_own_flags(text, flags):
    for name, expected in flags.items():
        notes = read_noted(text, x="t", y=name)[2]
        assert notes.count("--censored") == (expected is not None)
        assert expected is None or f"--censored '{expected}'" in notes


def test_flags_that_y_repeats_raise_no_doubt():
    _, y, notes = read_noted("t,y,censored\n1,<2,TRUE\n2,3,FALSE\n3,4,FALSE", nondetects=True)
    assert (y.censored.tolist(), notes) == ([True, False, False], "")


def test_non_detects_reach_a_trend_and_no_other_method(both_readers):
    values = ["<0.5", 1, "ND<2", 3, 5, 4, 8, 9]
    text = "\n".join(["t,y", *(f"{i},{value}" for i, value in enumerate(values)), "8,"])
    x, y = gc.read_xy(io.StringIO(text), nondetects=True, missing="drop")
    assert repr(y).startswith("Column([<0.5, 1, <2, 3")
    assert gc.trend_line(x, y).slopes == gc.trend_line(range(8), values).slopes
    with pytest.raises(gc.InputError, match="Only a trend"):
        gc.line_region(x, y)


def test_dropping_non_detects_gets_a_note():
    assert "biases a trend" in notes_on(1, "ND", 3, na_values=["ND"], missing="drop")


@pytest.mark.parametrize(
    ("text", "x", "word"),
    [
        ("Date,Time,y\n2020-01-01,06:00,1\n2020-01-01,12:00,2", "Date", "'Date+Time'"),
        ("Date,Time,y\n2020-01-01,06:00:00,1\n2020-01-02,12:00:00,2", "Time", "'Date+Time'"),
        ("yr,mo,day,y\n2020,1,30,1\n2020,2,3,2", "day", "'yr+mo+day'"),
        ("Month,Day,y\n5,30,1\n6,3,2", "Day", "whole dates"),
        ("year,month,y\n2019,7,1\n2020,8,2", "year", ""),  # One row a year is a yearly series.
        ("year,mm,y\n2020,31.5,1\n2020,4,2", "year", ""),  # This is rain.
    ],
)
def test_part_of_a_date(text, x, word):
    notes = read_noted(text, x=x, y="y")[2]
    assert word in notes if word else not notes


def test_the_order_of_the_columns_is_doubted_only_if_it_was_guessed():
    text = "potency,month\n100.2,0\n99.9,3\n99.1,6"
    assert read_noted(text, x="potency")[2] == ""
    assert read_noted("mass,time\n1,4.27\n2,3.91\n4,8.13")[2] == ""
    assert "'Time' may be meant" in read_noted("Time,a,b\nInitial,99,1\n3M,98,2\n6M,96,4")[2]


def test_pages_repeat_their_heading(both_readers):
    page = "Station 7\nYear,Flow\n(a),(m3/s)\n"
    assert read_noted(f"{page}1,5\n2,7\n\n{page}3,8\n{page}") == ([1, 2, 3], [5, 7, 8], "")


def test_stars_that_run_into_a_number():
    text = "Year    a    b    c\n2001   11*****   13\n2002   21   22   23\n2003   31   32   33\n"
    text += "2004   41**********"
    assert read(text, x="Year", y="a")[1] == [11, 21, 31, 41]
    assert read(text, x="Year", y="c", missing="drop")[1] == [13, 23, 33]


@pytest.mark.parametrize("label", ["UPPER NORTH FELL", "RACK 2 WELL 7   ", "4RUNNER 4WD     "])
def test_a_label_of_several_words_is_read_by_position(label):
    rows = [f"S1  {label} {1970 + i}  {i * i}" for i in range(3)]
    text = "\n".join(["ID  NAME             YEAR  V", *rows])
    assert read_noted(text, x="YEAR", y="V") == ([1970, 1971, 1972], [0, 1, 4], "")
