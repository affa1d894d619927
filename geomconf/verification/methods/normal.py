"""Least squares and linear predictors: fits, bands, level sets and calibration."""

import math
from fractions import Fraction
from functools import partial

from geomconf.exact.errors import InputError
from geomconf.regions.normal.band import NormalBand
from geomconf.regions.normal.calibration import Calibration
from geomconf.regions.normal.fit import LeastSquares, calibrate, level_set
from geomconf.regions.normal.links import LINKS
from geomconf.regions.normal.predictor import LinearPredictor
from geomconf.regions.normal.scope import SHELF_LIFE
from geomconf.regions.normal.sets import LevelSet, LevelSets
from geomconf.verification.cases.families import FIRST_FAMILIES
from geomconf.verification.checks.answer import Answers
from geomconf.verification.checks.bands import BandAnswer
from geomconf.verification.checks.given import Value
from geomconf.verification.checks.lines import InterceptAnswer, RegionSize, SlopeAnswer
from geomconf.verification.checks.propagation import Tolerances, tolerances_by_sums
from geomconf.verification.checks.scalars import NumberAnswer, by_own_size
from geomconf.verification.checks.sets import SetAnswer, SetMeaning, width_of
from geomconf.verification.checks.tolerance import Tolerance
from geomconf.verification.methods.entry import CaseRecipe, Draw, Options

_OUTER = SetMeaning(pieces_may_vanish=True)
_INNER = SetMeaning(pieces_may_vanish=True, loses_coverage_if="too large")


def fit_answers(fit: LinearPredictor, rtol: Fraction) -> Answers:
    return _of_fit(fit, tolerances_by_sums(rtol, fit))


def _of_fit(fit: LinearPredictor, tolerances: Tolerances) -> Answers:
    cloud = tolerances.source
    size = RegionSize(height=cloud.scatter, slope=cloud.scatter / cloud.x_spread)
    answers: Answers = {
        "intercept": lambda: InterceptAnswer([fit.line], tolerances, size),
        "slope": lambda: SlopeAnswer([fit.line], tolerances, size),
    }
    if isinstance(fit, LeastSquares):
        answers["sigma"] = lambda: by_own_size(fit.sigma, tolerances.scatter)
    return answers


def band_answers(band: NormalBand, rtol: Fraction) -> Answers:
    return _of_band(band, tolerances_by_sums(rtol, band.fit))


def _of_band(band: NormalBand, tolerances: Tolerances) -> Answers:
    has_link = band.fit.link != "identity"
    return _of_fit(band.fit, tolerances) | {
        "critical": lambda: by_own_size(band.critical, tolerances.pure),
        "band": lambda: BandAnswer(
            band.at, tolerances, band.data, over=band.over, has_link=has_link
        ),
    }


def level_set_answers(sets: LevelSet, rtol: Fraction) -> Answers:
    tolerances = tolerances_by_sums(rtol, sets.fit)
    along_x = tolerances.x(LINKS[sets.fit.link].level(sets.threshold))
    answers = _of_band(sets.band, tolerances) | {
        "inner": lambda: SetAnswer(sets.inner, along_x, _INNER),
        "outer": lambda: SetAnswer(sets.outer, along_x, _OUTER),
    }
    if sets.kind == SHELF_LIFE:
        answers["shelf_life"] = lambda: _shelf_life(sets, along_x)
    return answers


def _shelf_life(sets: LevelSet, along_x: Tolerance) -> NumberAnswer:
    """Where there is none, code may say so with NaN, or with the start of `over`."""
    end = sets.inner[0].hi if sets.inner else sets.over[0]

    def remark(given: Value) -> str:
        is_later = given == math.inf or (isinstance(given, Fraction) and given > end)
        return "It is too long, which loses coverage." if is_later else ""

    size = width_of(sets.inner)
    return NumberAnswer(end, along_x, size, may_be_nan=not sets.inner, remark=remark)


def refuse_several(sets: LevelSets, rtol: Fraction) -> Answers:
    raise InputError("Verify the sets for one threshold at a time, such as result[0].")


def calibration_answers(found: Calibration, rtol: Fraction) -> Answers:
    tolerances = tolerances_by_sums(rtol, found.fit)
    along_x = tolerances.x(found.signal)
    return _of_fit(found.fit, tolerances) | {
        "critical": lambda: by_own_size(found.critical, tolerances.pure),
        "estimate": lambda: NumberAnswer(found.estimate, along_x, width_of(found.set)),
        "set": lambda: SetAnswer(found.set, along_x),
    }


def _level(draw: Draw) -> float:
    """One of the y; or, beside a weak slope, perhaps a level that the line does not reach."""
    level, beyond = draw.dice.pick(draw.y), draw.dice.pick((-2, 0, 2))
    return level + (beyond if draw.family == "weak-slope" else 0)


def _level_set_options(draw: Draw) -> Options:
    level, least = _level(draw), min(draw.x)
    bounded, unbounded = [least, max(draw.x)], [[least, math.inf], [-math.inf, math.inf]]
    ranges = unbounded if draw.family == "weak-slope" else [bounded, bounded, *unbounded]
    return {
        "threshold": level,
        "over": draw.dice.pick(ranges),
        "alpha": draw.alpha,
        "kind": draw.dice.pick(("exact", "exact", "simultaneous", "one-sided")),
        "direction": draw.dice.pick(("above", "below")),
    }


def _shelf_life_options(draw: Draw) -> Options:
    level, start = _level(draw), min(draw.x)
    starts_above = draw.y[draw.x.index(start)] >= level
    return {
        "threshold": level,
        "over": [start, draw.dice.pick((max(draw.x), math.inf, math.inf))],
        "alpha": draw.alpha,
        "direction": "above" if starts_above else "below",
    }


def _calibration_options(draw: Draw) -> Options:
    return {"signal": _level(draw), "replicates": draw.dice.pick((1, 1, 3)), "alpha": draw.alpha}


LEVEL_SET_CASES = CaseRecipe(
    solve=level_set,
    draw_options=_level_set_options,
    option_names=("threshold", "over", "alpha", "kind", "direction"),
    default_families=FIRST_FAMILIES,
)
SHELF_LIFE_CASES = CaseRecipe(
    solve=partial(level_set, kind="shelf-life"),
    draw_options=_shelf_life_options,
    option_names=("threshold", "over", "alpha", "direction"),
)
CALIBRATION_CASES = CaseRecipe(
    solve=calibrate,
    draw_options=_calibration_options,
    option_names=("signal", "replicates", "alpha"),
)
