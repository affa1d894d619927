"""`verify` and `assert_verified`."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from geomconf.exact.arguments import NumberLike
from geomconf.exact.errors import InputError
from geomconf.exact.printing import decimal_text
from geomconf.exact.rational import to_fraction
from geomconf.regions.protocols import MethodResult
from geomconf.verification.candidate import answers_of, asked_answers
from geomconf.verification.report import Ledger, Report


def to_rtol(value: NumberLike) -> Fraction:
    rtol = to_fraction(value, "rtol")
    if not 0 <= rtol < 1:
        raise InputError(f"rtol must be at least 0 and below 1, not {decimal_text(rtol)}.")
    return rtol


def verify(
    result: MethodResult, candidate: Mapping[str, Any], *, rtol: NumberLike = 1e-9
) -> Report:
    """Compare what float code computed with an exact result.

    Sets are compared as sets, so the order of vertices or intervals does not matter. A correctly
    rounded answer passes unless it overflows, and so does careful code on noise-free data. Outliers
    do not make a tolerance swallow a gap, a piece or the spread of most of the data.

    Parameters
    ----------
    result : result of a method
        The exact answer; for several thresholds, one of its level sets.
    candidate : mapping
        Some of the method's keys, such as "slope", with numbers; "slopes", with a list of [lo, hi];
        or "band", with a list of [x, lo, hi]. The error for an unknown key lists those there are.
        A float counts at its exact binary value.
    rtol : number
        The error allowed beyond rounding, as a share of each answer's own size, such as the width
        of K, and never of its offset. With 0, only correct rounding passes.

    Returns
    -------
    Report
        True if the candidate passed; else with a finding for each fault.

    Examples
    --------
    >>> import geomconf as gc
    >>> fit = gc.boundary_line(*gc.datasets.wheat(), side="upper")
    >>> gc.verify(fit, {"slope": 3 / 77}).ok
    True
    >>> print(gc.verify(fit, {"slope": 0.039}).findings[0])
    slope [value]: is 0.039000000000000000, and should be 0.038961038961038961.
    """
    share = to_rtol(rtol)
    answers = asked_answers(answers_of(result, share), candidate)
    given = {key: answer.read(candidate[key], key) for key, answer in answers.items()}
    ledger = Ledger()
    for key, answer in answers.items():
        ledger.add(answer.check(key, given))
    return Report(tuple(ledger.findings), tuple(ledger.measurements), share, result, given)


def assert_verified(
    result: MethodResult, candidate: Mapping[str, Any], *, rtol: NumberLike = 1e-9
) -> None:
    """As `verify`, but a finding raises AssertionError, with the report as its message.

    Parameters
    ----------
    result : result of a method
        The exact answer.
    candidate : mapping
        What float code computed, under the keys that `verify` takes.
    rtol : number
        The error allowed beyond rounding, as a share of each answer's own size.

    Examples
    --------
    >>> import geomconf as gc
    >>> x = [0, 1, 2, 3, 4]
    >>> fit = gc.LeastSquares.fit(x, [0.1 * each + 0.3 for each in x])
    >>> gc.assert_verified(fit, {"intercept": 0.3, "slope": 0.1, "sigma": 0})
    """
    __tracebackhide__ = True  # pytest then shows the caller's line.
    report = verify(result, candidate, rtol=rtol)
    if not report.ok:
        raise AssertionError(f"The candidate differs from the exact answer.\n{report}")
