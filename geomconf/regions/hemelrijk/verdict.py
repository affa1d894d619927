"""The test of a line (§7.3), straight from the definitions."""

import math
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from geomconf.exact.columns.sample import Sample
from geomconf.geometry.line import Line
from geomconf.geometry.residuals import residuals
from geomconf.regions.summary import Result


@dataclass(frozen=True, repr=False)
class LineTest(Result):
    """m′ (`outside` the strip), k′ (`above`) and k″ (`below`), against their limits m and k.

    For a vertical line, above is to its right. With a resolution, a point that rounding may have
    moved across an edge counts on both sides of it.
    """

    outside: int
    above: int
    below: int
    m: int
    k: int

    @property
    def failed(self) -> tuple[str, ...]:
        """Which of the conditions "direction" and "intercept" the line fails."""
        fails = {"direction": self.outside <= self.m}
        fails["intercept"] = min(self.above, self.below) <= self.k
        return tuple(name for name in fails if fails[name])

    @property
    def rejected(self) -> bool:
        return bool(self.failed)

    def _describe(self, digits: int) -> list[str]:
        verdict = f"Rejected for its {' and its '.join(self.failed)}"
        return [
            verdict if self.failed else "Not rejected",
            f"outside the strip: m' = {self.outside} (needs more than m = {self.m})",
            f"above the line: k' = {self.above}; below it: k'' = {self.below} "
            f"(each needs more than k = {self.k})",
        ]


def count_outside(sample: Sample, pivots: tuple[int, int], resolution: Fraction, line: Line) -> int:
    """m′, in O(n)."""
    z, unit = residuals(sample, line)
    h = Fraction(0) if line.is_vertical else resolution / unit
    positions = [sample.position(row) for row in pivots]
    lo, hi = sorted(int(z[i]) for i in positions)
    return int(np.delete((z > math.floor(hi - h)) | (z < math.ceil(lo + h)), positions).sum())
