"""Exact least squares, and `level_set`, `level_sets` and `calibrate` on top of it."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any, ClassVar

from geomconf.exact.arguments import ColumnLike, Floats, FrameLike, Missing, NumberLike, RangeLike
from geomconf.exact.columns import integers
from geomconf.exact.columns.column import Column
from geomconf.exact.columns.sample import to_sample
from geomconf.exact.errors import InputError
from geomconf.exact.rational import to_fraction, to_integer
from geomconf.exact.real import Number
from geomconf.exact.real.functions import sqrt
from geomconf.geometry.residuals import residual_column
from geomconf.regions import options, summary
from geomconf.regions.normal import curvature, report, row
from geomconf.regions.normal.band import SetKind
from geomconf.regions.normal.calibration import Calibration, make_calibration
from geomconf.regions.normal.predictor import LinearPredictor
from geomconf.regions.normal.sets import LevelSet, LevelSets, SetDirection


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
        vars(self).update({name: to_fraction(value, name) for name, value in given.items()})
        vars(self).update(n=to_integer(n, "n", least=3))
        if self.sxx <= 0:
            raise InputError("sxx is the sum of (x − x̄)², so it must be positive.")
        if self.variance < 0:
            raise InputError("variance is the squared residual error, so it cannot be negative.")
        v11, x_variance = self.variance / self.sxx, self.sxx / self.n
        v00, v01 = v11 * (x_variance + self.x_mean**2), -v11 * self.x_mean
        vars(self).update(covariance=((v00, v01), (v01, v11)), x_variance=x_variance, df=self.n - 2)
        vars(self).update(link="identity", asymptotic=False, source=None)
        vars(self).update(data=None, x_range=None, names=(None, None))

    @classmethod
    def fit(
        cls,
        x: ColumnLike,
        y: ColumnLike,
        *,
        data: FrameLike | None = None,
        floats: Floats = "decimal",
        missing: Missing = "error",
    ) -> LeastSquares:
        """The exact fit to data, in O(n).

        Parameters
        ----------
        x, y : columns of numbers, or names in `data`
            At least three points, with two distinct x. x may hold dates.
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
        sample = to_sample(x, y, data=data, floats=floats, missing=missing)
        options.require_points(sample, 3, "A least-squares line")
        options.require_spread(sample)
        n, xs, ys = len(sample), sample.x, sample.y
        across, up = xs.integers(), ys.integers()
        sxx = integers.dot(across, across) * xs.unit**2 - n * xs.mean**2
        sxy = integers.dot(across, up) * xs.unit * ys.unit - n * xs.mean * ys.mean
        syy = integers.dot(up, up) * ys.unit**2 - n * ys.mean**2
        slope = sxy / sxx
        fit = cls(
            n=n,
            x_mean=xs.mean,
            sxx=sxx,
            intercept=ys.mean - slope * xs.mean,
            slope=slope,
            variance=(syy - slope * sxy) / (n - 2),
        )
        vars(fit).update(data=sample, x_range=xs.range, names=(xs.name, ys.name))
        return fit

    @cached_property
    def sigma(self) -> Number:
        """σ̂, the root of `variance`."""
        return sqrt(self.variance)

    @property
    def r_squared(self) -> Fraction | None:
        """The share of y's variation that the line explains; None if all y are equal."""
        explained = self.slope**2 * self.sxx
        total = explained + self.df * self.variance
        return explained / total if total else None

    @cached_property
    def residuals(self) -> Column:
        """Each y less the fitted line, exactly."""
        if self.data is None:
            raise InputError("A fit made from a summary has no data, and so no residuals.")
        return residual_column(self.data, self.line)

    def calibrate(
        self, *, signal: NumberLike, replicates: int = 1, alpha: NumberLike = 0.05
    ) -> Calibration:
        """A confidence set for the x behind a new signal, as in `gc.calibrate`.

        Parameters
        ----------
        signal : number
            The mean of the new readings of y.
        replicates : int
            How many readings that is the mean of.
        alpha : number
            The chance of missing.

        Returns
        -------
        Calibration
            With `estimate` and `set`.
        """
        return make_calibration(self, signal, replicates, alpha)

    @property
    def notes(self) -> tuple[str, ...]:
        """Cautions, each a sentence or two."""
        dropped = [] if self.data is None else summary.dropped_notes(self.data)
        if not self.variance:
            return (*dropped, "All points lie on one line, so the band has no width.")
        return (*dropped, *self._curved)

    @cached_property
    def _curved(self) -> list[str]:
        return curvature.least_squares_note(self)

    def _describe(self, digits: int) -> list[str]:
        return ["Least-squares line", *report.describe_fit(self, digits)]

    def _row(self) -> dict[str, Any]:
        return row.fit_row("fit", self) | {"sigma": self.sigma, "r_squared": self.r_squared}


def level_set(
    x: ColumnLike,
    y: ColumnLike,
    *,
    threshold: NumberLike,
    over: RangeLike | None = None,
    alpha: NumberLike = 0.05,
    kind: SetKind = "exact",
    direction: SetDirection = "above",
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
    return LeastSquares.fit(x, y, data=data, floats=floats, missing=missing).level_set(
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
    return LeastSquares.fit(x, y, data=data, floats=floats, missing=missing).level_sets(
        thresholds=thresholds, over=over, alpha=alpha, kind=kind, direction=direction
    )


def calibrate(
    x: ColumnLike,
    y: ColumnLike,
    *,
    signal: NumberLike,
    replicates: int = 1,
    alpha: NumberLike = 0.05,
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
    replicates : int
        How many readings that is the mean of.
    alpha : number
        The chance of missing.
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
    fit = LeastSquares.fit(x, y, data=data, floats=floats, missing=missing)
    return fit.calibrate(signal=signal, replicates=replicates, alpha=alpha)
