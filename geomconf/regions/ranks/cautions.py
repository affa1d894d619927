"""The notes of the rank regions: signs in the data that the printed coverage may not hold.

The checks of the residuals are approximate rank tests at 1%. They use floats, as no result hangs
on them, and `math.fsum`, whose sums are the same on every machine.
"""

from __future__ import annotations

import math
from fractions import Fraction
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from geomconf.exact.columns.integers import Array
from geomconf.exact.intervals import ends_of
from geomconf.exact.printing import plain_text
from geomconf.regions.ranks.pairs import Pairs

if TYPE_CHECKING:
    from geomconf.regions.ranks.fit import RankFit

_ONE_SIDED, _TWO_SIDED = 2.326, 2.576  # standard deviations
_LEAST_FOR_SERIAL = 10  # places in the order


class RankedResiduals(NamedTuple):
    """The residuals from the estimate, as the checks see them."""

    scores: Array  # their ranks, less the mean rank
    order: Array  # the dense ranks of the points along the line
    x: Array

    @classmethod
    def of(cls, fit: RankFit, pairs: Pairs) -> RankedResiduals | None:
        """None if the fit has no estimate."""
        slope = fit.estimate and fit.estimate.slope
        if not isinstance(slope, Fraction):
            return None
        scores = _centred(pairs.points.ranks(slope))
        return cls(scores, pairs.order_along(slope), fit.data.x.frame.floats)


def rounding_notes(fit: RankFit, steps: dict[str, Fraction]) -> list[str]:
    """`steps` has the method's options for rounding, each with the step that the data show."""
    if fit.resolution or fit.x_resolution:
        return []
    if len(fit.slopes) == 1 and fit.slopes[0].lo == fit.slopes[0].hi:
        return [
            "Ties shrink the slopes to one value. That is right only if the data are exact, as "
            f"counts are. {_rounding_cure(steps)}"
        ]
    ends = [end for end in ends_of(fit.slopes.hull()) if isinstance(end, Fraction)]
    tied = max((len(fit.pair_ranks(end)) for end in ends), default=0)
    # Coverage begins to fall when one tie outweighs the count's distance from N/2 to m.
    if tied > max(fit.n, fit.pairs / 2 - fit.m):
        return [
            f"{tied:,} pairs tie at an end of the slopes, enough for rounding to cost coverage. "
            f"{_rounding_cure(steps)}"
        ]
    return []


def _rounding_cure(steps: dict[str, Fraction]) -> str:
    texts = {name: plain_text(step) if step else "STEP" for name, step in steps.items()}
    flags = " ".join(f"--{name.replace('_', '-')} {text}" for name, text in texts.items())
    keywords = ", ".join(f"{name}={text}" for name, text in texts.items())
    return f"If they are rounded, give the step, such as {flags} (in Python, {keywords})."


def residual_notes(residuals: RankedResiduals | None, serial: float | None = None) -> list[str]:
    """One note for both, since either fault can pass for the other."""
    alike = f"Neighbouring residuals are alike (serial correlation {serial or 0:.2f})"
    if residuals is not None and _is_curved(*residuals):
        return [
            "The data look curved: the middle lies to one side of the line, and the ends to the "
            "other. Then the coverage does not hold. Try a narrower range, or a transformation."
            + (f" {alike}, so errors that persist may be the cause." if serial else "")
        ]
    if serial:
        return [
            f"{alike}. Errors that persist, or seasons, can make the slopes too narrow and the "
            "p-value too small. Try means over longer periods, such as years."
        ]
    return []


def _centred(ranks: Array) -> Array:
    """Twice each midrank, less their mean."""
    repeats = np.bincount(ranks)
    return np.asarray((2 * repeats.cumsum() - repeats - len(ranks))[ranks], float)


def _dot(first: Array, second: Array) -> float:
    return math.fsum(first * second)


def _is_curved(residuals: Array, order: Array, x: Array) -> bool:
    """Whether the residuals' ranks go with the square of the place in the order."""
    linear = _centred(order)
    square = linear**2 - _dot(linear, linear) / len(linear)
    if order.max() < 2 or not (tilt := _dot(linear, x)):
        return False
    # Without its part along x, the score is blind to the error of the estimated slope.
    score = square - _dot(square, x) / tilt * linear
    variance = _dot(score, score) * _dot(residuals, residuals) / (len(order) - 2)
    return _dot(score, residuals) ** 2 > _TWO_SIDED**2 * variance


def serial_correlation(residuals: RankedResiduals) -> float | None:
    """That of the residuals' ranks with their neighbours' in the order, if it is clearly positive.

    Rows that tie in the order are taken together, so the order of the file plays no part.
    """
    sizes = np.bincount(residuals.order)
    scores = np.bincount(residuals.order, residuals.scores) / np.sqrt(sizes)
    if len(sizes) < _LEAST_FOR_SERIAL or not scores.any():
        return None
    correlation = _dot(scores[1:], scores[:-1]) / _dot(scores, scores)
    # Fitting a line lowers the correlation by about 2/n, and its variance is about 1/n.
    is_clear = (correlation + 2 / len(sizes)) * math.sqrt(len(sizes)) > _ONE_SIDED
    return correlation if is_clear else None
