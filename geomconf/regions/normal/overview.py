"""The cells of normal-theory results in a table of groups, and the shortest of their lives."""

import math
from collections.abc import Mapping

from geomconf.exact.intervals import Interval, IntervalSet, set_text
from geomconf.exact.printing import decimal_text, plain_text, telling_digits
from geomconf.exact.real import End
from geomconf.regions import summary
from geomconf.regions.layout import entry
from geomconf.regions.normal import scope
from geomconf.regions.normal.band import NormalBand
from geomconf.regions.normal.calibration import Calibration
from geomconf.regions.normal.predictor import LinearPredictor
from geomconf.regions.normal.sets import LevelSet

_DIGITS = 4


def fit_cells(fit: LinearPredictor, digits: int | None) -> dict[str, str]:
    return {"slope": decimal_text(fit.slope, digits or _DIGITS)}


def band_cells(band: NormalBand, digits: int | None) -> dict[str, str]:
    return fit_cells(band.fit, digits) | {
        "critical": decimal_text(band.critical, digits or _DIGITS)
    }


def calibration_cells(found: Calibration, digits: int | None) -> dict[str, str]:
    fit = found.fit
    return {
        **fit_cells(fit, digits),
        "estimate": _x_text(fit, found.estimate, digits),
        "set": _set_text(fit, found.set, digits),
    }


def level_set_cells(sets: LevelSet, digits: int | None) -> dict[str, str]:
    fit = sets.fit
    cells = {
        **fit_cells(fit, digits),
        "mean": f"{'>=' if sets.direction == 'above' else '<='} {plain_text(sets.threshold)}",
        "crossing": "none" if sets.crossing is None else _x_text(fit, sets.crossing, digits),
    }
    if sets.kind == scope.SHELF_LIFE:
        return cells | _life_cells(sets, digits)
    return {
        **cells,
        "over": _set_text(fit, IntervalSet([Interval(*sets.over)]), digits, inward=True),
        "inner": _set_text(fit, sets.inner, digits, inward=True),
        "outer": _set_text(fit, sets.outer, digits),
    }


def shortest_life(groups: Mapping[str, LevelSet], digits: int | None) -> list[str]:
    """Each life counts from its own start, so the earliest end need not be the shortest."""
    if any(sets.kind != scope.SHELF_LIFE for sets in groups.values()):
        return []
    lives = {name: -math.inf if sets.life is None else sets.life for name, sets in groups.items()}
    worst = min(lives, key=lives.__getitem__)
    return entry("Shortest", f"{_life_text(groups[worst], digits)}, for {worst}")


def _life_cells(sets: LevelSet, digits: int | None) -> dict[str, str]:
    until = _x_text(sets.fit, sets.inner[0].hi, digits, "down") if sets.inner else "none"
    start = scope.x_text(sets.fit, sets.over[0])
    return {"from": start, "until": until, "shelf life": _life_text(sets, digits)}


def _life_text(sets: LevelSet, digits: int | None) -> str:
    if sets.life is None:
        return "none"
    fit = sets.fit
    text = decimal_text(sets.life, digits or _DIGITS, "down")
    if fit.data is not None and fit.data.x.is_dates:
        text += " days"
    if fit.x_range is not None and sets.inner[0].hi > fit.x_range[1]:
        text += " (extrapolated)"
    return text


def _x_digits(fit: LinearPredictor, digits: int | None) -> int:
    shown = digits or _DIGITS
    if fit.data is None or fit.data.x.is_dates:
        return shown
    return telling_digits(fit.data.x.range, shown)


def _x_text(fit: LinearPredictor, x: End, digits: int | None, way: str = "nearest") -> str:
    return summary.x_speller(fit.data)(x, _x_digits(fit, digits), way)


def _set_text(
    fit: LinearPredictor, values: IntervalSet, digits: int | None, inward: bool = False
) -> str:
    spell = summary.x_speller(fit.data)
    return set_text(values, _x_digits(fit, digits), inward=inward, spell=spell)
