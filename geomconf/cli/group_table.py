"""The groups of --by side by side."""

from geomconf.exact.printing import printable
from geomconf.regions import summary
from geomconf.regions.catalogue import declaration_of
from geomconf.regions.layout import entry, item_of
from geomconf.regions.overview import EACH_ALONE
from geomconf.regions.own_units import has_logarithms
from geomconf.regions.protocols import MethodResult


def group_table(results: list[MethodResult], digits: int | None) -> str:
    headings, table = _table(results, digits)
    conclusion = _conclusion(results, digits)
    # One group's summary has the title and the assumptions of them all.
    first_summary = results[0].summary(digits=digits, notes=False)
    title = first_summary.partition("\n")[0]

    lines = [title, "", *table, ""]
    if has_logarithms(results[0].data):
        lines += entry("Units", "slopes and intercepts are in logarithms to base ten")
    lines += conclusion
    # The coverage is stated once: by the conclusion, or in a column, or else here.
    if not item_of("\n".join(conclusion), "Coverage"):
        if "coverage" not in headings:
            lines += item_of(first_summary, "Coverage")
        lines += entry("Groups", EACH_ALONE)
    lines += item_of(first_summary, "Assumes")
    return "\n".join(lines) + "\n"


def _table(results: list[MethodResult], digits: int | None) -> tuple[list[str], list[str]]:
    """The headings of the results' columns, and the lines of the table."""
    declared = declaration_of(results[0])
    listed = [
        (result.group or {}, {"n": f"{part.n:,}", **declared.cells(part, digits)})
        for result in results
        for part in declared.parts(result)
    ]
    group_names = list(map(printable, results[0].group or {}))
    headings = list(dict.fromkeys(heading for _, cells in listed for heading in cells))
    rows = [[*group_names, *headings]]
    for group, cells in listed:
        labels = map(printable, group.values())
        rows.append([*labels, *(cells.get(heading, "") for heading in headings)])
    return headings, summary.columns(rows)


def _conclusion(results: list[MethodResult], digits: int | None) -> list[str]:
    """What the method says of all groups together, if anything."""
    conclude = declaration_of(results[0]).conclusion
    if conclude is None:
        return []
    by_name = {summary.group_text(result.group or {}): result for result in results}
    return conclude(by_name, digits)
