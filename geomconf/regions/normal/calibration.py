"""Calibration: a confidence set for the one unknown x behind a new signal."""

from __future__ import annotations

import math
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar

from geomconf.exact.errors import InputError
from geomconf.exact.intervals import Interval, IntervalSet
from geomconf.exact.rational import to_fraction
from geomconf.exact.real import Real
from geomconf.geometry.abscissae import is_many
from geomconf.regions import options, rows
from geomconf.regions.normal import calibration_report, critical, plain_units, readings, row
from geomconf.regions.normal.hyperbola import Hyperbola
from geomconf.regions.normal.long_terms import x_at
from geomconf.regions.protocols import XSet

if TYPE_CHECKING:
    from geomconf.regions.normal.fit import LeastSquares


@dataclass(frozen=True, repr=False)
class Calibration(XSet):
    """The x whose prediction interval holds a new signal. It covers exactly 1 − alpha.

    The set is {x : (signal − fit(x))² ≤ c²σ̂²(v(x)/replicates + 1/W + (x − x̄)²/Sxx)}, where W is
    the total weight and v(x) is 1 over a new reading's weight. It is closed, and is an interval, a
    ray, two rays or the whole line. Under the weights "1/x" and "1/x^2" it is kept to x ≥ 0.

    Attributes
    ----------
    fit : LeastSquares
        The line through the standards.
    signal : Fraction
        The mean of the new readings.
    replicates : int or math.inf
        How many readings that is the mean of.
    alpha : Fraction
        The chance of missing.
    weight : Fraction or None
        The weight of one new reading, beside a column of weights.

    Examples
    --------
    >>> import geomconf as gc
    >>> found = gc.calibrate([1, 2, 3, 4, 5, 6], [2.1, 3.9, 6.2, 7.8, 10.1, 12.2], signal=7)
    >>> found.estimate
    Fraction(351, 101)
    >>> 3.5 in found.set, 4 in found.set
    (True, False)
    """

    method: ClassVar[str] = "calibrate"
    fit: LeastSquares
    signal: Fraction
    replicates: int | float
    alpha: Fraction
    weight: Fraction | None = None
    _digits = 4

    @cached_property
    def estimate(self) -> Fraction:
        """The x at which the fitted line equals the signal."""
        return x_at(self.fit, self.signal)

    @cached_property
    def critical(self) -> Real:
        """The constant c: Student's two-sided quantile on n − 2 degrees of freedom."""
        return critical.student_quantile(self.fit.df, self.alpha, sides=2)

    @cached_property
    def set(self) -> IntervalSet:
        """The confidence set for x. It is unbounded if the slope cannot be told from 0."""
        if self.fit.variance:
            found = prediction_curves(self).between(self.signal)
        else:
            found = IntervalSet([Interval(self.estimate, self.estimate)])
        if isinstance(self.fit.weights, str):
            return IntervalSet(piece.intersection(Interval(0, math.inf)) for piece in found)
        return found

    @property
    def notes(self) -> tuple[str, ...]:
        """Cautions, each a sentence or two."""
        return (
            *self.fit.notes,
            *calibration_report.unchecked_spread(self.fit),
            *calibration_report.beyond_standards(self),
        )

    def _in_own_units(self, digits: int) -> list[str]:
        return [*super()._in_own_units(digits), *plain_units.of_calibration(self, digits)]

    def _describe(self, digits: int) -> list[str]:
        return calibration_report.describe_calibration(self, digits)

    def _row(self) -> dict[str, Any]:
        names = ("signal", "replicates", "critical", "estimate")
        own = {name: getattr(self, name) for name in names}
        own |= rows.set_keys("set", self.set) | row.weight_key(self.weight)
        return row.fit_row(self.method, self.fit, self.alpha) | own


def prediction_curves(found: Calibration) -> Hyperbola:
    return readings.prediction_curves(found.fit, found.critical, found.replicates, found.weight)


def make_calibration(
    fit: LeastSquares, signal: Any, replicates: Any, alpha: Any, weight: Any
) -> Calibration:
    if is_many(signal):
        raise InputError(
            "signal is one number. For several readings of one sample, give their mean, with "
            "their count as replicates. For several samples, make the fit once with "
            "gc.LeastSquares.fit, and call its calibrate for each."
        )
    found = Calibration(
        fit,
        to_fraction(signal, "signal"),
        readings.to_replicates(replicates),
        options.to_alpha(alpha),
        readings.to_weight(fit, weight, replicates),
    )
    readings.require_slope(fit)
    return found
