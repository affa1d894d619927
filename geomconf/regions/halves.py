"""The halves of a quantile line. The boundary's advice needs them too, so they stand here."""

from fractions import Fraction

import numpy as np

from geomconf.exact.columns import integers
from geomconf.exact.columns.column import FRAME_ERROR, Column
from geomconf.exact.columns.integers import Array
from geomconf.exact.real import Real
from geomconf.exact.real.functions import power


def in_left_half(x: Column) -> Array:
    """Which points lie left of the cut. x must have two distinct values.

    The cut is between two distinct x, as near the middle as can be. Of two, it is the lower.
    """
    n, floats = len(x), x.frame.floats
    # The median's float is off by no more than each point's is. A third error covers the sum.
    rough = np.partition(floats, n // 2)[n // 2]
    before, through = floats < rough - 3 * FRAME_ERROR, floats <= rough + 3 * FRAME_ERROR
    close = np.flatnonzero(through & ~before)
    values = x.integers(close)
    (middle,) = integers.order_statistics(values, n // 2 - int(before.sum()))
    before[close], through[close] = values < middle, values <= middle
    is_nearer = n - 2 * np.count_nonzero(before) <= 2 * np.count_nonzero(through) - n
    return np.asarray(before if is_nearer else through)


def highest_quantile(half: int, alpha: Fraction) -> Real:
    """The highest that a half of so many points can bound. The lowest is 1 less this.

    All the points lie under the true line with chance q^half, which must be at most alpha/4.
    """
    return Real(power(alpha / 4, Fraction(1, half)))
