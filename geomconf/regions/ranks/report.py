"""The summaries of a trend, a comparison, and their joint region."""

from __future__ import annotations

from fractions import Fraction
from textwrap import wrap
from typing import TYPE_CHECKING

from geomconf.exact.intervals import Interval, IntervalSet, ends_of, set_text
from geomconf.exact.printing import decimal_text, percent_text, plain_text, printable
from geomconf.exact.real import End
from geomconf.regions import summary
from geomconf.regions.layout import entry
from geomconf.regions.ranks.law.chances import EXACT_UP_TO, GRID

if TYPE_CHECKING:
    from geomconf.regions.ranks.fit import RankFit
    from geomconf.regions.ranks.region import RankRegion
    from geomconf.regions.ranks.verdict import RankTest

_YEAR = Fraction(1461, 4)  # days
_MOST_PIECES = 4
_WIDTH = 88
_TITLES = {
    "trend": "Distribution-free trend (Theil and Sen)",
    "compare": "Method comparison (Passing and Bablok: the equivariant form, not that of 1983)",
}
_NO_REGION = "too few points for slope and intercept together at this alpha"


def describe_trend(fit: RankFit, digits: int) -> list[str]:
    joint = _joint(fit.region, digits) if fit.has_region else [_NO_REGION]
    return [
        *_opening(fit, digits),
        *entry("No trend", _slope_test(fit, 0)),
        *entry("Coverage", _coverage(fit, fit.coverage, f"m = {fit.m:,} of {fit.pairs:,} pairs")),
        *entry("Jointly", *joint),
        *entry("Assumes", *_assumptions(fit)),
    ]


def describe_comparison(fit: RankFit, digits: int) -> list[str]:
    assert fit.estimate is not None
    shown = summary.offset_digits(fit.data, digits)
    intercept, joint = decimal_text(fit.estimate.parameters[0], shown), [_NO_REGION]
    identity = [f"slope 1 alone: {_slope_test(fit, 1)}"]
    if fit.has_region:
        intercept += f", in {_set(fit.intercepts(), digits)} (from the joint region)"
        joint, test = _joint(fit.region, digits), fit.test((0, 1))
        identity = [_identity_verdict(test), *identity]
        identity += [line for note in test.notes for line in wrap(note, _WIDTH)]
    return [
        *_opening(fit, digits),
        *entry("Intercept", intercept),
        *entry("y = x", *identity),
        *entry("Coverage", _coverage(fit, fit.coverage, f"m = {fit.m:,} of {fit.pairs:,} pairs")),
        *entry("Jointly", *joint),
        *entry("Assumes", *_assumptions(fit)),
    ]


def describe_region(region: RankRegion, digits: int) -> list[str]:
    fit = region.fit
    return [
        f"{_TITLES[fit.method]}: the joint region",
        *_data(fit),
        *entry("Slopes", _set(region.slopes, digits) + " per day" * _in_days(fit)),
        *entry("Intercepts", _set(region.intercepts(), digits)),
        *entry("Coverage", _coverage(fit, region.coverage, f"m = {region.m:,}, k = {region.k:,}")),
        *entry("Assumes", *_assumptions(fit)),
    ]


def _in_days(fit: RankFit) -> bool:
    return fit.data.x.is_dates or fit.data.x.labels.durations


def _data(fit: RankFit) -> list[str]:
    lines = summary.data_entry(fit.data)
    if fit.order is not None:
        name = fit.order.name
        lines += entry("Order", f'by "{printable(name)}"' if name else "as given")
    return lines


def _opening(fit: RankFit, digits: int) -> list[str]:
    if fit.estimate is None:
        line = "none: the order settles no slope"
    else:
        line = summary.line_texts(fit.estimate, summary.offset_digits(fit.data, digits))[-1]
    periods = {" per day": Fraction(1), " per year": _YEAR}
    scales = periods if _in_days(fit) else {"": Fraction(1)}
    slopes = [_slope(fit, digits, days) + words for words, days in scales.items()]
    if fit.order is not None and any(isinstance(end, float) for end in ends_of(fit.slopes)):
        slopes.append("The order follows x too loosely to bound the slope.")
    return [_TITLES[fit.method], *_data(fit), *entry("Estimate", line), *entry("Slope", *slopes)]


