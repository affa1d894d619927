"""`boundary_line`: the estimate (Theorem 1), the test (Theorem 4), K and its band (§4)."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any, ClassVar

from geomconf.exact.arguments import (
    AbscissaLike,
    ColumnLike,
    Floats,
    FrameLike,
    Missing,
    NumberLike,
    PointLike,
    Side,
)
from geomconf.exact.columns.column import Column
from geomconf.exact.columns.sample import Sample, to_sample
from geomconf.exact.errors import InputError, one_of
from geomconf.exact.intervals import IntervalSet
from geomconf.exact.real import Real, simplest
from geomconf.geometry.band import LinearBand
from geomconf.geometry.convex import ConvexSet
from geomconf.geometry.direction import Direction, to_direction
from geomconf.geometry.half_plane import HalfPlane
from geomconf.geometry.line import Line, LineLike, to_line
from geomconf.geometry.plane_set import PlaneSet
from geomconf.geometry.polygon import Polygon
from geomconf.geometry.residuals import residual_column
from geomconf.regions import options
from geomconf.regions.protocols import LineEstimate, LineSet
from geomconf.regions.zvara import critical, report, rounded_x
from geomconf.regions.zvara.cut import CutRegion
from geomconf.regions.zvara.size import Size, design_size
from geomconf.regions.zvara.spacings import LEAST_POINTS, Spacings
from geomconf.regions.zvara.support import Support
from geomconf.regions.zvara.verdict import BoundaryTest, Grounds


@dataclass(frozen=True, repr=False)
class BoundaryFit(LineSet, LineEstimate):
    """The result of `boundary_line`. Each part is computed when it is first asked for.

    `line in fit` is `fit.contains(line)`.

    Attributes
    ----------
    data : Sample
        The columns `x` and `y`, and the `dropped` rows.
    side : str
        "lower" if the points lie above the line, and "upper" if below.
    alpha : Fraction
        The most that the chance of missing may be.
    sharp : bool
        Whether that chance is exactly alpha for these x.
    resolution : Fraction
        The step that y was rounded to, or 0.
    x_resolution : Fraction
        The step that x was rounded to, or 0.

    Examples
    --------
    >>> import geomconf as gc
    >>> fit = gc.boundary_line(*gc.datasets.wheat(), side="upper")
    >>> fit.estimate in fit, len(fit.region.vertices)
    (True, 5)
    >>> print(fit.intercepts(slope="0.039"))
    [39939/100000, ~0.42073358419682267379]
    """

    method: ClassVar[str] = "boundary"
    data: Sample
    side: str
    alpha: Fraction
    sharp: bool
    resolution: Fraction
    x_resolution: Fraction = Fraction(0)

    @property
    def n(self) -> int:
        """The number of points."""
        return len(self.data)

    @cached_property
    def _support(self) -> Support:
        return Support(self.data, 1 if self.side == "lower" else -1)

    @cached_property
    def optima(self) -> tuple[Line, ...]:
        """The maximum-likelihood line, or the two ends of a segment of them, by rising slope."""
        lines = map(self._support.edge, self._support.best_edges)
        return tuple(sorted(lines, key=lambda line: line.parameters[1]))

    @cached_property
    def estimate(self) -> Line:
        """The midpoint of the optima."""
        (a, b), (c, d) = self.optima[0].parameters, self.optima[-1].parameters
        return Line(intercept=(a + c) / 2, slope=(b + d) / 2)

    @cached_property
    def support_rows(self) -> tuple[int, ...]:
        """The rows whose points lie on an optimum."""
        edges = self._support.best_edges
        return tuple(sorted({row for j in edges for row in self._support.rows_on(j, j + 1)}))

    @property
    def scale(self) -> Fraction:
        """tA, the estimate of the errors' mean size. It is never negative."""
        return self._support.scale

    @cached_property
    def residuals(self) -> Column:
        """Each point's distance from the estimate, never negative. Their mean is `scale`."""
        return residual_column(self.data, self.estimate, self._support.flip)

    @cached_property
    def _design_size(self) -> Size:
        return design_size(self.data.x)

    @property
    def _size(self) -> Size:
        return self._design_size if self.sharp else Size(self.n)

    @cached_property
    def critical(self) -> Real:
        """cA; with `sharp`, the constant whose size for these x is exactly alpha."""
        return critical.critical_value(self._size, self.alpha)

    @cached_property
    def classical_critical(self) -> Real:
        """The asymptotic constant of the paper's Table 1, which covers too little."""
        return critical.classical_value(self.n, self.alpha)

    @cached_property
    def coverage(self) -> Real:
        """The exact coverage of K for these x, were the data unrounded. It costs O(n) powers."""
        if self.sharp:
            return Real(1 - self.alpha)
        return 1 - critical.size_at(self._design_size, self.critical)

    @cached_property
    def effective_resolution(self) -> Fraction:
        """The resolution in y that K allows for: `resolution`, and more for rounding in x."""
        return self._with_rounded_x(self.resolution)

    def _with_rounded_x(self, step: Fraction) -> Fraction:
        if not self.x_resolution:
            return step
        return rounded_x.effective_resolution(self._support, self.critical, step, self.x_resolution)

    @cached_property
    def _cut(self) -> CutRegion:
        step = self.effective_resolution
        depth = simplest((self.scale + step) / self.critical)
        return CutRegion(self._support, self._support.lift(step), depth)

    @cached_property
    def cut(self) -> HalfPlane:
        """The half-plane of (intercept, slope) that cuts K from M."""
        return self._cut.half_plane

    @cached_property
    def feasible(self) -> ConvexSet:
        """M: the (intercept, slope) of the lines with no point on their wrong side."""
        support = self._support
        flip, lift = support.flip, support.lift(self.effective_resolution)
        corners = (support.corner(j, lift) for j in range(support.edge_count + 1))
        return ConvexSet(HalfPlane(flip, flip * x, flip * y) for x, y in corners)

    @property
    def region(self) -> Polygon:
        """K, in (intercept, slope): closed and bounded, and one point if the data are collinear."""
        return self._cut.polygon

    @cached_property
    def shape(self) -> PlaneSet:
        """K as a set of (intercept, slope): the same set as `region`."""
        return PlaneSet(self.region)

    @cached_property
    def vertex_rows(self) -> tuple[tuple[int, ...], ...]:
        """For each of `region.vertices`, the rows whose points its line touches.

        A vertex on the cut needs one point, and any other vertex two.
        """
        return self._cut.vertex_rows()

    @cached_property
    def band(self) -> LinearBand:
        """The closed set of points on lines of K. One edge follows the hull, one bends at x̄."""
        return self._cut.band()

    @cached_property
    def slopes(self) -> IntervalSet:
        """The slopes of K: one closed interval."""
        return IntervalSet([self._cut.slopes()])

    def intercepts(self, *, slope: NumberLike | Direction | None = None) -> IntervalSet:
        """The intercepts of K, or of its lines with one slope.

        Parameters
        ----------
        slope : number or Direction, optional
            A finite slope.

        Returns
        -------
        IntervalSet
            One closed interval; empty for a slope that is not in `slopes`.
        """
        if slope is None:
            return self.band.at(0)
        given = to_direction(slope).slope
        if given is None:
            raise InputError("A vertical line has no intercept. Give a finite slope.")
        return IntervalSet([self._cut.intercepts(given)])

    def contains(self, line: LineLike) -> bool:
        """Whether the line is in K, which is when `p_value(line) >= alpha`. O(log n).

        Parameters
        ----------
        line : Line or (intercept, slope)
            Two points, or a sympy or shapely line, will do too.

        Returns
        -------
        bool
            True on the edge of K as well.
        """
        return self._passes(to_line(line), self.effective_resolution)

    def _passes(self, line: Line, resolution: Fraction) -> bool:
        ratio = self._support.ratio(line, resolution)
        return ratio is not None and ratio >= self.critical

    def contains_point(self, point: PointLike) -> bool:
        """Whether some line of K passes through the point.

        Parameters
        ----------
        point : Point or (x, y)
            A point of the data's plane.

        Returns
        -------
        bool
            Whether it is in `band`.
        """
        return self.band.contains(point)

    def p_value(self, line: LineLike) -> Real:
        """The p-value of "this is the boundary".

        Parameters
        ----------
        line : Line or (intercept, slope)
            As for `contains`.

        Returns
        -------
        Real
            0 if a point is on the line's wrong side.
        """
        ratio = self._support.ratio(to_line(line), self.effective_resolution)
        return Real(0) if ratio is None else critical.size_at(self._size, ratio)

    def test(self, line: LineLike) -> BoundaryTest:
        """The test of "this is the boundary" at alpha (Theorem 4).

        Parameters
        ----------
        line : Line or (intercept, slope)
            As for `contains`.

        Returns
        -------
        BoundaryTest
            It has `rejected` and `p_value`, and prints with its reasons.
        """
        line = to_line(line)
        rejected = not self.contains(line)
        saving = self._saving_step(line) if rejected else None
        grounds = Grounds(self._support, self.effective_resolution, saving)
        return BoundaryTest(line, self.p_value(line), self.alpha, rejected, grounds)

    def _saving_step(self, line: Line) -> Fraction | None:
        """The step of y, if no resolution was given and that one would let the line pass."""
        step = self.data.y.step
        with suppress(InputError):  # With it, x_resolution can just turn too coarse.
            if not self.resolution and self._passes(line, self._with_rounded_x(step)):
                return step
        return None

    @cached_property
    def _spacings(self) -> Spacings | None:
        return Spacings(self._support) if self.n >= LEAST_POINTS and self.scale else None

    @cached_property
    def notes(self) -> tuple[str, ...]:
        """Cautions about dropped rows, a tie for the estimate, rounding, and the errors' law."""
        return report.notes(self, self._spacings)

    def _describe(self, digits: int) -> list[str]:
        return report.describe(self, self._spacings, digits)

    def _row(self) -> dict[str, Any]:
        return report.row(self)


