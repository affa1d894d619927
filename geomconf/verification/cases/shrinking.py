"""Making a failing case small."""

from collections.abc import Callable

from geomconf.exact.errors import InputError
from geomconf.verification.cases.case import Case
from geomconf.verification.report import Report, key_of

_RUNS = 60
_FEWEST = 3  # points. With fewer, code often fails for another reason.


def shrink(case: Case, report: Report, check: Callable[[Case], Report]) -> tuple[Case, Report]:
    """Remove ever shorter runs of points, as long as the gravest fault stays the same.

    Each pass removes a point, halves the length or ends the search.
    """
    if report.findings[0].quantity == "time":
        return case, report
    fault, length, runs = _gravest_fault(report), len(case.x) // 2, _RUNS
    while length and runs:
        start, before = 0, len(case.x)
        while start < len(case.x) and runs:
            smaller, found = case.without(range(start, start + length)), None
            if _FEWEST <= len(smaller.x) < len(case.x) and _is_solvable(smaller):
                found, runs = check(smaller), runs - 1
            if found is not None and _gravest_fault(found) == fault:
                case, report = smaller, found
            else:
                start += length
        if length > 1:
            length //= 2
        elif len(case.x) == before:
            break
    return case, report


def _gravest_fault(report: Report) -> tuple[str, str] | None:
    worst = max(report.findings, default=None)
    return None if worst is None else (worst.kind, key_of(worst))


def _is_solvable(case: Case) -> bool:
    try:
        case.solve()
    except InputError:
        return False
    return True
