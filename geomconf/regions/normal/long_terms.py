"""Arithmetic on the terms of a fit under a rule of weights, which can have 500,000 digits."""

from __future__ import annotations

from fractions import Fraction
from typing import TYPE_CHECKING, Any

from flint import arb

from geomconf.exact.rational import bit_size, from_flint, to_flint
from geomconf.exact.real import Number, Real
from geomconf.exact.real.constant import Constant

if TYPE_CHECKING:
    from geomconf.regions.normal.predictor import LinearPredictor

LONG_BITS = 4000


class _Deferred(Constant):
    """A rational that takes part in sums as a ball, and is written out only to decide a tie."""

    def __init__(self, value: Fraction) -> None:
        self.value = value

    @property
    def key(self) -> tuple[Any, ...]:
        return "deferred", self.value

    def enclose(self, bits: int) -> arb:
        return arb(self.value.numerator) / self.value.denominator

    def fraction(self) -> Fraction:
        return self.value

    def exact_cost(self, bits: int) -> int:
        return bits + bit_size(self.value)


def deferred(fit: LinearPredictor, term: Fraction) -> Number:
    """The same number, as a Real if each sum or product of it as a Fraction would take long."""
    if isinstance(fit.weights, str) and bit_size(term) > LONG_BITS:
        return Real(_Deferred(term))
    return term


def x_at(fit: LinearPredictor, level: Fraction) -> Fraction:
    """Where a line that is not flat has this height."""
    return from_flint((to_flint(level) - to_flint(fit.intercept)) / to_flint(fit.slope))
