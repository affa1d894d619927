"""`LinearPredictor`: any estimated line with a covariance, and its bands and level sets."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Any, ClassVar, Self, TypeAlias

import numpy as np

from geomconf.exact.arguments import NumberLike, RangeLike, SupportsArray
from geomconf.exact.columns.sample import Sample
from geomconf.exact.errors import InputError, one_of, quote, to_tuple
from geomconf.exact.printing import plain_text
from geomconf.exact.rational import to_fraction, to_integer
from geomconf.exact.real import Number
from geomconf.exact.real.functions import sqrt
from geomconf.geometry.abscissae import is_many
from geomconf.geometry.line import Line
from geomconf.regions import options
from geomconf.regions.normal import report, row
from geomconf.regions.normal.band import SET_KINDS, SIDES, NormalBand, SetKind, Sides, make_band
from geomconf.regions.normal.critical import to_df
from geomconf.regions.normal.links import LINKS, LinkName
from geomconf.regions.normal.models.reading import read_model
from geomconf.regions.normal.scope import SHELF_LIFE
from geomconf.regions.normal.sets import DIRECTIONS, LevelSet, LevelSets, SetDirection
from geomconf.regions.normal.weights import Weights
from geomconf.regions.protocols import MethodResult

Covariance: TypeAlias = tuple[tuple[Fraction, Fraction], tuple[Fraction, Fraction]]

# Corners that differ by more than this share of √(V₀₀·V₁₁) are no rounding of one number.
_LOPSIDED = Fraction(1, 1000)


@dataclass(frozen=True, init=False, repr=False)
class LinearPredictor(MethodResult):
    """An estimated line link(mean) = intercept + slope·x, with the covariance of its estimate.

    That is all that the bands and level sets of Wan, Liu and Bretz use, so they extend to weights,
    further terms and generalised linear models. `from_model` reads one from statsmodels, and
    `LeastSquares` is the special case for data.

    Parameters
    ----------
    intercept, slope : number
        The estimate, on the link's scale.
    covariance : 2 by 2 matrix
        Of the intercept and the slope, in that order. It must be positive definite. Corners that
        differ by rounding are replaced by their mean.
    df : number or math.inf
        The degrees of freedom of the variance in it; infinite if that is known.
    link : {"identity", "logit", "probit", "log", "cloglog"}
        From the mean response to the line. Thresholds and bands are on the response's scale.
    asymptotic : bool, optional
        Whether the estimate is only nearly normal, so that summaries call the coverage asymptotic
        and not exact. By default, true for every link but the identity.
    x_range : pair of numbers, optional
        The least and the greatest x of the data, as the default for `over`.
    n : int, optional
        How many rows were fitted.
    names : pair of texts, optional
        Of x and the response, for summaries and figures. Either may be None.
    source : text, optional
        A few words on the model, for summaries.

    Attributes
    ----------
    intercept, slope : Fraction
        As given, like `covariance`, `df`, `link`, `asymptotic`, `x_range`, `n`, `names` and
        `source`.
    x_mean : Fraction
        The x at which the line is known best: −V₀₁/V₁₁, a weighted mean of the data's x.
    x_variance : Fraction
        Their weighted variance. The line's variance at x is V₁₁·(x_variance + (x − x_mean)²).
    data : Sample or None
        The points of a `LeastSquares` fit to data.
    weights : "1/x", "1/x^2", Column or None
        Their weights.

    References
    ----------
    Wan, F., Liu, W. and Bretz, F. Exact two-sided confidence sets for a level set in simple linear
    regression.

    Examples
    --------
    >>> import geomconf as gc
    >>> line = gc.LinearPredictor(
    ...     intercept=-3, slope=1, covariance=[[0.25, -0.06], [-0.06, 0.02]], link="logit"
    ... )
    >>> sets = line.level_set(threshold=0.9, over=(0, 10))
    >>> f"{sets.outer[0].lo:.2f} to {sets.inner[0].lo:.2f}"
    '4.44 to 6.45'
    """

    method: ClassVar[str] = "predictor"
    intercept: Fraction
    slope: Fraction
    covariance: Covariance
    df: int | Fraction | float
    link: str
    asymptotic: bool
    x_range: tuple[Fraction, Fraction] | None
    n: int | None
    names: tuple[str | None, str | None] = field(compare=False)
    source: str | None = field(compare=False)
    x_mean: Fraction
    x_variance: Fraction
    data: Sample | None
    weights: Weights

    def __init__(
        self,
        *,
        intercept: NumberLike,
        slope: NumberLike,
        covariance: Iterable[Iterable[NumberLike]] | SupportsArray,
        df: NumberLike = math.inf,
        link: LinkName = "identity",
        asymptotic: bool | None = None,
        x_range: RangeLike | None = None,
        n: int | None = None,
        names: Iterable[str | None] = (None, None),
        source: str | None = None,
    ) -> None:
        (v00, v01), (_, v11) = matrix = _to_covariance(covariance)
        is_curved = one_of("link", link, LINKS) != "identity"
        labels = to_tuple(names, 2, "names must be a pair: of x, and of the response")
        if not all(isinstance(each, str | None) for each in (*labels, source)):
            raise InputError(f"names and source must be text, not {quote((names, source))}.")
        vars(self).update(
            intercept=to_fraction(intercept, "intercept"),
            slope=to_fraction(slope, "slope"),
            covariance=matrix,
            df=to_df(df),
            link=link,
            asymptotic=is_curved
            if asymptotic is None
            else options.to_flag(asymptotic, "asymptotic"),
            x_range=None if x_range is None else _to_range(x_range),
            n=None if n is None else to_integer(n, "n", least=1),
            names=labels,
            source=source,
            x_mean=-v01 / v11,
            x_variance=(v00 * v11 - v01**2) / v11**2,
            data=None,
            weights=None,
        )

    @staticmethod
    def from_model(
        result: object, x: str | int | None = None, at: Mapping[Any, Any] | None = None
    ) -> LinearPredictor:
        """The line in one x of a fitted statsmodels model, with its link and degrees of freedom.

        It is exact for a normal linear model, with weights or further terms too. For other
        models, and for a robust covariance, it is asymptotic and has the model's own t or z.
        What is not a straight line in x is refused.

        Parameters
        ----------
        result : fitted statsmodels OLS, WLS, GLS, GLM, Logit, Probit or Poisson
            From arrays or from a formula.
        x : text or int, optional
            A variable of the formula; a whole term, such as "np.log(dose)", whose scale the sets
            then have; or a column of the arrays, by name or by position from 0. It is needed
            if there are several.
        at : mapping, optional
            A value for every other variable or column, such as {"batch": "B"}; and for "offset"
            or "exposure", if the model has one that differs between rows.

        Returns
        -------
        LinearPredictor
            Its `x_range` is that of all fitted rows.

        Examples
        --------
        >>> import geomconf as gc
        >>> import statsmodels.formula.api as smf
        >>> trial = {"dose": [1, 2, 3, 4, 5, 6] * 5, "cured": [0, 0, 1, 0, 1, 1] * 5}
        >>> model = smf.logit("cured ~ dose", trial).fit(disp=False)
        >>> line = gc.LinearPredictor.from_model(model, x="dose")
        >>> line.link, line.df, line.asymptotic
        ('logit', inf, True)
        """
        arguments, notes = read_model(result, x, at)
        line = LinearPredictor(**arguments)
        vars(line)["_model_notes"] = tuple(notes)
        return line

    @property
    def coverage(self) -> None:
        """None, since a fitted line is no confidence set."""
        return None

    @property
    def line(self) -> Line:
        """The estimate as a `Line`, on the link's scale."""
        return Line(intercept=self.intercept, slope=self.slope)

    @cached_property
    def intercept_se(self) -> Number:
        """The standard error of the intercept."""
        return sqrt(self.covariance[0][0])

    @cached_property
    def slope_se(self) -> Number:
        """The standard error of the slope."""
        return sqrt(self.covariance[1][1])

    def band(
        self, *, over: RangeLike | None = None, alpha: NumberLike = 0.05, sides: Sides = "both"
    ) -> NormalBand[Self]:
        """The band that holds the true mean throughout `over`, with probability 1 − alpha.

        Parameters
        ----------
        over : pair of numbers or dates, optional
            The interval of x, whose ends may be infinite. By default, the range of the data.
        alpha : number
            The chance of missing.
        sides : {"both", "lower", "upper"}
            Both edges, or that edge alone.

        Returns
        -------
        NormalBand
            On the response's scale.
        """
        kind = "simultaneous" if one_of("sides", sides, SIDES) == "both" else "one-sided"
        return make_band(self, over=over, alpha=alpha, sides=sides, kind=kind)

    def level_set(
        self,
        *,
        threshold: NumberLike,
        over: RangeLike | None = None,
        alpha: NumberLike = 0.05,
        kind: SetKind = "exact",
        direction: SetDirection = "above",
    ) -> LevelSet[Self]:
        """Confidence sets for the x at which the mean passes a threshold, as in `gc.level_set`.

        Parameters
        ----------
        threshold : number
            On the response's scale, such as 0.9 for a probability. The link takes it to the
            line's scale, rounded to 30 significant digits.
        over : pair of numbers or dates, optional
            The interval of x. By default, the range of the data; for a shelf life, from the least
            x on.
        alpha : number
            The chance of missing.
        kind : {"exact", "simultaneous", "one-sided", "shelf-life"}
            What is to hold.
        direction : {"above", "below"}
            Whether the mean is to be at least the threshold, or at most.

        Returns
        -------
        LevelSet
            With `inner`, `estimate` and `outer`.
        """
        above = one_of("direction", direction, DIRECTIONS) == "above"
        level = self._to_threshold(threshold, "threshold")
        sides = ("lower" if above else "upper") if kind == SHELF_LIFE else "both"
        band = make_band(self, over=over, alpha=alpha, sides=sides, kind=kind)
        return LevelSet(band, level, direction)

    def level_sets(
        self,
        *,
        thresholds: Iterable[NumberLike],
        over: RangeLike | None = None,
        alpha: NumberLike = 0.05,
        kind: SetKind = "simultaneous",
        direction: SetDirection = "above",
    ) -> LevelSets[Self]:
        """As `level_set`, for several thresholds whose sets all hold together.

        Parameters
        ----------
        thresholds : list of numbers
            On the response's scale.
        over : pair of numbers or dates, optional
            The interval of x. By default, the range of the data.
        alpha : number
            The chance that any set misses.
        kind : {"simultaneous", "one-sided"}
            The other kinds hold for one threshold only, and are refused.
        direction : {"above", "below"}
            Whether the mean is to be at least each threshold, or at most.

        Returns
        -------
        LevelSets
            A `LevelSet` for each threshold.
        """
        if one_of("kind", kind, SET_KINDS) in ("exact", SHELF_LIFE):
            wider = "simultaneous" if kind == "exact" else "one-sided"
            raise InputError(
                f'Kind "{kind}" holds for one threshold, fixed beforehand. Sets for several hold '
                f'together only with the wider constant of kind "{wider}" (Theorem 2).'
            )
        listed = thresholds if is_many(thresholds) else ()
        levels = tuple(self._to_threshold(each, "A threshold") for each in listed)
        if not levels:
            raise InputError(f"thresholds must be a list of numbers, not {quote(thresholds)}.")
        band = make_band(self, over=over, alpha=alpha, sides="both", kind=kind)
        return LevelSets(band, levels, one_of("direction", direction, DIRECTIONS))

    def _to_threshold(self, value: Any, name: str) -> Fraction:
        threshold = to_fraction(value, name)
        LINKS[self.link].level(threshold)  # One outside the link's range is refused now.
        return threshold

    @property
    def notes(self) -> tuple[str, ...]:
        """Cautions, each a sentence or two."""
        return tuple(vars(self).get("_model_notes", ()))

    def _describe(self, digits: int) -> list[str]:
        return ["Linear predictor", *report.describe_fit(self, digits), *report.assumptions(self)]

    def _row(self) -> dict[str, Any]:
        return row.fit_row("predictor", self)


