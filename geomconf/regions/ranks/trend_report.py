"""The summary of a trend."""

from __future__ import annotations

from typing import TYPE_CHECKING

from geomconf.exact.printing import plain_text, printable
from geomconf.regions.layout import entry
from geomconf.regions.ranks import report
from geomconf.regions.ranks.mann_kendall import outcome_entry
from geomconf.regions.ranks.nondetects import NonDetects

if TYPE_CHECKING:
    from geomconf.regions.ranks.trend import Trend

NO_ONE_LINE = "each season has its own level, so there is no one line"


def wording(fit: Trend, nondetects: NonDetects | None) -> report.Wording:
    order = "no errors in x (else give an order)"
    if fit.order is not None:
        order = "an order that does not depend on the errors"
    title = "Distribution-free trend (Theil and Sen)"
    assumptions = (
        "a straight line; errors of one law and one spread, independent in time too:",
        f"no serial correlation, no seasons; {order};",
        "for the intercepts, errors as likely above the line as below",
    )
    if fit.season is not None:
        title = "Distribution-free trend within seasons (the seasonal Kendall test and slope)"
        assumptions = (
            "one slope for all seasons; within a season, errors of one law and one spread;",
            "errors independent in time, and from season to season;",
            order,
        )
    return report.Wording(
        title,
        assumptions,
        about_data=(*_order_entry(fit), *_season_entry(fit), *_nondetect_entry(nondetects)),
        allowance="" if nondetects is None else "whatever the non-detects were",
        no_region=report.TOO_FEW if fit.season is None else f"none: {NO_ONE_LINE}",
    )


def _order_entry(fit: Trend) -> list[str]:
    if fit.order is None:
        return []
    return entry("Order", f'by "{printable(fit.order.name)}"' if fit.order.name else "as given")


def _season_entry(fit: Trend) -> list[str]:
    if fit.season is None:
        return []
    named = f', by "{printable(fit.season.name)}"' if fit.season.name else ""
    return entry("Seasons", f"{len(fit.season.levels):,}{named}; only pairs within a season count")


def _nondetect_entry(nondetects: NonDetects | None) -> list[str]:
    if nondetects is None:
        return []
    least, greatest = map(plain_text, nondetects.limits)
    limits = f"a limit of {least}" if least == greatest else f"limits from {least} to {greatest}"
    return entry(
        "Non-detects",
        f"{nondetects.count:,} of {len(nondetects.sample):,}, with {limits}",
        "each lies from 0 to its limit; the estimate is that of Akritas, Theil and Sen",
    )


def describe(fit: Trend, words: report.Wording, digits: int) -> list[str]:
    return [
        *report.opening(fit, words, digits),
        *outcome_entry(fit.mann_kendall, fit.n, seasonal=fit.season is not None),
        *report.closing(fit, words, digits),
    ]
