"""Random data aimed at trouble: ties, repeats, collinear runs, nudges and huge offsets."""

from fractions import Fraction

from hypothesis import strategies as st

rationals = st.builds(Fraction, st.integers(-12, 12), st.integers(1, 4))
nonzero = rationals.filter(bool)
_OFFSETS = [0, 0, 0, 1_700_000_000, 17 * 10**17, -(10**30)]
_SCALES = [1, 1, 1, Fraction(1, 100), 10**300, Fraction(1, 10**300), Fraction(1, 2**1074)]


@st.composite
def grids(draw, least=3, most=10):
    """Points of a small grid, with at least two distinct x."""
    n, width, height = draw(st.integers(least, most)), *(draw(st.integers(1, 7)) for _ in "xy")
    x = [0, width, *draw(st.lists(st.integers(0, width), min_size=n - 2, max_size=n - 2))]
    y = draw(st.lists(st.integers(0, height), min_size=n, max_size=n))
    return draw(st.permutations(x)), y


@st.composite
def hard_data(draw, least=3, most=10):
    x, y = draw(grids(least, most))
    shear = draw(st.sampled_from([0, 0, 1, -3, 10**17]))
    y = [b + shear * a for a, b in zip(x, y, strict=True)]
    columns = []
    for values in (x, y):
        nudge = draw(st.sampled_from([0, 0, Fraction(1, 2**52), Fraction(1, 10**40)]))
        offset, scale = draw(st.sampled_from(_OFFSETS)), draw(st.sampled_from(_SCALES))
        columns.append(
            [Fraction(v + offset + nudge * draw(st.integers(-1, 1))) * scale for v in values]
        )
    return columns
