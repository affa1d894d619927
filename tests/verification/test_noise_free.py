"""Careful code passes on data that leave their line by rounding alone, and wrong code does not."""

import runpy

import numpy as np
import pytest

import geomconf as gc
from tests.known import ROOT
from tests.oracles import careful

DESIGNS = {
    "whole": np.arange(10.0),
    "tenths": np.arange(30) * 0.1,
    "random": np.random.default_rng(1).uniform(0, 10, 80),
    "years": np.arange(2000.0, 2021),
    "decades": 10.0 ** np.arange(-3, 7),
}
pytestmark = [
    pytest.mark.parametrize("x", DESIGNS.values(), ids=DESIGNS),
    pytest.mark.parametrize(
        ("a", "b", "floats"),
        [(0.3, 0.1, "decimal"), (0.3, 0.1, "binary"), (-200.7, 1 / 3, "decimal")],
    ),
]


def test_normal_theory(x, a, b, floats):
    y, at = b * x + a, float(np.median(x))
    level, line = b * at + a, {"intercept": a, "slope": b, "sigma": 0}
    sets = gc.level_set(x, y, threshold=level, floats=floats, kind="simultaneous")
    ends = [at, x.max()]
    gc.assert_verified(sets, line | {"inner": ends, "outer": ends, "band": [[at, level, level]]})
    gc.assert_verified(sets, careful.fit(x, y))
    found = gc.calibrate(x, y, signal=level, floats=floats)
    gc.assert_verified(found, {"estimate": at, "set": [at, at]})
    for wrong in ({"sigma": 1e-6 * b * at}, {"slope": b * 1.000001}, {"set": []}):
        assert not gc.verify(found, wrong)


def test_boundary(x, a, b, floats):
    fit, at = gc.boundary_line(x, b * x + a, side="upper", floats=floats), x[3]
    band = [[at, b * at + a, b * at + a]]
    line = {"intercept": a, "slope": b, "scale": 0, "vertices": [[a, b]], "band": band}
    gc.assert_verified(fit, line)
    assert not gc.verify(fit, {"vertices": [[a, b], [a, b * 1.000001]]})
    assert not gc.verify(fit, {"band": [[at, []]]})


@pytest.mark.parametrize("method", [gc.trend_line, gc.comparison_line])
def test_ranks(method, x, a, b, floats):
    fit = method(x, b * x + a, floats=floats)
    gc.assert_verified(fit, {"intercept": a, "slope": b, "slopes": [b, b]})
    assert not gc.verify(fit, {"slopes": []})
    assert not gc.verify(fit, {"slopes": [b, b * 1.000001]})


def test_hemelrijk(x, a, b, floats):
    region = gc.line_region(x, b * x + a, floats=floats)
    line = runpy.run_path(ROOT / "docs" / "examples" / "numpy_line.py")["line"]
    found = line(x, b * x + a, m=region.m, k=region.k, pivots=list(region.pivots))
    gc.assert_verified(region, {"slopes": found["slopes"]})
    gc.assert_verified(region, {"slopes": []})
    assert not gc.verify(region, {"slopes": [[b, b * 1.000001]]})


def test_a_flat_line(x, a, b, floats):
    y = (b * np.arange(len(x)) / 100 + a) - b * np.arange(len(x)) / 100
    fit = gc.LeastSquares.fit(x, y, floats=floats)
    gc.assert_verified(fit, {"intercept": a, "slope": 0, "sigma": 0})
    assert not gc.verify(fit, {"intercept": a * (1 + 1e-10)})
