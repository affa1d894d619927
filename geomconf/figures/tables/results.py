"""A result's own vertices, sets and estimates, as rows of text."""

from collections.abc import Callable
from typing import Any, TypeAlias

from geomconf.exact.errors import InputError, one_of, quote
from geomconf.exact.intervals import IntervalSet, piece_texts
from geomconf.exact.printing import Speller, decimal_text, percent_text, plain_text, short_fraction
from geomconf.exact.real import Number
from geomconf.regions.hemelrijk.region import DirectionRegion, LineRegion
from geomconf.regions.normal import report
from geomconf.regions.normal.band import NormalBand
from geomconf.regions.normal.calibration import Calibration
from geomconf.regions.normal.findings import estimate_text, passing_text
from geomconf.regions.normal.predictor import LinearPredictor
from geomconf.regions.normal.scope import SHELF_LIFE
from geomconf.regions.normal.sets import LevelSet, LevelSets
from geomconf.regions.ranks.fit import RankFit
from geomconf.regions.ranks.region import RankRegion
from geomconf.regions.summary import offset_digits, x_speller
from geomconf.regions.zvara.fit import BoundaryFit

_Table: TypeAlias = list[list[str]]  # the first row is the header


class _Exact(str):
    """A cell of a column of exact values. With no short fraction, it is ~ and a decimal."""

    __slots__ = ()


def rows_of(source: Any, part: str | None, digits: int, *, for_programs: bool) -> _Table:
    """Programs get plain numbers in fixed columns. Readers get exact columns only if they help."""
    if isinstance(source, list | tuple):
        rows = _stacked([_own_rows(each, part, digits) for each in source])
    else:
        rows = _own_rows(source, part, digits)
    if for_programs:
        return [[c.removeprefix("~") if isinstance(c, _Exact) else c for c in row] for row in rows]
    exact = [[cell for cell in row if isinstance(cell, _Exact)] for row in rows[1:]]
    if any(not any(cell.startswith("~") for cell in cells) for cells in exact):
        return rows
    return [[cell for cell in row if not isinstance(cell, _Exact)] for row in rows]


def _stacked(tables: list[_Table]) -> _Table:
    if not tables or any(each[0] != tables[0][0] for each in tables):
        raise InputError("A list makes one table only if it holds results with the same columns.")
    numbered = ([str(place), *row] for place, each in enumerate(tables, 1) for row in each[1:])
    return [["result", *tables[0][0]], *numbered]


def _own_rows(result: Any, part: str | None, digits: int) -> _Table:
    for kind, parts in _PARTS:
        if isinstance(result, kind):
            chosen = next(iter(parts)) if part is None else one_of("part", part, parts)
            return parts[chosen](result, digits)
    if isinstance(result, NormalBand):
        raise InputError("A band has no vertices and no sets to tabulate. Use band.limits(xs).")
    raise InputError(f"This needs the result of one of the methods, not {quote(result)}.")


def _exact(value: Number, digits: int) -> str:
    return _Exact(short_fraction(value) or "~" + decimal_text(value, digits + 6))


def _ends(
    values: IntervalSet, digits: int, rounding: str = "outward", spell: Speller = decimal_text
) -> _Table:
    """A row of two ends for each piece."""
    spell = report.to_nearest(spell) if rounding == "nearest" else spell
    found = [list(piece_texts(piece, digits, rounding == "inward", spell)) for piece in values]
    return found or [["empty", "empty"]]


def _boundary_vertices(fit: BoundaryFit, digits: int) -> _Table:
    wide = offset_digits(fit.data, digits)
    rows = [["intercept", "slope", _Exact("exact intercept"), _Exact("exact slope"), "rows"]]
    for vertex, touched in zip(fit.region.vertices, fit.vertex_rows, strict=True):
        near = (decimal_text(value, wide) for value in vertex)
        counted = " ".join(str(row + 1) for row in touched)
        rows.append([*near, *(_exact(value, wide) for value in vertex), counted])
    return rows


