"""The tables of sets of lines: their slopes and intercepts, and their vertices."""

from fractions import Fraction

from geomconf.exact.dates import DAYS_IN_A_YEAR as YEAR
from geomconf.exact.intervals import Interval, IntervalSet
from geomconf.exact.printing import decimal_text, percent_text, plain_text
from geomconf.figures.tables.cells import Audience, ExactCell, Table, ends, exact
from geomconf.figures.tables.quantities import Quantities, percent_heading
from geomconf.figures.words import column_title
from geomconf.regions.hemelrijk.region import DirectionRegion
from geomconf.regions.own_units import percent_changes
from geomconf.regions.protocols import LineSet
from geomconf.regions.quantile.fit import QuantileFit
from geomconf.regions.ranks.fit import RankFit
from geomconf.regions.ranks.region import RankRegion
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
    x, y = column_title(data.x, "x"), column_title(data.y, "y")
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
    names, x = ["slope", "intercept"], fit.data.x
    if (x.is_dates or x.labels.durations) and not audience.for_programs:
        names = ["slope per day", "intercept in 1970" if x.is_dates else "intercept"]
    rows = _term(names[0], slope, fit.slopes, fit.coverage, audience)
    rows += _term(names[1], intercept, fit.intercepts(), fit.coverage, audience)
    first = "term" if audience.for_programs else f"{plain_text(fit.quantile)} quantile"
    return [[first, "estimate", "from", "to", "coverage"], *rows]


def _term(
    name: str, estimate: str, values: IntervalSet, coverage: Fraction, audience: Audience
) -> Table:
    pieces = ends(values, audience.digits)
    return [[name, estimate, *piece, percent_text(coverage)] for piece in pieces]


def trend_terms(fit: Trend, audience: Audience) -> Table:
    """With the p-value of no trend; and for x in days, with the slope per year."""
    header, *rows = rank_terms(fit, audience)
    is_in_days = fit.data.x.is_dates or fit.data.x.labels.durations
    if audience.for_programs and not is_in_days:
        return [header, *rows]
    if audience.for_programs:
        header.append("unit")
        rows = [[*row, "per day" if row[0].startswith("slope") else "at day 0"] for row in rows]
        rows += ([*row, "per year"] for row in _per_year(fit, "slope", fit, audience))
    elif is_in_days:
        rows = _dated_rows(fit, rows, audience)
    if not audience.for_programs:
        rows = _percent_change(fit, audience) + rows
    p_value = Quantities(fit).text("p_value", audience)
    for row in rows:
        is_joint = row[0].startswith("intercept") or row[0].endswith("jointly")
        row.append("" if is_joint else p_value)
    return [[*header, "p-value"], *rows]


def _dated_rows(fit: Trend, rows: Table, audience: Audience) -> Table:
    """Slopes are per year. A series shorter than a year has its slope per day too."""
    is_logarithms = fit.data.y.labels.logarithms
    name = "log10" if is_logarithms else "slope"
    # For logarithms, the change in percent takes the place of this row.
    found = [] if is_logarithms else _per_year(fit, name, fit, audience)
    first, last = fit.data.x.range
    if last - first < YEAR:
        found += ([f"{name} per day", *cells] for term, *cells in rows if term == "slope")
    if fit.has_region:
        joint = _per_year(fit, name, fit.region, audience)
        found += ([f"{term}, jointly", *cells] for term, *cells in joint)
    origin = "intercept in 1970" if fit.data.x.is_dates else "intercept"
    intercepts = (row for row in rows if row[0].startswith("intercept"))
    return found + [[term.replace("intercept", origin), *cells] for term, *cells in intercepts]


def _per_year(fit: Trend, name: str, lines: Trend | RankRegion, audience: Audience) -> Table:
    yearly = IntervalSet(Interval(piece.lo * YEAR, piece.hi * YEAR) for piece in lines.slopes)
    estimate = "none" if fit.slope is None else decimal_text(fit.slope * YEAR, audience.digits)
    return _term(f"{name} per year", estimate, yearly, lines.coverage, audience)


def _percent_change(fit: Trend, audience: Audience) -> Table:
    """The slope of log10 y against a plain x, as people quote it."""
    x, y = fit.data.x.labels, fit.data.y.labels
    if x.logarithms or not y.logarithms:
        return []
    changes = percent_changes(fit.slopes, YEAR if x.dates else Fraction(1))
    estimate = Quantities(fit).text("percent_change", audience)
    return _term(percent_heading(x), estimate, changes, fit.coverage, audience)
