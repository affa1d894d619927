"""`direction_region` and `line_region`."""

import math
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple

from geomconf.exact.columns.sample import Sample, to_sample
from geomconf.exact.errors import InputError, one_of
from geomconf.exact.intervals import IntervalSet
from geomconf.exact.printing import plain_text
from geomconf.exact.real import End
from geomconf.geometry.band import LinearBand
from geomconf.geometry.convex import ConvexSet
from geomconf.geometry.direction import DirectionSet, rational_slope, to_direction
from geomconf.geometry.line import Line, to_line
from geomconf.geometry.point import Point, to_point
from geomconf.geometry.strip import Strip
from geomconf.regions import options
from geomconf.regions.hemelrijk import probabilities, report
from geomconf.regions.hemelrijk.diabolo import Diabolo
from geomconf.regions.hemelrijk.directions import OutsideCounts, acceptable_directions
from geomconf.regions.hemelrijk.limiting_lines import LimitingLines
from geomconf.regions.hemelrijk.pivots import default_pivots, pivot_points, to_pivots
from geomconf.regions.hemelrijk.sign_test import SignTest
from geomconf.regions.hemelrijk.verdict import LineTest, count_outside
from geomconf.regions.summary import Result


class InterceptBound(NamedTuple):
    """The true intercept is on one side of `value` with probability at least `coverage`."""

    value: End
    coverage: Fraction


@dataclass(frozen=True, repr=False)
class DirectionRegion(Result):
    """The result of `direction_region`. `alpha` is None if m was given."""

    data: Sample
    alpha: Fraction | None
    m: int
    pivots: tuple[int, int]
    pivot_risk: Fraction
    resolution: Fraction

    @property
    def n(self) -> int:
        return len(self.data)

    @property
    def p1(self) -> Fraction:
        """The chance that D misses the true direction."""
        return probabilities.p1(self.n, self.m)

    @cached_property
    def coverage(self) -> Fraction:
        """Exact for unrounded data and fixed pivots; else a lower bound."""
        return probabilities.joint_coverage(self.p1, Fraction(0), self.pivot_risk)

    @property
    def _pivot_points(self) -> tuple[Point, Point]:
        return pivot_points(self.data, self.pivots)

    @cached_property
    def outside_counts(self) -> OutsideCounts:
        """The number of points outside the strip, as a step function of its direction."""
        return OutsideCounts(self.data, self.pivots, self.resolution)

    @cached_property
    def directions(self) -> DirectionSet:
        """D, an open set. Each end of an angle has the two `rows` that cause it."""
        return acceptable_directions(self.outside_counts, self.m)

    @property
    def slopes(self) -> IntervalSet:
        """The finite slopes of D."""
        return self.directions.slopes

    def strip(self, slope: Any) -> Strip:
        """The closed (r, s; δ)-strip. A slope of None or infinity is the vertical."""
        return Strip.through(*self._pivot_points, slope)

    @cached_property
    def notes(self) -> tuple[str, ...]:
        return report.notes(self)

    def _describe(self, digits: int) -> list[str]:
        return report.describe_directions(self, digits)


@dataclass(frozen=True, repr=False)
class LineRegion(DirectionRegion):
    """The result of `line_region`. Each part is computed when it is first asked for."""

    k: int

    @cached_property
    def p2(self) -> Fraction:
        """The chance that the intercepts for the true slope miss the true intercept."""
        return probabilities.p2(self.n, self.k)

    @cached_property
    def coverage(self) -> Fraction:
        """Exact for unrounded data and fixed pivots; else a lower bound."""
        return probabilities.joint_coverage(self.p1, self.p2, self.pivot_risk)

    @cached_property
    def _limits(self) -> LimitingLines:
        return limiting_lines(self)

    @cached_property
    def diabolos(self) -> tuple[Diabolo, ...]:
        """One for each angle of D."""
        return tuple(Diabolo(angle, self._limits) for angle in self.directions)

    @cached_property
    def band(self) -> LinearBand:
        """The open set of points on lines of R. A line within it need not be in R."""
        pieces = (piece for diabolo in self.diabolos for piece in diabolo.band.pieces)
        return LinearBand(tuple(pieces), closed=False)

    @cached_property
    def cells(self) -> tuple[ConvexSet, ...]:
        """R's non-vertical lines as disjoint sets of (intercept, slope), by rising slope."""
        return tuple(self._limits.cells(self.slopes))

    def intercepts(self, *, slope: Any = None) -> IntervalSet:
        """The intercepts of R (§7.1); or those for a slope, in D or not (Theorem II)."""
        if slope is None:
            return self.band.at(0)
        return self._limits.test.intercepts(to_direction(slope))

    def intercept_bound(self, *, side: str, pivots_ordered: bool = False) -> InterceptBound:
        """The "lower" or "upper" bound of §7.4. It needs x ≥ 0, and pivots of certain order."""
        upper = one_of("side", side, ("lower", "upper")) == "upper"
        first, second = self._pivot_points
        if self.data.x.range[0] < 0:
            raise InputError(
                f"A one-sided bound needs x ≥ 0 throughout, but the least x is "
                f"{plain_text(self.data.x.range[0])}. Use the two-sided intercepts()."
            )
        if first.x == second.x:
            raise InputError("A one-sided bound needs pivots that differ in x.")
        if not options.to_flag(pivots_ordered, "pivots_ordered"):
            raise InputError(
                "A one-sided bound holds only if errors in x cannot swap the two pivots or make "
                "an x negative. If you are sure of that, pass pivots_ordered=True."
            )
        found = self.intercepts()
        if upper:
            value = found[-1].hi if found else -math.inf
        else:
            value = found[0].lo if found else math.inf
        halves = self.p1 / 2, self.p2 / 2
        return InterceptBound(value, probabilities.joint_coverage(*halves, self.pivot_risk))

    def slopes_through(self, point: Any, *, sign_test_only: bool = False) -> IntervalSet:
        """The slopes of R's lines through a point (§7.2). O(n log n), without building R.

        With `sign_test_only` they need not be in D, and miss with chance p₂.
        """
        passing = self._limits.test.slopes_through(to_point(point))
        alone = options.to_flag(sign_test_only, "sign_test_only")
        return passing if alone else passing.intersection(self.slopes)

    def test(self, line: Any) -> LineTest:
        """The test of "this is the line" (§7.3), with its counts. O(n)."""
        given = to_line(line)
        outside = count_outside(self.data, self.pivots, self.resolution, given)
        above, below, _ = self._limits.test.sides(given)
        return LineTest(outside, above, below, self.m, self.k)

    def contains(self, line: Any) -> bool:
        return not self.test(line).rejected

    def contains_point(self, point: Any) -> bool:
        """Whether some line of R passes through the point: the second test of §7.3."""
        # R is open, so where a vertical line is in it, steep ones are too.
        return bool(self.slopes_through(point))

    def _describe(self, digits: int) -> list[str]:
        return report.describe_lines(self, digits)


