"""Where an exact value stands on an axis, once an offset and a power of ten are taken out."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from typing import TypeAlias

import numpy as np

from geomconf.exact.columns import integers
from geomconf.exact.columns.column import Column
from geomconf.exact.columns.integers import Array
from geomconf.exact.grid import decade, power_of_ten
from geomconf.exact.printing import decimal_text
from geomconf.exact.real import End, Number, near_fraction, to_float

Range: TypeAlias = tuple[Fraction, Fraction]

MARGIN = Fraction(1, 16)
_DECADES = 307  # that doubles reach, both ways
_FEW = 5000  # Up to this many values are rounded one by one.


def finite(values: Iterable[End]) -> list[Fraction]:
    """The finite values, as rationals."""
    return [near_fraction(value) for value in values if not isinstance(value, float)]


def padded(values: Iterable[End], share: Fraction = MARGIN) -> Range:
    """The range of the finite values, with a margin. It is never a single point."""
    known = finite(values)
    lo, hi = min(known, default=Fraction(0)), max(known, default=Fraction(0))
    margin = (hi - lo) * share if lo < hi else abs(lo) / 10 or Fraction(1)
    return lo - margin, hi + margin


@dataclass(frozen=True)
class Placement:
    """A value v stands at (v − shift)/factor. `note` says so, at the end of the axis label.

    A logarithm v stands at 10^v instead, on the user's Axes, which hold the data's own units.
    """

    shift: Fraction = Fraction(0)
    factor: Fraction = Fraction(1)
    note: str = ""
    is_logarithms: bool = False

    @classmethod
    def choose(cls, ends: Range, *, faithful: bool) -> "Placement":
        """One with short tick labels; or if `faithful`, none while doubles tell values apart."""
        lo, hi = ends
        shift, factor, note = Fraction(0), Fraction(1), ""
        width = decade(hi - lo)
        if max(-lo, hi) > (hi - lo) * (10**11 if faithful else 1000):
            shift = _roundest(lo, hi)
            note = f" {'−' if shift > 0 else '+'} {_short(abs(shift))}"
        if faithful:
            needs_factor = abs(width) > 100
        else:
            needs_factor = width < -3 or decade(max(shift - lo, hi - shift)) > 5
        if needs_factor:
            factor = power_of_ten(width)
            note += f", in units of {_short(factor)}"
        return cls(shift, factor, note)

    def place(self, value: Number) -> float:
        if self.is_logarithms:  # Fewer digits undo the rounding of the logarithm.
            return float(f"{10 ** min(to_float(value), _DECADES):.13g}")
        moved = (value - self.shift) / self.factor if self.shift or self.factor != 1 else value
        return to_float(moved if isinstance(moved, Fraction) else near_fraction(moved, 20))

    def value_at(self, position: float) -> Fraction:
        if self.is_logarithms:
            return Fraction(math.log10(position) if position > 0 else -_DECADES)
        return Fraction(position) * self.factor + self.shift

    def place_all(self, column: Column) -> Array:
        """Each to a few ulps of its own size, which a log scale needs."""
        if len(column) > _FEW and self.is_logarithms:
            return np.asarray(10 ** np.minimum(Placement().place_all(column), _DECADES))
        if len(column) > _FEW:
            # The shift is taken out in whole numbers, and what is left is scaled into [−1, 1].
            origin = round(self.shift / column.unit)
            offsets = integers.combine(-origin, (1, column.integers()))
            bound = 1 << integers.largest(offsets).bit_length()
            size = to_float(bound * column.unit / self.factor)
            if math.isfinite(size):
                return integers.quotients(offsets, bound) * size + self.place(origin * column.unit)
        return np.array(list(map(self.place, column)))


def _roundest(lo: Fraction, hi: Fraction) -> Fraction:
    """A number of the range with few digits."""
    step = power_of_ten(decade(hi - lo))
    coarse = math.ceil(lo / (10 * step)) * 10 * step
    return coarse if coarse <= hi else math.ceil(lo / step) * step


def _short(value: Fraction) -> str:
    """All the digits, in the shorter of the two notations."""
    plain = decimal_text(value, 400)
    scientific = f"{decimal_text(value / power_of_ten(decade(value)), 400)}e{decade(value)}"
    return scientific if "e" in plain or len(scientific) + 2 < len(plain) else plain
