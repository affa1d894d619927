"""The summary and the flat row of a quantile line."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from geomconf.exact.dates import DAYS_IN_A_YEAR
from geomconf.exact.intervals import Interval, IntervalSet, set_text
from geomconf.exact.printing import decimal_text, percent_text, plain_text
from geomconf.regions import rows, summary
from geomconf.regions.layout import entry

if TYPE_CHECKING:
    from geomconf.regions.quantile.fit import QuantileFit


def row(fit: QuantileFit) -> dict[str, Any]:
    return {
        **rows.head(fit.method, fit.n, fit.alpha, fit.coverage),
        **rows.line_keys(fit.estimate),
        **rows.set_keys("slope", fit.slopes),
        **rows.set_keys("intercept", fit.intercepts()),
        "quantile": fit.quantile,
        "resolution": fit.resolution,
    }


def describe(fit: QuantileFit, digits: int) -> list[str]:
    share = f"{plain_text(100 * fit.quantile)}%"
    halves = (
        f"{name}: {size:,} points, with ranks {lower:,} to {upper:,}"
        for name, size, (lower, upper) in zip(("left", "right"), fit.halves, fit.ranks, strict=True)
    )
    return [
        f"Quantile line: {share} of y lie under it, for errors of any law",
        *summary.data_entry(fit.data),
        *entry(
            "Estimate", *summary.line_texts(fit.estimate, summary.offset_digits(fit.data, digits))
        ),
        *entry("Slopes", *_slopes(fit, digits)),
        *entry("Intercepts", set_text(fit.intercepts(), digits)),
        *entry("Halves", "; ".join(halves)),
        *entry("Coverage", _coverage(fit)),
        *entry(
            "Assumes",
            f"independent errors, and a straight line for the {share} quantile of y at every x;",
            "the errors' law and spread may change with x",
        ),
    ]


def _slopes(fit: QuantileFit, digits: int) -> list[str]:
    x, y = fit.data.x, fit.data.y
    if not (x.is_dates or x.labels.durations):
        return [set_text(fit.slopes, digits)]
    (_, slope), (per_day,) = fit.estimate.parameters, fit.slopes
    per_year = IntervalSet([Interval(per_day.lo * DAYS_IN_A_YEAR, per_day.hi * DAYS_IN_A_YEAR)])
    unit = ", in log10" if y.labels.logarithms else ""
    return [
        f"{set_text(fit.slopes, digits)} per day{unit}",
        f"{set_text(per_year, digits)} per year{unit}; the estimate is "
        f"{decimal_text(slope * DAYS_IN_A_YEAR, digits)}",
    ]


def _coverage(fit: QuantileFit) -> str:
    share, nominal = percent_text(fit.coverage), summary.confidence_text(fit.alpha)
    what = "for slope and intercept together"
    if fit.resolution:
        return f"at least {share} {what}, with y rounded to steps of {plain_text(fit.resolution)}"
    return f"{share} {what}, for unrounded data (nominal {nominal})"
