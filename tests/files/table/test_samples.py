import json
from fractions import Fraction as F
from pathlib import Path

import pytest

import geomconf as gc
from tests.files.table.texts import read_noted

FOLDER = Path(__file__).parent / "samples"
CASES = [
    case | {"path": folder / case["file"]}
    for folder in (FOLDER, FOLDER / "field")
    for case in json.loads((folder / "cases.json").read_text())["cases"]
]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["file"])
def test_each_sample_does_what_it_must(case, both_readers):
    must = case["must"]
    try:
        x, y, notes = read_noted(case["path"], **case["options"])
    except gc.InputError as error:
        assert "refuse" in must
        assert case.get("word", "") in str(error).lower()
        return
    assert must != "refuse"
    assert case.get("word", "") in notes.lower()
    assert notes or "note" not in must
    assert must != "read" or not notes or "shape of a row" in notes
    if "x" in case:
        assert (x, y) == (list(map(F, case["x"])), list(map(F, case["y"])))
