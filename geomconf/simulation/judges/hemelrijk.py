"""The judge of Hemelrijk's region."""

from dataclasses import replace
from fractions import Fraction
from typing import Any

from geomconf.exact.columns.sample import Sample
from geomconf.exact.errors import one_of
from geomconf.regions.hemelrijk.pivots import default_pivots
from geomconf.regions.hemelrijk.region import line_region
from geomconf.simulation.judges.base import SampleJudge, StudyOption, promise_of
from geomconf.simulation.model import Model

_PIVOTS = StudyOption(
    "pivots", "true|observed", "The x whose extremes are the pivots; the true x by default."
)


class LineJudge(SampleJudge):
    """`pivots` are two rows, or the extremes of the "true" x or of each sample's "observed" x."""

    options = ("alpha", "m", "k", _PIVOTS, "pivot_risk", "resolution")

    def __init__(self, model: Model, pivots: Any = None, **options: Any) -> None:
        named = one_of("pivots", pivots, ("true", "observed")) if isinstance(pivots, str) else None
        region = line_region(model.x, model.mean, pivots=None if named else pivots, **options)
        self.model, self._region, self.nominal = model, region, region.coverage
        self._observed = named == "observed" and not model.keeps_x
        self.promise = promise_of(
            model.has_median_zero and not self._observed, model, region.resolution
        )
        if self.promise and region.pivot_risk:
            self.promise = "at least"
        if self._observed:
            self.remarks = ("with the pivots at the extremes of each sample's own x",)
        elif model.x_scale and (named or pivots is None):
            self.remarks = (
                "with the pivots at the extremes of the true x, which real data do not show.",
                'To pick them as line does, pass --pivots observed (in Python, pivots="observed").',
            )

    @staticmethod
    def x_scale(scale: Fraction, slope: Fraction) -> Fraction:
        return scale

    def covers(self, sample: Sample) -> bool:
        pivots = default_pivots(sample) if self._observed else self._region.pivots
        return replace(self._region, data=sample, pivots=pivots).contains(self.model.line)
