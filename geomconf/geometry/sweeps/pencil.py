"""The lines through a few centres, swept over the points of a sample."""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from geomconf.exact import limits
from geomconf.exact.columns import integers
from geomconf.exact.columns.column import Column
from geomconf.exact.columns.integers import Array
from geomconf.exact.columns.sample import Sample
from geomconf.exact.errors import InputError
from geomconf.exact.rational import bit_size
from geomconf.exact.real import Number
from geomconf.geometry.point import Point
from geomconf.geometry.sweeps.sweep import Sweep


class Pencil(Sweep):
    """Block j's forms are how far each point is above the line through centre j."""

    def __init__(self, sample: Sample, centres: Sequence[Point], rows: Any = slice(None)) -> None:
        runs, x_unit = _differences(sample.x, rows, [centre.x for centre in centres])
        rises, y_unit = _differences(sample.y, rows, [centre.y for centre in centres])
        super().__init__(list(zip(rises, runs, strict=True)))
        self._slope_unit = y_unit / x_unit

    def slope(self, position: int) -> Fraction:
        return super().slope(position) * self._slope_unit


def _differences(column: Column, rows: Any, centres: list[Number]) -> tuple[list[Array], Fraction]:
    """The column less each centre, as whole numbers of one unit."""
    scaled = [centre / column.unit for centre in centres if isinstance(centre, Fraction)]
    if len(scaled) < len(centres):
        raise InputError("This needs a point with rational coordinates.")
    factor, values = math.lcm(*(centre.denominator for centre in scaled)), column.integers(rows)
    # A sweep holds about four copies of each centre's differences.
    bits = max(map(bit_size, scaled))
    if 4 * len(centres) * len(values) * bits * 3 // 10 > limits.COLUMN_DIGITS:
        raise InputError(
            f"Exact work on these rows would take more than {limits.COLUMN_DIGITS:,} digits in "
            "all, the limit. Give the resolution or the point with fewer digits."
        )
    gaps = [integers.combine(-int(centre * factor), (factor, values)) for centre in scaled]
    return list(map(integers.pack, gaps)), column.unit / factor
