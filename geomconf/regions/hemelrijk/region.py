"""`line_region`: Theorem III, and the uses of R in §7."""

from __future__ import annotations

import math
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any, ClassVar, NamedTuple

from geomconf.exact.arguments import (
    ColumnLike,
    Floats,
    FrameLike,
    Missing,
    NumberLike,
    PointLike,
    Side,
)
from geomconf.exact.columns import integers
from geomconf.exact.columns.sample import to_sample
from geomconf.exact.errors import InputError, one_of, warn
from geomconf.exact.intervals import IntervalSet
from geomconf.exact.printing import plain_text
from geomconf.exact.real import End
from geomconf.geometry.band import LinearBand
from geomconf.geometry.convex import ConvexSet
from geomconf.geometry.direction import Direction, rational_slope, to_direction
from geomconf.geometry.line import Line, LineLike, to_line
from geomconf.geometry.plane_set import PlaneSet
from geomconf.geometry.point import to_point
from geomconf.regions import options, rows
from geomconf.regions.hemelrijk import probabilities, report
from geomconf.regions.hemelrijk.diabolo import Diabolo
from geomconf.regions.hemelrijk.direction_region import DirectionRegion as DirectionRegion
from geomconf.regions.hemelrijk.direction_region import direction_region as direction_region
from geomconf.regions.hemelrijk.limiting_lines import LimitingLines
from geomconf.regions.hemelrijk.pivots import PivotsLike, choose_pivots, pivot_points
from geomconf.regions.hemelrijk.sign_test import SignTest
from geomconf.regions.hemelrijk.verdict import LineTest, judge_line
from geomconf.regions.protocols import LineSet


class InterceptBound(NamedTuple):
    """A one-sided bound for the intercept (§7.4).

    Attributes
    ----------
    value : Fraction or float
        The bound. A float is an infinity.
    coverage : Fraction
        The true intercept is on the side asked for with at least this probability.

    Examples
    --------
    >>> import geomconf as gc
    >>> region = gc.line_region(*gc.datasets.wheat())
    >>> region.intercept_bound(side="upper", pivots_ordered=True).value
    Fraction(161, 100)
    """

    value: End
    coverage: Fraction


@dataclass(frozen=True, repr=False)
class LineRegion(DirectionRegion, LineSet):
    """The result of `line_region`: R, an open set of lines. `line in region` asks for one.

    It has all that a DirectionRegion has. Each part is computed when it is first asked for.

    Attributes
    ----------
    k : int
        More than k points lie on each side of each line in R.

    Examples
    --------
    >>> import geomconf as gc
    >>> region = gc.line_region(*gc.datasets.wheat())
    >>> (0.83, 0.02) in region
    True
    >>> print(region.intercepts(), region.band.at(35))
    (414/1885, 161/100) (2351/1625, 291731/173700)
    """

    method: ClassVar[str] = "line"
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

    @cached_property
    def shape(self) -> PlaneSet:
        """R as an open set of (intercept, slope). It warns if it must leave out vertical lines."""
        left, right = integers.order_statistics(self.data.x.integers(), self.k, self.n - 1 - self.k)
        if self.directions.has_vertical and left < right:
            warn(
                "This region holds vertical lines. They have no intercept or slope, so its shape "
                "leaves them out. To ask about one, use region.contains(gc.Line.vertical(x))."
            )
        return self._limits.shape(self.slopes)

    @cached_property
    def _intercepts(self) -> IntervalSet:
        if self.n <= report.MOST_ROWS_WITH_CORNERS:  # Then the summary needs the band anyway.
            return self.band.at(0)
        return self._limits.intercepts(self.slopes)

    def intercepts(self, *, slope: NumberLike | Direction | None = None) -> IntervalSet:
        """The intercepts of R (§7.1); or those for one slope, in D or not (Theorem II).

        Parameters
        ----------
        slope : number or Direction, optional
            A finite slope that is taken as known.

        Returns
        -------
        IntervalSet
            An open set. For a known slope it misses with chance p₂.
        """
        if slope is None:
            return self._intercepts
        return self._limits.test.intercepts(to_direction(slope))

    def intercept_bound(self, *, side: Side, pivots_ordered: bool = False) -> InterceptBound:
        """A one-sided bound for the intercept (§7.4). It needs x ≥ 0 throughout.

        Parameters
        ----------
        side : {"lower", "upper"}
            Which bound.
        pivots_ordered : bool
            Your word that errors in x cannot swap the pivots or make an x negative. It is needed.

        Returns
        -------
        InterceptBound
            The bound and its coverage.
        """
        upper = one_of("side", side, ("lower", "upper")) == "upper"
        first, second = pivot_points(self.data, self.pivots)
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

    def slopes_through(self, point: PointLike, *, sign_test_only: bool = False) -> IntervalSet:
        """The slopes of R's lines through a point (§7.2). O(n log n), without building R.

        Parameters
        ----------
        point : Point or pair of numbers
            A point that the line is known to pass through.
        sign_test_only : bool
            If true, the slopes need not be in D, and miss with chance p₂.

        Returns
        -------
        IntervalSet
            An open set.
        """
        passing = self._limits.test.slopes_through(to_point(point))
        alone = options.to_flag(sign_test_only, "sign_test_only")
        return passing if alone else passing.intersection(self.slopes)

    def test(self, line: LineLike) -> LineTest:
        """The test of "this is the line" (§7.3). O(n).

        Parameters
        ----------
        line : Line or (intercept, slope)
            It may be vertical.

        Returns
        -------
        LineTest
            The verdict, with its counts.
        """
        return judge_line(to_line(line), self._limits.test, self.pivots, self.m)

    def contains(self, line: LineLike) -> bool:
        """Whether a line is in R, as `line in region` says too.

        Parameters
        ----------
        line : Line or (intercept, slope)
            It may be vertical.

        Returns
        -------
        bool
            True unless `test` rejects it.
        """
        return not self.test(line).rejected

    def contains_point(self, point: PointLike) -> bool:
        """Whether some line of R passes through a point: the second test of §7.3.

        Parameters
        ----------
        point : Point or pair of numbers
            The point (x, y).

        Returns
        -------
        bool
            True if it is in `band`.
        """
        # R is open, so where a vertical line is in it, steep ones are too.
        return bool(self.slopes_through(point))

    def _row(self) -> dict[str, Any]:
        row = rows.head("line", self.n, self.alpha, self.coverage)
        row |= rows.set_keys("slope", self.slopes) | rows.set_keys("intercept", self.intercepts())
        return row | {name: getattr(self, name) for name in ("m", "k", "p1", "p2")}

    def _describe(self, digits: int) -> list[str]:
        return report.describe_lines(self, digits)


