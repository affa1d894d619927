"""Exact least squares, and `level_set` and `level_sets` on top of it."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any

from geomconf.exact.columns import integers
from geomconf.exact.columns.column import Column
from geomconf.exact.columns.sample import Sample, to_sample
from geomconf.exact.dates import to_abscissa
from geomconf.exact.errors import InputError, one_of, quote, to_tuple
from geomconf.exact.intervals import Interval
from geomconf.exact.rational import as_infinity, to_fraction, to_integer
from geomconf.exact.real import End, Number
from geomconf.exact.real.functions import sqrt
from geomconf.geometry.line import Line
from geomconf.geometry.residuals import residual_column
from geomconf.regions import options, summary
from geomconf.regions.normal import report
from geomconf.regions.normal.band import NormalBand
from geomconf.regions.normal.miss import KINDS
from geomconf.regions.normal.sets import LevelSet, LevelSets

_DIRECTIONS = ("above", "below")


@dataclass(frozen=True, init=False, repr=False)
class LeastSquares(summary.Result):
    """A straight-line fit: from a published summary, or from data with `LeastSquares.fit`.

    `sxx` is Σ(x − x̄)², and `variance` is σ̂², the residual sum of squares over n − 2.
    """

    n: int
    x_mean: Fraction
    sxx: Fraction
    intercept: Fraction
    slope: Fraction
    variance: Fraction
    data: Sample | None

    def __init__(
        self, *, n: Any, x_mean: Any, sxx: Any, intercept: Any, slope: Any, variance: Any
    ) -> None:
        given = dict(x_mean=x_mean, sxx=sxx, intercept=intercept, slope=slope, variance=variance)  # noqa: C408
        vars(self).update({name: to_fraction(value, name) for name, value in given.items()})
        vars(self).update(n=to_integer(n, "n", least=3), data=None)
        if self.sxx <= 0:
            raise InputError("sxx is the sum of (x − x̄)², so it must be positive.")
        if self.variance < 0:
            raise InputError("variance is the squared residual error, so it cannot be negative.")

    @classmethod
    def fit(
        cls, x: Any, y: Any, *, floats: str = "decimal", missing: str = "error"
    ) -> LeastSquares:
        """The exact fit to data, in O(n)."""
        sample = to_sample(x, y, floats=floats, missing=missing)
        options.require_points(sample, 3, "A least-squares line")
        options.require_spread(sample)
        n, x, y = len(sample), sample.x, sample.y
        across, up = x.integers(), y.integers()
        sxx = integers.dot(across, across) * x.unit**2 - n * x.mean**2
        sxy = integers.dot(across, up) * x.unit * y.unit - n * x.mean * y.mean
        syy = integers.dot(up, up) * y.unit**2 - n * y.mean**2
        slope = sxy / sxx
        fit = cls(
            n=n,
            x_mean=x.mean,
            sxx=sxx,
            intercept=y.mean - slope * x.mean,
            slope=slope,
            variance=(syy - slope * sxy) / (n - 2),
        )
        vars(fit)["data"] = sample
        return fit

    @property
    def df(self) -> int:
        return self.n - 2

    @property
    def line(self) -> Line:
        return Line(intercept=self.intercept, slope=self.slope)

    def _leverage(self, x: Number) -> Number:
        """g(x)²: the variance of the fitted height at x, as a share of σ²."""
        return Fraction(1, self.n) + (x - self.x_mean) ** 2 / self.sxx

    @cached_property
    def sigma(self) -> Number:
        return sqrt(self.variance)

    @cached_property
    def intercept_se(self) -> Number:
        return sqrt(self.variance * self._leverage(Fraction(0)))

    @cached_property
    def slope_se(self) -> Number:
        return sqrt(self.variance / self.sxx)

    @property
    def r_squared(self) -> Fraction | None:
        """None if all y are equal."""
        explained = self.slope**2 * self.sxx
        total = explained + self.df * self.variance
        return explained / total if total else None

    @cached_property
    def residuals(self) -> Column:
        if self.data is None:
            raise InputError("A fit made from a summary has no data, and so no residuals.")
        return residual_column(self.data, self.line)

    def band(self, *, over: Any = None, alpha: Any = 0.05, sides: str = "both") -> NormalBand:
        """The band that holds the true line throughout `over` with probability exactly 1 − alpha.

        `sides` is "both", or "lower" or "upper" for that edge alone.
        """
        both = one_of("sides", sides, ("both", "lower", "upper")) == "both"
        return self._band(over, alpha, sides, "simultaneous" if both else "one-sided")

    def level_set(
        self,
        *,
        threshold: Any,
        over: Any = None,
        alpha: Any = 0.05,
        kind: str = "exact",
        direction: str = "above",
    ) -> LevelSet:
        """As `geomconf.level_set`, for this fit."""
        return LevelSet(
            self._band(over, alpha, "both", one_of("kind", kind, KINDS)),
            to_fraction(threshold, "threshold"),
            one_of("direction", direction, _DIRECTIONS),
        )

    def level_sets(
        self,
        *,
        thresholds: Any,
        over: Any = None,
        alpha: Any = 0.05,
        kind: str = "simultaneous",
        direction: str = "above",
    ) -> LevelSets:
        """As `geomconf.level_sets`, for this fit."""
        if one_of("kind", kind, KINDS) == "exact":
            raise InputError(
                'Kind "exact" holds for one threshold, fixed beforehand. Sets for several hold '
                'together only with the wider constant of kind "simultaneous" (Theorem 2).'
            )
        listed = isinstance(thresholds, Iterable) and not isinstance(thresholds, str | bytes)
        levels = tuple(to_fraction(each, "A threshold") for each in thresholds) if listed else ()
        if not levels:
            raise InputError(f"thresholds must be a list of numbers, not {quote(thresholds)}.")
        band = self._band(over, alpha, "both", kind)
        return LevelSets(band, levels, one_of("direction", direction, _DIRECTIONS))

    def _band(self, over: Any, alpha: Any, sides: str, kind: str) -> NormalBand:
        band = NormalBand(self, self._interval(over), options.to_alpha(alpha), sides, kind)
        _ = band.critical  # An alpha out of reach is refused now, and not on first use.
        return band

    def _interval(self, over: Any) -> tuple[End, End]:
        if over is None:
            if self.data is None:
                raise InputError("A fit made from a summary has no range of x. Give over=(lo, hi).")
            return self.data.x.range
        lo, hi = (
            as_infinity(end) or to_fraction(to_abscissa(end, "An end of over"), "An end of over")
            for end in to_tuple(over, 2, "over must be a pair (lo, hi)")
        )
        if Interval(lo, hi).is_empty:
            raise InputError(
                f"over must run from the lower end to the higher, not from "
                f"{report.x_text(self, lo)} to {report.x_text(self, hi)}."
            )
        return lo, hi

    @property
    def notes(self) -> tuple[str, ...]:
        return report.fit_notes(self)

    def _describe(self, digits: int) -> list[str]:
        return ["Least-squares line", *report.describe_fit(self, digits)]


def level_set(
    x: Any,
    y: Any,
    *,
    threshold: Any,
    over: Any = None,
    alpha: Any = 0.05,
    kind: str = "exact",
    direction: str = "above",
    floats: str = "decimal",
    missing: str = "error",
) -> LevelSet:
    """Confidence sets for the x at which the mean of y is at least `threshold`.

    For at most, pass direction="below". Errors are normal. Nothing is claimed outside `over`,
    which defaults to the range of x and may have infinite ends. `kind` is "exact" (both sets, for
    this one threshold), "simultaneous" (all thresholds at once) or "one-sided" (each set alone).
    """
    return LeastSquares.fit(x, y, floats=floats, missing=missing).level_set(
        threshold=threshold, over=over, alpha=alpha, kind=kind, direction=direction
    )


def level_sets(
    x: Any,
    y: Any,
    *,
    thresholds: Any,
    over: Any = None,
    alpha: Any = 0.05,
    kind: str = "simultaneous",
    direction: str = "above",
    floats: str = "decimal",
    missing: str = "error",
) -> LevelSets:
    """As `level_set`, for several thresholds whose sets all hold together (Theorem 2)."""
    return LeastSquares.fit(x, y, floats=floats, missing=missing).level_sets(
        thresholds=thresholds, over=over, alpha=alpha, kind=kind, direction=direction
    )
