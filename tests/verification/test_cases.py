import hashlib

import pytest

import geomconf as gc
from geomconf.verification.cases.drawing import generate, make_case
from geomconf.verification.methods.table import RECIPES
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


RELEASED_FAMILIES = """ordinary ties collinear nudged mean-on-vertex unix-time tiny-scale huge-scale
    near-vertical several-angles weak-slope outlier noise-free rounded""".split()
# The digests of a run with the default families, and of one that names every released family.
PINNED = {
    "boundary": ("ca8e213763b616ce", "b02dad57fea7c053"),
    "line": ("73695b71a23edfca", "15746fd6b650f2f1"),
    "levelset": ("d1c7e14b6e4ff9e5", "e8e457b1a687782a"),
    "trend": ("7267b9a497190610", "93f07d1cb9594bf4"),
    "compare": ("20c9d930f410168b", "4bc99a68c18a35ce"),
    "shelf-life": ("1671c9a97a2d679d", "5469259dac9de8bc"),
    "calibrate": ("55e0fcae187a40d3", "920e90b81eee7890"),
}


def digest(cases):
    return hashlib.sha256("".join(case.to_json() for case in cases).encode()).hexdigest()[:16]


@pytest.mark.parametrize("method", PINNED)
def test_a_seed_keeps_its_cases_for_good(method):
    by_default, by_name = generate(method, 33, 5, None), generate(method, 28, 11, RELEASED_FAMILIES)
    assert (digest(by_default), digest(by_name)) == PINNED[method]


def test_the_new_methods_meet_their_hard_answers():
    def answers(method, family):
        return [case.solve() for case in generate(method, 12, 0, family)]

    assert {len(each.set) for each in answers("calibrate", "weak-slope")} == {1, 2}
    assert {len(each.inner) for each in answers("shelf-life", "weak-slope")} == {0, 1}
    assert make_case("boundary", "rounded", 0, 0).solve().effective_resolution > 1 / 8


def test_the_manual_names_every_family():
    page = (ROOT / "docs" / "verifying.md").read_text(encoding="utf-8")
    families = {family for recipe in RECIPES.values() for family in recipe.families}
    assert [family for family in families if f"`{family}`" not in page] == []


@pytest.mark.parametrize(
    "options", [{"cases": 10**12}, {"cases": 0}, {"families": 5}, {"seed": 0.5}, {"timeout": 0}]
)
def test_bad_counts_are_refused_at_once(options):
    with pytest.raises(gc.InputError):
        gc.stress("boundary", "never-run {}", **options)
