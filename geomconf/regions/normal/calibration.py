"""Calibration: a confidence set for the one unknown x behind a new signal."""

from __future__ import annotations

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar

from geomconf.exact.errors import InputError
from geomconf.exact.intervals import Interval, IntervalSet
from geomconf.exact.rational import to_fraction, to_integer
from geomconf.exact.real import Real
from geomconf.geometry.abscissae import is_many
from geomconf.regions import options, rows
from geomconf.regions.normal import critical, findings, notes, row
from geomconf.regions.normal.hyperbola import Hyperbola
from geomconf.regions.protocols import XSet

if TYPE_CHECKING:
    from geomconf.regions.normal.fit import LeastSquares


@dataclass(frozen=True, repr=False)
class Calibration(XSet):
    """The x whose prediction interval holds a new signal. It covers exactly 1 − alpha.

    The set is {x : (signal − fit(x))² ≤ c²σ̂²(1/replicates + 1/n + (x − x̄)²/Sxx)}. It is closed,
    and is an interval, a ray, two rays or the whole line.

    Attributes
    ----------
    fit : LeastSquares
        The line through the standards.
    signal : Fraction
        The mean of the new readings.
    replicates : int
        How many readings that is the mean of.
    alpha : Fraction
        The chance of missing.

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
    replicates: int
    alpha: Fraction
    _digits = 4

    @property
    def estimate(self) -> Fraction:
        """The x at which the fitted line equals the signal."""
        return (self.signal - self.fit.intercept) / self.fit.slope

    @cached_property
    def critical(self) -> Real:
        """The constant c: Student's two-sided quantile on n − 2 degrees of freedom."""
        return critical.student_quantile(self.fit.df, self.alpha, sides=2)

    @cached_property
    def set(self) -> IntervalSet:
        """The confidence set for x. It is unbounded if the slope cannot be told from 0."""
        if not self.fit.variance:
            return IntervalSet([Interval(self.estimate, self.estimate)])
        return prediction_curves(self).touching(self.signal, 1, -1)

    @property
    def notes(self) -> tuple[str, ...]:
        """Cautions, each a sentence or two."""
        return (*self.fit.notes, *notes.beyond_standards(self))

    def _describe(self, digits: int) -> list[str]:
        return findings.describe_calibration(self, digits)

    def _row(self) -> dict[str, Any]:
        names = ("signal", "replicates", "critical", "estimate")
        own = {name: getattr(self, name) for name in names}
        return row.fit_row("calibrate", self.fit, self.alpha) | own | rows.set_keys("set", self.set)


def prediction_curves(found: Calibration) -> Hyperbola:
    """The limits for the mean of new readings, whose own variance σ²/r widens the waist."""
    curves = Hyperbola.about(found.fit, found.critical)
    return replace(curves, waist=curves.waist + found.fit.sxx / found.replicates)


def make_calibration(fit: LeastSquares, signal: Any, replicates: Any, alpha: Any) -> Calibration:
    if is_many(signal):
        raise InputError(
            "signal is one number. For several readings of one sample, give their mean, with "
            "their count as replicates. For several samples, calibrate each."
        )
    found = Calibration(
        fit,
        to_fraction(signal, "signal"),
        to_integer(replicates, "replicates", least=1),
        options.to_alpha(alpha),
    )
    if not fit.slope:
        raise InputError(
            "The calibration line is flat: its slope is 0, so a signal says nothing about x. "
            "Check that x holds the standards' values and y their signals."
        )
    return found
