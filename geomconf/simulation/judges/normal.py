"""The judges of a level set, a shelf life and a calibration."""

from dataclasses import replace
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.random import Generator

from geomconf.exact.columns.column import Column
from geomconf.exact.columns.sample import Sample
from geomconf.exact.dates import to_abscissa
from geomconf.exact.errors import InputError, one_of
from geomconf.exact.limits import ROWS
from geomconf.exact.printing import plain_text
from geomconf.exact.rational import to_float, to_fraction
from geomconf.regions.normal.fit import LeastSquares, calibrate, level_set
from geomconf.regions.normal.scope import SHELF_LIFE
from geomconf.regions.normal.weights import RULES
from geomconf.simulation.judges.base import Judge, SampleJudge, StudyOption
from geomconf.simulation.judges.excursion import Claim, Excursions
from geomconf.simulation.model import Model


def is_normal(model: Model) -> bool:
    return model.errors == "normal" and model.keeps_x and not model.rounding


_WEIGHTS = StudyOption("weights", "1/x|1/x^2", "The weights that the fit uses.")
_SPREAD = StudyOption(
    "spread",
    "POWER",
    "The errors' variance is --scale squared times x to this power; by default as --weights says.",
)


def _power_of(weights: Any) -> int:
    return 0 if weights is None else RULES[one_of("In a study, weights", weights, RULES)]


def _spread_remarks(power: Fraction, weights: str | None) -> tuple[str, ...]:
    if not power and weights is None:
        return ()
    fit = "no weights" if weights is None else f"the weights {weights}"
    return (f"with errors of variance scale^2 * x^{plain_text(power)}, and a fit with {fit}",)


def _with_spread(model: Model, power: Fraction) -> Model:
    """With a variance in proportion to this power of x."""
    if not power:
        return model
    with np.errstate(all="ignore"):
        sizes = np.asarray(model.x) ** (to_float(power) / 2)
    if model.x.range[0] <= 0 or not np.isfinite(sizes).all():
        raise InputError("A spread that is a power of x needs positive x, and a moderate power.")
    return replace(model, sizes=sizes)


class LevelSetJudge(SampleJudge):
    """For the kinds "one-sided" and "shelf-life", the claim judged is that about the inner set."""

    options = ("threshold", "over", "alpha", "kind", "direction", _WEIGHTS, _SPREAD)

    def __init__(self, model: Model, /, spread: Any = None, **options: Any) -> None:
        assumed = _power_of(options.get("weights"))
        power = to_fraction(assumed if spread is None else spread, "spread")
        if "threshold" not in options:
            options["threshold"] = model.line.at(model.middle)
            if options.get("kind") == SHELF_LIFE:  # A shelf life must start within its limit.
                options.setdefault(
                    "direction", "below" if model.line.parameters[1] > 0 else "above"
                )
        self._truth = truth = level_set(model.x, model.mean, **options)
        self.model, self.nominal = _with_spread(model, power), 1 - truth.alpha
        self.promise = "at least" if is_normal(model) and power == assumed else None
        self._claim = Claim.of(truth, model.keeps_x)
        self._at_given_x = Excursions(model.x, self._claim)
        if truth.kind == SHELF_LIFE:
            limit = plain_text(truth.threshold)
            self.remarks = (f"that the mean stays {truth.direction} {limit} for the shelf life",)
        self.remarks += _spread_remarks(power, options.get("weights"))

    def covers(self, sample: Sample) -> bool:
        if self._truth.fit.weights is not None:  # The quick way is for equal weights.
            return self.sets_cover(sample)
        at_x = self._at_given_x if self.model.keeps_x else Excursions(sample.x, self._claim)
        quick = at_x.covers(sample.y)
        return self.sets_cover(sample) if quick is None else quick

    def sets_cover(self, sample: Sample) -> bool:
        """The definition, on the sets themselves."""
        truth = self._truth
        fit = LeastSquares.fit(sample.x, sample.y, weights=truth.fit.weights)
        band = replace(truth.band, fit=fit)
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
        _WEIGHTS,
        _SPREAD,
    )

    def __init__(
        self, model: Model, /, unknown: Any = None, spread: Any = None, **options: Any
    ) -> None:
        assumed = _power_of(options.get("weights"))
        power = to_fraction(assumed if spread is None else spread, "spread")
        found = calibrate(model.x, model.x.integers(), signal=0, **options)
        at = model.middle if unknown is None else to_abscissa(unknown, "unknown")
        self._unknown, self._asked = to_fraction(at, "unknown"), found
        self.model, self.nominal = _with_spread(model, power), 1 - found.alpha
        self.promise = "exactly" if is_normal(model) and power == assumed else None
        self._readings, source = None, "its true mean"
        if isinstance(found.replicates, int):
            if found.replicates > ROWS:
                raise InputError(f"replicates is more than {ROWS:,}, the limit on rows.")
            again = Column.from_fractions([self._unknown]).select(np.zeros(found.replicates, int))
            exact_x = replace(model, x=again, x_scale=Fraction(0), x_rounding=Fraction(0))
            self._readings = _with_spread(exact_x, power)
            source = "1 reading" if found.replicates == 1 else f"{found.replicates:,} readings"
        self.remarks = (
            f"the set for a sample at x = {plain_text(self._unknown)}, from {source}",
            *_spread_remarks(power, options.get("weights")),
        )

    @property
    def points(self) -> int:
        return len(self.model.x) + (0 if self._readings is None else len(self._readings.x))

    def trial(self, random: Generator) -> bool:
        standards, asked = self.model.draw(random), self._asked
        signal = self.model.line.at(self._unknown)
        if self._readings is not None:
            signal = self._readings.draw(random).y.mean
        fit = LeastSquares.fit(standards.x, standards.y, weights=asked.fit.weights)
        found = fit.calibrate(signal=signal, replicates=asked.replicates, alpha=asked.alpha)
        return self._unknown in found.set
