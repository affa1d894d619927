"""What a verification found, as a table and as JSON."""

import json
import math
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any

from geomconf.exact.printing import decimal_text, printable
from geomconf.exact.real import End, Number, near_fraction, simplest
from geomconf.files.records.values import encode
from geomconf.geometry.point import Point
from geomconf.regions.layout import to_html
from geomconf.regions.summary import Result, abridged, columns
from geomconf.verification.checks.doubles import ulp
from geomconf.verification.checks.given import Value, is_nan

KINDS = ("passed", "convention", "rounding", "value", "structure", "failure")  # from best to worst
_MOST_ROWS = 40


@dataclass(frozen=True)
class Measurement:
    """One number of a candidate beside the exact one.

    Attributes
    ----------
    quantity : str
        Which number it is, such as "slope" or "inner lo".
    exact : Fraction, Real or infinity
        The right value.
    candidate : Fraction, infinity or NaN
        What was given, at its exact binary value.
    ok : bool
        Whether it is within the tolerance.

    Examples
    --------
    >>> import geomconf as gc
    >>> fit = gc.LeastSquares.fit([0, 1, 2], [0, 2, 1])
    >>> (row,) = gc.verify(fit, {"slope": 0.625}).measurements
    >>> row.ok, row.absolute, row.relative
    (False, Fraction(1, 8), Fraction(1, 4))
    """

    quantity: str
    exact: End
    candidate: Value
    ok: bool

    @property
    def absolute(self) -> Number | None:
        """The exact error; None if just one of the two is infinite, or the candidate is NaN."""
        if isinstance(self.exact, float) or isinstance(self.candidate, float):
            return Fraction(0) if self.exact == self.candidate else None
        gap = self.exact - self.candidate
        return simplest(gap if gap >= 0 else -gap)

    @property
    def relative(self) -> Number | None:
        """The error as a share of the exact value; None also for an error where that is 0."""
        if not self.absolute or isinstance(self.exact, float):
            return self.absolute
        size = self.exact if self.exact >= 0 else -self.exact
        return simplest(self.absolute / size) if size else None

    @property
    def ulps(self) -> Number | None:
        """The error in spacings of doubles at the exact value; None where `relative` is."""
        if not self.absolute or self.relative is None:
            return self.relative
        return simplest(self.absolute / ulp(self.exact))


@dataclass(frozen=True)
class Finding:
    """One way in which a candidate differs from the exact answer.

    Attributes
    ----------
    kind : {"convention", "rounding", "value", "structure", "failure"}
        Right by another definition; the right shape, with too few right digits; the right shape,
        in the wrong place; another shape; or no usable answer.
    quantity : str
        The key at fault, or a row of the band.
    message : str
        What is wrong, in words.
    effect : {"too small", "too large"} or None
        For a set. Too small loses coverage, except for an inner set, where too large does.
    amount : Fraction, infinity or None
        By how much: a share of K's area, a length, or a distance.
    witness : Line, Point, number or None
        Something that the candidate classes wrongly.
    convention : str or None
        The name of the other definition, such as "the lower median".

    Examples
    --------
    >>> import geomconf as gc
    >>> region = gc.line_region(*gc.datasets.wheat())
    >>> (finding,) = gc.verify(region, {"slopes": [[0, 0.03]]}).findings
    >>> finding.kind, finding.effect, finding.witness in region.slopes
    ('value', 'too small', True)
    """

    kind: str
    quantity: str
    message: str
    effect: str | None = None
    amount: Value | None = None
    witness: Any = None
    convention: str | None = None
    _scales: float = field(default=math.inf, compare=False, repr=False)  # the error over its scale

    def __str__(self) -> str:
        return f"{self.quantity} [{self.kind}]: {self.message}"

    def __lt__(self, other: "Finding") -> bool:
        """Whether it is less grave: of a milder kind, or else a smaller error for its scale."""
        return self._gravity < other._gravity

    @property
    def _gravity(self) -> tuple[int, float, Value]:
        return KINDS.index(self.kind), self._scales, self.amount or Fraction(0)


def key_of(found: Finding | Measurement) -> str:
    """The candidate's key: "band" for "band at 3"."""
    return found.quantity.split()[0]


def gravest_first(findings: Iterable[Finding]) -> list[Finding]:
    return sorted(findings, reverse=True)


def number_text(value: End | None, digits: int = 17) -> str:
    if is_nan(value):
        return "nan"
    return "-" if value is None else decimal_text(value, digits)


def point_text(point: Point) -> str:
    return f"({number_text(point.x)}, {number_text(point.y)})"


def rule_text(rtol: Fraction, atol: Fraction | None) -> str:
    absolute = "" if atol is None else f" and atol = {decimal_text(atol)}"
    return f"at rtol = {decimal_text(rtol)}{absolute}"


def counted(count: int, noun: str) -> str:
    return f"1 {noun}" if count == 1 else f"{count:,} {noun}s"


def plain(value: Any) -> Any:
    """As a record would hold it, but NaN is allowed."""
    return "nan" if is_nan(value) else encode(value)


def plain_findings(findings: Iterable[Finding]) -> list[dict[str, Any]]:
    names = ("kind", "quantity", "message", "effect", "amount", "witness", "convention")
    return [{name: plain(getattr(each, name)) for name in names} for each in findings]


