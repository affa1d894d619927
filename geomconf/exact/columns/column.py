"""A column of exact numbers, held as scaled integers."""

from __future__ import annotations

import copy
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple, overload

import numpy as np

from geomconf.exact import filters, limits
from geomconf.exact.columns import integers
from geomconf.exact.columns.integers import Array
from geomconf.exact.errors import InputError
from geomconf.exact.printing import plain_text
from geomconf.exact.rational import bit_size
from geomconf.exact.real import to_float

FRAME_ERROR = 2.0**-51
_LIMIT_BITS = limits.DIGITS * 3322 // 1000 + 1


@dataclass(frozen=True)
class FilterFloats:
    """Floats in [−1, 1], each within FRAME_ERROR of (integer − centre)/divisor."""

    floats: Array
    centre: int
    divisor: int


class RowNumbers(NamedTuple):
    """How the user finds each row of the source, the dropped ones too."""

    noun: str  # "line" in a file, and "row" in a frame
    numbers: Array  # counted from 1


@dataclass(frozen=True)
class Labels:
    """What a column says about itself, beside its values."""

    name: str | None = None
    dates: bool = False
    dropped: tuple[int, ...] = ()  # 0-based rows of the source that were left out
    origin: tuple[int, ...] | None = None  # marks the file read, so that no output replaces it
    lines: tuple[int, int] | None = None  # the file's first and last line of data, from 1
    durations: bool = False  # the values were lengths of time, and are now days
    logarithms: bool = False  # the values are logarithms to base ten of the data
    zoned: bool = False  # the times had an offset from UTC, and are now in UTC
    group: tuple[tuple[str, str], ...] = ()  # for a group's rows: each (column's name, label)
    row_numbers: RowNumbers | None = field(default=None, compare=False)
    index: Any = field(default=None, compare=False)  # of the pandas Series that it was made from


