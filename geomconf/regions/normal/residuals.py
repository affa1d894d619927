"""A fit's residuals as floats, for the checks behind its notes."""

from __future__ import annotations

from fractions import Fraction
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from geomconf.exact.columns.column import Column
from geomconf.exact.columns.integers import Array
from geomconf.exact.columns.sample import Sample
from geomconf.exact.grid import round_digits
from geomconf.exact.printing import telling_digits
from geomconf.exact.rational import bit_size, to_float
from geomconf.geometry.abscissae import FloatArray
from geomconf.geometry.line import Line
from geomconf.geometry.residuals import residual_column
from geomconf.regions.normal import curvature, spread
from geomconf.regions.normal.long_terms import LONG_BITS
from geomconf.regions.normal.weights import rough_weights

if TYPE_CHECKING:
    from geomconf.regions.normal.fit import LeastSquares

_KEPT_DIGITS = 60
# In a dilution series a curve can bend to the top standard's large error, so it must win by this.
_CURVE_MARGIN = 8


class RoughFit(NamedTuple):
    """x and the residuals, each on a scale of its own, and the rows' weights."""

    x: FloatArray
    residuals: FloatArray
    weights: FloatArray
    rounding_variance: float  # of y's last digit, on the residuals' scale

    def centred(self, values: FloatArray) -> FloatArray:
        return np.asarray(values - self.weights @ values / self.weights.sum())

    def off_line(self, values: FloatArray) -> FloatArray:
        """What is left of the values when their own weighted line is taken off."""
        x, centred = self.centred(self.x), self.centred(values)
        return np.asarray(centred - x * (self.weights @ (x * centred) / (self.weights @ x**2)))

    def select(self, rows: slice | Array) -> RoughFit:
        return RoughFit(
            self.x[rows], self.residuals[rows], self.weights[rows], self.rounding_variance
        )


def short_line(sample: Sample, line: Line) -> Line:
    """The line itself, unless its terms are very long: then one that no figure can tell from it."""
    intercept, slope = line.parameters
    assert isinstance(intercept, Fraction) and isinstance(slope, Fraction)
    if bit_size(slope) < LONG_BITS:
        return line
    digits = max(telling_digits(column.range, _KEPT_DIGITS) for column in (sample.x, sample.y))
    a, b = (round_digits(each, digits, "nearest") for each in (intercept, slope))
    return Line(intercept=a, slope=b)


def rough_fit(sample: Sample, line: Line, weights: FloatArray) -> RoughFit:
    def against(values: Column) -> RoughFit:
        step = to_float(sample.y.step / (values.unit * values.frame.divisor))
        fit = RoughFit(sample.x.frame.floats, values.frame.floats, weights, step * step / 12)
        return fit._replace(residuals=fit.off_line(fit.residuals))

    fit, y = against(sample.y), sample.y.frame.floats
    if fit.residuals @ fit.residuals < curvature.RESOLVED * (y @ y):  # Floats have lost them.
        return against(residual_column(sample, short_line(sample, line)))
    return fit


def model_notes(fit: LeastSquares, cure: str | None = None) -> list[str]:
    """Whether the mean looks curved, and whether the spread looks unequal.

    Each fault can pass for the other. Replicates show the spread whatever the mean, and a curve
    must then also show under weights that even it out. Without replicates only one fault is named:
    the curve if it shows under those weights, or if it explains the residuals better.
    `cure` takes the place of the advice on weights.
    """
    sample = fit.data
    if sample is None or is_noise_free(sample.y, fit.variance, fit.total_weight / fit.n):
        return []
    with np.errstate(all="ignore"):
        rough = rough_fit(sample, fit.line, rough_weights(sample, fit.weights))
        curve = curvature.beside_lines([rough])
        unequal = spread.unequal_spread(rough, sample.x)
        if unequal is None:
            return curve.notes
        evened = curvature.beside_lines([rough._replace(weights=unequal.weights)])
    is_curved = bool(curve.notes and evened.notes)
    spread_note = spread.spread_note(unequal, sample.x, fit.weights, cure)
    if unequal.is_from_replicates:
        return [*evened.notes, spread_note] if is_curved else [spread_note]
    is_dilution_series = np.median(rough.x) < rough.x.min() + np.ptp(rough.x) / 5
    margin = _CURVE_MARGIN if is_dilution_series else 0
    if is_curved or (curve.notes and curve.gain > unequal.gain + margin):
        return curve.notes
    if curve.notes:
        spread_note += " Without replicates, a bend in the line can look the same."
    return [spread_note]


def is_noise_free(y: Column, variance: Fraction, weight: Fraction) -> bool:
    """Whether the residuals are nothing, or only what floats leave of a line such as 0.1x + 0.3."""
    last_place = 0 if y.unit.denominator == 1 else max(map(abs, y.range)) / 2**51
    return round_digits(variance, 5, "down") <= round_digits(weight, 5, "up") * last_place**2
