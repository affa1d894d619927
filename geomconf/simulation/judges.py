"""For each method: whether a sample's region covers the truth, and what theory promises."""

from abc import ABC, abstractmethod
from dataclasses import replace
from fractions import Fraction
from typing import Any

from geomconf.exact.columns.sample import Sample
from geomconf.exact.real import Number, simplest
from geomconf.regions.hemelrijk.region import line_region
from geomconf.regions.normal.fit import LeastSquares, level_set
from geomconf.regions.zvara.fit import boundary_line
from geomconf.simulation.model import Model


class Judge(ABC):
    """It is built on error-free data, which checks the options and fixes all that hangs on x."""

    options: tuple[str, ...]
    nominal: Number
    # How the true coverage stands to `nominal`: "exactly", "at least", or None with no promise.
    promise: str | None

    @abstractmethod
    def __init__(self, model: Model, **options: Any) -> None: ...

    @abstractmethod
    def covers(self, sample: Sample) -> bool: ...


def _promise(holds: bool, model: Model, resolution: Fraction) -> str | None:
    if not holds or resolution < model.rounding:
        return None
    return "at least" if resolution else "exactly"


class BoundaryJudge(Judge):
    options = ("side", "alpha", "sharp", "resolution")

    def __init__(self, model: Model, **options: Any) -> None:
        options.setdefault("side", "lower")
        self._fit = boundary_line(model.x, model.mean, **options)
        self._line, self._critical = model.line, self._fit.critical
        self.nominal = simplest(self._fit.coverage)
        holds = model.errors == "exponential" and not model.x_scale
        self.promise, self._same_x = _promise(holds, model, self._fit.resolution), not model.x_scale

    def covers(self, sample: Sample) -> bool:
        fit = replace(self._fit, data=sample)
        if self._same_x or not fit.sharp:
            vars(fit)["critical"] = self._critical
        return fit.contains(self._line)


class LineJudge(Judge):
    """The default pivots are those of the true x, so that errors play no part in the choice."""

    options = ("alpha", "m", "k", "pivots", "resolution")

    def __init__(self, model: Model, **options: Any) -> None:
        self._region, self._line = line_region(model.x, model.mean, **options), model.line
        self.nominal = self._region.coverage
        # The difference of two skewed errors need not have a median of 0.
        skewed = model.errors == "exponential" and model.x_scale and model.line.slope
        self.promise = _promise(not skewed, model, self._region.resolution)

    def covers(self, sample: Sample) -> bool:
        return replace(self._region, data=sample).contains(self._line)


class LevelSetJudge(Judge):
    """For kind "one-sided", the claim judged is that about the inner set."""

    options = ("threshold", "over", "alpha", "kind", "direction")

    def __init__(self, model: Model, **options: Any) -> None:
        options.setdefault("threshold", model.line.at(sum(model.x.range) / 2))
        self._truth = level_set(model.x, model.mean, **options)
        self.nominal, self._same_x = 1 - self._truth.alpha, not model.x_scale
        holds = model.errors == "normal" and not model.x_scale and not model.rounding
        self.promise = "at least" if holds else None

    def covers(self, sample: Sample) -> bool:
        truth = self._truth
        band = replace(truth.band, fit=LeastSquares.fit(sample.x, sample.y))
        if self._same_x:
            vars(band)["critical"] = truth.critical
        sets = replace(truth, band=band)
        if not sets.inner.issubset(truth.estimate):
            return False
        return truth.kind == "one-sided" or truth.estimate.issubset(sets.outer)


JUDGES: dict[str, type[Judge]] = {
    "boundary": BoundaryJudge,
    "line": LineJudge,
    "levelset": LevelSetJudge,
}
