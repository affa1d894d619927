"""How far a candidate may stray: a share of the answer's own size, and what doubles cannot hold."""

import math
import sys
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from geomconf.exact.real import End, near_fraction, to_float
from geomconf.exact.real.functions import sqrt
from geomconf.files.records.contents import sample_of
from geomconf.regions.normal.fit import LeastSquares

ULPS = 2  # of the value itself; with rtol = 0, only correct rounding passes
DATA_ULPS = 16  # of the data, which any float sum loses
ROUNDING = Fraction(1, 1000)  # An error beyond this share of the scale is more than rounding.


def ulp(value: End) -> Fraction:
    """The spacing of doubles at a finite value."""
    return Fraction(math.ulp(min(abs(to_float(value)), sys.float_info.max)))


@dataclass(frozen=True)
class Axis:
    """Where the data lie along one quantity, how far they spread, and their ulp there."""

    centre: Fraction
    spread: Fraction
    noise: Fraction
    rtol: Fraction

    def allowed(self, scale: Fraction, spacing: Fraction) -> Fraction:
        """The error allowed on this scale, in a value that doubles hold to this spacing."""
        if not self.rtol:
            return spacing / 2
        return self.rtol * scale + ULPS * spacing + min(DATA_ULPS * self.noise, ROUNDING * scale)


class Axes:
    """The axes of x, of slopes, and of y at a given x. They only set tolerances."""

    def __init__(self, result: Any, rtol: Fraction) -> None:
        data, self.rtol = sample_of(result), rtol
        fit = result if isinstance(result, LeastSquares) else getattr(result, "fit", None)
        if fit is None and data is not None:
            upright = data.x.range[0] == data.x.range[1]
            fit = LeastSquares.fit(range(len(data)) if upright else data.x, data.y)
        assert fit is not None
        self._line, width = fit.line, near_fraction(sqrt(fit.sxx / fit.n), 5)
        self.x = Axis(fit.x_mean, width, ulp(abs(fit.x_mean) + width), rtol)
        rise, level = abs(fit.slope) * width, abs(fit.intercept + fit.slope * fit.x_mean)
        self._height = near_fraction(fit.sigma, 5) or rise or level or Fraction(1)
        self._noise = ulp(level + rise + self._height) + abs(fit.slope) * self.x.noise
        self.slope = Axis(fit.slope, self._height / width, self._noise / width, rtol)

    def y(self, x: Fraction) -> Axis:
        lever = 1 + abs(x - self.x.centre) / self.x.spread
        centre = near_fraction(self._line.at(x))
        return Axis(centre, self._height * lever, self._noise * lever, self.rtol)

    @property
    def plain(self) -> Axis:
        """For a pure number."""
        return Axis(Fraction(0), Fraction(1), Fraction(0), self.rtol)
