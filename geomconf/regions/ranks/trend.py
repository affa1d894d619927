"""`trend_line`: Theil and Sen's line, with exact regions."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction

from geomconf.exact.arguments import ColumnLike, Floats, FrameLike, Missing, NumberLike
from geomconf.exact.columns.sample import to_sample
from geomconf.exact.errors import InputError
from geomconf.regions import options
from geomconf.regions.layout import entry
from geomconf.regions.ranks import cautions, limits, report
from geomconf.regions.ranks.fit import RankFit
from geomconf.regions.ranks.ordered_pairs import OrderedPairs

MOST_ROWS_IN_ANOTHER_ORDER = 20_000


@dataclass(frozen=True, repr=False)
class Trend(RankFit):
    """The result of `trend_line`. `RankFit` has its attributes and methods.

    In `to_dict`, `p_value` is that of no trend, and the intercepts are those of `region`.

    Examples
    --------
    >>> import geomconf as gc
    >>> fit = gc.trend_line(*gc.datasets.wheat())
    >>> fit.estimate
    Line(intercept=16739/19100, slope=19/955)
    >>> f"{float(fit.p_value(0)):.2g}"
    '9.9e-06'
    """

    method = "trend"

    @property
    def _wording(self) -> report.Wording:
        order = "no errors in x (else give an order)"
        if self.order is not None:
            order = "an order that does not depend on the errors"
        assumptions = (
            "a straight line; errors of one law and one spread, independent in time too:",
            f"no serial correlation, no seasons; {order};",
            "for the intercepts, errors as likely above the line as below",
        )
        return report.Wording("Distribution-free trend (Theil and Sen)", assumptions)

    def _cautions(self) -> list[str]:
        residuals = cautions.RankedResiduals.of(self, self._pairs)
        serial = residuals and cautions.serial_correlation(residuals)
        return [
            *cautions.rounding_notes(self, {"resolution": self.data.y.step}),
            *cautions.residual_notes(residuals, serial),
        ]

    def _headline_p_value(self) -> Fraction:
        return self.p_value(0)

    def _describe(self, digits: int) -> list[str]:
        return [
            *report.opening(self, self._wording, digits),
            *entry("No trend", report.slope_test(self, 0)),
            *report.closing(self, self._wording, digits),
        ]


def trend_line(
    x: ColumnLike,
    y: ColumnLike,
    *,
    alpha: NumberLike = 0.05,
    order: ColumnLike | None = None,
    resolution: NumberLike = 0,
    data: FrameLike | None = None,
    floats: Floats = "decimal",
    missing: Missing = "error",
) -> Trend:
    """Theil and Sen's line, with distribution-free regions for its slope and for the whole line.

    A slope is kept when more than m of the pairs lie on each side of it. m comes from the exact
    law of Kendall's count, ties in x included. The errors must be independent, with
    one law, which may be any. Sets are closed. The cost is O(n log n) expected time and O(n)
    memory; an `order` that differs from x's may visit all pairs, and is limited to 20,000 rows.

    Parameters
    ----------
    x, y : list, array, Series, or a name in `data`
        The points. x may be dates, which count in days.
    alpha : number
        The chance of missing.
    order : list, array, Series, or a name in `data`, optional
        Numbers or dates that order the true x and do not depend on the errors, such as the time
        or a nominal dose. With it, x may have errors too. By default it is x.
    resolution : number
        The step that y was rounded to. Each set then holds that of any data that round to these.
    data : DataFrame or mapping, optional
        The table in which names are looked up.
    floats : {"decimal", "binary"}
        Whether a float means the decimal that it prints as, or its binary value.
    missing : {"error", "drop"}
        What to do about a row that lacks x, y or its order.

    Returns
    -------
    Trend
        The estimate, the slopes, p-values, and the joint `region`.

    References
    ----------
    Theil, H. (1950). A rank-invariant method of linear and polynomial regression analysis.
    Indagationes Mathematicae 12, 85–91.

    Sen, P. K. (1968). Estimates of the regression coefficient based on Kendall's tau. Journal of
    the American Statistical Association 63, 1379–1389.

    Examples
    --------
    >>> import geomconf as gc
    >>> fit = gc.trend_line([1, 2, 3, 4, 10, 12, 18], [9, 15, 19, 20, 45, 55, 78], alpha=0.07)
    >>> fit.estimate
    Line(intercept=6, slope=4)
    >>> print(fit.slopes, fit.coverage, fit.p_value(0))
    [15/4, 46/11] 391/420 1/2520
    """
    further = {"order": order}
    sample = to_sample(x, y, data=data, floats=floats, missing=missing, numbers=further)
    chance, step = options.to_alpha(alpha), options.to_resolution(resolution)
    options.require_points(sample, 2, "A trend")
    options.require_spread(sample)
    pairs = OrderedPairs(sample, sample.column("order"), step)
    _require_usable_order(pairs)
    m = limits.slope_limit(pairs.ties, chance)
    return Trend(sample, chance, m, step, Fraction(0), pairs)


def _require_usable_order(pairs: OrderedPairs) -> None:
    if not pairs.ties.pairs:
        raise InputError(
            "Every row has the same order, so no pair says anything about a slope. "
            "Give an order with at least two distinct values, or none."
        )
    if not pairs.follows_x and pairs.ties.n > MOST_ROWS_IN_ANOTHER_ORDER:
        raise InputError(
            f"With an order that differs from x's, the limit is {MOST_ROWS_IN_ANOTHER_ORDER:,} "
            f"rows, and there are {pairs.ties.n:,}. Give fewer rows, or no order."
        )
