"""Print the figures of assumptions.md: python -m docs.scripts.assumptions [FAMILY ...]"""

from argparse import ArgumentParser

from docs.scripts.assumptions import rules
from docs.scripts.assumptions.table import FAMILIES, cases_of, table

parser = ArgumentParser()
parser.add_argument("families", nargs="*", help="print only these modules' rows")
parser.add_argument("--samples", type=int, default=1000)
given = parser.parse_args()

cases = [case for family in given.families or FAMILIES for case in cases_of(family)]
print(table(cases, given.samples), flush=True)
if not given.families:
    rules.print_figures(given.samples)
