"""`log10`: logarithms that are the same on every machine, and the way back from them."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from typing import Any, overload

import numpy as np
from flint import arb

from geomconf.exact.arguments import ColumnLike, Floats, NumberLike
from geomconf.exact.columns import integers
from geomconf.exact.columns.censoring import split_nondetects
from geomconf.exact.columns.coercion import Entries, entries
from geomconf.exact.columns.column import Column
from geomconf.exact.columns.nondetects import CensoredColumn
from geomconf.exact.columns.sample import rows_text
from geomconf.exact.errors import InputError, one_of, quote
from geomconf.exact.grid import power_of_ten
from geomconf.exact.printing import plain_text
from geomconf.exact.rational import as_rational
from geomconf.exact.real import End, near_fraction
from geomconf.exact.real.balls import START_BITS, TURN, ends, precision, to_ball

PLACES = 15
_LARGEST_POWER = 10_000  # Past ten to this power, the way back gives 0 or ∞.
NO_LOGARITHM_OF_NONDETECTS = (
    "A non-detect may be as low as 0, which has no logarithm. Analyse the values as they are: "
    "the Mann-Kendall test is the same."
)


@overload
def log10(values: NumberLike, *, floats: Floats = ...) -> Fraction: ...  # type: ignore[overload-overlap]
@overload
def log10(values: ColumnLike, *, floats: Floats = ...) -> Column: ...
def log10(values: ColumnLike | NumberLike, *, floats: Floats = "decimal") -> Any:
    """Logarithms to base ten, which a result then reads and draws in the data's own units.

    Each exact logarithm is rounded to the nearest number of 15 decimal places, so it is the same on
    every machine. A result's numbers stay in logarithms, and are exact for these values.

    Parameters
    ----------
    values : number, list, array or Series
        Positive values. A gap stays a gap, for a method's `missing` to settle.
    floats : {"decimal", "binary"}
        Whether a float means the decimal that it prints as, or its binary value.

    Returns
    -------
    Fraction or Column
        A column remembers its name, and that it holds logarithms.

    Examples
    --------
    >>> import geomconf as gc
    >>> print(gc.log10(1000), float(gc.log10(2)))
    3 0.301029995663981
    >>> body, brain = [1, 10, 100, 1000, 10_000], [2, 20, 200, 2000, 20_000]
    >>> gc.trend_line(gc.log10(body), gc.log10(brain)).slope
    Fraction(1, 1)
    """
    binary = one_of("floats", floats, ("decimal", "binary")) == "binary"
    if isinstance(values, str) or getattr(values, "ndim", None) == 0 or not _is_column(values):
        return log_of_number(values, "The value", binary)
    values, censored = split_nondetects(values, None)
    if censored is not None:
        raise InputError(NO_LOGARITHM_OF_NONDETECTS)
    found = entries(values, "values")
    present = found.column(~found.missing, binary)
    logarithms = log_of_column(present, np.flatnonzero(~found.missing))
    if found.missing.any():
        return _WithGaps(found.role, logarithms, found.missing, found.name, found.index)
    return logarithms.labelled(replace(logarithms.labels, index=found.index))


class _WithGaps(Entries):
    """Logarithms among gaps, which a Column cannot hold. As an array it has NaN for those."""

    def __len__(self) -> int:
        return len(self.missing)

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        values = np.full(len(self), math.nan)
        values[~self.missing] = np.asarray(self.present)
        return np.asarray(values, dtype)

    def __iter__(self) -> Iterator[float]:
        yield from np.asarray(self).tolist()


def _is_column(values: Any) -> bool:
    return hasattr(values, "__iter__") or hasattr(values, "__array__")


def log_of_number(value: Any, name: str, binary: bool = False) -> Fraction:
    exact = as_rational(value, binary=binary)
    if exact is None:
        raise InputError(
            f"{name} must be a positive number, not {quote(value)}. For the logarithms of a "
            "column, give the column itself and not its name."
        )
    if exact <= 0:
        raise InputError(f"{name} is {plain_text(exact)}, which has no logarithm.")
    return Fraction(_rounded_logarithms([1], exact)[0], 10**PLACES)


def log_of_column(column: Column, places: Any = None) -> Column:
    """`places` are where the values stood among others that are gaps."""
    labels, name = column.labels, quote(column.name) if column.name else "The column"
    if isinstance(column, CensoredColumn):
        raise InputError(NO_LOGARITHM_OF_NONDETECTS)
    if labels.dates:
        raise InputError(f"{name} holds dates, which have no logarithm.")
    if labels.logarithms:
        raise InputError(f"{name} holds logarithms already.")
    values = column.integers()
    if len(bad := np.flatnonzero(values <= 0)):
        given = bad if places is None else places[bad]
        rows = given + np.searchsorted(_kept_before(labels.dropped), given, side="right")
        raise InputError(
            f"{name} has a value of 0 or less, which has no logarithm: "
            f"{plain_text(column[int(bad[0])])} in {rows_text(rows.tolist(), labels.row_numbers)}. "
            "Analyse the values as they are, or correct them."
        )
    distinct, which = np.unique(values, return_inverse=True)
    rounded = integers.pack(_rounded_logarithms(distinct.tolist(), column.unit))
    logarithms = Column(rounded[which], Fraction(1, 10**PLACES))
    if labels.durations:  # A slope against their logarithms is no longer per day.
        labels = replace(labels, durations=False, name=f"{labels.name or 'time'} in days")
    return logarithms.labelled(replace(labels, logarithms=True))


def _kept_before(dropped: tuple[int, ...]) -> list[int]:
    """For each dropped row, how many rows before it were kept."""
    return [row - place for place, row in enumerate(dropped)]


def _rounded_logarithms(multiples: list[int], unit: Fraction) -> list[int]:
    """10^15·log10(multiple·unit) for each, rounded to the nearest integer.

    The logarithm of a rational is an integer or irrational, so it is never half way. More bits
    therefore settle each one in the end.
    """
    found: list[Any] = [None] * len(multiples)
    unsettled, bits = list(range(len(multiples))), START_BITS
    while unsettled:
        with TURN, precision(bits):
            scale = 10**PLACES / arb(10).log()
            shift = to_ball(unit).log() * scale + arb(0.5)
            for place in unsettled:
                found[place] = (arb(multiples[place]).log() * scale + shift).floor().unique_fmpz()
        unsettled, bits = [place for place in unsettled if found[place] is None], 2 * bits
    return list(map(int, found))


def antilogarithm(value: End, rounding: str = "nearest") -> Fraction | float:
    """10^value to about 30 digits: at most it with "down", and at least it with "up"."""
    if isinstance(value, float):
        return math.inf if value > 0 else Fraction(0)
    exponent = near_fraction(value, rounding=rounding)
    if exponent > _LARGEST_POWER:
        return power_of_ten(_LARGEST_POWER) if rounding == "down" else math.inf
    if exponent < -_LARGEST_POWER:
        return power_of_ten(-_LARGEST_POWER) if rounding == "up" else Fraction(0)
    if exponent.denominator == 1:
        return power_of_ten(exponent.numerator)
    with TURN, precision(START_BITS):
        lower, upper = ends((to_ball(exponent) * arb(10).log()).exp())
    return upper if rounding == "up" else lower
