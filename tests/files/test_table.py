import datetime as dt
import io
import zipfile
from fractions import Fraction as F

import openpyxl
import pandas as pd
import pytest
import xlwt
from hypothesis import given, settings
from hypothesis import strategies as st

import geomconf as gc
from geomconf.exact import limits
from tests.known import WHEAT

pytestmark = pytest.mark.filterwarnings("ignore:The (file is not UTF-8|text under the table)")
CLEAN = WHEAT.read_text()
ROWS = [line.split(",") for line in CLEAN.splitlines()[1:]]
EXPECTED = tuple([F(row[j]) for row in ROWS] for j in (0, 1))


def read(content, **options):
    return gc.read_xy(
        io.BytesIO(content.encode() if isinstance(content, str) else content), **options
    )


def lines(header, pattern):
    return "\n".join([header, *(pattern.format(*row, i=i) for i, row in enumerate(ROWS, 1))]) + "\n"


FORMS = {
    "bom": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.encode("utf-16"),
    "utf-16 unmarked": CLEAN.encode("utf-16-be"),
    "code page": ("Pšenice ±\n" + CLEAN).encode("cp1252"),
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "tabs": CLEAN.replace(",", "\t"),
    "spaces": lines("  area   weight", " {} \t {}  "),
    "semicolons": "sep=;\n" + CLEAN.replace(",", ";").replace(".", ","),
    "spaces and decimal commas": CLEAN.replace(",", " ").replace(".", ","),
    "quoted commas": lines("area,weight", '"{}","{}"').replace(".", ","),
    "stray spaces": lines(' "area" , weight\u00a0', ' {} , "{}" '),
    "title": "Wheat, measured in 1993\nBy,Nátrová\n\n" + CLEAN,
    "comments": "# wheat, 51 plants\n" + CLEAN.replace("\n2", "\n#9,9\n2", 1),
    "commented header": "# " + CLEAN,
    "units": CLEAN.replace("\n", "\n(mm2),(g)\n", 1),
    "some units": CLEAN.replace("\n", "\n-,[g]\n", 1),
    "fenced": f"```csv\n{CLEAN}```\n",
    "full width": CLEAN.replace("26.96", "２６．９６"),
    "footnote": CLEAN + "\nSource: Table 3\n",
    "empty rows and columns": ",,,,\n" + lines(",area,,weight,", ",{},,{},\n,,,,"),
    "pandas index": lines(",area,weight", "{i},{},{}"),
    "R index": lines('"","area","weight"', '"{i}",{},{}'),
    "R table": lines('"area" "weight"', '"{i}" {} {}'),
    "labels": lines("plant,area,weight", '"plant {i}, row 2",{},{}'),
    "exponents": lines("area,weight", "{}E+00,+{}e0"),
}


@pytest.mark.parametrize("form", FORMS)
def test_forms_of_the_wheat_data(form):
    x, y = read(FORMS[form])
    assert (x, y, x.name, y.name) == (*EXPECTED, "area", "weight")
    assert read(FORMS[form], x="WEIGHT", y="Area") == EXPECTED[::-1]


def test_no_header():
    x, y = read(CLEAN.partition("\n")[2])
    assert (x, y, y.name) == (*EXPECTED, "column 2")
    assert read("1 2 3\n4 5 6\n", x=2, y="1") == ([3, 6], [1, 4])
    assert read(",0,1\n0,5,6\n1,7,9\n") == ([5, 7], [6, 9])


