"""The judge of a quantile line."""

from dataclasses import replace
from typing import Any

from geomconf.exact.columns.sample import Sample
from geomconf.regions.quantile.fit import quantile_line
from geomconf.simulation.judges.base import SampleJudge, promise_of
from geomconf.simulation.model import Model


class QuantileJudge(SampleJudge):
    """The errors are centred so that the share `quantile` of them lies under the true line."""

    options = ("quantile", "alpha", "resolution")

    def __init__(self, model: Model, **options: Any) -> None:
        self._options: dict[str, Any] = {"quantile": "0.5"} | options
        fit = quantile_line(model.x, model.mean, **self._options)
        self.model, self.nominal = replace(model, quantile=fit.quantile), fit.coverage
        self.promise = promise_of(model.keeps_x, model, fit.resolution)

    def covers(self, sample: Sample) -> bool:
        return quantile_line(sample.x, sample.y, **self._options).contains(self.model.line)
