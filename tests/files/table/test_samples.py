import json
from fractions import Fraction as F
from pathlib import Path

import pytest

import geomconf as gc
from tests.files.table.texts import read_noted

FOLDER = Path(__file__).parent / "samples"
CASES = json.loads((FOLDER / "cases.json").read_text())["cases"]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["file"])
def test_each_sample_does_what_it_must(case, both_readers):
    must = case["must"]
    try:
        x, y, notes = read_noted(FOLDER / case["file"], **case["options"])
    except gc.InputError:
        assert "refuse" in must
        return
    assert must != "refuse"
    assert notes or "note" not in must
    assert must != "read" or not notes or "shape of a row" in notes
    if "x" in case:
        assert (x, y) == (list(map(F, case["x"])), list(map(F, case["y"])))
