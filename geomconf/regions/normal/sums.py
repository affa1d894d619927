"""The exact sums that a least-squares line rests on."""

from __future__ import annotations

from fractions import Fraction
from typing import NamedTuple

import numpy as np
from flint import fmpq, fmpz

from geomconf.exact.columns import integers
from geomconf.exact.columns.column import Column
from geomconf.exact.columns.sample import Sample
from geomconf.exact.errors import InputError
from geomconf.exact.rational import to_flint
from geomconf.regions.normal.weights import RULES, Weights

# Under a rule, the sums have a denominator as long as all the distinct x together.
MOST_RULE_DIGITS = 200_000


class Sums(NamedTuple):
    """Weighted means, and weighted sums of squares and products about them.

    They are FLINT's rationals, since Python's take minutes over the long sums of a rule.
    """

    total_weight: fmpq
    x_mean: fmpq
    y_mean: fmpq
    sxx: fmpq
    sxy: fmpq
    syy: fmpq

    @property
    def slope(self) -> fmpq:
        return self.sxy / self.sxx

    @property
    def residual_squares(self) -> fmpq:
        return self.syy - self.slope * self.sxy


class _Totals(NamedTuple):
    """Σw, Σwx, Σwy, Σwx², Σwxy and Σwy², with x and y as their columns' whole numbers."""

    w: int | fmpq
    x: int | fmpq
    y: int | fmpq
    xx: int | fmpq
    xy: int | fmpq
    yy: int | fmpq


def sums_of(sample: Sample, weights: Weights = None) -> Sums:
    if weights is None:
        totals, w_unit = _plain_totals(sample), Fraction(1)
    elif isinstance(weights, Column):
        totals, w_unit = _column_totals(sample, weights), weights.unit
    else:
        totals, w_unit = _rule_totals(sample, weights), sample.x.unit ** -RULES[weights]
    w, x, y = map(to_flint, (w_unit, sample.x.unit, sample.y.unit))
    x_mean, y_mean = fmpq(totals.x) / totals.w, fmpq(totals.y) / totals.w
    return Sums(
        total_weight=w * totals.w,
        x_mean=x * x_mean,
        y_mean=y * y_mean,
        sxx=w * x * x * (totals.xx - x_mean * totals.x),
        sxy=w * x * y * (totals.xy - x_mean * totals.y),
        syy=w * y * y * (totals.yy - y_mean * totals.y),
    )


def _plain_totals(sample: Sample) -> _Totals:
    x, y = sample.x.integers(), sample.y.integers()
    dot, total = integers.dot, integers.total
    return _Totals(len(x), total(x), total(y), dot(x, x), dot(x, y), dot(y, y))


def _column_totals(sample: Sample, weights: Column) -> _Totals:
    x, y, w = (column.integers().astype(object) for column in (sample.x, sample.y, weights))
    wx, wy = w * x, w * y
    return _Totals(w.sum(), wx.sum(), wy.sum(), wx @ x, wx @ y, wy @ y)


def _rule_totals(sample: Sample, rule: str) -> _Totals:
    levels, level_of, counts = np.unique(
        sample.x.integers(), return_inverse=True, return_counts=True
    )
    _require_short(levels, sample.x.unit, rule)
    x, y = levels.astype(object), sample.y.integers().astype(object)
    y_sums, y_squares = np.zeros((2, len(levels)), dtype=object)
    np.add.at(y_sums, level_of, y)
    np.add.at(y_squares, level_of, y * y)
    counts, divisors = counts.astype(object), x ** RULES[rule]
    terms = counts, counts * x, y_sums, counts * x * x, x * y_sums, y_squares
    return _Totals(*(_balanced_sum(list(map(fmpq, each, divisors))) for each in terms))


def _balanced_sum(terms: list[fmpq]) -> fmpq:
    """By halves, so that few of the additions are of long numbers."""
    if len(terms) == 1:
        return terms[0]
    middle = len(terms) // 2
    return _balanced_sum(terms[:middle]) + _balanced_sum(terms[middle:])


def _require_short(levels: integers.Array, unit: Fraction, rule: str) -> None:
    digits = 0
    for level in levels:
        digits += len(str(fmpz((int(level) * unit).numerator)).rstrip("0"))
        if digits > MOST_RULE_DIGITS:
            raise InputError(
                f'Under the weights "{rule}", the distinct x may have {MOST_RULE_DIGITS:,} '
                f"significant digits in all, as 10,000 floats do, and these {len(levels):,} have "
                "more. Round x, or give the weights as a column, which has no such limit."
            )
