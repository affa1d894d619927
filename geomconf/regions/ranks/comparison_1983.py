"""The pairs and the ranks of Passing and Bablok's form of 1983.

The paper drops the slopes of exactly −1, sorts the rest, and shifts the ranks by the number K of
slopes below −1. That lists the slopes above −1, then the vertical ones, then those below −1.
It is the order of the slopes between the turned points (x + y, y − x), where a slope s stands for
(1 + s)/(1 − s). The dropped pairs are those that tie in x + y. So the selection is a trend's.
"""

import math
from bisect import bisect_left
from fractions import Fraction
from functools import lru_cache

from flint import arb

from geomconf.exact.columns import integers
from geomconf.exact.columns.integers import Array
from geomconf.exact.columns.sample import Sample
from geomconf.exact.intervals import Interval, IntervalSet
from geomconf.exact.rational import bit_size
from geomconf.exact.real.balls import to_ball
from geomconf.exact.real.decision import ExactTest, settle
from geomconf.geometry.selection.pair_slopes import PairSlopes, SlopeCount
from geomconf.geometry.selection.points import Points, Slope, WholeAxis
from geomconf.regions.ranks.law.ties import Ties
from geomconf.regions.ranks.pairs import Pairs, middle_ranks


class ShiftedPairs(Pairs):
    """The pairs with Δx + Δy ≠ 0, in the paper's shifted order. Slopes given to it are above −1."""

    def __init__(self, sample: Sample) -> None:
        super().__init__(sample)
        self._turned = _turned_points(self._x, self._y)
        self._all = PairSlopes(self._turned)
        self.ties = Ties.of(self._turned.x_ranks)

    def excluded(self, slope: Fraction) -> str | None:
        return "lines with a slope of -1 or less" if slope <= -1 else None

    @property
    def ranked(self) -> int:
        return self.ties.pairs

    def order_along(self, slope: Fraction) -> Array:
        return self._turned.x_ranks

    def cut(self, slope: Fraction) -> SlopeCount:
        return self._all.cut((slope - 1) / (slope + 1))._replace(slope=slope)

    def sides(self, slope: Fraction) -> tuple[int, int]:
        cut = self.cut(slope)
        return self.ranked - cut.at_most, cut.below

    def limits_of(self, first: int, last: int) -> tuple[int, int]:
        return first - 1, self.ranked - last

    def select(self, rank: int) -> Slope:
        (turned,) = self._all.select(rank)
        return math.inf if turned == 1 else (1 + turned) / (1 - turned)

    def _select_together(self, m: int) -> None:
        self._all.select(m + 1, self.ranked - m, *middle_ranks(self.ranked))

    def _up_to_vertical(self, rank: int) -> Slope:
        """As `select`, but a rank among the slopes below −1 lies past the vertical, so it is ∞."""
        slope = self.select(rank)
        return math.inf if slope < -1 else slope

    def slopes(self, m: int) -> IntervalSet:
        self._select_together(m)
        lo, hi = self._up_to_vertical(m + 1), self._up_to_vertical(self.ranked - m)
        return IntervalSet([Interval(lo, hi)])

    def median(self, m: int) -> Fraction | None:
        """None if it is vertical, or past that."""
        self._select_together(m)
        lo, hi = map(self._up_to_vertical, middle_ranks(self.ranked))
        return (lo + hi) / 2 if isinstance(lo, Fraction) and isinstance(hi, Fraction) else None


def _turned_points(x: WholeAxis, y: WholeAxis) -> Points:
    """(x + y, y − x), on one grid for both."""
    x_steps, y_steps = (x.unit / y.unit).as_integer_ratio()
    unit = x.unit / x_steps
    sums = integers.combine(0, (x_steps, x.values), (y_steps, y.values))
    differences = integers.combine(0, (-x_steps, x.values), (y_steps, y.values))
    return Points(WholeAxis(integers.pack(sums), unit), WholeAxis(integers.pack(differences), unit))


def first_rank(n: int, pairs: int, alpha: Fraction) -> int:
    """The paper's M₁: (N − C)/2 rounded to nearest, which is ⌊(N + 1 − C)/2⌋."""
    return (pairs + 1 - _whole_c(n, alpha)) // 2


@lru_cache(maxsize=64)
def _whole_c(n: int, alpha: Fraction) -> int:
    """⌈C⌉, for C = z·√(n(n − 1)(2n + 5)/18) with z the normal quantile at 1 − alpha/2.

    A whole c is at least C when erfc(c/√(2·variance)) ≤ alpha, and enclosures prove which holds.
    If C is above the number of pairs, the answer is that number plus 1, which leaves no rank.
    """
    twice_variance = Fraction(n * (n - 1) * (2 * n + 5), 9)

    def reaches(c: int) -> bool:
        def excess(bits: int) -> arb:
            return (c / to_ball(twice_variance).sqrt()).erfc() - to_ball(alpha)

        no_exact_test = ExactTest(run=lambda: None, cost=0)
        return settle(excess, no_exact_test, operand_bits=bit_size(alpha), defining_bits=0) < 0

    return bisect_left(range(n * (n - 1) // 2 + 1), True, key=reaches)
