"""The two curves estimate ± c·(standard error), on the scale of the predictor."""

from __future__ import annotations

import math
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING

import numpy as np

from geomconf.exact.intervals import Interval, IntervalSet
from geomconf.exact.real import Number, closed_form, simplest, to_float
from geomconf.exact.real.functions import sqrt
from geomconf.geometry.abscissae import ROUNDING, UNDERFLOW, FloatArray, float_up
from geomconf.regions.normal.long_terms import deferred

if TYPE_CHECKING:
    from geomconf.regions.normal.predictor import LinearPredictor

_NOTHING = Interval.open(0, 0)


@dataclass(frozen=True)
class Hyperbola:
    """The curves height + slope·u ± √(opening·(waist + u²)), with u = x − centre.

    A *way* is 1 for the lower curve, which must stay above a level, and −1 for the upper.
    """

    centre: Number
    height: Number
    slope: Number
    opening: Number
    waist: Number

    @classmethod
    def about(cls, fit: LinearPredictor, critical: Number) -> Hyperbola:
        terms = fit.x_mean, fit.intercept, fit.slope, fit.covariance[1][1], fit.x_variance
        centre, intercept, slope, slope_variance, waist = (deferred(fit, each) for each in terms)
        opening = simplest(critical**2 * slope_variance)
        return cls(centre, intercept + slope * centre, slope, opening, waist)

    def clear_of(self, level: Fraction, way: int) -> Interval:
        """The x at which both curves are at least the level (way 1), or at most (way −1).

        That is d + b·u ≥ √(opening·(waist + u²)). Squared, it is
        lead·u² + 2·d·b·u + d² − opening·waist ≥ 0, of which the part with d + b·u > 0 counts.
        """
        d, b, opening = way * (self.height - level), way * self.slope, self.opening

        def ray(end: Number) -> Interval:
            return Interval(end, math.inf) if b > 0 else Interval(-math.inf, end)

        if not opening:
            if b:
                return ray(self.centre - d / b)
            return Interval(-math.inf, math.inf) if d >= 0 else _NOTHING
        lead = b * b - opening
        if lead <= 0 and d <= 0:
            return _NOTHING
        if lead == 0:
            return ray((opening * self.waist - d * d) / (2 * d * b) + self.centre)
        discriminant = opening * (d * d + lead * self.waist)
        if discriminant < 0:
            return _NOTHING
        root = sqrt(discriminant)
        if lead > 0:
            root = root if b > 0 else -root
            if _has_closed_form(opening):  # Records hold this very expression.
                return ray((root - d * b) / lead + self.centre)
            # A steep line's end lies very near its crossing. Measured from the centre, it would
            # be a difference of near terms, and need the constant to as many digits as they share.
            crossing = self.centre - d / b
            return ray(crossing + (root - d * opening / b) / lead)
        lo, hi = ((each - d * b) / lead + self.centre for each in (root, -root))
        return Interval(lo, hi)

    def touching(self, level: Fraction, *ways: int) -> IntervalSet:
        """The closed set that is left when those strictly clear of the level are taken out."""
        clear = (self.clear_of(level, way) for way in ways)
        return IntervalSet(Interval.open(each.lo, each.hi) for each in clear).complement()

    def between(self, level: Fraction) -> IntervalSet:
        """The x at which the level lies between the curves, or on one.

        That is (d + b·u)² ≤ opening·(waist + u²), for curves that do not coincide.
        """
        if self.waist > 0:
            return self.touching(level, 1, -1)
        # The curves now open sideways, and `clear_of` does not hold. The discriminant of
        # lead·u² + 2·d·b·u + d² − opening·waist ≤ 0 is the same as there.
        d, b, opening = self.height - level, self.slope, self.opening
        lead = b * b - opening
        if lead == 0:
            if not d:
                return IntervalSet([] if self.waist else [Interval(-math.inf, math.inf)])
            end = (opening * self.waist - d * d) / (2 * d * b) + self.centre
            return IntervalSet([Interval(-math.inf, end) if d * b > 0 else Interval(end, math.inf)])
        discriminant = opening * (d * d + lead * self.waist)
        if discriminant < 0:
            return IntervalSet()
        root = sqrt(discriminant)
        first, second = ((each - d * b) / lead + self.centre for each in (-root, root))
        if lead > 0:
            return IntervalSet([Interval(first, second)])
        return IntervalSet([Interval.open(second, first)]).complement()

    def edge(self, x: Number, way: int) -> Number:
        u = x - self.centre
        half = sqrt(self.opening * (self.waist + u**2))
        return simplest(self.height + self.slope * u - way * half)

    def float_edges(self, near: FloatArray, error: FloatArray) -> tuple[FloatArray, FloatArray]:
        """Floats outside both curves for all u within `error` of `near`; not finite on overflow.

        With r = ROUNDING, `half` starts from values rounded up and goes through seven roundings,
        none of which can underflow by more than UNDERFLOW·(1 + opening). `middle` errs by
        |slope|·error, by 3r of its terms, and by UNDERFLOW·(1 + far) if they underflow. The last
        two sums add 2r of everything. So 16r of all the terms covers those and second orders.
        """
        height, slope = to_float(self.height), to_float(self.slope)
        opening, waist = (float_up(sqrt(each)) for each in (self.opening, self.waist))
        with np.errstate(all="ignore"):
            far = np.abs(near) + error
            longer, shorter = np.maximum(far, waist), np.minimum(far, waist)
            half = opening * (longer * np.sqrt(1 + (shorter / longer) ** 2))
            middle = height + slope * near
            rounding = 16 * ROUNDING * (abs(height) + abs(slope) * far + half)
            margin = half + (abs(slope) * error + rounding + UNDERFLOW * (2 + far + opening))
            return middle - margin, middle + margin


def _has_closed_form(value: Number) -> bool:
    return isinstance(value, Fraction) or closed_form(value) is not None
