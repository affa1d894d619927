"""`stress`: an implementation against many hard cases."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import partial
from typing import Any, Literal

from geomconf.exact.arguments import NumberLike, PathLike
from geomconf.exact.errors import InputError, quote
from geomconf.exact.printing import plain_text
from geomconf.exact.rational import to_fraction
from geomconf.verification.candidate import UnknownKey
from geomconf.verification.cases.case import Case, MethodName
from geomconf.verification.cases.drawing import generate, to_wishes
from geomconf.verification.cases.files import read_case, save_case
from geomconf.verification.cases.shrinking import shrink
from geomconf.verification.command_line import join
from geomconf.verification.compare import Conventions, Standard, report_on, to_standard
from geomconf.verification.implementation import Function
from geomconf.verification.program import NoAnswer, Program, TimedOut
from geomconf.verification.report import KINDS, Finding, Report, gravest_first, worst_kind
from geomconf.verification.stress_report import Failure, StressReport


def stress(
    method: MethodName,
    implementation: Callable[..., Any] | str,
    *,
    cases: int = 200,
    seed: int = 0,
    families: str | Iterable[str] | None = None,
    options: Mapping[str, Any] | None = None,
    x: Literal["even"] | None = None,
    sizes: int | tuple[int, int] | None = None,
    rtol: NumberLike = 1e-9,
    atol: NumberLike | None = None,
    conventions: Conventions = "fail",
    timeout: NumberLike = 10,
    save_to: PathLike | None = None,
    repeat: PathLike | None = None,
    progress: Callable[[int], None] | None = None,
) -> StressReport:
    """Verify an implementation of a method on seeded hard cases.

    The cases come from families such as ties, Unix times and tiny scales. Each family's gravest
    failure is shrunk to few points. In a test, pass the report to `assert_verified`.

    Parameters
    ----------
    method : text
        What is implemented: "boundary", "line", "levelset", "trend", "compare", "shelf-life",
        "calibrate", "fit", "limits", "quantile", "hull" or "overlay".
    implementation : function or text
        A function of (x, y, **options) that returns a candidate, as `verify` takes it. It gets
        the options that it has a parameter for. Or a command, in which {} stands for a JSON file
        of x, y and options, and which prints a candidate.
    cases : int
        How many, up to a million. The families take turns.
    seed : int
        The same seed gives the same cases, on every machine and in every version.
    families : text or list of texts, optional
        Only these families.
    options : mapping, optional
        Options of the method that every case is to have, such as {"alpha": 0.05} or
        {"form": "1983"}. For a column, such as `season` or `batch`, give how many there are.
    x : "even", optional
        Makes x 0, 1, …, n − 1, for code that takes only y.
    sizes : int or pair of ints, optional
        The least and the greatest number of points; by default 8 and 30.
    rtol, atol : number
        The error allowed, as in `verify`.
    conventions : {"fail", "allow"}
        With "allow", a case passes if it only follows another convention. Those are still listed.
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
        True if all cases passed. An exception, a crash or a time-out is a finding. An unknown
        key is an InputError.

    Examples
    --------
    >>> import geomconf as gc
    >>> import numpy as np
    >>> def fit(x, y):
    ...     slope, intercept = np.polyfit(x, y, 1)
    ...     return {"intercept": intercept, "slope": slope}
    >>> gc.stress("fit", fit, cases=6, families=["ordinary", "ties"]).ok
    True
    """
    standard, runner = to_standard(rtol, atol, conventions), _runner(implementation, timeout)
    check = partial(_check, runner=runner, standard=standard)
    chosen: Iterable[Case]
    if repeat is None:
        run = generate(method, cases, seed, families, to_wishes(method, options, x, sizes))
        chosen, notes = run, list(run.notes)
    else:
        chosen, notes = [read_case(method, repeat)], []
    tally = _Tally()
    for case in chosen:
        tally.add(case, check(case))
        if progress:
            progress(1)

    if tally.gravest and isinstance(runner, Function):
        notes += runner.notes
    failures = []
    for case, report in (tally.gravest[name] for name in tally.families if name in tally.gravest):
        path = repeat
        if repeat is None:
            case, report = shrink(case, report, check)
            path = None if save_to is None else save_case(case, save_to)
        command = None if path is None else _command(case, path, runner, standard)
        failures.append(Failure(case, report, command))

    findings = gravest_first(each for failure in failures for each in failure.report.findings)
    if x != "even" and any(finding.quantity == "s" for finding in findings):
        notes.append('If the code takes y alone, and assumes x = 0, 1, 2, ..., pass x="even".')
    named = {finding.convention for finding in findings}
    findings += [first for name, first in tally.first_of_convention.items() if name not in named]
    return StressReport(
        tuple(findings),
        measurements=(),
        rtol=standard.rule.rtol,
        atol=standard.rule.atol,
        conventions=standard.conventions,
        families=tally.families,
        failures=tuple(failures),
        conventions_found=dict(tally.conventions.most_common()),
        _notes=tuple(notes),
    )


@dataclass
class _Tally:
    """What a run has found so far."""

    families: dict[str, dict[str, int]] = field(default_factory=dict)
    gravest: dict[str, tuple[Case, Report]] = field(default_factory=dict)  # failure, by family
    conventions: Counter[str] = field(default_factory=Counter)  # how many cases follow each
    first_of_convention: dict[str, Finding] = field(default_factory=dict)

    def add(self, case: Case, report: Report) -> None:
        self.families.setdefault(case.family, dict.fromkeys(KINDS, 0))[worst_kind(report)] += 1
        followed = {each.convention: each for each in report.findings if each.convention}
        self.conventions.update(followed.keys())
        self.first_of_convention = followed | self.first_of_convention
        if not report.ok:
            _, before = self.gravest.setdefault(case.family, (case, report))
            if max(before.findings) < max(report.findings):
                self.gravest[case.family] = case, report


def _runner(implementation: object, timeout: NumberLike) -> Function | Program:
    if isinstance(implementation, str):
        seconds = to_fraction(timeout, "timeout")
        if seconds <= 0:
            raise InputError("timeout must be a positive number of seconds.")
        return Program(implementation, float(min(seconds, Fraction(10**9))))
    if not callable(implementation):
        raise InputError(
            f"The implementation must be a function or a command, not {quote(implementation)}."
        )
    return Function(implementation)


def _check(case: Case, runner: Function | Program, standard: Standard) -> Report:
    solved = case.solve()

    def failure(quantity: str, cause: Exception) -> Report:
        finding = Finding("failure", quantity, str(cause))
        return Report((finding,), (), standard.rule.rtol, solved, atol=standard.rule.atol)

    try:
        candidate = runner(case)
    except NoAnswer as cause:
        return failure("time" if isinstance(cause, TimedOut) else "answer", cause)
    try:
        return report_on(solved, candidate, standard)
    except UnknownKey:
        raise
    except InputError as cause:
        return failure("candidate", cause)


def _command(case: Case, path: PathLike, runner: Function | Program, standard: Standard) -> str:
    settings = {"repeat": str(path), "rtol": plain_text(standard.rule.rtol)}
    if standard.rule.atol is not None:
        settings["atol"] = plain_text(standard.rule.atol)
    if standard.conventions == "allow":
        settings["conventions"] = "allow"
    if isinstance(runner, Function):
        arguments = ", ".join(f"{name}={value!r}" for name, value in settings.items())
        return f"geomconf.stress({case.method!r}, implementation, {arguments})"
    settings = {"run": runner.command, **settings, "timeout": f"{runner.timeout:g}"}
    flags = [word for name, value in settings.items() for word in (f"--{name}", value)]
    return join(["geomconf", "stress", case.method, *flags])
