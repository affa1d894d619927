"""Checking single numbers, and a fitted line."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from geomconf.exact.real import End, near_fraction, to_float
from geomconf.geometry.line import Line
from geomconf.verification.candidate import Value
from geomconf.verification.checks.bulk import ROUNDING
from geomconf.verification.checks.doubles import ulp
from geomconf.verification.checks.tolerance import Axes, Axis
from geomconf.verification.report import Finding, Ledger, Measurement, number_text


class Extent(NamedTuple):
    """How much an answer's lines differ: in height where most of the data are, and in slope."""

    height: Fraction | None
    slope: Fraction | None


def error_of(exact: End, given: Value) -> Fraction | None:
    """The distance; None if just one is infinite, or the candidate is NaN."""
    if isinstance(exact, float) or isinstance(given, float):
        return Fraction(0) if to_float(exact) == given == to_float(given) else None
    return abs(near_fraction(exact - given, 20))


def is_close(exact: End, given: Value, axis: Axis, scale: Fraction) -> bool:
    error = error_of(exact, given)
    if not error:
        return error is not None
    # Below a power of two, doubles are twice as dense.
    return error <= axis.allowed(scale, min(ulp(exact), ulp(given)))


def kind_of(error: Fraction | None, scale: Fraction) -> str:
    if error is None:
        return "structure"
    return "rounding" if error <= ROUNDING * scale else "value"


def check_number(
    ledger: Ledger, name: str, exact: End, given: Value, axis: Axis, size: Fraction | None
) -> bool:
    scale = Fraction(0) if isinstance(exact, float) else axis.scale(near_fraction(exact), size)
    ok = is_close(exact, given, axis, scale)
    ledger.measurements.append(Measurement(name, exact, given, ok))
    if not ok:
        message = f"is {number_text(given)}, and should be {number_text(exact)}."
        ledger.findings.append(Finding(kind_of(error_of(exact, given), scale), name, message))
    return ok


def check_line(
    ledger: Ledger, optima: Sequence[Line], given: Mapping[str, Value], axes: Axes, extent: Extent
) -> None:
    """Any line between the first and the last of the optima is right."""
    first, last = (list(map(near_fraction, each.parameters)) for each in (optima[0], optima[-1]))
    a, b = given.get("intercept"), given.get("slope")
    intercept, slope = _nearest(a, first[0], last[0]), _nearest(b, first[1], last[1])

    def size_at(x: Fraction) -> Fraction | None:
        if extent.height is None or extent.slope is None:
            return None
        return extent.height + abs(x - axes.bulk.cloud.x) * extent.slope

    parts = {
        "intercept": (intercept, axes.height(Fraction(0), slope), size_at(Fraction(0))),
        "slope": (slope, axes.slope, extent.slope),
    }
    passed = [
        check_number(ledger, name, exact, given[name], axis, size)
        for name, (exact, axis, size) in parts.items()
        if name in given
    ]
    if not (all(passed) and isinstance(a, Fraction) and isinstance(b, Fraction)):
        return
    # Far from x = 0, two errors that are each small can add up to a line that misses the data.
    x = axes.bulk.cloud.x if first == last else axes.source.x  # All the optima meet at the mean.
    exact, found, axis = first[0] + first[1] * x, a + b * x, axes.height(x, slope)
    error, scale = abs(found - exact), axis.scale(exact, extent.height)
    if error > axis.allowed(scale, ulp(a) + abs(x) * ulp(b)):
        message = (
            f"amid the data, at x = {number_text(x)}, the line is at {number_text(found)}, and "
            f"should be at {number_text(exact)}."
        )
        ledger.findings.append(Finding(kind_of(error, scale), "intercept and slope", message))


def _nearest(given: Value | None, first: Fraction, last: Fraction) -> Fraction:
    """Of the numbers from first to last."""
    return sorted((first, given, last))[1] if isinstance(given, Fraction) else first
