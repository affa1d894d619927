"""Orders and dense ranks of long arrays.

NumPy sorts whole numbers several times faster than it argsorts them, so each value carries its
own place in its low bits.
"""

import numpy as np

from geomconf.exact.columns.integers import Array, largest

_SHORT = 256  # For so few values, one plain call is quicker than any trick.


def stable_order(values: Array) -> Array:
    """A stable argsort of int64 values that are below 2^62/n in size."""
    if len(values) <= _SHORT:
        return values.argsort(kind="stable")
    bits = len(values).bit_length()
    packed = values << bits
    packed |= np.arange(len(values))
    packed.sort()
    packed &= (1 << bits) - 1
    return np.asarray(packed)


def order_of(values: Array) -> Array:
    """An argsort of int64 values, or of floats that are at most 2 in size."""
    if len(values) <= _SHORT:
        return values.argsort(kind="stable")
    room = 62 - len(values).bit_length()
    if values.dtype == np.float64:
        leading = (values * 2.0**room).astype(np.int64)
    elif (excess := largest(values).bit_length() - room) > 0:
        leading = values >> excess
    else:
        return stable_order(values)
    # The leading bits leave little to do, and a stable sort is quick to see that.
    order = stable_order(leading)
    return order.take(np.argsort(values.take(order), kind="stable"))


def dense_ranks(values: Array) -> Array:
    """0, 1, 2, … in the order of int64 values, with their ties."""
    if len(values) <= _SHORT:
        ordered = np.sort(values)
        return ordered[1:].compress(ordered[1:] != ordered[:-1]).searchsorted(values, "right")
    order = order_of(values)
    ordered = values.take(order)
    return ranks_from(order, ordered[1:] != ordered[:-1])


def ranks_from(order: Array, rises: Array) -> Array:
    """Dense ranks, from the items in order and whether each is above the one before it."""
    ranks = np.zeros(len(order), dtype=np.int32)
    ranks[order[1:]] = rises.cumsum(dtype=np.int32)
    return ranks.astype(np.int64)


def ranks_within(groups: Array, ranking: Array) -> Array:
    """Dense ranks by group, and within a group by the given ranking.

    Two such rankings agree on every pair of different groups, so only the pairs within a group can
    be inversions between them.
    """
    ranking = ranking - ranking.min()
    return dense_ranks(groups * (int(ranking.max()) + 1) + ranking)