@dataclass(frozen=True, repr=False)
class Report(Result):
    """What `verify` found. It prints as a table, and is true only if the candidate passed.

    Attributes
    ----------
    findings : tuple of Finding
        The faults, and the conventions that it follows.
    measurements : tuple of Measurement
        Every number that was compared.
    rtol : Fraction
        The tolerance asked for.
    result : result of a method
        The exact answer.
    candidate : dict
        The candidate as it was read: exact numbers, lists of pairs, and for the band (x, pairs).
    atol : Fraction or None
        The absolute tolerance, if the plain rule was asked for.
    conventions : {"fail", "allow"}
        Whether a convention keeps the candidate from passing.

    Examples
    --------
    >>> import geomconf as gc
    >>> fit = gc.LeastSquares.fit([0, 1, 2], [0, 2, 1])
    >>> report = gc.verify(fit, {"intercept": 0.5, "slope": 0.625})
    >>> report.ok, [finding.quantity for finding in report.findings]
    (False, ['slope'])
    """

    findings: tuple[Finding, ...]
    measurements: tuple[Measurement, ...]
    rtol: Fraction
    result: Any = field(default=None, compare=False)  # so that its own attributes type-check
    candidate: dict[str, Any] = field(default_factory=dict, compare=False)
    atol: Fraction | None = None
    conventions: str = "fail"
    _digits = 17

    @property
    def ok(self) -> bool:
        """Whether there is no finding, but for conventions that are allowed."""
        allowed = ["convention"] if self.conventions == "allow" else []
        return all(finding.kind in allowed for finding in self.findings)

    def __bool__(self) -> bool:
        """So that `assert report` cannot pass by mistake."""
        return self.ok

    def _describe(self, digits: int) -> list[str]:
        table = [*self._table(digits), ""] if self.measurements else []
        rule, count = rule_text(self.rtol, self.atol), len(self.findings)
        if not self.findings:
            return [*table, f"Passed {rule}."]
        verdict = f"FAILED {rule}, with {counted(count, 'finding')}:"
        if self.ok:
            verdict = f"Passed {rule}, with {counted(count, 'convention')} allowed:"
        listed = [f"- {printable(str(each))}" for each in gravest_first(self.findings)]
        return [*table, verdict, *abridged(listed, 20, "findings")]

    def _table(self, digits: int) -> list[str]:
        shown = self.measurements
        if len(shown) > _MOST_ROWS:
            shown = tuple(sorted(shown, key=lambda each: each.ok))
        by_convention = {key_of(each) for each in self.findings if each.convention}
        table = [[*"quantity exact candidate absolute relative ulps".split(), ""]]
        for each in shown[:_MOST_ROWS]:
            values = (number_text(value, digits) for value in (each.exact, each.candidate))
            errors = (number_text(e, 2) for e in (each.absolute, each.relative, each.ulps))
            mark = "convention" if key_of(each) in by_convention else "wrong"
            table.append([each.quantity, *values, *errors, "" if each.ok else mark])
        left_out = len(shown) - _MOST_ROWS
        return columns(table) + ([f"... and {left_out:,} more"] if left_out > 0 else [])

    def _repr_html_(self) -> str:
        """The text begins with the heads of its columns, so it needs a title."""
        return to_html(["Verification", *self._describe(self._digits)], self.notes)

    def _row(self) -> dict[str, Any]:
        counts = {kind: sum(each.kind == kind for each in self.findings) for kind in KINDS[1:]}
        return {"ok": self.ok, "rtol": self.rtol, "findings": len(self.findings)} | counts

    def _document(self) -> dict[str, Any]:
        def row(each: Measurement) -> dict[str, Any]:
            errors = {name: getattr(each, name) for name in ("absolute", "relative", "ulps")}
            texts = {k: v and decimal_text(near_fraction(v)) for k, v in errors.items()}
            return {name: plain(value) for name, value in (vars(each) | texts).items()}

        return {
            "ok": self.ok,
            "rtol": plain(self.rtol),
            "atol": plain(self.atol),
            "findings": plain_findings(self.findings),
            "measurements": list(map(row, self.measurements)),
        }

    def to_json(self) -> str:
        """The report as JSON text, with exact numbers spelled as in a record."""
        return json.dumps(self._document(), indent=2) + "\n"


def worst_kind(report: Report) -> str:
    return max((finding.kind for finding in report.findings), key=KINDS.index, default="passed")


@dataclass
class Ledger:
    """A report in the making."""

    findings: list[Finding] = field(default_factory=list)
    measurements: list[Measurement] = field(default_factory=list)

    def add(self, other: "Ledger") -> None:
        self.findings += other.findings
        self.measurements += other.measurements

    def explain(self, sentence: str) -> None:
        """Add to the message of the first finding."""
        first = self.findings[0]
        self.findings[0] = replace(first, message=f"{first.message} {sentence}".rstrip())

    def put_down_to(self, convention: str) -> None:
        """One finding names the convention, in place of all that follow from it."""
        worst = max(self.findings)
        message = worst.message.replace(", and should be ", ", where ours is ")
        message += f" It follows another convention: {convention}."
        self.findings = [replace(worst, kind="convention", message=message, convention=convention)]
