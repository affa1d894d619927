"""Sets of lines, as sets of points in the plane of (intercept, slope)."""

import operator
from collections.abc import Iterable
from typing import NamedTuple

from flint import fmpq

from geomconf.exact.intervals import Interval
from geomconf.geometry.plane_set import PlaneSet, from_slicing
from geomconf.geometry.slices.overlay import overlay
from geomconf.geometry.slices.slicing import (
    EMPTY_ROW,
    Border,
    SetRow,
    Slicing,
    SlicingBuilder,
    to_coordinate,
)


class Turn(NamedTuple):
    """From this slope on, a limiting line turns about the point (x, y). A slope of None is −∞."""

    slope: fmpq | None
    x: fmpq
    y: fmpq


def lines_between(
    lower: Iterable[Turn], upper: Iterable[Turn], slopes: Interval, *, closed: bool
) -> PlaneSet:
    """The lines with these slopes that pass between two limiting lines; if `closed`, those too.

    Each limiting line has its first turn at the least slope, and the others at rising slopes
    short of the greatest. It moves without a jump. Where the two cross, no line passes. O(turns).
    """
    above_lower = _one_side(lower, slopes, closed, is_lower=True)
    below_upper = _one_side(upper, slopes, closed, is_lower=False)
    return from_slicing(overlay(above_lower, below_upper, operator.and_))


def _one_side(turns: Iterable[Turn], slopes: Interval, closed: bool, is_lower: bool) -> Slicing:
    def row_of(turn: Turn) -> SetRow:
        """The lines through (x, y) have intercept = y − x·slope."""
        border = Border(turn.y, -turn.x, closed, is_lower)
        return SetRow(not is_lower, (border,))

    later = iter(turns)
    row = row_of(next(later))
    if isinstance(slopes.lo, float):
        built = SlicingBuilder(row)
    else:
        built = SlicingBuilder(EMPTY_ROW)
        if slopes.lo < slopes.hi:
            built.add(to_coordinate(slopes.lo), row if slopes.lo_closed else EMPTY_ROW, row)
    for turn in later:
        row = row_of(turn)
        built.add(turn.slope, row, row)
    if not isinstance(slopes.hi, float):
        built.add(to_coordinate(slopes.hi), row if slopes.hi_closed else EMPTY_ROW, EMPTY_ROW)
    return built.finished()