def boundary_line(
    x: ColumnLike,
    y: ColumnLike,
    *,
    side: Side,
    alpha: NumberLike = 0.05,
    sharp: bool = False,
    resolution: NumberLike = 0,
    x_resolution: AbscissaLike = 0,
    data: FrameLike | None = None,
    floats: Floats = "decimal",
    missing: Missing = "error",
) -> BoundaryFit:
    """Zvára's confidence region for a line that bounds the data, with exponential errors.

    The region K (§4) is a closed polygon of (intercept, slope): the lines with no point on their
    wrong side that pass close enough to the centroid. It holds the true line with probability at
    least 1 − alpha. O(n log n), and close to O(n) on most data.

    Parameters
    ----------
    x, y : list, array, series, or a column's name
        At least three points, with two distinct x. x may hold dates.
    side : "lower" or "upper"
        "lower" if the points lie above the line, and "upper" if below.
    alpha : number
        The chance of missing.
    sharp : bool
        Whether to give the smaller region whose coverage for these x is exactly 1 − alpha.
    resolution : number
        The step that y was rounded to. K grows so that it keeps its coverage.
    x_resolution : number
        The same for x. A step too coarse to bound the slope is refused.
    data : data frame or mapping, optional
        Where to look up columns that are given by name.
    floats : "decimal" or "binary"
        Whether a float means the decimal that it prints as, or its exact binary value.
    missing : "error" or "drop"
        What to do with a row that has a gap.

    Returns
    -------
    BoundaryFit
        The estimate, K, its band, and the test of any line.

    References
    ----------
    Zvára, K. (1995). Confidence band for regression line with exponential distribution of errors.
    Kybernetika 31 (1), 31–44.

    Examples
    --------
    >>> import geomconf as gc
    >>> area, weight = gc.datasets.wheat()
    >>> fit = gc.boundary_line(area, weight, side="upper", resolution="0.01")
    >>> fit.estimate
    Line(intercept=771/1925, slope=3/77)
    >>> [round(float(end), 4) for end in (fit.slopes[0].lo, fit.slopes[0].hi)]
    [0.0301, 0.0414]
    """
    fit = BoundaryFit(
        to_sample(x, y, data=data, floats=floats, missing=missing),
        one_of("side", side, ("lower", "upper")),
        options.to_alpha(alpha),
        options.to_flag(sharp, "sharp"),
        options.to_resolution(resolution),
        options.to_resolution(x_resolution, "x_resolution"),
    )
    options.require_points(fit.data, 3, "A boundary line")
    options.require_spread(fit.data)
    _ = fit.effective_resolution  # A step in x that is too coarse is refused now, and not later.
    return fit
