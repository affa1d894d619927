"""The judge of a method comparison."""

from fractions import Fraction
from typing import Any

from geomconf.exact.columns.sample import Sample
from geomconf.exact.errors import InputError
from geomconf.regions import options as checks
from geomconf.regions.ranks.comparison import Comparison, comparison_line
from geomconf.simulation.judges.base import StudyOption
from geomconf.simulation.judges.ranks import SLOPES_ONLY, RankJudge
from geomconf.simulation.model import Model

_INTERCEPT_LIMITS = StudyOption(
    "intercept_limits", None, "Judge the paper's limits for the intercept, not the joint region."
)


class ComparisonJudge(RankJudge):
    options = ("form", "alpha", "resolution", "x_resolution", SLOPES_ONLY, _INTERCEPT_LIMITS)

    def __init__(self, model: Model, intercept_limits: Any = False, **options: Any) -> None:
        if model.line.parameters[1] <= 0:
            raise InputError("A comparison needs a rising line. Give a positive slope.")
        self._judges_limits = checks.to_flag(intercept_limits, "intercept_limits")
        if self._judges_limits and options.get("slopes_only"):
            raise InputError("A study judges one claim: give slopes_only or intercept_limits.")
        self._is_of_1983 = str(options.get("form")) == "1983"
        super().__init__(model, **options)
        if self._judges_limits:
            self.nominal, self.promise = 1 - self._typical_fit().alpha, None
            self.remarks = ("the paper's limits for the intercept, which promise no coverage",)

    @staticmethod
    def x_scale(scale: Fraction, slope: Fraction) -> Fraction:
        return scale / slope if slope > 0 else scale

    def _fit(self, sample: Sample) -> Comparison:
        return comparison_line(sample.x, sample.y, **self._options)

    def _typical_fit(self) -> Comparison:
        if self._is_of_1983:  # The errors will part the ties in x + y.
            untied = range(len(self.model.x))
            return comparison_line(untied, untied, **self._options)
        return self._fit(Sample(self.model.x, self.model.mean))

    def _slopes_hold(self) -> bool:
        """Whether the error across the line is independent of that in the order along it.

        The order is that of y + slope·x, or in the form of 1983 that of y + x.
        """
        model, slope = self.model, self.model.line.parameters[1]
        weight_of_x = 1 if self._is_of_1983 else slope
        covariance = model.scale**2 - slope * weight_of_x * model.x_scale**2
        return model.errors == "normal" and covariance == 0

    def covers(self, sample: Sample) -> bool:
        if self._judges_limits:
            return self.model.line.parameters[0] in self._fit(sample).intercept_limits
        return super().covers(sample)
