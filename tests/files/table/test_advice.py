"""Each refusal and each note names a cure. These tests take it, and find that it works."""

import re
from fractions import Fraction as F

import pytest

import geomconf as gc
from tests.files.table.texts import read_noted

FLAG = re.compile(
    r"(?<![\w-])(--[a-z-]+|-[xy])(?: ('[^']*'|drop|none|space|-?\d[\d.:e+]*(?<!\.)))?(?![\w-])"
)
SWITCHES = ("fill_down", "ignore_marks", "nondetects")
DAYS = [18262, 18293, 18322]  # 1 January, February and March 2020


def advised(message, options):
    """The options, with the flags of the first cure in a message added."""
    found = dict(options)
    for flag in FLAG.finditer(message):
        name, value = flag[1].lstrip("-").replace("-", "_"), flag[2] and flag[2].strip("'")
        if name == "na":
            found["na_values"] = [*found.get("na_values", []), value]
        elif name in SWITCHES or value:
            found[name] = value or True
        is_joined = re.match(r"( \(na_values=\))?( and)? -", message[flag.end() :])
        if found != options and not is_joined:
            return found
    raise AssertionError(f"There is no cure in {message!r}")


def followed(text, options):
    """x and y, once the advice leaves nothing to say; it may take two steps."""
    for step in range(3):
        try:
            x, y, message = read_noted(text, **options)
        except gc.InputError as error:
            message = str(error)
        if not message:
            assert step > 0
            return x, y
        options = advised(message, options)
    raise AssertionError(f"Two steps end in {message!r}")


@pytest.mark.parametrize(
    ("text", "options", "x", "y"),
    [
        ("x,y\n1,2\n2,\n3,---\n4,***\n5,7", {}, [1, 5], [2, 7]),
        ("x,y\n1,2\n2,lost\n5,7", {}, [1, 5], [2, 7]),
        ("x,y\n1,2\n2,-99\n3,-9999\n4,5\n5,7", {}, [1, 4, 5], [2, 5, 7]),
        ("x,y\n1,2\n2,-99\n3,M\n4,5", {}, [1, 4], [2, 5]),
        ("x,y\n1,2\n2,9.96921e+36\n4,5", {}, [1, 4], [2, 5]),
        ("x;y\n1;0,5\n2;-9,99\n4;1,5", {}, [1, 4], [0.5, 1.5]),
        ("x,y\n2002**,1#\n2003,2†\n2004,3 (p)", {}, [2002, 2003, 2004], [1, 2, 3]),
        ("x,y\n1,2\n2,3\n3,5,Provisional", {}, [1, 2, 3], [2, 3, 5]),
        ("x  y\n1  ---\n2  3*\n3  4\n4  5#  Provisional", {}, [2, 3, 4], [3, 4, 5]),
        (
            "year v\n2001 1 final\n2002 2 final\n2003 4 final",
            {"y": "v"},
            [2001, 2002, 2003],
            [1, 2, 4],
        ),
        ("c,y\n10,1\n,2\n20,3\n,4", {}, [10, 10, 20, 20], [1, 2, 3, 4]),
        ("c   y\n10  1\n    2\n20  3\n    4", {"missing": "drop"}, [10, 10, 20, 20], [1, 2, 3, 4]),
        ("x,y\n1,ND<10\n2,< 0.5000\n3,7", {}, [1, 2, 3], [10, 0.5, 7]),
        ("x y\n1 3\n2 4\n3 7\n4 < 0.5", {}, [1, 2, 3, 4], [3, 4, 7, 0.5]),
        ("x,remark,y\n1,<,2\n2,,3\n3,,5", {}, [1, 2, 3], [2, 3, 5]),
        ("year,mo,y\n2020,1,2\n2020,2,3\n2020,3,5", {"x": "year", "y": "y"}, DAYS, [2, 3, 5]),
        ("2020 1 2\n2020 2 3\n2020 3 5", {"x": 0, "y": 2}, DAYS, [2, 3, 5]),
        (
            "Date,Time,y\n1970-01-01,06:00,2\n1970-01-02,12:00,3",
            {"x": 1, "y": 2},
            [0.25, 1.5],
            [2, 3],
        ),
        ("Date,y\n43831,2\n43862,3\n43891,5", {}, DAYS, [2, 3, 5]),
        ("t,y\n2020.01,2\n2020.02,3\n2020.03,5", {}, DAYS, [2, 3, 5]),
        ("t,y\n20200101,2\n20200201,3\n20200301,5", {}, DAYS, [2, 3, 5]),
        ("t,y\n2020001,2\n2020032,3\n2020061,5", {}, DAYS, [2, 3, 5]),
        ("t,y\n1/2020,2\n2/2020,3\n3/2020,5", {}, DAYS, [2, 3, 5]),
        ("t,y\n2020-01,2\n2020-02,3\n2020-03,5", {}, DAYS, [2, 3, 5]),
        ("t,y\n06:00,2\n12:00,3", {}, [0.25, 0.5], [2, 3]),
        ("assay,month\n99.5,0\n99.1,3\n98.2,6", {}, [0, 3, 6], ["99.5", "99.1", "98.2"]),
        ("x;y\n1.250;1\n2.500;2", {}, [1.25, 2.5], [1, 2]),
        ("id,x,y\na,1,2\nb,3,4\nTotal,4,6", {}, [1, 3], [2, 4]),
        ("x,y\n1,2\n2,3\nx,y\n1,5\n2,7", {}, [1, 2], [2, 3]),
        ("x,y\n1,2\n2,3\n\na,b\n1,5\n2,7", {}, [1, 2], [2, 3]),
        ("x,y\nsee below\n1,2\n2,3", {}, [1, 2], [2, 3]),
        ("x,y\n1,2\n2,3\nsee above\n7,7", {}, [1, 2], [2, 3]),
        ("260,280\n1.5,2.5\n2.5,3.5", {}, [1.5, 2.5], [2.5, 3.5]),
        ("t,a\n2020-01-01,2,9\n2020-02-01,3,9\n2020-03-01,5,9", {"x": 0, "y": 1}, DAYS, [2, 3, 5]),
    ],
)
def test_the_advice_works(text, options, x, y, both_readers):
    assert followed(text, options) == (list(map(F, x)), list(map(F, y)))


@pytest.mark.parametrize(
    ("cell", "cure"),
    [
        ("ND", "no limit"),
        ("<LOQ", "no limit"),
        ("ND<10", "--nondetects"),
        ("0.5 U", "write <0.5"),
        ("22.1*", "--ignore-marks"),
        ("Initial", "0 for Initial"),
        ("3M", "3 for 3M"),
        ("6 months", "3 for 3M"),
    ],
)
@pytest.mark.parametrize("form", ["{0},1\n3,2\n6,4", "1,1\n3,2\n6,{0}", "{0},1\n{0},2"])
def test_no_advice_throws_a_value_away(form, cell, cure):
    with pytest.raises(gc.InputError, match=cure) as refusal:
        read_noted("x,y\n" + form.format(cell), missing="drop")
    assert not re.search("--na |drop|gap|--lines|--date-format", str(refusal.value))
