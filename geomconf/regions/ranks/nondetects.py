"""Non-detects: values that are only known to lie from 0 to a limit, which stands in y."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

import numpy as np

from geomconf.exact.columns import integers
from geomconf.exact.columns.column import Column
from geomconf.exact.columns.integers import Array
from geomconf.exact.columns.logarithms import NO_LOGARITHM_OF_NONDETECTS
from geomconf.exact.columns.sample import Sample
from geomconf.exact.errors import InputError
from geomconf.exact.printing import plain_text


class ValueRanges(NamedTuple):
    """The least and the greatest that each y may be, in one unit."""

    lowest: Column
    highest: Column


@dataclass(frozen=True, eq=False)
class NonDetects:
    sample: Sample
    flags: Array  # whether each row is one

    @classmethod
    def of(cls, sample: Sample) -> NonDetects | None:
        """None if the sample has none."""
        column = sample.column("censored")
        if column is None:
            return None
        flags = ~column.equals(Fraction(0))
        return cls(sample, flags) if flags.any() else None

    @cached_property
    def count(self) -> int:
        return int(np.count_nonzero(self.flags))

    @cached_property
    def limits(self) -> tuple[Fraction, Fraction]:
        """The least and the greatest."""
        return self.sample.y.select(self.flags).range

    @cached_property
    def below_greatest_limit(self) -> Array:
        """Marks the rows that the test ties: the non-detects, and any value that could be one."""
        y = self.sample.y
        return np.asarray(self.flags | (y.integers() < int(self.limits[1] / y.unit)))

    def ranges(self, resolution: Fraction) -> ValueRanges:
        """A detected value may be off by half the resolution either way. A limit is exact."""
        y = self.sample.y
        half_step, finer = (resolution / 2 / y.unit).as_integer_ratio()
        widening = (~self.flags).astype(np.int64)
        highest = integers.combine(0, (finer, y.integers()), (half_step, widening))
        lowest = integers.combine(0, (finer, y.integers()), (-half_step, widening))
        lowest = np.where(self.flags, 0, lowest)
        return ValueRanges(Column(lowest, y.unit / finer), Column(highest, y.unit / finer))

    def both_ends(self) -> Sample:
        """Every row at the bottom of its range, and then every row at the top."""
        lowest, highest = self.ranges(Fraction(0))
        y = Column(np.concatenate((lowest.integers(), highest.integers())), lowest.unit)
        return Sample(self.sample.x.select(np.tile(np.arange(len(lowest)), 2)), y)

    def require_usable(self) -> None:
        sample = self.sample
        if sample.y.labels.logarithms:
            raise InputError(NO_LOGARITHM_OF_NONDETECTS)
        if sample.column("order") is not None:
            raise InputError("Non-detects cannot be combined with an order. Give no order.")
        y = sample.y.integers()
        causes = {
            "A non-detect's limit cannot be 0 or negative": self.flags & (y <= 0),
            "Beside non-detects, which lie from 0 up, no value may be negative": y < 0,
        }
        for cause, is_wrong in causes.items():
            if is_wrong.any():
                positions = np.flatnonzero(is_wrong)
                value, where = sample.y[int(positions[0])], sample.where(sample.rows_of(positions))
                raise InputError(f"{cause}, as {plain_text(value)} is ({where}).")
