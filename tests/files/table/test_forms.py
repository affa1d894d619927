from fractions import Fraction as F

import pandas as pd
import pytest

import geomconf as gc
from tests.files.table.texts import CLEAN, EXPECTED, ROWS, read, read_noted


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


def test_a_blank_at_the_origin_is_no_rounded_total():
    assert len(read("x,y\n0,0\n0.01,0.02\n0.02,0.05\n0.04,0.09\n0.08,0.17")[0]) == 5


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


def test_dropped_rows_reach_the_result():
    fit = gc.boundary_line(*read(CLEAN.replace("33.87", "NA"), missing="drop"), side="upper")
    assert "50 rows used, 1 dropped" in str(fit)
    assert fit.support_rows == (18, 43)


@pytest.mark.parametrize("index", [False, True])
@pytest.mark.parametrize(
    "labels", [["plot 1", "plot 2", "plot 3"], ["Oslo", "New York", "Le Havre"]]
)
def test_aligned_labels_with_spaces_stay_one_cell(labels, index):
    frame = pd.DataFrame({"place": labels, "dose": [1.5, 2.5, 4.5], "peak area": [7, 9, 8]})
    x, y, notes = read_noted(frame.to_string(index=index), x="dose", y="peak area")
    assert (x, y, notes) == ([1.5, 2.5, 4.5], [7, 9, 8], "")


@pytest.mark.parametrize(
    "text",
    [
        "id      a    b\nplot 1  1.5  7\nplot 2  2.5  9\nplot 3  4.5  8",
        "1.5,7,rack 0 well 2\n2.5,9,rack 1 well 3\n4.5,8,rack 2 well 4",
        "1,5\t7\t\n2,5\t9\trun again\n4,5\t8\t",
        '"a"\t"b"\n"1"\t1.5\t7\n"2"\t2.5\t9\n"3"\t4.5\t8',
        "Stability study\nExported by the instrument\n# a b\n1.5 7\n2.5 9\n4.5 8",
        "1.5,7,s0\n// seen by the other analyst\n2.5,9,s1\n4.5,8,s2\n\n3 rows were lost, 2 redone",
        "id a b\n#1 1.5 7\n#2 2.5 9\n# 9 9\n#3 4.5 8",
    ],
)
def test_labels_and_remarks_do_not_move_the_numbers(text):
    assert read(text) == ([1.5, 2.5, 4.5], [7, 9, 8])


def test_a_quoted_count_beside_quoted_numbers_is_a_column():
    text = '"run","dose","peak"\n"1","1.5","7",\n"2","2.5","9",\n"3","4.5","8",'
    assert read(text, x="run", y="dose") == ([1, 2, 3], [1.5, 2.5, 4.5])
