"""Checking a set of directions that is given as angles, in radians."""

import math
from dataclasses import dataclass, replace
from fractions import Fraction

from geomconf.exact.intervals import Interval, IntervalSet, ends_of
from geomconf.exact.real import End, near_fraction, to_float
from geomconf.exact.real.functions import PI, atan
from geomconf.geometry.direction import Angle, Direction, DirectionSet
from geomconf.verification.checks.answer import Answer, Candidate
from geomconf.verification.checks.doubles import ulp
from geomconf.verification.checks.given import Pair, read_intervals
from geomconf.verification.checks.scalars import fault_of
from geomconf.verification.checks.slivers import near
from geomconf.verification.checks.tolerance import Tolerance
from geomconf.verification.report import Finding, Ledger, Measurement, number_text

_HALF_TURN = near_fraction(PI)
_VERTICAL = _HALF_TURN / 2


@dataclass(frozen=True)
class AnglesAnswer(Answer):
    """Arcs [start, end], counter-clockwise. Angles that differ by π are one direction.

    Doubles do not hold these angles, so a single direction that is missing is no fault here.
    """

    exact: DirectionSet
    slope_tolerance: Tolerance

    def read(self, value: object, key: str) -> list[Pair]:
        return read_intervals(value, key)

    def rounded(self) -> list[list[float]]:
        return [list(map(to_float, _arc_of(angle))) for angle in self.exact]

    def compare(self, key: str, candidate: Candidate) -> Ledger:
        arcs = candidate[key]
        ends = [end for arc in arcs for end in arc]
        if any(isinstance(end, float) for end in ends):
            return Ledger([Finding("structure", key, "an angle is NaN or infinite.")])
        slopes = self.exact.slopes
        exact = IntervalSet(Interval(_radians(each.lo), _radians(each.hi)) for each in slopes)
        claimed = IntervalSet(piece for start, end in arcs for piece in _pieces_of(start, end))
        if len(arcs) == 1 and not claimed and _length_of(exact) > _VERTICAL:
            claimed = IntervalSet([Interval(-_VERTICAL, _VERTICAL)])  # Equal ends: a whole turn.

        spacing = ulp(max(map(abs, ends), default=_VERTICAL))
        free = self._free_zones(spacing)
        ledger = Ledger(measurements=self._measurements(key, ends, spacing) if ends else [])
        for effect, a, b in (("too small", exact, claimed), ("too large", claimed, exact)):
            wrong = a.intersection(b.complement()).intersection(free.complement())
            if _length_of(wrong):
                ledger.findings.append(_difference(key, effect, wrong, _length_of(exact)))
        return ledger

    def _room(self, slope: End, spacing: Fraction) -> Fraction:
        """The error allowed in the angle of a slope, which moves 1/(1 + slope²) times as fast."""
        tolerance = self.slope_tolerance
        if tolerance.rule.is_plain:
            return tolerance.allowed(abs(_radians(slope)), 2 * spacing)
        if isinstance(slope, float):
            return 2 * spacing
        value = near_fraction(slope)
        in_slope = tolerance.allowed(tolerance.scale(value), ulp(value))
        if tolerance.noise_free_value is not None:
            in_slope += tolerance.unavoidable
        return in_slope / (1 + value**2) + 2 * spacing

    def _free_zones(self, spacing: Fraction) -> IntervalSet:
        """The angles that may be classed either way."""
        slopes = [*ends_of(self.exact.slopes), -math.inf, math.inf]
        if self.slope_tolerance.noise_free_value is not None:
            slopes.append(self.slope_tolerance.noise_free_value)
        zones = []
        for slope in slopes:
            angle, room = _radians(slope), min(self._room(slope, spacing), _VERTICAL / 2)
            zones += _pieces_of(angle - room, angle + room)
        return IntervalSet(zones)

    def _measurements(
        self, key: str, given: list[Fraction], spacing: Fraction
    ) -> list[Measurement]:
        """Each exact end, turned by half turns to lie beside the nearest given one."""
        rows = []
        for i, angle in enumerate(self.exact):
            for name, end in (("start", angle.start), ("end", angle.end)):
                if end is not None:
                    exact = _radians(_slope_of(end))
                    gaps = {value: _within_a_half_turn(value - exact) for value in given}
                    nearest = min(given, key=lambda value: abs(gaps[value]))
                    ok = abs(gaps[nearest]) <= self._room(_slope_of(end), spacing)
                    label = f"{key} [{i}] {name}"
                    rows.append(Measurement(label, nearest - gaps[nearest], nearest, ok))
        return rows


def _slope_of(direction: Direction) -> End:
    return math.inf if direction.slope is None else direction.slope


def _radians(slope: End) -> Fraction:
    if isinstance(slope, float):
        return _VERTICAL if slope > 0 else -_VERTICAL
    # The 60 digits of a steep slope's angle may lie beyond those of the vertical.
    return min(max(near_fraction(atan(slope)), -_VERTICAL), _VERTICAL)


def _arc_of(angle: Angle) -> tuple[Fraction, Fraction]:
    if angle.start is None or angle.end is None:
        return -_VERTICAL, _VERTICAL
    start = -_VERTICAL if angle.start.is_vertical else _radians(_slope_of(angle.start))
    end = _radians(_slope_of(angle.end))
    return start, end + _HALF_TURN if angle.has_vertical else end


def _within_a_half_turn(angle: Fraction) -> Fraction:
    """The same direction, from −π/2 up to π/2."""
    return (angle + _VERTICAL) % _HALF_TURN - _VERTICAL


def _pieces_of(start: Fraction, end: Fraction) -> list[Interval]:
    """An arc as angles from −π/2 to π/2. One that passes the vertical has two pieces."""
    length = min(end - start, _HALF_TURN) if start <= end else (end - start) % _HALF_TURN
    lo = _within_a_half_turn(start)
    hi = lo + length
    if hi <= _VERTICAL:
        return [Interval.open(lo, hi)]
    return [Interval(lo, _VERTICAL), Interval(-_VERTICAL, hi - _HALF_TURN)]


def _bounds_of(angles: IntervalSet) -> list[tuple[Fraction, Fraction]]:
    return [(Fraction(near(piece.lo)), Fraction(near(piece.hi))) for piece in angles]


def _length_of(angles: IntervalSet) -> Fraction:
    return sum((hi - lo for lo, hi in _bounds_of(angles)), Fraction(0))


def _difference(key: str, effect: str, wrong: IntervalSet, size: Fraction) -> Finding:
    lo, hi = max(_bounds_of(wrong), key=lambda ends: ends[1] - ends[0])
    amount, witness = _length_of(wrong), (lo + hi) / 2
    cost = ", which loses coverage: it lacks" if effect == "too small" else ": it wrongly holds"
    message = (
        f"is {effect} by {number_text(amount, 3)} radians{cost} the angle {number_text(witness)}."
    )
    fault = fault_of(key, message, amount, size)
    return replace(fault, effect=effect, amount=amount, witness=witness)
