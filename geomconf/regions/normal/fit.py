"""Exact least squares, and `level_set`, `level_sets` and `calibrate` on top of it."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any, ClassVar

from flint import fmpq

from geomconf.exact.arguments import ColumnLike, Floats, FrameLike, Missing, NumberLike, RangeLike
from geomconf.exact.columns.column import Column
from geomconf.exact.errors import InputError
from geomconf.exact.rational import from_flint, to_flint, to_fraction, to_integer
from geomconf.exact.real import Number
from geomconf.exact.real.functions import sqrt
from geomconf.geometry.residuals import residual_column
from geomconf.regions import options
from geomconf.regions.normal import pooling, report, row
from geomconf.regions.normal.band import SetKind
from geomconf.regions.normal.calibration import Calibration, make_calibration
from geomconf.regions.normal.detection import DetectionLimits, make_limits
from geomconf.regions.normal.predictor import LinearPredictor
from geomconf.regions.normal.residuals import model_notes
from geomconf.regions.normal.scope import SHELF_LIFE
from geomconf.regions.normal.sets import LevelSet, LevelSets, SetDirection
from geomconf.regions.normal.sums import sums_of
from geomconf.regions.normal.weights import weighted_sample


@dataclass(frozen=True, init=False, repr=False)
class LeastSquares(LinearPredictor):
    """A straight-line fit: from a published summary, or from data with `LeastSquares.fit`.

    It is the `LinearPredictor` with the identity link and n − 2 degrees of freedom, and has its
    bands and level sets. Its variance may be 0.

    Parameters
    ----------
    n : int
        The number of points, at least 3.
    x_mean : number
        x̄.
    sxx : number
        Σ(x − x̄)².
    intercept, slope : number
        The fitted line.
    variance : number
        σ̂², the residual sum of squares over n − 2.

    Attributes
    ----------
    x_mean, sxx, intercept, slope, variance : Fraction
        As above.
    total_weight : Fraction
        The sum of the weights, or n without any. Means, sums and σ̂² are weighted.
    n, df : int
        The number of points, and n − 2.
    data : Sample or None
        The points; None for a summary.

    Examples
    --------
    >>> import geomconf as gc
    >>> fit = gc.LeastSquares.fit([0, 1, 2, 3], [1, 2, 2, 4])
    >>> fit.slope, fit.variance
    (Fraction(9, 10), Fraction(7, 20))
    """

    method: ClassVar[str] = "fit"
    n: int
    df: int
    sxx: Fraction
    variance: Fraction
    total_weight: Fraction

    def __init__(
        self,
        *,
        n: NumberLike,
        x_mean: NumberLike,
        sxx: NumberLike,
        intercept: NumberLike,
        slope: NumberLike,
        variance: NumberLike,
    ) -> None:
        given = dict(x_mean=x_mean, sxx=sxx, intercept=intercept, slope=slope, variance=variance)  # noqa: C408
        exact = {name: to_flint(to_fraction(value, name)) for name, value in given.items()}
        count = to_integer(n, "n", least=3)
        if exact["sxx"] <= 0:
            raise InputError("sxx is the sum of (x − x̄)², so it must be positive.")
        if exact["variance"] < 0:
            raise InputError("variance is the squared residual error, so it cannot be negative.")
        _fill(self, count, total_weight=fmpq(count), **exact)

    @classmethod
    def fit(
        cls,
        x: ColumnLike,
        y: ColumnLike,
        *,
        weights: ColumnLike | None = None,
        data: FrameLike | None = None,
        floats: Floats = "decimal",
        missing: Missing = "error",
    ) -> LeastSquares:
        """The exact fit to data, in O(n).

        Parameters
        ----------
        x, y : columns of numbers, or names in `data`
            At least three points, with two distinct x. x may hold dates.
        weights : column of numbers, name in `data`, "1/x" or "1/x^2", optional
            1 over each row's variance, in any unit. The two rules need every x to be positive.
        data : DataFrame or mapping, optional
            Where named columns are found.
        floats : {"decimal", "binary"}
            Whether a float means the decimal that it prints as, or its bits.
        missing : {"error", "drop"}
            What to do about a row with a missing value.

        Returns
        -------
        LeastSquares
            With the points as its `data`.
        """
        sample, checked = weighted_sample(x, y, weights, data, floats, missing)
        options.require_points(sample, 3, "A least-squares line")
        options.require_spread(sample)
        sums, fit = sums_of(sample, checked), cls.__new__(cls)
        slope = sums.slope
        _fill(
            fit,
            len(sample),
            total_weight=sums.total_weight,
            x_mean=sums.x_mean,
            sxx=sums.sxx,
            intercept=sums.y_mean - slope * sums.x_mean,
            slope=slope,
            variance=sums.residual_squares / (len(sample) - 2),
        )
        names = sample.x.name, sample.y.name
        vars(fit).update(data=sample, weights=checked, x_range=sample.x.range, names=names)
        pooling.remember(fit, pooling.column_in(data, (x, y, weights), by_name_only=True))
        return fit

    @cached_property
    def sigma(self) -> Number:
        """σ̂, the root of `variance`."""
        return sqrt(self.variance)

    @cached_property
    def r_squared(self) -> Fraction | None:
        """The share of y's variation that the line explains; None if all y are equal."""
        explained = to_flint(self.slope) ** 2 * to_flint(self.sxx)
        total = explained + self.df * to_flint(self.variance)
        return from_flint(explained / total) if total else None

    @cached_property
    def residuals(self) -> Column:
        """Each y less the fitted line, exactly."""
        if self.data is None:
            raise InputError("A fit made from a summary has no data, and so no residuals.")
        return residual_column(self.data, self.line)

    def calibrate(
        self,
        *,
        signal: NumberLike,
        replicates: int | float = 1,
        alpha: NumberLike = 0.05,
        weight: NumberLike | None = None,
    ) -> Calibration:
        """A confidence set for the x behind a new signal, as in `gc.calibrate`.

        Parameters
        ----------
        signal : number
            The mean of the new readings of y.
        replicates : int or math.inf
            How many readings that is the mean of. Infinity is for a signal with no error,
            such as the 0 of standard addition.
        alpha : number
            The chance of missing.
        weight : number, optional
            The weight of one new reading. It is needed beside a column of weights, and only there.

        Returns
        -------
        Calibration
            With `estimate` and `set`.
        """
        return make_calibration(self, signal, replicates, alpha, weight)

    def detection_limits(
        self,
        *,
        alpha: NumberLike = 0.05,
        replicates: int | float = 1,
        weight: NumberLike | None = None,
    ) -> DetectionLimits:
        """The limits of decision, detection and quantitation, with this fit as the calibration.

        The weights "1/x" and "1/x^2" are refused, since they give a blank no error.

        Parameters
        ----------
        alpha : number
            The chance of a false positive, and also that of a false negative.
        replicates : int or math.inf
            How many readings a sample's signal will be the mean of.
        weight : number, optional
            The weight of one reading near the blank. It is needed beside a column of weights.

        Returns
        -------
        DetectionLimits
            With `decision`, `detection` and `quantitation`, in the units of x.
        """
        return make_limits(self, alpha, replicates, weight)

    @property
    def notes(self) -> tuple[str, ...]:
        """Cautions, each a sentence or two."""
        return report.fit_notes(self, self._model_notes)

    @cached_property
    def _model_notes(self) -> list[str]:
        return model_notes(self)

    def _describe(self, digits: int) -> list[str]:
        return ["Least-squares line", *report.describe_fit(self, digits)]

    def _row(self) -> dict[str, Any]:
        return row.fit_row("fit", self) | {"sigma": self.sigma, "r_squared": self.r_squared}


