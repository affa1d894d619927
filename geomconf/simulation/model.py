"""Samples from a known line. Only the errors are floats: all that is done with them is exact."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Literal, NamedTuple, TypeAlias

import numpy as np
from numpy.random import Generator

from geomconf.exact.columns import integers
from geomconf.exact.columns.column import Column
from geomconf.exact.columns.floats import binary_column
from geomconf.exact.columns.integers import Array
from geomconf.exact.columns.sample import Sample
from geomconf.geometry.line import Line
from geomconf.geometry.residuals import residual_column

ErrorLaw: TypeAlias = Literal[
    "normal", "exponential", "cauchy", "laplace", "uniform", "half-normal", "gamma"
]


class Distribution(NamedTuple):
    """How to draw n errors, and their median. Those with a median of 0 are symmetric."""

    draw: Callable[[Generator, int], Array]
    median: float = 0.0


LAWS = {
    "normal": Distribution(lambda random, n: random.normal(size=n)),
    "exponential": Distribution(lambda random, n: random.exponential(size=n), math.log(2)),
    "cauchy": Distribution(lambda random, n: random.standard_cauchy(size=n)),
    "laplace": Distribution(lambda random, n: random.laplace(size=n)),
    "uniform": Distribution(lambda random, n: random.uniform(-1, 1, n)),
    "half-normal": Distribution(
        lambda random, n: np.abs(random.normal(size=n)), 0.6744897501960817
    ),
    "gamma": Distribution(lambda random, n: random.gamma(2, size=n), 1.6783469900166612),
}


def stream(seed: int, index: int) -> Generator:
    """Each sample has its own stream, so it does not matter which worker draws it."""
    return np.random.default_rng([seed, index])


@dataclass(frozen=True)
class Model:
    """y = line(x) + scale·error, rounded to `rounding`; x has errors of the size `x_scale`.

    With an `x_rounding`, each true x lies anywhere within half that step of the given one, and
    what is recorded is rounded to it. With a `side` of 1 or −1, errors lie all above or all below
    the line. With 0 their median is 0.
    """

    x: Column
    line: Line
    errors: str
    scale: Fraction
    x_scale: Fraction
    rounding: Fraction
    x_rounding: Fraction
    side: int

    @cached_property
    def mean(self) -> Column:
        return self._heights(self.x)

    @property
    def keeps_x(self) -> bool:
        """Whether every sample has the given x, exactly."""
        return not self.x_scale and not self.x_rounding

    @property
    def middle(self) -> Fraction:
        return sum(self.x.range, Fraction(0)) / 2

    @property
    def has_median_zero(self) -> bool:
        """Whether y's error less the slope times x's has. Two skewed errors need not give that."""
        return not (LAWS[self.errors].median and self.x_scale and self.line.slope)

    def draw(self, random: Generator) -> Sample:
        x, mean = self.x, self.mean
        if self.x_rounding:
            x = _plus(x, self.x_rounding, random.uniform(-0.5, 0.5, len(x)))
            mean = self._heights(x)
        y = _plus(mean, self.scale, self._errors(random))
        if self.x_scale:
            x = _plus(x, self.x_scale, self._errors(random))
        if not self.keeps_x:  # The labels say which rows were dropped, and pivots are rows.
            x = _rounded(x, self.x_rounding).labelled(self.x.labels)
        return Sample(x, _rounded(y, self.rounding))

    def _heights(self, x: Column) -> Column:
        zeros = Column(np.zeros(len(x), dtype=np.int64), Fraction(1))
        return residual_column(Sample(x, zeros), self.line, -1)

    def _errors(self, random: Generator) -> Array:
        law = LAWS[self.errors]
        values = law.draw(random, len(self.x))
        return np.asarray(self.side * np.abs(values) if self.side else values - law.median)


def _plus(base: Column, scale: Fraction, errors: Array) -> Column:
    noise = binary_column(errors)
    ratio = scale * noise.unit / base.unit
    terms = (ratio.denominator, base.integers()), (ratio.numerator, noise.integers())
    return Column(integers.combine(0, *terms), base.unit / ratio.denominator)


def _rounded(values: Column, step: Fraction) -> Column:
    if not step:
        return values
    top, bottom = (values.unit / step).as_integer_ratio()
    halves = integers.combine(bottom, (2 * top, values.integers())).astype(object)
    return Column(halves // (2 * bottom), step)
