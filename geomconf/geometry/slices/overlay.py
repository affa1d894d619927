"""Two sets combined, by a sweep from the bottom up that merges their rows."""

import operator
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, pairwise
from typing import TypeAlias

from geomconf.geometry.shape import Rule, first_only
from geomconf.geometry.slices.slicing import (
    EVERYTHING,
    NOTHING,
    Border,
    Coordinate,
    SetRow,
    Slicing,
    SlicingBuilder,
    require_within_limit,
)

_Rows: TypeAlias = tuple[SetRow, SetRow]  # one of each set
_Level: TypeAlias = tuple[Coordinate, _Rows, _Rows]  # a height, the rows on it, and those above it
# Two keys that sort borders from left to right, then 0 or 1 for the set, and the border. There are
# millions of these, and a plain tuple is made several times as fast as a named one.
_Placed: TypeAlias = tuple[Coordinate, Coordinate, int, Border]

_PLACE = operator.itemgetter(0, 1)


def overlay(first: Slicing, second: Slicing, keep: Rule) -> Slicing:
    """The points that the rule keeps. It costs the borders of both sets in all the slabs."""
    levels = list(_levels(first, second))
    work = sum(len(one.borders) + len(other.borders) for _, _, (one, other) in levels)
    require_within_limit(work)

    slabs = first.slabs[0], second.slabs[0]
    order = _order_far_below(slabs)
    built = SlicingBuilder(_combined(slabs, order, keep))
    levels.reverse()
    while True:  # Each turn rises to a cut of either set, or to where two borders cross.
        y = _first_crossing(order)
        if levels and (y is None or levels[-1][0] <= y):
            y, cuts, slabs = levels.pop()
        elif y is not None:
            cuts = slabs
            work += len(order)
            require_within_limit(work)
        else:
            return built.finished()
        order = _order_above(slabs, y)
        cut = above = _combined(slabs, order, keep)
        if cuts[0] is not slabs[0] or cuts[1] is not slabs[1] or _any_meet(order):
            sections = cuts[0].section(y), cuts[1].section(y)
            cut = _combined(sections, _order_above(sections, y), keep)
        built.add(y, cut, above)


def _levels(first: Slicing, second: Slicing) -> Iterator[_Level]:
    """Each height at which either set has a cut, from the bottom up."""
    i = j = 0
    while i < len(first.heights) or j < len(second.heights):
        if i == len(first.heights):
            y = second.heights[j]
        elif j == len(second.heights):
            y = first.heights[i]
        else:
            y = min(first.heights[i], second.heights[j])
        one, other = first.slabs[i], second.slabs[j]
        if i < len(first.heights) and first.heights[i] == y:
            one = first.cuts[i]
            i += 1
        if j < len(second.heights) and second.heights[j] == y:
            other = second.cuts[j]
            j += 1
        yield y, (one, other), (first.slabs[i], second.slabs[j])


def _order_far_below(rows: _Rows) -> list[_Placed]:
    return sorted(
        (-border.rate, border.offset, owner, border)
        for owner in (0, 1)
        for border in rows[owner].borders
    )


def _order_above(rows: _Rows, y: Coordinate) -> list[_Placed]:
    """The borders of both rows as they lie just above height y."""
    order = [
        (border.offset + border.rate * y, border.rate, owner, border)
        for owner in (0, 1)
        for border in rows[owner].borders
    ]
    order.sort()
    return order


def _any_meet(order: list[_Placed]) -> bool:
    return any(left[0] == right[0] for left, right in pairwise(order))


def _first_crossing(order: list[_Placed]) -> Coordinate | None:
    """The least height at which borders of different sets cross. The first two are neighbours."""
    lowest = None
    for (_, _, left_owner, left), (_, _, right_owner, right) in pairwise(order):
        if left_owner != right_owner and left.rate > right.rate:
            y = (right.offset - left.offset) / (left.rate - right.rate)
            if lowest is None or y < lowest:
                lowest = y
    return lowest


def _combined(rows: _Rows, order: list[_Placed], keep: Rule) -> SetRow:
    inside = [rows[0].starts_inside, rows[1].starts_inside]
    starts_inside = left = keep(*inside)
    borders = []
    for _, on_one_line in groupby(order, _PLACE):
        on_line = inside.copy()
        for _, _, owner, border in on_one_line:
            on_line[owner], inside[owner] = border.on, border.right
        on, right = keep(*on_line), keep(*inside)
        if on == left == right:
            continue
        if on != border.on or right != border.right:
            border = Border(border.offset, border.rate, on, right)
        borders.append(border)
        left = right
    return SetRow(starts_inside, tuple(borders))


def union(sets: Iterable[Slicing]) -> Slicing:
    return _in_halves(list(sets) or [NOTHING], operator.or_)


def intersection(sets: Iterable[Slicing]) -> Slicing:
    return _in_halves(list(sets) or [EVERYTHING], operator.and_)


def difference(whole: Slicing, part: Slicing) -> Slicing:
    return whole if part == NOTHING else overlay(whole, part, first_only)


def _in_halves(sets: Sequence[Slicing], keep: Rule) -> Slicing:
    """Each of n sets takes part in log n overlays, and not in n."""
    if len(sets) == 1:
        return sets[0]
    middle = len(sets) // 2
    return overlay(_in_halves(sets[:middle], keep), _in_halves(sets[middle:], keep), keep)
