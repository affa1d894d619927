"""Random shapes on a small grid, where most cases are degenerate."""

from fractions import Fraction as F

from hypothesis import strategies as st

import geomconf as gc

small = st.integers(-2, 2)
half_planes = st.builds(
    lambda normal, c, closed: gc.HalfPlane(*normal, c, closed=closed),
    st.tuples(small, small).filter(any),
    small,
    st.sampled_from([True, True, False]),
)
points = st.builds(gc.Point, small, small)
lines = half_planes.map(lambda side: side.boundary)
convex_shapes = st.one_of(
    points,
    lines,
    half_planes,
    st.builds(gc.Strip.through, points, points, st.none() | small),
    st.lists(points, min_size=1, max_size=5).map(gc.convex_hull),
    st.lists(half_planes, max_size=3).map(gc.intersect),
)
GRID = [(F(i, 2), F(j, 2)) for i in range(-5, 6) for j in range(-5, 6)]
