"""Many x at once, as floats with proved errors, for work on whole arrays."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from geomconf.exact.columns import integers
from geomconf.exact.columns.coercion import entries
from geomconf.exact.columns.column import Column
from geomconf.exact.columns.floats import decimal_column
from geomconf.exact.columns.integers import Array
from geomconf.exact.dates import to_abscissa
from geomconf.exact.errors import InputError
from geomconf.exact.rational import as_rational
from geomconf.exact.real import End, Number, near_fraction, to_float

FloatArray: TypeAlias = NDArray[np.float64]

ROUNDING = 2.0**-53  # One operation errs by at most this share of its result,
UNDERFLOW = 2.0**-1022  # or by far less than this, the least normal float.


@dataclass(frozen=True)
class Abscissae:
    """A user's x, flattened. A float has two readings: the decimal it prints as, and its bits.

    `values` is an array of floats, an exact Column, or an array of any objects.
    """

    values: Array | Column
    shape: tuple[int, ...]

    def __len__(self) -> int:
        return len(self.values)

    def shaped(self, floats: FloatArray) -> FloatArray:
        """A float for each x, in the shape in which they were given; for one x, just that float."""
        return floats.reshape(self.shape)[()]

    def offsets(self, origin: Fraction) -> tuple[FloatArray, FloatArray]:
        """Floats `near` and `error` with |x − origin − near| ≤ error, for every reading of each x.

        Beyond the range of floats, `near` is 0 and `error` is infinite.
        """
        with np.errstate(all="ignore"):
            if isinstance(self.values, Column):
                near, error = _column_offsets(self.values, origin)
            elif self.values.dtype == object:
                near, error = _object_offsets(self.values, origin)
            else:
                near, error = _float_offsets(self.values, origin)
        known = np.isfinite(near) & np.isfinite(error)
        return np.where(known, near, 0), np.where(known, error, np.inf)

    def heights(self, intercept: Fraction, slope: Fraction) -> FloatArray:
        """The floats nearest to intercept + slope·x, with each x in its first reading."""
        if isinstance(self.values, np.ndarray) and self.values.dtype == object:
            return np.array([to_float(intercept + slope * to_abscissa(x)) for x in self.values])
        column = self.values if isinstance(self.values, Column) else decimal_column(self.values)
        rate = slope * column.unit
        common = math.lcm(intercept.denominator, rate.denominator)
        tops = integers.combine(int(intercept * common), (int(rate * common), column.integers()))
        try:  # Python rounds a quotient of integers once, however long they are.
            return np.asarray(tops.astype(object) / common, np.float64)
        except OverflowError:
            return np.array([to_float(Fraction(top, common)) for top in tops.tolist()])

    def exactly(self, marked: Array) -> Iterator[tuple[Array, list[Number]]]:
        """For the x that floats leave open: the positions of each value, and its readings.

        The first reading is the one that `to_abscissa` gives.
        """
        rows = np.flatnonzero(marked)
        if not len(rows):
            return
        if isinstance(self.values, Column):
            keys = integers.ranks(self.values.integers(rows))
        else:
            keys = rows if self.values.dtype == object else self.values[rows]
        order = np.argsort(keys, kind="stable")
        starts = np.flatnonzero(keys[order][1:] != keys[order][:-1]) + 1
        for alike in np.split(rows[order], starts):
            yield alike, _readings(self.values[int(alike[0])])


def is_many(x: object) -> bool:
    """Whether x is a list, an array or the like, and not one number or date."""
    return hasattr(x, "__iter__") and not isinstance(x, str | bytes)


def one_x(x: Any) -> Number:
    """The argument of a band's `at`, which answers with one exact set."""
    if is_many(x):
        raise InputError(
            "band.at takes one x, and gives an exact set. For many x, use "
            "lower, upper = band.limits(xs), which gives arrays of floats."
        )
    return to_abscissa(x)


def to_abscissae(xs: Any) -> Abscissae:
    """From a list, a series, an array of any shape, or one x. None may be missing."""
    shape = None
    if isinstance(xs, np.ndarray):
        xs, shape = xs.reshape(-1), xs.shape
    elif not is_many(xs):
        xs, shape = [xs], ()
    found = entries(xs, "x")
    if found.missing.any():
        raise InputError(
            f"x[{found.missing.argmax()}] is missing or not finite (NaN, infinity, None, NaT or "
            "masked). Leave it out."
        )
    values = found.present
    if isinstance(values, np.ndarray):
        kinds = set(map(type, values)) if values.dtype == object else {values.dtype.type}
        if not any(issubclass(kind, float | np.floating) for kind in kinds):
            with suppress(InputError):  # What makes no column, such as a Real, is read one by one.
                values = found.column(~found.missing, False)
        elif values.dtype.itemsize > 8:  # A long double, which no double holds.
            values = np.fromiter(values, object, len(values))
    return Abscissae(values, (len(values),) if shape is None else shape)


def float_down(value: End) -> float:
    """The greatest float that is at most the value, or for an irrational perhaps the next below."""
    if isinstance(value, float):
        return value
    least = near_fraction(value, 20, "down")
    near = to_float(least)
    return near if near <= least else float(np.nextafter(near, -np.inf))


def float_up(value: End) -> float:
    """The mirror image of `float_down`."""
    return 0.0 - float_down(-value)


def _readings(value: Any) -> list[Number]:
    decimal = to_abscissa(value)
    binary = as_rational(value, binary=True) if isinstance(value, float | np.floating) else None
    return [decimal] if binary is None or binary == decimal else [decimal, binary]


def _less(values: FloatArray, rest: Fraction) -> tuple[FloatArray, FloatArray]:
    """values − rest, and its error if each value has been through at most three roundings.

    With u = ROUNDING: the values err by 3u·|value| ≤ 3u(|near| + |rest|), rounding the rest adds
    u·|rest|, and the difference u·|near|. Twice that covers second orders and this sum itself.
    """
    shift = to_float(rest)
    near = values - shift
    return near, 8 * ROUNDING * (np.abs(near) + abs(shift)) + UNDERFLOW


def _float_offsets(values: Array, origin: Fraction) -> tuple[FloatArray, FloatArray]:
    centre = to_float(origin)
    if np.isinf(centre):
        return np.zeros(len(values)), np.full(len(values), np.inf)
    doubles, kind = values.astype(np.float64, copy=False), np.finfo(values.dtype)
    near, error = _less(doubles - centre, origin - Fraction(centre))
    # The decimal is within half a step of the float, and a step is at most eps of its size. A
    # whole number prints as itself while every smaller one is a float too.
    size = np.abs(doubles)
    is_whole = (doubles == np.rint(doubles)) & (size <= 2.0**kind.nmant)
    steps = size * float(kind.eps) + float(kind.smallest_subnormal)
    return near, error + np.where(is_whole, 0, steps)


def _column_offsets(column: Column, origin: Fraction) -> tuple[FloatArray, FloatArray]:
    whole = round(origin / column.unit)
    counts = integers.combine(-whole, (1, column.integers()))
    if integers.largest(counts) < 2**500 and 2.0**-500 < column.unit < 2.0**500:
        values = counts.astype(np.float64) * float(column.unit)
    else:
        values = np.array([to_float(count * column.unit) for count in counts.tolist()])
    return _less(values, origin - whole * column.unit)


def _object_offsets(values: Array, origin: Fraction) -> tuple[FloatArray, FloatArray]:
    offsets = [[reading - origin for reading in _readings(value)] for value in values]
    lo = np.array([min(map(float_down, each)) for each in offsets])
    hi = np.array([max(map(float_up, each)) for each in offsets])
    return lo, 2 * (hi - lo)
