"""Signs that a trend's errors are not independent: a yearly cycle, and errors that persist."""

import math
from fractions import Fraction

import numpy as np

from geomconf.exact.columns.column import Column
from geomconf.exact.columns.integers import Array
from geomconf.exact.dates import DAYS_IN_A_YEAR as YEAR
from geomconf.exact.grid import decade, power_of_ten
from geomconf.exact.printing import plain_text
from geomconf.regions.ranks.cautions import LEVEL, ONE_SIDED, RankedResiduals, dot

_FEWEST_PLACES = 10  # in the order, for a serial correlation
_FEWEST_PERIODS = 8  # that a suggested period leaves
_CALENDAR = {"month": YEAR / 12, "quarter": YEAR / 4, "year": YEAR}  # days


def year_in(x: Column) -> Fraction | None:
    """The length of a year, if x holds dates, or what look like decimal years such as 1920.25."""
    if x.is_dates:
        return YEAR
    first, last = x.range
    if x.labels.durations or not 1600 <= first <= last <= 2200 or x.step >= 1:
        return None
    return Fraction(1)


def has_yearly_cycle(residuals: RankedResiduals) -> bool:
    """Whether the residuals of the several years peak at the same time of year.

    Each year gives the amplitude and phase of a yearly wave, as a complex number. Errors that only
    persist give waves too, but their phases differ. For Y years of normal waves with a mean of 0,
    the share of their power that lies in their mean passes s with the chance (1 − s)^(Y − 1).
    """
    x = residuals.sample.x
    year = year_in(x)
    if year is None or not 2 * year <= x.range[1] - x.range[0] <= 10_000 * year:
        return False
    floats = x.frame.floats
    years = (floats - floats.min()) * float(x.frame.divisor * x.unit / year)
    whole_years, angles = years.astype(np.int64), math.tau * years
    cosines = np.bincount(whole_years, residuals.scores * np.cos(angles))
    sines = np.bincount(whole_years, residuals.scores * np.sin(angles))
    count = np.count_nonzero(np.bincount(whole_years))
    power = dot(cosines, cosines) + dot(sines, sines)
    if not power:
        return False
    share = (cosines.sum() ** 2 + sines.sum() ** 2) / (count * power)
    return bool((1 - share) ** (count - 1) < LEVEL)


def serial_correlation(residuals: RankedResiduals) -> float | None:
    """That of the residuals' ranks with their neighbours' in the order, if it is clearly positive.

    Rows that tie in the order are taken together, so the order of the file plays no part.
    """
    sizes = np.bincount(residuals.order)
    scores = np.bincount(residuals.order, residuals.scores) / np.sqrt(sizes)
    if len(sizes) < _FEWEST_PLACES or not scores.any():
        return None
    correlation = dot(scores[1:], scores[:-1]) / dot(scores, scores)
    # Fitting a line lowers the correlation by about 2/n, and its variance is about 1/n.
    is_clear = (correlation + 2 / len(sizes)) * math.sqrt(len(sizes)) > ONE_SIDED
    return correlation if is_clear else None


def correlation_between_seasons(residuals: RankedResiduals) -> float | None:
    """That of rows which share their place in the order, as months share a year, if it is clear."""
    order, scores = residuals.order, residuals.scores
    sizes = np.bincount(order)
    pairs, squares = dot(sizes, sizes - 1.0), dot(scores, scores)
    if residuals.seasons is None or not pairs or not squares:
        return None
    totals: Array = np.bincount(order, scores)
    correlation = (dot(totals, totals) - squares) / pairs / (squares / len(scores))
    # Its variance is about 2/pairs, and its law is skewed, so the usual limit would fire too often.
    return correlation if correlation * math.sqrt(pairs / 2) > ONE_SIDED + 0.5 else None


def period_to_suggest(x: Column, places: int, correlation: float, whole_years: bool) -> str:
    """A value for `every` whose means are nearly independent, if the series is long enough.

    For errors that decay by the factor r from one place to the next, the means of b places have a
    correlation of about r/(b·(1 − r²)). This makes that about 0.07.
    """
    span = x.range[1] - x.range[0]
    wanted = min(15 * correlation / (1 - correlation**2), places / _FEWEST_PERIODS)
    least, most = Fraction(max(wanted, 2)) * span / (places - 1), span / _FEWEST_PERIODS
    if not x.is_dates or (least < YEAR / 24 and not whole_years):
        return plain_text(_round_length(least, most))
    for name, days in _CALENDAR.items():
        if least <= days and (name == "year" or not whole_years):
            return name
    years = _round_length(least / YEAR, most / YEAR)
    return "year" if years <= 1 else f"{years} years"


def _round_length(least: Fraction, most: Fraction) -> Fraction:
    """The next of 1, 2, 5, 10, 20, … from `least` on; or the one before, if that passes `most`."""
    lengths = [factor * power_of_ten(decade(least) - 1) for factor in (5, 10, 20, 50, 100)]
    index = next(i for i, length in enumerate(lengths) if length >= least)
    return Fraction(lengths[index] if lengths[index] <= most else lengths[index - 1])