def _slope(fit: RankFit, digits: int, factor: Fraction) -> str:
    scaled = IntervalSet(Interval(_times(p.lo, factor), _times(p.hi, factor)) for p in fit.slopes)
    if not scaled:
        return "every slope is rejected, so no line fits this order"
    within = f"in {_set(scaled, digits)}"
    if fit.estimate is None:
        return within
    return f"{decimal_text(fit.estimate.parameters[1] * factor, digits)}, {within}"


def _times(end: End, factor: Fraction) -> End:
    return end * factor if isinstance(end, Fraction) else end


def _set(values: IntervalSet, digits: int) -> str:
    if len(values) > _MOST_PIECES:
        return f"{len(values):,} intervals within {set_text(values.hull(), digits)}"
    return set_text(values, digits)


def _slope_test(fit: RankFit, slope: int) -> str:
    p = fit.p_value(slope)
    is_bound = fit.n > EXACT_UP_TO and p == Fraction(1, GRID)
    verdict = "not rejected" if slope in fit.slopes else "rejected"
    return f"{verdict}, p {'<=' if is_bound else '='} {decimal_text(p, 4, 'up')} (two-sided)"


def _identity_verdict(test: RankTest) -> str:
    """In words that cannot be taken for a claim about the intercepts, which may well hold 0."""
    side = "above" if test.above < test.below else "below"
    reasons = {
        "slope": "1 is not among the joint slopes",
        "intercept": f"too few points lie {side} it",
    }
    failed = ", and ".join(reasons[name] for name in test.failed)
    return f"rejected: {failed}" if failed else "not rejected"


def _joint(region: RankRegion, digits: int) -> list[str]:
    x, lines = region.data.x, []
    least = "at least " if region.fit.resolution or region.fit.x_resolution else ""
    if x.is_dates:  # The intercept is the line's height in 1970, which says little.
        spell = summary.x_speller(region.data)
        ends = ((spell(at, digits, "nearest"), region.band.at(at)) for at in x.range)
        lines = [f"on {day}, the line is in {_set(heights, digits)}" for day, heights in ends]
    return [
        f"slopes {_set(region.slopes, digits)}{' per day' * _in_days(region.fit)}, "
        f"intercepts {_set(region.intercepts(), digits)}",
        *lines,
        f"covering {least}{percent_text(region.coverage)} (m = {region.m:,}, k = {region.k:,})",
    ]


def _coverage(fit: RankFit, share: Fraction, limits: str) -> str:
    steps = {"y": fit.resolution, "x": fit.x_resolution}
    rounded = " and ".join(f"{role} to {plain_text(step)}" for role, step in steps.items() if step)
    claim = f"{percent_text(share)} for unrounded data"
    if rounded:
        claim = f"at least {percent_text(share)}, rounding {rounded}"
    if fit.method == "compare":
        claim += ", in the normal model"
    return f"{claim} (nominal {summary.confidence_text(fit.alpha)}; {limits})"


def _assumptions(fit: RankFit) -> list[str]:
    if fit.method == "compare":
        return [
            "independent samples on a straight line. The coverage is exact only for normal errors",
            "of constant size, y's being the slope times x's; otherwise it is approximate.",
            "If x has no errors, use trend.",
        ]
    order = "no errors in x (else give an order)"
    if fit.order is not None:
        order = "an order that does not depend on the errors"
    return [
        "a straight line; errors of one law and one spread, independent in time too:",
        f"no serial correlation, no seasons; {order};",
        "for the intercepts, errors as likely above the line as below",
    ]
