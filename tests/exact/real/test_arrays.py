"""A Real in NumPy, pandas and pytest."""

import math

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import geomconf as gc
from geomconf.exact.real.functions import PI


@pytest.mark.parametrize("name", "exp log log10 sqrt sin arctan rint isfinite isnan".split())
def test_numpys_functions_give_floats(name):
    function = getattr(np, name)
    assert function(PI) == function(math.pi)
    assert function([PI, 2]).tolist() == function([math.pi, 2]).tolist()


def test_checks_of_closeness_work_both_ways_round():
    for a, b in ((math.pi, PI), (PI, math.pi)):
        assert_allclose(a, b)
        assert_allclose([a, a], [b, b])
        assert np.isclose(a, b)
        assert a == pytest.approx(b)
        assert {"c": a} == pytest.approx({"c": b})
        assert a + 0.001 != pytest.approx(b)


def test_arithmetic_stays_exact_but_for_arrays_of_floats():
    assert np.float64(0.1) * PI == np.float32(0.1) * PI == PI / np.int64(10) == PI / 10
    assert (np.arange(3) * PI).tolist() == [0, PI, 2 * PI]
    assert (np.abs(-PI), np.power(PI, 2), np.array([PI], object)[0]) == (PI, PI * PI, PI)
    floats = np.array([1.0, np.nan])
    for found in (floats * PI, PI * floats, np.multiply(PI, pd.Series(floats))):
        assert found.dtype == np.float64
        np.testing.assert_array_equal(found, floats * math.pi)
    floats -= PI
    assert (floats[0], np.power(10, PI)) == (1 - math.pi, np.power(10, math.pi))


@pytest.mark.parametrize("value", [PI, gc.Real("0.1"), gc.Real("1/3"), -PI * 10**400])
@pytest.mark.parametrize("relation", ["less", "less_equal", "equal", "not_equal", "greater"])
def test_comparing_with_an_array_is_exact(value, relation):
    near, function = float(np.asarray(value)), getattr(np, relation)
    floats = np.array([np.nextafter(near, -np.inf), near, np.nextafter(near, np.inf), np.nan])
    assert function(floats, value).tolist() == [function(v, value) for v in floats.tolist()]
    assert function(value, floats).tolist() == [function(value, v) for v in floats.tolist()]


def test_a_column_of_reals():
    column = pd.Series([PI, 2 * PI])
    assert (column.sum(), (column > 4).tolist()) == (3 * PI, [False, True])
    assert column.astype(float).tolist() == [math.pi, 2 * math.pi]
    assert np.log(column).tolist() == np.log([math.pi, 2 * math.pi]).tolist()
