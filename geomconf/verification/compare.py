"""`verify` and `assert_verified`."""

from __future__ import annotations

from typing import Any, Literal, NamedTuple, TypeAlias

from geomconf.exact.arguments import NumberLike
from geomconf.exact.errors import InputError, one_of
from geomconf.exact.printing import decimal_text
from geomconf.exact.rational import to_fraction
from geomconf.verification.candidate import answers_of, asked_answers, with_keys
from geomconf.verification.checks.tolerance import Rule
from geomconf.verification.methods.entry import Verified
from geomconf.verification.report import Ledger, Report

Conventions: TypeAlias = Literal["fail", "allow"]


class Standard(NamedTuple):
    """What a candidate is held to."""

    rule: Rule
    conventions: str


def to_standard(rtol: NumberLike, atol: NumberLike | None, conventions: object) -> Standard:
    share = to_fraction(rtol, "rtol")
    if not 0 <= share < 1:
        raise InputError(f"rtol must be at least 0 and below 1, not {decimal_text(share)}.")
    absolute = None if atol is None else to_fraction(atol, "atol")
    if absolute is not None and absolute < 0:
        raise InputError(f"atol must be at least 0, not {decimal_text(absolute)}.")
    return Standard(Rule(share, absolute), one_of("conventions", conventions, ("fail", "allow")))


def report_on(result: Verified, candidate: Any, standard: Standard) -> Report:
    rule, conventions = standard
    candidate = with_keys(result, candidate)
    answers = asked_answers(answers_of(result, rule), candidate)
    given = {key: answer.read(candidate[key], key) for key, answer in answers.items()}
    ledger = Ledger()
    for key, answer in answers.items():
        ledger.add(answer.check(key, given))
    findings, measurements = tuple(ledger.findings), tuple(ledger.measurements)
    return Report(findings, measurements, rule.rtol, result, given, rule.atol, conventions)


def verify(
    result: Verified,
    candidate: Any,
    *,
    rtol: NumberLike = 1e-9,
    atol: NumberLike | None = None,
    conventions: Conventions = "fail",
) -> Report:
    """Compare what float code computed with an exact result or shape.

    Sets are compared as sets, so the order of vertices or intervals does not matter. A correctly
    rounded answer passes unless it overflows, and so does careful code on noise-free data. An
    outlier does not widen the tolerance. An answer that is right by another definition, such as a
    lower median, is named as a convention.

    Parameters
    ----------
    result : result of a method, or shape
        The exact answer; for several thresholds, one of its level sets.
    candidate : mapping
        Some of the method's keys, such as "slope", with numbers; "slopes", with a list of [lo, hi];
        or "band", with a list of [x, lo, hi]. The error for an unknown key lists those there are.
        What SciPy's linregress, theilslopes and kendalltau or pymannkendall's tests return will do
        as it is; and for a shape, a shapely geometry or a list of vertices. A float counts at its
        exact binary value.
    rtol : number
        The error allowed beyond rounding, as a share of each answer's own size, such as the width
        of K, and never of its offset. With 0, only correct rounding passes.
    atol : number, optional
        If given, a number passes when its error is at most atol + rtol·|exact|, as in NumPy's
        `isclose`, or when it is correctly rounded. Nothing else is allowed for.
    conventions : {"fail", "allow"}
        With "allow", a convention passes. It is still listed.

    Returns
    -------
    Report
        True if the candidate passed. It has a finding for each fault and each convention.

    Examples
    --------
    >>> import geomconf as gc
    >>> fit = gc.boundary_line(*gc.datasets.wheat(), side="upper")
    >>> gc.verify(fit, {"slope": 3 / 77}).ok
    True
    >>> print(gc.verify(fit, {"slope": 0.039}).findings[0])
    slope [value]: is 0.039000000000000000, and should be 0.038961038961038961.
    >>> gc.verify(fit, {"slope": 0.039}, atol=5e-5).ok
    True
    """
    return report_on(result, candidate, to_standard(rtol, atol, conventions))


def assert_verified(
    result: Verified | Report,
    candidate: Any = None,
    *,
    rtol: NumberLike = 1e-9,
    atol: NumberLike | None = None,
    conventions: Conventions = "fail",
) -> None:
    """As `verify`, but a failure raises AssertionError, with the whole report as its message.

    Parameters
    ----------
    result : result of a method, shape, or Report
        The exact answer. Or a report of `verify` or `stress`, with no other argument.
    candidate : mapping
        What float code computed, as `verify` takes it.
    rtol, atol : number
        The error allowed, as in `verify`.
    conventions : {"fail", "allow"}
        With "allow", a convention passes.

    Examples
    --------
    >>> import geomconf as gc
    >>> x = [0, 1, 2, 3, 4]
    >>> fit = gc.LeastSquares.fit(x, [0.1 * each + 0.3 for each in x])
    >>> gc.assert_verified(fit, {"intercept": 0.3, "slope": 0.1, "sigma": 0})
    >>> gc.assert_verified(gc.verify(fit, {"slope": 0.1}))
    """
    __tracebackhide__ = True  # pytest then shows the caller's line.
    standard = to_standard(rtol, atol, conventions)
    if not isinstance(result, Report):
        report = report_on(result, candidate, standard)
    elif candidate is None and standard == to_standard(1e-9, None, "fail"):
        report = result
    else:
        raise InputError(
            "A report has its verdict already, so give it alone. Pass rtol, atol and conventions "
            "to the call that makes it."
        )
    if not report.ok:
        raise AssertionError(f"The candidate differs from the exact answer.\n{report}")
