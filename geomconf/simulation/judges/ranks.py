"""The judges of a trend and of a comparison."""

from abc import abstractmethod
from fractions import Fraction
from typing import Any

from geomconf.exact.columns.sample import Sample
from geomconf.exact.errors import InputError, one_of
from geomconf.regions import options as checks
from geomconf.regions.ranks.comparison import comparison_line
from geomconf.regions.ranks.fit import RankFit
from geomconf.regions.ranks.trend import trend_line
from geomconf.simulation.judges.base import SampleJudge, promise_of
from geomconf.simulation.model import Model


class RankJudge(SampleJudge):
    """It judges the joint region; or the slopes, on request or if n is too small for more."""

    def __init__(self, model: Model, slopes_only: Any = False, **options: Any) -> None:
        self.model, self._options = model, options
        fit = self._typical_fit()
        self._joint = not checks.to_flag(slopes_only, "slopes_only") and fit.has_region
        self.nominal = fit.region.coverage if self._joint else fit.coverage
        holds = self._slopes_hold() and (model.has_median_zero or not self._joint)
        self.promise = promise_of(holds, model, fit.resolution, fit.x_resolution)
        claim = "the joint region of slope and intercept" if self._joint else "the slopes alone"
        self.remarks = (claim + self._manner(),)

    @abstractmethod
    def _fit(self, sample: Sample) -> RankFit: ...

    @abstractmethod
    def _slopes_hold(self) -> bool:
        """Whether the errors are such as the slopes assume, rounding apart."""

    def _typical_fit(self) -> RankFit:
        return self._fit(Sample(self.model.x, self.model.mean))

    def _manner(self) -> str:
        return ""

    def covers(self, sample: Sample) -> bool:
        fit, line = self._fit(sample), self.model.line
        return fit.contains(line) if self._joint else fit.count(line.parameters[1]) > fit.m


class TrendJudge(RankJudge):
    """`order` is a column, that of the "true" x, or by default that of the "observed" x."""

    options = ("alpha", "order", "resolution", "slopes_only")

    def __init__(self, model: Model, order: Any = None, **options: Any) -> None:
        if isinstance(order, str):
            order = model.x if one_of("order", order, ("true", "observed")) == "true" else None
        self._order = list(order) if hasattr(order, "__next__") else order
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


class ComparisonJudge(RankJudge):
    options = ("alpha", "resolution", "x_resolution", "slopes_only")

    def __init__(self, model: Model, **options: Any) -> None:
        if model.line.parameters[1] <= 0:
            raise InputError("A comparison needs a rising line. Give a positive slope.")
        super().__init__(model, **options)

    @staticmethod
    def x_scale(scale: Fraction, slope: Fraction) -> Fraction:
        return scale / slope if slope > 0 else scale

    def _fit(self, sample: Sample) -> RankFit:
        return comparison_line(sample.x, sample.y, **self._options)

    def _slopes_hold(self) -> bool:
        model = self.model
        return model.errors == "normal" and model.scale == model.x_scale * model.line.parameters[1]
