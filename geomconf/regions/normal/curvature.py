"""A check of the straight mean: the t test of a term in x², added to the model.

It only decides a note, so floats will do.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from geomconf.exact.printing import decimal_text
from geomconf.geometry.abscissae import FloatArray
from geomconf.regions.normal.critical import student_tail

if TYPE_CHECKING:
    from geomconf.regions.normal.residuals import RoughFit

_LEVEL = Fraction(1, 100)
_LEAST_T = 2.5  # Below the normal law's quantile for _LEVEL, and so below Student's.
_LEAST_P = Fraction(1, 10**6)
RESOLVED = 2.0**-40  # What is left of a vector below this share of it is rounding.


def curved_note(t: float, df: int | float) -> list[str]:
    if abs(t) < _LEAST_T:
        return []
    # An exact parabola has an infinite t, and 1e7 is past _LEAST_P on any df.
    p = 2 * student_tail(df, Fraction(f"{min(abs(t), 1e7):.6g}"))
    if p >= _LEVEL:
        return []
    shown = f"< {decimal_text(_LEAST_P)}" if p < _LEAST_P else f"= {decimal_text(p, 2)}"
    return [
        f"The mean looks curved (a term in x^2 has p {shown}), so the stated coverage may not "
        "hold. Plot the residuals; then narrow the range of x, or try other scales for x and y "
        "(--log, or in Python gc.log10)."
    ]


def is_resolved(rest: FloatArray, whole: FloatArray) -> bool:
    return bool(rest @ rest > RESOLVED**2 * (whole @ whole))


def added_term_t(term: FloatArray, residuals: FloatArray, df: int) -> float:
    """t on df degrees of freedom, for a term and residuals that are both free of the model."""
    explained = float(term @ residuals) ** 2 / float(term @ term)
    rest = float(residuals @ residuals) - explained
    return math.sqrt(df * explained / rest) if rest > 0 else math.inf


class Curvature(NamedTuple):
    t: float
    df: int

    @property
    def notes(self) -> list[str]:
        return curved_note(self.t, self.df)

    @property
    def gain(self) -> float:
        """Twice the log of the likelihood ratio of the curve to the line."""
        return (self.df + 1) * math.log1p(self.t**2 / self.df)


def beside_lines(lines: Sequence[RoughFit]) -> Curvature:
    """One term in x², beside a line for each part of the data. The parts share their scales."""
    squares, terms, residuals = [], [], []
    for line in lines:
        roots, square = np.sqrt(line.weights), line.centred(line.x) ** 2
        squares.append(roots * square)
        terms.append(roots * line.off_line(square))
        residuals.append(roots * line.off_line(line.residuals))
    term = np.concatenate(terms)
    df = len(term) - 2 * len(lines) - 1
    if df < 1 or not is_resolved(term, np.concatenate(squares)):  # Two values of x show no curve.
        return Curvature(0, 1)
    return Curvature(added_term_t(term, np.concatenate(residuals), df), df)
