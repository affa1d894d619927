"""`stress`: an implementation against many hard cases."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from functools import partial
from typing import Any, TypeAlias

import numpy as np

from geomconf.exact.arguments import NumberLike, PathLike
from geomconf.exact.errors import InputError, quote
from geomconf.exact.printing import plain_text
from geomconf.exact.rational import to_fraction
from geomconf.verification.cases.case import Case, MethodName
from geomconf.verification.cases.drawing import generate
from geomconf.verification.cases.files import read_case, save_case
from geomconf.verification.cases.shrinking import shrink
from geomconf.verification.command_line import join
from geomconf.verification.compare import to_rtol, verify
from geomconf.verification.program import NoAnswer, Program, TimedOut
from geomconf.verification.report import KINDS, Finding, Report, worst_kind
from geomconf.verification.stress_report import Failure, StressReport

_Runner: TypeAlias = Callable[[Case], Any]


def stress(
    method: MethodName,
    implementation: Callable[..., Mapping[str, Any]] | str,
    *,
    cases: int = 200,
    seed: int = 0,
    families: str | Iterable[str] | None = None,
    rtol: NumberLike = 1e-9,
    timeout: NumberLike = 10,
    save_to: PathLike | None = None,
    repeat: PathLike | None = None,
    progress: Callable[[int], None] | None = None,
) -> StressReport:
    """Verify an implementation of a method on seeded hard cases.

    The cases have 8 to 30 points, all doubles, from families such as ties, Unix times and tiny
    scales. Each family's worst failure is shrunk to few points.

    Parameters
    ----------
    method : {"boundary", "line", "levelset", "trend", "compare", "shelf-life", "calibrate"}
        What is implemented.
    implementation : function or text
        A function of (x, y, **options) that returns a candidate, as `verify` takes it. Or a
        command, in which {} stands for a JSON file of x, y and options, and which prints one.
    cases : int
        How many, up to a million. The families take turns.
    seed : int
        The same seed gives the same cases, on every machine and in every version.
    families : text or list of texts, optional
        Only these families.
    rtol : number
        The error allowed beyond rounding, as a share of each answer's own size.
    timeout : number
        The seconds that a command may take for one case.
    save_to : path, optional
        A folder for the shrunk failures.
    repeat : path, optional
        One saved case, to run in place of all.
    progress : function, optional
        Called with 1 after each case.

    Returns
    -------
    StressReport
        True if all cases passed. An exception, a crash or a time-out is a finding.

    Examples
    --------
    >>> import geomconf as gc
    >>> import numpy as np
    >>> def fit(x, y, **options):
    ...     slope, intercept = np.polyfit(x, y, 1)
    ...     return {"intercept": intercept, "slope": slope}
    >>> gc.stress("calibrate", fit, cases=6, families=["ordinary", "ties"]).ok
    True
    """
    share, runner = to_rtol(rtol), _runner(implementation, timeout)
    check = partial(_check, runner=runner, rtol=share)
    chosen = (
        generate(method, cases, seed, families) if repeat is None else [read_case(method, repeat)]
    )
    counts: dict[str, dict[str, int]] = {}
    worst: dict[str, tuple[Case, Report]] = {}
    for case in chosen:
        report = check(case)
        counts.setdefault(case.family, dict.fromkeys(KINDS, 0))[worst_kind(report)] += 1
        before = worst_kind(worst[case.family][1]) if case.family in worst else "passed"
        if KINDS.index(worst_kind(report)) > KINDS.index(before):
            worst[case.family] = case, report
        if progress:
            progress(1)
    failures = []
    for case, report in (worst[family] for family in counts if family in worst):
        if repeat is None:
            case, report = shrink(case, report, check)
        path = repeat if repeat is not None or save_to is None else save_case(case, save_to)
        command = None if path is None else _command(case, path, runner, share)
        failures.append(Failure(case, report, command))
    findings = tuple(each for failure in failures for each in failure.report.findings)
    return StressReport(findings, (), share, families=counts, failures=tuple(failures))


def _runner(implementation: Any, timeout: NumberLike) -> _Runner:
    if isinstance(implementation, str):
        seconds = to_fraction(timeout, "timeout")
        if seconds <= 0:
            raise InputError("timeout must be a positive number of seconds.")
        return Program(implementation, float(min(seconds, Fraction(10**9))))
    if not callable(implementation):
        raise InputError(
            f"The implementation must be a function or a command, not {quote(implementation)}."
        )

    def call(case: Case) -> Any:
        options = {k: list(v) if isinstance(v, list) else v for k, v in case.options.items()}
        try:
            return implementation(np.array(case.x), np.array(case.y), **options)
        except (Exception, SystemExit) as error:
            first = (str(error).strip().splitlines() or [""])[0][:300]
            raise NoAnswer(f"it raised {type(error).__name__}: {first}") from None

    return call


def _check(case: Case, runner: _Runner, rtol: Fraction) -> Report:
    result = case.solve()
    try:
        candidate = runner(case)
        try:
            return verify(result, candidate, rtol=rtol)
        except InputError as error:
            raise NoAnswer(str(error)) from None
    except NoAnswer as fault:
        name = "time" if isinstance(fault, TimedOut) else "answer"
        return Report((Finding("failure", name, str(fault)),), (), rtol, result)


def _command(case: Case, path: PathLike, runner: _Runner, rtol: Fraction) -> str:
    tolerance = plain_text(rtol)
    if not isinstance(runner, Program):
        arguments = f"repeat={str(path)!r}, rtol={tolerance!r}"
        return f"geomconf.stress({case.method!r}, implementation, {arguments})"
    flags = ["--run", runner.command, "--repeat", str(path), "--rtol", tolerance]
    return join(["geomconf", "stress", case.method, *flags, "--timeout", f"{runner.timeout:g}"])
