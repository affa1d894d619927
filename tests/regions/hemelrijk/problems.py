"""Small regions, each beside its brute-force oracle."""

from fractions import Fraction as F

from hypothesis import assume
from hypothesis import strategies as st

import geomconf as gc
from tests.oracles.hemelrijk import Oracle
from tests.strategies import grids


@st.composite
def problems(draw, data=grids(4, 10), steps=(0, 0, 0, F(1, 4), F(1, 7))):  # noqa: B008
    x, y = draw(data)
    r, s = draw(st.permutations(range(len(x))))[:2]
    if draw(st.booleans()):
        r, s = x.index(min(x)), x.index(max(x))
    assume((x[r], y[r]) != (x[s], y[s]))
    m, k = draw(st.integers(0, len(x) // 2)), draw(st.integers(0, (len(x) - 4) // 2))
    h = draw(st.sampled_from(steps)) * (max(y) - min(y))
    return gc.line_region(x, y, m=m, k=k, pivots=(r, s), resolution=h), Oracle(
        x, y, m, k, (r, s), h
    )


def pairs(values):
    assert not any(piece.lo_closed or piece.hi_closed for piece in values)
    return [[piece.lo, piece.hi] for piece in values]
