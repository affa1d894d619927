"""`trend_line`: the Mann–Kendall test, and Theil and Sen's line with exact regions."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np

from geomconf.exact.arguments import ColumnLike, Floats, FrameLike, Missing, NumberLike
from geomconf.exact.columns import frames
from geomconf.exact.columns.censoring import split_nondetects
from geomconf.exact.columns.integers import Array
from geomconf.exact.columns.label_column import LabelColumn
from geomconf.exact.columns.sample import Sample, to_sample
from geomconf.exact.errors import InputError
from geomconf.exact.real import Number
from geomconf.geometry.selection.ranking import dense_ranks
from geomconf.regions import options
from geomconf.regions.ranks import limits, periods, report, trend_notes, trend_report
from geomconf.regions.ranks.censored_pairs import CensoredPairs
from geomconf.regions.ranks.fit import RankFit
from geomconf.regions.ranks.mann_kendall import MannKendall, mann_kendall
from geomconf.regions.ranks.nondetects import NonDetects
from geomconf.regions.ranks.ordered_pairs import OrderedPairs
from geomconf.regions.ranks.region import RankRegion

MOST_ROWS_IN_ANOTHER_ORDER = 20_000


@dataclass(frozen=True, repr=False)
class Trend(RankFit):
    """The result of `trend_line`. `RankFit` has its other attributes and methods.

    In `to_dict`, `p_value`, `s` and `tau` are those of `mann_kendall`, and the intercepts are
    those of `region`.

    Examples
    --------
    >>> import geomconf as gc
    >>> fit = gc.trend_line(*gc.datasets.wheat())
    >>> fit.estimate
    Line(intercept=16739/19100, slope=19/955)
    >>> f"{float(fit.mann_kendall.p_value):.2g}"
    '4.2e-06'
    """

    method = "trend"

    _pairs: OrderedPairs = field(compare=False)
    _nondetects: NonDetects | None = field(compare=False)

    @property
    def season(self) -> LabelColumn | None:
        """Each row's season, as text; None if there are no seasons."""
        return self.data.label_column("season")

    @property
    def censored(self) -> Array | None:
        """Whether each row is a non-detect, whose y is its limit; None if no row is."""
        return None if self._nondetects is None else self._nondetects.flags.copy()

    @cached_property
    def mann_kendall(self) -> MannKendall:
        """The test of no trend: of y against x, or against the order if one was given."""
        values = self._pairs.points.ranks(Fraction(0))
        if self._nondetects is not None:
            values = dense_ranks(np.where(self._nondetects.below_greatest_limit, -1, values))
        return mann_kendall(self._pairs.order_ranks, values, self._pairs.seasons, self.alpha)

    @property
    def has_region(self) -> bool:
        """Whether there is a joint `region`. That takes enough points, and no seasons."""
        return self.season is None and super().has_region

    @cached_property
    def region(self) -> RankRegion:
        """Slope and intercept jointly, at the same alpha. InputError unless `has_region`."""
        if self.season is not None:
            raise InputError(
                f"With seasons, {trend_report.NO_ONE_LINE}: no joint region, band or test of a "
                "line. Use slopes and mann_kendall, or analyse the means of whole years."
            )
        return super().region

    @property
    def _wording(self) -> report.Wording:
        return trend_report.wording(self, self._nondetects)

    def _cautions(self) -> list[str]:
        return trend_notes.notes(self, self._pairs, self._nondetects)

    def _headline_p_value(self) -> Number:
        return self.mann_kendall.p_value

    def _row(self) -> dict[str, Any]:
        return {
            **super()._row(),
            "s": self.mann_kendall.s,
            "tau": self.mann_kendall.tau,
            "p_value_exact": self.mann_kendall.exact,
            "seasons": 1 if self.season is None else len(self.season.levels),
            "nondetects": 0 if self._nondetects is None else self._nondetects.count,
        }

    def _describe(self, digits: int) -> list[str]:
        return trend_report.describe(self, self._wording, digits)


