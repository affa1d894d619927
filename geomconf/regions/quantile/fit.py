"""`quantile_line`, and its result."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any

from geomconf.exact.arguments import ColumnLike, Floats, FrameLike, Missing, NumberLike, PointLike
from geomconf.exact.columns.sample import Sample, to_sample
from geomconf.exact.intervals import Interval, IntervalSet
from geomconf.exact.rational import from_flint
from geomconf.geometry.band import LinearBand
from geomconf.geometry.direction import to_direction
from geomconf.geometry.line import Line, LineLike, to_line
from geomconf.geometry.plane_set import PlaneSet
from geomconf.geometry.point import to_point
from geomconf.regions import options, summary
from geomconf.regions.halves import in_left_half
from geomconf.regions.hemelrijk.sign_test import SignTest
from geomconf.regions.protocols import LineEstimate, LineSet
from geomconf.regions.quantile import binomial, notes, refusals, report
from geomconf.regions.quantile.region import BothHalves
from geomconf.regions.quantile.verdict import QuantileTest, judge_line


@dataclass(frozen=True, repr=False)
class QuantileFit(LineSet, LineEstimate):
    """The result of `quantile_line`: an estimate, and a closed, bounded set of lines.

    `line in fit` asks for one. Each part is computed when it is first asked for.

    Attributes
    ----------
    data : Sample
        The points used.
    quantile : Fraction
        The share of y that lies under the true line.
    alpha : Fraction
        The most that the chance of missing may be.
    resolution : Fraction
        The step that y was rounded to, or 0.

    Examples
    --------
    >>> import geomconf as gc
    >>> fit = gc.quantile_line(*gc.datasets.wheat(), quantile=0.8)
    >>> fit.halves, fit.ranks, fit.estimate in fit
    ((25, 26), ((15, 25), (16, 26)), True)
    >>> print(fit.band.at(35))
    [2709/1700, 3396/1925]
    """

    data: Sample
    quantile: Fraction
    alpha: Fraction
    resolution: Fraction

    @property
    def method(self) -> str:
        """Always "quantile"."""
        return "quantile"

    @property
    def n(self) -> int:
        """The number of points used."""
        return len(self.data)

    @cached_property
    def halves(self) -> tuple[int, int]:
        """The number of points left of the cut in x, and right of it."""
        left = int(in_left_half(self.data.x).sum())
        return left, self.n - left

    @cached_property
    def ranks(self) -> tuple[tuple[int, int], tuple[int, int]]:
        """(a, b) for each half. There, an intercept lies from the a-th to the b-th y − slope·x."""
        left, right = (binomial.ranks_for(n, self.quantile, self.alpha) for n in self.halves)
        return left, right

    @cached_property
    def coverage(self) -> Fraction:
        """The chance that the region holds the true line. With ties it is a lower bound."""
        left, right = (
            binomial.chance(n, self.quantile, a, b)
            for n, (a, b) in zip(self.halves, self.ranks, strict=True)
        )
        return from_flint(left * right)

    @cached_property
    def _region(self) -> BothHalves:
        return both_halves(self)

    @cached_property
    def estimate(self) -> Line:
        """Brown and Mood's line, which has the share `quantile` of each half under it."""
        return self._region.estimate(self.quantile)

    @cached_property
    def slopes(self) -> IntervalSet:
        """The slopes of the region's lines: one closed interval."""
        return IntervalSet([Interval(*self._region.slope_range)])

    @cached_property
    def band(self) -> LinearBand:
        """The closed set of points on the region's lines. A line within it need not be one."""
        return self._region.band()

    @cached_property
    def shape(self) -> PlaneSet:
        """The region as a closed polygon of (intercept, slope). It need not be convex."""
        return self._region.shape()

    def intercepts(self, *, slope: NumberLike | None = None) -> IntervalSet:
        """The intercepts of the region's lines, or of those with one slope.

        Parameters
        ----------
        slope : number, optional
            A finite slope.

        Returns
        -------
        IntervalSet
            One closed interval; empty for a slope that is not in `slopes`.
        """
        if slope is None:
            return self.band.at(0)
        region, direction = self._region, to_direction(slope)
        return region.left.intercepts(direction).intersection(region.right.intercepts(direction))

    def test(self, line: LineLike) -> QuantileTest:
        """The test of "this is the quantile line", in O(n), without building the region.

        Parameters
        ----------
        line : Line, (intercept, slope), or two points
            The line to test.

        Returns
        -------
        QuantileTest
            The verdict, with its counts.
        """
        return judge_line(to_line(line), self._region.left, self._region.right)

    def contains(self, line: LineLike) -> bool:
        """Whether `test` keeps the line. `line in fit` asks the same.

        Parameters
        ----------
        line : Line, (intercept, slope), or two points
            The line to test.

        Returns
        -------
        bool
            True on the region's edge too.
        """
        return not self.test(line).rejected

    def contains_point(self, point: PointLike) -> bool:
        """Whether one of the region's lines passes through a point, without building the band.

        Parameters
        ----------
        point : (x, y)
            The point.

        Returns
        -------
        bool
            True on the band's edge too.
        """
        return bool(self._region.slopes_through(to_point(point)))

    @cached_property
    def notes(self) -> tuple[str, ...]:
        """Cautions: of dropped rows, of a curved quantile, and of rounding."""
        found = summary.dropped_notes(self.data) + notes.curve_notes(self.data, self.estimate)
        if not self.resolution:
            found += notes.rounding_notes(self._region, self.estimate, self.data.y.step)
        return tuple(found)

    def _row(self) -> dict[str, Any]:
        return report.row(self)

    def _describe(self, digits: int) -> list[str]:
        return report.describe(self, digits)


