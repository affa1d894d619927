"""The test of a line against a quantile line's region, straight from the definition."""

from dataclasses import dataclass
from typing import Any

from geomconf.geometry.line import Line
from geomconf.regions.hemelrijk.sign_test import Sides, SignTest
from geomconf.regions.summary import Result

_HALVES = ("left", "right")


@dataclass(frozen=True, repr=False)
class QuantileTest(Result):
    """The test of one line against a `QuantileFit`, with its counts.

    A point on the line counts on both sides, and so does one that rounding may have moved across.
    A vertical line is always rejected, with counts of 0.

    Attributes
    ----------
    below, above : tuple of int
        The points on each side of the line: in the left half, and in the right half.
    least_below, least_above : tuple of int
        The fewest with which the line passes, in each half.

    Examples
    --------
    >>> import geomconf as gc
    >>> test = gc.quantile_line(*gc.datasets.wheat(), quantile=0.8).test((1.5, 0))
    >>> test.rejected, test.failed, test.below, test.least_below
    (True, ('right',), (17, 6), (15, 16))
    """

    below: tuple[int, int]
    above: tuple[int, int]
    least_below: tuple[int, int]
    least_above: tuple[int, int]

    @property
    def failed(self) -> tuple[str, ...]:
        """In which of the halves "left" and "right" the line fails."""
        return tuple(
            half
            for i, half in enumerate(_HALVES)
            if self.below[i] < self.least_below[i] or self.above[i] < self.least_above[i]
        )

    @property
    def rejected(self) -> bool:
        """Whether the line is outside the region."""
        return bool(self.failed)

    def _row(self) -> dict[str, Any]:
        row: dict[str, Any] = {"rejected": self.rejected}
        for i, half in enumerate(_HALVES):
            row |= {f"{half}_below": self.below[i], f"{half}_above": self.above[i]}
        return row

    def _describe(self, digits: int) -> list[str]:
        verdict = f"Rejected in the {' and the '.join(self.failed)} half"
        counts = (
            f"{half} half: {self.below[i]:,} on or below the line (needs {self.least_below[i]:,}), "
            f"{self.above[i]:,} on or above it (needs {self.least_above[i]:,})"
            for i, half in enumerate(_HALVES)
        )
        return [verdict if self.failed else "Not rejected", *counts]


def judge_line(line: Line, left: SignTest, right: SignTest) -> QuantileTest:
    first, second = (
        Sides(0, 0, 0) if line.is_vertical else half.sides(line) for half in (left, right)
    )
    (left_below, left_above), (right_below, right_above) = left.ranks, right.ranks
    return QuantileTest(
        below=(first.below, second.below),
        above=(first.above, second.above),
        least_below=(left_below, right_below),
        least_above=(left_above, right_above),
    )
