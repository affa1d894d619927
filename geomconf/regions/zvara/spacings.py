"""An approximate check that the errors are exponential. It decides notes, and never a result.

Sort the m = n − 2 residuals off the estimate's two support points, and multiply each gap by the
number of residuals from there on. For exponential errors these are nearly independent and alike, so
the m − 1 running shares of their total are nearly uniform. They are too large for the laws that
lose coverage, whose density does not fall as fast from the boundary.
"""

import math
from fractions import Fraction
from statistics import fmean
from typing import NamedTuple

import numpy as np

from geomconf.exact.real import to_float
from geomconf.geometry.line import Line
from geomconf.geometry.residuals import rough_residuals
from geomconf.regions.zvara.support import Support

LEVEL = 0.05
LEAST_POINTS = 5  # With fewer, no sample could reach LEVEL.


class _Moments(NamedTuple):
    """The residuals' mean, and the mean distance between two of them, as multiples of `scale`.

    The mean of the running shares is 1 − distance/(2·mean).
    """

    mean: float
    distance: float
    scale: Fraction


class Spacings:
    """The check for a fit with at least LEAST_POINTS points, not all on one line. O(n log n)."""

    def __init__(self, support: Support) -> None:
        self._shares = len(support.sample) - 3
        # Of two optima, each has two support points, where their midpoint has only one.
        self._moments = [_moments(support, support.edge(j)) for j in support.best_edges]

    def p_value(self, step: Fraction = Fraction(0)) -> float:
        """The one-sided p-value, once the worst that rounding y to `step` can do is taken out."""
        mean_share = fmean(_mean_share(each, step) for each in self._moments)
        z = (mean_share - 0.5) * math.sqrt(12 * self._shares)
        return math.erfc(z / math.sqrt(2)) / 2


def _moments(support: Support, optimum: Line) -> _Moments:
    residuals, scale = rough_residuals(support.sample, optimum)
    ordered = np.sort(support.flip * residuals)[2:]
    m = len(ordered)
    pairs_across = np.arange(1.0, m) * np.arange(m - 1.0, 0, -1)
    distance = (np.diff(ordered) * pairs_across).sum() / math.comb(m, 2)
    return _Moments(float(ordered.mean()), float(distance), scale)


def _mean_share(moments: _Moments, step: Fraction) -> float:
    """The mean of the running shares, for residuals less the most that rounding adds to them.

    The worst case is a flat boundary just short of a point where rounding turns. Residuals are then
    geometric on step, 2·step, …, and their mean passes their mean distance, which it would equal
    unrounded, by step/(1 + exp(−step/σ)). The mean distance stands in for σ.
    """
    mean, distance, scale = moments
    width = to_float(step / scale)
    added = width / (1 + math.exp(-width / distance)) if distance else width
    return max(1 - distance / (2 * (mean - added)), 0) if mean > added else 0
