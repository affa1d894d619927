"""The pivots P_r and P_s (§4.4)."""

from collections.abc import Sequence
from typing import Any, SupportsIndex, TypeAlias

from geomconf.exact.arguments import SupportsArray
from geomconf.exact.columns.sample import Sample
from geomconf.exact.errors import InputError, quote, to_tuple
from geomconf.exact.rational import to_integer
from geomconf.geometry.point import Point
from geomconf.regions import options

PivotsLike: TypeAlias = Sequence[SupportsIndex] | SupportsArray


def default_pivots(sample: Sample) -> tuple[int, int]:
    """The rows of the least and the greatest x. Among ties the middle one, as files get sorted."""
    options.require_spread(sample)
    r, s = sample.rows_of([tied[(len(tied) - 1) // 2] for tied in sample.x.extreme_rows])
    return r, s


def are_default(pivots: Sequence[int], sample: Sample) -> bool:
    least, greatest = sample.x.range
    return least < greatest and sorted(pivots) == sorted(default_pivots(sample))


def choose_pivots(given: PivotsLike | None, sample: Sample) -> tuple[int, int]:
    return default_pivots(sample) if given is None else to_pivots(given, sample)


def pivot_points(sample: Sample, pivots: tuple[int, int]) -> tuple[Point, Point]:
    first, second = (Point(*sample.point(row)) for row in pivots)
    return first, second


def to_pivots(value: Any, sample: Sample, first_row: int = 0) -> tuple[int, int]:
    """Two 0-based rows, from rows that the user counts from `first_row`."""
    pair = to_tuple(value, 2, "pivots must be two rows (r, s)")
    r, s = (to_integer(row, "A pivot") - first_row for row in pair)
    for row in (r, s):
        if row in sample.dropped:
            raise InputError(f"Pivot row {row + first_row} was dropped. Choose another.")
        if not 0 <= row < len(sample) + len(sample.dropped):
            last = len(sample) + len(sample.dropped) - 1 + first_row
            raise InputError(
                f"Pivots must be rows from {first_row} to {last}, not {quote(row + first_row)}."
            )
    if sample.point(r) == sample.point(s):
        raise InputError(
            f"The pivots, rows {r + first_row} and {s + first_row}, are the same point. "
            "Choose two that lie far apart."
        )
    return r, s
