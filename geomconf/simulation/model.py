"""Samples from a known line. Only the errors are floats: all that is done with them is exact."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache, cached_property
from statistics import NormalDist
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
_HALF = Fraction(1, 2)


class Distribution(NamedTuple):
    """How to draw n errors, and the value that a given share of them lie under."""

    draw: Callable[[Generator, int], Array]
    quantile: Callable[[float], float]

    @property
    def median(self) -> float:
        """Those with a median of 0 are symmetric."""
        return self.quantile(0.5)


def _laplace_quantile(share: float) -> float:
    return math.log(2 * share) if share <= 0.5 else -math.log(2 - 2 * share)


@cache
def _gamma_quantile(share: float) -> float:
    """For the shape 2, by bisection, since its distribution function has no plain inverse."""
    lo, hi = 0.0, 64.0
    for _ in range(100):
        middle = (lo + hi) / 2
        if 1 - (1 + middle) * math.exp(-middle) < share:
            lo = middle
        else:
            hi = middle
    return hi


LAWS = {
    "normal": Distribution(lambda random, n: random.normal(size=n), NormalDist().inv_cdf),
    "exponential": Distribution(
        lambda random, n: random.exponential(size=n), lambda share: -math.log(1 - share)
    ),
    "cauchy": Distribution(
        lambda random, n: random.standard_cauchy(size=n),
        lambda share: math.tan(math.pi * (share - 0.5)),
    ),
    "laplace": Distribution(lambda random, n: random.laplace(size=n), _laplace_quantile),
    "uniform": Distribution(
        lambda random, n: random.uniform(-1, 1, n), lambda share: 2 * share - 1
    ),
    "half-normal": Distribution(
        lambda random, n: np.abs(random.normal(size=n)),
        lambda share: NormalDist().inv_cdf((1 + share) / 2),
    ),
    "gamma": Distribution(lambda random, n: random.gamma(2, size=n), _gamma_quantile),
}


def stream(seed: int, index: int) -> Generator:
    """Each sample has its own stream, so it does not matter which worker draws it."""
    return np.random.default_rng([seed, index])


@dataclass(frozen=True)
class Model:
    """y = line(x) + scale·error, rounded to `rounding`; x has errors of the size `x_scale`.

    With an `x_rounding`, each true x lies anywhere within half that step of the given one, and
    what is recorded is rounded to it. With a `side` of 1 or −1, errors lie all above or all below
    the line. With 0, the share `quantile` of the errors in y lies under it, and those in x have the
    median 0. `sizes` are factors on each row's error in y.
    """

    x: Column
    line: Line
    errors: str
    scale: Fraction
    x_scale: Fraction
    rounding: Fraction
    x_rounding: Fraction
    side: int
    quantile: Fraction = _HALF
    sizes: Array | None = field(default=None, compare=False)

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
        errors = self._errors(random, self.quantile)
        y = _plus(mean, self.scale, errors if self.sizes is None else errors * self.sizes)
        if self.x_scale:
            x = _plus(x, self.x_scale, self._errors(random, _HALF))
        if not self.keeps_x:  # The labels say which rows were dropped, and pivots are rows.
            x = _rounded(x, self.x_rounding).labelled(self.x.labels)
        return Sample(x, _rounded(y, self.rounding))

    def _heights(self, x: Column) -> Column:
        zeros = Column(np.zeros(len(x), dtype=np.int64), Fraction(1))
        return residual_column(Sample(x, zeros), self.line, -1)

    def _errors(self, random: Generator, share_under: Fraction) -> Array:
        law = LAWS[self.errors]
        values = law.draw(random, len(self.x))
        if self.side:
            return np.asarray(self.side * np.abs(values))
        return values - law.quantile(float(share_under))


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
