"""The tables of sets of lines: their slopes and intercepts, and their vertices."""

from fractions import Fraction

from geomconf.exact.dates import DAYS_IN_A_YEAR as YEAR
from geomconf.exact.intervals import Interval, IntervalSet
from geomconf.exact.printing import decimal_text, percent_text, plain_text
from geomconf.figures.tables.cells import Audience, ExactCell, Table, ends, exact
from geomconf.regions.hemelrijk.region import DirectionRegion
from geomconf.regions.protocols import LineSet
from geomconf.regions.quantile.fit import QuantileFit
from geomconf.regions.ranks.fit import RankFit
from geomconf.regions.ranks.report import summary_p_text
from geomconf.regions.ranks.trend import Trend
from geomconf.regions.summary import offset_digits, x_speller
from geomconf.regions.zvara.fit import BoundaryFit


def boundary_vertices(fit: BoundaryFit, audience: Audience) -> Table:
    digits = offset_digits(fit.data, audience.digits)
    rows = [["intercept", "slope", ExactCell("exact intercept"), ExactCell("exact slope"), "rows"]]
    for vertex, touched in zip(fit.region.vertices, fit.vertex_rows, strict=True):
        near = [decimal_text(value, digits) for value in vertex]
        precise = [exact(value, digits, audience) for value in vertex]
        rows.append([*near, *precise, " ".join(str(row + 1) for row in touched)])
    return rows


def band_vertices(lines: LineSet, audience: Audience) -> Table:
    data = lines.data
    digits, spell = offset_digits(data, audience.digits), x_speller(data)
    x, y = data.x.name or "x", data.y.name or "y"
    rows = [["piece", "edge", x, y, ExactCell(f"exact {x}"), ExactCell(f"exact {y}")]]
    for number, piece in enumerate(lines.band.pieces, 1):
        for edge in piece:
            for vertex in edge.vertices:
                near = spell(vertex.x, digits, "nearest"), decimal_text(vertex.y, digits)
                precise = [exact(value, digits, audience) for value in vertex]
                rows.append([str(number), edge.side, *near, *precise])
    return rows


def slopes(lines: LineSet | DirectionRegion, audience: Audience) -> Table:
    pieces = ends(lines.slopes, audience.digits)
    return [["set", "from", "to"], *(["slopes", *piece] for piece in pieces)]


def slopes_and_intercepts(lines: LineSet, audience: Audience) -> Table:
    pieces = ends(lines.intercepts(), audience.digits)
    return [*slopes(lines, audience), *(["intercepts", *piece] for piece in pieces)]


def rank_terms(fit: RankFit, audience: Audience) -> Table:
    """The slope alone, and then both coefficients from the joint region, if there is one."""
    digits = offset_digits(fit.data, audience.digits)
    slope = "none" if fit.slope is None else decimal_text(fit.slope, digits)
    intercept = "none" if fit.intercept is None else decimal_text(fit.intercept, digits)
    rows = [["term", "estimate", "from", "to", "coverage"]]
    rows += _term("slope", slope, fit.slopes, fit.coverage, audience)
    if not fit.has_region:
        return [*rows, ["intercept", intercept, "none", "none", "none"]]
    region = fit.region
    rows += _term("slope, jointly", slope, region.slopes, region.coverage, audience)
    rows += _term("intercept, jointly", intercept, region.intercepts(), region.coverage, audience)
    return rows


def quantile_terms(fit: QuantileFit, audience: Audience) -> Table:
    digits = offset_digits(fit.data, audience.digits)
    intercept, slope = (decimal_text(value, digits) for value in fit.estimate.parameters)
    rows = _term("slope", slope, fit.slopes, fit.coverage, audience)
    rows += _term("intercept", intercept, fit.intercepts(), fit.coverage, audience)
    header = ["quantile", "term", "estimate", "from", "to", "coverage"]
    return [header, *([plain_text(fit.quantile), *row] for row in rows)]


def _term(
    name: str, estimate: str, values: IntervalSet, coverage: Fraction, audience: Audience
) -> Table:
    pieces = ends(values, audience.digits)
    return [[name, estimate, *piece, percent_text(coverage)] for piece in pieces]


def trend_terms(fit: Trend, audience: Audience) -> Table:
    """With the p-value of no trend; and for x in days, with units and the slope per year."""
    header, *rows = rank_terms(fit, audience)
    is_in_days = fit.data.x.is_dates or fit.data.x.labels.durations
    if audience.for_programs and not is_in_days:
        return [header, *rows]
    p_value = summary_p_text(fit.p_value(0), fit.n).removeprefix("p ").removeprefix("= ")
    if not is_in_days:
        return [
            [*header, "p-value"],
            *([*row, p_value if row[0] == "slope" else ""] for row in rows),
        ]

    yearly = "none" if fit.slope is None else decimal_text(fit.slope * YEAR, audience.digits)
    per_year = _term("slope per year", yearly, per_year_set(fit.slopes), fit.coverage, audience)
    if audience.for_programs:
        units = {"slope": "per day", "slope, jointly": "per day", "slope per year": "per year"}
        tested = ("slope", "slope per year")
        return [
            [*header, "unit", "p-value"],
            *(
                [*row, units.get(row[0], "at day 0"), p_value if row[0] in tested else ""]
                for row in (*rows, *per_year)
            ),
        ]
    per_day = [[term.replace("slope", "slope per day"), *cells, ""] for term, *cells in rows]
    return [[*header, "p-value"], *([*row, p_value] for row in per_year), *per_day]


def per_year_set(per_day: IntervalSet) -> IntervalSet:
    return IntervalSet(
        Interval(piece.lo * YEAR, piece.hi * YEAR, piece.lo_closed, piece.hi_closed)
        for piece in per_day
    )
