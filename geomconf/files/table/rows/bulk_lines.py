"""A filter for large texts: the lines that are rows under every rule, split all at once.

A line passes only if `body` would take it as it stands: it has the usual cells, simple quotes, no
comment mark, and what looks like a number under x and y. Between such lines one of the two will
do, as the other is then a gap or a bad cell. Every other line goes through the rules.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce
from typing import NamedTuple

import numpy as np

from geomconf.exact.columns.integers import Array
from geomconf.files.table.cells import COMMENT_STARTS
from geomconf.files.table.text import NEWLINE, Text
from geomconf.files.table.threads import BLOCK_ROWS, in_threads
from geomconf.files.table.values.column_cells import Cells, byte_set, look_numeric

_SPACE, _TAB, _QUOTE = b' \t"'
_MAY_BEGIN_COMMENT = byte_set(COMMENT_STARTS + " \t")
_MOST_PADDING = 64


@dataclass(frozen=True)
class Form:
    """What a plain line looks like."""

    count: int  # of its cells
    width: int  # its cells beyond this many are empty
    anchors: Sequence[int]  # the columns that must look like numbers
    columns: Sequence[int]  # the columns to keep


class Plain(NamedTuple):
    lines: Array
    cells: dict[int, Cells]
    others: Array  # the lines that did not pass


class _Block(NamedTuple):
    lines: Array  # those that pass, from 0
    places: dict[int, tuple[Array, Array]]  # where each kept column's cells start and end
    numeric: set[int]  # the columns whose cells all look like numbers


def split_plain(text: Text, first: int, last: int, form: Form) -> Plain:
    ends, size = text.lines.ends, last - first + 1
    passed, done = np.zeros(size, dtype=bool), 0
    places = {j: np.empty((2, size), np.int32) for j in form.columns}

    def split(line: int) -> _Block:
        stop, offset = min(line + BLOCK_ROWS, last + 1), ends.item(line - 1) + 1
        block = text.lines.content[offset : ends.item(stop - 1)] + b"\n"
        return _split_block(block, ends[line:stop] - offset, text.delimiter, form)

    blocks = range(first, last + 1, BLOCK_ROWS)
    numeric = set(form.anchors)
    for line, (good, found, numeric_here) in zip(blocks, in_threads(split, blocks), strict=True):
        numeric &= numeric_here
        offset = ends.item(line - 1) + 1
        passed[line - first + good] = True
        for j, (starts, stops) in found.items():
            places[j][0, done : done + len(good)] = starts + offset
            places[j][1, done : done + len(good)] = stops + offset
        done += len(good)
    cells = {
        j: Cells(text.lines.content, at[0, :done], at[1, :done], are_numeric=j in numeric)
        for j, at in places.items()
    }
    numbers = np.arange(first, last + 1, dtype=np.int32)
    return Plain(numbers if done == size else numbers[passed], cells, numbers[~passed])


def _split_block(block: bytes, feeds: Array, delimiter: str, form: Form) -> _Block:
    lines, starts, ends = _rectangle(block, feeds, delimiter, form.count)
    codes = np.frombuffer(block, np.uint8)
    needed = {0, *form.anchors, *form.columns, *range(form.width, form.count)}
    found = {j: (starts[j], ends[j]) for j in needed}
    if delimiter != " " and b" " in block:
        for places in found.values():
            _trim(codes, *places)
    keep = ~_MAY_BEGIN_COMMENT.take(codes.take(found[0][0])) | np.equal(*found[0])
    for j in range(form.width, form.count):
        keep &= np.equal(*found[j])
    numbers = {j: look_numeric(codes, *found[j]) for j in form.anchors}
    full = reduce(np.logical_and, numbers.values(), keep)
    if full.all():
        return _Block(lines, {j: found[j] for j in form.columns}, set(numbers))
    if delimiter != " " and full.any():  # Between spaces, a word may have shifted the cells.
        first, last = np.flatnonzero(full)[[0, -1]]
        full[first:last] = (keep & reduce(np.logical_or, numbers.values()))[first:last]
    kept = {j: (found[j][0][full], found[j][1][full]) for j in form.columns}
    return _Block(lines[full], kept, {j for j in numbers if numbers[j][full].all()})


def _rectangle(
    block: bytes, feeds: Array, delimiter: str, count: int
) -> tuple[Array, Sequence[Array], Sequence[Array]]:
    """The lines that have `count` cells and simple quotes, and each column's starts and ends."""
    codes = np.frombuffer(block, np.uint8)
    if delimiter != " " and _QUOTE not in block and (even := _even(codes, feeds, delimiter, count)):
        firsts = np.insert(feeds[:-1] + 1, 0, 0)
        return np.arange(len(feeds)), [firsts, *(each + 1 for each in even[:-1])], even
    if delimiter == " ":
        starts, ends = _between_blanks(codes)
        counts = np.diff(np.searchsorted(starts, feeds), prepend=0)
    else:
        ends = np.flatnonzero((codes == ord(delimiter)) | (codes == NEWLINE))
        starts = np.concatenate([[-1], ends[:-1]]) + 1
        counts = np.diff(np.flatnonzero(codes[ends] == NEWLINE), prepend=-1)
    good = counts == count
    for mark in b":#" if delimiter == " " else b"":
        if mark in block:  # A time may take the word before it, and a # may end the row.
            good[np.searchsorted(feeds, np.flatnonzero(codes == mark))] = False
    if _QUOTE in block:
        if delimiter != " " and b" " in block:
            _trim(codes, starts, ends)
        good &= _unquote(codes, starts, ends, feeds)
    cells = slice(None) if good.all() else np.repeat(good, counts)
    starts, ends = (each[cells].reshape(-1, count).T.copy() for each in (starts, ends))
    return np.flatnonzero(good), list(starts), list(ends)


