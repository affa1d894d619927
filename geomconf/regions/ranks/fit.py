"""What a trend and a comparison share: the estimate, the slopes, and their chances."""

from __future__ import annotations

from abc import abstractmethod
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Any, ClassVar

from geomconf.exact.arguments import NumberLike, PointLike
from geomconf.exact.columns.column import Column
from geomconf.exact.columns.sample import Sample
from geomconf.exact.errors import InputError
from geomconf.exact.intervals import IntervalSet
from geomconf.exact.printing import plain_text
from geomconf.exact.rational import integer_text, to_fraction, to_integer
from geomconf.exact.real import Number
from geomconf.geometry.band import LinearBand
from geomconf.geometry.line import Line, LineLike
from geomconf.geometry.plane_set import PlaneSet
from geomconf.regions import rows, summary
from geomconf.regions.protocols import LineEstimate, LineSet
from geomconf.regions.ranks import limits, report
from geomconf.regions.ranks.law.chances import law_of
from geomconf.regions.ranks.pairs import Pairs
from geomconf.regions.ranks.region import RankRegion
from geomconf.regions.ranks.verdict import RankTest


@dataclass(frozen=True, repr=False)
class RankFit(LineSet, LineEstimate):
    """What `Trend` and `Comparison` share. Each part is computed when it is first asked for.

    `slopes`, `m`, `coverage` and `p_value` are about the slope alone, and use all of alpha.
    `band`, `intercepts`, `test`, `contains` and `in` are those of the joint `region`. All sets are
    closed, since a tie never counts against a line. Chances are exact up to 100 points, and beyond
    that rounded to ten decimal places: a coverage down, and a p-value up. `m` is never
    approximate: an alpha so small that it cannot be found in reasonable time is refused.

    Attributes
    ----------
    data : Sample
        The points, as columns `x` and `y`.
    alpha : Fraction
        The chance of missing that was asked for.
    m : int
        A slope is in `slopes` when its `count` is more than this.
    resolution, x_resolution : Fraction
        The steps that y and x were rounded to, or 0.
    order : Column or None
        The order that was given to a trend.
    method : str
        "trend" or "compare".

    Examples
    --------
    >>> import geomconf as gc
    >>> fit = gc.trend_line([1, 2, 3, 4, 10, 12, 18], [9, 15, 19, 20, 45, 55, 78], alpha=0.07)
    >>> fit.m, fit.pairs, fit.coverage, fit.slopes
    (4, 21, Fraction(391, 420), IntervalSet([15/4, 46/11]))
    >>> fit.pair_slope(5), fit.pair_ranks(4), fit.rank_coverage(4, 18)
    (Fraction(15, 4), range(9, 13), Fraction(611, 630))
    """

    method: ClassVar[str]

    data: Sample
    alpha: Fraction
    m: int
    resolution: Fraction
    x_resolution: Fraction
    _pairs: Pairs = field(compare=False)

    @property
    def n(self) -> int:
        """The number of points."""
        return len(self.data)

    @property
    def order(self) -> Column | None:
        """The order that was given for the true x, if any."""
        return self.data.column("order")

    @property
    def pairs(self) -> int:
        """N, the number of pairs that the order does not tie. For a comparison, that is all."""
        return self._pairs.ties.pairs

    @cached_property
    def estimate(self) -> Line | None:
        """The median slope of the pairs, with the median of y − slope·x as intercept.

        It is None only where a given order settles no slope.
        """
        slope = self._pairs.median(self.m)
        return None if slope is None else Line(intercept=self._pairs.intercept(slope), slope=slope)

    @cached_property
    def slopes(self) -> IntervalSet:
        """The slopes that are not rejected: one interval, unless a given order disagrees with x."""
        return self._pairs.slopes(self.m)

    @cached_property
    def coverage(self) -> Fraction:
        """That of `slopes`: exact for continuous, unrounded errors, and else a lower bound."""
        return law_of(self._pairs.ties).coverage(self.m, self.m)

    def _to_slope(self, slope: NumberLike) -> Fraction:
        given = to_fraction(slope, "slope")
        if kind := self._pairs.excluded(given):
            raise InputError(f"This method allows no {kind}, so no slope {plain_text(given)}.")
        return given

    def count(self, slope: NumberLike) -> int:
        """How many pairs are steeper than a slope, or how many flatter, whichever is fewer.

        Parameters
        ----------
        slope : number
            The slope to test.

        Returns
        -------
        int
            A pair that ties, or that rounding may have moved across, counts on both sides.
        """
        return self._pairs.count(self._to_slope(slope))

    def p_value(self, slope: NumberLike) -> Fraction:
        """The two-sided p-value of "this is the slope", from the exact law of the count.

        It goes with `slopes`, so a pair that ties counts on both sides. That leaves it almost no
        power at 0 where y has many ties, as counts do. To test for a trend, use `mann_kendall`.

        Parameters
        ----------
        slope : number
            The slope to test, such as 1 for no proportional bias.

        Returns
        -------
        Fraction
            Beyond 100 points it is rounded up, so it is never less than 1e-10.
        """
        return law_of(self._pairs.ties).p_value(self.count(slope))

    def _to_rank(self, rank: NumberLike, name: str) -> int:
        given, last = to_integer(rank, name), self._pairs.ranked
        if not 1 <= given <= last:
            raise InputError(
                f"{last:,} pairs have a slope, so {name} must be from 1 to {last:,}, "
                f"not {integer_text(given)}."
            )
        return given

    def pair_slope(self, rank: NumberLike) -> Fraction | float:
        """One of the pairs' slopes by its rank, for checking other conventions.

        A trend ranks Δy/Δx over the pairs that differ both in x and in the order. A comparison
        ranks |Δy/Δx| over the pairs of distinct points. The resolutions play no part.

        Parameters
        ----------
        rank : int
            From 1, for the least slope.

        Returns
        -------
        Fraction or float
            The float is infinity, for a comparison's pair with Δx = 0.
        """
        return self._pairs.select(self._to_rank(rank, "rank"))

    def pair_ranks(self, slope: NumberLike) -> range:
        """The ranks at which `pair_slope` gives this slope.

        Parameters
        ----------
        slope : number
            Any slope.

        Returns
        -------
        range
            It is empty if no pair has the slope. Either way, `start` − 1 pairs lie below.
        """
        cut = self._pairs.cut(self._to_slope(slope))
        return range(cut.below + 1, cut.at_most + 1)

    def rank_coverage(self, first: NumberLike, last: NumberLike) -> Fraction:
        """The coverage of the slopes from `pair_slope(first)` to `pair_slope(last)`.

        Parameters
        ----------
        first, last : int
            Two ranks, from 1, chosen without regard to y.

        Returns
        -------
        Fraction
            For unrounded data, as `coverage` is.
        """
        below, above = self._pairs.limits_of(
            self._to_rank(first, "first"), self._to_rank(last, "last")
        )
        return law_of(self._pairs.ties).coverage(below, above)

    @property
    def has_region(self) -> bool:
        """Whether there are points enough for `region`."""
        return limits.joint_limits(self._pairs.ties, self.alpha) is not None

    @cached_property
    def region(self) -> RankRegion:
        """Slope and intercept jointly, at the same alpha. InputError if n is too small for it."""
        joint = limits.joint_limits(self._pairs.ties, self.alpha)
        if joint is None:
            raise limits.no_joint_region(self._pairs.ties, self.alpha)
        return RankRegion(self, *joint, self._pairs, self._wording)

    @property
    def band(self) -> LinearBand:
        """The points on the lines of `region`."""
        return self.region.band

    @property
    def shape(self) -> PlaneSet:
        """The lines of `region`, as one set of (intercept, slope)."""
        return self.region.shape

    def intercepts(self, *, slope: NumberLike | None = None) -> IntervalSet:
        """The intercepts of the lines of `region`.

        Parameters
        ----------
        slope : number, optional
            If given, the intercepts that pass the sign test with this slope.

        Returns
        -------
        IntervalSet
            A closed set.
        """
        return self.region.intercepts(slope=slope)

    def test(self, line: LineLike) -> RankTest:
        """The test of a line against `region`. For a slope alone, use `p_value`.

        Parameters
        ----------
        line : Line, (intercept, slope), or two points
            The line to test.

        Returns
        -------
        RankTest
            The verdict, with its counts.
        """
        return self.region.test(line)

    def contains(self, line: LineLike) -> bool:
        """Whether a line is in `region`. `line in fit` asks the same.

        Parameters
        ----------
        line : Line, (intercept, slope), or two points
            The line to test.

        Returns
        -------
        bool
            True on the region's edge too.
        """
        return self.region.contains(line)

    def contains_point(self, point: PointLike) -> bool:
        """Whether one of the lines of `region` passes through a point.

        Parameters
        ----------
        point : Point or (x, y)
            The point to ask about.

        Returns
        -------
        bool
        """
        return self.region.contains_point(point)

    @cached_property
    def notes(self) -> tuple[str, ...]:
        """Cautions about dropped rows, and signs in the data that the coverage may not hold."""
        return (*summary.dropped_notes(self.data), *self._cautions())

    @abstractmethod
    def _cautions(self) -> list[str]:
        """The method's own notes. cautions.py has those that methods share."""

    @property
    @abstractmethod
    def _wording(self) -> report.Wording:
        """The method's title and assumptions."""

    @abstractmethod
    def _headline_p_value(self) -> Number:
        """That of the question which the summary answers."""

    def _row(self) -> dict[str, Any]:
        """The intercepts go with the joint slopes and coverage; `p_value` is the summary's."""
        joint = self.region if self.has_region else None
        return {
            **rows.head(self.method, self.n, self.alpha, self.coverage),
            **rows.line_keys(self.estimate),
            **rows.set_keys("slope", self.slopes),
            **rows.set_keys("intercept", None if joint is None else joint.intercepts()),
            **rows.set_keys("joint_slope", None if joint is None else joint.slopes),
            "joint_coverage": None if joint is None else joint.coverage,
            "m": self.m,
            "p_value": self._headline_p_value(),
            "resolution": self.resolution,
        }
