"""The judge of a method comparison."""

from fractions import Fraction
from typing import Any

from geomconf.exact.columns.sample import Sample
from geomconf.exact.errors import InputError
from geomconf.regions.ranks.comparison import comparison_line
from geomconf.regions.ranks.fit import RankFit
from geomconf.simulation.judges.ranks import SLOPES_ONLY, RankJudge
from geomconf.simulation.model import Model


class ComparisonJudge(RankJudge):
    options = ("alpha", "resolution", "x_resolution", SLOPES_ONLY)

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
