"""A check that the errors have one variance, or the variances that their weights say.

It is the likelihood-ratio test of a variance in proportion to a power of x, on the restricted
likelihood, which allows for what was fitted. It only decides a note, so floats will do.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from fractions import Fraction
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from geomconf.exact.columns.column import Column
from geomconf.exact.columns.integers import Array
from geomconf.exact.columns.label_column import rows_by_code
from geomconf.geometry.abscissae import FloatArray
from geomconf.regions.normal.weights import RULES, Weights

if TYPE_CHECKING:
    from geomconf.regions.normal.residuals import RoughFit

_POWERS = np.linspace(-3, 3, 25)  # of x, for the variance
# The signed root of the statistic passes these in about 0.9% and 0.2% of sound samples, as
# simulated for 5 to 50 rows. A spread that grows is the common fault, so it gets most of the 1%.
_GROWS, _SHRINKS = 2.45, -3.0
_LEAST_RATIO = 1.5  # of the spreads at the two ends. A smaller one costs little coverage.
_LEAST_DF = 3
_LEAST_LOG_RANGE = 2.0  # A narrower range of log x is stretched to this, to keep the test's power.
_NEAR_RULE = 0.3  # A power this near to a rule's is taken for it.
_MOST_ROWS = 5000  # More would only find what costs nothing.


class UnequalSpread(NamedTuple):
    power: float  # The weighted residuals' variance grows as this power of x.
    ratio: float  # of their spread at the greatest x to that at the least
    weights: FloatArray  # that would make it even
    is_from_replicates: bool
    gain: float  # twice the log of the likelihood ratio


def unequal_spread(fit: RoughFit, x: Column, batches: Array | None = None) -> UnequalSpread | None:
    """`batches` numbers each row's batch, where each batch has a line of its own."""
    rows = slice(None, None, len(fit.x) // _MOST_ROWS + 1)
    logs = _logarithms(fit.x, x)
    stretch = max(1, _LEAST_LOG_RANGE / logs.max())
    part, stretched = fit.select(rows), stretch * logs[rows]
    if batches is None:
        replicates, lines = _replicate_deviance(part, stretched), [np.arange(len(stretched))]
    else:
        replicates, lines = None, rows_by_code(batches[rows])
    deviance = replicates or _line_deviance(part, stretched, lines)
    if deviance is None:
        return None
    with np.errstate(all="ignore"):
        deviances = np.array([deviance(power) for power in _POWERS])
    if not np.isfinite(deviances).all():
        return None
    best = _POWERS[deviances.argmin()]
    root = np.sign(best) * math.sqrt(deviances[len(_POWERS) // 2] - deviances.min())
    power = best * stretch
    ratio = math.exp(power * logs.max() / 2)
    if _SHRINKS < root < _GROWS or max(ratio, 1 / ratio) < _LEAST_RATIO:
        return None
    weights = fit.weights * np.exp(-power * logs)
    return UnequalSpread(power, ratio, weights, replicates is not None, root**2)


def _logarithms(rough: FloatArray, x: Column) -> FloatArray:
    """log(x/least x). Where that is not positive, x counts from one step below it."""
    least, greatest = x.range
    shares = (rough - rough.min()) / np.ptp(rough)
    start = least / (greatest - least) if least > 0 else Fraction(shares[shares > 0].min())
    within_floats = min(max(start, Fraction(1, 10**12)), Fraction(10**6))
    return np.asarray(np.log1p(shares / float(within_floats)))


def _replicate_deviance(fit: RoughFit, logs: FloatArray) -> Callable[[float], float] | None:
    """−2 log likelihood of the scatter within each level, which a curved mean does not touch.

    None unless at least three levels, and at least half of them, have replicates.
    """
    levels, level_of, counts = np.unique(logs, return_inverse=True, return_counts=True)
    if (counts > 1).sum() < max(_LEAST_DF, len(levels) / 2):
        return None
    totals, df = np.bincount(level_of, fit.weights), counts - 1
    with np.errstate(all="ignore"):
        means = np.bincount(level_of, fit.weights * fit.residuals) / totals
    squares = np.bincount(level_of, fit.weights * (fit.residuals - means[level_of]) ** 2)
    # Readings that agree only to their last digit do not show a spread of 0.
    squares = np.maximum(squares, df * totals / counts * fit.rounding_variance)

    def deviance(power: float) -> float:
        return float(df.sum() * np.log(squares @ np.exp(-power * levels)) + power * (df @ levels))

    return deviance


def _line_deviance(
    fit: RoughFit, logs: FloatArray, lines: list[Array]
) -> Callable[[float], float] | None:
    """−2 log likelihood of the residuals from the lines, which are fitted anew for each power."""
    df = len(logs) - 2 * len(lines)
    if df < _LEAST_DF:
        return None

    def deviance(power: float) -> float:
        again = fit._replace(weights=fit.weights * np.exp(-power * logs))
        squares, log_determinant = 0.0, 0.0
        for line in map(again.select, lines):
            squares += float(line.weights @ line.off_line(line.residuals) ** 2)
            sxx = line.weights @ line.centred(line.x) ** 2
            log_determinant += np.log(line.weights.sum() * sxx)
        squares = max(squares, df * again.weights.mean() * fit.rounding_variance)
        return float(df * np.log(squares) + power * logs.sum() + log_determinant)

    return deviance


def spread_note(found: UnequalSpread, x: Column, weights: Weights, cure: str | None) -> str:
    cure = cure or _cure(found, x, weights)
    high, low = ("greatest", "least") if found.power > 0 else ("least", "greatest")
    times = float(f"{max(found.ratio, 1 / found.ratio):.1g}")
    source = "replicates" if found.is_from_replicates else "residuals"
    weighted = "" if weights is None else " even with these weights"
    return (
        f"The spread of y is unequal{weighted}: the {source} scatter roughly {times:,.0f} times as "
        f"much at the {high} x as at the {low}. So sets are too narrow at the {high} x, where the "
        f"stated coverage may not hold, and too wide at the {low}. {cure}"
    )


def _cure(found: UnequalSpread, x: Column, weights: Weights) -> str:
    """The rule nearest to the spread that was found, if a rule can serve."""
    column = "with --weights COLUMN (in Python, weights=)."
    own = RULES[weights] if isinstance(weights, str) else 0
    power = own + found.power
    is_amount = x.range[0] > 0 and not x.is_dates and not x.labels.logarithms
    if not is_amount or isinstance(weights, Column) or not -1 < power < 4:
        return f"Give each row a weight of 1 over its variance, {column}"
    nearest = min(max(math.floor(power + 0.5), 0), 2)
    # One rule has failed already, so the other is advised only if it fits well.
    if nearest == own or (own and abs(power - nearest) > _NEAR_RULE):
        return f"The variance goes about as x^{power:.2g}. Give 1 over that as weights, {column}"
    if not nearest:
        return "Fit without weights."
    rule = next(rule for rule, exponent in RULES.items() if exponent == nearest)
    return f'Pass --weights "{rule}" (in Python, weights="{rule}").'
