"""Small inputs with answers found by brute force. A leading ~ marks 25 significant digits."""

import json
import math
from fractions import Fraction
from pathlib import Path

import pytest

import geomconf as gc

ROOT = Path(__file__).parents[1]
WHEAT = ROOT / "geomconf" / "data" / "wheat.csv"
CASES = json.loads((ROOT / "tests" / "cases.json").read_text())
METHODS = {"boundary": gc.boundary_line, "line": gc.line_region, "levelset": gc.level_set}


def each_case(method=None):
    chosen = [case for case in CASES if method in (None, case["method"])]
    return pytest.mark.parametrize("case", chosen, ids=[case["name"] for case in chosen])


def solve(case):
    data = (case["x"], case["y"]) if "x" in case else gc.datasets.wheat()
    return METHODS[case["method"]](*data, **case["options"])


def assert_matches(value, text):
    if isinstance(text, list):
        if isinstance(value, gc.Interval):
            value = value.lo, value.hi
        for pair in zip(value, text, strict=True):
            assert_matches(*pair)
    elif text.endswith("inf"):
        assert value == (-math.inf if text[0] == "-" else math.inf)
    elif text[0] == "~":
        assert isinstance(value, gc.Real)
        assert Fraction(text[1:]) in value.bounds(25)
    else:
        assert type(value) is Fraction
        assert value == Fraction(text)
