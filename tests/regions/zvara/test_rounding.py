import decimal
from fractions import Fraction as F

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import geomconf as gc
from tests.oracles import zvara as oracle
from tests.strategies import grids, hard_data

sides = st.sampled_from(["lower", "upper"])


@given(hard_data(), sides, st.booleans(), st.integers(1, 5))
def test_resolution_holds_the_region_of_the_unrounded_data(data, side, sharp, steps):
    x, y = data
    h = (max(y) - min(y) or 1) / F(steps)
    rounded = [round(value / h) * h for value in y]
    wide = gc.boundary_line(x, rounded, side=side, sharp=sharp, resolution=h)
    assert all(map(wide.contains, gc.boundary_line(x, y, side=side, sharp=sharp).region.vertices))
    assert "at least" in str(wide)


@pytest.mark.parametrize(
    ("h", "g", "effective"), [("1/100", "1/100", F(2083, 200000)), (0, 1, F(441, 10000))]
)
def test_the_effective_resolution_of_wheat(h, g, effective):
    x, y = gc.datasets.wheat()
    fit = gc.boundary_line(x, y, side="upper", resolution=h, x_resolution=g)
    same = gc.boundary_line(x, y, side="upper", resolution=effective)
    assert (fit.effective_resolution, fit.resolution, fit.x_resolution) == (effective, F(h), F(g))
    for part in "region feasible cut band vertex_rows slopes estimate coverage".split():
        assert getattr(fit, part) == getattr(same, part)
    assert fit.p_value(("0.41", "0.039")) == same.p_value(("0.41", "0.039"))
    assert f"effective resolution of {float(effective)}" in str(fit)


@given(
    grids(3, 9),
    sides,
    st.sampled_from([F(1, 4), F(1, 2), F(2, 3)]),
    st.sampled_from([0, F(1, 2)]),
    st.sampled_from([F(1, 10), F(1, 4), F(1, 2), 1]),
    st.sampled_from([0, 0, -3, 50]),
)
@settings(max_examples=150)
def test_the_bound_on_the_slope_against_brute_force(data, side, c, h, g, shear):
    x, y = data[0], [b + shear * a for a, b in zip(*data, strict=True)]
    alpha = oracle.size_bound(len(x), c)
    assume(alpha <= F(1, 2))
    options = {"side": side, "alpha": alpha, "resolution": h, "x_resolution": g}
    steepest = oracle.steepest_slope(x, y if side == "lower" else [-v for v in y], c, h, g)
    if steepest is None:
        with pytest.raises(gc.InputError, match="too coarse to bound the slope"):
            gc.boundary_line(x, y, **options)
    else:
        with decimal.localcontext(prec=3, rounding=decimal.ROUND_CEILING):
            bound = F(decimal.Decimal(steepest.numerator) / steepest.denominator)
        assert gc.boundary_line(x, y, **options).effective_resolution == h + g * bound


@pytest.mark.parametrize("sharp", [False, True])
@pytest.mark.parametrize("side", ["lower", "upper"])
def test_x_resolution_holds_the_true_line_whenever_the_unrounded_region_does(side, sharp):
    random, held, lost = np.random.default_rng(1), 0, 0
    for _ in range(60):
        n, g, h = random.integers(6, 30), random.choice([0.1, 0.5, 1]), random.choice([0, 0.25])
        line = 1, random.choice([-20, -1, 0, 0.25, 3])
        true_x = np.r_[0, 20, random.uniform(0, 20, n - 2)]
        errors = random.exponential(0.3, n) * (1 if side == "lower" else -1)
        x, y = np.round(np.round(true_x / g) * g, 1), 1 + line[1] * true_x + errors
        y = np.round(y / h) * h if h else y
        options = {"side": side, "sharp": sharp, "alpha": 0.3}
        if line in gc.boundary_line(x, 1 + line[1] * x + errors, **options):
            assert line in gc.boundary_line(x, y, resolution=h, x_resolution=g, **options)
            held += 1
            lost += line not in gc.boundary_line(x, y, resolution=h, **options)
    assert held > 30
    assert lost > 10


def test_a_coarse_step_in_x_is_refused_with_the_limit():
    x, y = range(11), [0, 3, 2, 5, 4, 5, 8, 7, 9, 9, 12]
    with pytest.raises(gc.InputError, match=r"must be below 3\.02"):
        gc.boundary_line(x, y, side="lower", x_resolution="3.04")
    assert gc.boundary_line(x, y, side="lower", x_resolution="3.02").effective_resolution > 100
    with pytest.raises(gc.InputError, match=r"x_resolution .* cannot be negative"):
        gc.boundary_line(x, y, side="lower", x_resolution=-1)
