"""`direction_region`: Theorem I alone."""

from __future__ import annotations

from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Any, ClassVar

from geomconf.exact.arguments import ColumnLike, Floats, FrameLike, Missing, NumberLike
from geomconf.exact.columns.sample import Sample, to_sample
from geomconf.exact.errors import InputError
from geomconf.exact.intervals import IntervalSet
from geomconf.geometry.direction import Direction, DirectionSet
from geomconf.geometry.strip import Strip
from geomconf.regions import options, rows
from geomconf.regions.hemelrijk import notes, probabilities, report
from geomconf.regions.hemelrijk.directions import OutsideCounts, StripSweep
from geomconf.regions.hemelrijk.pivots import PivotsLike, choose_pivots, pivot_points
from geomconf.regions.protocols import MethodResult
from geomconf.regions.summary import dropped_notes


@dataclass(frozen=True, repr=False)
class DirectionRegion(MethodResult):
    """The result of `direction_region`: D, the directions that pass Theorem I's test.

    Attributes
    ----------
    data : Sample
        The points used.
    alpha : Fraction or None
        The chance of missing that was asked for; None if m was given.
    m : int
        More than m points lie outside the strip of each direction in D.
    pivots : tuple of int
        The two rows, from 0, through which the strips pass.
    pivot_risk, resolution : Fraction
        As given.

    Examples
    --------
    >>> import geomconf as gc
    >>> region = gc.direction_region(*gc.datasets.wheat())
    >>> region.m, region.pivots, region.p1
    (9, (24, 39), Fraction(11, 255))
    """

    method: ClassVar[str] = "direction"
    data: Sample
    alpha: Fraction | None
    m: int
    pivots: tuple[int, int]
    pivot_risk: Fraction
    resolution: Fraction
    _pivots_given: bool = field(default=False, compare=False, kw_only=True)

    @property
    def n(self) -> int:
        """The number of points used."""
        return len(self.data)

    @property
    def p1(self) -> Fraction:
        """The chance that D misses the true direction."""
        return probabilities.p1(self.n, self.m)

    @cached_property
    def coverage(self) -> Fraction:
        """Exact for unrounded data and fixed pivots; else a lower bound."""
        return probabilities.joint_coverage(self.p1, Fraction(0), self.pivot_risk)

    @cached_property
    def _sweep(self) -> StripSweep:
        return StripSweep(self.data, self.pivots, self.resolution)

    @cached_property
    def outside_counts(self) -> OutsideCounts:
        """The number of points outside the strip, as a step function of its direction."""
        return OutsideCounts(self._sweep)

    @cached_property
    def directions(self) -> DirectionSet:
        """D, an open set. Each end of an angle has the two `rows` that cause it."""
        return self._sweep.acceptable_directions(self.m)

    @property
    def slopes(self) -> IntervalSet:
        """The finite slopes of D."""
        return self.directions.slopes

    def strip(self, slope: NumberLike | Direction | None) -> Strip:
        """The closed (r, s; δ)-strip.

        Parameters
        ----------
        slope : number, Direction or None
            Its direction. None or an infinity is the vertical.

        Returns
        -------
        Strip
            It has one edge through each pivot.
        """
        return Strip.through(*pivot_points(self.data, self.pivots), slope)

    @cached_property
    def notes(self) -> tuple[str, ...]:
        """Cautions: of dropped rows, of doubtful pivots, and of rounding."""
        found = dropped_notes(self.data) + notes.tied_pivot_notes(self.data, self.pivots)
        if not (self._pivots_given or self.pivot_risk) and notes.extremes_are_in_doubt(self.data):
            found.append(notes.PIVOT_NOTE)
        if not self.resolution:
            found += notes.rounding_notes(self.data, self.pivots)
        return tuple(found)

    def _row(self) -> dict[str, Any]:
        head = rows.head("direction", self.n, self.alpha, self.coverage)
        return head | rows.set_keys("slope", self.slopes) | {"m": self.m, "p1": self.p1}

    def _describe(self, digits: int) -> list[str]:
        return report.describe_directions(self, digits)


def direction_region(
    x: ColumnLike,
    y: ColumnLike,
    *,
    data: FrameLike | None = None,
    alpha: NumberLike | None = None,
    m: NumberLike | None = None,
    pivots: PivotsLike | None = None,
    pivot_risk: NumberLike = 0,
    resolution: NumberLike = 0,
    floats: Floats = "decimal",
    missing: Missing = "error",
) -> DirectionRegion:
    """Hemelrijk's distribution-free region for the direction of a line (Theorem I).

    A direction is in D when more than m points lie strictly outside the strip of that direction
    through the two pivots. D is open, and may hold the vertical. It needs independent errors of
    one continuous law, which may be in both variables. O(n log n).

    Parameters
    ----------
    x, y : sequence of numbers, or str
        The points; with `data`, the names of two columns. x may hold dates.
    data : DataFrame or mapping, optional
        The table that x and y name.
    alpha : number, optional
        The chance of missing; 0.05 if neither it nor `m` is given.
    m : int, optional
        The limit on the count, from 0 to n − 2, in place of `alpha`.
    pivots : pair of int, optional
        Two rows, from 0, chosen without regard to the errors. By default they are those of the
        least and the greatest x, which is valid only if errors in x cannot change them.
    pivot_risk : number
        The chance that errors picked the pivots. It counts toward alpha.
    resolution : number
        The step that y was rounded to.
    floats : {"decimal", "binary"}
        Whether a float means the decimal that it prints as, or its exact binary value.
    missing : {"error", "drop"}
        What to do with a row that lacks a value.

    Returns
    -------
    DirectionRegion
        D, as `directions` and as `slopes`.

    References
    ----------
    Hemelrijk, J. (1949). Construction of a confidence region for a line. Indagationes
    Mathematicae 11 (5).

    Examples
    --------
    >>> import geomconf as gc
    >>> print(gc.direction_region(*gc.datasets.wheat()).slopes)
    (0, 67/1885)
    """
    sample = to_sample(x, y, data=data, floats=floats, missing=missing)
    risk, step = probabilities.to_pivot_risk(pivot_risk), options.to_resolution(resolution)
    chance = None
    if m is None:
        chance = options.to_alpha(options.DEFAULT_ALPHA if alpha is None else alpha)
        m = probabilities.default_m(len(sample), chance, risk)
    elif alpha is not None:
        raise InputError("Give alpha or m, not both: m alone fixes the coverage.")
    options.require_points(sample, 3, "A region for the direction")
    m, chosen = probabilities.to_m(m, len(sample)), choose_pivots(pivots, sample)
    return DirectionRegion(sample, chance, m, chosen, risk, step, _pivots_given=pivots is not None)
