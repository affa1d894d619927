"""The notes of a trend."""

from __future__ import annotations

from dataclasses import replace
from fractions import Fraction
from typing import TYPE_CHECKING

import numpy as np

from geomconf.exact.columns.integers import Array
from geomconf.exact.dates import DAYS_IN_A_YEAR as YEAR
from geomconf.exact.printing import plain_text
from geomconf.geometry.selection.points import Points, WholeAxis
from geomconf.regions.ranks import cautions, periods, persistence
from geomconf.regions.ranks.cautions import RankedResiduals
from geomconf.regions.ranks.nondetects import NonDetects
from geomconf.regions.ranks.ordered_pairs import OrderedPairs

if TYPE_CHECKING:
    from geomconf.regions.ranks.trend import Trend

_MANY_NONDETECTS = Fraction(3, 20)  # of the rows. More distort the residuals, and widen the slopes.
_FEWEST_DETECTED = 10  # for the checks of the residuals to mean anything
_ANY_SPREAD = (
    "A median line allows it: geomconf quantile --quantile 0.5 (in Python, gc.quantile_line)."
)
_TEST_STANDS = "This is about the slopes alone: the Mann-Kendall test allows for ties."


def notes(fit: Trend, pairs: OrderedPairs, nondetects: NonDetects | None) -> list[str]:
    if nondetects is None:
        found = cautions.rounding_notes(fit, {"resolution": fit.data.y.step}, _TEST_STANDS)
    else:
        found = _nondetect_notes(nondetects)
    found += _disagreement_notes(fit, nondetects)
    is_by_calendar = fit.season is not None and fit.season.name in periods.CALENDAR_SEASONS
    if is_by_calendar and fit.data.x.labels.zoned:
        found.append(periods.UTC_NOTE)
    if (fit.data.y.name or "").endswith(periods.UNLIKE_MONTHS):
        found.append(periods.UNLIKE_MONTHS_NOTE)
    residuals = RankedResiduals.of(fit, pairs, pairs.seasons)
    if residuals is None:
        return found
    if nondetects is None:
        found += cautions.spread_notes(residuals, "y", _ANY_SPREAD if fit.season is None else "")
        return found + _dependence_notes(fit, residuals, cautions.residual_notes(residuals))
    if fit.n - nondetects.count < _FEWEST_DETECTED:
        return found
    residuals = replace(residuals, scores=_gehan_scores(residuals, nondetects))
    has_many = nondetects.count > _MANY_NONDETECTS * fit.n
    curve = [] if has_many else cautions.residual_notes(residuals)
    return found + _dependence_notes(fit, residuals, curve)


def _gehan_scores(residuals: RankedResiduals, nondetects: NonDetects) -> Array:
    """For residuals that are ranges: how many lie wholly below each, less how many wholly above."""
    slope, ends = residuals.line.slope, nondetects.both_ends()
    assert isinstance(slope, Fraction)
    ranks = Points(WholeAxis.of(ends.x), WholeAxis.of(ends.y)).ranks(slope)
    lowest, highest = np.split(ranks, 2)
    below = np.sort(highest).searchsorted(lowest)
    above = len(lowest) - np.sort(lowest).searchsorted(highest, "right")
    return cautions.less_season_means((below - above).astype(float), residuals.seasons)


def _nondetect_notes(nondetects: NonDetects) -> list[str]:
    n, count = len(nondetects.sample), nondetects.count
    limit, tied = plain_text(nondetects.limits[1]), int(nondetects.below_greatest_limit.sum())
    if count == n:
        return ["Every value is a non-detect, so these data can show no trend, whatever there is."]
    found = []
    if tied > count:
        found.append(
            f"The test takes all that is below the greatest limit, {limit}, as one tie. That "
            f"includes {tied - count:,} of the {n - count:,} detected values"
            + (", so the test can find nothing." if tied == n else ", which weakens the test.")
            + " The slopes use those values as they are."
        )
    if count > _MANY_NONDETECTS * n:
        found.append(
            "Many of the values are non-detects. The slopes hold whatever those values were, so "
            "they are cautiously wide, and the estimate is rough."
        )
    return found


