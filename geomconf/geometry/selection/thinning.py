"""Setting aside the points that cannot touch two opposite k-levels over a range of slopes."""

import numpy as np

from geomconf.exact.columns.integers import Array
from geomconf.geometry.selection.points import Points, Slope


def thinned(points: Points, k: int, lo: Slope, hi: Slope) -> tuple[Array, int]:
    """Some of the points, and a k, that have the same two levels from lo to hi. O(n log n).

    The levels are the (k+1)-th smallest and largest of y − slope·x, for k below n/2. They stay as
    they are if as many points go from under the one as from over the other.
    """
    first, last = points.ranks(lo), points.ranks(hi)
    under, over = _under_level(first, last, k), _under_level(-first, -last, k)
    dropped = min(len(under), len(over))
    return np.delete(np.arange(len(points)), np.r_[under[:dropped], over[:dropped]]), k - dropped


def _under_level(first: Array, last: Array, k: int) -> Array:
    """n − k points rank at least `bar` at both ends. One below it at both stays under them all."""
    bar = np.partition(np.minimum(first, last), k)[k]
    return np.flatnonzero(np.maximum(first, last) < bar)
