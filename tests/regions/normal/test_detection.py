"""The limits of detection, against roots of their definitions."""

import math

import numpy as np
import pytest
import scipy.optimize
import scipy.stats
import statsmodels.api as sm

import geomconf as gc

X, Y = np.arange(1, 7), np.array([2.1, 3.9, 6.2, 7.8, 10.1, 12.2])


@pytest.mark.parametrize("y", [Y, 20 - Y], ids=["rising", "falling"])
@pytest.mark.parametrize(("weights", "weight"), [(None, None), (7 - X, 8)])
@pytest.mark.parametrize("replicates", [1, 3, math.inf])
def test_each_limit_solves_its_equation(y, weights, weight, replicates):
    fit = gc.LeastSquares.fit(X, y, weights=weights)
    limits = fit.detection_limits(alpha=0.01, replicates=replicates, weight=weight)
    theirs = sm.WLS(y, sm.add_constant(X), 1 if weights is None else weights).fit()

    def error(x):
        own = theirs.scale / replicates / (weight or 1)
        return math.sqrt(own + theirs.get_prediction([1, x]).se_mean[0] ** 2) / abs(
            theirs.params[1]
        )

    one, two = scipy.stats.t.isf([0.01, 0.005], 4)
    decision = one * error(0)
    detection = scipy.optimize.brentq(lambda x: x - one * error(x) - decision, 0, 50)
    quantitation = scipy.optimize.brentq(lambda x: x - 3 * two * error(x), 0, 50)
    row = limits.to_dict()
    found = [row["decision"], row["detection"], row["quantitation"]]
    assert found == pytest.approx([decision, detection, quantitation], rel=1e-9)
    assert "DIN 32645" in str(limits)


def test_a_weak_line_has_no_limits():
    limits = gc.LeastSquares.fit(X, [1, 3, 1.5, 3.5, 2, 3.6]).detection_limits()
    assert limits.decision < limits.detection == limits.quantitation == math.inf
    assert "no x is sure to be detected" in limits.notes[0]


def test_quantitation_can_end_again():
    fit = gc.LeastSquares(n=50, x_mean=100, sxx=30, intercept=0, slope=1, variance=1)
    limits = fit.detection_limits()
    assert limits.quantitation < 100
    assert "only up to" in limits.notes[0]


def test_standards_far_above_the_limits_get_a_note():
    fit = gc.LeastSquares.fit(100 * X, 200 * X + Y - 2 * X)
    assert "limits extrapolate" in fit.detection_limits().notes[0]
    assert gc.LeastSquares.fit(X, Y).detection_limits().notes == ()


def test_points_on_a_line_have_limits_of_0():
    limits = gc.LeastSquares.fit(X, 2 * X).detection_limits()
    assert (limits.decision, limits.detection, limits.quantitation) == (0, 0, 0)


@pytest.mark.parametrize(
    ("x", "y", "weights", "message"),
    [
        (X, Y, "1/x", "a blank has no error"),
        (X, Y, X, "needs its own"),
        (X, [1, 2, 3, 3, 2, 1], None, "flat"),
        (gc.log10(X), Y, None, "logarithms"),
    ],
)
def test_bad_input(x, y, weights, message):
    with pytest.raises(gc.InputError, match=message):
        gc.LeastSquares.fit(x, y, weights=weights).detection_limits()
