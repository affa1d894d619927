from docs.scripts.assumptions.table import FAMILIES, cases_of, table
from tests.known import ROOT


def cases(text):
    rows = (line.split("|") for line in text.splitlines() if line.count("|") == 7)
    return [[row[index].strip(" -") for index in (1, 2, 5)] for row in rows]


def test_the_page_has_the_cases_that_the_script_simulates():
    page = (ROOT / "docs" / "assumptions.md").read_text(encoding="utf-8")
    simulated = [case for family in FAMILIES for case in cases_of(family)]
    assert cases(page) == cases(table(simulated, samples=1)) != []
