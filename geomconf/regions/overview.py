"""A result's cells in a table of groups, rounded as its own summary rounds them."""

from geomconf.exact.intervals import set_text
from geomconf.exact.printing import decimal_text, percent_text
from geomconf.regions import summary
from geomconf.regions.protocols import LineEstimate, LineSet, MethodResult

DIGITS = 6
EACH_ALONE = "the coverage is for each group alone, and not for all of them together"


def estimate_cells(fit: LineEstimate, digits: int | None) -> dict[str, str]:
    wide = summary.offset_digits(fit.data, digits or DIGITS)
    values = {"intercept": fit.intercept, "slope": fit.slope}
    return {
        name: "none" if value is None else decimal_text(value, wide)
        for name, value in values.items()
    }


def coverage_cell(found: MethodResult) -> dict[str, str]:
    """From the flat row, which has a bound where the exact coverage would be costly."""
    return {"coverage": percent_text(summary.exact_row(found)["coverage"])}


def line_cells(lines: LineSet, digits: int | None) -> dict[str, str]:
    """The estimate if there is one, the slopes, the intercepts, and the coverage of them all."""
    estimate = estimate_cells(lines, digits) if isinstance(lines, LineEstimate) else {}
    return {
        **estimate,
        "slopes": set_text(lines.slopes, digits or DIGITS),
        "intercepts": set_text(lines.intercepts(), digits or DIGITS),
        **coverage_cell(lines),
    }
