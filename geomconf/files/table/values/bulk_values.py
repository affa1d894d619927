"""Filters for long columns: plain decimals and ISO dates, read all at once and exactly.

Each says which cells it has read. The others go one by one through the rules.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple, TypeVar

import numpy as np

from geomconf.exact import filters
from geomconf.exact.columns.integers import INT64_LIMIT, Array
from geomconf.files.table.cells import Typed
from geomconf.files.table.threads import BLOCK_ROWS, in_threads
from geomconf.files.table.values.column_cells import Cells

Found = TypeVar("Found")

LEAST_ROWS = 200  # Fewer are read sooner one by one.
_WIDEST = 32
_ZERO, _PLUS, _MINUS, _POINT, _E, _Z, _T, _SPACE = b"0+-.eZT "
_STAMP = b"0000-00-00T00:00:00.000000"


def is_worthwhile(rows: int) -> bool:
    return filters.enabled and rows >= LEAST_ROWS


def _by_blocks(scan: Callable[[Cells], Found], cells: Cells) -> Iterator[tuple[slice, Found]]:
    starts = range(0, len(cells) if is_worthwhile(len(cells)) else 0, BLOCK_ROWS)
    blocks = [slice(start, start + BLOCK_ROWS) for start in starts]
    return zip(blocks, in_threads(scan, list(map(cells.select, blocks))), strict=True)


class Decimals(NamedTuple):
    """Where `read`, a cell is digits·10^exponents if its mark is the decimal mark."""

    read: Array
    digits: Array
    exponents: Array
    marks: Array  # the byte of its mark, or 0
    groupable: Array  # its mark could also part thousands, as in 1,234


def scan_decimals(cells: Cells) -> Decimals:
    kinds = (bool, np.int64, np.int32, np.uint8, bool)
    found = Decimals(*(np.zeros(len(cells), kind) for kind in kinds))
    for rows, part in _by_blocks(_scan_chunk, cells):
        if part.digits.dtype == object:
            found = found._replace(digits=found.digits.astype(object, copy=False))
        for whole, piece in zip(found, part, strict=True):
            whole[rows] = piece
    return found


def _scan_chunk(cells: Cells) -> Decimals:
    if not _are_mostly_texts(cells):
        return _scan(cells)
    texts = cells.tidied()
    found = _scan(_joined(texts))
    found.marks[[type(text) is Typed for text in texts]] = 0  # No convention applies to these.
    return found


def _are_mostly_texts(cells: Cells) -> bool:
    """Whether half or more are separate texts, and not places in the file."""
    return bool(2 * np.count_nonzero(cells.starts < 0) >= len(cells))


def _joined(texts: list[str]) -> Cells:
    """Separate texts as places in one string, where a character beyond ASCII is a "?"."""
    ends = np.cumsum(np.fromiter(map(len, texts), np.int64, len(texts)))
    return Cells("".join(texts).encode("ascii", "replace"), np.r_[0, ends[:-1]], ends)


def _characters(cells: Cells) -> Array:
    """The cells' bytes, with a row for each position, to a multiple of eight."""
    longest = min(int((cells.ends - cells.starts).max()), _WIDEST)
    return cells.letters(slice(None), -(-max(longest, 1) // 8) * 8)


def _count(flags: Array) -> Array:
    return np.asarray(flags.view(np.uint8).sum(axis=0, dtype=np.uint8))


def _position(flags: Array) -> Array:
    """Where each cell's flag is, if it has just one."""
    places = np.arange(len(flags), dtype=np.uint8)[:, None]
    return np.asarray((flags.view(np.uint8) * places).sum(axis=0, dtype=np.uint8))


def _scan(cells: Cells) -> Decimals:
    characters, lengths = _characters(cells), cells.ends - cells.starts
    is_e = (characters | 32) == _E
    raised = np.flatnonzero(_count(is_e) == 1)
    if not len(raised):
        return _fixed_point(characters, lengths)
    at = _position(is_e[:, raised])
    tails = Cells(cells.content, cells.starts[raised] + at + 1, cells.ends[raised])
    sizes = tails.ends - tails.starts
    # An exponent of more than four characters is left to the rules, which hold its limit.
    powers = _fixed_point(_characters(tails)[:8], np.where(sizes <= 4, sizes, 0))
    lengths[raised] = at
    characters[:, raised] *= np.arange(len(characters))[:, None] < at
    found = _fixed_point(characters, lengths)
    found.read[raised] &= powers.read & (powers.marks == 0)
    found.exponents[raised] += powers.digits.astype(np.int32)
    return found


def _fixed_point(characters: Array, lengths: Array) -> Decimals:
    """The cells that are a sign, digits and at most one mark, with a value below 10^19."""
    lengths = np.minimum(lengths, _WIDEST + 1).astype(np.uint8)
    figures = characters - np.uint8(_ZERO)
    is_digit, is_mark = figures < 10, characters | 2 == _POINT  # A comma differs in that one bit.
    negative = characters[0] == _MINUS
    signed = negative | (characters[0] == _PLUS)
    digits, marks, point = _count(is_digit), _count(is_mark), _position(is_mark)
    read = (digits > 0) & (marks <= 1) & (digits + marks + signed == lengths)
    places = np.where(marks == 1, lengths - point - np.uint8(1), np.uint8(0))
    figures *= is_digit
    values, scales = _eights(figures, is_digit.view(np.uint8) * np.uint8(9) + np.uint8(1))
    size = _horner(values, scales, np.uint64)
    if digits.max() > 19:
        # Floats err by under 2^−48 of the result, so one below 10^19 proves that nothing wrapped.
        read &= _horner(values, scales, np.float64) < 1e19
    size *= read
    whole = size.view(np.int64) if size.max() < INT64_LIMIT else size.astype(object)
    whole *= 1 - 2 * negative.view(np.int8)
    leads_zero = (characters[0] == _ZERO) | (signed & (characters[1] == _ZERO))
    groupable = (places == 3) & (digits > 3) & (digits < 7) & ~leads_zero
    mark = (characters * is_mark.view(np.uint8)).sum(axis=0, dtype=np.uint8)
    return Decimals(read, whole, -places.astype(np.int32), mark, groupable)


def _eights(values: Array, scales: Array) -> tuple[Array, Array]:
    """The steps v → v·scale + value, with each eight joined into one, which fits 32 bits."""
    for kind in (np.uint8, np.uint16, np.uint32):
        joined = np.multiply(values[::2], scales[1::2], dtype=kind)
        joined += values[1::2]
        values, scales = joined, np.multiply(scales[::2], scales[1::2], dtype=kind)
    return values, scales


def _horner(values: Array, scales: Array, kind: type) -> Array:
    """The numbers that these steps make of 0."""
    total: Array = values[0].astype(kind)
    for value, scale in zip(values[1:], scales[1:], strict=True):
        total *= scale
        total += value
    return total


def scan_stamps(cells: Cells) -> tuple[Array, Array]:
    """Which cells are ISO dates with at most microseconds, and those since 1970, in UTC."""
    read, ticks = np.zeros(len(cells), bool), np.zeros(len(cells), np.int64)
    for rows, part in _by_blocks(_stamps, cells):
        read[rows], ticks[rows] = part
    return read, ticks


def _spells(characters: Array, template: bytes, lengths: Array) -> Array:
    """Whether each cell begins as the template does, where a 0 stands for any digit."""
    wanted = np.frombuffer(template, np.uint8)[:, None]
    slack = np.where(wanted == _ZERO, 9, 0).astype(np.uint8)
    return np.asarray(_count(characters[: len(template)] - wanted <= slack) == lengths)


def _stamps(cells: Cells) -> tuple[Array, Array]:
    if _are_mostly_texts(cells):
        cells = _joined(cells.tidied())
    lengths, offsets = _without_zones(cells)
    local = Cells(cells.content, cells.starts, cells.starts + lengths)
    letters = local.letters(slice(None), len(_STAMP))
    letters[10, letters[10] == _SPACE] = _T
    read = _spells(letters, _STAMP, lengths)
    read &= (lengths == 10) | (lengths == 16) | (lengths == 19) | (lengths > 20)
    read &= (letters[:4] != _ZERO).any(axis=0)  # The calendar has no year 0.
    texts, ticks = letters.T.copy().view(f"S{len(_STAMP)}")[:, 0], np.zeros(len(cells), np.int64)
    try:
        ticks[read] = texts[read].astype("M8[us]").view(np.int64)
    except ValueError:  # The rules name the day that does not exist.
        read[:] = False
    return read, ticks - offsets


def _without_zones(cells: Cells) -> tuple[Array, Array]:
    """Each cell's length without a closing Z or ±hh:mm, and that offset in microseconds."""
    lengths, codes = cells.ends - cells.starts, cells.codes
    offsets = np.zeros(len(cells), np.int64)
    signs = codes.take(cells.ends - 6, mode="clip")
    zoned = np.flatnonzero((lengths >= 22) & ((signs == _PLUS) | (signs == _MINUS)))
    zones = Cells(cells.content, cells.ends[zoned] - 5, cells.ends[zoned]).letters(slice(None), 5)
    tens, ones, _, sixths, minutes = zones.astype(np.int64) - _ZERO
    hours = 10 * tens + ones
    valid = _spells(zones, b"00:00", np.array(5)) & (hours < 24) & (sixths < 6)
    sizes = (60 * hours + 10 * sixths + minutes) * 60_000_000
    offsets[zoned] = np.where(signs[zoned] == _MINUS, -sizes, sizes)
    lengths -= (lengths > 16) & (codes.take(cells.ends - 1, mode="clip") == _Z)
    lengths[zoned[valid]] -= 6
    return lengths, offsets
