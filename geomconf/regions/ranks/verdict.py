"""The test of a line against a rank region, straight from the definitions."""

from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from geomconf.geometry.direction import rational_slope
from geomconf.geometry.line import Line
from geomconf.regions.hemelrijk.sign_test import SignTest
from geomconf.regions.hemelrijk.verdict import describe_ties
from geomconf.regions.ranks.pairs import Pairs
from geomconf.regions.summary import Result


@dataclass(frozen=True, repr=False)
class RankTest(Result):
    """The test of one line against a `RankRegion`, with its counts.

    A tie never counts against the line: a pair with its slope, or a point on it, counts on both
    sides, as does one that rounding may have moved across. The summary says when that decides.

    Attributes
    ----------
    count : int
        The pairs that are steeper or those that are flatter, whichever are fewer. The slope passes
        if it is more than `m`. It is 0 for a line that the method does not allow.
    above, below : int
        The points on each side. The intercept passes if both are more than `k`.
    m, k : int
        The region's limits.

    Examples
    --------
    >>> import geomconf as gc
    >>> test = gc.trend_line(*gc.datasets.wheat()).test((0.4, 0.02))
    >>> test.rejected, test.failed, test.above, test.below
    (True, ('intercept',), 51, 0)
    """

    count: int
    above: int
    below: int
    m: int
    k: int
    _remarks: tuple[str, ...] = field(default=(), compare=False)

    @property
    def failed(self) -> tuple[str, ...]:
        """Which of the conditions "slope" and "intercept" the line fails."""
        fails = {"slope": self.count <= self.m, "intercept": min(self.above, self.below) <= self.k}
        return tuple(name for name in fails if fails[name])

    @property
    def rejected(self) -> bool:
        """Whether the line is outside the region."""
        return bool(self.failed)

    @property
    def notes(self) -> tuple[str, ...]:
        """What decided the test, if the counts do not show it."""
        return (" ".join(self._remarks),) if self._remarks else ()

    def _row(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in "rejected count above below m k".split()}

    def _describe(self, digits: int) -> list[str]:
        return [
            f"Rejected for its {' and its '.join(self.failed)}" if self.failed else "Not rejected",
            f"pairs steeper or flatter than it, whichever are fewer: {self.count:,} "
            f"(needs more than m = {self.m:,})",
            f"points above the line: {self.above:,}; below it: {self.below:,} "
            f"(each needs more than k = {self.k:,})",
        ]


def judge_line(line: Line, pairs: Pairs, signs: SignTest, m: int) -> RankTest:
    """Both tests, in O(n log n)."""
    above, below, on_line = signs.sides(line)
    slope = rational_slope(line.direction)
    excluded = "vertical lines" if slope is None else pairs.excluded(slope)
    if slope is None or excluded:
        return RankTest(0, above, below, m, signs.k, (f"This method allows no {excluded}.",))
    sides = pairs.sides(slope)
    count, fewer = pairs.ties.pairs - max(sides), min(above, below)
    remarks: list[str] = []
    # With a resolution or non-detects, the user has said already what a tie means.
    has_ranges = signs.margin(Fraction(1)) or signs.lowest is not None
    if count > m and fewer > signs.k and not has_ranges:
        if fewer - on_line <= signs.k:
            remarks = describe_ties({"the line": on_line}, "for")
        elif min(sides) <= m:
            remarks = describe_ties({"its slope": count - min(sides)}, "for", noun="pair")
    return RankTest(count, above, below, m, signs.k, tuple(remarks))