def _even(codes: Array, feeds: Array, delimiter: str, count: int) -> list[Array] | None:
    """Each column's ends, if every line has `count` cells."""
    marks = np.flatnonzero(codes == ord(delimiter))
    if count < 2 or len(marks) != (count - 1) * len(feeds):
        return None
    ends = marks.reshape(len(feeds), -1).T.astype(feeds.dtype, order="C")
    # The marks are in order, so each line has its own if its first and its last lie on it.
    is_even = (ends[-1] < feeds).all() and (ends[0, 1:] > feeds[:-1]).all()
    return [*ends, feeds] if is_even else None


def _between_blanks(codes: Array) -> tuple[Array, Array]:
    blank = (codes == _SPACE) | (codes == _TAB) | (codes == NEWLINE)
    edges = np.flatnonzero(np.diff(blank, prepend=True))
    return edges[::2].copy(), edges[1::2].copy()


def _trim(codes: Array, starts: Array, ends: Array) -> None:
    """Move both ends of each cell past its spaces. What is left of longer padding does no harm."""
    for edge, step, peek in ((starts, 1, 0), (ends, -1, -1)):
        padded = np.flatnonzero((codes.take(edge + peek) == _SPACE) & (starts < ends))
        for _ in range(_MOST_PADDING):
            if not len(padded):
                break
            edge[padded] += step
            is_padded = codes[edge[padded] + peek] == _SPACE
            padded = padded[is_padded & (starts[padded] < ends[padded])]


def _unquote(codes: Array, starts: Array, ends: Array, feeds: Array) -> Array:
    """Move past quotes around whole cells, and say which lines have no other quotes."""
    quoted = np.flatnonzero(
        (ends - starts > 1) & (codes[starts] == _QUOTE) & (codes[ends - 1] == _QUOTE)
    )
    pairs = np.searchsorted(starts[quoted], feeds)
    quotes = np.searchsorted(np.flatnonzero(codes == _QUOTE), feeds)
    starts[quoted] += 1
    ends[quoted] -= 1
    return np.asarray(np.diff(quotes, prepend=0) == 2 * np.diff(pairs, prepend=0))
