import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import geomconf as gc
from geomconf.exact import limits
from tests.files.table.texts import CLEAN, EXPECTED, read
from tests.known import WHEAT


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "empty"),
        ("x,y\n1,1.5k\n2,3k", "line 2, '1.5k' is no number"),
        ("x,y\n", "No row has two numbers"),
        (b"\x89PNG\r\n\0\0\0\xff", "not a table"),
        ("a,b,c\n1,2,3\n4,5,6", "'a', 'b', 'c'.*-x and -y"),
        ("a,b,c\n1,2,<3\n4,5,<6", "-x and -y"),
        ('x,y\n"1,234",1\n"2,345",2', "Line 2, column 1.*--decimal"),
        ("x;y\n1.234;1\n2.345;2", "--decimal"),
        ("x;y\n1.5;1\n2,5;2", "Line 3.*one mark"),
        ("x,y\n1,5,2,5\n2,5,3,5", "Line 2 has 4 cells"),
        ("x,y\n1,2\n3,1,234\n4,5", "Line 3 has 3 cells"),
        ("x,y\n1,\n3,4\n5,6", r"Line 2, column 2 \('y'\).*--missing drop"),
        ("NA,NA\n3,4\n5,6", "Line 1, column 1"),
        ("x,y\n1,2\n3,4\nNA,NA", "Line 4, column 1"),
        ("x,y\n1,2\n\n3,<0.5\n5,6", "Line 4, column 2.*bound"),
        ("x,y\n1,2\n3,abc\n5,6", "Line 3, column 2.*not a number"),
        ("x,y\n1,2\nsee the note\n5,6", "Line 3"),
        ('x,y,z\n1,2,"a\n3,4,b\n5,6,c', "Line 2 opens a quote"),
        ("id,x,y\na,1,2\nb,3,4\nTotal,4,6", "Line 4.*--totals"),
        (CLEAN + f"{float(sum(EXPECTED[0]))},{float(sum(EXPECTED[1]))}", "Line 53.*--totals"),
        ("t,y\n01/02/2024,1\n03/04/2024,2", "--date-format"),
        ("t,y\n13/02/2024,1\n02/13/2024,2", "Line 3"),
        ("t,y\n2024-02-30,1\n2024-03-01,2", "Line 2.*calendar"),
        ("x,y\n1,2\n1e999999999,3", "Line 3.*exponent"),
        ("x,y\n1,2\n3," + "1" * 20_000, "Line 3.*digits"),
        ("1," * limits.LINE_BYTES, "A line has more than"),
        (b"PK\x03\x04 cut short", "not a workbook"),
    ],
    ids=lambda value: repr(value[:30]),
)
def test_refusals(text, message):
    with pytest.raises(gc.InputError, match=message):
        read(text)


def test_unknown_columns_and_files(tmp_path):
    with pytest.raises(gc.InputError, match="no column 'size'. The columns are 'area', 'weight'"):  # noqa: RUF043
        gc.read_xy(WHEAT, x="size")
    with pytest.raises(gc.InputError, match="Cannot read"):
        gc.read_xy(tmp_path / "absent.csv")


pieces = st.sampled_from(
    [
        *'12.,;\t "#-e/\n\n\r\0',
        "x",
        "NA",
        "1,2\n",
        "3;4\n",
        "1.5,2\n",
        "2020-01-01",
        "1/2/2020",
        "Total",
        "é",
        "12:30",
        "<",
        "***",
        "year,month\n",
        "2020,1,5\n",
        "   ",
    ]
)
options = st.fixed_dictionaries(
    {},
    optional={
        "x": st.sampled_from(["x", "1", 0, 5, "1+2", [0, 1]]),
        "y": st.sampled_from(["e", "2", 1]),
        "missing": st.just("drop"),
        **dict.fromkeys(["fill_down", "ignore_marks", "nondetects"], st.just(True)),
        "totals": st.sampled_from(["drop", "keep"]),
        "decimal": st.sampled_from(".,"),
        "date_format": st.sampled_from(["%d", "%H", "%y", "%", "%Y%Y", "serial"]),
        "delimiter": st.sampled_from(["space", ",", "e"]),
        "encoding": st.sampled_from(["utf-16", "hex", "\0"]),
    },
)


@settings(max_examples=10 * settings().max_examples)
@given(st.lists(pieces, min_size=6, max_size=40).map("".join) | st.binary(), options)
def test_the_reader_fails_only_with_input_error(content, options):
    try:
        x, y = read(content, **options)
    except gc.InputError as error:
        assert "\n" not in str(error)
    else:
        assert len(x) == len(y) > 0