def trend_line(
    x: ColumnLike,
    y: ColumnLike,
    *,
    alpha: NumberLike = 0.05,
    order: ColumnLike | None = None,
    resolution: NumberLike = 0,
    season: ColumnLike | None = None,
    censored: ColumnLike | None = None,
    data: FrameLike | None = None,
    floats: Floats = "decimal",
    missing: Missing = "error",
) -> Trend:
    """The Mann–Kendall test of no trend, and Theil and Sen's line with its confidence sets.

    A slope is kept when more than m pairs of points are steeper than it, and more than m flatter.
    m comes from the exact law of Kendall's count, ties in x included. The errors must be
    independent, with one law, which may be any. Sets are closed. The cost is O(n log n) expected
    time and O(n) memory; an `order` that differs from x's may visit all pairs, and is limited to
    20,000 rows.

    Parameters
    ----------
    x, y : list, array, Series, or a name in `data`
        The points. x may be dates, which count in days. y may hold non-detects, such as "<0.5".
    alpha : number
        The chance of missing.
    order : list, array, Series, or a name in `data`, optional
        Numbers or dates that order the true x and do not depend on the errors, such as the time
        or a nominal dose. With it, x may have errors too. By default it is x.
    resolution : number
        The step that y was rounded to. Each set then holds that of any data that round to these.
    season : "month", "quarter", a label for each row, or a name in `data`, optional
        Only the pairs within a season then count: the seasonal Kendall test and slope. Stations
        can be seasons too. The two words take the season from the dates in x, unless `data` has a
        column of that name.
    censored : a flag for each row, or a name in `data`, optional
        Marks the non-detects, whose y is their limit. Each is known only to lie from 0 to that,
        and the sets hold whatever it was. Non-detects go with seasons, but not with an order.
    data : DataFrame or mapping, optional
        The table in which names are looked up.
    floats : {"decimal", "binary"}
        Whether a float means the decimal that it prints as, or its binary value.
    missing : {"error", "drop"}
        What to do about a row that lacks x, y, its order or its season.

    Returns
    -------
    Trend
        The estimate, the slopes, the test `mann_kendall`, and the joint `region`.

    References
    ----------
    Theil, H. (1950). A rank-invariant method of linear and polynomial regression analysis.
    Indagationes Mathematicae 12, 85–91.

    Sen, P. K. (1968). Estimates of the regression coefficient based on Kendall's tau. Journal of
    the American Statistical Association 63, 1379–1389.

    Hirsch, R. M., Slack, J. R. and Smith, R. A. (1982). Techniques of trend analysis for monthly
    water quality data. Water Resources Research 18, 107–121.

    Akritas, M. G., Murphy, S. A. and LaValley, M. P. (1995). The Theil–Sen estimator with doubly
    censored data and applications to astronomy. Journal of the American Statistical Association
    90, 170–177.

    Examples
    --------
    >>> import geomconf as gc
    >>> fit = gc.trend_line([1, 2, 3, 4, 10, 12, 18], [9, 15, 19, 20, 45, 55, 78], alpha=0.07)
    >>> fit.estimate
    Line(intercept=6, slope=4)
    >>> print(fit.slopes, fit.coverage, fit.mann_kendall.p_value)
    [15/4, 46/11] 391/420 1/2520
    """
    y, flags = split_nondetects(y, censored, data)
    numbers = {"order": order}
    if flags is not None and flags.any():
        numbers["censored"] = flags.astype(int)
    is_calendar = _is_calendar_season(season, data)
    labels = {"season": None if is_calendar else season}
    sample = to_sample(
        x, y, data=data, floats=floats, missing=missing, numbers=numbers, labels=labels
    )
    chance, step = options.to_alpha(alpha), options.to_resolution(resolution)
    options.require_points(sample, 2, "A trend")
    if is_calendar:
        seasons = periods.calendar_seasons(sample.x, str(season))
        sample = replace(sample, further={**sample.further, "season": seasons})

    nondetects = NonDetects.of(sample)
    pairs = _pairs_of(sample, nondetects, step)
    if order is not None or not pairs.ties.pairs:  # Otherwise two x differ.
        options.require_spread(sample)
    _require_usable_order(pairs)
    m = limits.slope_limit(pairs.ties, chance)
    return Trend(sample, chance, m, step, Fraction(0), pairs, nondetects)


def _is_calendar_season(season: Any, data: Any) -> bool:
    if not isinstance(season, str) or season not in periods.CALENDAR_SEASONS:
        return False
    return data is None or season not in frames.column_names(data)


def _pairs_of(sample: Sample, nondetects: NonDetects | None, resolution: Fraction) -> OrderedPairs:
    labels = sample.label_column("season")
    seasons = None if labels is None else labels.codes
    if nondetects is None:
        return OrderedPairs(sample, sample.column("order"), resolution, seasons)
    nondetects.require_usable()
    return CensoredPairs(nondetects, resolution, seasons)


def _require_usable_order(pairs: OrderedPairs) -> None:
    if not pairs.ties.pairs and pairs.seasons is not None:
        raise InputError(
            "No season has rows at two different places in x (or in the order), so no pair says "
            "anything about a slope. A season is a label that recurs, such as the month."
        )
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
