import datetime as dt
import math
from fractions import Fraction as F

import numpy as np
import pandas as pd
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

import geomconf as gc
from geomconf.geometry.abscissae import float_down, float_up, to_abscissae

origins = st.sampled_from([F(0), F(1, 3), F(17 * 10**17 + 1), F(-1, 10**320), F(10**400)])


def assert_encloses(xs, readings, origin):
    near, error = to_abscissae(xs).offsets(origin)
    for each, at, slack in zip(readings, near.tolist(), error.tolist(), strict=True):
        assert all(abs(value - origin - F(at)) <= slack for value in each)


@given(st.data(), st.sampled_from([16, 32, 64]), origins)
def test_offsets_hold_both_readings_of_a_float(data, width, origin):
    floats = st.floats(allow_nan=False, allow_infinity=False, width=width)
    xs = np.array(data.draw(st.lists(floats, min_size=1, max_size=8)), f"float{width}")
    readings = [(F(str(x)), F(float(x))) for x in xs]
    assert_encloses(xs, readings, origin)
    assert_encloses([*xs, F(1, 3)], [*readings, [F(1, 3)]], origin)


@given(st.lists(st.integers(-(2**70), 2**70) | st.integers(-9, 9), min_size=1), origins)
def test_offsets_hold_integers(xs, origin):
    assert_encloses(xs, [[x] for x in xs], origin)


def test_an_offset_costs_no_accuracy():
    start = 17 * 10**17
    for xs, origin in [
        (np.arange(start, start + 5), F(start)),
        (np.arange(5) + 1.7e9, F(17 * 10**8)),
        (pd.date_range("2020-01-01", periods=5, unit="ns"), F(18262)),
        ([dt.date(2020, 1, day) for day in range(1, 6)], F(18262)),
    ]:
        near, error = to_abscissae(xs).offsets(origin)
        assert near == pytest.approx(range(5), abs=1e-14)
        assert error.max() < 1e-14


def test_equal_values_are_read_once():
    found = to_abscissae([0.1, 2.0, 0.1, 7.0]).exactly(np.array([True, True, True, False]))
    assert [(list(rows), readings) for rows, readings in found] == [
        ([0, 2], [F(1, 10), F(0.1)]),
        ([1], [2]),
    ]


def test_rounding_to_floats_goes_the_named_way():
    assert (float_down(F(1, 10)), float_up(F(1, 10))) == (math.nextafter(0.1, 0), 0.1)
    assert (float_down(F(10**400)), float_up(F(10**400))) == (np.finfo(float).max, math.inf)
    assert (float_down(F(3)), float_up(F(3))) == (3, 3)
    pi = gc.Point(sympy.pi, 0).x
    assert (float_down(pi), float_up(pi)) == (math.pi, math.nextafter(math.pi, 4))


def test_a_missing_x_is_named():
    with pytest.raises(gc.InputError, match=r"x\[1\] is missing"):
        to_abscissae([1, math.nan])
