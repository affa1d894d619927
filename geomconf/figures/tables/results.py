"""Which tables each method has, and one table for several results."""

from collections.abc import Mapping, Sequence
from itertools import zip_longest

from geomconf.exact.errors import InputError, one_of, quote
from geomconf.figures.tables import comparison, lines, normal
from geomconf.figures.tables.cells import Audience, ExactCell, Part, PiecesCell, Table
from geomconf.figures.tables.chosen import summary
from geomconf.figures.tables.numbers import Label
from geomconf.figures.words import key_text
from geomconf.regions.catalogue import declaration_of
from geomconf.regions.protocols import MethodResult

_SLOPES = summary("n slope_lo slope_hi coverage")
_LINE = summary("n intercept slope slope_lo slope_hi")
_REGION: dict[str, Part] = {
    "sets": lines.slopes_and_intercepts,
    "vertices": lines.band_vertices,
    "summary": _SLOPES,
}
_FIT: dict[str, Part] = {
    "estimates": normal.estimates,
    "summary": summary("n intercept slope slope_se"),
}
# For each method, its tables by the names that `part` takes. The first is the default.
PARTS: dict[str, dict[str, Part]] = {
    "boundary": {
        "vertices": lines.boundary_vertices,
        "sets": lines.slopes_and_intercepts,
        "summary": _LINE,
    },
    "line": _REGION,
    "direction": {"sets": lines.slopes, "summary": _SLOPES},
    "trend": {
        "sets": lines.trend_terms,
        "vertices": lines.band_vertices,
        "summary": summary("n slope slope_lo slope_hi p_value"),
    },
    "compare": {"sets": comparison.terms, "vertices": lines.band_vertices, "summary": _LINE},
    "trend-region": _REGION,
    "compare-region": _REGION,
    "quantile": {"sets": lines.quantile_terms, "vertices": lines.band_vertices, "summary": _LINE},
    "levelset": {"sets": normal.level_set, "summary": normal.level_set_summary},
    "levelsets": {"sets": normal.level_sets, "summary": normal.level_set_summary},
    "band": {},
    "fit": _FIT,
    "predictor": _FIT,
    "calibrate": {"sets": normal.calibration, "summary": summary("signal estimate set_lo set_hi")},
    "limits": {"summary": summary("n alpha decision detection quantitation")},
    "shelf-life": {
        "estimates": normal.batch_lives,
        "summary": summary("model life separate_life p_slopes p_intercepts"),
    },
}


def rows_of(source: object, choice: str | Part | None, audience: Audience) -> Table:
    """`choice` is the name of a part, a table of the user's own choice, or None for the default."""
    if not isinstance(source, Mapping | list | tuple):
        return _pruned(_own_rows(source, choice, audience))
    results = list(source.values() if isinstance(source, Mapping) else source)
    if not results:
        raise InputError("There are no results to tabulate.")
    for each in results:
        declaration_of(each)  # It refuses what is no result.
    labels = _keys(source) if isinstance(source, Mapping) else _labels(results)
    # Programs that read a list's table keep the rows that it has always had.
    are_groups = all(each.group for each in results) and not audience.for_programs
    if choice is None and (isinstance(source, Mapping) or are_groups):
        choice = "summary"
    return _pruned(_stacked([_own_rows(each, choice, audience) for each in results], labels))


def _own_rows(found: object, choice: str | Part | None, audience: Audience) -> Table:
    parts = PARTS[declaration_of(found).name]
    if callable(choice):
        return choice(found, audience)
    if not parts:
        raise InputError("A band has no vertices and no sets to tabulate. Use band.limits(xs).")
    name = next(iter(parts)) if choice is None else one_of("part", choice, parts)
    return parts[name](found, audience)


def _labels(results: Sequence[MethodResult]) -> Table:
    """A header, and a row for each result: its group's labels, or else its number."""
    groups = [result.group or {} for result in results]
    names = list(dict.fromkeys(name for group in groups for name in group))
    rows = [[group.get(name, "") for name in names] for group in groups]
    if names and len(set(map(tuple, rows))) == len(rows):
        return [names, *rows]
    return [["result", *names], *([str(place), *row] for place, row in enumerate(rows, 1))]


def _keys(results: Mapping[object, MethodResult]) -> Table:
    """As `_labels`, from a dict's keys. Those of `by_group` stand under their columns' names."""
    header, *rows = _labels(list(results.values()))
    keys = list(map(key_text, results))
    if all(result.group for result in results.values()) and keys == list(map(", ".join, rows)):
        return [header, *rows]
    return [["group"], *([key] for key in keys)]


def _stacked(tables: list[Table], labels: Table) -> Table:
    for header, *_ in tables:
        for first, other in zip_longest(tables[0][0], header, fillvalue="none"):
            if first != other:
                raise InputError(
                    "Several results make one table only if they have the same columns, but one "
                    f"has {quote(first)} where another has {quote(other)}. Choose columns that "
                    "they share, with columns (--columns), or make a table for each."
                )
    stacked = [[*labels[0], *tables[0][0]]]
    for label, (_, *rows) in zip(labels[1:], tables, strict=True):
        stacked += ([*map(Label, label), *row] for row in rows)
    return stacked


def _pruned(rows: Table) -> Table:
    """Without the columns that would tell a reader nothing."""
    exact = [[cell for cell in row if isinstance(cell, ExactCell)] for row in rows[1:]]
    # They stay if some row has nothing but fractions in them.
    has_fractions = not exact or any(all(cell[0] != "~" for cell in cells) for cells in exact)

    def is_kept(heading: str, *cells: str) -> bool:
        if isinstance(heading, PiecesCell):
            return any(int(cell) > 1 for cell in cells)
        return has_fractions or not isinstance(heading, ExactCell)

    kept = (column for column in zip(*rows, strict=True) if is_kept(*column))
    return list(map(list, zip(*kept, strict=True)))
