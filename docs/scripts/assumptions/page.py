"""The table of assumptions.md, and the figures in its text, from the samples' outcomes."""

import re
from pathlib import Path

import numpy as np

from docs.scripts.assumptions import rules
from docs.scripts.assumptions.outcomes import TABLE_FAMILIES, Outcomes, cases_of, load
from geomconf.figures.tables.formats import to_markdown

PAGE = Path(__file__).parents[2] / "assumptions.md"
_TABLE = re.compile(r"^\| method +\| data .*\n(\|.*\n)+", re.MULTILINE)


def table(by_family: dict[str, Outcomes]) -> str:
    rows = [["method", "data", "covered", "a note", "cure", "cured"]]
    for family, outcomes in by_family.items():
        for case in cases_of(family):
            covered, noted, cured = np.mean(outcomes[case.name], axis=0)
            cure = [case.advice, f"{cured:.1%}" if case.cured else ""]
            rows.append([case.method, case.data, f"{covered:.1%}", f"{noted:.0%}", *cure])
    return to_markdown(rows)


def with_saved_table(text: str) -> str:
    saved = table({family: load(family) for family in TABLE_FAMILIES})
    rewritten, count = _TABLE.subn(lambda _: saved, text)
    assert count == 1
    return rewritten


def phrases() -> list[str]:
    """The page's text must have each of these."""
    outcomes, found = load("rules"), []
    for rule in (rules.PIVOTS, rules.ROUNDING):
        models = [outcomes[case.name] for case in rules.cases() if case.method == rule]
        missed = max(np.mean([not each.covered for each in model]) for model in models)
        silent = max(
            np.mean([not each.covered and not each.noted for each in model]) for model in models
        )
        found.append(
            f"In the worst of {len(models)} such models, {missed:.0%} of samples were missed. "
            f"In none were more than {silent:.1%} missed with no note."
        )
    boundary, line = rules.widenings()
    return [*found, f"{boundary:.1f} times as wide for the boundary, and {line:.1f} times"]
