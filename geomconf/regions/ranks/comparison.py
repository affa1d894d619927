"""`comparison_line`: Passing and Bablok's line in its equivariant form, with exact regions."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple

from geomconf.exact.arguments import ColumnLike, Floats, FrameLike, Missing, NumberLike
from geomconf.exact.columns.sample import to_sample
from geomconf.exact.errors import InputError
from geomconf.exact.intervals import Interval, IntervalSet
from geomconf.exact.real import End, Number, to_number
from geomconf.geometry.line import Line
from geomconf.regions import options
from geomconf.regions.ranks import cautions, comparison_report, limits, report
from geomconf.regions.ranks.fit import RankFit
from geomconf.regions.ranks.unordered_pairs import UnorderedPairs


class Bias(NamedTuple):
    """How much more the second method reads than the first, y − x, at one x.

    Attributes
    ----------
    estimate : Fraction
        On the estimated line.
    set : IntervalSet
        Over all lines of the joint region. So its coverage holds for every x at once.

    Examples
    --------
    >>> import geomconf as gc
    >>> fit = gc.comparison_line([1, 2, 2, 3, 3, 4, 5, 5, 6, 8], [1, 2, 3, 2, 3, 4, 5, 5, 7, 8])
    >>> fit.bias(4)
    Bias(estimate=Fraction(0, 1), set=IntervalSet([-4/5, 3/2]))
    """

    estimate: Number
    set: IntervalSet


@dataclass(frozen=True, repr=False)
class Comparison(RankFit):
    """The result of `comparison_line`. `RankFit` has its other attributes and methods.

    In `to_dict`, `p_value` is that of slope 1, `rejected` is the verdict on y = x, and the
    intercepts are those of `region`.

    Examples
    --------
    >>> import geomconf as gc
    >>> fit = gc.comparison_line([1, 2, 2, 3, 3, 4, 5, 5, 6, 8], [1, 2, 3, 2, 3, 4, 5, 5, 7, 8])
    >>> print(fit.slopes, fit.intercepts(), (0, 1) in fit)
    [1, 4/3] [-5/2, 1] True
    """

    method = "compare"

    @cached_property
    def estimate(self) -> Line:
        """The median of |Δy/Δx| over pairs of distinct points, and then that of y − slope·x."""
        line = super().estimate
        assert line is not None
        return line

    def bias(self, x: NumberLike) -> Bias:
        """The bias y − x at a level of the first method, such as a decision limit.

        Parameters
        ----------
        x : number
            The level.

        Returns
        -------
        Bias
            Its estimate, and the band at x less x.
        """
        at = to_number(x, "x")
        moved = (Interval(_less(piece.lo, at), _less(piece.hi, at)) for piece in self.band.at(at))
        return Bias(self.estimate.at(at) - at, IntervalSet(moved))

    @property
    def _wording(self) -> report.Wording:
        return comparison_report.WORDING

    def _cautions(self) -> list[str]:
        steps = {"resolution": self.data.y.step, "x_resolution": self.data.x.step}
        residuals = cautions.RankedResiduals.of(self, self._pairs)
        return [*cautions.rounding_notes(self, steps), *cautions.residual_notes(residuals)]

    def _headline_p_value(self) -> Fraction:
        return self.p_value(1)

    def _row(self) -> dict[str, Any]:
        rejected = self.test((0, 1)).rejected if self.has_region else None
        return {**super()._row(), "x_resolution": self.x_resolution, "rejected": rejected}

    def _describe(self, digits: int) -> list[str]:
        return comparison_report.describe(self, digits)


def _less(end: End, amount: Number) -> End:
    """An infinite end stays as it is. Arithmetic with it would turn `amount` into a float."""
    return end if isinstance(end, float) else end - amount


def comparison_line(
    x: ColumnLike,
    y: ColumnLike,
    *,
    alpha: NumberLike = 0.05,
    resolution: NumberLike = 0,
    x_resolution: NumberLike = 0,
    data: FrameLike | None = None,
    floats: Floats = "decimal",
    missing: Missing = "error",
) -> Comparison:
    """Passing and Bablok's line for two ways of measuring one thing, both with errors.

    This is the equivariant form, the median of |Δy/Δx|, and not the shifted median of 1983.
    Swapping x and y inverts `slopes`. It inverts the estimate too, unless that is the mean of two
    different middle slopes. The coverage is exact if the errors are normal, of constant
    size, and y's are the slope times x's in size. Otherwise it is approximate. Sets are closed, and
    have no negative slope. Data that do not rise are refused. The cost is O(n log n) expected
    time, or O(n log² n) with a resolution, and O(n) memory.

    Parameters
    ----------
    x, y : list, array, Series, or a name in `data`
        The readings of each sample by the first method and by the second.
    alpha : number
        The chance of missing.
    resolution, x_resolution : number
        The steps that y and x were rounded to. Each set then holds that of any data that round to
        these.
    data : DataFrame or mapping, optional
        The table in which names are looked up.
    floats : {"decimal", "binary"}
        Whether a float means the decimal that it prints as, or its binary value.
    missing : {"error", "drop"}
        What to do about a row that lacks x or y.

    Returns
    -------
    Comparison
        The estimate, the slopes, the joint `region`, and the `bias` at any level.

    Examples
    --------
    >>> import geomconf as gc
    >>> x = [4.1, 5.0, 5.6, 6.3, 7.7, 7.7, 9.0, 10.4, 12.1, 13.3, 15.2, 18.0]
    >>> y = [4.4, 5.1, 6.2, 6.5, 8.4, 8.0, 9.9, 11.0, 13.3, 14.1, 16.5, 19.1]
    >>> fit = gc.comparison_line(x, y)
    >>> print(fit.slopes, fit.test((0, 1)).rejected)
    [22/21, 19/17] True
    """
    sample = to_sample(x, y, data=data, floats=floats, missing=missing)
    chance, step = options.to_alpha(alpha), options.to_resolution(resolution)
    x_step = options.to_resolution(x_resolution, "x_resolution")
    options.require_points(sample, 2, "A comparison")
    options.require_spread(sample)
    pairs = UnorderedPairs(sample, step, x_step)
    m = limits.slope_limit(pairs.ties, chance)
    _require_rising(pairs)
    return Comparison(sample, chance, m, step, x_step, pairs)


def _require_rising(pairs: UnorderedPairs) -> None:
    rising, falling = pairs.rising_and_falling()
    if falling > rising:
        raise InputError(
            f"Two ways of measuring one thing rise together, but these data fall: {falling:,} "
            f"pairs fall and {rising:,} rise. Check the columns; for a falling line, use "
            "trend_line (geomconf trend)."
        )
    if not pairs.has_finite_median:
        raise InputError(
            "Half or more of the pairs of distinct points share their x, so the median slope is "
            "infinite. Give samples that spread over more values of x."
        )
