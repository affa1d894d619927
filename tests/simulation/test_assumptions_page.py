from docs.scripts import assumptions
from tests.known import ROOT


def cases(text):
    rows = (line.split("|") for line in text.splitlines() if line.count("|") == 7)
    return [[row[index].strip(" -") for index in (1, 2, 5)] for row in rows]


def test_the_page_has_the_cases_that_the_script_simulates():
    page = (ROOT / "docs" / "assumptions.md").read_text(encoding="utf-8")
    assert cases(page) == cases(assumptions.table(samples=1)) != []
