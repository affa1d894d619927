"""Checking a union of intervals, as a set."""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from geomconf.exact.grid import round_digits
from geomconf.exact.intervals import Interval, IntervalSet
from geomconf.exact.real import End, near_fraction
from geomconf.geometry.point import Point
from geomconf.verification.candidate import Pair, Value
from geomconf.verification.checks.scalars import error_of, is_close
from geomconf.verification.checks.tolerance import Axis, ulp
from geomconf.verification.report import Finding, Ledger, Measurement, kind_of, number_text

_Ends = Sequence[tuple[End, End]]


def check_set(
    ledger: Ledger,
    name: str,
    exact: IntervalSet,
    given: list[Pair],
    axis: Axis,
    *,
    closed: bool,
    at: Fraction | None = None,
) -> None:
    """`closed` is how the method reads [lo, hi]. With `at`, this is a band's section there."""
    for lo, hi in given:
        if not lo <= hi:
            message = f"[{number_text(lo)}, {number_text(hi)}] is not an interval."
            ledger.findings.append(Finding("structure", name, message))
            return
    claimed = IntervalSet(Interval(lo, hi, closed, closed) for lo, hi in given)
    true, tidy = ([(p.lo, p.hi) for p in each] for each in (exact, claimed))
    # Rounding may close a gap or shrink a piece to nothing, so each reading gets its chance.
    readings: list[tuple[_Ends, _Ends]] = [(true, tidy), (true, sorted(given))]
    readings.append((_coarse(true, axis), _coarse(tidy, axis)))
    compared = [_compare(name, *each, axis) for each in readings if len(each[0]) == len(each[1])]
    best = min(compared, key=lambda rows: sum(not row.ok for row, _ in rows), default=None)
    ledger.measurements += [row for row, _ in best or ()]
    if best is not None and all(row.ok for row, _ in best):
        return
    if best is None:
        kind, cause = "structure", f"has {_pieces(len(claimed))}, and should have {len(exact)}"
    else:
        errors = [(error_of(row.exact, row.candidate), s) for row, s in best if not row.ok]
        kinds = {"structure" if e is None else kind_of(e, scale) for e, scale in errors}
        kind = next(each for each in ("structure", "value", "rounding") if each in kinds)
        cause = "has an end in the wrong place"
        if kind == "structure":
            cause = "is bounded where it should be unbounded, or the reverse"
    ledger.findings += _differences(Finding(kind, name, cause), exact, claimed, axis, at)


def _pieces(count: int) -> str:
    return f"{count} piece{'s' * (count != 1)}"


def _near(end: End) -> Value:
    return end if isinstance(end, float) else near_fraction(end)


def _scale(end: End, piece: tuple[End, End], axis: Axis) -> Fraction:
    """The piece's own width, unless that is vast beside the data and this end's place."""
    lo, hi, at = _near(piece[0]), _near(piece[1]), _near(end)
    reach = axis.spread if isinstance(at, float) else max(axis.spread, abs(at - axis.centre))
    if isinstance(lo, float) or isinstance(hi, float) or lo == hi:
        return reach
    return min(hi - lo, reach)


def _compare(name: str, true: _Ends, given: Any, axis: Axis) -> list[tuple[Measurement, Fraction]]:
    rows = []
    for index, (piece, other) in enumerate(zip(true, given, strict=True)):
        for side, end, value in zip(("lo", "hi"), piece, other, strict=True):
            label, scale = (
                f"{name}{f' [{index}]' * (len(true) > 1)} {side}",
                _scale(end, piece, axis),
            )
            rows.append((Measurement(label, end, value, is_close(end, value, axis, scale)), scale))
    return rows


def _is_sliver(lo: End, hi: End, axis: Axis) -> bool:
    """Whether doubles can hardly tell two different ends apart."""
    if isinstance(lo, float) or isinstance(hi, float) or lo == hi:
        return False
    return near_fraction(hi - lo, 5) <= 2 * axis.allowed(Fraction(0), max(ulp(lo), ulp(hi)))


def _coarse(pieces: _Ends, axis: Axis) -> _Ends:
    merged: list[tuple[End, End]] = []
    for lo, hi in pieces:
        if merged and _is_sliver(merged[-1][1], lo, axis):
            lo = merged.pop()[0]
        merged.append((lo, hi))
    return [piece for piece in merged if not _is_sliver(*piece, axis)]


def _differences(
    fault: Finding, exact: IntervalSet, claimed: IntervalSet, axis: Axis, at: Fraction | None
) -> list[Finding]:
    found = []
    parts = {
        "too small": exact.intersection(claimed.complement()),
        "too large": claimed.intersection(exact.complement()),
    }
    real = {
        effect: [piece for piece in part if not _is_sliver(piece.lo, piece.hi, axis)]
        for effect, part in parts.items()
    }
    for effect, pieces in (real if any(real.values()) else parts).items():
        if not pieces:
            continue
        widest = max(pieces, key=_length)
        lengths = list(map(_length, pieces))
        amount = math.inf if math.inf in lengths else sum(lengths, Fraction(0))
        inside = _witness(widest, axis)
        spot = number_text(inside, 30) if at is None else f"y = {number_text(inside, 30)}"
        # An inner set is the one that claims too much by being large.
        costly = (effect == "too small") != (fault.quantity == "inner")
        size = f"by a length of {number_text(amount, 3)}" if amount else "by single points"
        message = (
            f"{fault.message}. It is {effect} {size}{', which loses coverage' * costly}: "
            f"it {'lacks' if effect == 'too small' else 'wrongly holds'} {spot}."
        )
        witness = inside if at is None else Point(at, inside)
        found.append(Finding(fault.kind, fault.quantity, message, effect, amount, witness))
    return found or [Finding(fault.kind, fault.quantity, fault.message + ".")]


def _length(piece: Interval) -> Value:
    if isinstance(piece.lo, float) or isinstance(piece.hi, float):
        return math.inf
    return near_fraction(piece.hi - piece.lo, 20)


def _witness(piece: Interval, axis: Axis) -> End:
    """A number in the piece, with as few digits as possible."""
    if piece.lo == piece.hi:
        return piece.lo
    lo, hi = _near(piece.lo), _near(piece.hi)
    if isinstance(lo, float):
        middle = axis.centre if isinstance(hi, float) else hi - axis.spread
    else:
        middle = lo + axis.spread if isinstance(hi, float) else (lo + hi) / 2
    short = (round_digits(middle, digits, "nearest") for digits in range(1, 60))
    return next((v for v in short if piece.lo < v < piece.hi), None) or middle