def _fill(fit: LeastSquares, n: int, **line: fmpq) -> None:
    """All that follows from n and from the summary, with its `total_weight`."""
    v11, x_variance = line["variance"] / line["sxx"], line["sxx"] / line["total_weight"]
    v01 = -v11 * line["x_mean"]
    v00 = line["variance"] / line["total_weight"] - v01 * line["x_mean"]
    corner = from_flint(v01)
    vars(fit).update(
        {name: from_flint(value) for name, value in line.items()},
        n=n,
        df=n - 2,
        covariance=((from_flint(v00), corner), (corner, from_flint(v11))),
        x_variance=from_flint(x_variance),
    )
    vars(fit).update(link="identity", asymptotic=False, source=None)
    vars(fit).update(data=None, weights=None, x_range=None, names=(None, None))


def level_set(
    x: ColumnLike,
    y: ColumnLike,
    *,
    threshold: NumberLike,
    over: RangeLike | None = None,
    alpha: NumberLike = 0.05,
    kind: SetKind = "exact",
    direction: SetDirection = "above",
    weights: ColumnLike | None = None,
    data: FrameLike | None = None,
    floats: Floats = "decimal",
    missing: Missing = "error",
) -> LevelSet[LeastSquares]:
    """Confidence sets for the x at which the mean of y is at least `threshold`, or a shelf life.

    Call that set G. With exact x and normal errors, inner ⊆ G ⊆ outer with probability at least
    1 − alpha (Wan, Liu and Bretz, Theorem 1). Both sets are closed, either may be empty, and the
    outer may be two pieces. Their ends are exact. The cost is O(n).

    Parameters
    ----------
    x, y : columns of numbers, or names in `data`
        At least three points, with two distinct x. x may hold dates.
    threshold : number
        The value that the mean is to pass.
    over : pair of numbers or dates, optional
        The interval of x, whose ends may be infinite. Nothing is claimed outside it. By default,
        the range of x; for a shelf life, from the least x on.
    alpha : number
        The chance of missing.
    kind : {"exact", "simultaneous", "one-sided", "shelf-life"}
        What is to hold: both sets, for this one threshold; both, for all thresholds at once; each
        set alone, for all thresholds; or only an inner set that begins at the start of `over`,
        and ends at the shelf life of the ICH Q1E guideline.
    direction : {"above", "below"}
        "below" asks where the mean is at most the threshold.
    weights : column of numbers, name in `data`, "1/x" or "1/x^2", optional
        1 over each row's variance, in any unit. The two rules need every x to be positive.
    data : DataFrame or mapping, optional
        Where named columns are found.
    floats : {"decimal", "binary"}
        Whether a float means the decimal that it prints as, or its bits.
    missing : {"error", "drop"}
        What to do about a row with a missing value.

    Returns
    -------
    LevelSet
        With `inner`, `estimate` and `outer`.

    References
    ----------
    Wan, F., Liu, W. and Bretz, F. Exact two-sided confidence sets for a level set in simple linear
    regression.

    Examples
    --------
    >>> import geomconf as gc
    >>> month, potency = [0, 3, 6, 9, 12, 18, 24], [100.2, 99.6, 99.1, 98.2, 97.9, 96.4, 95.6]
    >>> sets = gc.level_set(month, potency, threshold=98)
    >>> f"{sets.inner[0].hi:.2f} {sets.outer[0].hi:.2f}"
    '10.05 11.99'
    >>> life = gc.level_set(month, potency, threshold=95, kind="shelf-life")
    >>> f"{life.inner[0].hi:.2f}"
    '24.87'
    """
    fit = LeastSquares.fit(x, y, weights=weights, data=data, floats=floats, missing=missing)
    if kind == SHELF_LIFE:  # Here it pays to look at every column, and not only at their names.
        pooling.remember(fit, pooling.column_in(data, (x, y, weights)))
    return fit.level_set(
        threshold=threshold, over=over, alpha=alpha, kind=kind, direction=direction
    )