def quantile_line(
    x: ColumnLike,
    y: ColumnLike,
    *,
    quantile: NumberLike,
    alpha: NumberLike = 0.05,
    resolution: NumberLike = 0,
    data: FrameLike | None = None,
    floats: Floats = "decimal",
    missing: Missing = "error",
) -> QuantileFit:
    """An exact confidence region for the line under which a given share of y lies.

    Use a high or a low quantile for the edge of a cloud, and 0.5 for its middle. The errors must
    be independent. They may have any law, and another one at each x. The points are cut into a
    left and a right half, and a line is in the region if it passes a sign test in both. The
    estimate and the slopes take O(n log n).

    Parameters
    ----------
    x, y : sequence of numbers, or str
        The points; with `data`, the names of two columns. x may hold dates.
    quantile : number
        The share of y under the line, between 0 and 1. At alpha = 0.05, the median needs 14
        points, 0.9 needs 84, 0.95 needs 172, and 0.99 needs 874.
    alpha : number
        The chance of missing.
    resolution : number
        The step that y was rounded to. The region grows so that it keeps its coverage.
    data : DataFrame or mapping, optional
        The table that x and y name.
    floats : {"decimal", "binary"}
        Whether a float means the decimal that it prints as, or its exact binary value.
    missing : {"error", "drop"}
        What to do with a row that lacks a value.

    Returns
    -------
    QuantileFit
        The estimate, the slopes, the intercepts, the band, and the test of any line.

    References
    ----------
    Hemelrijk, J. (1949). Construction of a confidence region for a line. Indagationes
    Mathematicae 11 (5). Its Theorem II is the test in each half.

    Examples
    --------
    >>> import geomconf as gc
    >>> fit = gc.quantile_line(*gc.datasets.wheat(), quantile=0.8)
    >>> fit.estimate
    Line(intercept=24929/37750, slope=22/755)
    >>> print(fit.slopes)
    [-3/311, 25/447]
    """
    sample = to_sample(x, y, data=data, floats=floats, missing=missing)
    fit = QuantileFit(
        sample,
        refusals.to_quantile(quantile, len(sample)),
        options.to_alpha(alpha),
        options.to_resolution(resolution),
    )
    options.require_points(sample, 2, "A quantile line")
    options.require_spread(sample)
    refusals.require_enough(fit.halves, fit.quantile, fit.alpha)
    return fit


def both_halves(fit: QuantileFit) -> BothHalves:
    """The fit's sign tests, and the polygon that they leave."""
    is_left = in_left_half(fit.data.x)
    samples = fit.data.select(is_left), fit.data.select(~is_left)
    left, right = (
        SignTest(half, a - 1, fit.resolution, closed=True, k_above=len(half) - b)
        for half, (a, b) in zip(samples, fit.ranks, strict=True)
    )
    return BothHalves(left, right)
