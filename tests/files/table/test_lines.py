import re

import pytest

import geomconf as gc
from tests.files.table.texts import read, read_noted

ROWS_TEXT = "1,2\n3,5\n4,9\n"
READ = [1, 3, 4], [2, 5, 9]


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("7;7\n" + ROWS_TEXT, "Line 1 holds numbers"),
        ("7,7\n\nx,y\n" + ROWS_TEXT, "Line 1 holds numbers"),
        ("x,y\n1,2\n#7,7\n3,5\n4,9", "Line 3 has the shape of a row"),
        ("x,y\n" + ROWS_TEXT + "\nFirmware,2.10,beta", "from line 6 on"),
    ],
)
def test_a_skipped_line_with_numbers_gets_a_note(text, note):
    *columns, notes = read_noted(text)
    assert tuple(columns) == READ
    assert note in notes


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("x,y\nsee below\n" + ROWS_TEXT, "Line 2 stands under the header"),
        ("x,y\n" + ROWS_TEXT + "see above\n7,7", "Line 5 stands between rows"),
        ("x,y\n" + ROWS_TEXT + "\na,b\n7,7\n8,8", "2 tables, on lines 2 to 4 and lines 7 to 8"),
        ("id x y\na 1 2\nb 3 5\nc 4 9\nLe Havre 7 7", "Line 5 has 4 cells"),
    ],
)
def test_the_lines_that_a_refusal_advises_do_read(text, message):
    with pytest.raises(gc.InputError, match=message) as refusal:
        read(text, missing="drop")
    advice = re.search(r"--lines (\d+:\d*)", str(refusal.value))
    assert read(text, lines=advice[1] if advice else (2, 4)) == READ


def test_a_row_labelled_with_a_hash_stays_a_row_when_it_lacks_a_cell():
    text = "id     x  y  z\nblank  1  2  6\n#1     3  5\n#2     4  9  8"
    assert read_noted(text, x="x", y="y") == (*READ, "")


def test_words_that_may_be_one_label_get_a_note_where_no_header_tells():
    _, _, notes = read_noted("plot 1  1  2\nplot 2  3  5\nplot 3  4  9", x=2, y=3)
    assert "'plot 1'" in notes


def test_a_spaced_row_that_fits_only_by_its_count_gets_a_note(both_readers):
    text = "x y z\n1 2 6\n3 5 7\n7 7 mV\n4 9 8"
    assert "Line 4 has a word among the numbers" in read_noted(text, x="x", y="y")[2]


def test_a_remark_does_not_fill_an_aligned_gap(both_readers):
    text = "x    y    note\n1    2\n3    5\n7         2 drops\n4    9"
    assert read(text, x="x", y="y", missing="drop") == READ


def test_each_guess_can_be_overruled():
    text = "260,280\n" + ROWS_TEXT
    assert read_noted(text, header=1) == (*READ, "")
    assert read_noted(text, header=False) == ([260, 1, 3, 4], [280, 2, 5, 9], "")
    x, _ = read("x,y\n9,9\n" + ROWS_TEXT + "8,8", lines=(3, 5))
    assert (x, x.name) == (READ[0], "x")
    assert (
        read("x,y\n7,-99.0\n8,lost\n" + ROWS_TEXT, na_values=[-99, "lost"], missing="drop") == READ
    )


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"header": 9}, "empty from line 10"),
        ({"lines": (4, 2)}, "lines"),
        ({"header": 3, "lines": (1, 2)}, "no data"),
    ],
)
def test_lines_that_cannot_be_meant(options, message):
    with pytest.raises(gc.InputError, match=message):
        read("x,y\n" + ROWS_TEXT, **options)
