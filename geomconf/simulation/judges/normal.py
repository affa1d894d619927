"""The judges of a level set, a shelf life and a calibration."""

from dataclasses import replace
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.random import Generator

from geomconf.exact.columns.column import Column
from geomconf.exact.columns.sample import Sample
from geomconf.exact.dates import to_abscissa
from geomconf.exact.errors import InputError
from geomconf.exact.limits import ROWS
from geomconf.exact.printing import plain_text
from geomconf.exact.rational import to_fraction
from geomconf.regions.normal.fit import LeastSquares, calibrate, level_set
from geomconf.regions.normal.scope import SHELF_LIFE
from geomconf.simulation.judges.base import Judge, SampleJudge, StudyOption
from geomconf.simulation.judges.excursion import Claim, Excursions
from geomconf.simulation.model import Model


def is_normal(model: Model) -> bool:
    return model.errors == "normal" and model.keeps_x and not model.rounding


class LevelSetJudge(SampleJudge):
    """For the kinds "one-sided" and "shelf-life", the claim judged is that about the inner set."""

    options = ("threshold", "over", "alpha", "kind", "direction")

    def __init__(self, model: Model, **options: Any) -> None:
        if "threshold" not in options:
            options["threshold"] = model.line.at(model.middle)
            if options.get("kind") == SHELF_LIFE:  # A shelf life must start within its limit.
                options.setdefault(
                    "direction", "below" if model.line.parameters[1] > 0 else "above"
                )
        self._truth = truth = level_set(model.x, model.mean, **options)
        self.model, self.nominal = model, 1 - truth.alpha
        self.promise = "at least" if is_normal(model) else None
        self._claim = Claim.of(truth, model.keeps_x)
        self._at_given_x = Excursions(model.x, self._claim)
        if truth.kind == SHELF_LIFE:
            limit = plain_text(truth.threshold)
            self.remarks = (f"that the mean stays {truth.direction} {limit} for the shelf life",)

    def covers(self, sample: Sample) -> bool:
        at_x = self._at_given_x if self.model.keeps_x else Excursions(sample.x, self._claim)
        quick = at_x.covers(sample.y)
        return self.sets_cover(sample) if quick is None else quick

    def sets_cover(self, sample: Sample) -> bool:
        """The definition, on the sets themselves."""
        truth = self._truth
        band = replace(truth.band, fit=LeastSquares.fit(sample.x, sample.y))
        if self.model.keeps_x:
            vars(band)["critical"] = truth.critical
        sets = replace(truth, band=band)
        if not sets.inner.issubset(truth.estimate):
            return False
        return truth.kind == "one-sided" or truth.estimate.issubset(sets.outer)


class CalibrationJudge(Judge):
    """Each trial draws the standards, and then `replicates` readings at the x `unknown`."""

    options = (
        StudyOption("unknown", "X", "The true x of the sample to calibrate; by default mid-range."),
        "replicates",
        "alpha",
    )

    def __init__(self, model: Model, unknown: Any = None, **options: Any) -> None:
        found = calibrate(model.x, model.x.integers(), signal=0, **options)
        if found.replicates > ROWS:
            raise InputError(f"replicates is more than {ROWS:,}, the limit on rows.")
        at = model.middle if unknown is None else to_abscissa(unknown, "unknown")
        self._unknown = to_fraction(at, "unknown")
        again = Column.from_fractions([self._unknown]).select(np.zeros(found.replicates, int))
        self._readings = replace(model, x=again, x_scale=Fraction(0), x_rounding=Fraction(0))
        self.model, self._alpha, self._critical = model, found.alpha, found.critical
        self.nominal, self.promise = 1 - found.alpha, "exactly" if is_normal(model) else None
        readings = "1 reading" if found.replicates == 1 else f"{found.replicates:,} readings"
        self.remarks = (
            f"the set for a sample at x = {plain_text(self._unknown)}, from {readings}",
        )

    @property
    def points(self) -> int:
        return len(self.model.x) + len(self._readings.x)

    def trial(self, random: Generator) -> bool:
        standards, signals = self.model.draw(random), self._readings.draw(random).y
        fit = LeastSquares.fit(standards.x, standards.y)
        found = fit.calibrate(signal=signals.mean, replicates=len(signals), alpha=self._alpha)
        vars(found)["critical"] = self._critical
        return self._unknown in found.set
