"""The page's table, from the cases of every family."""

from importlib import import_module

from docs.scripts.assumptions.case import Case
from geomconf.figures.tables.formats import to_markdown

FAMILIES = ("boundary", "line", "trend", "comparison", "normal")


def cases_of(family: str) -> list[Case]:
    return list(import_module(f"docs.scripts.assumptions.{family}").cases())


def table(cases: list[Case], samples: int) -> str:
    rows = [["method", "data", "covered", "a note", "cure", "cured"]]
    for case in cases:
        covered = noted = cured = 0
        for seed in range(samples):
            sample = case.sample(seed)
            result = case.solve(*sample)
            covered += case.covers(result)
            noted += bool(result.notes)
            if case.cured:
                cured += case.covers(case.cured(*sample))
        shares = f"{covered / samples:.1%}", f"{noted / samples:.0%}"
        cure = f"{cured / samples:.1%}" if case.cured else ""
        rows.append([case.method, case.data, *shares, case.advice, cure])
    return to_markdown(rows)
