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
from geomconf.regions.ranks.periods import year_in

_FEWEST_PLACES = 10  # in the order, for a serial correlation
_FEWEST_PERIODS = 7  # that a suggested period leaves


def has_yearly_cycle(residuals: RankedResiduals) -> bool:
    """Whether the residuals of the several years peak at the same time of year.

    Each year gives the amplitude and phase of a yearly wave, as a complex number. Errors that only
    persist give waves too, but their phases differ. For Y years of normal waves with a mean of 0,
    the share of their power that lies in their mean passes s with the chance (1 − s)^(Y − 1).
    """
    x = residuals.sample.x
    year = year_in(x)
    if year is None or not 7 * year / 4 <= x.range[1] - x.range[0] <= 10_000 * year:
        return False
    floats = x.frame.floats
    years = (floats - floats.min()) * float(x.frame.divisor * x.unit / year)
    whole_years, angles = years.astype(np.int64), math.tau * years
    cosines = np.bincount(whole_years, residuals.scores * np.cos(angles))
    sines = np.bincount(whole_years, residuals.scores * np.sin(angles))
    sizes = np.bincount(whole_years)
    count, sizes = np.count_nonzero(sizes), np.maximum(sizes, 1)  # A year weighs as its rows do.
    power = dot(cosines, cosines / sizes) + dot(sines, sines / sizes)
    if not power:
        return False
    share = (cosines.sum() ** 2 + sines.sum() ** 2) / (len(years) * power)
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


def correlation_within_ties(residuals: RankedResiduals) -> float | None:
    """That of rows at one place in the order, as replicates are, if it is clearly positive."""
    order, scores = residuals.order, residuals.scores
    sizes = np.bincount(order)
    pairs, squares = dot(sizes, sizes - 1.0), dot(scores, scores)
    if not pairs or not squares:
        return None
    totals: Array = np.bincount(order, scores)
    correlation = (dot(totals, totals) - squares) / pairs / (squares / len(scores))
    # Its variance is about 2/pairs, and its law is skewed, so the usual limit would fire too often.
    return correlation if correlation * math.sqrt(pairs / 2) > ONE_SIDED + 0.5 else None


def period_to_suggest(x: Column, places: int, correlation: float, whole_years: bool) -> str | None:
    """A value for `every` whose means are nearly independent; None if the series is too short.

    For errors that decay by the factor r from one place to the next, the means of b places have a
    correlation of about r/(b·(1 − r²)). The period should make that 0.07, or at worst twice that.
    """
    spacing = (x.range[1] - x.range[0]) / (places - 1)
    wanted = Fraction(max(15 * correlation / (1 - correlation**2), 2)) * spacing
    if x.is_dates and (whole_years or wanted >= YEAR / 24):
        periods = {YEAR * n: f"{n} years" for n in _round_numbers(wanted / YEAR) if n > 1}
        periods[YEAR] = "year"
        if not whole_years:
            periods |= {YEAR / 12: "month", YEAR / 4: "quarter"}
    else:
        periods = {length: plain_text(length) for length in _round_numbers(wanted)}
    least, most = max(wanted / 2, spacing * Fraction(3, 2)), spacing * places / _FEWEST_PERIODS
    usable = sorted(length for length in periods if least <= length <= most)
    if not usable:
        return None
    return periods[next((length for length in usable if length >= wanted), usable[-1])]


def _round_numbers(near: Fraction) -> list[Fraction]:
    """Those of …, 1, 2, 5, 10, 20, … that lie around a number."""
    return [Fraction(factor) * power_of_ten(decade(near) - 1) for factor in (5, 10, 20, 50, 100)]
