"""The judge of a boundary line."""

from dataclasses import replace
from typing import Any

from geomconf.exact.columns.sample import Sample
from geomconf.exact.real import simplest
from geomconf.regions import options as checks
from geomconf.regions.zvara.fit import boundary_line
from geomconf.simulation.judges.base import SampleJudge, promise_of
from geomconf.simulation.model import Model


class BoundaryJudge(SampleJudge):
    options = ("side", "alpha", "sharp", "resolution", "x_resolution")
    errors = "exponential"

    def __init__(self, model: Model, **options: Any) -> None:
        options.setdefault("side", "lower")
        self._fit = fit = boundary_line(model.x, model.mean, **options)
        self.model = replace(model, side=1 if fit.side == "lower" else -1)
        self._critical = fit.critical
        # The exact coverage hangs on the true x, which rounding hides.
        self.nominal = 1 - fit.alpha if model.x_rounding else simplest(fit.coverage)
        holds = model.errors == "exponential" and not model.x_scale
        self.promise = promise_of(holds, model, fit.resolution, fit.x_resolution)

    def covers(self, sample: Sample) -> bool:
        if not self.model.keeps_x:
            checks.require_spread(sample)
        fit = replace(self._fit, data=sample)
        if self.model.keeps_x or not fit.sharp:
            vars(fit)["critical"] = self._critical
        return fit.contains(self.model.line)
