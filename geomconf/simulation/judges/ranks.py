"""What the judges of the rank methods share."""

from abc import abstractmethod
from typing import Any

from geomconf.exact.columns.sample import Sample
from geomconf.regions import options as checks
from geomconf.regions.ranks.fit import RankFit
from geomconf.simulation.judges.base import SampleJudge, StudyOption, promise_of
from geomconf.simulation.model import Model

SLOPES_ONLY = StudyOption("slopes_only", None, "Judge the slopes, and not the joint region.")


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