@pytest.mark.parametrize(
    ("text", "options", "x"),
    [
        ('x,y\n"1,234.5",1\n"2,000",2', {}, ["1234.5", 2000]),
        ("x;y\n1.234,5;1\n−2 000;2", {}, ["1234.5", -2000]),
        ("x;y\n1'234.5;1\n2;2", {}, ["1234.5", 2]),
        ("x;y\n1,234;1\n2,345;2", {"decimal": ","}, ["1.234", "2.345"]),
        ("x;y\n1,234;1\n2,345;2", {"decimal": "."}, [1234, 2345]),
        ("x;y\n1,234;1,5\n2,345;2", {}, ["1.234", "2.345"]),
        ("x,y\n1.234,1\n2.345,2", {}, ["1.234", "2.345"]),
        ("x,y\n0.10000000000000000000000001,1\n3/7,2", {}, ["0.10000000000000000000000001", "3/7"]),
        ("y,x\n1,5\n2,6", {}, [5, 6]),
        ("t,y\n1970-01-02,1\n1970-01-03 06:00,2", {}, [1, "9/4"]),
        ("t y\n1970-01-02 00:00 1\n1970-01-03 06:00 2", {}, [1, "9/4"]),
        ("t,y\n1970-01-02T01:00+01:00,1\n1970-01-03T00:00Z,2", {}, [1, 2]),
        ("t,y\n01/02/1970,1\n13/02/1970,2", {}, [31, 43]),
        ("t,y\n01/02/1970 6:00 PM,1\n1/13/1970 12:00 AM,2", {}, ["7/4", 12]),
        ('t,y\n2 Jan 1970,1\n"February 1, 1970",2', {}, [1, 31]),
        ("t,y\n01.02.70,1\n02.02.70,2", {"date_format": "%d.%m.%y"}, [31, 32]),
        ("t,y\n06:00,1\n12:00,2", {"date_format": "%H:%M"}, ["1/4", "1/2"]),
        ("t,y\n1970-02,1\n1970-03,2", {"date_format": "%Y-%m"}, [31, 59]),
        ("x,y\n1,2\n3,4\nTotal,6", {"totals": "drop"}, [1, 3]),
        ("x,y\n1,2\nNA,4\n5,\n7,8", {"missing": "drop"}, [1, 7]),
    ],
)
def test_values(text, options, x):
    assert read(text, **options)[0] == list(map(F, x))


def test_a_name_settles_the_code_page():
    assert read("výška,řád\n1,2\n3,4".encode("cp1250"), y="řád")[1].name == "řád"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "empty"),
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


def test_unknown_columns_and_files(tmp_path):
    with pytest.raises(gc.InputError, match="no column 'size'. The columns are 'area', 'weight'"):  # noqa: RUF043
        gc.read_xy(WHEAT, x="size")
    with pytest.raises(gc.InputError, match="Cannot read"):
        gc.read_xy(tmp_path / "absent.csv")


def test_dropped_rows_reach_the_result():
    fit = gc.boundary_line(*read(CLEAN.replace("33.87", "NA"), missing="drop"), side="upper")
    assert "50 rows used, 1 dropped" in str(fit)
    assert fit.support_rows == (18, 43)


def workbook(**sheets):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(stream)
    return stream.getvalue()


def test_workbooks_of_each_kind(tmp_path):
    frame = pd.read_csv(WHEAT)
    for name in ("wheat.xlsx", "wheat.ods"):
        frame.to_excel(tmp_path / name, startrow=2, startcol=1)
    old = xlwt.Workbook()
    sheet = old.add_sheet("wheat")
    for i, row in enumerate([frame.columns, *frame.to_numpy()]):
        for j, value in enumerate(row):
            sheet.write(i, j, value)
    old.save(tmp_path / "wheat.xls")
    assert [gc.read_xy(path) for path in tmp_path.iterdir()] == [EXPECTED] * 3


def test_sheets_dates_and_numbers_typed_as_text():
    content = workbook(
        a=[["t", "y"], [dt.date(1970, 1, 2), 1.234], [dt.datetime(1970, 1, 3, 6), "2,5"]], b=ROWS
    )
    assert read(content, sheet="A") == ([1, F(9, 4)], [F("1.234"), F("2.5")])
    assert read(content, sheet="b") == EXPECTED
    with pytest.raises(gc.InputError, match=r"'a', 'b'.*--sheet"):
        read(content)
    with pytest.raises(gc.InputError, match="no sheet 'c'"):
        read(content, sheet="c")


def test_workbooks_that_would_fill_the_memory(monkeypatch):
    with pytest.raises(gc.InputError, match="spans more than"):
        read(workbook(a=[[1, 2]] * 3000 + [{"XFD": 1}]))
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        repeats = 'table:number-rows-repeated="1000000"', 'table:number-columns-repeated="1000"'
        cell = f'<table:table-cell {repeats[1]} office:value="1"/>'
        archive.writestr("content.xml", f"<table:table-row {repeats[0]}>{cell}")
    with pytest.raises(gc.InputError, match="spans more than"):
        read(stream.getvalue())
    monkeypatch.setattr(limits, "WORKBOOK_BYTES", 1000)
    with pytest.raises(gc.InputError, match="unpacks to more than"):
        read(workbook(a=ROWS))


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
    ]
)
options = st.fixed_dictionaries(
    {},
    optional={
        "x": st.sampled_from(["x", "1", 0, 5]),
        "y": st.sampled_from(["e", "2", 1]),
        "missing": st.just("drop"),
        "totals": st.sampled_from(["drop", "keep"]),
        "decimal": st.sampled_from(".,"),
        "date_format": st.sampled_from(["%d", "%H", "%y", "%", "%Y%Y"]),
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
