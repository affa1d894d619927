"""Other ways to take a median slope, or an interval of slopes, from the slopes of the pairs."""

import math
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from statistics import NormalDist, mean

import numpy as np

from geomconf.exact.columns.column import Column
from geomconf.exact.columns.sample import Sample
from geomconf.exact.errors import InputError
from geomconf.exact.intervals import Interval, IntervalSet
from geomconf.exact.printing import percent_text
from geomconf.exact.real import near_fraction
from geomconf.exact.real.functions import sqrt
from geomconf.geometry.line import Line
from geomconf.geometry.residuals import residual_column
from geomconf.regions.ranks.fit import RankFit
from geomconf.verification.checks.answer import Convention
from geomconf.verification.checks.doubles import ulp
from geomconf.verification.checks.given import Pair, Value
from geomconf.verification.checks.tolerance import Tolerance

_PAIR_ULPS = 4  # A pair's slope in floats has three roundings, whatever rtol is.
_HALF = Fraction(1, 2)
_NORMAL = "ranks from the normal approximation"
_BETWEEN = "ends between two neighbouring slopes"


@dataclass(frozen=True)
class RankedSlopes:
    """The slopes of a fit's pairs, in order.

    A *position* is a rank from 1, or a number between two ranks. An interval leaves out as many
    slopes at the top as at the bottom, so the position of its lower end settles it.
    """

    fit: RankFit
    first_rank: int  # of the exact interval
    # The variances of Kendall's S that other software may use, by the words that say which.
    variances: Callable[[], dict[str, Fraction]]

    @property
    def last_rank(self) -> int:
        return self.fit.pairs - self.fit.m

    @property
    def count(self) -> int:
        return self.last_rank + self.first_rank - 1

    def _at(self, position: Fraction, by_angle: bool = False) -> Value:
        position = min(max(position, Fraction(1)), Fraction(self.count))
        lower = self.fit.pair_slope(math.floor(position))
        upper = self.fit.pair_slope(math.ceil(position))
        if upper < self.fit.pair_slope(1):  # In the form of 1983, it lies past the vertical.
            return math.inf
        if lower == upper:
            return lower
        if by_angle:
            return _mean_of_angles(lower, upper)
        return math.inf if isinstance(upper, float) else lower + (position % 1) * (upper - lower)

    def estimates(self) -> Iterator[Convention]:
        """Each is a list of one line."""
        data = self.fit.data
        middle_x, middle_y = (mean(middle_values(column)) for column in (data.x, data.y))
        for of_slope, slope in self._medians():
            lower, upper = middle_heights(data, slope)
            intercepts = {
                "": (lower + upper) / 2,
                "the intercept median(y) − slope·median(x)": middle_y - slope * middle_x,
                "the lower median of y − slope·x": lower,
                "the upper median of y − slope·x": upper,
            }
            for of_intercept, intercept in intercepts.items():
                if name := joined(of_slope, of_intercept):
                    yield Convention(name, [Line(intercept=intercept, slope=slope)])

    def _medians(self) -> Iterator[tuple[str, Fraction]]:
        ours, middle = self.fit.slope, Fraction(self.count + 1, 2)
        assert isinstance(ours, Fraction)
        yield "", ours
        others = {
            "the lower median of the slopes": self._at(Fraction(math.floor(middle))),
            "the upper median of the slopes": self._at(Fraction(math.ceil(middle))),
            "the mean of the two middle angles": self._at(middle, by_angle=True),
        }
        for name, slope in others.items():
            if isinstance(slope, Fraction) and slope != ours:
                yield name, slope

    def intervals(self) -> Iterator[Convention]:
        if self.fit.resolution or self.fit.x_resolution:  # Leaving that out is a fault.
            return
        first_names: dict[tuple[Fraction, bool], str] = {}
        for name, position, by_angle in self._positions():
            first_names.setdefault((position, by_angle and position % 1 != 0), name)
        for (position, by_angle), name in first_names.items():
            lo, hi = self._at(position, by_angle), self._at(self.count + 1 - position, by_angle)
            if not isinstance(lo, float) and lo <= hi:
                yield Convention(name, IntervalSet([Interval(lo, hi)]))

    def _positions(self) -> Iterator[tuple[str, Fraction, bool]]:
        """The name, the position of the lower end, and whether neighbours are mixed by angle."""
        z = -NormalDist().inv_cdf(max(float(self.fit.alpha) / 2, 1e-300))
        # The textbook's C: about so many slopes lie in the interval.
        widths = {
            joined(_NORMAL, words): Fraction(z * math.sqrt(variance))
            for words, variance in self.variances().items()
            if variance >= 0
        }
        for name, width in widths.items():
            yield name, Fraction(round((self.count - width) / 2)), False
        for name, width in widths.items():
            position = (self.count - width) / 2
            below = Fraction(math.floor(position))
            yield name, below, False
            yield name, below + 1, False
            yield joined(name, _BETWEEN), position, False
            # R's mcr rounds C first, and centres the interval on the median.
            for each in (below + _HALF, Fraction(self.count - round(width) + 1, 2)):
                yield joined(name, _BETWEEN) if each % 1 else name, each, False
                yield joined(name, f"{_BETWEEN}, by their mean angle"), each, True
        for step in (-_HALF, _HALF):
            yield _BETWEEN, self.first_rank + step, False

    def remark(self, tolerance: Tolerance, given: list[Pair]) -> str:
        """A sentence on which pair slopes the candidate's ends are; nothing, if they are none."""
        if len(given) != 1:
            return ""
        fit, (lo, hi) = self.fit, given[0]
        if not lo <= hi:
            return ""
        try:
            first = self._ranks_of(lo, self.first_rank, tolerance)
            last = self._ranks_of(hi, self.last_rank, tolerance)
            if not first or not last:
                return ""
            least = fit.rank_coverage(first[-1], last[0])
            most = fit.rank_coverage(first[0], last[-1])
        except InputError:  # The order is not that of x, the ranks cross, or a slope is impossible.
            return ""
        if (first[0], last[0]) == (self.first_rank, self.last_rank):
            is_rounded = fit.resolution or fit.x_resolution
            return "It has the right ranks, but leaves out the resolution." if is_rounded else ""
        covered = " to ".join(dict.fromkeys(map(percent_text, (least, most))))
        return (
            f"Its ends are the pair slopes of ranks {_ranks_text(first)} and {_ranks_text(last)}, "
            f"which cover {covered}; the exact ranks, {self.first_rank} and {self.last_rank}, "
            f"cover {percent_text(fit.coverage)} where {percent_text(1 - fit.alpha)} is asked for."
        )

    def _ranks_of(self, slope: Value, ours: int, tolerance: Tolerance) -> range:
        """Those of the pairs with this slope, but for rounding; only ours, if it is among them."""
        fit = self.fit
        if isinstance(slope, float):
            return range(ours, ours + 1) if fit.pair_slope(ours) == slope else range(0)
        room = tolerance.allowed(tolerance.scale(slope), ulp(slope)) + _PAIR_ULPS * ulp(slope)
        lo = max(slope - room, fit.pair_slope(1))
        found = range(fit.pair_ranks(lo).start, fit.pair_ranks(slope + room).stop)
        return range(ours, ours + 1) if ours in found else found