def limiting_lines(region: LineRegion) -> LimitingLines:
    """R's edges at every slope, in D or not."""
    chord = Line.through(*pivot_points(region.data, region.pivots))
    typical = rational_slope(chord.direction) or Fraction(0)
    return LimitingLines(SignTest(region.data, region.k, region.resolution), typical)


def _pivots(sample: Sample, given: Any) -> tuple[int, int]:
    return default_pivots(sample) if given is None else to_pivots(given, sample)


def direction_region(
    x: Any,
    y: Any,
    *,
    alpha: Any = None,
    m: Any = None,
    pivots: Any = None,
    pivot_risk: Any = 0,
    resolution: Any = 0,
    floats: str = "decimal",
    missing: str = "error",
) -> DirectionRegion:
    """Hemelrijk's distribution-free region for the direction of a line (Theorem I).

    Give `alpha` (0.05 if neither is given) or `m`. The other options are those of `line_region`.
    """
    sample = to_sample(x, y, floats=floats, missing=missing)
    risk, step = probabilities.to_pivot_risk(pivot_risk), options.to_resolution(resolution)
    if m is None:
        alpha = options.to_alpha(options.DEFAULT_ALPHA if alpha is None else alpha)
        m = probabilities.default_m(len(sample), alpha, risk)
    elif alpha is not None:
        raise InputError("Give alpha or m, not both: m alone fixes the coverage.")
    options.require_points(sample, 3, "A region for the direction")
    m = probabilities.to_m(m, len(sample))
    return DirectionRegion(sample, alpha, m, _pivots(sample, pivots), risk, step)


def line_region(
    x: Any,
    y: Any,
    *,
    alpha: Any = None,
    m: Any = None,
    k: Any = None,
    pivots: Any = None,
    pivot_risk: Any = 0,
    resolution: Any = 0,
    floats: str = "decimal",
    missing: str = "error",
) -> LineRegion:
    """Hemelrijk's distribution-free region R for a line, with errors in both variables.

    A line is in R when more than m points lie outside the strip of its direction through the two
    pivots, and more than k lie on each side of it. Give `alpha` (0.05 if nothing is given), or
    `m` and `k`. `pivots` are two 0-based rows, by default those of the least and greatest x;
    `pivot_risk` is the chance that errors picked them. `resolution` is the step y was rounded to.
    """
    sample = to_sample(x, y, floats=floats, missing=missing)
    risk, step = probabilities.to_pivot_risk(pivot_risk), options.to_resolution(resolution)
    if m is None and k is None:
        alpha = options.to_alpha(options.DEFAULT_ALPHA if alpha is None else alpha)
        m, k = probabilities.default_m_k(len(sample), alpha, risk)
    elif alpha is not None:
        raise InputError("Give alpha, or m and k, but not both: m and k alone fix the coverage.")
    elif m is None or k is None:
        raise InputError("Give m and k together, or give alpha and let both be chosen.")
    options.require_points(sample, 4, "A region for a line")
    m, k = probabilities.to_m(m, len(sample)), probabilities.to_k(k, len(sample))
    return LineRegion(sample, alpha, m, _pivots(sample, pivots), risk, step, k)
