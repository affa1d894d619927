"""Made-up standards and batches, with answers found by brute force to 20 digits."""

import json
from fractions import Fraction
from pathlib import Path

import pytest

import geomconf as gc

CASES = json.loads(Path(__file__).with_name("practice_cases.json").read_text())


def each_case(method):
    chosen = [case for case in CASES if case["method"] == method]
    return pytest.mark.parametrize("case", chosen, ids=[case["name"] for case in chosen])


def assert_near(values, texts):
    for value, text in zip(values, texts, strict=True):
        assert Fraction(text.removeprefix("~")) in gc.Real(value).bounds(20)
