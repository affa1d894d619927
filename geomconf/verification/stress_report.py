"""What a stress run found, by family."""

import json
from dataclasses import dataclass
from typing import Any, NamedTuple

from geomconf.exact.printing import decimal_text, printable
from geomconf.regions.summary import columns
from geomconf.verification.cases.case import Case
from geomconf.verification.report import KINDS, Report, plain_findings


class Failure(NamedTuple):
    """A family's worst failing case, shrunk to few points.

    Attributes
    ----------
    case : Case
        With its `family`, the data `x` and `y`, and the `options`.
    report : Report
        What was wrong with the answer to it.
    command : str or None
        How to repeat it, if it was saved.

    Examples
    --------
    >>> import geomconf as gc
    >>> def asymptotic(x, y, *, side, alpha):
    ...     return {"critical": alpha ** (1 / len(x))}
    >>> (failure,) = gc.stress("boundary", asymptotic, cases=1).failures
    >>> failure.case.family, len(failure.case.x), failure.report.findings[0].kind
    ('ordinary', 3, 'value')
    """

    case: Case
    report: Report
    command: str | None


@dataclass(frozen=True, repr=False, kw_only=True)
class StressReport(Report):
    """What `stress` found. Its `findings` are those of the `failures`.

    Attributes
    ----------
    families : dict
        For each family, how many cases passed, and how many had each kind as their worst finding.
    failures : tuple of Failure
        One shrunk case for each family that failed.

    Examples
    --------
    >>> import geomconf as gc
    >>> report = gc.stress("boundary", lambda x, y, **options: {"scale": -1}, cases=2)
    >>> report.ok, report.families["ties"]["value"]
    (False, 1)
    """

    families: dict[str, dict[str, int]]
    failures: tuple[Failure, ...]

    @property
    def _totals(self) -> dict[str, int]:
        return {kind: sum(counts[kind] for counts in self.families.values()) for kind in KINDS}

    def _row(self) -> dict[str, Any]:
        return {
            "ok": self.ok,
            "rtol": self.rtol,
            "cases": sum(self._totals.values()),
        } | self._totals

    def _describe(self, digits: int) -> list[str]:
        table: list[tuple[str, ...]] = [("family", *KINDS)]
        for name, counts in self.families.items():
            table.append((name, *(str(counts[kind] or "-") for kind in KINDS)))
        total = sum(self._totals.values())
        failed = total - self._totals["passed"]
        verdict = f"FAILED {failed:,} of" if failed else "Passed all"
        lines = [
            *columns(table),
            "",
            f"{verdict} {total:,} cases at rtol = {decimal_text(self.rtol)}.",
        ]
        for case, report, command in self.failures:
            worst = max(report.findings, key=lambda finding: KINDS.index(finding.kind))
            lines += [
                "",
                f"{case.family}, with {len(case.x)} points:",
                f"  {printable(str(worst))}",
            ]
            data = [f"  x = {list(case.x)}", f"  y = {list(case.y)}", f"  options = {case.options}"]
            lines += [f"  To repeat it: {printable(command)}"] if command else data
        return lines

    def _document(self) -> dict[str, Any]:
        document = super()._document()
        del document["measurements"]
        failures = [
            {"family": case.family, "case": json.loads(case.to_json()), "command": command}
            | {"findings": plain_findings(report.findings)}
            for case, report, command in self.failures
        ]
        return document | {"families": self.families, "failures": failures}
