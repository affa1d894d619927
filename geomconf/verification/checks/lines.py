"""Checking an estimated line: its slope, its intercept, and the two together."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import NamedTuple

from geomconf.exact.real import near_fraction, to_float
from geomconf.geometry.line import Line
from geomconf.verification.checks.answer import Answer, Candidate
from geomconf.verification.checks.doubles import ulp
from geomconf.verification.checks.given import Value, read_number
from geomconf.verification.checks.propagation import Tolerances
from geomconf.verification.checks.scalars import NumberAnswer, fault_of, nearest_between
from geomconf.verification.report import Finding, Ledger, number_text


class RegionSize(NamedTuple):
    """How much the lines of a region differ: in height amid the data, and in slope."""

    height: Fraction
    slope: Fraction


class _Parameters(NamedTuple):
    intercept: Fraction
    slope: Fraction


@dataclass(frozen=True)
class _LineAnswer(Answer):
    """The best line. If there are two, any line between them is right."""

    exact: Sequence[Line]
    tolerances: Tolerances
    size: RegionSize | None = None

    def read(self, value: object, key: str) -> Value:
        return read_number(value, key)

    def _right_slope(self, candidate: Candidate) -> Fraction:
        first, last = _parameters(self.exact[0]), _parameters(self.exact[-1])
        return nearest_between((first.slope, last.slope), candidate.get("slope"))

    def _compare_slope(self, candidate: Candidate) -> Ledger:
        size = None if self.size is None else self.size.slope
        slope = NumberAnswer(self._right_slope(candidate), self.tolerances.slope, size)
        return slope.compare("slope", candidate)


class SlopeAnswer(_LineAnswer):
    def compare(self, key: str, candidate: Candidate) -> Ledger:
        return self._compare_slope(candidate)

    def rounded(self) -> float:
        return to_float((self.exact[0].parameters[1] + self.exact[-1].parameters[1]) / 2)


class InterceptAnswer(_LineAnswer):
    def compare(self, key: str, candidate: Candidate) -> Ledger:
        exact_slope = self._right_slope(candidate)
        first, last = _parameters(self.exact[0]), _parameters(self.exact[-1])
        intercept = nearest_between((first.intercept, last.intercept), candidate[key])
        size = None
        if self.size is not None:
            size = self.size.height + abs(self.tolerances.bulk.cloud.x) * self.size.slope
        tolerance = self.tolerances.height(Fraction(0), exact_slope)
        ledger = NumberAnswer(intercept, tolerance, size).compare(key, candidate)

        if self._has_wrong_slope(candidate):  # That is the graver fault, and the likely cause.
            ledger.findings = [replace(each, _scales=0) for each in ledger.findings]
        elif "slope" in candidate and not ledger.findings:
            ledger.findings = self._amid_the_data(candidate[key], candidate["slope"], exact_slope)
        return ledger

    def explains(self, key: str, candidate: Candidate) -> bool:
        return not self._has_wrong_slope(candidate) and super().explains(key, candidate)

    def _has_wrong_slope(self, candidate: Candidate) -> bool:
        return "slope" in candidate and bool(self._compare_slope(candidate).findings)

    def _amid_the_data(self, a: Value, b: Value, exact_slope: Fraction) -> list[Finding]:
        """Far from x = 0, two errors that are each small can add up to a line that misses."""
        if isinstance(a, float) or isinstance(b, float) or self.tolerances.rule.is_plain:
            return []
        x = self.tolerances.bulk.cloud.x
        if len(self.exact) > 1:  # All the best lines meet at the mean of x.
            x = self.tolerances.source.x
        intercept, slope = _parameters(self.exact[0])
        exact, found = intercept + slope * x, a + b * x
        tolerance = self.tolerances.height(x, exact_slope)
        scale = tolerance.scale(exact, self.size.height if self.size else None)
        error = abs(found - exact)
        if error <= tolerance.allowed(scale, ulp(a) + abs(x) * ulp(b)):
            return []
        message = (
            f"amid the data, at x = {number_text(x)}, the line is at {number_text(found)}, and "
            f"should be at {number_text(exact)}."
        )
        return [fault_of("intercept and slope", message, error, scale)]

    def rounded(self) -> float:
        return to_float((self.exact[0].parameters[0] + self.exact[-1].parameters[0]) / 2)


def _parameters(line: Line) -> _Parameters:
    return _Parameters(*map(near_fraction, line.parameters))
