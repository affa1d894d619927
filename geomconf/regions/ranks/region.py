"""Slope and intercept together: Hemelrijk's Theorem III, with all pairs for his two pivots."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any

from geomconf.exact.arguments import NumberLike, PointLike
from geomconf.exact.columns.sample import Sample
from geomconf.exact.intervals import IntervalSet, ends_of
from geomconf.geometry.band import LinearBand
from geomconf.geometry.convex import ConvexSet
from geomconf.geometry.direction import to_direction
from geomconf.geometry.line import LineLike, to_line
from geomconf.geometry.plane_set import PlaneSet
from geomconf.geometry.point import to_point
from geomconf.geometry.selection.thinning import thinned
from geomconf.regions import rows
from geomconf.regions.hemelrijk.limiting_lines import LimitingLines
from geomconf.regions.hemelrijk.sign_test import SignTest
from geomconf.regions.protocols import LineSet
from geomconf.regions.ranks import report
from geomconf.regions.ranks.heights import heights_at
from geomconf.regions.ranks.nondetects import NonDetects
from geomconf.regions.ranks.pairs import Pairs
from geomconf.regions.ranks.verdict import RankTest, judge_line

if TYPE_CHECKING:
    from geomconf.regions.ranks.fit import RankFit


@dataclass(frozen=True, repr=False)
class RankRegion(LineSet):
    """The joint region for slope and intercept of a `Trend` or a `Comparison`: its `region`.

    A line is in it when more than `m` pairs lie on each side of its slope, and more than `k`
    points on each side of the line. It is closed, and has no vertical line. Beside what the slopes
    assume, each error must be as likely above the line as below. Each part is computed when it is
    first asked for.

    Attributes
    ----------
    fit : Trend or Comparison
        The result that it belongs to.
    m, k : int
        The limits. The slope and the intercept share alpha, and the intercept gets up to half.
        k is the largest that keeps to that, and m the largest that then still reaches 1 − alpha.
    coverage : Fraction
        (1 − p₁(m))·(1 − p₂(k)): exact for continuous, unrounded errors, and else a lower bound.
        Beyond 100 points it is rounded down to ten decimal places.

    Examples
    --------
    >>> import geomconf as gc
    >>> region = gc.trend_line(*gc.datasets.wheat()).region
    >>> region.m, region.k, region.slopes
    (500, 17, IntervalSet([13/1182, 21/709]))
    >>> (0.9, 0.02) in region
    True
    """

    fit: RankFit
    m: int
    k: int
    coverage: Fraction
    _pairs: Pairs = field(compare=False)
    _wording: report.Wording = field(compare=False)

    @property
    def method(self) -> str:
        """Its name in a record, such as "trend-region"."""
        return f"{self.fit.method}-region"

    @property
    def data(self) -> Sample:
        """The points."""
        return self.fit.data

    @property
    def n(self) -> int:
        """The number of points."""
        return self.fit.n

    @property
    def alpha(self) -> Fraction:
        """The chance of missing that was asked for."""
        return self.fit.alpha

    @cached_property
    def slopes(self) -> IntervalSet:
        """The slopes of its lines. They hold the fit's own, which take all of alpha."""
        return self._pairs.slopes(self.m)

    @cached_property
    def _signs(self) -> SignTest:
        return _sign_test(self)

    @cached_property
    def _edges(self) -> LimitingLines:
        """Right for `slopes` alone. Those are narrow, so few of many points can touch an edge."""
        edges, ends = limiting_lines(self), ends_of(self.slopes.hull())
        slopes = [end for end in ends if isinstance(end, Fraction | float)]
        if not slopes or self._signs.lowest is not None:
            return edges
        kept, k = thinned(self._pairs.points, self.k, *slopes)
        sample = self.data.select(kept)
        return replace(edges, test=replace(edges.test, sample=sample, k=k))

    @cached_property
    def band(self) -> LinearBand:
        """The closed set of points on its lines. A line within the band need not be one of them."""
        return self._edges.band(self.slopes)

    @cached_property
    def cells(self) -> tuple[ConvexSet, ...]:
        """Its lines as disjoint convex sets of (intercept, slope), by rising slope."""
        return tuple(self._edges.cells(self.slopes))

    @cached_property
    def shape(self) -> PlaneSet:
        """Its lines as one closed set of (intercept, slope)."""
        return self._edges.shape(self.slopes)

    @cached_property
    def _intercepts(self) -> IntervalSet:
        return heights_at(self, Fraction(0))

    def intercepts(self, *, slope: NumberLike | None = None) -> IntervalSet:
        """The intercepts of its lines.

        Parameters
        ----------
        slope : number, optional
            If given, the intercepts that pass the sign test with this slope, in `slopes` or not.

        Returns
        -------
        IntervalSet
            A closed set.
        """
        return self._intercepts if slope is None else self._signs.intercepts(to_direction(slope))

    def test(self, line: LineLike) -> RankTest:
        """The test of "this is the line", in O(n log n), without building the region.

        Parameters
        ----------
        line : Line, (intercept, slope), or two points
            The line to test.

        Returns
        -------
        RankTest
            The verdict, with its counts.
        """
        return judge_line(to_line(line), self._pairs, self._signs, self.m)

    def contains(self, line: LineLike) -> bool:
        """Whether `test` keeps the line. `line in region` asks the same.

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
        """Whether one of its lines passes through a point, without building the band.

        Parameters
        ----------
        point : (x, y)
            The point.

        Returns
        -------
        bool
            True on the band's edge too.
        """
        return bool(self._signs.slopes_through(to_point(point)).intersection(self.slopes))

    @property
    def notes(self) -> tuple[str, ...]:
        """The fit's cautions."""
        return self.fit.notes

    def _row(self) -> dict[str, Any]:
        return {
            **rows.head(self.fit.method, self.n, self.alpha, self.coverage),
            **rows.line_keys(self.fit.estimate),
            **rows.set_keys("slope", self.slopes),
            **rows.set_keys("intercept", self.intercepts()),
            "m": self.m,
            "k": self.k,
        }

    def _describe(self, digits: int) -> list[str]:
        return report.describe_region(self, self._wording, digits)


def _sign_test(region: RankRegion) -> SignTest:
    fit, nondetects = region.fit, NonDetects.of(region.data)
    if nondetects is None:
        return SignTest(fit.data, region.k, fit.resolution, fit.x_resolution, closed=True)
    lowest, highest = nondetects.ranges(fit.resolution)
    sample = Sample(fit.data.x, highest.labelled(fit.data.y.labels))
    return SignTest(sample, region.k, closed=True, lowest=lowest)


def limiting_lines(region: RankRegion) -> LimitingLines:
    """The region's edges at every slope, in its `slopes` or not."""
    finite = [end for end in ends_of(region.slopes) if isinstance(end, Fraction)]
    return LimitingLines(_sign_test(region), finite[0] if finite else Fraction(0))