def level_sets(
    x: ColumnLike,
    y: ColumnLike,
    *,
    thresholds: Iterable[NumberLike],
    over: RangeLike | None = None,
    alpha: NumberLike = 0.05,
    kind: SetKind = "simultaneous",
    direction: SetDirection = "above",
    weights: ColumnLike | None = None,
    data: FrameLike | None = None,
    floats: Floats = "decimal",
    missing: Missing = "error",
) -> LevelSets[LeastSquares]:
    """As `level_set`, for several thresholds whose sets all hold together (Theorem 2).

    Parameters
    ----------
    x, y : columns of numbers, or names in `data`
        At least three points, with two distinct x. x may hold dates.
    thresholds : list of numbers
        The values that the mean is to pass.
    over : pair of numbers or dates, optional
        The interval of x, whose ends may be infinite. By default, the range of x.
    alpha : number
        The chance that any set misses.
    kind : {"simultaneous", "one-sided"}
        Whether inner and outer sets hold together, or all the inner and all the outer apart.
    direction : {"above", "below"}
        "below" asks where the mean is at most each threshold.
    weights : column of numbers, name in `data`, "1/x" or "1/x^2", optional
        1 over each row's variance, in any unit. The two rules need every x to be positive.
    data : DataFrame or mapping, optional
        Where named columns are found.
    floats : {"decimal", "binary"}
        Whether a float means the decimal that it prints as, or its bits.
    missing : {"error", "drop"}
        What to do about a row with a missing value.

    Returns
    -------
    LevelSets
        A `LevelSet` for each threshold.

    References
    ----------
    Wan, F., Liu, W. and Bretz, F. Exact two-sided confidence sets for a level set in simple linear
    regression.

    Examples
    --------
    >>> import geomconf as gc
    >>> low, high = gc.level_sets(*gc.datasets.wheat(), thresholds=[1.4, 1.6])
    >>> high.inner.issubset(low.inner)
    True
    """
    fit = LeastSquares.fit(x, y, weights=weights, data=data, floats=floats, missing=missing)
    return fit.level_sets(
        thresholds=thresholds, over=over, alpha=alpha, kind=kind, direction=direction
    )


