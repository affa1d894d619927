"""The checker confirms what the engine writes, and misses no change to it."""

import ast
import json
import subprocess
import sys
from fractions import Fraction as F
from pathlib import Path

import pytest
from hypothesis import given, settings

import geomconf as gc
from geomconf import checker
from geomconf.regions.catalogue import METHODS, declaration
from tests.checker import drawn
from tests.strategies import hard_data

FIXTURES = sorted((Path(__file__).parents[1] / "files" / "format-1").glob("*.json"))
SOURCE = Path(checker.__file__).read_text(encoding="utf-8")
WITH_QUADRATURE = ("band", "levelset", "levelsets")


@pytest.fixture
def run_on(tmp_path, capsys):
    def run(saved):
        (path := tmp_path / "record.json").write_text(json.dumps(saved))
        return checker.main(str(path)), capsys.readouterr().out

    return run


@pytest.mark.parametrize("path", FIXTURES, ids=lambda path: path.stem)
def test_every_fixture_is_confirmed(path, capsys):
    assert checker.main(str(path)) == 0
    assert "not checked  result" not in capsys.readouterr().out


@pytest.mark.parametrize("method", METHODS)
def test_it_knows_every_option(method):
    _, _, known = checker.METHODS[method.removesuffix("-region")]
    assert set(known.split()) == {option.name for option in declaration(method).options}


@pytest.mark.parametrize("method", METHODS)
def test_drawn_records_are_confirmed(method):
    count = settings().max_examples // (20 if method in WITH_QUADRATURE else 3)
    for result in drawn.results(method, count):
        assert drawn.objections(result) == []


@settings(max_examples=settings().max_examples // 10)
@given(hard_data(8, 9))
def test_huge_offsets_and_tiny_nudges_raise_no_false_alarm(data):
    for result in (gc.line_region(*data), gc.boundary_line(*data, side="upper")):
        assert drawn.objections(result) == []


def alterations(value):
    """Copies with one change each: to a number, a text, a flag, or the length of a list."""
    if isinstance(value, dict):
        for key, part in value.items():
            yield from (value | {key: other} for other in alterations(part))
            if key != "form":  # A constant need not have one.
                yield {name: each for name, each in value.items() if name != key}
    elif isinstance(value, list):
        for i, part in enumerate(value):
            yield from ([*value[:i], other, *value[i + 1 :]] for other in alterations(part))
        yield value[:-1] if value else [["0", "1"]]
    elif isinstance(value, bool) or value is None:
        yield not value
    elif isinstance(value, int):
        yield value + 1000
    else:
        try:
            yield str(F(value) + (abs(F(value)) or 1) / F(10**26))
        except ValueError:  # an infinity, a word, or a closed form
            yield f"{value}+1"


@pytest.mark.parametrize("method", METHODS)
def test_no_change_to_a_result_goes_unremarked(method):
    for result in drawn.results(method, 1 if method in (*WITH_QUADRATURE, "boundary") else 5):
        record = drawn.record_of(result)
        expected = checker.work_out(record)
        for key, value in record["result"].items():
            claims = list(checker.compare({key: value}, {key: expected[key]}))
            is_partly_checked = any(verdict == checker.NOT_CHECKED for verdict, _, _ in claims)
            for altered in alterations({key: value}):
                verdicts = {claim[0] for claim in checker.compare(altered, {key: expected[key]})}
                assert checker.WRONG in verdicts or is_partly_checked, altered


def test_a_wrong_claim_is_named_with_the_right_value(run_on):
    right = drawn.record_of(gc.trend_line(range(9), [1, 3, 2, 5, 4, 4, 8, 9, 7]))
    wrong = right | {"group": {"well": "\x1b[2J"}, "result": right["result"] | {"m": 1, "new": 2}}
    status, printed = run_on([right, wrong])
    assert (status, "\x1b" in printed, "Record 2: 'trend' {'well'" in printed) == (1, False, True)
    assert f"wrong        result.m: it is 1, and should be {right['result']['m']}" in printed
    assert "not checked  result.new" in printed
    assert "numerically, not proved. A record holds no notes." in printed


def test_changed_data_are_wrong(run_on):
    record = drawn.record_of(gc.LeastSquares.fit([1, 2, 3], [1, 3, 2]))
    record["data"]["y"][0] = "2"
    status, printed = run_on(record)
    assert (status, "wrong        data.sha256" in printed) == (1, True)


def test_what_cannot_be_checked_never_passes(run_on):
    record = drawn.record_of(gc.LeastSquares.fit([1, 2, 3], [1, 3, 2]))
    large = drawn.record_of(gc.trend_line(range(251), range(251)))
    for saved, reason in [
        (large, "too large: the limit is 250 rows"),
        (record | {"options": {"robust": True}}, "does not know the option robust"),
        (record | {"method": "spline"}, "does not know its format or its method"),
        (record | {"result": 5}, "TypeError"),
        ([], "TypeError"),
    ]:
        status, printed = run_on(saved)
        assert (status, reason in printed, "confirmed    result" in printed) == (2, True, False)


def test_a_closed_form_is_never_run():
    real = {"lo": "1", "hi": "1", "form": "__import__('sys').exit(9)"}
    assert not checker.agrees(real, F(1))
    assert checker.agrees(real | {"form": "4*atan(1)/pi"}, F(1))


def test_the_printed_file_stands_alone(run, tmp_path):
    status, printed, _ = run("checker")
    assert (status, printed, len(printed.splitlines()) < 900) == (0, SOURCE, True)
    nodes = list(ast.walk(ast.parse(printed)))
    imported = {node.module for node in nodes if isinstance(node, ast.ImportFrom)}
    imported |= {node.names[0].name for node in nodes if isinstance(node, ast.Import)}
    assert {name.split(".")[0] for name in imported} - sys.stdlib_module_names == {"mpmath"}
    (tmp_path / "checker.py").write_text(printed, encoding="utf-8")
    for argument, expected in ((FIXTURES[0], 0), (tmp_path / "none.json", 2)):
        command = [sys.executable, tmp_path / "checker.py", argument]
        assert subprocess.run(command, capture_output=True, check=False).returncode == expected


@pytest.mark.parametrize(
    ("name", "part", "key", "value"),
    [("boundary", "options", "side", "Lower"), ("trend", "result", "p_value", "1/2")],
)
def test_what_it_does_not_know_is_no_success(name, part, key, value, run_on):
    record = json.loads((FIXTURES[0].parent / f"{name}.json").read_text())
    record[part][key] = value
    assert run_on(record)[0] == 2
