"""Least squares and linear predictors: fits, bands, level sets and calibration."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from fractions import Fraction
from typing import Any, cast

from geomconf.exact.arguments import Floats
from geomconf.exact.errors import InputError
from geomconf.exact.printing import percent_text
from geomconf.exact.real import End
from geomconf.exact.real.functions import PI
from geomconf.regions.normal.band import NormalBand
from geomconf.regions.normal.calibration import Calibration
from geomconf.regions.normal.critical import (
    critical_constant,
    miss_probability,
    student_quantile,
)
from geomconf.regions.normal.detection import DetectionLimits
from geomconf.regions.normal.fit import LeastSquares, calibrate, level_set
from geomconf.regions.normal.links import LINKS
from geomconf.regions.normal.miss import Kind
from geomconf.regions.normal.predictor import LinearPredictor
from geomconf.regions.normal.scope import SHELF_LIFE
from geomconf.regions.normal.sets import LevelSet, LevelSets
from geomconf.verification.cases.families import FIRST_FAMILIES, SECOND_FAMILIES
from geomconf.verification.checks.answer import Answers, Convention
from geomconf.verification.checks.bands import BandAnswer
from geomconf.verification.checks.given import Value
from geomconf.verification.checks.propagation import Tolerances, tolerances_by_sums
from geomconf.verification.checks.scalars import NumberAnswer, by_own_size
from geomconf.verification.checks.sets import SetAnswer, SetMeaning, width_of
from geomconf.verification.checks.tolerance import Rule, Tolerance
from geomconf.verification.methods.entry import CaseRecipe, Draw, Options, as_given
from geomconf.verification.methods.fits import WHOLE_LINE, fitted_line_answers, with_constant

_OUTER = SetMeaning(pieces_may_vanish=True)
_INNER = SetMeaning(pieces_may_vanish=True, loses_coverage_if="too large")


def fit_answers(fit: LinearPredictor, rule: Rule) -> Answers:
    """A bare fit has no alpha, so its intervals are the usual ones, of 95%."""
    return band_answers(fit.band(over=fit.x_range or WHOLE_LINE), rule)


def band_answers(band: NormalBand, rule: Rule) -> Answers:
    return _of_band(band, tolerances_by_sums(rule, band.fit))


def _of_band(band: NormalBand, tolerances: Tolerances) -> Answers:
    def critical() -> NumberAnswer:
        others = _other_constants(band, lambda other: other.critical)
        return replace(by_own_size(band.critical, tolerances.pure), conventions=others)

    return fitted_line_answers(band.fit, band.alpha, tolerances) | {
        "critical": critical,
        "band": lambda: BandAnswer(
            band.at,
            tolerances,
            band.data,
            over=band.over,
            has_link=band.fit.link != "identity",
            conventions=_other_constants(band, lambda other: other.at),
        ),
    }


def _other_constants(
    band: NormalBand, answer_of: Callable[[NormalBand], object]
) -> Callable[[], Iterator[Convention]]:
    """The conventions that put another constant in place of the band's."""

    def conventions() -> Iterator[Convention]:
        if band.kind == SHELF_LIFE:  # Its constant is the pointwise one already.
            return
        df, alpha = band.fit.df, band.alpha
        t = student_quantile(df, alpha, sides=1 if band.kind == "one-sided" else 2)
        miss = miss_probability(cast(Kind, band.kind), df=df, angle=band.angle, critical=t)
        caution = f"Over all of its x at once that covers {percent_text(1 - miss)}."
        name = "a pointwise band offered as a simultaneous one"
        yield Convention(name, answer_of(with_constant(band, t)), caution)
        if band.kind == "simultaneous":
            wide = critical_constant("simultaneous", df=df, angle=PI, alpha=alpha)
            name = "Working and Hotelling's band, which is for the whole line"
            yield Convention(name, answer_of(with_constant(band, wide)))

    return conventions


def level_set_answers(sets: LevelSet, rule: Rule) -> Answers:
    tolerances = tolerances_by_sums(rule, sets.fit)
    along_x = tolerances.x(LINKS[sets.fit.link].level(sets.threshold))
    inners = _other_constants(sets.band, lambda band: replace(sets, band=band).inner)
    outers = _other_constants(sets.band, lambda band: replace(sets, band=band).outer)
    answers = _of_band(sets.band, tolerances) | {
        "inner": lambda: SetAnswer(sets.inner, along_x, _INNER, conventions=inners),
        "outer": lambda: SetAnswer(sets.outer, along_x, _OUTER, conventions=outers),
    }
    if sets.kind == SHELF_LIFE:
        answers["shelf_life"] = lambda: _end_of_life(sets, along_x)
    return answers


def _end_of_life(sets: LevelSet, along_x: Tolerance) -> NumberAnswer:
    end = sets.inner[0].hi if sets.inner else sets.over[0]
    return life_answer(end, along_x, width_of(sets.inner), exists=bool(sets.inner))


