"""The parts of a summary that all rank methods share, and the summary of a joint region."""

from __future__ import annotations

from fractions import Fraction
from typing import TYPE_CHECKING, NamedTuple

from geomconf.exact.intervals import Interval, IntervalSet, ends_of, set_text
from geomconf.exact.printing import decimal_text, percent_text, plain_text, printable
from geomconf.exact.real import End
from geomconf.regions import summary
from geomconf.regions.layout import entry
from geomconf.regions.p_values import p_text
from geomconf.regions.ranks.law.chances import EXACT_UP_TO, GRID

if TYPE_CHECKING:
    from geomconf.regions.ranks.fit import RankFit
    from geomconf.regions.ranks.region import RankRegion

_YEAR = Fraction(1461, 4)  # days
_MOST_PIECES = 4
_NO_REGION = "too few points for slope and intercept together at this alpha"


class Wording(NamedTuple):
    """What a method says about itself, in its own summary and in that of its joint region."""

    title: str
    assumptions: tuple[str, ...]  # the lines of the entry "Assumes"
    model: str = ""  # follows a coverage that needs a model, as in ", in the normal model"


def closing(fit: RankFit, wording: Wording, digits: int) -> list[str]:
    """The entries "Coverage", "Jointly" and "Assumes"."""
    limits = f"m = {fit.m:,} of {fit.pairs:,} pairs"
    joint = _joint(fit.region, digits) if fit.has_region else [_NO_REGION]
    return [
        *entry("Coverage", _coverage(fit, wording, fit.coverage, limits)),
        *entry("Jointly", *joint),
        *entry("Assumes", *wording.assumptions),
    ]


def describe_region(region: RankRegion, wording: Wording, digits: int) -> list[str]:
    fit, limits = region.fit, f"m = {region.m:,}, k = {region.k:,}"
    return [
        f"{wording.title}: the joint region",
        *_data(fit),
        *entry("Slopes", _slopes_with_unit(region, digits)),
        *entry("Intercepts", set_words(region.intercepts(), digits)),
        *entry("Coverage", _coverage(fit, wording, region.coverage, limits)),
        *entry("Assumes", *wording.assumptions),
    ]


def _in_days(fit: RankFit) -> bool:
    return fit.data.x.is_dates or fit.data.x.labels.durations


def _slopes_with_unit(region: RankRegion, digits: int) -> str:
    slopes = set_words(region.slopes, digits)
    return f"{slopes} per day" if _in_days(region.fit) else slopes


def _data(fit: RankFit) -> list[str]:
    lines = summary.data_entry(fit.data)
    if fit.order is not None:
        name = fit.order.name
        lines += entry("Order", f'by "{printable(name)}"' if name else "as given")
    return lines


def opening(fit: RankFit, wording: Wording, digits: int) -> list[str]:
    """The title, and the entries "Data", "Estimate" and "Slope"."""
    if fit.estimate is None:
        line = "none: the order settles no slope"
    else:
        line = summary.line_texts(fit.estimate, summary.offset_digits(fit.data, digits))[-1]
    periods = {" per day": Fraction(1), " per year": _YEAR}
    scales = periods if _in_days(fit) else {"": Fraction(1)}
    slopes = [_slope(fit, digits, days) + words for words, days in scales.items()]
    if fit.order is not None and any(isinstance(end, float) for end in ends_of(fit.slopes)):
        slopes.append("The order follows x too loosely to bound the slope.")
    return [wording.title, *_data(fit), *entry("Estimate", line), *entry("Slope", *slopes)]


def _slope(fit: RankFit, digits: int, factor: Fraction) -> str:
    scaled = IntervalSet(Interval(_times(p.lo, factor), _times(p.hi, factor)) for p in fit.slopes)
    if not scaled:
        return "every slope is rejected, so no line fits this order"
    within = f"in {set_words(scaled, digits)}"
    if fit.estimate is None:
        return within
    return f"{decimal_text(fit.estimate.parameters[1] * factor, digits)}, {within}"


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


def _joint(region: RankRegion, digits: int) -> list[str]:
    x, lines = region.data.x, []
    least = "at least " if region.fit.resolution or region.fit.x_resolution else ""
    if x.is_dates:  # The intercept is the line's height in 1970, which says little.
        spell = summary.x_speller(region.data)
        ends = ((spell(at, digits, "nearest"), region.band.at(at)) for at in x.range)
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
    if rounded:
        claim = f"at least {percent_text(share)}, rounding {rounded}"
    return f"{claim}{wording.model} (nominal {summary.confidence_text(fit.alpha)}; {limits})"
