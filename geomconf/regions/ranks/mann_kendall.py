"""The Mann–Kendall test of no trend, with ties in y, and over seasons."""

from __future__ import annotations

import math
from collections import Counter
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Any

from flint import arb

from geomconf.exact.columns.integers import Array
from geomconf.exact.printing import decimal_text, plain_text
from geomconf.exact.rational import sign, to_flint
from geomconf.exact.real import Number, Real
from geomconf.exact.real.balls import to_ball
from geomconf.exact.real.constant import Constant
from geomconf.exact.real.functions import sqrt
from geomconf.geometry.selection.inversions import Inversions
from geomconf.geometry.selection.ranking import ranks_within
from geomconf.regions.layout import entry
from geomconf.regions.p_values import p_text
from geomconf.regions.ranks.law.chances import EXACT_UP_TO, GRID, TooCostly, law_of
from geomconf.regions.ranks.law.ties import Season, Ties, seasons_of
from geomconf.regions.ranks.report import summary_p_text
from geomconf.regions.summary import Result

_FAR = 37**2  # Past this z², the normal tail is below 1e-298, and its digits are of no use.


@dataclass(frozen=True, repr=False)
class MannKendall(Result):
    """The test of no trend: a `Trend`'s `mann_kendall`. With seasons it is the seasonal test.

    If there is no trend, every order of a season's y is equally likely, however they were rounded.
    So ties in y cost the test nothing, and `resolution` plays no part. Non-detects, and all values
    below the greatest of their limits, are one tie below the rest.

    Attributes
    ----------
    s : int
        The pairs that rise less those that fall, within seasons. A pair that ties counts as 0.
    alpha : Fraction
        The level of `rejected`, which is the trend's.

    References
    ----------
    Mann, H. B. (1945). Nonparametric tests against trend. Econometrica 13, 245–259.

    Kendall, M. G. (1975). Rank Correlation Methods, 4th edition. Griffin.

    Hirsch, R. M., Slack, J. R. and Smith, R. A. (1982). Techniques of trend analysis for monthly
    water quality data. Water Resources Research 18, 107–121.

    Examples
    --------
    >>> import geomconf as gc
    >>> test = gc.trend_line(range(20), [0] * 10 + [1] * 10).mann_kendall
    >>> test.s, test.variance, test.p_value, test.exact
    (100, Fraction(700, 1), Fraction(1, 92378), True)
    >>> f"{test.z:.3f}, {test.normal_p_value:.5f}"
    '3.742, 0.00018'
    """

    s: int
    alpha: Fraction
    _order: tuple[Season, ...] = field(hash=False)  # each season's ties in the order
    _values: tuple[Season, ...] = field(hash=False)  # and in y

    @cached_property
    def variance(self) -> Fraction:
        """That of S if there is no trend, corrected for the ties in x and in y."""
        patterns = Counter(zip(self._order, self._values, strict=True))
        return sum((_variance(*pair) * times for pair, times in patterns.items()), Fraction(0))

    @cached_property
    def _z_squared(self) -> Fraction:
        return (abs(self.s) - 1) ** 2 / self.variance if self.s else Fraction(0)

    @cached_property
    def z(self) -> Number:
        """(S − sign S)/√variance: the normal score with the usual continuity correction."""
        return sign(self.s) * sqrt(self._z_squared)

    @property
    def tau(self) -> Fraction:
        """S over the pairs that differ in x, as pymannkendall and R's rkt have it."""
        return Fraction(self.s, Ties.of_seasons(self._order).pairs)

    @cached_property
    def tau_b(self) -> Number | None:
        """Kendall's tau-b, as SciPy has it, which allows for ties in y. None if all y are equal."""
        product = Ties.of_seasons(self._order).pairs * Ties.of_seasons(self._values).pairs
        return sign(self.s) * sqrt(Fraction(self.s**2, product)) if product else None

    @cached_property
    def normal_p_value(self) -> Number:
        """The two-sided p-value of `z` under the normal law, which most other software prints."""
        return Real(_NormalTails(self._z_squared)) if self._z_squared else Fraction(1)

    @cached_property
    def _ties(self) -> Ties | None:
        """In each season, the ties of whichever of x and y has any. None if both have."""
        tied = []
        for order, values in zip(self._order, self._values, strict=True):
            if order.largest == 1 or values.is_one_tie:
                tied.append(values)
            elif values.largest == 1 or order.is_one_tie:
                tied.append(order)
            else:
                return None
        return Ties.of_seasons(tied)

    @property
    def _lesser_count(self) -> int:
        """The pairs that rise or those that fall, whichever are fewer."""
        assert self._ties is not None
        return (self._ties.pairs - abs(self.s)) // 2

    @cached_property
    def _exact_p_value(self) -> Fraction | None:
        if self._ties is None:
            return None
        try:
            return law_of(self._ties).p_value(self._lesser_count)
        except TooCostly:
            return None

    @property
    def exact(self) -> bool:
        """Whether `p_value` is exact. It is not if a season has ties in both x and y."""
        return self._exact_p_value is not None

    @property
    def p_value(self) -> Number:
        """The two-sided p-value: a Fraction if it is `exact`, and else `normal_p_value`.

        Beyond 100 rows that Fraction is rounded up to ten decimal places.
        """
        return self.normal_p_value if self._exact_p_value is None else self._exact_p_value

    @cached_property
    def rejected(self) -> bool:
        """Whether "no trend" is rejected: the p-value, before any rounding, is at most alpha."""
        p, ties = self._exact_p_value, self._ties
        if p is None or ties is None:
            return bool(self.normal_p_value <= self.alpha)
        if ties.n > EXACT_UP_TO and self.alpha < p < self.alpha + Fraction(1, GRID):
            return self._lesser_count <= law_of(ties).greatest_m(to_flint(self.alpha))
        return p <= self.alpha

    def _row(self) -> dict[str, Any]:
        names = ("s", "variance", "z", "tau", "tau_b", "p_value", "exact", "normal_p_value")
        return {name: getattr(self, name) for name in (*names, "alpha", "rejected")}

    def _describe(self, digits: int) -> list[str]:
        by_order = Ties.of_seasons(self._order)
        outcome = outcome_entry(self, by_order.n, seasonal=len(self._order) > 1)
        return [f"Mann-Kendall test, at alpha = {plain_text(self.alpha)}", *outcome]


