"""What every fitted line offers: its coefficients, their errors, and the usual t intervals."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property, partial

from geomconf.exact.errors import InputError
from geomconf.exact.intervals import Interval, IntervalSet
from geomconf.exact.real import Number, Real, near_fraction
from geomconf.exact.real.functions import sqrt
from geomconf.regions.normal import readings
from geomconf.regions.normal.band import NormalBand
from geomconf.regions.normal.critical import student_quantile, student_tail
from geomconf.regions.normal.fit import LeastSquares
from geomconf.regions.normal.predictor import LinearPredictor
from geomconf.verification.checks.answer import Answer, Answers, Convention
from geomconf.verification.checks.bands import BandAnswer
from geomconf.verification.checks.doubles import ulp
from geomconf.verification.checks.lines import InterceptAnswer, RegionSize, SlopeAnswer
from geomconf.verification.checks.propagation import Tolerances
from geomconf.verification.checks.scalars import (
    ChanceAnswer,
    NumberAnswer,
    UndefinedAnswer,
    by_own_size,
)
from geomconf.verification.checks.sets import SetAnswer
from geomconf.verification.checks.tolerance import Tolerance

WHOLE_LINE = (-math.inf, math.inf)
_VAST = Fraction(10**40)  # It stands for the infinite t of a standard error of 0.


@dataclass(frozen=True, repr=False)
class _BandWithConstant(NormalBand):
    constant: Real

    @cached_property
    def critical(self) -> Real:
        return self.constant


def with_constant(band: NormalBand, constant: Real) -> NormalBand:
    """The same curves, another number of standard errors from the line."""
    return _BandWithConstant(band.fit, band.over, band.alpha, band.sides, band.kind, constant)


def fitted_line_answers(
    fit: LinearPredictor, alpha: Fraction, tolerances: Tolerances, weight: Fraction | None = None
) -> Answers:
    """Each interval is two-sided, and misses with the chance alpha. `weight` is a new reading's."""
    cloud, at_zero = tolerances.source, tolerances.height(Fraction(0))
    size = RegionSize(height=cloud.scatter, slope=cloud.scatter / cloud.x_spread)
    intervals = _Intervals(fit, alpha, tolerances)
    answers: Answers = {
        "intercept": lambda: InterceptAnswer([fit.line], tolerances, size),
        "slope": lambda: SlopeAnswer([fit.line], tolerances, size),
        "intercept_se": lambda: by_own_size(fit.intercept_se, _of_se(fit, tolerances, at_x=0)),
        "slope_se": lambda: by_own_size(fit.slope_se, _of_se(fit, tolerances)),
        "p_value": lambda: _from_t(fit, tolerances, partial(_p_value, fit), ChanceAnswer),
        "intercepts": lambda: intervals.around(fit.intercept, fit.intercept_se, at_zero),
        "slopes": lambda: intervals.around(fit.slope, fit.slope_se, tolerances.slope),
        "pointwise": intervals.pointwise,
    }
    if not isinstance(fit, LeastSquares):
        return answers
    per_scatter = near_fraction(sqrt(fit.total_weight / fit.n), 5)  # 1 without weights
    return answers | {
        "sigma": lambda: by_own_size(fit.sigma, tolerances.scatter(per_scatter)),
        "r": lambda: _from_t(fit, tolerances, lambda t: t / sqrt(t * t + fit.df)),
        "r_squared": lambda: _from_t(fit, tolerances, lambda t: t * t / (t * t + fit.df)),
        "prediction": lambda: intervals.prediction(fit, weight),
    }


def _of_se(fit: LinearPredictor, tolerances: Tolerances, at_x: int | None = None) -> Tolerance:
    """For the standard error of the slope, or of the height at some x."""
    if not isinstance(fit, LeastSquares):
        return tolerances.pure
    square = 1 / (fit.n * fit.x_variance)
    if at_x is not None:
        square *= fit.x_variance + (at_x - fit.x_mean) ** 2
    return tolerances.scatter(near_fraction(sqrt(square), 5))


