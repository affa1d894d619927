"""`stress`: an implementation against many hard cases; and those cases as files."""

import hashlib
import shlex
from collections.abc import Callable, Iterator
from fractions import Fraction
from pathlib import Path
from typing import Any

import numpy as np

from geomconf.exact.errors import InputError, one_of, quote
from geomconf.exact.printing import plain_text
from geomconf.exact.rational import to_fraction, to_integer
from geomconf.files import disk
from geomconf.files.records import storage as records
from geomconf.verification.candidate import rounded_answer
from geomconf.verification.cases.case import METHODS, Case, float_json, read_case
from geomconf.verification.cases.families import FAMILIES, make_case
from geomconf.verification.compare import to_rtol, verify
from geomconf.verification.program import NoAnswer, Program, TimedOut
from geomconf.verification.report import Finding, Report
from geomconf.verification.stress_report import KINDS, Failure, StressReport, worst_kind

_SHRINK_RUNS = 60


def stress(
    method: str,
    implementation: Any,
    *,
    cases: Any = 200,
    seed: Any = 0,
    families: Any = None,
    rtol: Any = 1e-9,
    timeout: Any = 10,
    save_to: Any = None,
    repeat: Any = None,
    progress: Callable[[int], None] | None = None,
) -> StressReport:
    """Verify an implementation of "boundary", "line" or "levelset" on seeded hard cases.

    `implementation` is a function of (x, y, **options) that returns a candidate; or a command with
    {} for a JSON file, which gets `timeout` seconds to print one. Each family's worst failure is
    shrunk, and written to the folder `save_to` if that is given. `repeat` runs one such file.
    `progress` is called with 1 after each case.
    """
    one_of("method", method, METHODS)
    rtol, runner = to_rtol(rtol), _runner(implementation, timeout)
    chosen = (
        generate(method, cases, seed, families) if repeat is None else [read_case(method, repeat)]
    )
    counts: dict[str, dict[str, int]] = {}
    worst: dict[str, tuple[Case, Report]] = {}
    for case in chosen:
        report = _check(case, runner, rtol)
        counts.setdefault(case.family, dict.fromkeys(KINDS, 0))[worst_kind(report)] += 1
        before = worst_kind(worst[case.family][1]) if case.family in worst else "passed"
        if KINDS.index(worst_kind(report)) > KINDS.index(before):
            worst[case.family] = case, report
        if progress:
            progress(1)
    failures = []
    for case, report in (worst[family] for family in counts if family in worst):
        if repeat is None:
            case, report = _shrink(case, report, runner, rtol)
        path = repeat if repeat is not None or save_to is None else _save(case, save_to)
        command = None if path is None else _command(case, path, runner, rtol)
        failures.append(Failure(case, report, command))
    findings = tuple(each for failure in failures for each in failure.report.findings)
    return StressReport(findings, (), rtol, families=counts, failures=tuple(failures))


def generate(method: str, cases: Any, seed: Any, families: Any) -> Iterator[Case]:
    """The families take turns."""
    given = [families] if isinstance(families, str) else families or FAMILIES
    names = list(dict.fromkeys(one_of("A family", name, FAMILIES) for name in given))
    seed = to_integer(seed, "seed")
    for index in range(to_integer(cases, "cases", least=1)):
        yield make_case(method, names[index % len(names)], seed, index // len(names))


def _runner(implementation: Any, timeout: Any) -> Callable[[Case], Any]:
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


def _check(case: Case, runner: Callable[[Case], Any], rtol: Fraction) -> Report:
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


def _shrink(
    case: Case, report: Report, runner: Callable[[Case], Any], rtol: Fraction
) -> tuple[Case, Report]:
    """Remove ever smaller runs of points, as long as the same kind of fault remains."""
    kind, size = worst_kind(report), len(case.x) // 2
    runs = 0 if report.findings[0].quantity == "time" else _SHRINK_RUNS
    while size and runs:
        start, before = 0, len(case.x)
        while start < len(case.x) and runs:
            smaller, found = case.without(range(start, start + size)), None
            if len(smaller.x) < len(case.x) and _is_solvable(smaller):
                found, runs = _check(smaller, runner, rtol), runs - 1
            if found is not None and worst_kind(found) == kind:
                case, report = smaller, found
            else:
                start += size
        size = size // 2 or int(len(case.x) < before)
    return case, report


def _is_solvable(case: Case) -> bool:
    try:
        case.solve()
    except InputError:
        return False
    return True


def _save(case: Case, folder: Any) -> Path:
    content = case.to_json().encode()
    # Named by its content, so that no run replaces another's case.
    name = f"{case.method}-{case.family}-{hashlib.sha256(content).hexdigest()[:8]}.json"
    path = disk.make_folder(folder) / name
    disk.write_whole(path, content)
    return path


def _command(case: Case, path: Any, runner: Any, rtol: Fraction) -> str:
    tolerance = plain_text(rtol)
    if not isinstance(runner, Program):
        arguments = f"repeat={str(path)!r}, rtol={tolerance!r}"
        return f"geomconf.stress({case.method!r}, implementation, {arguments})"
    flags = ["--run", runner.command, "--repeat", str(path), "--rtol", tolerance]
    return shlex.join(
        ["geomconf", "stress", case.method, *flags, "--timeout", f"{runner.timeout:g}"]
    )


def export(
    method: str, folder: Any, cases: Any, seed: Any, families: Any, progress: Callable[[int], None]
) -> None:
    """Write each case, its correctly rounded answer, and its exact record."""
    for index, case in enumerate(
        generate(one_of("method", method, METHODS), cases, seed, families)
    ):
        stem, result = (
            f"{disk.make_folder(folder) / method}-{index:04d}-{case.family}",
            case.solve(),
        )
        disk.write_whole(f"{stem}.case.json", case.to_json().encode())
        disk.write_whole(f"{stem}.answer.json", float_json(rounded_answer(result)).encode())
        records.save(result, f"{stem}.record.json")
        progress(1)