def outcome_entry(test: MannKendall, n: int, seasonal: bool) -> list[str]:
    """The entry "No trend" of a summary."""
    verdict = "rejected" if test.rejected else "not rejected"
    name = "seasonal Mann-Kendall" if seasonal else "Mann-Kendall"
    how = "exact" if test.exact else "normal approximation"
    outcome = f"{verdict}, {p_words(test, n)} ({name}, {how}, two-sided)"
    return entry("No trend", outcome, _statistic_line(test))


def p_words(test: MannKendall, n: int) -> str:
    """Its p-value as text. n is the number of rows."""
    p = test.p_value
    return summary_p_text(p, n) if test.exact and isinstance(p, Fraction) else _normal_words(test)


def _normal_words(test: MannKendall) -> str:
    return "p < 1e-298" if test.s**2 > _FAR * test.variance else p_text(test.normal_p_value)


def _statistic_line(test: MannKendall) -> str:
    statistic = f"S = {test.s:,}, tau = {decimal_text(test.tau, 3)}"
    z = f"z = {decimal_text(test.z, 4)}"
    if test.exact:
        return f"{statistic}; the normal approximation gives {z}, {_normal_words(test)}"
    return f"{statistic}, {z}; the ties in x and y allow no exact p-value"


def mann_kendall(
    order: Array, values: Array, seasons: Array | None, alpha: Fraction
) -> MannKendall:
    """From the dense ranks of the order and of y, and each row's season, from 0. O(n log n)."""
    if seasons is not None:
        order, values = ranks_within(seasons, order), ranks_within(seasons, values)
    order_ties, value_ties = tuple(seasons_of(order, seasons)), tuple(seasons_of(values, seasons))
    by_order, by_value = Ties.of_seasons(order_ties), Ties.of_seasons(value_ties)
    # The pairs that differ in both, by inclusion and exclusion.
    differing = by_order.pairs + by_value.pairs - by_order.within_seasons
    if by_order.has_ties and by_value.has_ties:
        both = Ties.of(ranks_within(order, values))
        differing += both.within_seasons - both.pairs
    falling = Inversions(order, values).count
    return MannKendall(differing - 2 * falling, alpha, order_ties, value_ties)


def _variance(order: Season, values: Season) -> Fraction:
    """Kendall's formula for one season, in the pairs and triples that do not lie within one tie."""
    pairs, triples = math.perm(order.n, 2), math.perm(order.n, 3)
    variance = Fraction(0)
    if pairs:
        untied = (pairs - order.tied_tuples(2)) * (pairs - values.tied_tuples(2))
        variance += Fraction(untied, 2 * pairs)
    if triples:
        untied = (triples - order.tied_tuples(3)) * (triples - values.tied_tuples(3))
        variance += Fraction(untied, 9 * triples)
    return variance


class _NormalTails(Constant):
    """The chance that the square of a standard normal variable is above a positive rational."""

    def __init__(self, square: Fraction) -> None:
        self._square = square

    @property
    def key(self) -> tuple[Any, ...]:
        return "normal tails", self._square

    def enclose(self, bits: int) -> arb:
        return to_ball(self._square / 2).sqrt().erfc()
