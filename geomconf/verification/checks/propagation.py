"""How the rounding of the data reaches a slope, a height or an x. tolerance.py has the terms.

Each error is first found for one residual amid the points. It is then carried to the number in
question: divided by the spread of x for a slope, and grown with the distance for a height.
"""

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

from geomconf.exact.columns.sample import Sample
from geomconf.exact.real import near_fraction
from geomconf.exact.real.functions import sqrt
from geomconf.geometry.line import Line
from geomconf.regions.normal.fit import LeastSquares
from geomconf.regions.normal.predictor import LinearPredictor
from geomconf.verification.checks.bulk import Bulk, Cloud, bulk_of, bulk_of_fit
from geomconf.verification.checks.doubles import ROUNDING, ulp
from geomconf.verification.checks.tolerance import (
    DATA_ULPS,
    MOST_OF_SPREAD,
    Rule,
    Tolerance,
    Typical,
)

_CAREFUL_ROUNDINGS = 4  # Careful code rounds a residual about this often.
_CLOSEST_PAIR = 10**6  # Two points may be this many times closer than the spread of x.
_UNRESOLVED = Fraction(1, 10**280)  # A band's edge this close to 0 may be given as 0.
_ZERO = Fraction(0)


@dataclass(frozen=True)
class Tolerances:
    """The tolerance of each kind of number, for one set of data."""

    rule: Rule
    bulk: Bulk
    # All the data, outliers too, by least squares. None if they have no such fit.
    whole: Cloud | None
    # The points that float code computes the answer from, and whose rounding it inherits.
    source: Cloud

    @property
    def pure(self) -> Tolerance:
        """For a number that the data's units do not touch, such as a critical constant."""
        return Tolerance(self.rule)

    @property
    def statistic(self) -> Tolerance:
        """For a pure number in which 0 is nothing special, such as a correlation or a z."""
        return Tolerance(self.rule, typical=(Typical(_ZERO, Fraction(1)),))

    def scatter(self, times: Fraction = Fraction(1)) -> Tolerance:
        """For the size of the errors, or a multiple of it such as a standard error."""
        typical = [Typical(_ZERO, times * self.bulk.cloud.scatter)]
        return self._carried(typical, by_bulk=times, by_source=times)

    @cached_property
    def slope(self) -> Tolerance:
        typical = [Typical(each.slope, each.scatter / each.x_spread) for each in self._clouds]
        return self._carried(typical, 1 / self.bulk.cloud.x_spread, 1 / self.source.x_spread)

    def height(self, x: Fraction, slope: Fraction | None = None) -> Tolerance:
        """For a y at this x, perhaps on a line with this slope."""
        typical = []
        for cloud in self._clouds:
            spread = cloud.scatter * cloud.growth(x)
            if slope is not None:  # A steep line is far from the points even where it crosses them.
                spread = max(spread, abs(slope - cloud.slope) * cloud.x_spread)
            typical.append(Typical(cloud.at(x), spread))
        return self._carried(typical, self.bulk.cloud.growth(x), self.source.growth(x))

    def response(self, x: Fraction, least: Fraction) -> Tolerance:
        """For a band at this x through a link, such as a chance, whose lower edge is `least`.

        Its edges are judged by their own size, since 1e-20 and 1e-30 are different chances.
        """
        on_the_line = self.source.residual_ulp * self.source.growth(x)
        data_ulp = ulp(least) + least * on_the_line + _UNRESOLVED
        return replace(self.pure, data_ulp=data_ulp, unavoidable=_CAREFUL_ROUNDINGS * data_ulp)

    def x(self, height: Fraction) -> Tolerance:
        """For the x at which the line has this height. A flat line magnifies y's rounding."""
        x_spread, source = self.bulk.cloud.x_spread, self.source
        x_per_y = source.x_spread / source.y_spread if source.y_spread else _ZERO
        from_x = _CAREFUL_ROUNDINGS * (ulp(x_spread) + self.bulk.x_rounding)
        from_y = self._unavoidable_in_residual * x_per_y
        crossing = None
        if self._is_rounded_line and source.slope:
            crossing = source.x + (height - source.height) / source.slope
        return Tolerance(
            self.rule,
            typical=tuple(Typical(cloud.x, cloud.x_spread) for cloud in self._clouds),
            bulk_spread=x_spread,
            data_ulp=source.x_ulp + source.y_ulp * x_per_y,
            unavoidable=min(from_x + from_y, MOST_OF_SPREAD * x_spread),
            unavoidable_share=self._unavoidable_share,
            noise_free_value=crossing,
        )

    def _carried(self, typical: list[Typical], by_bulk: Fraction, by_source: Fraction) -> Tolerance:
        """For a number that moves by these factors when a residual of that cloud moves by 1."""
        data_ulp = self.source.residual_ulp * by_source
        unavoidable = self._unavoidable_in_residual * by_bulk
        if not self.bulk.noise_free:  # One far x fixes a slope better than all the bulk does.
            unavoidable = min(unavoidable, DATA_ULPS * data_ulp)
        return Tolerance(
            self.rule,
            typical=tuple(typical),
            bulk_spread=self.bulk.cloud.scatter * by_bulk,
            data_ulp=data_ulp,
            unavoidable=unavoidable,
            unavoidable_share=self._unavoidable_share,
            noise_free_value=typical[0].value if self._is_rounded_line else None,
        )

    @property
    def _clouds(self) -> list[Cloud]:
        if self.whole is None or self.bulk.noise_free:
            return [self.bulk.cloud]
        return [self.bulk.cloud, self.whole]

    @property
    def _is_rounded_line(self) -> bool:
        """Whether the points lie on a line, but not exactly in doubles."""
        return self.bulk.noise_free and bool(self.bulk.x_rounding or self.bulk.y_rounding)

    @property
    def _unavoidable_share(self) -> Fraction:
        """Rounding the x stretches their spread by this share, and every length with it."""
        return min(DATA_ULPS * self.bulk.x_rounding / self.bulk.cloud.x_spread, ROUNDING)

    @cached_property
    def _unavoidable_in_residual(self) -> Fraction:
        bulk, cloud, source = self.bulk, self.bulk.cloud, self.source
        if not bulk.y_spread:  # All y are equal, so centring them gains nothing.
            return DATA_ULPS * source.residual_ulp

        # Centred data are as large as their spread, and keep what they lost on becoming doubles.
        converted = bulk.y_rounding + abs(cloud.slope) * bulk.x_rounding
        from_bulk = _CAREFUL_ROUNDINGS * (ulp(cloud.y_spread) + converted)

        # Sums take in the rounding of outliers too, which must not drown the scatter of the rest.
        from_outliers = _CAREFUL_ROUNDINGS * ulp(source.y_spread)
        from_outliers += self._unavoidable_share * source.scatter
        most_from_outliers = max(MOST_OF_SPREAD * cloud.scatter, from_bulk / ROUNDING)
        error = from_bulk + min(from_outliers, most_from_outliers)

        # On a line, all that two close points' slope shows is their rounding, magnified.
        if self._is_rounded_line:
            magnified = _CLOSEST_PAIR * source.residual_ulp
            error = max(error, min(magnified, ROUNDING * bulk.y_spread))

        # It never hides the spread of y, unless doubles cannot even hold that spread.
        return max(min(error, MOST_OF_SPREAD * bulk.y_spread), 2 * bulk.y_rounding)


