"""The test of a line (§7.3), straight from the definitions."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

import numpy as np

from geomconf.exact.columns.sample import Sample
from geomconf.geometry.line import Line
from geomconf.geometry.residuals import residuals
from geomconf.regions.hemelrijk.sign_test import SignTest
from geomconf.regions.summary import Result


@dataclass(frozen=True, repr=False)
class LineTest(Result):
    """The test of one line against Hemelrijk's region (§7.3), with its counts.

    For a vertical line, above is to its right. A point exactly on the line counts on neither
    side, and one on an edge of the strip is inside it; the summary says when that decides the
    test. With a resolution, a point that rounding may have moved across counts on both sides.

    Attributes
    ----------
    outside : int
        m′, the points outside the line's strip. The direction passes if it is more than `m`.
    above, below : int
        k′ and k″, the points on each side. The intercept passes if both are more than `k`.
    m, k : int
        The region's limits.

    Examples
    --------
    >>> import geomconf as gc
    >>> test = gc.line_region(*gc.datasets.wheat()).test((0.4, 0.02))
    >>> test.rejected, test.failed, test.above, test.below
    (True, ('intercept',), 51, 0)
    """

    outside: int
    above: int
    below: int
    m: int
    k: int
    _ties: tuple[str, ...] = field(default=(), compare=False)

    @property
    def failed(self) -> tuple[str, ...]:
        """Which of the conditions "direction" and "intercept" the line fails."""
        fails = {"direction": self.outside <= self.m}
        fails["intercept"] = min(self.above, self.below) <= self.k
        return tuple(name for name in fails if fails[name])

    @property
    def rejected(self) -> bool:
        """Whether the line is outside the region."""
        return bool(self.failed)

    def _row(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in "rejected outside above below m k".split()}

    def _describe(self, digits: int) -> list[str]:
        verdict = f"Rejected for its {' and its '.join(self.failed)}"
        return [
            verdict if self.failed else "Not rejected",
            f"outside the strip: m' = {self.outside} (needs more than m = {self.m})",
            f"above the line: k' = {self.above}; below it: k'' = {self.below} "
            f"(each needs more than k = {self.k})",
            *self._ties,
        ]


def judge_line(line: Line, signs: SignTest, pivots: tuple[int, int], m: int) -> LineTest:
    """Both tests, in O(n)."""
    outside, on_edge = _count_strip(signs.sample, pivots, signs.resolution, line)
    above, below, on_line = signs.sides(line)
    fewer, ties = min(above, below), {}
    # With a margin for rounding, ties count for the line already.
    if not signs.margin(None if line.is_vertical else Fraction(0)):
        if outside <= m:
            ties["an edge of the strip"] = on_edge
        if fewer <= signs.k:
            ties["the line"] = on_line
    decided = ties and outside + on_edge > m and fewer + on_line > signs.k
    text = describe_ties(ties, "against", vertical=line.is_vertical) if decided else []
    return LineTest(outside, above, below, m, signs.k, tuple(text))


def describe_ties(
    ties: Mapping[str, int], counted: str, *, noun: str = "point", vertical: bool = False
) -> list[str]:
    """The lines for a test that ties decide. `ties` has how many lie on each thing named.

    `counted` is "for" or "against". `noun` is what ties, such as "point" or "pair".
    """
    places = " and ".join(
        f"{count:,} {noun}{' lies' if count == 1 else 's lie'} exactly on {place}"
        for place, count in ties.items()
    )
    cure = "If y is rounded, give its step as --resolution (in Python, resolution=)."
    if vertical:
        cure = "A resolution is for y, and does not help a vertical line."
    return [f"Ties decide this: {places}, and a tie counts {counted} the line.", cure]


def _count_strip(
    sample: Sample, pivots: tuple[int, int], resolution: Fraction, line: Line
) -> tuple[int, int]:
    """m′, and how many points other than the pivots lie exactly on an edge of the strip."""
    z, unit = residuals(sample, line)
    h = Fraction(0) if line.is_vertical else resolution / unit
    positions = [sample.position(row) for row in pivots]
    lo, hi = sorted(int(z[i]) for i in positions)
    others = np.delete(z, positions)
    outside = (others > math.floor(hi - h)) | (others < math.ceil(lo + h))
    return int(outside.sum()), int(((others == lo) | (others == hi)).sum())
