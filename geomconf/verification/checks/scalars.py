"""Checking single numbers, and a fitted line."""

from fractions import Fraction
from typing import Any

from geomconf.exact.real import End, near_fraction, to_float
from geomconf.geometry.line import Line
from geomconf.verification.candidate import Value
from geomconf.verification.checks.tolerance import Axes, Axis, ulp
from geomconf.verification.report import Finding, Ledger, Measurement, kind_of, number_text


def error_of(exact: End, given: Value) -> Fraction | None:
    """The distance; None if just one is infinite, or the candidate is NaN."""
    if isinstance(exact, float) or isinstance(given, float):
        return Fraction(0) if to_float(exact) == given == to_float(given) else None
    return abs(near_fraction(exact - given, 20))


def is_close(exact: End, given: Value, axis: Axis, scale: Fraction) -> bool:
    error = error_of(exact, given)
    return error is not None and (not error or error <= axis.allowed(scale, ulp(exact)))


def check_number(
    ledger: Ledger, name: str, exact: End, given: Value, axis: Axis, scale: Fraction
) -> bool:
    ok, error = is_close(exact, given, axis, scale), error_of(exact, given)
    ledger.measurements.append(Measurement(name, exact, given, ok))
    if not ok:
        kind = "structure" if error is None else kind_of(error, scale)
        message = f"is {number_text(given)}, and should be {number_text(exact)}."
        ledger.findings.append(Finding(kind, name, message))
    return ok


def check_line(
    ledger: Ledger,
    optima: tuple[Line, ...],
    given: dict[str, Any],
    axes: Axes,
    scales: tuple[Fraction, Fraction],
) -> None:
    """Any line between the optima is right. `scales` are of the height at x̄, and of the slope."""
    ends = [
        dict(zip(("intercept", "slope"), map(near_fraction, e.parameters), strict=True))
        for e in optima
    ]
    x, (height, steepness) = axes.x.centre, scales
    ways = {
        "intercept": (axes.y(Fraction(0)), height + abs(x) * steepness),
        "slope": (axes.slope, steepness),
    }
    passed = []
    for name in filter(given.__contains__, ways):
        lo, hi = sorted((ends[0][name], ends[-1][name]))
        nearest = min(max(given[name], lo), hi) if isinstance(given[name], Fraction) else lo
        passed.append(check_number(ledger, name, nearest, given[name], *ways[name]))
    if passed == [True, True] and all(isinstance(given[name], Fraction) for name in ways):
        # Far from x = 0, two errors that are each small can add up to a line that misses the data.
        a, b = given["intercept"], given["slope"]
        exact = ends[0]["intercept"] + ends[0]["slope"] * x
        error = abs(a + b * x - exact)
        if error > axes.y(x).allowed(height, ulp(a) + abs(x) * ulp(b)):
            found, wanted = number_text(a + b * x), number_text(exact)
            message = f"at the mean of x the line is at {found}, and should be at {wanted}."
            ledger.findings.append(Finding(kind_of(error, height), "intercept and slope", message))
