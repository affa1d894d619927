import math
import pickle

import numpy as np
import pandas as pd
import pytest
import scipy.optimize
import scipy.special
import scipy.stats
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

import geomconf as gc
from tests.strategies import grids, rationals

KINDS = ["exact", "simultaneous", "one-sided"]
EVERYWHERE = (-math.inf, math.inf)
LINE = {"intercept": -3, "slope": 1, "covariance": [[0.25, -0.06], [-0.06, 0.02]]}


@settings(max_examples=settings().max_examples // 3)
@given(grids(), rationals, st.sampled_from([*KINDS, "shelf-life"]))
def test_least_squares_is_the_special_case(data, threshold, kind):
    fit = gc.LeastSquares.fit(*data)
    design = sympy.Matrix([[1, x] for x in data[0]])
    covariance = ((design.T * design).inv() * fit.variance).tolist()
    assert isinstance(fit, gc.LinearPredictor)
    assert list(map(list, fit.covariance)) == covariance
    if fit.variance:
        given = {"intercept": fit.intercept, "slope": fit.slope, "x_range": fit.x_range}
        line = gc.LinearPredictor(**given, covariance=covariance, df=fit.n - 2)
        ours, theirs = (each.level_set(threshold=threshold, kind=kind) for each in (line, fit))
        assert (ours.inner, ours.outer) == (theirs.inner, theirs.outer)


def test_a_known_variance_against_owens_t():
    line = gc.LinearPredictor(**LINE)
    sets = line.level_set(threshold=2, over=(0, 10))
    ends = np.arctan((np.array([0, 10]) - 3) * math.sqrt(0.02 / 0.07))
    angle = ends[1] - ends[0]

    def excess(c):
        fans = angle * math.exp(-c * c / 2) / (2 * math.pi)
        wedge = 2 * scipy.special.owens_t(c, 1 / math.tan(angle / 2))
        return scipy.stats.norm.sf(c) + fans + wedge - 0.05

    c = scipy.optimize.brentq(excess, 1, 4, xtol=1e-14)
    assert float(sets.critical) == pytest.approx(c, rel=1e-12)
    x = float(sets.inner[0].lo)
    assert -3 + x - c * math.sqrt(0.25 - 0.12 * x + 0.02 * x * x) == pytest.approx(2, rel=1e-11)


def test_the_summary_says_exact_or_asymptotic():
    def text(**options):
        return str(gc.LinearPredictor(**LINE, **options).level_set(threshold=0.9, over=(0, 9)))

    for exact in text(), text(df=12.5), text(link="log", asymptotic=False):
        assert "exact, at any" in exact
        assert "asymptotic" not in exact
    for approximate in text(link="probit"), text(asymptotic=True):
        assert "asymptotic" in approximate
        assert "at least 95%" not in approximate


def test_covariances_of_many_kinds():
    rows = LINE["covariance"]
    lopsided = [[0.25, "-0.0600000000000001"], ["-0.0599999999999999", 0.02]]
    kinds = rows, np.array(rows), np.array(rows, "f4"), pd.DataFrame(rows), sympy.Matrix(rows)
    lines = {gc.LinearPredictor(**LINE | {"covariance": each}) for each in (*kinds, lopsided)}
    assert lines == {pickle.loads(pickle.dumps(gc.LinearPredictor(**LINE)))}


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"covariance": [[1, 1], [1, 1]]}, "not positive definite"),
        ({"covariance": [[-1, 0], [0, -1]]}, "not positive definite"),
        ({"covariance": [[1, 0], [0, 0]]}, "not positive definite"),
        ({"covariance": [[1, 0.5], [0, 1]]}, "symmetric"),
        ({"covariance": np.eye(3)}, "2 by 2"),
        ({"covariance": [1, 2]}, "2 by 2"),
        ({"covariance": [[1, 0], [0, math.nan]]}, "finite"),
        ({"df": 0}, "at least 1"),
        ({"link": "inverse"}, "'cloglog'"),
        ({"x_range": (2, 1)}, "least x"),
        ({"names": "xy"}, "pair"),
    ],
)
def test_bad_predictors(options, message):
    with pytest.raises(gc.InputError, match=message):
        gc.LinearPredictor(**LINE | options)


@pytest.mark.parametrize(
    ("link", "threshold", "message"),
    [
        ("logit", 90, "use 0.9"),
        ("probit", 1, "between"),
        ("cloglog", 0, "between"),
        ("log", -1, "positive"),
    ],
)
def test_a_threshold_outside_the_links_range(link, threshold, message):
    line = gc.LinearPredictor(**LINE, link=link, x_range=(0, 9))
    with pytest.raises(gc.InputError, match=message):
        line.level_set(threshold=threshold)
    with pytest.raises(gc.InputError, match=message):
        line.level_sets(thresholds=[0.5, threshold])
