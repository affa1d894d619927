"""One row for a result, with the columns that were chosen for it."""

from collections.abc import Iterable, Mapping
from typing import TypeAlias

from geomconf.exact.columns.column import Labels
from geomconf.exact.errors import InputError, quote
from geomconf.figures.tables.cells import Audience, Part, PiecesCell, Table
from geomconf.figures.tables.quantities import Quantities, percent_heading
from geomconf.regions.catalogue import declaration_of
from geomconf.regions.protocols import MethodResult

Headings: TypeAlias = Mapping[str, str | None]  # each key's heading, if the user gave one

_ENDS = {"lo": "from", "hi": "to"}
_HEADINGS = {"p_value": "p-value", "slope_se": "slope's s.e.", "intercept_se": "intercept's s.e."}
_HEADINGS |= {"p_slopes": "p, slopes", "p_intercepts": "p, intercepts"}


def to_columns(given: object) -> Headings:
    if isinstance(given, Mapping) and given:
        return {key: str(heading) for key, heading in given.items()}
    if isinstance(given, str):
        given = [key.strip() for key in given.split(",")]
    keys = list(given) if isinstance(given, Iterable) else []
    if not keys or not all(isinstance(key, str) for key in keys):
        raise InputError(f'columns must be names such as ["n", "slope"], not {quote(given)}.')
    return dict.fromkeys(keys)


def rows(columns: Headings, result: MethodResult, audience: Audience) -> Table:
    """A result with several parts, such as thresholds, has a row for each."""
    table = []
    for part in declaration_of(result).parts(result):
        quantities = Quantities(part)
        header: list[str] = []
        row = []
        for key, heading in columns.items():
            row.append(quantities.text(key, audience, "intercept" in columns))
            if heading is None:
                heading = key if audience.for_programs else _heading(key, header, part)
            header.append(heading)
        for stem in _sets_without_counts(columns):  # Two ends alone would hide a gap.
            name = f"{stem}_pieces"
            header.append(PiecesCell(name if audience.for_programs else name.replace("_", " ")))
            row.append(PiecesCell(quantities.pieces(stem) or 0))
        table.append(row)
    return [header, *table]


def _sets_without_counts(columns: Headings) -> list[str]:
    stems = (key.rpartition("_")[0] for key in columns if key.endswith(("_lo", "_hi")))
    return [stem for stem in dict.fromkeys(stems) if f"{stem}_pieces" not in columns]


def _heading(key: str, earlier: list[str], result: MethodResult) -> str:
    """ "slope from" is plain "from" right after "slope"."""
    stem, _, ending = key.rpartition("_")
    if ending in _ENDS:
        name = _heading(stem, [], result)
        follows = earlier[-1:] == [name] or earlier[-2:] == [name, "from"]
        return _ENDS[ending] if follows else f"{name} {_ENDS[ending]}"
    x = Labels() if result.data is None else result.data.x.labels
    if key in ("percent_change", "percent_changes"):
        return percent_heading(x) if key == "percent_change" else f"{percent_heading(x)}, interval"
    if key in ("slope", "slopes", "joint_slope", "joint_slopes") and (x.dates or x.durations):
        return f"{key.replace('_', ' ')} per day"
    return _HEADINGS.get(key, key.replace("_", " "))


def summary(keys: str) -> Part:
    """The table of one row with these columns. Its slope is the one that a reader expects."""

    def part(result: MethodResult, audience: Audience) -> Table:
        slope, known = "slope", Quantities(declaration_of(result).parts(result)[0]).row
        if keys.startswith("n slope "):
            better = (
                name for name in ("percent_change", "slope_per_year") if f"{name}_lo" in known
            )
            slope = next(better, slope)
        return rows(dict.fromkeys(keys.replace(" slope", f" {slope}").split()), result, audience)

    return part