def joined(*names: str) -> str:
    """One name for conventions that are followed together. Ours has no name."""
    return ", with ".join(filter(None, names))


def middle_values(column: Column) -> tuple[Fraction, Fraction]:
    """The lower and the upper median."""
    ranked, n = np.sort(column.integers()), len(column)
    return int(ranked[(n - 1) // 2]) * column.unit, int(ranked[n // 2]) * column.unit


def middle_heights(data: Sample, slope: Fraction) -> tuple[Fraction, Fraction]:
    """Those of y − slope·x."""
    return middle_values(residual_column(data, Line(intercept=0, slope=slope)))


def untied_variance(n: int) -> Fraction:
    """That of Kendall's S for n points. A tie of n points takes as much away from it."""
    return Fraction(n * (n - 1) * (2 * n + 5), 18)


def variance_of_ties(values: Sequence[object]) -> Fraction:
    return sum(map(untied_variance, Counter(values).values()), Fraction(0))


def _mean_of_angles(lower: Value, upper: Value) -> Value:
    """The slope that halves the angle: that of the sum of the two unit vectors."""
    if isinstance(lower, float):
        return lower
    length = near_fraction(sqrt(1 + lower**2))
    if isinstance(upper, float):
        return lower + length
    other = near_fraction(sqrt(1 + upper**2))
    return (lower * other + upper * length) / (length + other)


def _ranks_text(ranks: range) -> str:
    return str(ranks[0]) if len(ranks) == 1 else f"{ranks[0]} to {ranks[-1]} (tied)"
