"""What a verification found, as a table and as JSON."""

import json
import math
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from geomconf.exact.printing import decimal_text, printable
from geomconf.exact.real import End, Number, near_fraction, simplest
from geomconf.files.records.contents import encode
from geomconf.regions.summary import Result, abridged, columns
from geomconf.verification.candidate import Value
from geomconf.verification.checks.tolerance import ROUNDING, ulp


@dataclass(frozen=True)
class Measurement:
    """One number of the candidate beside the exact one. The errors are exact, or None."""

    quantity: str
    exact: End
    candidate: Value
    ok: bool

    @property
    def absolute(self) -> Number | None:
        if isinstance(self.exact, float) or isinstance(self.candidate, float):
            return Fraction(0) if self.exact == self.candidate else None
        gap = self.exact - self.candidate
        return simplest(gap if gap >= 0 else -gap)

    @property
    def relative(self) -> Number | None:
        if not self.absolute or isinstance(self.exact, float):
            return self.absolute
        size = self.exact if self.exact >= 0 else -self.exact
        return simplest(self.absolute / size) if size else None

    @property
    def ulps(self) -> Number | None:
        if not self.absolute or self.relative is None:
            return self.relative
        return simplest(self.absolute / ulp(self.exact))


@dataclass(frozen=True)
class Finding:
    """One fault.

    `kind` is "rounding" (the right shape, with too few right digits), "value" (the right shape, in
    the wrong place), "structure" (another shape), or "failure" (no usable answer). `effect` is
    "too small", which loses coverage, or "too large". `amount` says by how much: a share of the
    area, or a length. `witness` is a Line, a Point or a number that the candidate classes wrongly.
    """

    kind: str
    quantity: str
    message: str
    effect: str | None = None
    amount: Value | None = None
    witness: Any = None

    def __str__(self) -> str:
        return f"{self.quantity} [{self.kind}]: {self.message}"


def kind_of(error: Fraction, scale: Fraction) -> str:
    return "rounding" if error <= ROUNDING * scale else "value"


def number_text(value: End | None, digits: int = 17) -> str:
    if isinstance(value, float) and math.isnan(value):
        return "nan"
    return "-" if value is None else decimal_text(value, digits)


def plain(value: Any) -> Any:
    """As a record would hold it, but NaN is allowed."""
    return "nan" if isinstance(value, float) and math.isnan(value) else encode(value)


@dataclass(frozen=True, repr=False)
class Report(Result):
    """`findings` are the faults, and `measurements` every number that was compared."""

    findings: tuple[Finding, ...]
    measurements: tuple[Measurement, ...]
    rtol: Fraction
    result: Any = field(default=None, compare=False)
    candidate: dict[str, Any] = field(default_factory=dict, compare=False)
    _digits = 17

    @property
    def _candidate(self) -> dict[str, Any]:
        return self.candidate

    @property
    def ok(self) -> bool:
        return not self.findings

    def __bool__(self) -> bool:
        """So that `assert report` cannot pass by mistake."""
        return self.ok

    def _describe(self, digits: int) -> list[str]:
        table = [[*"quantity exact candidate absolute relative ulps".split(), ""]]
        shown = self.measurements
        if len(shown) > 40:
            shown = tuple(sorted(shown, key=lambda each: each.ok))
        for each in shown[:40]:
            values = (number_text(value, digits) for value in (each.exact, each.candidate))
            errors = (number_text(e, 2) for e in (each.absolute, each.relative, each.ulps))
            table.append([each.quantity, *values, *errors, "" if each.ok else "wrong"])
        more = [f"... and {len(shown) - 40:,} more"] if len(shown) > 40 else []
        count, tolerance = len(self.findings), f"at rtol = {decimal_text(self.rtol)}"
        verdict = f"FAILED {tolerance}, with {count} finding{'s' * (count > 1)}:"
        return [
            *([*columns(table), *more, ""] if shown else []),
            verdict if count else f"Passed {tolerance}.",
            *abridged([f"- {printable(str(each))}" for each in self.findings], 20, "findings"),
        ]

    def _document(self) -> dict[str, Any]:
        def row(each: Measurement) -> dict[str, Any]:
            errors = {name: getattr(each, name) for name in ("absolute", "relative", "ulps")}
            texts = {k: v and decimal_text(near_fraction(v)) for k, v in errors.items()}
            return {name: plain(value) for name, value in (vars(each) | texts).items()}

        return {
            "ok": self.ok,
            "rtol": plain(self.rtol),
            "findings": [{k: plain(v) for k, v in vars(each).items()} for each in self.findings],
            "measurements": list(map(row, self.measurements)),
        }

    def to_json(self) -> str:
        return json.dumps(self._document(), indent=2) + "\n"


@dataclass
class Ledger:
    """A report in the making."""

    findings: list[Finding] = field(default_factory=list)
    measurements: list[Measurement] = field(default_factory=list)
