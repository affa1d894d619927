"""Simulate anew, and rewrite the table of assumptions.md: python -m docs.scripts.assumptions"""

from argparse import ArgumentParser

from docs.scripts.assumptions import outcomes, page

parser = ArgumentParser()
parser.add_argument("families", nargs="*", help="simulate only these modules' cases")
parser.add_argument("--samples", type=int, help="only print rows from so many, and save nothing")
given = parser.parse_args()
families = given.families or outcomes.FAMILIES

if given.samples:
    print(page.table({each: outcomes.simulate(each, given.samples) for each in families}))
else:
    for family in families:
        outcomes.save(family, outcomes.simulate(family, outcomes.SAMPLES))
    text = page.with_saved_table(page.PAGE.read_text(encoding="utf-8"))
    page.PAGE.write_text(text, encoding="utf-8")
    print("The page's text must say:", *page.phrases(), sep="\n")
