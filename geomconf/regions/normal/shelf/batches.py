"""The guideline's models of several batches, and the two F tests that choose among them."""

from __future__ import annotations

import math
from collections.abc import Mapping
from fractions import Fraction
from typing import Literal, NamedTuple, TypeAlias, get_args

import numpy as np
from flint import fmpq

from geomconf.exact.columns.integers import Array
from geomconf.exact.columns.sample import Sample
from geomconf.exact.errors import InputError, quote
from geomconf.exact.printing import plain_text
from geomconf.exact.rational import from_flint
from geomconf.exact.real import End, Number, simplest
from geomconf.geometry.line import Line
from geomconf.regions import options
from geomconf.regions.normal.hyperbola import Hyperbola
from geomconf.regions.normal.shelf.f_law import f_tail
from geomconf.regions.normal.sums import Sums, sums_of

BatchModel: TypeAlias = Literal["separate", "common-slope", "pooled", "alone"]
MODELS: tuple[BatchModel, ...] = get_args(BatchModel)
LEVEL = Fraction(1, 4)  # of both tests. It is high because they have little power.
UNNAMED = "all"  # the one batch of data that have no batch column


class Batch(NamedTuple):
    label: str
    positions: Array
    sums: Sums
    times: tuple[Fraction, Fraction]  # the first and the last


class BatchLine(NamedTuple):
    """A batch's line under one model. Its variance at x is that of a `LinearPredictor`."""

    x_mean: Fraction
    y_mean: Fraction
    slope: Fraction
    slope_variance: Fraction
    x_variance: Fraction
    df: int

    @classmethod
    def of(cls, own: Sums, sloped: Sums, squares: fmpq, df: int) -> BatchLine:
        """Through the means of `own`, with the slope of `sloped`, and the variance squares/df."""
        return cls(
            x_mean=from_flint(own.x_mean),
            y_mean=from_flint(own.y_mean),
            slope=from_flint(sloped.slope),
            slope_variance=from_flint(squares / df / sloped.sxx),
            x_variance=from_flint(sloped.sxx / own.total_weight),
            df=df,
        )

    @property
    def line(self) -> Line:
        return Line(intercept=self.y_mean - self.slope * self.x_mean, slope=self.slope)

    def curves(self, critical: Number) -> Hyperbola:
        opening = simplest(critical**2 * self.slope_variance)
        return Hyperbola(self.x_mean, self.y_mean, self.slope, opening, self.x_variance)


class FTest(NamedTuple):
    f: Fraction | float
    p: Number
    top_df: int
    bottom_df: int


class Batches:
    """A sample's batches, each with at least two times."""

    def __init__(self, sample: Sample) -> None:
        options.require_points(sample, 3, "A shelf life")
        options.require_spread(sample)
        labels = sample.label_column("batch")
        members = {UNNAMED: np.arange(len(sample))} if labels is None else labels.members()
        self.each = [_batch(sample, label, positions) for label, positions in members.items()]
        self.n, self.whole = len(sample), sums_of(sample)
        self.separate_df = self.n - 2 * len(self.each)
        if self.separate_df < 1:
            raise InputError(
                "Every batch has only two rows, which its line fits exactly, so nothing shows the "
                "size of the errors. Give more times."
            )
        sums = [batch.sums for batch in self.each]
        self.separate_squares = sum((each.residual_squares for each in sums), fmpq())
        # The sums about each batch's own means give the common slope.
        self.within = self.whole._replace(
            sxx=sum((each.sxx for each in sums), fmpq()),
            sxy=sum((each.sxy for each in sums), fmpq()),
            syy=sum((each.syy for each in sums), fmpq()),
        )

    def slope_test(self) -> FTest:
        return self._test(self.within.residual_squares - self.separate_squares)

    def intercept_test(self) -> FTest:
        return self._test(self.whole.residual_squares - self.within.residual_squares)

    def _test(self, gain: fmpq) -> FTest:
        """Both gains in squares are set against the mean square of the separate lines."""
        degrees = len(self.each) - 1, self.separate_df
        if not gain:
            return FTest(Fraction(0), Fraction(1), *degrees)
        if not self.separate_squares:
            return FTest(math.inf, Fraction(0), *degrees)
        f = from_flint(gain / degrees[0] / (self.separate_squares / self.separate_df))
        return FTest(f, f_tail(f, *degrees), *degrees)

    def too_short_alone(self) -> list[str]:
        return [batch.label for batch in self.each if len(batch.positions) < 3]

    def lines(self, model: str) -> dict[str, BatchLine]:
        if model == "alone" and (short := self.too_short_alone()):
            raise InputError(
                f'Under the model "alone" each batch needs three rows for a variance of its own, '
                f"and the batch {quote(short[0])} has two. Give more times, or another model."
            )
        return {batch.label: self._line(batch, model) for batch in self.each}

    def _line(self, batch: Batch, model: str) -> BatchLine:
        own, whole, within = batch.sums, self.whole, self.within
        if model == "separate":
            return BatchLine.of(own, own, self.separate_squares, self.separate_df)
        if model == "common-slope":
            return BatchLine.of(own, within, within.residual_squares, self.n - len(self.each) - 1)
        if model == "pooled":
            return BatchLine.of(whole, whole, whole.residual_squares, self.n - 2)
        return BatchLine.of(own, own, own.residual_squares, len(batch.positions) - 2)


def _batch(sample: Sample, label: str, positions: Array) -> Batch:
    points = Sample(sample.x.select(positions), sample.y.select(positions))
    first, last = points.x.range
    if first == last:
        raise InputError(
            f"The batch {quote(label)} has too few times for a slope: only {plain_text(first)}, in "
            f"{sample.where(sample.rows_of(positions))}. Each batch needs at least two times."
        )
    return Batch(label, positions, sums_of(points), (first, last))


def tested_model(p_slopes: Number | None, p_intercepts: Number | None) -> str:
    """The guideline's choice. One batch has no tests, and one line."""
    if p_slopes is not None and p_slopes < LEVEL:
        return "separate"
    if p_intercepts is not None and p_intercepts < LEVEL:
        return "common-slope"
    return "pooled"


def shortest(lives: Mapping[str, End | None]) -> str:
    """The first label that has the least life, where no life is less than any."""
    lengths = {label: -math.inf if life is None else life for label, life in lives.items()}
    return min(lengths, key=lengths.__getitem__)
