"""The inversions of a permutation of 0, 1, …, n − 1: where a value stands before a lesser one."""

import math
from collections.abc import Iterator

import numpy as np

from geomconf.exact.columns.integers import Array
from geomconf.geometry.selection.roles import Roles
from geomconf.geometry.selection.runs import Runs

BLOCK = 1 << 15  # values, which fit in the processor's cache
NEAR = 64  # Up to this distance, comparing each value with those after it is the quicker way.


def inversion_count(values: Array, roles: Roles | None = None) -> int:
    """O(n log n). `roles` goes by value, and the lesser value of a pair is its first."""
    if roles is not None:
        return _count_with_roles(values, roles)
    near = _near_table(values)
    if near is not None:
        return int(np.count_nonzero(near))
    total = 0
    for bit, where, lows, _ in _levels(values):
        # The stops of `inversion_runs` less its starts, summed in closed form as far as can be.
        groups, rest = divmod(len(lows), 1 << bit)
        starts = ((math.comb(groups, 2) << bit) + groups * rest) << bit
        total += int(where.sum()) - math.comb(len(lows), 2) - starts
    return total


def inversion_runs(values: Array) -> Iterator[Runs]:
    """Each inversion once, as the pair of its lesser and its greater value."""
    for bit, where, lows, highs in _levels(values):
        numbers = np.arange(len(lows))
        yield Runs(lows, highs, starts=numbers >> bit << bit, stops=where - numbers)


def near_inversions(values: Array) -> tuple[Array, Array] | None:
    """The lesser and the greater value of each inversion, if the values are nearly in order."""
    near = _near_table(values)
    if near is None:
        return None
    between, places = np.divmod(np.flatnonzero(near), max(len(values), 1))
    return values.take(places + between + 1), values.take(places)


def _near_table(values: Array) -> Array | None:
    """Entry [d, i] is values[i] > values[i + d + 1]. None if that would miss an inversion."""
    n = len(values)
    moves = values - np.arange(n, dtype=values.dtype)
    # Two values can only pass each other if their moves make up the distance between them.
    reach = n if n <= NEAR else int(moves.max() - moves.min())
    if reach > NEAR:
        return None
    padded = np.concatenate((values, np.full(reach + 1, n, values.dtype)))
    step = padded.itemsize
    later = np.ndarray((reach, n), padded.dtype, padded, offset=step, strides=(step, step))
    return np.asarray(values > later)


def _levels(values: Array) -> Iterator[tuple[int, Array, Array, Array]]:
    """A radix sort from the top bit down, which meets each inversion once.

    It meets it at the highest bit in which the two values differ. By then, the values that agree
    on all higher bits stand together as a group, in their first order. Every group but the last has
    2^bit `lows`, with the bit clear, and as many `highs`. Low number r stands at `where[r]`, so
    where[r] − r highs stand before it. Those of its own group begin at r rounded down to a multiple
    of 2^bit, and it is inverted with just those.
    """
    blocks = [(values, max(len(values) - 1, 0).bit_length())]
    while blocks:  # Each turn sorts a block by one more bit.
        block, bits_left = blocks.pop()
        if (bit := bits_left - 1) < 0:
            continue
        is_high = (block & (1 << bit)).astype(bool)
        where = (~is_high).nonzero()[0]
        lows, highs = block.take(where), block.take(is_high.nonzero()[0])
        yield bit, where, lows, highs
        if 1 << bit >= BLOCK:  # One group. Its halves go apart, so as to fit in the cache.
            blocks += [(lows, bit), (highs, bit)]
        else:
            full = len(lows) >> bit << bit
            blocks.append((np.concatenate((lows[:full], highs, lows[full:])), bit))


def _count_with_roles(values: Array, roles: Roles) -> int:
    """From plain counts, which are several times as quick as those that look at roles.

    Give a value the kind 0 if it may only come first, 1 if it may do both, and 2 if it may only
    come second. A pair counts if both are of kind 1, or if its first has the lesser kind. The
    inversions of mixed kinds are all inversions less those within each kind. Some of them count,
    and the rest would count with the roles swapped. The difference of those two numbers is quickly
    found: it is the net number of pairs of mixed kinds that the permutation turns around.
    """
    kinds = roles.second.astype(np.int8) + ~roles.first
    listed_kinds = kinds.take(values)
    within = []
    for kind in range(3):
        ranks = (kinds == kind).cumsum(dtype=np.int32) - 1
        within.append(inversion_count(ranks.take(values.compress(listed_kinds == kind))))
    mixed = inversion_count(values) - sum(within)
    if roles.both_ways:
        return 2 * within[1] + mixed
    difference = _rising_pairs(kinds) - _rising_pairs(listed_kinds)
    return within[1] + (mixed + difference) // 2


def _rising_pairs(kinds: Array) -> int:
    """In how many pairs the lesser of the kinds 0, 1 and 2 stands first."""
    zeros, twos = np.flatnonzero(kinds == 0), np.flatnonzero(kinds == 2)
    after_zeros = len(zeros) * (len(kinds) - 1) - int(zeros.sum()) - math.comb(len(zeros), 2)
    before_twos = int(twos.sum()) - math.comb(len(twos), 2)
    return after_zeros + before_twos - int(zeros.searchsorted(twos).sum())
