"""The tables of fits under normal theory, and of the sets of x that come from them."""

from fractions import Fraction

from geomconf.exact.intervals import IntervalSet
from geomconf.exact.printing import decimal_text, plain_text
from geomconf.exact.real import End
from geomconf.figures.tables.cells import Audience, Table, ends, speller
from geomconf.figures.tables.chosen import summary
from geomconf.figures.tables.numbers import Label
from geomconf.regions.normal import report
from geomconf.regions.normal.calibration import Calibration
from geomconf.regions.normal.findings import estimate_text
from geomconf.regions.normal.predictor import LinearPredictor
from geomconf.regions.normal.scope import SHELF_LIFE
from geomconf.regions.normal.sets import LevelSet, LevelSets
from geomconf.regions.normal.shelf.life import ShelfLife
from geomconf.regions.own_units import value_text
from geomconf.regions.summary import offset_digits


def estimates(fit: LinearPredictor, audience: Audience) -> Table:
    digits = report.line_digits(fit, audience.digits)
    heading = "estimate" if fit.link == "identity" else f"estimate ({fit.link})"
    rows = [["term", heading, "standard error"]]
    terms = ("intercept", fit.intercept, fit.intercept_se), ("slope", fit.slope, fit.slope_se)
    for name, value, error in terms:
        rows.append([name, decimal_text(value, digits), decimal_text(error, audience.digits)])
    return rows


def _x_ends(fit: LinearPredictor, values: IntervalSet, digits: int, rounding: str) -> Table:
    if fit.data is None:
        return ends(values, report.x_digits(fit, digits), rounding)
    spell, digits = speller(fit.data.x, digits)
    return ends(values, digits, rounding, spell)


def _on_y(fit: LinearPredictor, given: Fraction) -> str:
    """A threshold or a signal as the user gave it, in the data's own units."""
    if fit.data is not None and fit.data.y.labels.logarithms:
        return value_text(given, fit.data.y, 15)
    return plain_text(given)


def level_set_summary(sets: LevelSet | LevelSets, audience: Audience) -> Table:
    own = "shelf_life" if sets.kind == SHELF_LIFE else "inner_lo inner_hi outer_lo outer_hi"
    return summary(f"n threshold {own}")(sets, audience)


def level_set(sets: LevelSet, audience: Audience) -> Table:
    x, y = sets.fit.names[0] or "x", sets.fit.names[1] or "y"
    estimate = "estimate", sets.estimate, "nearest"
    if sets.kind == SHELF_LIFE:  # Its outer set claims nothing.
        listed = [("shelf life", sets.inner, "inward"), estimate]
    else:
        listed = [("inner", sets.inner, "inward"), estimate, ("outer", sets.outer, "outward")]
    threshold = _on_y(sets.fit, sets.threshold)
    passing = f"at least {threshold}" if sets.direction == "above" else f"at most {threshold}"
    rows = [[f"mean {y}", "set", f"{x} from", f"{x} to"]]
    for name, values, rounding in listed:
        pieces = _x_ends(sets.fit, values, audience.digits, rounding)
        rows += ([passing, name, *piece] for piece in pieces)
    return rows


def level_sets(several: LevelSets, audience: Audience) -> Table:
    tables = [level_set(sets, audience) for sets in several]
    return [tables[0][0], *(row for _, *rows in tables for row in rows)]


def calibration(found: Calibration, audience: Audience) -> Table:
    fit = found.fit
    x, y = fit.names[0] or "x", fit.names[1] or "signal"
    estimate = estimate_text(found, audience.digits)
    if fit.data is not None and fit.data.x.labels.logarithms:
        estimate = value_text(found.estimate, fit.data.x, audience.digits)
    given = _on_y(fit, found.signal), str(found.replicates), estimate
    rows = ([*given, *piece] for piece in _x_ends(fit, found.set, audience.digits, "outward"))
    if audience.for_programs:
        return [[y, "replicates", f"{x} estimate", f"{x} from", f"{x} to"], *rows]
    return [[y, "replicates", x, "from", "to"], *rows]


def batch_lives(found: ShelfLife, audience: Audience) -> Table:
    """Each batch's line and life under the model. Its life on its own line stands beside them."""
    digits, separate = offset_digits(found.data, audience.digits), found.lives_under("separate")
    rows = []
    for batch, line in found.lines.items():
        coefficients = (decimal_text(value, digits) for value in line.parameters)
        lives = (_life(each[batch], audience.digits) for each in (found.lives, separate))
        rows.append([Label(batch), *coefficients, *lives])
    header = ["batch", "intercept", "slope"]
    if audience.for_programs:
        return [[*header, "life", "separate_life", "model"], *([*row, found.model] for row in rows)]
    if found.model == "separate" or len(rows) == 1:
        return [[*header, "life"], *(row[:-1] for row in rows)]
    return [[*header, f"life, {found.model}", "life, separate"], *rows]


def _life(life: End | None, digits: int) -> str:
    return "none" if life is None else decimal_text(life, digits, "down")
