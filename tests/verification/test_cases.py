import hashlib

import pytest

import geomconf as gc
from geomconf.verification.cases.drawing import generate, make_case
from geomconf.verification.cases.families import FAMILIES
from tests.known import ROOT


def test_families_are_seeded_and_hold_what_they_promise():
    assert (
        make_case("line", "ties", 1, 2)
        == make_case("line", "ties", 1, 2)
        != make_case("line", "ties", 2, 2)
    )
    assert len(make_case("boundary", "mean-on-vertex", 0, 0).solve().optima) == 2
    assert len(make_case("line", "several-angles", 0, 0).solve().directions) > 1
    assert any(len(make_case("levelset", "weak-slope", 0, i).solve().outer) == 2 for i in range(20))


@pytest.mark.parametrize(
    ("method", "digest"),
    {
        "boundary": "ca8e213763b616ce",
        "line": "73695b71a23edfca",
        "levelset": "d1c7e14b6e4ff9e5",
        "trend": "7267b9a497190610",
        "compare": "20c9d930f410168b",
        "shelf-life": "1671c9a97a2d679d",
        "calibrate": "55e0fcae187a40d3",
    }.items(),
)
def test_a_seed_keeps_its_cases_for_good(method, digest):
    text = "".join(case.to_json() for case in generate(method, 33, 5, None))
    assert hashlib.sha256(text.encode()).hexdigest()[:16] == digest


def test_the_new_methods_meet_their_hard_answers():
    def answers(method, family):
        return [case.solve() for case in generate(method, 12, 0, family)]

    assert {len(each.set) for each in answers("calibrate", "weak-slope")} == {1, 2}
    assert {len(each.inner) for each in answers("shelf-life", "weak-slope")} == {0, 1}
    assert make_case("boundary", "rounded", 0, 0).solve().effective_resolution > 1 / 8


def test_the_manual_names_every_family():
    page = (ROOT / "docs" / "verifying.md").read_text(encoding="utf-8")
    assert [family for family in FAMILIES if f"`{family}`" not in page] == []


@pytest.mark.parametrize(
    "options", [{"cases": 10**12}, {"cases": 0}, {"families": 5}, {"seed": 0.5}, {"timeout": 0}]
)
def test_bad_counts_are_refused_at_once(options):
    with pytest.raises(gc.InputError):
        gc.stress("boundary", "never-run {}", **options)