def _disagreement_notes(fit: Trend, nondetects: NonDetects | None) -> list[str]:
    """The test and the slopes treat ties differently, so one can show a trend without the other."""
    rejects, holds_zero = fit.mann_kendall.rejected, 0 in fit.slopes
    if rejects and holds_zero:
        cause = "ties in y"
        if nondetects is not None:
            cause = "non-detects"
        elif fit.resolution:
            cause = "rounding"
        return [
            f"The test finds a trend, though the slopes include 0. They are widened by {cause}, "
            "and the test is not. Go by the test for whether there is a trend."
        ]
    if not rejects and not holds_zero and fit.slopes:
        cause = "ties all values below the greatest limit"
        if not fit.mann_kendall.exact:
            cause = "is approximate here"
        return [f"The slopes exclude 0, though the test finds no trend. The test {cause}."]
    return []


def _dependence_notes(fit: Trend, residuals: RankedResiduals, curve: list[str]) -> list[str]:
    """A cycle, a curve and errors that persist can pass for each other, so one note speaks."""
    if fit.season is None and persistence.has_yearly_cycle(residuals):
        return [*curve, _cycle_note(fit)]
    serial = persistence.serial_correlation(residuals)
    if serial is None:
        return curve + _tied_rows_notes(fit, residuals)
    within = "" if fit.season is None else ", each taken within its season,"
    alike = f"Neighbouring residuals{within} are alike (serial correlation {serial:.2f})"
    cure = _persistence_cure(fit, residuals, serial)
    if curve:
        return [f"{curve[0]} {alike}, so errors that persist may be the cause. {cure}"]
    harm = "If errors persist, the slopes are too narrow and the p-value too small."
    first, last = fit.data.x.range
    # The check for a yearly cycle needs dates, and can miss one in a few years.
    if fit.season is None and not (fit.data.x.is_dates and last - first > 4 * YEAR):
        cure += " A cycle has the opposite effect; for that, give the seasons (--season COL)."
    return [f"{alike}. {harm} {cure}"]


def _cycle_note(fit: Trend) -> str:
    first, last = fit.data.x.range
    season = "month" if fit.n > 8 * (last - first) / YEAR else "quarter"
    cure = f'--season {season} (in Python, season="{season}")'
    if not fit.data.x.is_dates:
        cure = "give each row's month as --season COL (in Python, season=)"
    return (
        "y has a yearly cycle. It counts as noise here, so the slopes are too wide, and the "
        "p-value can be far too large. Compare like with like by the seasonal Kendall test: "
        f"{cure}."
    )


def _persistence_cure(fit: Trend, residuals: RankedResiduals, serial: float) -> str:
    if fit.order is not None:
        return "Try means over longer periods (gc.period_means)."
    places, has_seasons = int(residuals.order.max()) + 1, fit.season is not None
    every = persistence.period_to_suggest(fit.data.x, places, serial, whole_years=has_seasons)
    if every is None:
        return "The series is too short for means over longer periods to cure that."
    if fit.censored is not None:
        period = every if every[-1].isalpha() else f"stretch of {every} in x"
        return f"Non-detects have no mean, so check the trend on one row for each {period}."
    is_number = not every[-1].isalpha()
    flag, keyword = f'"{every}"' if " " in every else every, every if is_number else f'"{every}"'
    advice = f"--every {flag} (in Python, gc.period_means with every={keyword})"
    if has_seasons:
        return f"Seasons do not cure that. In their place, take means of whole cycles: {advice}."
    return f"Take means over longer periods: {advice}."


def _tied_rows_notes(fit: Trend, residuals: RankedResiduals) -> list[str]:
    """Replicates of one sample, or the months of one year, may share much of their error."""
    correlation = persistence.correlation_within_ties(residuals)
    if correlation is None:
        return []
    shared = "their x" if fit.order is None else "their place in the order"
    finding = (
        f"The residuals of rows that share {shared} are alike (correlation {correlation:.2f}). "
        "Rows that are not independent make the slopes too narrow and the p-value too small."
    )
    if fit.order is not None or fit.censored is not None:
        return [f"{finding} Check the trend with one row for each."]
    step = plain_text(fit.data.x.step)
    take = "Take" if fit.season is None else "In place of seasons, take"
    advice = f"--every {step} (in Python, gc.period_means with every={step})"
    return [f"{finding} {take} the mean at each x: {advice}."]
