"""One k-level of an arrangement of lines.

Point i gives the function z_i(v) = y_i·run − x_i·rise of a direction v = (run, rise). The level
is the r-th smallest of them.
"""

from collections.abc import Iterator
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from geomconf.exact.columns import integers
from geomconf.exact.columns.integers import Array

Vector: TypeAlias = tuple[int, int]  # (run, rise), with run ≥ 0
Step: TypeAlias = tuple[Vector, int, int]  # from this direction on, the level is point (x, y)

LEAF = 64  # With this few points left, walking costs less than halving.


def cross(first: Vector, second: Vector) -> int:
    """Positive if the second direction has the greater slope."""
    return first[0] * second[1] - first[1] * second[0]


def joining(x: int, y: int, u: int, v: int) -> Vector:
    """The direction at which two points have the same z."""
    return (u - x, v - y) if u > x else (x - u, y - v)


def value_at(step: Step, direction: Vector) -> int:
    """z of the step's point."""
    (_, x, y), (run, rise) = step, direction
    return y * run - x * rise


def merged_steps(
    first_steps: Iterator[Step], second_steps: Iterator[Step], end: Vector
) -> Iterator[tuple[Vector, Vector, Step, Step]]:
    """Each range of directions in which neither level bends, with the step that each is on."""
    past_the_last: Step = (end, 0, 0)
    first, next_first = next(first_steps), next(first_steps, past_the_last)
    second, next_second = next(second_steps), next(second_steps, past_the_last)
    start, _, _ = first
    # Each turn takes a step of one level, or of both if they bend at the same direction.
    while next_first is not past_the_last or next_second is not past_the_last:
        (first_bend, _, _), (second_bend, _, _) = next_first, next_second
        first_is_later = cross(second_bend, first_bend)
        stop = second_bend if first_is_later > 0 else first_bend
        yield start, stop, first, second
        start = stop
        if first_is_later <= 0:
            first, next_first = next_first, next(first_steps, past_the_last)
        if first_is_later >= 0:
            second, next_second = next_second, next(second_steps, past_the_last)
    yield start, end, first, second


def _greatest_size(values: Array) -> float:
    return float(max(values.max(), -values.min()))


class Level:
    """The `rank`-th smallest z, from 1, of distinct integer points that count `weights` times.

    `shear` is a direction near those of interest. The filter's floats are taken relative to it,
    so that they still tell apart points that lie very nearly on one line.
    """

    def __init__(self, x: Array, y: Array, weights: Array, rank: int, shear: Vector) -> None:
        self.x, self.y, self.rank, self.shear = x, y, rank, shear
        self.weights = weights if weights.max() > 1 else None

    @cached_property
    def _scaled(self) -> tuple[tuple[Array, int], tuple[Array, int]]:
        """x and z(shear), each about its median and divided by a power of two to lie in [−1, 1]."""

        def scaled(values: Array) -> tuple[Array, int]:
            some = values[:: len(values) // 99 + 1]
            centred = integers.combine(-int(np.sort(some)[len(some) // 2]), (1, values))
            divisor = 1 << integers.largest(centred).bit_length()
            return integers.quotients(centred, divisor), divisor

        return scaled(self.x), scaled(self.exactly(slice(None), self.shear))

    def exactly(self, rows: Any, direction: Vector) -> Array:
        run, rise = direction
        return integers.combine(0, (run, self.y[rows]), (-rise, self.x[rows]))

    def value(self, direction: Vector) -> int:
        """The level at one direction. O(n)."""
        z = self.exactly(slice(None), direction)
        return int(Candidates.all_of(self).ranked(z))

    def nearly(self, rows: Array, direction: Vector) -> tuple[Array, float, Fraction]:
        """Floats f, an error e and a scale s, with |f_i − (z_i − some constant)/s| ≤ e.

        Each product has a coefficient and a coordinate that were rounded once, and is rounded
        itself, as is their difference: under 5·2^−53 of the products' sizes, taken as 2^−50.
        All factors are at most 1, so nothing overflows, and underflow adds under 2^−1070.
        """
        (across, x_divisor), (up, y_divisor) = self._scaled
        a, b = direction[0] * y_divisor, cross(self.shear, direction) * x_divisor
        scale = max(a, abs(b))
        first, second = up.take(rows), across.take(rows)
        first *= a / scale
        second *= b / scale
        error = (_greatest_size(first) + _greatest_size(second)) * 2.0**-50 + 2.0**-1000
        first -= second
        return first, float(error), Fraction(scale, self.shear[0])


class Candidates(NamedTuple):
    """The rows that may be on a level over some directions, and the level's rank among them."""

    level: Level
    rows: Array
    rank: int

    @classmethod
    def all_of(cls, level: Level) -> "Candidates":
        return cls(level, np.arange(len(level.x)), level.rank)

    @property
    def are_few(self) -> bool:
        return len(self.rows) <= LEAF

    def select(self, values: Array) -> int:
        """The index of the rank-th smallest of the values, of which each row has one."""
        weights = self.level.weights
        if weights is None:
            return int(values.argpartition(self.rank - 1)[self.rank - 1])
        order = values.argsort()
        return int(order[np.cumsum(weights[self.rows[order]]).searchsorted(self.rank)])

    def ranked(self, values: Array) -> Any:
        """That value itself, which is quicker to find than its index."""
        if self.level.weights is None:
            return np.partition(values, self.rank - 1)[self.rank - 1]
        return values[self.select(values)]

    def keep(self, kept: Array, below: Array) -> "Candidates":
        """The rows at the indices `kept`, where those of the mask `below` are under the level."""
        weights = self.level.weights
        under = np.count_nonzero(below) if weights is None else weights[self.rows[below]].sum()
        return Candidates(self.level, self.rows.take(kept), self.rank - int(under))
