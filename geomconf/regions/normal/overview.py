"""The cells of normal-theory results in a table of groups, and the shortest of their lives."""

from collections.abc import Mapping
from fractions import Fraction

from geomconf.exact.intervals import Interval, IntervalSet, set_text
from geomconf.exact.printing import decimal_text, plain_text, telling_digits
from geomconf.exact.real import End
from geomconf.regions import own_units, summary
from geomconf.regions.layout import entry
from geomconf.regions.normal import report, scope
from geomconf.regions.normal.band import NormalBand
from geomconf.regions.normal.calibration import Calibration
from geomconf.regions.normal.detection import NAMES, DetectionLimits
from geomconf.regions.normal.predictor import LinearPredictor
from geomconf.regions.normal.sets import LevelSet
from geomconf.regions.normal.shelf.batches import shortest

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
        "signal": _y_text(fit, found.signal, max(digits or 0, 6)),
        "readings": f"{found.replicates:,}",
        "estimate": _x_text(fit, found.estimate, digits),
        "set": _set_text(fit, found.set, digits),
    }


def shared_line(unknowns: Mapping[str, Calibration], digits: int | None) -> list[str]:
    """Under a table of several samples that were read off one line."""
    first, *others = (found.fit for found in unknowns.values())
    if any((fit.line, fit.variance) != (first.line, first.variance) for fit in others):
        return []
    sure = summary.confidence_text(next(iter(unknowns.values())).alpha)
    return [
        *report.describe_estimate(first, digits or _DIGITS),
        *entry(
            "Coverage",
            f"each set covers for itself, exactly {sure}, if its readings err as the",
            "standards' do; the samples share one line, so misses come together",
        ),
    ]


def limit_cells(limits: DetectionLimits, digits: int | None) -> dict[str, str]:
    own = {name: decimal_text(getattr(limits, name), digits or _DIGITS, "up") for name in NAMES}
    return fit_cells(limits.fit, digits) | own


def level_set_cells(sets: LevelSet, digits: int | None) -> dict[str, str]:
    fit = sets.fit
    cells = {
        **fit_cells(fit, digits),
        "mean": f"{'>=' if sets.direction == 'above' else '<='} {_y_text(fit, sets.threshold, 30)}",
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
    worst = shortest({name: sets.life for name, sets in groups.items()})
    return entry("Shortest", f"{_life_text(groups[worst], digits)}, for {worst}")


def _life_cells(sets: LevelSet, digits: int | None) -> dict[str, str]:
    until = _x_text(sets.fit, sets.inner[0].hi, digits, "down") if sets.inner else "none"
    start = _x_text(sets.fit, sets.over[0], 12)
    return {"from": start, "until": until, "shelf life": _life_text(sets, digits)}


def _life_text(sets: LevelSet, digits: int | None) -> str:
    if sets.life is None:
        return "none"
    fit = sets.fit
    text = decimal_text(sets.life, digits or _DIGITS, "down")
    if fit.data is not None and fit.data.x.labels.logarithms:
        text += " in log10"
    if fit.data is not None and fit.data.x.is_dates:
        text += " days"
    if fit.x_range is not None and sets.inner[0].hi > fit.x_range[1]:
        text += " (extrapolated)"
    return text


def _y_text(fit: LinearPredictor, y: Fraction, digits: int) -> str:
    """Like every x in these cells, it is in the data's own units."""
    if fit.data is None:
        return plain_text(y)
    return own_units.value_text(y, fit.data.y, telling_digits(fit.data.y.range, digits))


def _x_digits(fit: LinearPredictor, digits: int | None) -> int:
    shown = digits or _DIGITS
    if fit.data is None or fit.data.x.is_dates:
        return shown
    return telling_digits(fit.data.x.range, shown)


def _x_text(fit: LinearPredictor, x: End, digits: int | None, way: str = "nearest") -> str:
    if fit.data is not None and fit.data.x.labels.logarithms:
        return own_units.value_text(x, fit.data.x, digits or _DIGITS)
    return summary.x_speller(fit.data)(x, _x_digits(fit, digits), way)


def _set_text(
    fit: LinearPredictor, values: IntervalSet, digits: int | None, inward: bool = False
) -> str:
    if fit.data is not None and fit.data.x.labels.logarithms:
        return own_units.values_text(values, fit.data.x, digits or _DIGITS, inward)
    spell = summary.x_speller(fit.data)
    return set_text(values, _x_digits(fit, digits), inward=inward, spell=spell)
