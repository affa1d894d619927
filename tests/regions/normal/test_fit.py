from fractions import Fraction as F
from pathlib import Path

import numpy as np
import pytest
import scipy.stats
from hypothesis import given

import geomconf as gc
from geomconf.simulation.printed import PRESSURE
from tests.strategies import hard_data


def test_norris_to_all_certified_digits():
    path = Path(scipy.stats.__file__).parent / "tests/data/nist_linregress/Norris.dat"
    y, x = zip(*(line.split() for line in path.read_text().splitlines()[60:96]), strict=True)
    fit = gc.LeastSquares.fit(x, y)
    certified = {
        "intercept": "-0.262323073774029",
        "slope": "1.00211681802045",
        "intercept_se": "0.232818234301152",
        "slope_se": "0.429796848199937e-3",
        "sigma": "0.884796396144373",
        "r_squared": "0.999993745883712",
    }
    for name, value in certified.items():
        assert F(f"{gc.Real(getattr(fit, name)):.14e}") == F(value)


@given(hard_data())
def test_residuals_meet_the_normal_equations(data):
    fit = gc.LeastSquares.fit(*data)
    assert (
        sum(fit.residuals) == sum(x * r for x, r in zip(data[0], fit.residuals, strict=True)) == 0
    )
    assert sum(r * r for r in fit.residuals) == fit.variance * fit.df


def test_sums_over_large_int64_columns_do_not_wrap():
    x, y = np.random.default_rng(0).integers(-(2**61), 2**61, (2, 40_000))
    fit = gc.LeastSquares.fit(x, y)
    assert fit.sxx == sum(v * v for v in x.tolist()) - F(sum(x.tolist()) ** 2, len(x))


def test_a_summary_has_no_residuals():
    with pytest.raises(gc.InputError, match="no data"):
        _ = PRESSURE.residuals
