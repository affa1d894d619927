"""The weights of least squares: a column, or a rule of x such as "1/x^2".

A row of weight w has the variance σ²/w.
"""

from typing import Any, TypeAlias

import numpy as np

from geomconf.exact.columns import frames
from geomconf.exact.columns.column import Column
from geomconf.exact.columns.sample import Sample, to_sample
from geomconf.exact.errors import InputError, quote
from geomconf.exact.printing import plain_text, printable
from geomconf.geometry.abscissae import FloatArray

Weights: TypeAlias = str | Column | None

RULES = {"1/x": 1, "1/x^2": 2}  # Under each, the variance is in proportion to this power of x.


def weighted_sample(
    x: Any, y: Any, weights: Any, data: Any, floats: str, missing: str
) -> tuple[Sample, Weights]:
    """The points, and their checked weights. A column of `data` goes before a rule of its name."""
    names = [] if data is None else frames.column_names(data)
    if isinstance(weights, str) and weights not in names:
        if weights not in RULES:
            raise InputError(
                f'weights must be "1/x", "1/x^2", a column of numbers, or the name of one in '
                f"data, not {quote(weights)}."
            )
        sample = to_sample(x, y, data=data, floats=floats, missing=missing)
        _require_positive_x(sample, weights)
        return sample, weights
    further = {"weights": weights}
    sample = to_sample(x, y, data=data, floats=floats, missing=missing, numbers=further)
    column = sample.column("weights")
    if column is not None:
        _require_positive_weights(sample, column)
    return sample, column


def _require_positive_x(sample: Sample, rule: str) -> None:
    if sample.x.is_dates or sample.x.labels.logarithms:
        raise InputError(
            f'The weights "{rule}" are for amounts, which count from 0, and x holds '
            f"{'dates' if sample.x.is_dates else 'logarithms'}. Give a column of weights, or none."
        )
    if fault := _not_positive(sample, sample.x):
        raise InputError(
            f'The weights "{rule}" need every x to be positive, but x is {fault}. The rule would '
            "give a blank no error at all. To keep that row, give a column of weights, such as 1 "
            "over the variance at each level."
        )


def _require_positive_weights(sample: Sample, weights: Column) -> None:
    if weights.is_dates:
        raise InputError("weights holds dates. Give it as positive numbers.")
    if fault := _not_positive(sample, weights):
        raise InputError(
            f"Every weight must be positive, but the weight is {fault}. A weight is 1 over the "
            "row's variance, in any unit. To leave a row out, remove it."
        )


def _not_positive(sample: Sample, column: Column) -> str | None:
    """Such as "0 in line 2"."""
    positions = np.flatnonzero(column.integers() <= 0)
    if not len(positions):
        return None
    value = plain_text(column[int(positions[0])]) if len(positions) == 1 else "0 or less"
    return f"{value} in {sample.where(sample.rows_of(positions))}"


def rough_weights(sample: Sample, weights: Weights) -> FloatArray:
    """As floats of which the greatest is 1, for checks and figures. Tiny ones may become 0."""
    if weights is None:
        return np.ones(len(sample))
    if isinstance(weights, Column):
        whole = weights.integers().astype(object)
        return np.asarray(whole / whole.max(), float)
    whole = sample.x.integers().astype(object)
    return np.asarray((whole.min() / whole) ** RULES[weights], float)


def weights_text(weights: str | Column) -> str:
    if isinstance(weights, str):
        return weights
    return f'the column "{printable(weights.name)}"' if weights.name else "a given column"
