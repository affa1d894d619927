"""The tables of a method comparison, as a laboratory reports them."""

from collections.abc import Sequence

from geomconf.exact.errors import InputError
from geomconf.exact.intervals import IntervalSet
from geomconf.exact.printing import decimal_text, plain_text
from geomconf.figures.tables.cells import Audience, Table, ends
from geomconf.figures.tables.lines import rank_terms
from geomconf.figures.tables.numbers import Label
from geomconf.regions.ranks.comparison import Comparison
from geomconf.regions.ranks.comparison_bias import Bias
from geomconf.regions.ranks.comparison_levels import level_biases

_PERCENT_DIGITS = 3


def terms(fit: Comparison, audience: Audience) -> Table:
    """The form of 1983 adds that paper's limits for the intercept, which have no set coverage."""
    rows = rank_terms(fit, audience)
    if fit.form == "1983":
        (limits,) = ends(IntervalSet([fit.intercept_limits]), audience.digits)
        rows.append(["intercept, 1983", rows[-1][1], *limits, "none"])
    return rows


def biases(levels: Sequence[object], allow: object, fit: object, audience: Audience) -> Table:
    """The bias y − x at each decision level, in the data's own units and in percent."""
    if not isinstance(fit, Comparison):
        raise InputError("at (--at) gives the bias of a comparison, and this result is none.")
    header = ["level", "bias", "from", "to", "bias %", "from", "to"]
    if audience.for_programs:
        header = "at bias bias_lo bias_hi bias_percent bias_percent_lo bias_percent_hi".split()
    percent_digits = audience.digits if audience.for_programs else _PERCENT_DIGITS
    rows = []
    for bias in level_biases(fit, levels, allow):
        row = [Label(plain_text(bias.level)), *_cells(bias.units, audience.digits)]
        row += _cells(bias.percent, min(audience.digits, percent_digits))
        rows.append([*row, bias.verdict or "", "yes" if bias.is_extrapolated else "no"])
    header += ["verdict", "extrapolated"]
    unneeded = {"verdict"} if not any(row[-2] for row in rows) else set()
    if not audience.for_programs and all(row[-1] == "no" for row in rows):
        unneeded.add("extrapolated")
    kept = [index for index, name in enumerate(header) if name not in unneeded]
    return [[row[index] for index in kept] for row in (header, *rows)]


def _cells(bias: Bias | None, digits: int) -> list[str]:
    if bias is None:
        return ["none"] * 3
    return [decimal_text(bias.estimate, digits), *ends(bias.set.hull(), digits)[0]]
