"""The groups of --by side by side."""

from geomconf.exact.printing import printable
from geomconf.regions import summary
from geomconf.regions.catalogue import declaration_of
from geomconf.regions.layout import entry, item_of
from geomconf.regions.overview import EACH_ALONE
from geomconf.regions.own_units import has_logarithms
from geomconf.regions.protocols import MethodResult


def group_table(results: list[MethodResult], digits: int | None) -> str:
    declared = declaration_of(results[0])
    listed = [
        (result.group or {}, {"n": f"{part.n:,}", **declared.cells(part, digits)})
        for result in results
        for part in declared.parts(result)
    ]
    names = list(map(printable, results[0].group or {}))
    headings = list(dict.fromkeys(heading for _, cells in listed for heading in cells))
    rows = [
        [*map(printable, group.values()), *(cells.get(heading, "") for heading in headings)]
        for group, cells in listed
    ]
    conclusion = []
    if declared.conclusion is not None:
        named = {summary.group_text(result.group or {}): result for result in results}
        conclusion = declared.conclusion(named, digits)
    # One group's summary has the title and the assumptions of them all.
    model = results[0].summary(digits=digits, notes=False)
    coverage = []
    if not item_of("\n".join(conclusion), "Coverage"):
        if "coverage" not in headings:
            coverage = item_of(model, "Coverage")
        coverage += entry("Groups", EACH_ALONE)
    units = []
    if has_logarithms(results[0].data):
        units = entry("Units", "slopes and intercepts are in logarithms to base ten")
    lines = [
        model.partition("\n")[0],
        "",
        *summary.columns([[*names, *headings], *rows]),
        "",
        *units,
        *conclusion,
        *coverage,
        *item_of(model, "Assumes"),
    ]
    return "\n".join(lines) + "\n"
