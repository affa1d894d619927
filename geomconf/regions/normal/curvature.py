"""A check of the straight mean: the t test of a term in x², added to the model.

It only decides a note, so floats will do.
"""

from __future__ import annotations

import math
from fractions import Fraction
from typing import TYPE_CHECKING

import numpy as np

from geomconf.exact.printing import decimal_text
from geomconf.geometry.abscissae import FloatArray
from geomconf.regions.normal.critical import student_tail

if TYPE_CHECKING:
    from geomconf.regions.normal.fit import LeastSquares

_LEVEL = Fraction(1, 100)
_LEAST_T = 2.5  # Below the normal law's quantile for _LEVEL, and so below Student's.
_LEAST_P = Fraction(1, 10**6)
_RESOLVED = 2.0**-40  # What is left of a vector below this share of it is rounding.


def curved_note(t: float, df: int | float) -> list[str]:
    if abs(t) < _LEAST_T:
        return []
    # An exact parabola has an infinite t, and 1e7 is past _LEAST_P on any df.
    p = 2 * student_tail(df, Fraction(f"{min(abs(t), 1e7):.6g}"))
    if p >= _LEVEL:
        return []
    shown = f"< {decimal_text(_LEAST_P)}" if p < _LEAST_P else f"= {decimal_text(p, 2)}"
    return [
        f"The mean looks curved (a term in x^2 has p {shown}), so the stated coverage may not "
        "hold. Plot the residuals; then transform x or y, or narrow the range of x."
    ]


def is_resolved(rest: FloatArray, whole: FloatArray) -> bool:
    return bool(rest @ rest > _RESOLVED**2 * (whole @ whole))


def added_term_t(term: FloatArray, residuals: FloatArray, df: int) -> float:
    """t on df degrees of freedom, for a term and residuals that are both free of the model."""
    explained = float(term @ residuals) ** 2 / float(term @ term)
    rest = float(residuals @ residuals) - explained
    return math.sqrt(df * explained / rest) if rest > 0 else math.inf


def least_squares_note(fit: LeastSquares) -> list[str]:
    if fit.data is None or fit.n < 4 or _is_noise_free(fit):
        return []
    x, y = fit.data.x.frame.floats, fit.data.y.frame.floats
    x = x - x.mean()

    def off_line(values: FloatArray) -> FloatArray:
        centred = values - values.mean()
        return np.asarray(centred - x * (x @ centred / (x @ x)))

    square = x * x
    term = off_line(square)
    if not is_resolved(term, square):  # Two values of x show no curve.
        return []
    residuals = off_line(y)
    if residuals @ residuals < _RESOLVED * (y @ y):
        residuals = off_line(fit.residuals.frame.floats)
    return curved_note(added_term_t(term, residuals, fit.n - 3), fit.n - 3)


def _is_noise_free(fit: LeastSquares) -> bool:
    """Whether the residuals are nothing, or only what floats leave of a line such as 0.1x + 0.3."""
    assert fit.data is not None
    y = fit.data.y
    last_place = 0 if y.unit.denominator == 1 else max(map(abs, y.range)) / 2**51
    return fit.variance <= last_place**2