def tolerances_by_sums(rule: Rule, fit: LinearPredictor) -> Tolerances:
    """For least squares, which takes in the rounding of every point."""
    whole = _cloud_of(fit)
    bulk = bulk_of_fit(whole) if fit.data is None else bulk_of(fit.data)
    return Tolerances(rule, bulk, whole, source=whole)


def tolerances_by_ranks(rule: Rule, data: Sample) -> Tolerances:
    """For a method that counts points, so that the size of an outlier plays no part."""
    bulk = bulk_of(data)
    return Tolerances(rule, bulk, _whole_of(data), source=bulk.cloud)


def tolerances_by_edge(rule: Rule, data: Sample, edge: Line) -> Tolerances:
    """For a boundary, which goes by the mean of all x, but only by the y near this line."""
    bulk, whole = bulk_of(data), _whole_of(data)
    if whole is None:
        return Tolerances(rule, bulk, whole, source=bulk.cloud)
    intercept, slope = map(near_fraction, edge.parameters)
    height = intercept + slope * whole.x
    source = Cloud(whole.x, whole.x_spread, height, slope, bulk.cloud.scatter)
    return Tolerances(rule, bulk, whole, source)


def _whole_of(data: Sample) -> Cloud | None:
    least, greatest = data.x.range
    if len(data) < 3 or least == greatest:
        return None
    return _cloud_of(LeastSquares.fit(data.x, data.y))


def _cloud_of(fit: LinearPredictor) -> Cloud:
    x_spread = near_fraction(sqrt(fit.x_variance), 5)
    scatter = fit.slope_se * x_spread  # of the mean
    if isinstance(fit, LeastSquares):  # Of one point. Without weights this is sigma.
        scatter = sqrt(fit.covariance[1][1] * fit.x_variance * fit.n)
    height = fit.intercept + fit.slope * fit.x_mean
    return Cloud(fit.x_mean, x_spread, height, fit.slope, near_fraction(scatter, 5))
