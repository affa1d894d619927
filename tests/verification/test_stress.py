import json
import runpy
import shlex
import shutil
import subprocess
import sys

import pytest

import geomconf as gc
from geomconf.verification.candidate import rounded_answer
from geomconf.verification.cases.case import METHODS, Case
from geomconf.verification.cases.families import FAMILIES, make_case
from tests.known import ROOT

EXAMPLES = ROOT / "docs" / "examples"
HAS_R = shutil.which("Rscript") and not subprocess.call(
    ["Rscript", "-e", "library(jsonlite)"], stderr=subprocess.DEVNULL
)


def python(code):
    return shlex.join([sys.executable, "-S", "-c", code, "{}"])


@pytest.mark.parametrize("rtol", [0, 1e-9])
@pytest.mark.parametrize("method", METHODS)
def test_no_alarm_on_correct_rounding_in_any_family(method, rtol):
    def rounded(x, y, **options):
        return rounded_answer(Case(method, "", tuple(x), tuple(y), options).solve())

    report = gc.stress(method, rounded, cases=6 * len(FAMILIES), seed=int(rtol > 0), rtol=rtol)
    assert report.ok, report
    assert [counts["passed"] for counts in report.families.values()] == [6] * len(FAMILIES)


def test_families_are_seeded_and_hold_what_they_promise():
    assert (
        make_case("line", "ties", 1, 2)
        == make_case("line", "ties", 1, 2)
        != make_case("line", "ties", 2, 2)
    )
    assert len(make_case("boundary", "mean-on-vertex", 0, 0).solve().optima) == 2
    assert len(make_case("line", "several-angles", 0, 0).solve().directions) > 1
    assert any(len(make_case("levelset", "weak-slope", 0, i).solve().outer) == 2 for i in range(20))


def test_a_failure_is_shrunk_saved_and_repeated(tmp_path):
    def asymptotic(x, y, *, side, alpha):
        return {"critical": alpha ** (1 / len(x))}

    (failure,) = gc.stress(
        "boundary", asymptotic, cases=3, families="ties", save_to=tmp_path
    ).failures
    (path,) = tmp_path.iterdir()
    assert len(failure.case.x) == 3
    assert str(path) in failure.command
    assert gc.stress("boundary", asymptotic, repeat=path).findings == failure.report.findings


@pytest.mark.parametrize(
    ("code", "message"),
    [
        ("raise SystemExit('no luck')", "status 1. no luck"),
        ("print('hello')", "not JSON"),
        ("print('[1]')", "must be a mapping"),
        ("import time; time.sleep(60)", "did not finish"),
        ("while True: print('y' * 100000)", "printed more than"),
    ],
)
def test_a_misbehaving_program_is_a_finding_and_the_run_goes_on(code, message):
    timeout = 0.2 if "sleep" in code else 30
    report = gc.stress("boundary", python(code), cases=2, families="ties", timeout=timeout)
    assert report.families["ties"]["failure"] == 2
    assert message in report.findings[0].message


def test_the_printed_command_repeats_the_failure_and_no_shell_reads_paths(
    run, tmp_path, monkeypatch
):
    odd = tmp_path / "a b; $(touch pwned)"
    odd.mkdir()
    monkeypatch.setattr("tempfile.tempdir", str(odd))
    monkeypatch.chdir(tmp_path)
    code = "import json, sys; print(json.dumps(dict(sigma=json.load(open(sys.argv[1]))['x'][0])))"
    status, out, _ = run(
        "stress", "levelset", "--run", python(code), "--cases", 1, "--save-to", odd, "--json"
    )
    (failure,) = json.loads(out)["failures"]
    again = run(*shlex.split(failure["command"])[1:])
    assert (status, again[0], "sigma [value]" in again[1]) == (1, 1, True)
    assert list(tmp_path.iterdir()) == [odd]


@pytest.mark.parametrize("method", METHODS)
def test_exported_answers_verify_against_their_records(run, tmp_path, method):
    assert run("stress", method, "--export", tmp_path, "--cases", 11)[0] == 0
    records = sorted(tmp_path.glob("*.record.json"))
    answers = sorted(tmp_path.glob("*.answer.json"))
    assert [run("verify", *pair)[0] for pair in zip(records, answers, strict=True)] == [0] * 11
    assert run("verify", records[0], answers[0], "--json")[1].startswith('{\n  "ok": true')
    answers[0].write_text(json.dumps({"slopes": []} if method == "line" else {"slope": 99}))
    assert run("verify", records[0], answers[0])[0] == 1


@pytest.mark.parametrize(
    "flags",
    [[], ["--run", "cat"], ["--run", "no-such-program {}"], ["--run", "cat {}", "--family", "odd"]],
)
def test_bad_flags(run, flags):
    assert run("stress", "line", *flags)[0] == 2


@pytest.mark.parametrize(
    ("name", "method"),
    [("scipy_boundary", "boundary"), ("numpy_line", "line"), ("statsmodels_levelset", "levelset")],
)
def test_the_worked_examples_pass_on_ordinary_data(name, method):
    implementation = runpy.run_path(EXAMPLES / f"{name}.py")[method]
    report = gc.stress(method, implementation, cases=10, families="ordinary")
    assert report.ok, report


@pytest.mark.skipif(not HAS_R, reason="needs Rscript with jsonlite")
def test_the_example_in_r():
    command = shlex.join(["Rscript", str(EXAMPLES / "boundary.R"), "{}"])
    report = gc.stress("boundary", command, cases=3, timeout=60)
    assert report.ok, report
