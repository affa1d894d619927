"""Zvára's K in floats, with SciPy's linear programming and half-space intersection."""

import numpy as np
from scipy.optimize import linprog
from scipy.spatial import HalfspaceIntersection
from scipy.stats import beta


def boundary(x, y, *, side, alpha):
    flip = 1 if side == "lower" else -1
    y, n = flip * y, len(x)
    rows = np.column_stack([np.ones(n), x])
    best = linprog([-1, -x.mean()], A_ub=rows, b_ub=y, bounds=(None, None))
    if not best.success:
        raise ArithmeticError(best.message)
    intercept, slope = best.x
    scale = y.mean() - intercept - slope * x.mean()
    critical = beta.ppf(alpha, n - 2, 2)
    cut = [-1, -x.mean(), y.mean() - scale / critical]
    inside = np.array([intercept - scale * (1 / critical - 1) / 2, slope])
    corners = HalfspaceIntersection(np.vstack([np.column_stack([rows, -y]), cut]), inside)
    return {
        "intercept": flip * intercept,
        "slope": flip * slope,
        "scale": scale,
        "critical": critical,
        "vertices": flip * corners.intersections,
    }


if __name__ == "__main__":
    import geomconf as gc

    print(gc.stress("boundary", boundary))
