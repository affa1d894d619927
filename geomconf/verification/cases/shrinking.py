"""Making a failing case small."""

from collections.abc import Callable

from geomconf.exact.errors import InputError
from geomconf.verification.cases.case import Case
from geomconf.verification.report import Report, worst_kind

_RUNS = 60


def shrink(case: Case, report: Report, check: Callable[[Case], Report]) -> tuple[Case, Report]:
    """Remove ever shorter runs of points, as long as the same kind of fault remains.

    Each pass removes a point, halves the length or ends the search.
    """
    kind, length = worst_kind(report), len(case.x) // 2
    runs = 0 if report.findings[0].quantity == "time" else _RUNS
    while length and runs:
        start, before = 0, len(case.x)
        while start < len(case.x) and runs:
            smaller, found = case.without(range(start, start + length)), None
            if len(smaller.x) < len(case.x) and _is_solvable(smaller):
                found, runs = check(smaller), runs - 1
            if found is not None and worst_kind(found) == kind:
                case, report = smaller, found
            else:
                start += length
        length = length // 2 or int(len(case.x) < before)
    return case, report


def _is_solvable(case: Case) -> bool:
    try:
        case.solve()
    except InputError:
        return False
    return True