class Column(Sequence[Fraction]):
    """An immutable sequence of Fractions. `numpy.asarray` gives its nearest floats.

    Value i is digits[i]·base^shifts[i]·unit. The shifts are kept apart only where multiplying
    them out would pass int64, as it does for floats of mixed size.
    """

    def __init__(
        self, digits: Array, unit: Fraction, shifts: Array | None = None, base: int = 10
    ) -> None:
        self._digits, self._shifts, self._base = integers.pack(digits), shifts, base
        self._unit, self._labels = unit, Labels()
        self._bound = integers.largest(self._digits)
        if shifts is not None and len(shifts):
            self._powers = _powers(base, shifts)
            tops = np.zeros(len(self._powers), dtype=self._digits.dtype)
            for rows in _chunks(len(shifts)):
                np.maximum.at(tops, shifts[rows], np.abs(self._digits[rows]))
            self._bound = int((tops.astype(object) * self._powers).max())
        self._check_size()
        if self._bound < integers.INT64_LIMIT or self._digits.dtype == object:
            self._digits, self._shifts = self.integers(), None

    def _check_size(self) -> None:
        check_denominator(self._unit.denominator)
        bits = self._bound.bit_length()
        if bits + bit_size(self._unit) > 4 * _LIMIT_BITS:
            raise InputError(f"A value has more than {limits.DIGITS:,} digits, the limit.")
        _check_total(len(self) * bits, "Look for a value that is far too large or too small.")

    @classmethod
    def from_powers(cls, digits: Array, exponents: Array, base: int) -> Column:
        """The values digits·base^exponents."""
        nonzero = digits != 0
        counted = exponents if nonzero.all() else exponents[nonzero]
        least = int(counted.min()) if len(counted) else 0
        shifts = exponents - least
        shifts *= nonzero
        most = int(shifts.max(initial=0))
        if most < 62 and (integers.largest(digits) + 1) * base**most < integers.INT64_LIMIT:
            powers = base ** np.arange(most + 1, dtype=np.int64)
            return cls(digits * powers.take(shifts) if most else digits, Fraction(base) ** least)
        return cls(digits, Fraction(base) ** least, shifts, base)

    @classmethod
    def from_fractions(cls, values: Sequence[Fraction]) -> Column:
        common = 1
        for denominator in {value.denominator for value in values}:
            common = check_denominator(math.lcm(common, denominator))
        _check_total(len(values) * common.bit_length(), "Write the values as decimals.")
        whole = [value.numerator * (common // value.denominator) for value in values]
        return cls(integers.pack(whole), Fraction(1, common))

    @property
    def name(self) -> str | None:
        return self._labels.name

    @property
    def is_dates(self) -> bool:
        """Whether the values are days since 1970-01-01."""
        return self._labels.dates

    @property
    def labels(self) -> Labels:
        return self._labels

    @property
    def unit(self) -> Fraction:
        """The positive value that 1 stands for in `integers`."""
        return self._unit

    def labelled(self, labels: Labels) -> Column:
        twin = copy.copy(self)
        vars(twin).update(_labels=labels)
        return twin

    def integers(self, rows: Any = slice(None)) -> Array:
        """The values at these rows, in units of `unit`. Callers must not write to them."""
        digits = self._digits[rows]
        if self._shifts is None or not len(digits):
            return digits  # type: ignore[no-any-return]
        kind = np.int64 if self._bound < integers.INT64_LIMIT else object
        scaled = self._powers.astype(kind)[self._shifts[rows]]
        scaled *= digits.astype(kind, copy=False)
        return np.asarray(scaled)

    def select(self, rows: Any) -> Column:
        shifts = None if self._shifts is None else self._shifts[rows]
        chosen = Column(self._digits[rows], self._unit, shifts, self._base)
        return chosen.labelled(
            replace(self._labels, dropped=(), lines=None, row_numbers=None, index=None)
        )

    def finest_rows(self, most: int) -> Array:
        """Some rows whose last digit is the unit, where floats of mixed size make those rare."""
        return (
            np.zeros(0, int) if self._shifts is None else np.flatnonzero(self._shifts == 0)[:most]
        )

    def without(self, rows: Array) -> Column:
        return self.select(np.delete(np.arange(len(self)), rows))

    def equals(self, value: Fraction) -> Array:
        """Whether each row holds this value."""
        wanted, found = value / self._unit, np.zeros(len(self), dtype=bool)
        if self._shifts is None:
            return found | (self._digits == wanted.numerator) if wanted.denominator == 1 else found
        for shift in np.flatnonzero(self._powers).tolist():
            if (digits := wanted / self._powers[shift]).denominator == 1:
                found |= (self._shifts == shift) & (self._digits == digits.numerator)
        return found

    @cached_property
    def mean(self) -> Fraction:
        if self._shifts is None:
            total = sum(integers.total(self._digits[rows]) for rows in _chunks(len(self)))
        else:
            total = 0
            for rows in _chunks(len(self)):
                sums = integers.totals_by_group(self._digits[rows], self._shifts[rows])
                total += sum(part * power for part, power in zip(sums, self._powers, strict=False))
        return total * self._unit / len(self)

    @cached_property
    def frame(self) -> FilterFloats:
        """The column as floats for filters, freed of its offset and its scale."""
        if self._shifts is None:
            # One rounding of a value in [−1, 1]: an error of at most 2^−53.
            lo, hi = int(self._digits.min()), int(self._digits.max())
            centre, divisor = (lo + hi) // 2, 1 << (hi - lo).bit_length()
            return FilterFloats(integers.quotients(self._digits - centre, divisor), centre, divisor)
        # Three roundings: of the digits, the scale and their product, under 2^−51 in all. A scale
        # that underflows is off by 2^−1074, which digits below 2^62 cannot make matter.
        divisor = 2 << self._bound.bit_length()
        return FilterFloats(
            self._digits * integers.quotients(self._powers, divisor)[self._shifts], 0, divisor
        )

    @cached_property
    def extreme_rows(self) -> tuple[Array, Array]:
        """All rows that hold the least value, and all that hold the greatest."""
        rows = None
        if self._shifts is not None and filters.enabled:
            # An extreme's float is within two errors of the extreme float; a third covers the sum.
            near, slack = self.frame.floats, 3 * FRAME_ERROR
            rows = np.flatnonzero((near <= near.min() + slack) | (near >= near.max() - slack))
        values = self.integers(slice(None) if rows is None else rows)
        lows, highs = np.flatnonzero(values == values.min()), np.flatnonzero(values == values.max())
        return (lows, highs) if rows is None else (rows[lows], rows[highs])

    @property
    def range(self) -> tuple[Fraction, Fraction]:
        lows, highs = self.extreme_rows
        return self[int(lows[0])], self[int(highs[0])]

    @cached_property
    def step(self) -> Fraction:
        """The largest number that divides every difference; 0 if all values are equal."""
        first, common = int(self.integers([0])[0]), 0
        for rows in _chunks(len(self)):
            gaps = integers.combine(-first, (1, self.integers(rows)))
            common = math.gcd(common, int(np.gcd.reduce(gaps)))
            if common == 1:
                break
        return common * self._unit

    def __len__(self) -> int:
        return len(self._digits)

    @overload
    def __getitem__(self, index: int) -> Fraction: ...
    @overload
    def __getitem__(self, index: slice) -> Column: ...
    def __getitem__(self, index: int | slice) -> Fraction | Column:
        if isinstance(index, slice):
            return self.select(index)
        return int(self.integers([index])[0]) * self._unit

    def __iter__(self) -> Iterator[Fraction]:
        top, bottom = self._unit.as_integer_ratio()
        return (Fraction(value * top, bottom) for value in self.integers().tolist())

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Array:
        top, bottom = self._unit.as_integer_ratio()
        if max(self._bound * top, top, bottom) < 1 << 53:  # Exact operands, so one rounding.
            near = self.integers() * top / bottom
        else:
            near = np.fromiter(map(to_float, self), np.float64, len(self))
        return np.asarray(near, dtype or np.float64)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Column | list | tuple):
            return NotImplemented
        return len(self) == len(other) and all(a == b for a, b in zip(self, other, strict=True))

    def __hash__(self) -> int:
        return hash(tuple(self))

    def __repr__(self) -> str:
        shown = ", ".join(map(plain_text, self[:6])) + (", ..." if len(self) > 6 else "")
        return f"Column([{shown}], name={self.name!r}, length={len(self)})"


def _chunks(count: int) -> Iterator[slice]:
    """Slices short enough that passes over them need no fresh memory."""
    return (slice(start, start + integers.CHUNK) for start in range(0, count, integers.CHUNK))


def check_denominator(common: int) -> int:
    if common.bit_length() > _LIMIT_BITS:
        raise InputError(
            f"The values' common denominator has more than {limits.DIGITS:,} digits, the limit. "
            "Round them to fewer decimals."
        )
    return common


def _check_total(bits: int, cure: str) -> None:
    if bits * 3 // 10 > limits.COLUMN_DIGITS:
        raise InputError(
            f"Over a common denominator the column has more than {limits.COLUMN_DIGITS:,} "
            f"digits in all, the limit. {cure}"
        )


def _powers(base: int, shifts: Array) -> Array:
    """base^s at each s that occurs, and 0 at the others."""
    powers = np.zeros(int(shifts.max()) + 1, dtype=object)
    counts = sum(np.bincount(shifts[rows], minlength=len(powers)) for rows in _chunks(len(shifts)))
    for shift in np.flatnonzero(counts).tolist():
        powers[shift] = base**shift
    return powers
