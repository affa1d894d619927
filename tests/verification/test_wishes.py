"""Shaping a run's cases, choosing its tolerance, and reading its outcome."""

import json
import shlex
import sys

import numpy as np
import pytest

import geomconf as gc
from geomconf.verification.cases.drawing import generate, to_wishes
from tests.verification.test_cases import digest


def drawn(method, cases=28, families=None, options=None, x=None, sizes=None):
    return generate(method, cases, 0, families, to_wishes(method, options, x, sizes))


def test_every_case_is_as_asked():
    cases = list(drawn("trend", options={"alpha": 0.1, "season": 3}, x="even", sizes=(11, 13)))
    assert {len(case.x) for case in cases} == {11, 12, 13}
    assert "laboratory" in {case.family for case in cases}
    for case in cases:
        assert case.x == tuple(range(len(case.x)))
        assert case.options == {"alpha": 0.1, "season": [i % 3 for i in range(len(case.x))]}


def test_laboratory_data_are_their_decimals_even_from_a_file(tmp_path):
    (case,) = drawn("fit", 1, "laboratory")
    assert all((100 * value).denominator == 1 for value in case.solve().data.y)
    report = gc.stress(
        "fit", lambda x, y: {"slope": 9}, cases=1, families="laboratory", save_to=tmp_path
    )
    again = gc.stress("fit", lambda x, y: {"slope": 9}, repeat=next(tmp_path.iterdir()))
    assert again.failures[0].report.result == report.failures[0].report.result


def test_a_quantile_is_the_decimal_that_was_typed():
    (case,) = drawn("quantile", 1, "ordinary", {"quantile": 0.9})
    assert 10 * case.solve().quantile == 9


@pytest.mark.parametrize(
    ("method", "options", "pinned"),
    [
        ("fit", None, "830679d7c4943a11"),
        ("limits", {"weights": True}, "34e5deadfba0f4bc"),
        ("quantile", None, "494a66ad9252e33a"),
        ("trend", {"season": 4, "censored": True}, "8b87a51be2a11a2f"),
        ("shelf-life", {"batch": 3}, "9c0e682cd0d4c750"),
        ("hull", None, "a8526e7b59a516d6"),
        ("overlay", None, "ad8358901d9f47dd"),
    ],
)
def test_the_later_cases_keep_their_seeds_too(method, options, pinned):
    assert digest(drawn(method, 14, options=options)) == pinned


def test_families_that_cannot_serve_are_named():
    run = drawn("fit", options={"weights": "1/x"})
    assert "collinear" not in run.families
    assert "collinear" in run.notes[0]
    with pytest.raises(gc.InputError, match="positive"):
        drawn("fit", families="collinear", options={"weights": "1/x"})


@pytest.mark.parametrize(
    ("method", "arguments", "words"),
    [
        ("trend", {"options": {"form": "1983"}}, "no option 'form'"),
        ("compare", {"options": {"form": "1984"}}, "form must be one of"),
        ("trend", {"options": {"alpha": object()}}, "JSON"),
        ("trend", {"options": ["alpha"]}, "mapping"),
        ("trend", {"options": {"season": "month"}}, "number of seasons"),
        ("trend", {"options": {"season": 10**9}}, "more than 100,000"),
        ("shelf-life", {"options": {"batch": 2, "threshold": 1}}, "lower or upper"),
        ("trend", {"x": "odd"}, "x must be"),
        ("overlay", {"x": "even"}, "polygons"),
        ("trend", {"sizes": (30, 8)}, "sizes"),
        ("trend", {"sizes": 10**9}, "100,000"),
        ("quantile", {"sizes": 5, "families": "ties"}, "no case as you ask"),
        ("trend", {"atol": -1}, "atol"),
        ("trend", {"conventions": True}, "conventions"),
    ],
)
def test_bad_wishes_are_refused_at_once(method, arguments, words):
    with pytest.raises(gc.InputError, match=words):
        gc.stress(method, "never-run {}", **arguments)


@pytest.mark.parametrize(
    ("function", "words"),
    [
        (lambda x, y: {"pvalue": 1}, "Did you mean 'p_value'"),
        (lambda x, y: {"var_s": 1}, "Did you mean 'variance'"),
        (lambda y: {"slope": 1}, r"f\(x, y, alpha=...\)"),
        (lambda x, y, level: {"slope": 1}, "level"),
    ],
)
def test_a_slip_in_the_function_is_one_error(function, words):
    with pytest.raises(gc.InputError, match=words):
        gc.stress("trend", function)


def test_a_function_is_told_which_option_it_missed():
    report = gc.stress("boundary", lambda x, y, side: {"critical": 0.5}, cases=4, families="ties")
    assert "no parameter for alpha" in report.notes[0]


def test_the_summary_leads_with_the_slope_and_a_test_shows_it_whole():
    def flat(x, y):
        return {"intercept": np.mean(y), "slope": 4e-9}

    report = gc.stress("fit", flat, cases=2, families="unix-time")
    assert str(report).splitlines()[1].startswith("The gravest: slope [value]: is 4.0")
    assert "assert_verified" in repr(report).splitlines()[-1]
    with pytest.raises(AssertionError) as raised:
        gc.assert_verified(report)
    assert str(report) in str(raised.value)
    with pytest.raises(gc.InputError, match="alone"):
        gc.assert_verified(report, conventions="allow")


def test_the_flags_reach_the_cases_and_the_command_that_repeats_them(run, tmp_path):
    code = (
        "import json, sys; case = json.load(open(sys.argv[1]));"
        "assert case['options']['form'] == '1983' and case['x'] == list(range(len(case['x'])));"
        "print(json.dumps({'slope': 99}))"
    )
    command = shlex.join([sys.executable, "-S", "-c", code, "{}"])
    flags = "--option form=1983 --x even --sizes 8 9 --atol 0.5 --conventions allow --cases 1"
    status, out, _ = run(
        "stress", "compare", "--run", command, *flags.split(), "--save-to", tmp_path, "--json"
    )
    (failure,) = json.loads(out)["failures"]
    assert (status, failure["findings"][0]["kind"]) == (1, "value")
    assert "--atol 0.5 --conventions allow" in failure["command"]
    assert run(*shlex.split(failure["command"])[1:])[0] == 1
    assert run("stress", "compare", "--run", command, "--option", "form")[0] == 2


@pytest.mark.parametrize(("rtol", "atol"), [(0, 1e-3), (1e-4, 0), (1e-5, 1e-6)])
def test_atol_is_the_rule_of_isclose_and_no_other(rtol, atol):
    x, y = gc.datasets.wheat()
    fit = gc.boundary_line([1.7e9 + float(value) for value in x], y, side="upper")
    a, b = float(fit.intercept), float(fit.slope)
    lo, hi = map(float, fit.slopes[0])
    first, *rest = [list(map(float, vertex)) for vertex in fit.region.vertices]
    for share in (0.9, 1.1):

        def off(value, share=share):
            return value + share * (atol + rtol * abs(value))

        for candidate in ({"intercept": off(a), "slope": off(b)}, {"slopes": [lo, off(hi)]}):
            assert gc.verify(fit, candidate, rtol=rtol, atol=atol).ok == (share < 1)
    assert gc.verify(fit, {"vertices": [first, *rest]}, rtol=0, atol=0)
    assert not gc.verify(fit, {"vertices": [[first[0] * 1.5, first[1]], *rest]}, atol=atol)
