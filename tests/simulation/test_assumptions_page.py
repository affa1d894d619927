"""The page's figures follow from saved outcomes, and a replay shows that those are still true.

If one of these fails, `python -m docs.scripts.assumptions FAMILY` brings both up to date.
"""

import pytest

from docs.scripts.assumptions import outcomes, page

TEXT = page.PAGE.read_text(encoding="utf-8")


def test_the_table_has_the_shares_of_the_saved_outcomes():
    assert page.with_saved_table(TEXT) == TEXT


def test_the_text_has_the_scripts_figures():
    for phrase in page.phrases():
        assert phrase in " ".join(TEXT.split())


@pytest.mark.parametrize("family", outcomes.FAMILIES)
def test_a_replay_gives_the_saved_outcomes(family):
    """The first few samples of each kind of outcome, so that the rare kinds are tried too."""
    saved, cases = outcomes.load(family), outcomes.cases_of(family)
    assert list(saved) == [case.name for case in cases]
    for case in cases:
        listed = saved[case.name]
        assert len(listed) == outcomes.SAMPLES
        for kind in set(listed):
            seeds = [seed for seed, each in enumerate(listed) if each == kind]
            for seed in seeds[: 1 if family == "rules" else 5]:
                assert outcomes.outcome(case, seed) == kind, (case.name, seed)
