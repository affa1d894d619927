"""New readings beside a fitted line: their number, their weight, and the curves that hold them."""

from __future__ import annotations

import math
from dataclasses import replace
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from geomconf.exact.columns.column import Column
from geomconf.exact.errors import InputError
from geomconf.exact.printing import plain_text
from geomconf.exact.rational import as_infinity, to_fraction, to_integer
from geomconf.exact.real import Number, simplest
from geomconf.regions.normal.hyperbola import Hyperbola
from geomconf.regions.normal.long_terms import deferred
from geomconf.regions.normal.weights import RULES

if TYPE_CHECKING:
    from geomconf.regions.normal.fit import LeastSquares


def to_replicates(value: Any) -> int | float:
    """A count, or math.inf for a signal that has no error of its own."""
    if as_infinity(value) == math.inf:
        return math.inf
    return to_integer(value, "replicates", least=1)


def to_weight(fit: LeastSquares, value: Any, replicates: Any) -> Fraction | None:
    """The weight of one new reading, which only a column of weights leaves open."""
    if not isinstance(fit.weights, Column):
        if value is None:
            return None
        reason = "the standards have no weights"
        if fit.weights is not None:
            reason = f'the rule "{fit.weights}" already gives it'
        raise InputError(f"weight is for a new reading beside a column of weights, and {reason}.")
    if value is None:
        if to_replicates(replicates) == math.inf:
            return None
        raise InputError(
            "The standards have a column of weights, so a new reading needs its own, on the same "
            "scale. Pass --weight W (in Python, weight=)."
        )
    weight = to_fraction(value, "weight")
    if weight <= 0:
        raise InputError(f"weight must be positive, not {plain_text(weight)}.")
    return weight


def require_slope(fit: LeastSquares) -> None:
    if not fit.slope:
        raise InputError(
            "The calibration line is flat: its slope is 0, so a signal says nothing about x. "
            "Check that x holds the standards' values and y their signals."
        )


def prediction_curves(
    fit: LeastSquares, critical: Number, replicates: int | float, weight: Fraction | None
) -> Hyperbola:
    """The limits for the mean of new readings at x: fit(x) ± c·σ̂·√(v(x)/replicates + g(x)²).

    Under the root stands (waist + (x − x̄)² + extra·v(x))/Sxx, with extra = Sxx/replicates. The
    rules have v(x) = x and x², and completing the square gives a hyperbola again. For "1/x" its
    waist may be negative, and it then has no points at some x below 0.
    """
    curves = Hyperbola.about(fit, critical)
    if isinstance(replicates, float):
        return curves
    extra = deferred(fit, fit.sxx) / replicates
    if not isinstance(fit.weights, str):
        return replace(curves, waist=curves.waist + extra / (weight or 1))
    at_zero = curves.waist + curves.centre**2
    if RULES[fit.weights] == 1:
        growth: Number = Fraction(1)
        centre = curves.centre - extra / 2
    else:
        growth = 1 + extra
        centre = curves.centre / growth
    return Hyperbola(
        centre=centre,
        height=deferred(fit, fit.intercept) + curves.slope * centre,
        slope=curves.slope,
        opening=simplest(curves.opening * growth),
        waist=at_zero / growth - centre**2,
    )
