"""The declarations of a trend and of its joint region."""

from geomconf.exact.dates import DAYS_IN_A_YEAR
from geomconf.exact.intervals import set_text
from geomconf.exact.printing import decimal_text, percent_text
from geomconf.regions import overview
from geomconf.regions.declaration import ALPHA, RESOLUTION, Declaration, Field, Option
from geomconf.regions.ranks import declaring, report
from geomconf.regions.ranks.mann_kendall import p_words
from geomconf.regions.ranks.periods import CALENDAR_SEASONS
from geomconf.regions.ranks.trend import Trend, trend_line

_TEST_FIELDS = (
    Field("s", "integer"),
    Field("variance", "rational"),
    Field("tau", "rational"),
    Field("exact", "flag"),
    Field("p_value", "rational", may_be_null=True, value=lambda t: t.p_value if t.exact else None),
)


def _has_later_option(fit: Trend) -> bool:
    """A record without one keeps the bytes that it had before there was a test."""
    return fit.season is not None or fit.censored is not None


def _cells(fit: Trend, digits: int | None) -> dict[str, str]:
    """Dated series give their slope per year. Their intercept, in 1970, would say little."""
    test = {"Mann-Kendall": p_words(fit.mann_kendall, fit.n)}
    if fit.censored is not None:
        test["non-detects"] = f"{fit.censored.sum():,}"
    if not report.is_in_days(fit):
        return declaring.fit_cells(fit, digits) | test
    shown = digits or overview.DIGITS
    slope = "none" if fit.slope is None else decimal_text(fit.slope * DAYS_IN_A_YEAR, shown)
    return {
        "slope per year": slope,
        "slopes per year": set_text(report.scaled(fit.slopes, DAYS_IN_A_YEAR), shown),
        "coverage": percent_text(fit.coverage),
        **test,
    }


TREND = Declaration(
    name="trend",
    result=Trend,
    solve=trend_line,
    options=(
        ALPHA,
        Option("order", "column", may_be_null=True),
        RESOLUTION,
        Option("season", "labels", words=tuple(CALENDAR_SEASONS), default=None),
        Option("censored", "flags", default=None),
    ),
    fields=(*declaring.FIT_FIELDS, Field("mann_kendall", _TEST_FIELDS, only_if=_has_later_option)),
    cells=_cells,
)
DECLARATIONS = (TREND, declaring.of_joint_region(TREND))
