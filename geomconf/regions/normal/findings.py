"""The summaries of level sets and shelf lives: what was found, in a sentence."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING

from geomconf.exact.intervals import ends_of, piece_texts
from geomconf.exact.printing import telling_digits
from geomconf.regions import summary
from geomconf.regions.layout import entry
from geomconf.regions.normal import report, scope
from geomconf.regions.summary import confidence_text

if TYPE_CHECKING:
    from geomconf.regions.normal.calibration import Calibration
    from geomconf.regions.normal.sets import LevelSet


def passing_text(sets: LevelSet) -> str:
    way = "least" if sets.direction == "above" else "most"
    return f"at {way} {report.y_text(sets.fit, sets.threshold)}"


def _confidence(sets: LevelSet) -> str:
    return f"{report.at_least(sets.fit)} {confidence_text(sets.alpha)}"


def describe_sets(sets: Sequence[LevelSet], digits: int) -> list[str]:
    band, fit = sets[0].band, sets[0].fit
    holds = "for this one threshold, fixed beforehand"
    if band.kind != "exact":
        alone = " and for each set alone" if band.kind == "one-sided" else ""
        holds = f"for all thresholds at once{alone}, by the {band.kind} constant"
    title = "Level sets" if len(sets) > 1 else "Level set"
    return [
        f"{title} of {report.subject(fit)} (Wan, Liu and Bretz)",
        *report.describe_fit(fit, digits),
        *report.critical_entry(band, digits),
        *(line for each in sets for line in _finding(each, digits)),
        *entry("Coverage", f"{_confidence(sets[0])} {holds}"),
        *report.assumptions(fit),
    ]


def _finding(sets: LevelSet, digits: int) -> list[str]:
    fit, passes = sets.fit, passing_text(sets)
    texts = {
        name: report.x_set_text(fit, getattr(sets, name), digits, rounding, sets.over)
        for name, rounding in (("inner", "inward"), ("estimate", "nearest"), ("outer", "outward"))
    }
    inner, outer = f"is {passes} throughout {texts['inner']}", f"nowhere outside {texts['outer']}"
    lead = f"ith {_confidence(sets)} confidence, "
    lead += f"within {report.x_name(fit)} {scope.range_text(fit, sets.over)},\nthe mean"
    if not sets.outer:
        claims = [f"W{lead} is nowhere {passes}."]
    elif not sets.inner:
        claims = [f"W{lead} is {passes} {outer}.", f"No x is shown to have a mean of {passes}."]
    elif sets.kind == "one-sided":
        claims = [f"W{lead} {inner}.", f"Separately, w{lead} is {passes} {outer}."]
    else:
        claims = [f"W{lead} {inner} and {outer}."]
    return [
        *entry("Finding", *"\n".join(claims).split("\n")),
        *entry("Sets", *summary.columns(list(texts.items()))),
    ]


def describe_shelf_life(sets: LevelSet, digits: int) -> list[str]:
    fit, level = sets.fit, report.y_text(sets.fit, sets.threshold)
    crossing = "none: the fitted line is flat"
    if sets.crossing is not None:
        where = report.point_text(fit, sets.crossing, digits)
        crossing = f"the fitted line meets {level} at {report.x_name(fit)} = {where}"
    return [
        f"Shelf life from {report.subject(fit)} (the one-sided bound of ICH Q1E)",
        *report.describe_fit(fit, digits),
        *report.critical_entry(sets.band, digits),
        *entry("Finding", *_shelf_life(sets, digits)),
        *entry("Crossing", crossing),
        *entry("Coverage", f"{_confidence(sets)} for this one threshold, fixed beforehand"),
        *report.assumptions(fit),
    ]


def _shelf_life(sets: LevelSet, digits: int) -> list[str]:
    fit, passes, (start, stop) = sets.fit, passing_text(sets), sets.over
    since = f"{report.x_name(fit)} = {scope.x_text(fit, start)}"
    if not sets.inner:
        lines = [
            f"There is no shelf life: even at {since}, the mean is not shown to be {passes}",
            f"with {_confidence(sets)} confidence.",
        ]
        if sets.direction == "above" and fit.slope > 0 and start not in sets.estimate:
            lines.append('For an upper limit, pass --below (in Python, direction="below").')
        return lines
    end = sets.inner[0].hi
    claim = f"with {_confidence(sets)} confidence, the mean is {passes}"
    if end == math.inf:
        lines = [f"The shelf life has no end: {claim}", f"from {since} on."]
    elif end == stop:
        until = scope.x_text(fit, end)
        lines = [f"The shelf life is at least {until}: {claim}", f"from {since} to {until}."]
        lines.append("That is where the interval asked about ends.")
    else:
        until = _rounded_end(sets, digits)
        verb = "is" if start == 0 else "ends at"
        lines = [f"The shelf life {verb} {until}: {claim}", f"from {since} to {until}."]
    if fit.x_range is not None and not fit.x_range[0] <= start <= end <= fit.x_range[1]:
        seen = scope.range_text(fit, fit.x_range)
        lines.append(f"This extrapolates: the data cover only {report.x_name(fit)} in {seen}.")
    return lines


def _rounded_end(sets: LevelSet, digits: int) -> str:
    """Rounded down, as the end of the inner set is, and so never before the start."""
    piece = sets.inner[0]
    if piece.lo == piece.hi:
        return scope.x_text(sets.fit, piece.lo)
    shown = report.x_digits(sets.fit, digits, sets.over)
    return piece_texts(piece, shown, True, summary.x_speller(sets.fit.data))[1]


def estimate_text(found: Calibration, digits: int) -> str:
    """With as many digits as the ends of a narrow set have, so that it lies between them."""
    shown = telling_digits(ends_of(found.set), digits) if len(found.set) == 1 else digits
    return report.point_text(found.fit, found.estimate, shown)
