"""Checking a union of intervals, as a set."""

import math
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import chain, pairwise
from typing import NamedTuple

from geomconf.exact.grid import round_digits
from geomconf.exact.intervals import Interval, IntervalSet, ends_of
from geomconf.exact.real import End, to_float
from geomconf.geometry.point import Point
from geomconf.verification.checks.answer import Answer, Candidate
from geomconf.verification.checks.given import Pair, read_intervals
from geomconf.verification.checks.scalars import error_of, fault_of, is_close, scale_of
from geomconf.verification.checks.slivers import Ends, is_sliver, length_of, near, pairings
from geomconf.verification.checks.tolerance import Tolerance
from geomconf.verification.report import Finding, Ledger, Measurement, counted, number_text


class SetMeaning(NamedTuple):
    """How a method means its sets."""

    closed: bool = True  # whether [lo, hi] holds its ends
    pieces_may_vanish: bool = False  # whether rounding can remove a tiny piece, or only move it
    loses_coverage_if: str = "too small"


class _ComparedEnd(NamedTuple):
    measurement: Measurement
    fault: Finding | None


@dataclass(frozen=True)
class SetAnswer(Answer):
    exact: IntervalSet
    tolerance: Tolerance
    meaning: SetMeaning = SetMeaning()  # noqa: RUF009
    band_x: Fraction | None = None  # if it is a band's section

    def read(self, value: object, key: str) -> list[Pair]:
        return read_intervals(value, key)

    def rounded(self) -> list[list[float]]:
        return [[to_float(piece.lo), to_float(piece.hi)] for piece in self.exact]

    def compare(self, key: str, candidate: Candidate) -> Ledger:
        given: list[Pair] = candidate[key]
        for lo, hi in given:
            if not lo <= hi:
                message = f"[{number_text(lo)}, {number_text(hi)}] is not an interval."
                return Ledger([Finding("structure", key, message)])
        claimed = self._as_set(given)
        ends = self._best_pairing(key, claimed, given)
        if ends is None:
            cause = f"has {counted(len(claimed), 'piece')}, and should have {len(self.exact)}"
            return Ledger(self._differences(Finding("structure", key, cause), claimed))

        ledger = Ledger(measurements=[end.measurement for end in ends])
        if faults := [end.fault for end in ends if end.fault is not None]:
            ledger.findings = self._differences(max(faults), claimed)
        return ledger

    def explains(self, key: str, candidate: Candidate) -> bool:
        """As `compare` would say, but without the cost of a witness."""
        given: list[Pair] = candidate[key]
        if not all(lo <= hi for lo, hi in given):
            return False
        ends = self._best_pairing(key, self._as_set(given), given)
        return ends is not None and all(end.fault is None for end in ends)

    def _as_set(self, given: list[Pair]) -> IntervalSet:
        closed = self.meaning.closed
        return IntervalSet(Interval(lo, hi, closed, closed) for lo, hi in given)

    def _best_pairing(
        self, key: str, claimed: IntervalSet, given: list[Pair]
    ) -> list[_ComparedEnd] | None:
        """The one with the fewest wrong ends; None if the number of pieces is wrong in each."""
        written = [end for pair in sorted(given) for end in pair]
        may_vanish = self.meaning.pieces_may_vanish
        fair = pairings(ends_of(self.exact), ends_of(claimed), written, self.tolerance, may_vanish)
        compared = [self._compare_ends(key, a, b) for a, b in fair if len(a) == len(b)]
        return min(
            compared, key=lambda ends: sum(end.fault is not None for end in ends), default=None
        )

    def _compare_ends(self, key: str, exact: Ends, given: Ends) -> list[_ComparedEnd]:
        lengths = [math.inf, *(length_of(*pair) for pair in pairwise(exact)), math.inf]
        compared = []
        for i, (end, value) in enumerate(zip(exact, map(near, given), strict=True)):
            # Its size is the shorter of the piece and the gap beside it, so it can swallow neither.
            beside = [length for length in lengths[i : i + 2] if isinstance(length, Fraction)]
            size = min((each for each in beside if each > self.tolerance.unavoidable), default=None)
            scale = scale_of(end, self.tolerance, size)
            ok = is_close(end, value, self.tolerance, scale)
            piece = f" [{i // 2}]" if len(exact) > 2 else ""
            measurement = Measurement(f"{key}{piece} {'hi' if i % 2 else 'lo'}", end, value, ok)
            compared.append(_ComparedEnd(measurement, _fault_in_end(key, measurement, scale)))
        return compared

    def _differences(self, fault: Finding, claimed: IntervalSet) -> list[Finding]:
        """The fault, once for what the candidate lacks and once for what it has too much."""
        parts = {
            "too small": list(self.exact.intersection(claimed.complement())),
            "too large": list(claimed.intersection(self.exact.complement())),
        }
        # A rightly rounded end differs by a sliver too. Those count only if nothing else differs.
        telling = {effect: list(filter(self._tells, part)) for effect, part in parts.items()}
        if any(telling.values()):
            parts = telling
        found = [self._difference(fault, effect, part) for effect, part in parts.items() if part]
        return found or [replace(fault, message=f"{fault.message}.")]

    def _tells(self, piece: Interval) -> bool:
        return piece.lo == piece.hi or not is_sliver(piece.lo, piece.hi, self.tolerance)

    def _difference(self, fault: Finding, effect: str, pieces: list[Interval]) -> Finding:
        lengths = [length_of(piece.lo, piece.hi) for piece in pieces]
        amount = math.inf if math.inf in lengths else sum(lengths, Fraction(0))
        inside = self._short_number_in(pieces[lengths.index(max(lengths))])

        size = f"by a length of {number_text(amount, 3)}" if amount else "by single points"
        cost = ", which loses coverage" if effect == self.meaning.loses_coverage_if else ""
        verb = "lacks" if effect == "too small" else "wrongly holds"
        place = number_text(inside, 30) if self.band_x is None else f"y = {number_text(inside, 30)}"
        message = f"{fault.message}. It is {effect} {size}{cost}: it {verb} {place}."
        witness = inside if self.band_x is None else Point(self.band_x, inside)
        return replace(fault, message=message, effect=effect, amount=amount, witness=witness)

    def _short_number_in(self, piece: Interval) -> End:
        if piece.lo == piece.hi:
            return piece.lo
        lo, hi, typical = near(piece.lo), near(piece.hi), self.tolerance.typical[0]
        step = typical.spread or 1
        if isinstance(lo, float):
            middle = typical.value if isinstance(hi, float) else hi - step
        else:
            middle = lo + step if isinstance(hi, float) else (lo + hi) / 2
        short = (round_digits(middle, digits, "nearest") for digits in range(1, 60))
        inside = (value for value in chain(short, [middle]) if piece.lo < value < piece.hi)
        # Irrational ends can be closer than the digits that were taken of them.
        return next(inside, piece.lo if piece.lo_closed else piece.hi)


def _fault_in_end(key: str, end: Measurement, scale: Fraction) -> Finding | None:
    if end.ok:
        return None
    error = error_of(end.exact, end.candidate)
    if error is None:
        return Finding("structure", key, "is bounded where it should be unbounded, or the reverse")
    return fault_of(key, "has an end in the wrong place", error, scale)


def width_of(values: IntervalSet) -> Fraction | None:
    """The length of a set that is one bounded interval."""
    length = length_of(values[0].lo, values[0].hi) if len(values) == 1 else None
    return length if isinstance(length, Fraction) else None
