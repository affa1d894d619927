"""The tables of fits under normal theory, and of the sets of x that come from them."""

from geomconf.exact.intervals import IntervalSet
from geomconf.exact.printing import decimal_text, plain_text
from geomconf.figures.tables.cells import Audience, Table, ends
from geomconf.regions.normal import report
from geomconf.regions.normal.calibration import Calibration
from geomconf.regions.normal.findings import estimate_text, passing_text
from geomconf.regions.normal.predictor import LinearPredictor
from geomconf.regions.normal.scope import SHELF_LIFE
from geomconf.regions.normal.sets import LevelSet, LevelSets
from geomconf.regions.summary import x_speller


def estimates(fit: LinearPredictor, audience: Audience) -> Table:
    digits = report.line_digits(fit, audience.digits)
    heading = "estimate" if fit.link == "identity" else f"estimate ({fit.link})"
    rows = [["term", heading, "standard error"]]
    terms = ("intercept", fit.intercept, fit.intercept_se), ("slope", fit.slope, fit.slope_se)
    for name, value, error in terms:
        rows.append([name, decimal_text(value, digits), decimal_text(error, audience.digits)])
    return rows


def _x_ends(fit: LinearPredictor, values: IntervalSet, digits: int, rounding: str) -> Table:
    return ends(values, report.x_digits(fit, digits), rounding, x_speller(fit.data))


def level_set(sets: LevelSet, audience: Audience) -> Table:
    x, y = sets.fit.names[0] or "x", sets.fit.names[1] or "y"
    estimate = "estimate", sets.estimate, "nearest"
    if sets.kind == SHELF_LIFE:  # Its outer set claims nothing.
        listed = [("shelf life", sets.inner, "inward"), estimate]
    else:
        listed = [("inner", sets.inner, "inward"), estimate, ("outer", sets.outer, "outward")]
    rows = [[f"mean {y}", "set", f"{x} from", f"{x} to"]]
    for name, values, rounding in listed:
        pieces = _x_ends(sets.fit, values, audience.digits, rounding)
        rows += ([passing_text(sets), name, *piece] for piece in pieces)
    return rows


def level_sets(several: LevelSets, audience: Audience) -> Table:
    tables = [level_set(sets, audience) for sets in several]
    return [tables[0][0], *(row for _, *rows in tables for row in rows)]


def calibration(found: Calibration, audience: Audience) -> Table:
    fit = found.fit
    x, y = fit.names[0] or "x", fit.names[1] or "signal"
    given = plain_text(found.signal), str(found.replicates), estimate_text(found, audience.digits)
    rows = ([*given, *piece] for piece in _x_ends(fit, found.set, audience.digits, "outward"))
    return [[y, "replicates", f"{x} estimate", f"{x} from", f"{x} to"], *rows]
