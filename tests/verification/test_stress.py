import json

import pytest

import geomconf as gc
from geomconf.verification.candidate import answers_of, rounded_answer
from geomconf.verification.cases.drawing import generate
from geomconf.verification.methods.table import RECIPES

BANDS = ("band", "pointwise", "prediction")
# Every method of least squares has these, so one of them will do to test them.
OF_ANY_FIT = ("pointwise", "prediction", "p_value", "intercepts", "slopes")


@pytest.mark.parametrize("method", RECIPES)
def test_no_alarm_on_correct_rounding_in_any_family(method):
    families = RECIPES[method].families
    for case in generate(method, len(families), 0, list(families)):
        solved = case.solve()
        offered = answers_of(solved)
        shared = OF_ANY_FIT if "pointwise" in offered and method != "fit" else ()
        answer = {key: make().rounded() for key, make in offered.items() if key not in shared}
        answer |= {key: answer[key][::3] for key in BANDS if key in answer}
        gc.assert_verified(solved, answer, rtol=0)
        gc.assert_verified(solved, answer)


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


@pytest.mark.parametrize("method", ["boundary", "trend", "calibrate", "fit"])
def test_exported_answers_verify_against_their_records(run, tmp_path, method):
    assert run("stress", method, "--export", tmp_path, "--cases", 4)[0] == 0
    records = sorted(tmp_path.glob("*.record.json"))
    answers = sorted(tmp_path.glob("*.answer.json"))
    assert [run("verify", *pair)[0] for pair in zip(records, answers, strict=True)] == [0] * 4
    assert run("verify", records[0], answers[0], "--json")[1].startswith('{\n  "ok": true')
    answers[0].write_text(json.dumps({"slopes": []} if method == "line" else {"slope": 99}))
    assert run("verify", records[0], answers[0])[0] == 1


@pytest.mark.parametrize(
    "flags",
    [
        [],
        ["--run", "cat"],
        ["--run", "no-such-program {}"],
        ["--run", "cat {}", "--family", "odd"],
        ["--export", "never", "--cases", 10**12],
    ],
)
def test_bad_flags(run, flags):
    assert run("stress", "line", *flags)[0] == 2


def test_a_rounded_case_passes_its_steps_and_can_be_repeated(tmp_path):
    def unrounded(x, y, *, side, alpha, resolution, x_resolution):
        fit = gc.boundary_line(x, y, side=side, alpha=alpha, resolution=resolution)
        return {"vertices": rounded_answer(fit)["vertices"]}

    report = gc.stress("boundary", unrounded, cases=1, families="rounded", save_to=tmp_path)
    assert report.findings[0].effect == "too small"
    assert report.to_dict()["cases"] == 1 > report.to_dict()["passed"]
    assert (
        gc.stress("boundary", unrounded, repeat=next(tmp_path.iterdir())).findings
        == report.findings
    )
