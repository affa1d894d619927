"""Outside libraries against the exact answers. Name the ones to run: python libraries.py linregress

They need: pip install pymannkendall methcomp scikit-learn
"""

import sys
import warnings

import numpy as np
import shapely
from scipy import stats

import geomconf as gc


def original_test(x, y):
    import pymannkendall

    return pymannkendall.original_test(y)


def seasonal_test(x, y):
    import pymannkendall

    found = pymannkendall.seasonal_test(y, period=4)
    return found._replace(slope=found.slope / 4)  # Its slope is for a whole period.


def kendalltau(x, y):
    return stats.kendalltau(x, y)


def theilslopes(x, y, alpha):
    return stats.theilslopes(y, x, alpha=1 - alpha)


def linregress(x, y):
    return stats.linregress(x, y)


def theil_sen_regressor(x, y):
    from sklearn.linear_model import TheilSenRegressor

    found = TheilSenRegressor().fit(np.reshape(x, (-1, 1)), y)
    return {"intercept": found.intercept_, "slope": found.coef_[0]}


def methcomp(x, y, alpha):
    """Its public function only draws. This is the class whose numbers it draws."""
    from methcomp.regression import _PassingBablok

    found = _PassingBablok(x, y, "", "", None, 1 - alpha, *[None] * 5)
    return {"intercept": found.intercept[0], "slope": found.slope[0], "slopes": found.slope[1:]}


def hull(x, y):
    return shapely.MultiPoint(np.column_stack([x, y])).convex_hull


def overlay(a, b, operation):
    return getattr(shapely, operation)(shapely.Polygon(a), shapely.Polygon(b))


USUAL = {"alpha": 0.05}
RUNS = {
    original_test: {"method": "trend", "x": "even"},
    seasonal_test: {"method": "trend", "x": "even", "options": {"season": 4}},
    kendalltau: {"method": "trend", "options": USUAL},
    theilslopes: {"method": "trend", "options": USUAL},
    linregress: {"method": "fit"},
    theil_sen_regressor: {"method": "trend", "options": USUAL},
    methcomp: {"method": "compare", "options": USUAL | {"form": "1983"}},
    hull: {"method": "hull"},
    overlay: {"method": "overlay"},
}

if __name__ == "__main__":
    warnings.simplefilter("ignore")
    for function, run in RUNS.items():
        if function.__name__ in sys.argv[1:] or not sys.argv[1:]:
            report = gc.stress(implementation=function, conventions="allow", **run)
            print(f"== {function.__name__}\n{report}\n")