def limiting_lines(region: LineRegion) -> LimitingLines:
    """R's edges at every slope, in D or not."""
    chord = Line.through(*pivot_points(region.data, region.pivots))
    typical = rational_slope(chord.direction) or Fraction(0)
    return LimitingLines(SignTest(region.data, region.k, region.resolution), typical)


def line_region(
    x: ColumnLike,
    y: ColumnLike,
    *,
    data: FrameLike | None = None,
    alpha: NumberLike | None = None,
    m: NumberLike | None = None,
    k: NumberLike | None = None,
    pivots: PivotsLike | None = None,
    pivot_risk: NumberLike = 0,
    resolution: NumberLike = 0,
    floats: Floats = "decimal",
    missing: Missing = "error",
) -> LineRegion:
    """Hemelrijk's distribution-free region R for a line, with errors in both variables.

    A line is in R when more than m points lie outside the strip of its direction through the two
    pivots, and more than k lie on each side of it (Theorem III). R is open: a tie counts against
    a line. It needs independent errors of one continuous law, each as likely above the line as
    below. Its slopes hang on the two pivots, and do not shrink as n grows; those of `trend_line`
    and `comparison_line` do. The slopes and the band take about O(n log n).

    Parameters
    ----------
    x, y : sequence of numbers, or str
        The points; with `data`, the names of two columns. x may hold dates.
    data : DataFrame or mapping, optional
        The table that x and y name.
    alpha : number, optional
        The chance of missing; 0.05 if neither it nor `m` and `k` are given.
    m, k : int, optional
        The limits on the counts, together and in place of `alpha`. See `line_region_choices`.
    pivots : pair of int, optional
        Two rows, from 0, chosen without regard to the errors. By default they are those of the
        least and the greatest x, which is valid only if errors in x cannot change them.
    pivot_risk : number
        The chance that errors picked the pivots. It counts toward alpha.
    resolution : number
        The step that y was rounded to.
    floats : {"decimal", "binary"}
        Whether a float means the decimal that it prints as, or its exact binary value.
    missing : {"error", "drop"}
        What to do with a row that lacks a value.

    Returns
    -------
    LineRegion
        R, with its slopes, intercepts, band and cells.

    References
    ----------
    Hemelrijk, J. (1949). Construction of a confidence region for a line. Indagationes
    Mathematicae 11 (5).

    Examples
    --------
    >>> import geomconf as gc
    >>> region = gc.line_region(*gc.datasets.wheat())
    >>> print(region.m, region.k, region.slopes)
    9 15 (0, 67/1885)
    """
    sample = to_sample(x, y, data=data, floats=floats, missing=missing)
    risk, step = probabilities.to_pivot_risk(pivot_risk), options.to_resolution(resolution)
    chance = None
    if m is None and k is None:
        chance = options.to_alpha(options.DEFAULT_ALPHA if alpha is None else alpha)
        m, k = probabilities.default_m_k(len(sample), chance, risk)
    elif alpha is not None:
        raise InputError("Give alpha, or m and k, but not both: m and k alone fix the coverage.")
    elif m is None or k is None:
        raise InputError("Give m and k together, or give alpha and let both be chosen.")
    options.require_points(sample, 4, "A region for a line")
    m, k = probabilities.to_m(m, len(sample)), probabilities.to_k(k, len(sample))
    chosen = choose_pivots(pivots, sample)
    return LineRegion(sample, chance, m, chosen, risk, step, k, _pivots_given=pivots is not None)
