"""The summaries and notes of a calibration, and of its limits of detection."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from geomconf.exact.intervals import Interval, set_text
from geomconf.exact.printing import decimal_text, percent_text, plain_text
from geomconf.regions import summary
from geomconf.regions.layout import entry
from geomconf.regions.normal import report, scope
from geomconf.regions.normal.findings import estimate_text
from geomconf.regions.own_units import has_logarithms, value_text
from geomconf.regions.summary import confidence_text

if TYPE_CHECKING:
    from geomconf.regions.normal.calibration import Calibration
    from geomconf.regions.normal.detection import DetectionLimits
    from geomconf.regions.normal.fit import LeastSquares

_WEAK = "The slope is too weak to be told from 0 at this alpha, so"
_TOO_FEW_TO_CHECK = 4
_FAR_ABOVE = 10  # DIN 32645 asks for standards within ten times the decision limit.


def _readings_text(found: Calibration | DetectionLimits) -> str:
    if found.replicates == math.inf:
        return "a known mean, with no error of its own"
    text = "one reading" if found.replicates == 1 else f"the mean of {found.replicates:,} readings"
    return text if found.weight is None else f"{text} of weight {plain_text(found.weight)}"


def describe_calibration(found: Calibration, digits: int) -> list[str]:
    fit, sure = found.fit, confidence_text(found.alpha)
    c, alpha = decimal_text(found.critical, max(digits, 6)), plain_text(found.alpha)
    estimate = f"The sample's {report.x_name(fit)} is estimated as {estimate_text(found, digits)}."
    coverage = f"exactly {sure} for one sample"
    if found.replicates != math.inf:
        coverage += ", whose readings err as the standards' do"
    return [
        "Calibration: an unknown x from its signal",
        *report.describe_fit(fit, digits),
        *entry("Signal", f"{report.y_text(fit, found.signal)}, {_readings_text(found)}"),
        *entry("Critical", f"c = {c}, Student's two-sided quantile at alpha = {alpha}"),
        *entry("Finding", estimate, *_claims(found, digits), *_by_addition(found, digits)),
        *entry("Coverage", coverage),
        *report.assumptions(fit),
    ]


def _claims(found: Calibration, digits: int) -> list[str]:
    name, sure = report.x_name(found.fit), f"With {confidence_text(found.alpha)} confidence"
    if not found.set:
        return [f"No {name} of 0 or more gives this signal, so the confidence set is empty."]
    where = report.x_set_text(found.fit, found.set, digits, "outward")
    lo, hi = found.set[0].lo, found.set[-1].hi
    if isinstance(found.fit.weights, str):  # The set is kept to x ≥ 0.
        endless = ["The readings' error grows so fast with x that the set has no upper end."]
        return [f"{sure} it lies in {where}.", *(endless if hi == math.inf else [])]
    if len(found.set) == 2:
        return [
            f"{sure} it lies in one of two rays, {where}.",
            f"{_WEAK} the data only exclude the gap between them.",
        ]
    if (lo, hi) == (-math.inf, math.inf):
        return [
            f"{sure} it may lie anywhere on the whole line, {where}.",
            f"{_WEAK} the data exclude no {name}.",
        ]
    if lo == -math.inf or hi == math.inf:
        return [f"{sure} it lies in {where}.", f"{_WEAK} the set is a ray."]
    return [f"{sure} it lies in {where}."]


def _is_standard_addition(found: Calibration) -> bool:
    return found.replicates == math.inf and found.signal == 0 and found.estimate < 0


def _by_addition(found: Calibration, digits: int) -> list[str]:
    if not _is_standard_addition(found) or has_logarithms(found.data):
        return []
    amount, allowed = decimal_text(-found.estimate, digits), set_text(-found.set, digits)
    return [
        f"By standard addition the sample holds that with its sign changed: {amount}, in {allowed}."
    ]


def beyond_standards(found: Calibration) -> list[str]:
    seen = found.fit.x_range
    if seen is None or seen[0] <= found.estimate <= seen[1]:
        return []
    ends = scope.range_text(found.fit, seen)
    if found.data is not None and found.data.x.labels.logarithms:
        ends = f"[{value_text(seen[0], found.data.x, 12)}, {value_text(seen[1], found.data.x, 12)}]"
    return [
        f"The estimate lies outside the standards' range {ends}, so "
        "it extrapolates: nothing shows that the mean is straight there."
    ]


def unchecked_spread(fit: LeastSquares) -> list[str]:
    """Few standards over a wide range cannot show what such standards nearly always have."""
    if fit.data is None or fit.weights is not None or fit.n > _TOO_FEW_TO_CHECK:
        return []
    least, greatest = fit.data.x.range
    if has_logarithms(fit.data) or least <= 0 or greatest < 100 * least:
        return []
    return [
        f"{fit.n} standards are too few to show whether the spread grows with the amount, as it "
        "usually does over so wide a range. If it does, the sets are too narrow at the top. "
        'Measure replicates, or pass --weights "1/x^2" (in Python, weights="1/x^2").'
    ]


def limit_entries(limits: DetectionLimits, digits: int) -> list[str]:
    """Each limit is rounded up, which claims no more than the data do."""
    risk, sure = percent_text(limits.alpha, "up"), confidence_text(limits.alpha)
    meanings = [
        ("decision", limits.decision, f"a blank reads above this with a chance of {risk}"),
        ("detection", limits.detection, f"a sample here reads above that with a chance of {sure}"),
        ("quantitation", limits.quantitation, f"from here, the {sure} interval is within +/- 1/3"),
    ]
    rows = [(name, decimal_text(value, digits, "up"), text) for name, value, text in meanings]
    return [
        *entry("Limits", *summary.columns(rows)),
        *entry(
            "Defined by",
            "the calibration method of DIN 32645 with k = 3, and Hubaux and Vos for detection;",
            f"in units of {report.x_name(limits.fit)}, for {_readings_text(limits)}",
        ),
    ]


def describe_limits(limits: DetectionLimits, digits: int) -> list[str]:
    return [
        "Limits of decision, detection and quantitation",
        *report.describe_fit(limits.fit, digits),
        *limit_entries(limits, digits),
        *report.assumptions(limits.fit),
    ]


def limit_notes(limits: DetectionLimits, quantifiable: Interval) -> list[str]:
    fit, notes = limits.fit, []
    if limits.detection == math.inf:
        notes.append(f"{_WEAK} no x is sure to be detected.")
    elif quantifiable.is_empty:
        notes.append("The line is too uncertain for any x to be measured to a third of itself.")
    elif quantifiable.hi != math.inf:
        end = decimal_text(quantifiable.hi, 4, "down")
        notes.append(f"The slope is so uncertain that x is measured to a third only up to {end}.")
    if fit.x_range is not None and fit.variance and fit.x_range[0] > _FAR_ABOVE * limits.decision:
        notes.append(
            f"The least standard, {plain_text(fit.x_range[0])}, is over {_FAR_ABOVE} times the "
            "decision limit, so the limits extrapolate. Measure standards near them."
        )
    return notes
