"""What a stress run found, by family."""

import json
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from geomconf.exact.printing import printable
from geomconf.regions.summary import columns
from geomconf.verification.cases.case import Case
from geomconf.verification.report import (
    KINDS,
    Finding,
    Report,
    counted,
    gravest_first,
    plain_findings,
    rule_text,
)


class Failure(NamedTuple):
    """A family's gravest failing case, shrunk to few points.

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
    """What `stress` found.

    Its `findings` are those of the `failures`, gravest first, and one for each other convention.

    Attributes
    ----------
    families : dict
        For each family, how many cases passed, and how many had each kind as their worst finding.
    failures : tuple of Failure
        One shrunk case for each family that failed.
    conventions_found : dict
        For each convention that was recognised, how many cases follow it.

    Examples
    --------
    >>> import geomconf as gc
    >>> report = gc.stress("boundary", lambda x, y, **options: {"scale": -1}, cases=2)
    >>> report.ok, report.families["ties"]["value"]
    (False, 1)
    """

    families: dict[str, dict[str, int]]
    failures: tuple[Failure, ...]
    conventions_found: dict[str, int] = field(default_factory=dict)
    _notes: tuple[str, ...] = ()

    @property
    def notes(self) -> tuple[str, ...]:
        """On families that did not run, and on options that the function was not told."""
        return self._notes

    @property
    def _totals(self) -> dict[str, int]:
        return {kind: sum(counts[kind] for counts in self.families.values()) for kind in KINDS}

    def _row(self) -> dict[str, Any]:
        cases = sum(self._totals.values())
        return {"ok": self.ok, "rtol": self.rtol, "cases": cases} | self._totals

    def __str__(self) -> str:
        return self.summary()

    def __repr__(self) -> str:
        """pytest shows only the two ends of this, so the last line says how to see the rest."""
        hint = "\n\nIn a test, gc.assert_verified(report) shows all of this."
        return self.summary() if self.ok else self.summary() + hint

    def _describe(self, digits: int) -> list[str]:
        table: list[tuple[str, ...]] = [("family", *KINDS)]
        for name, counts in self.families.items():
            table.append((name, *(str(counts[kind] or "-") for kind in KINDS)))
        lines = [*self._verdict(), "", *columns(table)]
        if self.conventions_found:
            lines += ["", "Conventions:"]
            for name, count in self.conventions_found.items():
                lines.append(f"- In {counted(count, 'case')}, {name}.")
        # Families that fail in the same words, as by one exception, are shown once.
        alike: dict[str, list[Failure]] = {}
        for failure in sorted(self.failures, key=_gravest_finding, reverse=True):
            alike.setdefault(str(_gravest_finding(failure)), []).append(failure)
        for first, *others in alike.values():
            lines += ["", *_failure_lines(first)]
            if others:
                lines.append(f"  The same in: {', '.join(each.case.family for each in others)}.")
        return lines

    def _verdict(self) -> list[str]:
        totals, rule = self._totals, rule_text(self.rtol, self.atol)
        cases, by_convention = sum(totals.values()), totals["convention"]
        faulty = cases - totals["passed"] - by_convention
        if self.ok:
            allowed = f", {by_convention:,} of them by another convention" if by_convention else ""
            return [f"Passed all {counted(cases, 'case')} {rule}{allowed}."]
        failed = faulty if self.conventions == "allow" else faulty + by_convention
        lines = [f"FAILED {failed:,} of {counted(cases, 'case')} {rule}."]
        if faulty:
            lines.append(f"The gravest: {printable(str(max(self.findings)))}")
        if failed > faulty:
            lines.append(
                f"Only a convention differs in {by_convention:,} of them. To let those pass, give "
                '--conventions allow (in Python, conventions="allow").'
            )
        return lines

    def _document(self) -> dict[str, Any]:
        document = super()._document()
        del document["measurements"]
        failures = [
            {"family": case.family, "case": json.loads(case.to_json()), "command": command}
            | {"findings": plain_findings(report.findings)}
            for case, report, command in self.failures
        ]
        found = {"families": self.families, "conventions_found": self.conventions_found}
        return document | found | {"failures": failures, "notes": list(self.notes)}


def _gravest_finding(failure: Failure) -> Finding:
    return max(failure.report.findings)


def _failure_lines(failure: Failure) -> list[str]:
    case, report, command = failure
    findings = [printable(str(each)) for each in gravest_first(report.findings)]
    details = findings[:3] + ([f"... and {len(findings) - 3:,} more"] if findings[3:] else [])
    if command:
        details.append(f"To repeat it: {printable(command)}")
    else:
        details += [f"x = {list(case.x)}", f"y = {list(case.y)}", f"options = {case.options}"]
    return [f"{case.family}, with {len(case.x)} points:", *(f"  {line}" for line in details)]
