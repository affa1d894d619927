"""Samples from a known line. Only the errors are floats: all that is done with them is exact."""

import math
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

import numpy as np

from geomconf.exact.columns import integers
from geomconf.exact.columns.column import Column
from geomconf.exact.columns.floats import binary_column
from geomconf.exact.columns.integers import Array
from geomconf.exact.columns.sample import Sample
from geomconf.geometry.line import Line
from geomconf.geometry.residuals import residual_column

LAWS = ("normal", "exponential", "cauchy", "laplace", "uniform")


@dataclass(frozen=True)
class Model:
    """y = line(x) + scale·error, rounded to `rounding`; x has errors of the size `x_scale`.

    With a `side` of 1 or −1, errors lie all above or all below the line. With 0 their median is 0.
    """

    x: Column
    line: Line
    errors: str
    scale: Fraction
    x_scale: Fraction
    rounding: Fraction
    side: int

    @cached_property
    def mean(self) -> Column:
        zeros = Column(np.zeros(len(self.x), dtype=np.int64), Fraction(1))
        return residual_column(Sample(self.x, zeros), self.line, -1)

    def draw(self, seed: int, index: int) -> Sample:
        """Each sample has its own stream, so it does not matter which worker draws it."""
        random = np.random.default_rng([seed, index])
        y = _plus(self.mean, self.scale, self._errors(random))
        if self.rounding:
            top, bottom = (y.unit / self.rounding).as_integer_ratio()
            halves = integers.combine(bottom, (2 * top, y.integers())).astype(object)
            y = Column(halves // (2 * bottom), self.rounding)
        return Sample(
            _plus(self.x, self.x_scale, self._errors(random)) if self.x_scale else self.x, y
        )

    def _errors(self, random: np.random.Generator) -> Array:
        n = len(self.x)
        if self.errors == "exponential":
            values = random.exponential(size=n) - (0 if self.side else math.log(2))
        elif self.errors == "uniform":
            values = random.uniform(-1, 1, n)
        else:
            values = getattr(random, self.errors.replace("cauchy", "standard_cauchy"))(size=n)
        return np.asarray(self.side * np.abs(values) if self.side else values)


def _plus(base: Column, scale: Fraction, errors: Array) -> Column:
    noise = binary_column(errors)
    ratio = scale * noise.unit / base.unit
    terms = (ratio.denominator, base.integers()), (ratio.numerator, noise.integers())
    return Column(integers.combine(0, *terms), base.unit / ratio.denominator)