def life_answer(
    end: End, tolerance: Tolerance, size: Fraction | None, exists: bool
) -> NumberAnswer:
    """Where there is no life, code may say so with NaN, or with one that ends at its start."""

    def remark(given: Value) -> str:
        is_later = given == math.inf or (isinstance(given, Fraction) and given > end)
        return "It is too long, which loses coverage." if is_later else ""

    return NumberAnswer(end, tolerance, size, may_be_nan=not exists, remark=remark)


def refuse_several(sets: LevelSets, rule: Rule) -> Answers:
    raise InputError("Verify the sets for one threshold at a time, such as result[0].")


def calibration_answers(found: Calibration, rule: Rule) -> Answers:
    tolerances = tolerances_by_sums(rule, found.fit)
    along_x = tolerances.x(found.signal)
    return fitted_line_answers(found.fit, found.alpha, tolerances, found.weight) | {
        "critical": lambda: by_own_size(found.critical, tolerances.pure),
        "estimate": lambda: NumberAnswer(found.estimate, along_x, width_of(found.set)),
        "set": lambda: SetAnswer(found.set, along_x),
    }


def limits_answers(limits: DetectionLimits, rule: Rule) -> Answers:
    tolerances = tolerances_by_sums(rule, limits.fit)
    along_x = tolerances.x(limits.fit.intercept)

    def limit(value: End, *conventions: Convention) -> NumberAnswer:
        return replace(by_own_size(value, along_x), conventions=lambda: conventions)

    def detection() -> NumberAnswer:
        name = "DIN 32645's approximation, twice the decision limit"
        return limit(limits.detection, Convention(name, 2 * limits.decision))

    return fitted_line_answers(limits.fit, limits.alpha, tolerances, limits.weight) | {
        "decision": lambda: limit(limits.decision),
        "detection": detection,
        "quantitation": lambda: limit(limits.quantitation),
    }


def drawn_level(draw: Draw) -> float:
    """One of the y; or, beside a weak slope, perhaps a level that the line does not reach."""
    level: float = draw.dice.pick(draw.y)
    beyond = draw.dice.pick((-2, 0, 2))
    return level + (beyond if draw.family == "weak-slope" else 0)


def _level_set_options(draw: Draw) -> Options:
    level, least = drawn_level(draw), min(draw.x)
    bounded, unbounded = [least, max(draw.x)], [[least, math.inf], [-math.inf, math.inf]]
    ranges = unbounded if draw.family == "weak-slope" else [bounded, bounded, *unbounded]
    return {
        "threshold": level,
        "over": draw.dice.pick(ranges),
        "alpha": draw.alpha,
        "kind": draw.dice.pick(("exact", "exact", "simultaneous", "one-sided")),
        "direction": draw.dice.pick(("above", "below")),
    }


def _reading_options(draw: Draw) -> Options:
    """For new readings beside the standards."""
    options = {"replicates": draw.dice.pick((1, 1, 3)), "alpha": draw.alpha}
    return options | {"weight": 2.0} if draw.given.get("weights") is True else options


def _weights(draw: Draw, wanted: object) -> object:
    """A rule stays as it is. True asks for a column."""
    return [draw.dice.pick((0.25, 1.0, 3.0, 10.0)) for _ in draw.x] if wanted is True else wanted


def _fit_with_band(x: Any, y: Any, *, alpha: float, **options: Any) -> NormalBand:
    """The band holds the alpha for all the fit's intervals."""
    return LeastSquares.fit(x, y, **options).band(alpha=alpha)


def _limits(
    x: Any, y: Any, *, floats: Floats, weights: Any = None, **options: Any
) -> DetectionLimits:
    return LeastSquares.fit(x, y, weights=weights, floats=floats).detection_limits(**options)


FIT_CASES = CaseRecipe(
    solve=_fit_with_band,
    draw_options=lambda draw: {"alpha": 0.05},
    option_names=("alpha",),
    further={"weights": _weights},
)
LEVEL_SET_CASES = CaseRecipe(
    solve=level_set,
    draw_options=_level_set_options,
    option_names=("threshold", "over", "alpha", "kind", "direction"),
    further={"weights": _weights},
    default_families=FIRST_FAMILIES,
)
CALIBRATION_CASES = CaseRecipe(
    solve=calibrate,
    draw_options=lambda draw: {"signal": drawn_level(draw)} | _reading_options(draw),
    option_names=("signal", "replicates", "alpha"),
    further={"weights": _weights, "weight": as_given},
    default_families=SECOND_FAMILIES,
)
LIMITS_CASES = CaseRecipe(
    solve=_limits,
    draw_options=_reading_options,
    option_names=("replicates", "alpha"),
    further={"weights": _weights, "weight": as_given},
)
