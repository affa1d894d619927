"""The summary of a method comparison."""

from __future__ import annotations

from textwrap import wrap
from typing import TYPE_CHECKING

from geomconf.exact.printing import decimal_text
from geomconf.regions import summary
from geomconf.regions.layout import entry
from geomconf.regions.ranks import report

if TYPE_CHECKING:
    from geomconf.regions.ranks.comparison import Comparison
    from geomconf.regions.ranks.verdict import RankTest

_WIDTH = 88
WORDING = report.Wording(
    "Method comparison (Passing and Bablok: the equivariant form, not that of 1983)",
    (
        "independent samples on a straight line. The coverage is exact only for normal errors",
        "of constant size, y's being the slope times x's; otherwise it is approximate.",
        "If x has no errors, use trend.",
    ),
    ", in the normal model",
)


def describe(fit: Comparison, digits: int) -> list[str]:
    shown = summary.offset_digits(fit.data, digits)
    intercept = decimal_text(fit.estimate.parameters[0], shown)
    identity = [f"slope 1 alone: {report.slope_test(fit, 1)}"]
    if fit.has_region:
        intercept += f", in {report.set_words(fit.intercepts(), digits)} (from the joint region)"
        test = fit.test((0, 1))
        identity = [_identity_verdict(test), *identity]
        identity += [line for note in test.notes for line in wrap(note, _WIDTH)]
    return [
        *report.opening(fit, WORDING, digits),
        *entry("Intercept", intercept),
        *entry("y = x", *identity),
        *report.closing(fit, WORDING, digits),
    ]


def _identity_verdict(test: RankTest) -> str:
    """In words that cannot be taken for a claim about the intercepts, which may well hold 0."""
    side = "above" if test.above < test.below else "below"
    reasons = {
        "slope": "1 is not among the joint slopes",
        "intercept": f"too few points lie {side} it",
    }
    failed = ", and ".join(reasons[name] for name in test.failed)
    return f"rejected: {failed}" if failed else "not rejected"
