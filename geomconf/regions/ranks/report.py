"""The parts of a summary that all rank methods share, and the summary of a joint region."""

from __future__ import annotations

from fractions import Fraction
from typing import TYPE_CHECKING, NamedTuple

from geomconf.exact.dates import DAYS_IN_A_YEAR
from geomconf.exact.intervals import Interval, IntervalSet, ends_of, set_text
from geomconf.exact.printing import decimal_text, percent_text, plain_text
from geomconf.exact.real import End
from geomconf.regions import summary
from geomconf.regions.layout import entry
from geomconf.regions.p_values import p_text
from geomconf.regions.ranks.heights import heights_at
from geomconf.regions.ranks.law.chances import EXACT_UP_TO, GRID

if TYPE_CHECKING:
    from geomconf.regions.ranks.fit import RankFit
    from geomconf.regions.ranks.region import RankRegion

_MOST_PIECES = 4
TOO_FEW = "too few points for slope and intercept together at this alpha"


class Wording(NamedTuple):
    """What a method says about itself, in its own summary and in that of its joint region."""

    title: str
    assumptions: tuple[str, ...]  # the lines of the entry "Assumes"
    model: str = ""  # follows a coverage that needs a model, as in ", in the normal model"
    about_data: tuple[str, ...] = ()  # entries that follow "Data"
    allowance: str = ""  # what else, beside rounding, makes a coverage only a lower bound
    no_region: str = TOO_FEW  # why there is no joint region, if there is none


def closing(fit: RankFit, wording: Wording, digits: int) -> list[str]:
    """The entries "Coverage", "Jointly" and "Assumes"."""
    limits = f"m = {fit.m:,} of {fit.pairs:,} pairs"
    joint = _joint(fit.region, wording, digits) if fit.has_region else [wording.no_region]
    return [
        *entry("Coverage", _coverage(fit, wording, fit.coverage, limits)),
        *entry("Jointly", *joint),
        *entry("Assumes", *wording.assumptions),
    ]


def describe_region(region: RankRegion, wording: Wording, digits: int) -> list[str]:
    fit, limits = region.fit, f"m = {region.m:,}, k = {region.k:,}"
    return [
        f"{wording.title}: the joint region",
        *summary.data_entry(fit.data),
        *wording.about_data,
        *entry("Slopes", _slopes_with_unit(region, digits)),
        *entry("Intercepts", set_words(region.intercepts(), digits)),
        *entry("Coverage", _coverage(fit, wording, region.coverage, limits)),
        *entry("Assumes", *wording.assumptions),
    ]


def is_in_days(fit: RankFit) -> bool:
    return fit.data.x.is_dates or fit.data.x.labels.durations


def _slopes_with_unit(region: RankRegion, digits: int) -> str:
    slopes = set_words(region.slopes, digits)
    return f"{slopes} per day" if is_in_days(region.fit) else slopes


def opening(fit: RankFit, wording: Wording, digits: int) -> list[str]:
    """The title, and the entries "Data", "Estimate" and "Slope"."""
    if fit.estimate is None:
        line = "none: the order settles no slope"
    else:
        line = summary.line_texts(fit.estimate, summary.offset_digits(fit.data, digits))[-1]
    periods = {" per day": Fraction(1), " per year": DAYS_IN_A_YEAR}
    scales = periods if is_in_days(fit) else {"": Fraction(1)}
    unit = ", in log10" if fit.data.y.labels.logarithms and is_in_days(fit) else ""
    slopes = [_slope(fit, digits, days) + words + unit for words, days in scales.items()]
    if fit.order is not None and any(isinstance(end, float) for end in ends_of(fit.slopes)):
        slopes.append("The order follows x too loosely to bound the slope.")
    return [
        wording.title,
        *summary.data_entry(fit.data),
        *wording.about_data,
        *entry("Estimate", line),
        *entry("Slope", *slopes),
    ]


def _slope(fit: RankFit, digits: int, factor: Fraction) -> str:
    if not fit.slopes:
        return "every slope is rejected, so no line fits this order"
    within = f"in {set_words(scaled(fit.slopes, factor), digits)}"
    if fit.estimate is None:
        return within
    return f"{decimal_text(fit.estimate.parameters[1] * factor, digits)}, {within}"


def scaled(slopes: IntervalSet, factor: Fraction) -> IntervalSet:
    """For a positive factor."""
    return IntervalSet(
        Interval(_times(each.lo, factor), _times(each.hi, factor)) for each in slopes
    )


def _times(end: End, factor: Fraction) -> End:
    return end * factor if isinstance(end, Fraction) else end


def set_words(values: IntervalSet, digits: int) -> str:
    if len(values) > _MOST_PIECES:
        return f"{len(values):,} intervals within {set_text(values.hull(), digits)}"
    return set_text(values, digits)


def slope_test(fit: RankFit, slope: int) -> str:
    p = summary_p_text(fit.p_value(slope), fit.n)
    verdict = "not rejected" if slope in fit.slopes else "rejected"
    return f"{verdict}, {p} (two-sided)"


def summary_p_text(p: Fraction, n: int) -> str:
    """For a p-value from the law of the count on n points, which may have been rounded up."""
    return p_text(p, step=Fraction(1, GRID) if n > EXACT_UP_TO else None)


def _joint(region: RankRegion, wording: Wording, digits: int) -> list[str]:
    x, lines = region.data.x, []
    is_bound = region.fit.resolution or region.fit.x_resolution or wording.allowance
    least = "at least " if is_bound else ""
    if x.is_dates:  # The intercept is the line's height in 1970, which says little.
        spell = summary.x_speller(region.data)
        ends = ((spell(at, digits, "nearest"), heights_at(region, at)) for at in x.range)
        lines = [f"on {day}, the line is in {set_words(heights, digits)}" for day, heights in ends]
    return [
        f"slopes {_slopes_with_unit(region, digits)}, "
        f"intercepts {set_words(region.intercepts(), digits)}",
        *lines,
        f"covering {least}{percent_text(region.coverage)} (m = {region.m:,}, k = {region.k:,})",
    ]


def _coverage(fit: RankFit, wording: Wording, share: Fraction, limits: str) -> str:
    steps = {"y": fit.resolution, "x": fit.x_resolution}
    rounded = " and ".join(f"{role} to {plain_text(step)}" for role, step in steps.items() if step)
    claim = f"{percent_text(share)} for unrounded data"
    allowances = [f"rounding {rounded}"] if rounded else []
    if wording.allowance:
        allowances.append(wording.allowance)
    if allowances:
        claim = ", ".join([f"at least {percent_text(share)}", *allowances])
    return f"{claim}{wording.model} (nominal {summary.confidence_text(fit.alpha)}; {limits})"
