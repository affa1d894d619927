"""The summaries and the notes of fits, bands and level sets."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from geomconf.exact.dates import date_text
from geomconf.exact.intervals import IntervalSet, set_text
from geomconf.exact.printing import (
    bracketed,
    decimal_text,
    plain_text,
    printable,
    telling_digits,
)
from geomconf.exact.real import End
from geomconf.regions import summary
from geomconf.regions.normal import critical
from geomconf.regions.summary import confidence_text, entry

if TYPE_CHECKING:
    from geomconf.regions.normal.band import NormalBand
    from geomconf.regions.normal.fit import LeastSquares
    from geomconf.regions.normal.sets import LevelSet

_ASSUMES = "exact x, a straight mean, and independent normal errors of one variance"


def x_text(fit: LeastSquares, x: End) -> str:
    return date_text(x, 20) if fit.data is not None and fit.data.x.is_dates else plain_text(x)


def over_text(band: NormalBand) -> str:
    lo, hi = band.over
    closed = (not isinstance(end, float) for end in band.over)
    return bracketed(x_text(band.fit, lo), x_text(band.fit, hi), *closed)


def fit_notes(fit: LeastSquares) -> tuple[str, ...]:
    found = [] if fit.data is None else summary.dropped_notes(fit.data)
    if not fit.variance:
        found.append("All points lie on one line, so the band has no width.")
    return tuple(found)


def band_notes(band: NormalBand) -> tuple[str, ...]:
    data = band.fit.data
    if data is None or data.x.range[0] <= band.over[0] <= band.over[1] <= data.x.range[1]:
        return band.fit.notes
    beyond = "The interval reaches beyond the data, where nothing shows that the mean is straight."
    return (*band.fit.notes, beyond)


def describe_fit(fit: LeastSquares, digits: int) -> list[str]:
    data = entry("Data", f"a summary of {fit.n:,} rows")
    wide = max(digits, 6)
    if fit.data is not None:
        data, wide = summary.data_entry(fit.data), summary.offset_digits(fit.data, wide)
    a, b, sigma = (decimal_text(v, digits) for v in (fit.intercept_se, fit.slope_se, fit.sigma))
    share = "" if fit.r_squared is None else f"; R^2 = {decimal_text(fit.r_squared, digits)}"
    return [
        *data,
        *entry(
            "Estimate",
            summary.line_texts(fit.line, wide)[-1],
            f"standard errors {a} and {b}; sigma = {sigma} on {fit.df:,} df{share}",
        ),
    ]


def _critical(band: NormalBand, digits: int) -> list[str]:
    lines = [
        f'c = {decimal_text(band.critical, max(digits, 6))}, of kind "{band.kind}", at alpha = '
        f"{plain_text(band.alpha)} and angle {decimal_text(band.angle, digits)}"
    ]
    if band.kind == "exact" and band.angle:
        wider = critical.solve("simultaneous", band.fit.df, band.angle, band.alpha)
        gain = decimal_text(100 * (1 - band.critical / wider), 3)
        lines.append(
            f"{gain}% narrower than the simultaneous {decimal_text(wider, max(digits, 6))}"
        )
    return entry("Critical", *lines)


def describe_band(band: NormalBand, digits: int) -> list[str]:
    sure, where = confidence_text(band.alpha), f"throughout {over_text(band)}"
    mark = {"both": "+/-", "lower": "-", "upper": "+"}[band.sides]
    place = {"both": "within it", "lower": "above it", "upper": "below it"}[band.sides]
    claim = f"exactly {sure} that the mean is {place} {where}"
    if band.kind == "exact":
        claim = f"less than {sure} as a band: these curves serve one level set"
    elif band.kind == "one-sided" and band.sides == "both":
        claim = f"exactly {sure} for each edge alone, {where}"
    return [
        "Band for a line with normal errors (Wan, Liu and Bretz)",
        *describe_fit(band.fit, digits),
        *entry("Band", f"estimate {mark} c sigma sqrt(1/n + (x - mean)^2/Sxx)"),
        *_critical(band, digits),
        *entry("Coverage", claim),
        *entry("Assumes", _ASSUMES),
    ]


def describe_sets(sets: Sequence[LevelSet], digits: int) -> list[str]:
    band = sets[0].band
    lines = [
        f"Level set{'s' * (len(sets) > 1)} of a line with normal errors (Wan, Liu and Bretz)",
        *describe_fit(band.fit, digits),
        *_critical(band, digits),
    ]
    for each in sets:
        lines += _finding(each, digits)
    scope = "for this one threshold, fixed beforehand"
    if band.kind != "exact":
        alone = " and for each set alone" * (band.kind == "one-sided")
        scope = f"for all thresholds at once{alone}, by the {band.kind} constant"
    return [
        *lines,
        *entry("Coverage", f"at least {confidence_text(band.alpha)} {scope}"),
        *entry("Assumes", _ASSUMES),
    ]


def _finding(sets: LevelSet, digits: int) -> list[str]:
    data = sets.fit.data
    shown = telling_digits(sets.over if data is None else data.x.range, digits)
    shown = digits if data is not None and data.x.is_dates else shown

    def text(values: IntervalSet, inward: bool = False) -> str:
        return set_text(values, shown, inward=inward, spell=summary.x_speller(data))

    passes = f"at {'least' if sets.direction == 'above' else 'most'} {plain_text(sets.threshold)}"
    inner = f"is {passes} throughout {text(sets.inner, inward=True)}"
    outer = f"nowhere outside {text(sets.outer)}"
    name = printable(data.x.name) if data is not None and data.x.name else "x"
    lead = f"ith at least {confidence_text(sets.alpha)} confidence, "
    lead += f"within {name} {over_text(sets.band)},\nthe mean"
    if not sets.outer:
        claims = [f"W{lead} is nowhere {passes}."]
    elif not sets.inner:
        claims = [f"W{lead} is {passes} {outer}.", f"No x is shown to have a mean of {passes}."]
    elif sets.kind == "one-sided":
        claims = [f"W{lead} {inner}.", f"Separately, w{lead} is {passes} {outer}."]
    else:
        claims = [f"W{lead} {inner} and {outer}."]
    table = [
        ("inner", text(sets.inner, inward=True)),
        ("estimate", text(sets.estimate)),
        ("outer", text(sets.outer)),
    ]
    return [
        *entry("Finding", *"\n".join(claims).split("\n")),
        *entry("Sets", *summary.columns(table)),
    ]
