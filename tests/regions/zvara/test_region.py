import pickle
from fractions import Fraction as F

import mpmath
import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

import geomconf as gc
from tests.known import assert_matches, each_case, solve
from tests.oracles import zvara as oracle
from tests.strategies import grids, hard_data, nonzero, rationals

constants = st.sampled_from([F(1, 2), F(1, 3), F(1, 4), F(2, 5), F(1, 10)])
sides = st.sampled_from(["lower", "upper"])


@each_case("boundary")
def test_known_answers(case):
    fit = solve(case)
    assert_matches([line.parameters for line in fit.optima], case["optima"])
    assert_matches(fit.scale, case["scale"])
    for name in {"critical", "coverage"} & set(case):
        value = getattr(fit, name)
        assert isinstance(value, gc.Real)
        assert_matches(value if case[name][0] == "~" else value.as_fraction(), case[name])
    by_slope = sorted(fit.region.vertices, key=lambda vertex: vertex.y)
    assert_matches(by_slope, case["vertices_by_slope"])
    assert fit.region.area > 0
    assert "Coverage" in str(fit)


@given(data=hard_data(4, 12), c=constants, side=sides, steps=st.sampled_from([0, 0, 1, F(1, 3)]))
def test_against_brute_force(both_paths, data, c, side, steps):
    (x, y), flip = data, 1 if side == "lower" else -1
    h = steps * (max(y) - min(y))
    alpha = oracle.size_bound(len(x), c)
    fit = gc.boundary_line(x, y, side=side, alpha=alpha, resolution=h)
    scale, optima, vertices = oracle.solve(x, [flip * v for v in y], c, h)
    assert (fit.scale, fit.critical.as_fraction()) == (scale, c)
    assert [line.parameters for line in fit.optima][::flip] == [
        (flip * a, flip * b) for a, b in optima
    ]
    assert fit.region == gc.convex_hull((flip * a, flip * b) for a, b in vertices)
    assert fit.region == gc.intersect([*fit.feasible.half_planes, fit.cut]).polygon()
    for at in (*x, fit.data.x.mean, min(x) - 1, max(x) + 1):
        heights = [flip * (a + b * at) for a, b in vertices]
        assert list(fit.band.at(at)) == [gc.Interval(min(heights), max(heights))]
    for (a, b), rows in zip(fit.region.vertices, fit.vertex_rows, strict=True):
        assert rows == tuple(i for i in range(len(x)) if a + b * x[i] == y[i] + flip * h / 2)
    assert min(fit.residuals) == 0
    assert fit.residuals.mean == scale


@given(data=hard_data(), side=sides)
def test_irrational_constant_against_mpmath(both_paths, data, side):
    (x, y), flip = data, 1 if side == "lower" else -1
    fit = gc.boundary_line(x, y, side=side)
    with mpmath.workdps(120):
        root = mpmath.findroot(
            lambda c: oracle.size_bound(len(x), c) - mpmath.mpf(1) / 20, (0.01, 0.9), "pegasus"
        )
        c = F(int(root * 10**110), 10**110)
    expected = sorted((flip * b, flip * a) for a, b in oracle.solve(x, [flip * v for v in y], c)[2])
    found = sorted((b, a) for a, b in fit.region.vertices)
    for pair in zip(found, expected, strict=True):
        for value, wanted in zip(*pair, strict=True):
            assert gc.Real(value).bounds(30) == gc.Real(wanted).bounds(30)


@given(grids(), st.randoms(), nonzero, nonzero, rationals, rationals, rationals)
def test_order_does_not_matter_and_affine_maps_move_the_region(data, random, a, d, b, c, e):
    points = list(zip(*data, strict=True))
    before = gc.boundary_line(*data, side="lower")
    random.shuffle(points)
    moved = [(a * x + b, c * x + d * y + e) for x, y in points]
    after = gc.boundary_line(*zip(*moved, strict=True), side="lower" if d > 0 else "upper")
    images = [(d * t + e - (c + d * s) / a * b, (c + d * s) / a) for t, s in before.region.vertices]
    assert after.region == gc.convex_hull(images)
    assert after.coverage == before.coverage or a < 0


@pytest.mark.parametrize("scale", [1e300, 1e-300, 5e-324, 1.0])
@pytest.mark.parametrize("shape", ["cloud", "parabola", "line"])
def test_the_filter_changes_nothing_on_many_floats(shape, scale, monkeypatch):
    random = np.random.default_rng(0)
    x = random.permutation(3000).astype(float)
    noise = {"cloud": random.exponential(500, 3000), "parabola": x * x, "line": x / 7}[shape]
    fits = []
    for enabled in (True, False):
        monkeypatch.setattr("geomconf.exact.filters.enabled", enabled)
        fit = gc.boundary_line(x * scale, noise * scale, side="lower", floats="binary")
        fits.append((fit.feasible.vertices, fit.region, fit.vertex_rows, fit.scale))
    assert fits[0] == fits[1]


def test_the_wheat_region_in_other_libraries():
    fit = gc.boundary_line(*gc.datasets.wheat(), side="upper")
    polygon, shape = fit.region.to_sympy(), fit.region.to_shapely()
    assert sympy.Point(sympy.Rational(771, 1925), sympy.Rational(3, 77)) in polygon.vertices
    assert str(polygon.vertices[0].x.evalf(25)) == "0.3626073825689357756041149"
    assert shape.is_valid
    assert shape.area == pytest.approx(float(fit.region.area))
    assert pickle.loads(pickle.dumps(fit)).region == fit.region
    sharp = gc.boundary_line(*gc.datasets.wheat(), side="upper", sharp=True)
    assert f"{1 - sharp.region.area / fit.region.area:.3f}" == "0.119"
