"""What a stress run found, by family."""

import json
from dataclasses import dataclass
from typing import Any, NamedTuple

from geomconf.exact.printing import decimal_text, printable
from geomconf.regions.summary import columns
from geomconf.verification.cases.case import Case
from geomconf.verification.report import Report

KINDS = ("passed", "rounding", "value", "structure", "failure")  # from best to worst


def worst_kind(report: Report) -> str:
    return max((finding.kind for finding in report.findings), key=KINDS.index, default="passed")


class Failure(NamedTuple):
    """A family's worst failing case, shrunk. If it was saved, `command` repeats it."""

    case: Case
    report: Report
    command: str | None


@dataclass(frozen=True, repr=False, kw_only=True)
class StressReport(Report):
    """`families` counts each family's cases by their worst finding.

    `findings` are those of the shrunk `failures`, one case for each family that failed.
    """

    families: dict[str, dict[str, int]]
    failures: tuple[Failure, ...]

    def _describe(self, digits: int) -> list[str]:
        table: list[tuple[str, ...]] = [("family", *KINDS)]
        for name, counts in self.families.items():
            table.append((name, *(str(counts[kind] or "-") for kind in KINDS)))
        total = sum(sum(counts.values()) for counts in self.families.values())
        failed = total - sum(counts["passed"] for counts in self.families.values())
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
            | {"findings": report._document()["findings"]}
            for case, report, command in self.failures
        ]
        return document | {"families": self.families, "failures": failures}
