"""Which tables each method has, and one table for several results."""

from collections.abc import Sequence

from geomconf.exact.errors import InputError, one_of
from geomconf.figures.tables import lines, normal
from geomconf.figures.tables.cells import Audience, ExactCell, Part, Table
from geomconf.regions.catalogue import declaration_of
from geomconf.regions.protocols import MethodResult

_REGION: dict[str, Part] = {"sets": lines.slopes_and_intercepts, "vertices": lines.band_vertices}
# For each method, its tables by the names that `part` takes. The first is the default.
PARTS: dict[str, dict[str, Part]] = {
    "boundary": {"vertices": lines.boundary_vertices, "sets": lines.slopes_and_intercepts},
    "line": _REGION,
    "direction": {"sets": lines.slopes},
    "trend": {"sets": lines.trend_terms, "vertices": lines.band_vertices},
    "compare": {"sets": lines.rank_terms, "vertices": lines.band_vertices},
    "trend-region": _REGION,
    "compare-region": _REGION,
    "quantile": {"sets": lines.quantile_terms, "vertices": lines.band_vertices},
    "levelset": {"sets": normal.level_set},
    "levelsets": {"sets": normal.level_sets},
    "band": {},
    "fit": {"estimates": normal.estimates},
    "predictor": {"estimates": normal.estimates},
    "calibrate": {"sets": normal.calibration},
}


def rows_of(source: object, part: str | None, audience: Audience) -> Table:
    if isinstance(source, list | tuple):
        tables = [_own_rows(each, part, audience) for each in source]
        return _without_long_decimals(_stacked(tables, _labels(source)))
    return _without_long_decimals(_own_rows(source, part, audience))


def _own_rows(found: object, part: str | None, audience: Audience) -> Table:
    parts = PARTS[declaration_of(found).name]
    if not parts:
        raise InputError("A band has no vertices and no sets to tabulate. Use band.limits(xs).")
    chosen = next(iter(parts)) if part is None else one_of("part", part, parts)
    return parts[chosen](found, audience)


def _labels(results: Sequence[MethodResult]) -> Table:
    """A header, and a row for each result: its group's labels, or else its number."""
    groups = [result.group or {} for result in results]
    names = list(dict.fromkeys(name for group in groups for name in group))
    rows = [[group.get(name, "") for name in names] for group in groups]
    if names and len(set(map(tuple, rows))) == len(rows):
        return [names, *rows]
    return [["result", *names], *([str(place), *row] for place, row in enumerate(rows, 1))]


def _stacked(tables: list[Table], labels: Table) -> Table:
    if not tables or any(each[0] != tables[0][0] for each in tables):
        raise InputError("A list makes one table only if it holds results with the same columns.")
    stacked = [[*labels[0], *tables[0][0]]]
    for label, (_, *rows) in zip(labels[1:], tables, strict=True):
        stacked += ([*label, *row] for row in rows)
    return stacked


def _without_long_decimals(rows: Table) -> Table:
    """The exact columns are left out unless some row has nothing but fractions in them."""
    if len(rows) == 1:
        return rows
    for row in rows[1:]:
        if not any(isinstance(cell, ExactCell) and cell.startswith("~") for cell in row):
            return rows
    return [[cell for cell in row if not isinstance(cell, ExactCell)] for row in rows]
