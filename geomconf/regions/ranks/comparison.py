"""`comparison_line`: Passing and Bablok's line in both its forms, with exact regions."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from numbers import Integral
from typing import Any, Literal, TypeAlias

from geomconf.exact.arguments import ColumnLike, Floats, FrameLike, Missing, NumberLike
from geomconf.exact.columns.sample import Sample, to_sample
from geomconf.exact.errors import InputError, one_of, warn
from geomconf.exact.intervals import Interval
from geomconf.exact.printing import plain_text
from geomconf.exact.real import to_number
from geomconf.geometry.line import Line
from geomconf.regions import options
from geomconf.regions.ranks import cautions, comparison_bias, comparison_report, limits, report
from geomconf.regions.ranks.comparison_1983 import ShiftedPairs, first_rank
from geomconf.regions.ranks.comparison_bias import Bias as Bias
from geomconf.regions.ranks.comparison_linearity import Linearity, cusum_test
from geomconf.regions.ranks.fit import RankFit
from geomconf.regions.ranks.unordered_pairs import UnorderedPairs, rising_and_falling

ComparisonForm: TypeAlias = Literal["equivariant", "1983"]
FORMS = ("equivariant", "1983")
_FAR_DECADES = 3


@dataclass(frozen=True, repr=False)
class Comparison(RankFit):
    """The result of `comparison_line`. `RankFit` has its other attributes and methods.

    In the form of 1983, `slopes` is the paper's interval, `m` is its rank M₁ less 1, and `coverage`
    is what those ranks really cover. `pair_slope` follows its shifted list: the slopes above −1,
    then the vertical ones, then those below −1.

    In `to_dict`, `p_value` is that of slope 1, `rejected` is the verdict on y = x, and the
    intercepts are those of `region`. The form of 1983 adds its `intercept_limits`.

    Attributes
    ----------
    form : {"equivariant", "1983"}
        Which of Passing and Bablok's two lines this is.

    Examples
    --------
    >>> import geomconf as gc
    >>> fit = gc.comparison_line([1, 2, 2, 3, 3, 4, 5, 5, 6, 8], [1, 2, 3, 2, 3, 4, 5, 5, 7, 8])
    >>> print(fit.slopes, fit.intercepts(), (0, 1) in fit)
    [1, 4/3] [-5/2, 1] True
    """

    method = "compare"

    form: ComparisonForm = field(default="equivariant", kw_only=True)

    @cached_property
    def estimate(self) -> Line:
        """The form's median of the pairs' slopes, and then the median of y − slope·x."""
        line = super().estimate
        assert line is not None
        return line

    @cached_property
    def intercept_limits(self) -> Interval:
        """The paper's limits for the intercept: the medians of y − slope·x at the ends of `slopes`.

        They leave out the median's own error, so they can cover far less than 1 − alpha, above all
        if x is near 0. `intercepts()` keeps its coverage. An infinite slope makes both infinite.
        """
        lo, hi = self.slopes[0]
        if not isinstance(lo, Fraction) or not isinstance(hi, Fraction):
            return Interval(-math.inf, math.inf)
        lesser, greater = sorted(map(self._pairs.intercept, (lo, hi)))
        return Interval(lesser, greater)

    @property
    def linearity(self) -> Fraction:
        """The p-value of the paper's cusum test. A small one says that the data are not straight.

        The test finds only strong curves; `notes` has a keener check. It is exact for up to 1,000
        points off the estimate. Beyond that it is from the limiting law, rounded up to ten decimal
        places.
        """
        return self._cusum.p_value

    @cached_property
    def _cusum(self) -> Linearity:
        slope = self.estimate.slope
        assert isinstance(slope, Fraction)
        return cusum_test(self._pairs.points, slope)

    def bias(self, x: NumberLike, *, percent: bool = False) -> Bias:
        """The bias y − x at a level of the first method, such as a decision limit.

        Parameters
        ----------
        x : number
            The level. For data from `log10`, give its logarithm.
        percent : bool
            Whether to give the bias in percent of the level. For data from `log10`, that is in
            percent of the original level, to 30 digits, with the set rounded outward.

        Returns
        -------
        Bias
            Its estimate, and the band at x less x.
        """
        at = to_number(x, "x")
        if self.data.x.labels.logarithms and at > self.data.x.range[1] + _FAR_DECADES:
            warn(
                "This level is over a thousand times the greatest x. For a fit on logarithms, "
                "bias takes the level's logarithm, such as gc.log10(126)."
            )
        heights = Bias(self.estimate.at(at), self.band.at(at))
        bias = comparison_bias.converted(heights, lambda height: height - at)
        if not options.to_flag(percent, "percent"):
            return bias
        if self.data.x.labels.logarithms:
            return comparison_bias.logarithms_in_percent(bias)
        return comparison_bias.in_percent(bias, at)

    @property
    def _wording(self) -> report.Wording:
        return comparison_report.WORDINGS[self.form]

    def _cautions(self) -> list[str]:
        steps = {"resolution": self.data.y.step, "x_resolution": self.data.x.step}
        notes = cautions.rounding_notes(self, steps)
        if self.form == "1983":
            notes = [f"{note} {comparison_report.NO_RESOLUTION}" for note in notes]
            notes += self._cautions_of_1983()
        residuals = cautions.RankedResiduals.of(self, self._pairs)
        return notes + cautions.residual_notes(residuals) + cautions.spread_notes(residuals, "xy")

    def _cautions_of_1983(self) -> list[str]:
        if words := _falling_words(*rising_and_falling(self._pairs.points)):
            return [words]
        if Fraction(1, 2) <= self.estimate.parameters[1] <= 2:
            return []
        return [
            "The form of 1983 is made for a slope near 1, and is biased far from it. Give both "
            "columns in one unit, or use the equivariant form, which takes any two units."
        ]

    def _headline_p_value(self) -> Fraction:
        return self.p_value(1)

    def _row(self) -> dict[str, Any]:
        row = super()._row()
        row["x_resolution"] = self.x_resolution
        row["rejected"] = self.test((0, 1)).rejected if self.has_region else None
        row |= {"form": self.form, "linearity": self.linearity}
        if self.form == "1983":
            row["intercept_limits_lo"], row["intercept_limits_hi"] = self.intercept_limits
        return row

    def _in_own_units(self, digits: int) -> list[str]:
        if not self.data.x.labels.logarithms:
            return []
        return [*super()._in_own_units(digits), *comparison_report.ratios(self, digits)]

    def _describe(self, digits: int) -> list[str]:
        return comparison_report.describe(self, self._cusum, digits)


def comparison_line(
    x: ColumnLike,
    y: ColumnLike,
    *,
    form: ComparisonForm = "equivariant",
    alpha: NumberLike = 0.05,
    resolution: NumberLike = 0,
    x_resolution: NumberLike = 0,
    data: FrameLike | None = None,
    floats: Floats = "decimal",
    missing: Missing = "error",
) -> Comparison:
    """Passing and Bablok's line for two ways of measuring one thing, both with errors.

    The default is the equivariant form, the median of |Δy/Δx|. Swapping x and y inverts its
    `slopes`. It inverts the estimate too, unless that is the mean of two different middle slopes.
    Its coverage is exact if the errors are normal, of constant size, and y's are the slope times
    x's in size.

    Laboratories report the form of 1983: a shifted median of Δy/Δx that leaves out the slopes of
    exactly −1, with the paper's own interval and `intercept_limits`. Its coverage is exact for a
    slope of 1 and normal errors of one size.

    Otherwise the coverage is approximate. Sets are closed. Data that do not rise are refused. The
    cost is O(n log n) expected time, or O(n log² n) with a resolution, and O(n) memory.

    Parameters
    ----------
    x, y : list, array, Series, or a name in `data`
        The readings of each sample by the first method and by the second.
    form : {"equivariant", "1983"}
        Which of the two lines to fit.
    alpha : number
        The chance of missing.
    resolution, x_resolution : number
        The steps that y and x were rounded to. Each set then holds that of any data that round to
        these. The form of 1983 takes neither.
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

    References
    ----------
    Passing, H. and Bablok, W. (1983). A new biometrical procedure for testing the equality of
    measurements from two different analytical methods. J. Clin. Chem. Clin. Biochem. 21, 709–720.

    Bablok, W., Passing, H., Bender, R. and Schneider, B. (1988). A general regression procedure
    for method transformation. J. Clin. Chem. Clin. Biochem. 26, 783–790.

    Examples
    --------
    >>> import geomconf as gc
    >>> x = [4.1, 5.0, 5.6, 6.3, 7.7, 7.7, 9.0, 10.4, 12.1, 13.3, 15.2, 18.0]
    >>> y = [4.4, 5.1, 6.2, 6.5, 8.4, 8.0, 9.9, 11.0, 13.3, 14.1, 16.5, 19.1]
    >>> fit = gc.comparison_line(x, y)
    >>> print(fit.slopes, fit.test((0, 1)).rejected)
    [22/21, 19/17] True
    >>> fit = gc.comparison_line(x, y, form="1983")
    >>> print(fit.slopes, fit.intercept_limits)
    [22/21, 19/17] [-83/170, 43/210]
    """
    chosen = one_of("form", str(form) if isinstance(form, Integral) else form, FORMS)
    sample = to_sample(x, y, data=data, floats=floats, missing=missing)
    chance, step = options.to_alpha(alpha), options.to_resolution(resolution)
    x_step = options.to_resolution(x_resolution, "x_resolution")
    options.require_points(sample, 2, "A comparison")
    options.require_spread(sample)
    _require_one_scale(sample)
    if chosen == "equivariant":
        return _equivariant(sample, chance, step, x_step)
    if step or x_step:
        raise InputError(
            "The form of 1983 has no allowance for rounding. Leave out resolution and "
            "x_resolution, or use the equivariant form."
        )
    return _of_1983(sample, chance)


def _require_one_scale(sample: Sample) -> None:
    if sample.x.labels.logarithms != sample.y.labels.logarithms:
        raise InputError(
            "A comparison needs both methods on one scale. Take the logarithms of both, with "
            "--log xy (in Python, gc.log10), or of neither."
        )


def _equivariant(sample: Sample, alpha: Fraction, step: Fraction, x_step: Fraction) -> Comparison:
    pairs = UnorderedPairs(sample, step, x_step)
    m = limits.slope_limit(pairs.ties, alpha)
    if words := _falling_words(*rising_and_falling(pairs.points)):
        raise InputError(words)
    if not pairs.has_finite_median:
        raise InputError(
            "Half or more of the pairs of distinct points share their x, so the median slope is "
            "infinite. Give samples that spread over more values of x."
        )
    return Comparison(sample, alpha, m, step, x_step, pairs)


def _of_1983(sample: Sample, alpha: Fraction) -> Comparison:
    pairs = ShiftedPairs(sample)
    m = first_rank(len(sample), pairs.ranked, alpha) - 1
    if m < 0:
        raise InputError(
            f"With {len(sample):,} points, of which {pairs.ranked:,} pairs have a slope that "
            f"counts, the form of 1983 has no interval at alpha = {plain_text(alpha)}. Give more "
            "rows, or a larger alpha."
        )
    slope = pairs.median(m)
    if slope is None or slope <= 0:
        raise InputError(
            "Two ways of measuring one thing rise together, but here the shifted median of the "
            "slopes is not positive and finite. Check the columns; for a falling line, use "
            "trend_line (geomconf trend)."
        )
    unrounded = Fraction(0)
    return Comparison(sample, alpha, m, unrounded, unrounded, pairs, form="1983")


def _falling_words(rising: int, falling: int) -> str | None:
    if falling <= rising:
        return None
    return (
        f"Two ways of measuring one thing rise together, but these data fall: {falling:,} "
        f"pairs fall and {rising:,} rise. Check the columns; for a falling line, use "
        "trend_line (geomconf trend)."
    )
