"""Theorems 1 and 2: the inner and outer sets for a level set, in closed form."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any

from geomconf.exact.intervals import Interval, IntervalSet
from geomconf.exact.real import End, Number, Real
from geomconf.exact.real.functions import sqrt
from geomconf.regions.normal import report
from geomconf.regions.normal.band import NormalBand
from geomconf.regions.summary import Result

if TYPE_CHECKING:
    from geomconf.regions.normal.fit import LeastSquares

_NOTHING = Interval.open(0, 0)


class _OnBand(Result):
    """What the sets for one threshold and for several share: the band that they are cut from."""

    band: NormalBand
    _digits = 4

    @property
    def fit(self) -> LeastSquares:
        return self.band.fit

    @property
    def over(self) -> tuple[End, End]:
        return self.band.over

    @property
    def alpha(self) -> Fraction:
        return self.band.alpha

    @property
    def kind(self) -> str:
        return self.band.kind

    @property
    def angle(self) -> Real:
        return self.band.angle

    @property
    def critical(self) -> Real:
        return self.band.critical

    @property
    def notes(self) -> tuple[str, ...]:
        return self.band.notes


@dataclass(frozen=True, repr=False)
class LevelSet(_OnBand):
    """Closed sets with inner ⊆ G ⊆ outer, for G the x in `over` whose mean passes the threshold."""

    band: NormalBand
    threshold: Fraction
    direction: str

    @cached_property
    def inner(self) -> IntervalSet:
        """Where the whole band passes the threshold: empty, a point, an interval or a ray."""
        return self._within(IntervalSet([self._clear(1, self.band._reach_squared)]))

    @cached_property
    def estimate(self) -> IntervalSet:
        """Where the fitted line passes the threshold."""
        return self._within(IntervalSet([self._clear(1, Fraction(0))]))

    @cached_property
    def outer(self) -> IntervalSet:
        """Where some of the band passes the threshold. A weak slope can leave two pieces."""
        if not self.fit.variance:
            return self.estimate
        short = self._clear(-1, self.band._reach_squared)
        return self._within(IntervalSet([Interval.open(short.lo, short.hi)]).complement())

    def _within(self, found: IntervalSet) -> IntervalSet:
        return IntervalSet(piece.intersection(Interval(*self.over)) for piece in found)

    def _clear(self, way: int, reach: Number) -> Interval:
        """The x with way·(fit − λ) ≥ √reach·g(x), for the direction "above".

        With u = x − x̄ that is d + b·u ≥ √(reach·(1/n + u²/Sxx)). Squared, it is
        lead·u² + 2·d·b·u + d² − reach/n ≥ 0, of which the part with d + b·u > 0 counts.
        """
        fit, way = self.fit, way if self.direction == "above" else -way
        d, b = way * (fit.intercept + fit.slope * fit.x_mean - self.threshold), way * fit.slope

        def ray(u: Number) -> Interval:
            end = u + fit.x_mean
            return Interval(end, math.inf) if b > 0 else Interval(-math.inf, end)

        if not reach:
            return ray(-d / b) if b else Interval(-math.inf, math.inf) if d >= 0 else _NOTHING
        lead = b * b - reach / fit.sxx
        if lead <= 0 and d <= 0:
            return _NOTHING
        if lead == 0:
            return ray((reach / fit.n - d * d) / (2 * d * b))
        discriminant = reach * (d * d / fit.sxx + lead / fit.n)
        if discriminant < 0:
            return _NOTHING
        root = sqrt(discriminant)
        if lead > 0:
            return ray(((root if b > 0 else -root) - d * b) / lead)
        lo, hi = ((each - d * b) / lead + fit.x_mean for each in (root, -root))
        return Interval(lo, hi)

    def _describe(self, digits: int) -> list[str]:
        return report.describe_sets([self], digits)


@dataclass(frozen=True, repr=False)
class LevelSets(_OnBand, Sequence[LevelSet]):
    """A LevelSet for each threshold. All hold together."""

    band: NormalBand
    thresholds: tuple[Fraction, ...]
    direction: str

    @cached_property
    def _sets(self) -> tuple[LevelSet, ...]:
        return tuple(LevelSet(self.band, each, self.direction) for each in self.thresholds)

    def __len__(self) -> int:
        return len(self.thresholds)

    def __getitem__(self, index: Any) -> Any:
        return self._sets[index]

    def _describe(self, digits: int) -> list[str]:
        return report.describe_sets(self._sets, digits)