def _p_value(fit: LinearPredictor, t: Number) -> Number:
    """Two-sided, for a slope of 0."""
    size = t if t >= 0 else -t
    return Fraction(0) if size == _VAST else 2 * student_tail(fit.df, size)


def _from_t(
    fit: LinearPredictor,
    tolerances: Tolerances,
    of: Callable[[Number], Number],
    kind: type[NumberAnswer] = NumberAnswer,
) -> Answer:
    """For a function of t, the slope over its standard error. It inherits their tolerances."""
    if not fit.slope and not fit.slope_se:
        return UndefinedAnswer()

    def bounds() -> tuple[Fraction, Fraction]:
        se = near_fraction(fit.slope_se)
        slopes = _within(fit.slope, tolerances.slope, size=se)
        errors = _within(se, _of_se(fit, tolerances), size=se)
        ts = [_ratio(slope, error) for slope in slopes for error in errors]
        if min(slopes) < 0 < max(slopes):
            ts.append(Fraction(0))
        values = [near_fraction(of(t), 20) for t in ts]
        return min(values), max(values)

    tolerance = tolerances.pure if kind is ChanceAnswer else tolerances.statistic
    exact = of(_ratio(fit.slope, fit.slope_se))
    return kind(exact, tolerance, bounds=bounds if tolerances.rule.allows_for_data else None)


def _within(value: Fraction, tolerance: Tolerance, size: Fraction) -> tuple[Fraction, Fraction]:
    """The least and the greatest number that would pass for this one."""
    room = tolerance.allowed(tolerance.scale(value, size), ulp(value))
    return value - room, value + room


def _ratio(slope: Fraction, se: Number) -> Number:
    if se > 0:
        return slope / se
    return _VAST if slope > 0 else -_VAST


@dataclass(frozen=True)
class _Intervals:
    """Student's intervals. Some software takes the normal quantile for all of them."""

    fit: LinearPredictor
    alpha: Fraction
    tolerances: Tolerances

    def around(self, centre: Fraction, se: Number, tolerance: Tolerance) -> SetAnswer:
        def interval(constant: Real) -> IntervalSet:
            return IntervalSet([Interval(centre - constant * se, centre + constant * se)])

        return SetAnswer(interval(self._t), tolerance, conventions=lambda: self._normal(interval))

    def pointwise(self) -> BandAnswer:
        """For the mean at one x."""
        band = NormalBand(self.fit, WHOLE_LINE, self.alpha, "both", "simultaneous")
        return self._band(lambda constant: with_constant(band, constant).at)

    def prediction(self, fit: LeastSquares, weight: Fraction | None) -> BandAnswer:
        """For one new reading."""
        if weight is None and not isinstance(fit.weights, str | None):
            raise InputError(
                "Beside a column of weights, a prediction needs the new reading's own. Verify it "
                "against fit.calibrate(signal=..., weight=...)."
            )
        least = Fraction(0) if isinstance(fit.weights, str) else -math.inf

        def at(constant: Real, x: Fraction) -> IntervalSet:
            if x < least:
                raise InputError(f'The weights "{fit.weights}" allow no prediction below x = 0.')
            curves = readings.prediction_curves(fit, constant, 1, weight)
            return IntervalSet([Interval(curves.edge(x, 1), curves.edge(x, -1))])

        band = self._band(lambda constant: partial(at, constant))
        return replace(band, over=(least, math.inf))

    def _band(self, sections: Callable[[Real], Callable[[Fraction], IntervalSet]]) -> BandAnswer:
        return BandAnswer(
            sections(self._t),
            self.tolerances,
            self.fit.data,
            has_link=self.fit.link != "identity",
            conventions=lambda: self._normal(sections),
        )

    @cached_property
    def _t(self) -> Real:
        return student_quantile(self.fit.df, self.alpha, sides=2)

    def _normal(self, answer_for: Callable[[Real], object]) -> Iterator[Convention]:
        z = student_quantile(math.inf, self.alpha, sides=2)
        name = "the normal quantile in place of Student's"
        yield Convention(name, answer_for(z))
        yield Convention(name, answer_for(Real(round(near_fraction(z), 2))))  # such as 1.96
