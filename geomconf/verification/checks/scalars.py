"""Checking a single number."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from fractions import Fraction

from geomconf.exact.real import End, near_fraction, to_float
from geomconf.verification.checks.answer import Answer, Candidate
from geomconf.verification.checks.doubles import ROUNDING, ulp
from geomconf.verification.checks.given import Value, is_nan, read_number
from geomconf.verification.checks.tolerance import Tolerance
from geomconf.verification.report import Finding, Ledger, Measurement, number_text


@dataclass(frozen=True)
class NumberAnswer(Answer):
    """A number. `size` is that of the thing it belongs to, as `Tolerance.scale` takes it."""

    exact: End
    tolerance: Tolerance
    size: Fraction | None = None
    may_be_nan: bool = False  # where it stands for something that does not exist
    # Any value between these is right too: the number is known, or can be, no better.
    bounds: Callable[[], tuple[Fraction, Fraction]] | None = None

    def read(self, value: object, key: str) -> Value:
        return read_number(value, key)

    def compare(self, key: str, candidate: Candidate) -> Ledger:
        exact, given = self.exact, candidate[key]
        if self.may_be_nan and is_nan(given):
            return Ledger()
        scale = scale_of(exact, self.tolerance, self.size)
        ok = is_close(exact, given, self.tolerance, scale)
        if not ok and self.bounds is not None:
            ok = is_close(nearest_between(self.bounds(), given), given, self.tolerance, scale)
        ledger = Ledger(measurements=[Measurement(key, exact, given, ok)])
        if not ok:
            message = f"is {number_text(given)}, and should be {number_text(exact)}."
            ledger.findings.append(fault_of(key, message, error_of(exact, given), scale))
        return ledger

    def rounded(self) -> float:
        return to_float(self.exact)


class ChanceAnswer(NumberAnswer):
    """A p-value or a coverage, judged by its own size however small that is.

    But code that takes it as 1 − cdf gets a multiple of 2⁻⁵³, and may be off by a few of those.
    """

    def compare(self, key: str, candidate: Candidate) -> Ledger:
        given, step, tolerance = candidate[key], Fraction(1, 2**53), self.tolerance
        if isinstance(given, Fraction) and given % step == 0:
            tolerance = replace(tolerance, data_ulp=step, unavoidable=4 * step)
        return NumberAnswer.compare(replace(self, tolerance=tolerance), key, candidate)


@dataclass(frozen=True)
class UndefinedAnswer(Answer):
    """A number that these data do not have, such as a correlation where all y are equal."""

    exact: None = None

    def read(self, value: object, key: str) -> Value:
        return read_number(value, key)

    def compare(self, key: str, candidate: Candidate) -> Ledger:
        if is_nan(candidate[key]):
            return Ledger()
        message = f"is {number_text(candidate[key])}, but these data have none."
        ledger = Ledger([Finding("structure", key, message)])
        if candidate[key] in (0, 1):
            ledger.put_down_to("a number in place of 0/0")
        return ledger

    def rounded(self) -> float:
        return math.nan


def by_own_size(exact: End, tolerance: Tolerance) -> NumberAnswer:
    """For a number that has no offset, such as a standard deviation."""
    size = None if isinstance(exact, float) else abs(near_fraction(exact, 5))
    return NumberAnswer(exact, tolerance, size)


def nearest_between(ends: tuple[Fraction, Fraction], given: Value | None) -> Fraction:
    if not isinstance(given, Fraction):
        return ends[0]
    return min(max(given, min(ends)), max(ends))


def scale_of(exact: End, tolerance: Tolerance, size: Fraction | None) -> Fraction:
    return Fraction(0) if isinstance(exact, float) else tolerance.scale(near_fraction(exact), size)


def error_of(exact: End, given: Value) -> Fraction | None:
    """The distance; None if just one is infinite, or the candidate is NaN."""
    if isinstance(exact, float) or isinstance(given, float):
        return Fraction(0) if to_float(exact) == given == to_float(given) else None
    return abs(near_fraction(exact - given, 20))


def is_close(exact: End, given: Value, tolerance: Tolerance, scale: Fraction) -> bool:
    error = error_of(exact, given)
    if error is None:
        return False
    # Below a power of two, doubles are twice as dense.
    return error == 0 or error <= tolerance.allowed(scale, min(ulp(exact), ulp(given)))


def fault_of(quantity: str, message: str, error: Fraction | None, scale: Fraction) -> Finding:
    """A finding whose kind and gravity follow from the size of an error."""
    if error is None:
        return Finding("structure", quantity, message)
    kind = "rounding" if error <= ROUNDING * scale else "value"
    return Finding(kind, quantity, message, _scales=to_float(error / scale) if scale else math.inf)