def calibrate(
    x: ColumnLike,
    y: ColumnLike,
    *,
    signal: NumberLike,
    replicates: int | float = 1,
    alpha: NumberLike = 0.05,
    weight: NumberLike | None = None,
    weights: ColumnLike | None = None,
    data: FrameLike | None = None,
    floats: Floats = "decimal",
    missing: Missing = "error",
) -> Calibration:
    """A confidence set for the unknown x of a sample, from its signal and a line of standards.

    It holds the x whose prediction interval holds the signal, and covers exactly 1 − alpha under
    normal errors. It is closed. A slope that cannot be told from 0 gives two rays or the whole
    line, and a slope of exactly 0 is refused. The cost is O(n).

    Parameters
    ----------
    x, y : columns of numbers, or names in `data`
        The standards' known values, and their signals.
    signal : number
        The mean of the sample's readings.
    replicates : int or math.inf
        How many readings that is the mean of. Infinity is for a signal with no error,
        such as the 0 of standard addition.
    alpha : number
        The chance of missing.
    weight : number, optional
        The weight of one new reading. It is needed beside a column of weights, and only there.
    weights : column of numbers, name in `data`, "1/x" or "1/x^2", optional
        1 over each row's variance, in any unit. The two rules need every x to be positive.
    data : DataFrame or mapping, optional
        Where named columns are found.
    floats : {"decimal", "binary"}
        Whether a float means the decimal that it prints as, or its bits.
    missing : {"error", "drop"}
        What to do about a row with a missing value.

    Returns
    -------
    Calibration
        With `estimate` and `set`.

    Examples
    --------
    >>> import geomconf as gc
    >>> found = gc.calibrate([1, 2, 3, 4, 5, 6], [2.1, 3.9, 6.2, 7.8, 10.1, 12.2], signal=7)
    >>> f"{found.set[0].lo:.3f} to {found.set[0].hi:.3f}"
    '3.209 to 3.741'
    """
    fit = LeastSquares.fit(x, y, weights=weights, data=data, floats=floats, missing=missing)
    return fit.calibrate(signal=signal, replicates=replicates, alpha=alpha, weight=weight)
