"""Two sets combined, by a sweep from the bottom up that merges their rows."""

import operator
from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator, Sequence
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
    is_within_limit,
    require_within_limit,
)

_Rows: TypeAlias = tuple[SetRow, SetRow]  # one of each set
_Level: TypeAlias = tuple[Coordinate, _Rows, _Rows]  # a height, the rows on it, and those above it
# Two keys that sort borders from left to right, then 0 or 1 for the set, and the border. There are
# millions of these, and a plain tuple is made several times as fast as a named one.
_Placed: TypeAlias = tuple[Coordinate, Coordinate, int, Border]

# Borders are one in a slab if they lie on the same line, and on a cut if they pass the same point.
_LINE, _POINT = operator.itemgetter(0, 1), operator.itemgetter(0)


def overlay(first: Slicing, second: Slicing, keep: Rule) -> Slicing:
    """The points that the rule keeps. It costs the borders of both sets in all the slabs."""
    slabs = first.slabs[0], second.slabs[0]
    levels = list(_levels(first, second))
    _require_affordable(slabs, levels)

    order = _order_far_below(slabs)
    built = SlicingBuilder(_combined(slabs, order, keep, _LINE))
    levels.reverse()
    while True:  # Each turn rises to a cut of either set, or to where two borders cross.
        y = _first_crossing(order)
        if levels and (y is None or levels[-1][0] <= y):
            y, cuts, slabs = levels.pop()
        elif y is not None:
            cuts = slabs
        else:
            return built.finished()
        order = _order_above(slabs, y)
        cut = above = _combined(slabs, order, keep, _LINE)
        if cuts[0] is not slabs[0] or cuts[1] is not slabs[1]:
            cut = _combined(cuts, _order_above(cuts, y), keep, _POINT)
        elif _any_meet(order):
            cut = _combined(cuts, order, keep, _POINT)
        built.add(y, cut, above)


def _require_affordable(lowest: _Rows, levels: list[_Level]) -> None:
    """Refuse before the work starts. Each height at which borders cross adds a slab to it."""
    slabs = [lowest, *(above for _, _, above in levels)]
    sizes = [(len(one.borders), len(other.borders)) for one, other in slabs]
    if is_within_limit(sum((m + n) * (1 + m * n) for m, n in sizes)):
        return  # It would be, even if every pair crossed in every slab.
    work = sum(m + n for m, n in sizes)
    require_within_limit(work)
    heights = pairwise([None, *(y for y, _, _ in levels), None])
    for rows, (m, n), (bottom, top) in zip(slabs, sizes, heights, strict=True):
        crossed = set()
        for y in _crossings(rows, bottom, top):
            if y not in crossed:
                crossed.add(y)
                work += m + n
                require_within_limit(work)


def _crossings(
    rows: _Rows, bottom: Coordinate | None, top: Coordinate | None
) -> Iterator[Coordinate]:
    """The heights at which borders of the two rows change places. None is no bottom, or no top."""
    at_bottom, at_top = _ranks(rows, bottom, is_top=False), _ranks(rows, top, is_top=True)
    for border, *ranks in zip(rows[0].borders, at_bottom, at_top, strict=True):
        for other in rows[1].borders[min(ranks) : max(ranks)]:
            yield _crossing(border, other)


def _ranks(rows: _Rows, y: Coordinate | None, *, is_top: bool) -> list[int]:
    """How many of the second row's borders are left of each of the first's, at a slab's end."""

    def place(border: Border) -> tuple[Coordinate, Coordinate]:
        outward = border.rate if is_top else -border.rate
        return (outward, border.offset) if y is None else (border.at(y), -outward)

    others = list(map(place, rows[1].borders))
    return [bisect_left(others, place(border)) for border in rows[0].borders]


def _crossing(one: Border, other: Border) -> Coordinate:
    return (other.offset - one.offset) / (one.rate - other.rate)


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
            y = _crossing(left, right)
            if lowest is None or y < lowest:
                lowest = y
    return lowest


def _combined(
    rows: _Rows, order: list[_Placed], keep: Rule, place: Callable[[_Placed], object]
) -> SetRow:
    inside = [rows[0].starts_inside, rows[1].starts_inside]
    starts_inside = left = keep(*inside)
    borders = []
    for _, together in groupby(order, place):
        on_line = inside.copy()
        for _, _, owner, border in together:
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
