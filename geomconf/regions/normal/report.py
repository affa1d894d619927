"""The summaries of fits and bands, and the entries that every normal-theory summary shares."""

from __future__ import annotations

import math
from fractions import Fraction
from typing import TYPE_CHECKING, TypeGuard

from geomconf.exact.intervals import IntervalSet, set_text
from geomconf.exact.printing import Speller, decimal_text, plain_text, printable, telling_digits
from geomconf.exact.real import End
from geomconf.regions import summary
from geomconf.regions.layout import entry
from geomconf.regions.normal import critical, scope
from geomconf.regions.normal.weights import weights_text
from geomconf.regions.own_units import value_text
from geomconf.regions.summary import confidence_text

if TYPE_CHECKING:
    from geomconf.regions.normal.band import NormalBand
    from geomconf.regions.normal.fit import LeastSquares
    from geomconf.regions.normal.predictor import LinearPredictor


def _is_least_squares(fit: LinearPredictor) -> TypeGuard[LeastSquares]:
    return hasattr(fit, "sxx")


def subject(fit: LinearPredictor) -> str:
    return "a line with normal errors" if _is_least_squares(fit) else "a linear predictor"


def x_name(fit: LinearPredictor) -> str:
    name = printable(fit.names[0] or "x")
    return f"log10({name})" if fit.data is not None and fit.data.x.labels.logarithms else name


def y_text(fit: LinearPredictor, y: Fraction) -> str:
    """A threshold or a signal, such as "95" or "log10(95)"."""
    if fit.data is None or not fit.data.y.labels.logarithms:
        return plain_text(y)
    return f"log10({value_text(y, fit.data.y, 12)})"


def x_digits(fit: LinearPredictor, digits: int, ends: tuple[End, ...] = ()) -> int:
    """`digits`, and those that all x share through an offset. `ends` stand in for unknown x."""
    if fit.data is not None and fit.data.x.is_dates:
        return digits
    return telling_digits(fit.x_range or ends, digits)


def point_text(fit: LinearPredictor, x: End, digits: int, rounding: str = "nearest") -> str:
    return summary.x_speller(fit.data)(x, x_digits(fit, digits), rounding)


def to_nearest(spell: Speller) -> Speller:
    """For the ends of an estimated set, which claim nothing and so are rounded neither way."""
    return lambda value, digits, _: spell(value, digits, "nearest")


def line_digits(fit: LinearPredictor, digits: int) -> int:
    """Digits enough for the intercept and the slope to give the line where the data are."""
    return x_digits(fit, digits) if fit.data is None else summary.offset_digits(fit.data, digits)


def x_set_text(
    fit: LinearPredictor,
    values: IntervalSet,
    digits: int,
    rounding: str,
    ends: tuple[End, ...] = (),
) -> str:
    """A set of x, rounded "inward", "outward" or to "nearest"."""
    spell = summary.x_speller(fit.data)
    spell = to_nearest(spell) if rounding == "nearest" else spell
    return set_text(values, x_digits(fit, digits, ends), inward=rounding == "inward", spell=spell)


def describe_fit(fit: LinearPredictor, digits: int) -> list[str]:
    if not _is_least_squares(fit):
        source = _model(fit)
    elif fit.data is None:
        source = entry("Data", f"a summary of {fit.n:,} rows")
    else:
        source = summary.data_entry(fit.data)
    return [*source, *describe_estimate(fit, digits)]


def describe_estimate(fit: LinearPredictor, digits: int) -> list[str]:
    a, b = (decimal_text(value, digits) for value in (fit.intercept_se, fit.slope_se))
    errors = f"standard errors {a} and {b}"
    equation = summary.line_texts(fit.line, line_digits(fit, max(digits, 6)))[-1]
    if not _is_least_squares(fit):
        scale = "mean" if fit.link == "identity" else f"{fit.link}(mean)"
        degrees = "infinite" if fit.df == math.inf else plain_text(fit.df + Fraction(0))
        return entry("Estimate", scale + equation.removeprefix("y"), f"{errors} on {degrees} df")
    share = "" if fit.r_squared is None else f"; R^2 = {decimal_text(fit.r_squared, digits)}"
    spread = f"{errors}; sigma = {decimal_text(fit.sigma, digits)} on {fit.df:,} df{share}"
    weights = []
    if fit.weights is not None:
        weights = entry("Weights", f"{weights_text(fit.weights)}; sigma is for a weight of 1")
    return [*weights, *entry("Estimate", equation, spread)]


