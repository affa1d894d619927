"""Checking a union of intervals, as a set."""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from geomconf.exact.grid import round_digits
from geomconf.exact.intervals import Interval, IntervalSet, ends_of
from geomconf.exact.real import End, near_fraction
from geomconf.geometry.point import Point
from geomconf.verification.candidate import Pair, Value
from geomconf.verification.checks.doubles import ulp
from geomconf.verification.checks.scalars import error_of, is_close, kind_of
from geomconf.verification.checks.tolerance import Axis
from geomconf.verification.report import KINDS, Finding, Ledger, Measurement, number_text

_Ends = Sequence[End]  # lo, hi, lo, hi, ...: so from an even place a piece starts, else a gap.
_Rows = list[tuple[Measurement, Fraction]]  # each with its scale


class Reading(NamedTuple):
    """How a method means its sets."""

    closed: bool  # whether [lo, hi] holds its ends
    fragile: bool  # whether rounding can take a tiny piece away, and not only move it


class _Speck(NamedTuple):
    """A piece or a gap so short that it may be due to rounding."""

    at: Fraction
    is_piece: bool
    is_point: bool


def check_set(
    ledger: Ledger,
    name: str,
    exact: IntervalSet,
    given: list[Pair],
    axis: Axis,
    reading: Reading,
    at: Fraction | None = None,
) -> None:
    """With `at`, this is a band's section there."""
    for lo, hi in given:
        if not lo <= hi:
            message = f"[{number_text(lo)}, {number_text(hi)}] is not an interval."
            ledger.findings.append(Finding("structure", name, message))
            return
    claimed = IntervalSet(Interval(lo, hi, reading.closed, reading.closed) for lo, hi in given)
    compared = [
        _compare(name, true, other, axis)
        for true, other in _pairings(ends_of(exact), ends_of(claimed), given, axis, reading)
        if len(true) == len(other)
    ]
    best = min(compared, key=lambda rows: sum(not row.ok for row, _ in rows), default=None)
    ledger.measurements += [row for row, _ in best or ()]
    if best is None:
        kind, cause = "structure", f"has {_pieces(len(claimed))}, and should have {len(exact)}"
    else:
        kinds = [kind_of(error_of(r.exact, r.candidate), scale) for r, scale in best if not r.ok]
        if not kinds:
            return
        kind, cause = max(kinds, key=KINDS.index), "has an end in the wrong place"
        if kind == "structure":
            cause = "is bounded where it should be unbounded, or the reverse"
    ledger.findings += _differences(Finding(kind, name, cause), exact, claimed, axis, at)


def _pairings(
    true: _Ends, claimed: _Ends, given: list[Pair], axis: Axis, reading: Reading
) -> Iterator[tuple[_Ends, _Ends]]:
    """The ways to set the candidate's ends against the exact ones."""
    yield true, claimed
    true_rest, true_specks = _without_specks(true, axis)
    written = [end for pair in sorted(given) for end in pair]
    if true_specks and written == sorted(written):  # Two ends may have rounded to one double.
        yield true, written
    claimed_rest, claimed_specks = _without_specks(claimed, axis)

    def is_near(speck: _Speck, places: list[Fraction]) -> bool:
        return any(_is_sliver(min(speck.at, p), max(speck.at, p), axis) for p in places)

    def may_go(speck: _Speck) -> bool:
        if not speck.is_piece:
            return not speck.is_point
        return reading.fragile and (not speck.is_point or is_near(speck, anchors))

    anchors = [] if axis.anchor is None else [axis.anchor]
    places = [*anchors, *(speck.at for speck in true_specks)]
    kept = [speck.at for speck in claimed_specks]
    none_lost = all(may_go(speck) or is_near(speck, kept) for speck in true_specks)
    if none_lost and all(is_near(speck, places) for speck in claimed_specks):
        yield true_rest, claimed_rest


def _without_specks(ends: _Ends, axis: Axis) -> tuple[_Ends, list[_Speck]]:
    """Ends that follow each other by slivers count as one end, or as a speck if they are even."""
    runs: list[list[End]] = []
    for end in ends:
        if runs and _is_sliver(runs[-1][0], end, axis):
            runs[-1].append(end)
        else:
            runs.append([end])
    rest: list[End] = []
    specks = []
    for run in runs:
        if len(run) % 2:
            rest.append(run[0])
        else:
            specks.append(_Speck(Fraction(near(run[0])), len(rest) % 2 == 0, run[0] == run[-1]))
    return rest, specks


def width_of(values: IntervalSet) -> Fraction | None:
    """The length of a set that is one bounded interval."""
    length = _length(values[0].lo, values[0].hi) if len(values) == 1 else None
    return length if isinstance(length, Fraction) else None


def _pieces(count: int) -> str:
    return f"{count} piece{'s' * (count != 1)}"


def near(end: End) -> Value:
    return end if isinstance(end, float) else near_fraction(end)


def _length(lo: End, hi: End) -> Value:
    if isinstance(lo, float) or isinstance(hi, float):
        return math.inf
    return near(hi) - near(lo)


def _is_sliver(lo: End, hi: End, axis: Axis) -> bool:
    length = _length(lo, hi)
    return isinstance(length, Fraction) and axis.is_sliver(length, max(ulp(lo), ulp(hi)))


def _compare(name: str, true: _Ends, given: _Ends, axis: Axis) -> _Rows:
    # An end's size is that of the piece or the gap beside it, so that it can swallow neither.
    lengths = [math.inf, *(_length(*pair) for pair in pairwise(true)), math.inf]
    rows = []
    for i, (end, value) in enumerate(zip(true, map(near, given), strict=True)):
        sizes = [size for size in lengths[i : i + 2] if isinstance(size, Fraction)]
        size = min((size for size in sizes if size > axis.blur), default=None)
        scale = Fraction(0) if isinstance(end, float) else axis.scale(near_fraction(end), size)
        label = f"{name}{f' [{i // 2}]' * (len(true) > 2)} {'hi' if i % 2 else 'lo'}"
        rows.append((Measurement(label, end, value, is_close(end, value, axis, scale)), scale))
    return rows


def _differences(
    fault: Finding, exact: IntervalSet, claimed: IntervalSet, axis: Axis, at: Fraction | None
) -> list[Finding]:
    found = []
    parts = {
        "too small": exact.intersection(claimed.complement()),
        "too large": claimed.intersection(exact.complement()),
    }
    real = {
        effect: [p for p in part if p.lo == p.hi or not _is_sliver(p.lo, p.hi, axis)]
        for effect, part in parts.items()
    }
    for effect, pieces in (real if any(real.values()) else parts).items():
        if not pieces:
            continue
        lengths = [_length(piece.lo, piece.hi) for piece in pieces]
        amount = math.inf if math.inf in lengths else sum(lengths, Fraction(0))
        inside = _witness(list(pieces)[lengths.index(max(lengths))], axis)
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


def _witness(piece: Interval, axis: Axis) -> End:
    """A number in the piece, with as few digits as possible."""
    if piece.lo == piece.hi:
        return piece.lo
    lo, hi, (centre, spread) = near(piece.lo), near(piece.hi), axis.spots[0]
    if isinstance(lo, float):
        middle = centre if isinstance(hi, float) else hi - (spread or 1)
    else:
        middle = lo + (spread or 1) if isinstance(hi, float) else (lo + hi) / 2
    short = (round_digits(middle, digits, "nearest") for digits in range(1, 60))
    inside = (v for v in (*short, middle) if piece.lo < v < piece.hi)
    # Irrational ends can be closer than the digits that were taken of them.
    return next(inside, piece.lo if piece.lo_closed else piece.hi)
