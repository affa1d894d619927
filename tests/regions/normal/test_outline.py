"""A band as a shapely polygon."""

import numpy as np
import pytest
import shapely

import geomconf as gc

LINE = {"intercept": -3, "slope": 1, "covariance": [[0.25, -0.06], [-0.06, 0.02]]}


@pytest.mark.parametrize("link", ["identity", "logit", "probit", "log", "cloglog"])
@pytest.mark.parametrize("tolerance", [1e-3, 1e-6])
def test_the_sides_keep_the_stated_accuracy(link, tolerance):
    band = gc.LinearPredictor(**LINE, link=link).band(over=("-20/3", "29/3"))
    shape = band.to_shapely(tolerance=tolerance)
    left, bottom, right, top = shape.bounds
    assert (shape.is_valid, left, right) == (True, -20 / 3, 29 / 3)
    xs = np.random.default_rng(0).uniform(left, right, 100)
    cuts = shapely.linestrings([[(x, bottom - 1), (x, top + 1)] for x in xs])
    found = shapely.bounds(shapely.intersection(shape, cuts))[:, [1, 3]].T
    lower, upper = band.limits(xs)
    assert np.abs(found - [lower, upper]).max() <= tolerance * (top - bottom)
    if link == "identity":
        assert (found[0] <= lower).all()
        assert (found[1] >= upper).all()


def test_windows():
    line = gc.LinearPredictor(**LINE)
    both, lower = (line.band(over=("-inf", "inf"), sides=sides) for sides in ("both", "lower"))
    xs = np.linspace(0, 6, 20_001)
    for band in both, lower:
        lo, hi = np.clip(band.limits(xs), -1, 1)
        area = (hi - lo)[1:].mean() * 6
        assert band.to_shapely((0, -1, 6, 1)).area == pytest.approx(area, rel=1e-3)
        with pytest.raises(gc.InputError, match="Give a window"):
            band.to_shapely()
    wide, narrow = (both.to_shapely((-x, -1, x, 1)).area for x in (1e9, 50))
    assert wide == pytest.approx(narrow, rel=1e-4)
    assert both.to_shapely((0, 50, 1, 60)).is_empty
    assert line.band(over=(0, 1)).to_shapely((2, -9, 3, 9)).is_empty
    with pytest.raises(gc.InputError, match="Give a window"):
        line.band(over=(0, 1), sides="lower").to_shapely()
    with pytest.raises(gc.InputError, match="tolerance"):
        both.to_shapely((0, 0, 1, 1), tolerance=0)


def test_bands_with_no_area():
    assert gc.LinearPredictor(**LINE).band(over=(3, 3)).to_shapely().geom_type == "LineString"
    thin = gc.LeastSquares.fit([0, 1, 2], [0, 1, 2]).band().to_shapely()
    assert thin.hausdorff_distance(shapely.LineString([(0, 0), (2, 2)])) < 1e-12
