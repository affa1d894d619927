"""The judge of a trend."""

from collections.abc import Iterator
from typing import Any

from geomconf.exact.columns.sample import Sample
from geomconf.exact.errors import one_of
from geomconf.regions.ranks.fit import RankFit
from geomconf.regions.ranks.trend import trend_line
from geomconf.simulation.judges.base import StudyOption
from geomconf.simulation.judges.ranks import SLOPES_ONLY, RankJudge
from geomconf.simulation.model import Model


class TrendJudge(RankJudge):
    """`order` is a column, that of the "true" x, or by default that of the "observed" x."""

    options = (
        "alpha",
        StudyOption(
            "order", "true|observed", "The x that orders the points; the observed x by default."
        ),
        "resolution",
        SLOPES_ONLY,
    )

    def __init__(self, model: Model, order: Any = None, **options: Any) -> None:
        if isinstance(order, str):
            order = model.x if one_of("order", order, ("true", "observed")) == "true" else None
        self._order = list(order) if isinstance(order, Iterator) else order
        super().__init__(model, **options)

    def _fit(self, sample: Sample) -> RankFit:
        return trend_line(sample.x, sample.y, order=self._order, **self._options)

    def _typical_fit(self) -> RankFit:
        if self._order is None and self.model.x_scale:  # The errors will part tied x.
            untied = range(len(self.model.x))
            return trend_line(untied, untied, **self._options)
        return super()._typical_fit()

    def _slopes_hold(self) -> bool:
        return self._order is not None or not (self.model.x_scale and self.model.line.slope)

    def _manner(self) -> str:
        if self._order is not None:
            return ", with the order known"
        cure = '; try --order true (in Python, order="true")'
        return "" if self._slopes_hold() else f", in the order of the observed x{cure}"
