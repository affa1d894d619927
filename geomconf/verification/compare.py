"""`verify` and `assert_verified`."""

from fractions import Fraction
from typing import Any

from geomconf.exact.errors import InputError
from geomconf.exact.printing import decimal_text
from geomconf.exact.rational import to_fraction
from geomconf.exact.real import near_fraction
from geomconf.regions.hemelrijk.region import DirectionRegion
from geomconf.regions.normal.band import NormalBand
from geomconf.regions.normal.fit import LeastSquares
from geomconf.regions.zvara.fit import BoundaryFit
from geomconf.verification.candidate import exact_value, parse_candidate
from geomconf.verification.checks.polygons import check_vertices, extents
from geomconf.verification.checks.scalars import check_line, check_number
from geomconf.verification.checks.sets import check_set
from geomconf.verification.checks.tolerance import Axes
from geomconf.verification.report import Ledger, Report


def to_rtol(value: Any) -> Fraction:
    rtol = to_fraction(value, "rtol")
    if not 0 <= rtol < 1:
        raise InputError(f"rtol must be at least 0 and below 1, not {decimal_text(rtol)}.")
    return rtol


def verify(result: Any, candidate: Any, *, rtol: Any = 1e-9) -> Report:
    """Compare what float code computed with an exact result.

    `candidate` maps some of the method's keys to numbers or lists. `rtol` is a share of each
    answer's own size, such as the width of K, and never of its offset. A correctly rounded answer
    always passes.
    """
    given, rtol = parse_candidate(result, candidate), to_rtol(rtol)
    ledger, axes = Ledger(), Axes(result, rtol)
    heights, closed = axes.y(axes.x.centre), not isinstance(result, DirectionRegion)
    if "intercept" in given or "slope" in given:
        if isinstance(result, BoundaryFit):
            check_line(ledger, result.optima, given, axes, extents(result, axes))
        else:
            line = (result if isinstance(result, LeastSquares) else result.fit).line
            check_line(ledger, (line,), given, axes, (heights.spread, axes.slope.spread))
    for key, value in given.items():
        if key in ("scale", "sigma", "critical"):
            exact, axis = exact_value(result, key), axes.plain if key == "critical" else heights
            check_number(ledger, key, exact, value, axis, near_fraction(exact, 5) or axis.spread)
        elif key == "vertices":
            check_vertices(ledger, result, value, axes)
        elif key == "band":
            band = result if isinstance(result, NormalBand) else result.band
            for x, pieces in value:
                name = f"band at {decimal_text(x, 17)}"
                check_set(ledger, name, band.at(x), pieces, axes.y(x), closed=closed, at=x)
        elif key not in ("intercept", "slope"):
            axis = {"slopes": axes.slope, "intercepts": axes.y(Fraction(0))}.get(key, axes.x)
            check_set(ledger, key, exact_value(result, key), value, axis, closed=closed)
    return Report(tuple(ledger.findings), tuple(ledger.measurements), rtol, result, given)


def assert_verified(result: Any, candidate: Any, *, rtol: Any = 1e-9) -> None:
    """As `verify`, but a finding raises AssertionError, with the report as its message."""
    __tracebackhide__ = True  # pytest then shows the caller's line.
    report = verify(result, candidate, rtol=rtol)
    if not report.ok:
        raise AssertionError(f"The candidate differs from the exact answer.\n{report}")
