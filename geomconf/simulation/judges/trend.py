"""The judge of a trend."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from geomconf.exact.columns import integers
from geomconf.exact.columns.column import Column
from geomconf.exact.columns.label_column import LabelColumn
from geomconf.exact.columns.label_entries import every_label
from geomconf.exact.columns.sample import Sample
from geomconf.exact.errors import InputError, one_of
from geomconf.exact.printing import plain_text
from geomconf.exact.rational import to_fraction, to_integer
from geomconf.geometry.selection.ranking import dense_ranks
from geomconf.regions.ranks import periods
from geomconf.regions.ranks.fit import RankFit
from geomconf.regions.ranks.trend import trend_line
from geomconf.simulation.judges.base import StudyOption
from geomconf.simulation.judges.ranks import SLOPES_ONLY, RankJudge
from geomconf.simulation.model import Model

_CLEAR_OF_ZERO = 5  # times the errors' scale. A line so high gives next to no negative values.


class TrendJudge(RankJudge):
    """`order` is a column, that of the "true" x, or by default that of the "observed" x.

    `season` is a label for each row, "month", "quarter", or how many seasons take turns along x.
    They need no levels of their own, as those change no pair within a season. `censored` is a
    limit, below which a value is reported as a non-detect.
    """

    options = (
        "alpha",
        StudyOption(
            "order", "true|observed", "The x that orders the points; the observed x by default."
        ),
        "resolution",
        StudyOption("season", "N|month|quarter", "So many seasons in turn, or those of the dates."),
        StudyOption("censored", "LIMIT", "Report each y below this limit as a non-detect."),
        SLOPES_ONLY,
    )

    def __init__(
        self,
        model: Model,
        order: Any = None,
        season: Any = None,
        censored: Any = None,
        **options: Any,
    ) -> None:
        if isinstance(order, str):
            order = model.x if one_of("order", order, ("true", "observed")) == "true" else None
        self._order = list(order) if isinstance(order, Iterator) else order
        self._season = None if season is None else _seasons(model.x, season)
        self._limit = None if censored is None else to_fraction(censored, "censored")
        if self._limit is not None and (self._limit <= 0 or order is not None):
            raise InputError("censored is a limit of detection: positive, and with no order.")
        super().__init__(model, **options)
        if self._limit is not None and self.promise is not None:
            self.promise = "at least"

    def _fit(self, sample: Sample) -> RankFit:
        y, flags = sample.y, None
        if self._limit is not None:
            steps, finer = (self._limit / y.unit).as_integer_ratio()
            excess = integers.combine(-steps, (finer, y.integers()))
            flags = excess < 0
            y = Column(integers.combine(steps, (1, np.where(flags, 0, excess))), y.unit / finer)
        columns: dict[str, Any] = {"order": self._order, "season": self._season, "censored": flags}
        return trend_line(sample.x, y, **columns, **self._options)

    def _typical_fit(self) -> RankFit:
        if self._order is None and self.model.x_scale:  # The errors will part tied x.
            untied = range(len(self.model.x))
            return trend_line(untied, untied, season=self._season, **self._options)
        return super()._typical_fit()

    @property
    def _x_is_ordered(self) -> bool:
        return self._order is not None or not (self.model.x_scale and self.model.line.slope)

    @property
    def _stays_positive(self) -> bool:
        """As the values behind non-detects must."""
        model = self.model
        return model.errors != "cauchy" and model.mean.range[0] >= _CLEAR_OF_ZERO * model.scale

    def _slopes_hold(self) -> bool:
        return self._x_is_ordered and (self._limit is None or self._stays_positive)

    def _manner(self) -> str:
        words = ""
        if self._season is not None:
            words += f", within {len(self._season.levels):,} seasons"
        if self._limit is not None:
            words += f", with non-detects below {plain_text(self._limit)}"
            if not self._stays_positive:
                words += ", though this model gives negative values"
        if self._order is not None:
            words += ", with the order known"
        elif not self._x_is_ordered:
            words += ', in the order of the observed x; try --order true (in Python, order="true")'
        return words


def _seasons(x: Column, season: Any) -> LabelColumn:
    if isinstance(season, str) and season in periods.CALENDAR_SEASONS:
        return periods.calendar_seasons(x, season)
    if not np.isscalar(season):
        return every_label(season, "season")
    count = min(to_integer(season, "season", least=1), len(x))
    return LabelColumn.of((dense_ranks(integers.ranks(x.integers())) % count).tolist())