def _model(fit: LinearPredictor) -> list[str]:
    named = zip("xy", fit.names, strict=True)
    parts = [
        printable(fit.source or "a given estimate and covariance"),
        *([] if fit.n is None else [f"{fit.n:,} rows"]),
        *(f'{role} = "{printable(name)}"' for role, name in named if name),
    ]
    return entry("Model", "; ".join(parts))


def assumptions(fit: LinearPredictor) -> list[str]:
    if _is_least_squares(fit):
        spread = "one variance" if fit.weights is None else "variance sigma^2/weight"
        return entry(
            "Assumes", f"exact x, a straight mean, and independent normal errors of {spread}"
        )
    straight = "a straight mean" if fit.link == "identity" else f"a straight {fit.link} of the mean"
    if fit.asymptotic:
        theory = "asymptotic: the coverage is approximate, and nears that stated in large samples"
        law = "a nearly normal estimate with this covariance"
    else:
        theory = "exact, at any sample size"
        known = "known" if fit.df == math.inf else "known up to an estimated variance"
        law = f"a normal estimate whose covariance is {known}"
    return [*entry("Theory", theory), *entry("Assumes", f"exact x, {straight}, and {law}")]


def at_least(fit: LinearPredictor) -> str:
    """The word before a coverage that is a lower bound where the theory is exact."""
    return "about" if fit.asymptotic else "at least"


def critical_entry(band: NormalBand, digits: int) -> list[str]:
    c, alpha = decimal_text(band.critical, max(digits, 6)), plain_text(band.alpha)
    if band.kind == scope.SHELF_LIFE:
        law = "the normal" if band.fit.df == math.inf else "Student's"
        return entry("Critical", f"c = {c}, {law} one-sided quantile at alpha = {alpha}")
    angle = decimal_text(band.angle, digits)
    lines = [f'c = {c}, of kind "{band.kind}", at alpha = {alpha} and angle {angle}']
    if band.kind == "exact" and band.angle:
        wider = critical.solve("simultaneous", band.fit.df, band.angle, band.alpha)
        gain = decimal_text(100 * (1 - band.critical / wider), 3)
        lines.append(
            f"{gain}% narrower than the simultaneous {decimal_text(wider, max(digits, 6))}"
        )
    return entry("Critical", *lines)


def describe_band(band: NormalBand, digits: int) -> list[str]:
    fit = band.fit
    sure, where = confidence_text(band.alpha), f"throughout {scope.range_text(fit, band.over)}"
    exactly = "about" if fit.asymptotic else "exactly"
    mark = {"both": "+/-", "lower": "-", "upper": "+"}[band.sides]
    place = {"both": "within it", "lower": "above it", "upper": "below it"}[band.sides]
    claim = f"{exactly} {sure} that the mean is {place} {where}"
    if band.kind in ("exact", scope.SHELF_LIFE):
        claim = f"less than {sure} as a band: these curves serve one level set"
    elif band.kind == "one-sided" and band.sides == "both":
        claim = f"{exactly} {sure} for each edge alone, {where}"
    is_plain = _is_least_squares(fit) and fit.weights is None
    width = "sigma sqrt(1/n + (x - mean)^2/Sxx)" if is_plain else "standard errors"
    back = "" if fit.link == "identity" else f", taken back through the {fit.link} link"
    return [
        f"Band for {subject(fit)} (Wan, Liu and Bretz)",
        *describe_fit(fit, digits),
        *entry("Band", f"estimate {mark} c {width}{back}"),
        *critical_entry(band, digits),
        *entry("Coverage", claim),
        *assumptions(fit),
    ]


def fit_notes(fit: LeastSquares, on_model: list[str]) -> tuple[str, ...]:
    """`on_model` are the cautions on curvature and spread, whose advice depends on the job."""
    dropped = [] if fit.data is None else summary.dropped_notes(fit.data)
    if not fit.variance:
        return (*dropped, "All points lie on one line, so the band has no width.")
    return (*dropped, *on_model)