def _band_vertices(region: Any, digits: int) -> _Table:
    data = region.data
    wide, spell = offset_digits(data, digits), x_speller(data)
    x, y = data.x.name or "x", data.y.name or "y"
    rows = [["piece", "edge", x, y, _Exact(f"exact {x}"), _Exact(f"exact {y}")]]
    for number, piece in enumerate(region.band.pieces, 1):
        for edge in piece:
            for a, b in edge.vertices:
                near = spell(a, wide, "nearest"), decimal_text(b, wide)
                rows.append([str(number), edge.side, *near, _exact(a, wide), _exact(b, wide)])
    return rows


def _line_sets(region: Any, digits: int) -> _Table:
    sets = {"slopes": region.slopes}
    if type(region) is not DirectionRegion:
        sets["intercepts"] = region.intercepts()
    rows = ([name, *ends] for name, values in sets.items() for ends in _ends(values, digits))
    return [["set", "from", "to"], *rows]


def _rank_sets(fit: RankFit, digits: int) -> _Table:
    """The slope alone, and then both coefficients from the joint region, if there is one."""
    intercept = slope = "none"
    if fit.estimate is not None:
        wide = offset_digits(fit.data, digits)
        intercept, slope = (decimal_text(value, wide) for value in fit.estimate.parameters)
    rows = [["term", "estimate", "from", "to", "coverage"]]
    rows += (["slope", slope, *e, percent_text(fit.coverage)] for e in _ends(fit.slopes, digits))
    if not fit.has_region:
        return [*rows, ["intercept", intercept, "none", "none", "none"]]
    region = fit.region
    joint = ("slope", slope, region.slopes), ("intercept", intercept, region.intercepts())
    for name, estimate, values in joint:
        sure = percent_text(region.coverage)
        rows += ([f"{name}, jointly", estimate, *ends, sure] for ends in _ends(values, digits))
    return rows


def _estimates(fit: LinearPredictor, digits: int) -> _Table:
    wide = report.line_digits(fit, digits)
    scale = "" if fit.link == "identity" else f" ({fit.link})"
    terms = ("intercept", fit.intercept, fit.intercept_se), ("slope", fit.slope, fit.slope_se)
    rows = ([name, decimal_text(v, wide), decimal_text(error, digits)] for name, v, error in terms)
    return [["term", f"estimate{scale}", "standard error"], *rows]


def _x_ends(fit: LinearPredictor, values: IntervalSet, digits: int, rounding: str) -> _Table:
    return _ends(values, report.x_digits(fit, digits), rounding, x_speller(fit.data))


def _level_sets(result: LevelSet | LevelSets, digits: int) -> _Table:
    x, y = result.fit.names[0] or "x", result.fit.names[1] or "y"
    rows = [[f"mean {y}", "set", f"{x} from", f"{x} to"]]
    for each in [result] if isinstance(result, LevelSet) else result:
        sets = [("inner", each.inner, "inward"), ("estimate", each.estimate, "nearest")]
        if each.kind == SHELF_LIFE:  # Its outer set claims nothing.
            sets[0] = "shelf life", each.inner, "inward"
        else:
            sets.append(("outer", each.outer, "outward"))
        for name, values, rounding in sets:
            found = _x_ends(each.fit, values, digits, rounding)
            rows += ([passing_text(each), name, *ends] for ends in found)
    return rows


def _calibration(found: Calibration, digits: int) -> _Table:
    fit = found.fit
    x, y = fit.names[0] or "x", fit.names[1] or "signal"
    given = plain_text(found.signal), str(found.replicates), estimate_text(found, digits)
    rows = ([*given, *ends] for ends in _x_ends(fit, found.set, digits, "outward"))
    return [[y, "replicates", f"{x} estimate", f"{x} from", f"{x} to"], *rows]


# For each kind of result, its tables. The first is the default.
_PARTS: list[tuple[Any, dict[str, Callable[[Any, int], _Table]]]] = [
    (BoundaryFit, {"vertices": _boundary_vertices, "sets": _line_sets}),
    (RankFit, {"sets": _rank_sets, "vertices": _band_vertices}),
    (LineRegion | RankRegion, {"sets": _line_sets, "vertices": _band_vertices}),
    (DirectionRegion, {"sets": _line_sets}),
    (LevelSet | LevelSets, {"sets": _level_sets}),
    (Calibration, {"sets": _calibration}),
    (LinearPredictor, {"estimates": _estimates}),
]
