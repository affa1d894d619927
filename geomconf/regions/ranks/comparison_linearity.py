"""Passing and Bablok's cusum test of linearity.

Walk along the estimated line, and count the points met above it and below it. If the line is
right, the two kinds come in a random order. The cusum is the greatest gap between the shares of
each kind that have been met. That is Smirnov's two-sample statistic, so it has his law.
"""

import math
from fractions import Fraction
from typing import NamedTuple

import numpy as np
from flint import acb, arb

from geomconf.exact.columns.integers import Array
from geomconf.exact.real.balls import START_BITS, TURN, ends, precision, to_ball
from geomconf.geometry.selection.points import Points
from geomconf.regions.ranks.law.chances import GRID

MOST_COUNTED = 1000  # points off the line. With more, the limiting law takes the place of counting.


class Linearity(NamedTuple):
    p_value: Fraction
    is_exact: bool


def cusum_test(points: Points, slope: Fraction) -> Linearity:
    """For the line of this slope, which is not negative, through the median of y − slope·x."""
    residuals = points.ranks(slope)
    middle = (len(points) - 1) // 2, len(points) // 2
    twice_median = np.partition(residuals, middle)[list(middle)].sum()
    # The ranks of x + slope·y, which is the place along the line.
    places = points.ranks(-1 / slope) if slope else points.x_ranks
    # How many points of each kind have been met after each place. Points at one place come at once.
    above, below = (
        np.bincount(places[side], minlength=places.max() + 1).cumsum()
        for side in (2 * residuals > twice_median, 2 * residuals < twice_median)
    )
    all_above, all_below = int(above[-1]), int(below[-1])
    gap = int(np.abs(above * all_below - below * all_above).max())  # in shares, times both counts
    if not gap:
        return Linearity(Fraction(1), is_exact=True)
    if all_above + all_below > MOST_COUNTED:
        return Linearity(_limiting_chance(all_above, all_below, gap), is_exact=False)
    return Linearity(_counted_chance(all_above, all_below, gap, above + below), is_exact=True)


def _counted_chance(above: int, below: int, gap: int, stops: Array) -> Fraction:
    """The share of all orders of the two kinds that reach the gap after one of `stops` points."""
    total, is_read = above + below, set(stops.tolist())
    # orders[i] counts the orders of the points met so far that have i above, and no such gap yet.
    orders = np.zeros(above + 1, dtype=object)
    orders[0] = 1
    met_above = np.arange(above + 1)
    for met in range(1, total + 1):
        orders[1:] = orders[1:] + orders[:-1]
        if met in is_read:
            orders[np.abs(met_above * below - (met - met_above) * above) >= gap] = 0
    return 1 - Fraction(orders[above], math.comb(total, above))


def _limiting_chance(above: int, below: int, gap: int) -> Fraction:
    """Kolmogorov's 2·Σ (−1)^(k−1)·exp(−2k²λ²), rounded up. It is 1 less a theta function."""
    lambda_squared = Fraction(gap**2, above * below * (above + below))
    with TURN, precision(START_BITS):
        tau = acb(0, 2 * to_ball(lambda_squared) / arb.pi())
        _, _, _, theta = acb(0).modular_theta(tau)
        _, most = ends(1 - theta.real)
    steps = math.ceil(most * GRID)
    return Fraction(min(max(steps, 1), GRID), GRID)
