"""Theorems 1 and 2: the inner and outer sets for a level set, in closed form; and shelf life."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any, ClassVar, Generic, Literal, TypeAlias, overload

from geomconf.exact.intervals import InnerSet, Interval, IntervalSet
from geomconf.exact.real import End, Real
from geomconf.regions.normal import findings, notes, plain_units, pooling, row
from geomconf.regions.normal.band import Fit, NormalBand
from geomconf.regions.normal.hyperbola import Hyperbola
from geomconf.regions.normal.links import LINKS
from geomconf.regions.normal.long_terms import x_at
from geomconf.regions.normal.scope import SHELF_LIFE
from geomconf.regions.protocols import OnFit, XSet

SetDirection: TypeAlias = Literal["above", "below"]

DIRECTIONS = ("above", "below")


class _OnBand(OnFit, Generic[Fit]):
    """What the sets for one threshold and for several share: the band that they are cut from."""

    band: NormalBand[Fit]
    _digits = 4

    @property
    def fit(self) -> Fit:
        """The fitted line; for data, a `LeastSquares`."""
        return self.band.fit

    @property
    def over(self) -> tuple[End, End]:
        """The interval of x. Nothing is claimed outside it."""
        return self.band.over

    @property
    def alpha(self) -> Fraction:
        """The chance of missing."""
        return self.band.alpha

    @property
    def kind(self) -> str:
        """Which constant was used: "exact", "simultaneous", "one-sided" or "shelf-life"."""
        return self.band.kind

    @property
    def angle(self) -> Real:
        """φ, the angle that the constant is for."""
        return self.band.angle

    @property
    def critical(self) -> Real:
        """The constant c."""
        return self.band.critical


@dataclass(frozen=True, repr=False)
class LevelSet(_OnBand[Fit], XSet):
    """Closed sets with inner ⊆ G ⊆ outer, for G the x in `over` whose mean passes the threshold.

    This is Theorem 1 of Wan, Liu and Bretz. For the kind "shelf-life", `inner` runs from the start
    of `over` to the shelf life, and `outer` is all of `over`.

    Attributes
    ----------
    band : NormalBand
        The curves that the sets are cut from.
    threshold : Fraction
        On the response's scale.
    direction : {"above", "below"}
        Whether G is where the mean is at least the threshold, or at most.

    Examples
    --------
    >>> import geomconf as gc
    >>> sets = gc.level_set(*gc.datasets.wheat(), threshold=1.5)
    >>> 40 in sets.inner, 33 in sets.inner, 33 in sets.outer
    (True, False, True)
    >>> round(float(sets.crossing), 2)
    32.75
    """

    method: ClassVar[str] = "levelset"
    band: NormalBand[Fit]
    threshold: Fraction
    direction: str

    @cached_property
    def inner(self) -> IntervalSet:
        """Where the whole band passes the threshold: empty, a point, an interval or a ray."""
        clear = self._curves.clear_of(self._level, self._way)
        if self.kind == SHELF_LIFE and self.over[0] not in clear:
            return InnerSet()
        return InnerSet(self._within(IntervalSet([clear])))

    @cached_property
    def estimate(self) -> IntervalSet:
        """Where the fitted line passes the threshold."""
        line = Hyperbola.about(self.fit, Fraction(0))
        return self._within(IntervalSet([line.clear_of(self._level, self._way)]))

    @cached_property
    def outer(self) -> IntervalSet:
        """Where some of the band passes the threshold. A weak slope can leave two pieces."""
        if self.kind == SHELF_LIFE:
            return IntervalSet([Interval(*self.over)])
        if not self._curves.opening:
            return self.estimate
        return self._within(self._curves.touching(self._level, -self._way))

    @property
    def life(self) -> End | None:
        """A shelf life's length, from the start of `over` to the end of `inner`.

        It is None if even the start fails, and for every other kind of set.
        """
        if self.kind != SHELF_LIFE or not self.inner:
            return None
        end = self.inner[0].hi
        return end if isinstance(end, float) else end - self.over[0]

    @cached_property
    def crossing(self) -> Fraction | None:
        """The x at which the fitted line meets the threshold, in `over` or not; None if flat."""
        return x_at(self.fit, self._level) if self.fit.slope else None

    @cached_property
    def _curves(self) -> Hyperbola:
        return Hyperbola.about(self.fit, self.critical)

    @cached_property
    def _level(self) -> Fraction:
        return LINKS[self.fit.link].level(self.threshold)

    @property
    def _way(self) -> int:
        return 1 if self.direction == "above" else -1

    def _within(self, found: IntervalSet) -> IntervalSet:
        return IntervalSet(piece.intersection(Interval(*self.over)) for piece in found)

    @property
    def notes(self) -> tuple[str, ...]:
        """Cautions, each a sentence or two."""
        pooled = pooling.notes_on(self.fit) if self.kind == SHELF_LIFE else []
        return (*self.band.notes, *notes.crossings_outside([self]), *pooled)

    def _in_own_units(self, digits: int) -> list[str]:
        return [*super()._in_own_units(digits), *plain_units.of_sets([self], digits)]

    def _describe(self, digits: int) -> list[str]:
        if self.kind == SHELF_LIFE:
            return findings.describe_shelf_life(self, digits)
        return findings.describe_sets([self], digits)

    def _row(self) -> dict[str, Any]:
        first = row.band_row("levelset", self.band) | {"direction": self.direction}
        return first | row.threshold_keys(self)


@dataclass(frozen=True, repr=False)
class LevelSets(_OnBand[Fit], Sequence[LevelSet[Fit]]):
    """A sequence with a `LevelSet` for each threshold. All hold together (Theorem 2).

    In `to_dict`, the keys of each set end in its place, from 1: `threshold_1`, `inner_lo_1`.

    Attributes
    ----------
    band : NormalBand
        The curves that all the sets are cut from.
    thresholds : tuple of Fractions
        On the response's scale, in the order given.
    direction : {"above", "below"}
        Whether the mean is to be at least each threshold, or at most.

    Examples
    --------
    >>> import geomconf as gc
    >>> sets = gc.level_sets(*gc.datasets.wheat(), thresholds=[1.4, 1.6])
    >>> [40 in each.inner for each in sets]
    [True, False]
    """

    method: ClassVar[str] = "levelsets"
    band: NormalBand[Fit]
    thresholds: tuple[Fraction, ...]
    direction: str

    @cached_property
    def _sets(self) -> tuple[LevelSet[Fit], ...]:
        return tuple(LevelSet(self.band, each, self.direction) for each in self.thresholds)

    def __len__(self) -> int:
        return len(self.thresholds)

    @overload
    def __getitem__(self, index: int) -> LevelSet[Fit]: ...
    @overload
    def __getitem__(self, index: slice) -> tuple[LevelSet[Fit], ...]: ...
    def __getitem__(self, index: int | slice) -> LevelSet[Fit] | tuple[LevelSet[Fit], ...]:
        return self._sets[index]

    @property
    def notes(self) -> tuple[str, ...]:
        """Cautions, each a sentence or two."""
        return (*self.band.notes, *notes.crossings_outside(self._sets))

    def _in_own_units(self, digits: int) -> list[str]:
        return [*super()._in_own_units(digits), *plain_units.of_sets(self._sets, digits)]

    def _describe(self, digits: int) -> list[str]:
        return findings.describe_sets(self._sets, digits)

    def _row(self) -> dict[str, Any]:
        found = row.band_row("levelsets", self.band) | {"direction": self.direction}
        for place, each in enumerate(self._sets, 1):
            found |= {f"{key}_{place}": value for key, value in row.threshold_keys(each).items()}
        return found
