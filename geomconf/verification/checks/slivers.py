"""Pairing a candidate's ends with the exact ones, where rounding has made or removed slivers.

A set is given by its ends in order: lo, hi, lo, hi, and so on. A *sliver* is a piece or a gap so
short that it may be due to rounding alone.
"""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple, TypeAlias

from geomconf.exact.real import End, near_fraction
from geomconf.verification.checks.given import Value
from geomconf.verification.checks.tolerance import Tolerance

Ends: TypeAlias = Sequence[End]


class _Sliver(NamedTuple):
    at: Fraction
    is_piece: bool  # or else a gap
    is_point: bool


def pairings(
    exact: Ends, merged: Ends, written: Ends, tolerance: Tolerance, pieces_may_vanish: bool
) -> Iterator[tuple[Ends, Ends]]:
    """The lists of exact and of given ends that it is fair to compare, one by one.

    `written` has the candidate's ends as they came, and `merged` with touching pieces joined.
    """
    yield exact, merged

    exact_rest, exact_slivers = _without_slivers(exact, tolerance)
    if exact_slivers and list(written) == sorted(written):  # Two ends may be one double.
        yield exact, written

    given_rest, given_slivers = _without_slivers(merged, tolerance)
    on_the_line = [] if tolerance.noise_free_value is None else [tolerance.noise_free_value]

    def is_near(sliver: _Sliver, places: list[Fraction]) -> bool:
        return any(is_sliver(min(sliver.at, p), max(sliver.at, p), tolerance) for p in places)

    def may_vanish(sliver: _Sliver) -> bool:
        """A single point comes from an exact tie, which floats can see too."""
        if not sliver.is_piece:
            return not sliver.is_point
        return pieces_may_vanish and (not sliver.is_point or is_near(sliver, on_the_line))

    given_places = [sliver.at for sliver in given_slivers]
    fair_places = on_the_line + [sliver.at for sliver in exact_slivers]
    none_lost = all(may_vanish(each) or is_near(each, given_places) for each in exact_slivers)
    none_invented = all(is_near(each, fair_places) for each in given_slivers)
    if none_lost and none_invented:
        yield exact_rest, given_rest


def _without_slivers(ends: Ends, tolerance: Tolerance) -> tuple[Ends, list[_Sliver]]:
    """The ends that remain, and the slivers.

    Ends that lie within a sliver of each other form a run. An odd run leads into the set or out of
    it, so it counts as one end. An even run leads back to the same side, so it is a sliver.
    """
    runs: list[list[End]] = []
    for end in ends:
        if runs and is_sliver(runs[-1][0], end, tolerance):
            runs[-1].append(end)
        else:
            runs.append([end])
    rest: list[End] = []
    slivers = []
    for run in runs:
        if len(run) % 2:
            rest.append(run[0])
        else:
            is_outside = len(rest) % 2 == 0
            slivers.append(_Sliver(Fraction(near(run[0])), is_outside, run[0] == run[-1]))
    return rest, slivers


def is_sliver(lo: End, hi: End, tolerance: Tolerance) -> bool:
    if isinstance(lo, float) or isinstance(hi, float):
        return False
    start, end = near_fraction(lo), near_fraction(hi)
    return tolerance.is_sliver(end - start, at=max(abs(start), abs(end)))


def length_of(lo: End, hi: End) -> Value:
    if isinstance(lo, float) or isinstance(hi, float):
        return math.inf
    return near_fraction(hi) - near_fraction(lo)


def near(end: End) -> Value:
    return end if isinstance(end, float) else near_fraction(end)
