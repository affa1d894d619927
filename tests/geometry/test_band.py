import math
from fractions import Fraction as F

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings

import geomconf as gc
from geomconf import Line
from geomconf.exact.real import to_float
from geomconf.geometry.band import Piece
from geomconf.geometry.bands.envelope import Envelope
from tests.strategies import grids, hard_data

WHEAT = gc.boundary_line(*gc.datasets.wheat(), side="upper").band


def assert_encloses(band, xs, readings):
    for lower, upper, each in zip(*band.limits(xs), readings, strict=True):
        for part in (part for x in each for part in band.at(x)):
            assert lower == -math.inf or F(lower) <= part.lo
            assert upper == math.inf or part.hi <= F(upper)


def bands_of(x, y):
    yield gc.boundary_line(x, y, side="lower").band
    if len(x) > 3:
        yield gc.line_region(x, y, m=0, k=0).band


@settings(max_examples=30)
@given(hard_data(3, 8))
def test_limits_exclude_no_point(data):
    for band in bands_of(*data):
        exact = [*data[0], *(kink.x for kink in band.kinks), 0]
        assert_encloses(band, exact, [[x] for x in exact])
        assert_encloses(band, data[0], [[x] for x in data[0]])
        floats = np.array([to_float(x) for x in exact])
        floats = np.r_[floats, np.nextafter(floats, 0)]
        floats = floats[np.isfinite(floats)]
        assert_encloses(band, floats, [(F(x), F(str(x))) for x in floats])


@settings(max_examples=30)
@given(grids(4, 9))
def test_limits_are_tight_even_where_an_edge_jumps(data):
    xs = np.arange(-2, 18) / 2
    for band in bands_of(*data):
        for x, found in zip(xs, np.transpose(band.limits(xs)), strict=True):
            hull = band.at(x).hull()
            if hull:
                assert found == pytest.approx([float(hull[0].lo), float(hull[0].hi)], abs=1e-12)


def test_dates_and_offsets_cost_no_digits():
    x, y = pd.date_range("2024-01-01", periods=6, freq="ns"), [3, 1, 4, 1, 5, 9]
    expected = gc.boundary_line(range(6), y, side="upper").band.limits(range(6))
    for xs in (x, np.arange(6) + 17 * 10**17, np.arange(6) + 1.7e9):
        found = gc.boundary_line(xs, y, side="upper").band.limits(xs)
        np.testing.assert_allclose(found, expected, rtol=1e-13)


def test_empty_unbounded_and_flat_bands():
    line = Line(slope=2, intercept=1)
    lower, upper = Envelope.of("lower", [line]), Envelope.of("upper", [line])
    flat = gc.LinearBand((Piece(lower, upper),), closed=True)
    np.testing.assert_allclose(flat.limits([0, 1]), [[1, 3], [1, 3]], rtol=1e-14)
    part = gc.LinearBand((Piece(lower.within(F(1), F(2)), Envelope("upper", ())),), closed=True)
    assert np.array(part.limits([0, 1, 2, 3])).tolist() == [
        [-math.inf, 3, 5, -math.inf],
        [math.inf] * 4,
    ]
    assert np.isnan(gc.LinearBand((), closed=False).limits([1, 2])).all()


def test_limits_have_the_shape_of_the_x():
    for xs in (30, [], np.full((2, 3), 30.0)):
        assert WHEAT.limits(xs)[0].shape == np.shape(xs)


def test_many_x_against_plain_floats():
    xs = np.random.default_rng(0).uniform(0, 60, 50_000)
    corners = np.array(gc.boundary_line(*gc.datasets.wheat(), side="upper").region.vertices, float)
    heights = corners[:, :1] + corners[:, 1:] * xs
    np.testing.assert_allclose(WHEAT.limits(xs), [heights.min(0), heights.max(0)], rtol=1e-13)


def test_at_names_limits():
    for xs in ([1, 2], np.arange(3), pd.Series([1.5])):
        with pytest.raises(gc.InputError, match=r"band\.limits"):
            WHEAT.at(xs)
    assert (30, 1.6) in WHEAT
