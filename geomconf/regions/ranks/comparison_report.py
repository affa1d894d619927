"""The summary of a method comparison."""

from __future__ import annotations

from fractions import Fraction
from textwrap import wrap
from typing import TYPE_CHECKING

from geomconf.exact.intervals import IntervalSet, set_text
from geomconf.exact.printing import decimal_text
from geomconf.regions import own_units, summary
from geomconf.regions.layout import entry
from geomconf.regions.p_values import p_text
from geomconf.regions.ranks import report
from geomconf.regions.ranks.law.chances import GRID

if TYPE_CHECKING:
    from geomconf.regions.ranks.comparison import Comparison
    from geomconf.regions.ranks.comparison_linearity import Linearity
    from geomconf.regions.ranks.verdict import RankTest

_WIDTH = 88
_USE_TREND = "If x has no errors, use trend."
WORDINGS = {
    "equivariant": report.Wording(
        "Method comparison (Passing and Bablok: the equivariant form, not that of 1983)",
        (
            "independent samples on a straight line. The coverage is exact only for normal errors",
            "of constant size, y's being the slope times x's; otherwise it is approximate.",
            _USE_TREND,
        ),
        ", in the normal model",
    ),
    "1983": report.Wording(
        "Method comparison (Passing and Bablok, 1983)",
        (
            "independent samples on a straight line. The coverage is exact for a slope of 1 and",
            "normal errors of one size in both methods; otherwise it is approximate.",
            _USE_TREND,
        ),
        ", in the normal model",
    ),
}
NO_RESOLUTION = "Only the equivariant form takes that."
_OTHER_FORM = 'Laboratories report the form of 1983: --form 1983 (in Python, form="1983").'
_WHY_THEY_DIFFER = (
    "This test can disagree with the paper's limits, which leave out the median's own error."
)


def describe(fit: Comparison, linearity: Linearity, digits: int) -> list[str]:
    wording = WORDINGS[fit.form]
    opening, closing = report.opening(fit, wording, digits), report.closing(fit, wording, digits)
    straightness = entry("Linearity", *_linearity(linearity, fit.alpha))
    if fit.form == "1983":
        return [*opening, *_findings_of_1983(fit, digits), *straightness, *closing]
    intercept = _intercept(fit, digits)
    if fit.has_region:
        intercept += f", in {report.set_words(fit.intercepts(), digits)} (from the joint region)"
    return [
        *opening,
        *entry("Intercept", intercept),
        *entry("y = x", *_identity(fit)),
        *straightness,
        *closing,
        *entry("See also", _OTHER_FORM),
    ]


def ratios(fit: Comparison, digits: int) -> list[str]:
    """For logarithms: how far y is from x, in percent, at the least and the greatest x."""
    lines = []
    for x in fit.data.x.range if fit.has_region else ():
        estimate, values = fit.bias(x, percent=True)
        level = own_units.value_text(x, fit.data.x, digits)
        lines.append(
            f"at x = {level}, y differs from x by {decimal_text(estimate, digits)}%, "
            f"in {set_text(values, digits)}%"
        )
    return entry("In percent", *lines)


def _intercept(fit: Comparison, digits: int) -> str:
    return decimal_text(fit.estimate.parameters[0], summary.offset_digits(fit.data, digits))


def _findings_of_1983(fit: Comparison, digits: int) -> list[str]:
    limits = set_text(IntervalSet([fit.intercept_limits]), digits)
    intercept = f"{_intercept(fit, digits)}, in {limits}"
    confidence = summary.confidence_text(fit.alpha)
    identity = _identity(fit)
    if fit.has_region:
        identity.append(_WHY_THEY_DIFFER)
    return [
        *entry(
            "Intercept", f"{intercept} (the paper's limits; they can cover far under {confidence})"
        ),
        *entry("Difference", *_differences(fit)),
        *entry("y = x", *identity),
    ]


def _differences(fit: Comparison) -> list[str]:
    """The paper's own reading of its two intervals."""
    of_slope, of_intercept = "proportional difference", "constant difference"
    if fit.data.x.labels.logarithms:
        of_slope, of_intercept = "change of y/x with the level", "difference at the level 1"
    return [
        _finding(of_slope, 1 in fit.slopes, "the slopes", 1),
        _finding(of_intercept, 0 in fit.intercept_limits, "the paper's limits", 0),
    ]


def _finding(difference: str, is_inside: bool, interval: str, value: int) -> str:
    if is_inside:
        return f"no {difference} is shown: {interval} hold {value}"
    return f"a {difference} is shown: {interval} exclude {value}"


def _linearity(linearity: Linearity, alpha: Fraction) -> list[str]:
    p, is_exact = linearity
    test = f"{p_text(p)} (cusum test, exact)"
    if not is_exact:
        test = f"{p_text(p, step=Fraction(1, GRID))} (cusum test, by the limiting law)"
    if p <= alpha:
        return [f"rejected, {test}"]
    return [
        f"not rejected, {test}",
        "That test finds only strong curves. Look at the residuals too.",
    ]


def _identity(fit: Comparison) -> list[str]:
    slope_alone = f"slope 1 alone: {report.slope_test(fit, 1)}"
    if not fit.has_region:
        return [slope_alone]
    test = fit.test((0, 1))
    remarks = " ".join(test.notes)
    if remarks and fit.form == "1983":
        remarks += f" {NO_RESOLUTION}"
    return [_identity_verdict(test), slope_alone, *wrap(remarks, _WIDTH)]


def _identity_verdict(test: RankTest) -> str:
    """In words that cannot be taken for a claim about the intercepts, which may well hold 0."""
    side = "above" if test.above < test.below else "below"
    reasons = {
        "slope": "1 is not among the joint slopes",
        "intercept": f"too few points lie {side} that line",
    }
    failed = ", and ".join(reasons[name] for name in test.failed)
    return (
        f"rejected: {failed}" if failed else "not rejected by the joint test of slope and intercept"
    )
