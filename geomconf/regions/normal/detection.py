"""The limits of decision, detection and quantitation of a calibration line."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar

from geomconf.exact.errors import InputError
from geomconf.exact.intervals import Interval
from geomconf.exact.real import End, Number, Real, simplest
from geomconf.exact.real.functions import sqrt
from geomconf.regions import options
from geomconf.regions.normal import calibration_report, critical, readings, report, row
from geomconf.regions.normal.hyperbola import Hyperbola
from geomconf.regions.normal.residuals import model_notes
from geomconf.regions.protocols import OnFit

if TYPE_CHECKING:
    from geomconf.regions.normal.fit import LeastSquares

NAMES = ("decision", "detection", "quantitation")
# The rules "1/x" and "1/x^2" give a blank no error, so they are no cure here.
_CURE_FOR_SPREAD = (
    "These limits rest on the spread of a blank, so they are wrong too. Fit the low standards "
    "alone, or give a column of weights with --weights COLUMN (in Python, weights=)."
)
_PRECISION = 3  # DIN 32645's k: at the limit of quantitation, x is known to a third of itself.


@dataclass(frozen=True, repr=False)
class DetectionLimits(OnFit):
    """The least x that a calibration can tell from a blank, detect surely, and measure.

    They are those of DIN 32645's calibration method, with the detection limit as Hubaux and Vos
    read it off the prediction band. Below, e(x) is the standard error of the x that is read from
    a sample at x. A limit that no x reaches is infinite.

    Attributes
    ----------
    fit : LeastSquares
        The line through the standards.
    alpha : Fraction
        The chance of a false positive, and also that of a false negative.
    replicates : int or math.inf
        How many readings a sample's signal is the mean of.
    weight : Fraction or None
        The weight of one reading near the blank, beside a column of weights.

    References
    ----------
    DIN 32645. Decision limit, detection limit and determination limit under repeatability
    conditions.

    Hubaux, A. and Vos, G. (1970). Decision and detection limits for linear calibration curves.
    Analytical Chemistry 42, 849-855.

    Examples
    --------
    >>> import geomconf as gc
    >>> fit = gc.LeastSquares.fit([1, 2, 3, 4, 5, 6], [2.1, 3.9, 6.2, 7.8, 10.1, 12.2])
    >>> limits = fit.detection_limits()
    >>> f"{limits.decision:.3f} {limits.detection:.3f} {limits.quantitation:.3f}"
    '0.258 0.503 0.918'
    """

    method: ClassVar[str] = "limits"
    fit: LeastSquares
    alpha: Fraction
    replicates: int | float
    weight: Fraction | None
    _digits = 4

    @cached_property
    def decision(self) -> Number:
        """t₁·e(0), with Student's one-sided t₁. A blank reads above it with the chance alpha."""
        errors = self._errors(self._one_sided)
        return simplest(sqrt(errors.opening * (errors.waist + errors.centre**2)))

    @cached_property
    def detection(self) -> End:
        """The least x with x − t₁·e(x) = `decision`. A sample there reads below that rarely."""
        errors = self._errors(self._one_sided)
        if errors.opening >= 1:  # t₁·e(x) grows as fast as x does.
            return math.inf
        # Squared, the equation is a quadratic whose other root is 0.
        return simplest(2 * (self.decision - errors.opening * errors.centre) / (1 - errors.opening))

    @property
    def quantitation(self) -> End:
        """The least x > 0 with x = 3·t₂·e(x), for Student's two-sided t₂."""
        return math.inf if self._quantifiable.is_empty else self._quantifiable.lo

    @cached_property
    def _quantifiable(self) -> Interval:
        two_sided = critical.student_quantile(self.fit.df, self.alpha, sides=2)
        return self._errors(_PRECISION * two_sided).clear_of(Fraction(0), 1)

    @cached_property
    def _one_sided(self) -> Real:
        return critical.student_quantile(self.fit.df, self.alpha, sides=1)

    def _errors(self, multiple: Number) -> Hyperbola:
        """The curves x ± multiple·e(x)."""
        signals = readings.prediction_curves(self.fit, multiple, self.replicates, self.weight)
        opening = simplest(signals.opening / self.fit.slope**2)
        return replace(signals, height=signals.centre, slope=Fraction(1), opening=opening)

    @property
    def notes(self) -> tuple[str, ...]:
        """Cautions, each a sentence or two."""
        return (
            *report.fit_notes(self.fit, model_notes(self.fit, _CURE_FOR_SPREAD)),
            *calibration_report.limit_notes(self, self._quantifiable),
        )

    def _describe(self, digits: int) -> list[str]:
        return calibration_report.describe_limits(self, digits)

    def _row(self) -> dict[str, Any]:
        own = {name: getattr(self, name) for name in ("replicates", *NAMES)}
        return row.fit_row(self.method, self.fit, self.alpha) | own | row.weight_key(self.weight)


def make_limits(fit: LeastSquares, alpha: Any, replicates: Any, weight: Any) -> DetectionLimits:
    if isinstance(fit.weights, str):
        raise InputError(
            f'Under the weights "{fit.weights}" a blank has no error, so there are no limits of '
            "detection. Fit the low standards without weights, or give a column of weights and "
            "the weight of a blank."
        )
    if fit.data is not None and (fit.data.x.is_dates or fit.data.x.labels.logarithms):
        raise InputError(
            "Limits of detection are measured from a blank at x = 0, which dates and logarithms "
            "lack. Give x as amounts."
        )
    readings.require_slope(fit)
    found = DetectionLimits(
        fit,
        options.to_alpha(alpha),
        readings.to_replicates(replicates),
        readings.to_weight(fit, weight, replicates),
    )
    _ = found.decision  # An alpha that no quantile has is refused now, and not on first use.
    return found