def _to_covariance(matrix: Any) -> Covariance:
    wanted = "covariance must be a 2 by 2 matrix, of the intercept and the slope"
    listed = np.asarray(matrix) if hasattr(matrix, "__array__") else matrix
    (v00, v01), (v10, v11) = (
        [to_fraction(each, "An entry of covariance") for each in to_tuple(pair, 2, wanted)]
        for pair in to_tuple(listed, 2, wanted)
    )
    corner = (v01 + v10) / 2
    if v00 <= 0 or v00 * v11 <= corner**2:
        raise InputError(
            "covariance is not positive definite: both variances must be positive, and their "
            f"product more than the square of the corner. They are {plain_text(v00)} and "
            f"{plain_text(v11)}, with the corner {plain_text(corner)}."
        )
    if (v01 - v10) ** 2 > _LOPSIDED**2 * v00 * v11:
        raise InputError(
            f"covariance must be symmetric, but its corners are {plain_text(v01)} and "
            f"{plain_text(v10)}."
        )
    return (v00, corner), (corner, v11)


def _to_range(ends: Any) -> tuple[Fraction, Fraction]:
    pair = to_tuple(ends, 2, "x_range must be a pair (least, greatest)")
    least, greatest = (to_fraction(end, "An end of x_range") for end in pair)
    if least > greatest:
        raise InputError(f"x_range must run from the least x to the greatest, not {quote(ends)}.")
    return least, greatest
