"""The peers' side of each job. Each imports its library itself, so a missing one is skipped."""

from fractions import Fraction
from typing import Any

import numpy as np

from benchmarks.data import Floats


def cddlib(x: Floats, y: Floats, cut: Fraction) -> list[tuple[float, float]]:
    """K in exact rationals. cddlib has no algebraic numbers, so it is handed the cut's height."""
    import cdd
    import cdd.gmp

    xs, ys = ([Fraction(round(v * 10**6), 10**6) for v in each.tolist()] for each in (x, y))
    rows = [[b, -1, -a] for a, b in zip(xs, ys, strict=True)] + [[-cut, 1, sum(xs) / len(xs)]]
    matrix = cdd.gmp.matrix_from_array(rows, rep_type=cdd.RepType.INEQUALITY)
    corners = cdd.gmp.copy_generators(cdd.gmp.polyhedron_from_matrix(matrix)).array
    return [(float(a), float(b)) for _, a, b in corners]


def pypgl_hull(x: Floats, y: Floats) -> Any:
    import pypgl

    xs, ys = (np.rint(each * 1e6).astype(np.int64).tolist() for each in (x, y))
    return pypgl.convexHull(list(map(pypgl.Point, xs, ys)))


def scipy_region(x: Floats, y: Floats) -> Any:
    from docs.examples.scipy_boundary import boundary

    return boundary(x, y, side="lower", alpha=0.05)["vertices"]


def scipy_hull(x: Floats, y: Floats) -> Any:
    from scipy.spatial import ConvexHull

    points = np.column_stack([x, y])
    return points[ConvexHull(points).vertices]


def numpy_diabolo(x: Floats, y: Floats, k: int, slopes: tuple[float, float]) -> tuple[float, float]:
    """The band at x = 5 from 1,000 slopes. It is handed D, and does not pay for it."""
    grid, ranks = np.linspace(*slopes, 1000), [k, len(x) - 1 - k]
    limits = np.array([np.partition(y - slope * x, ranks)[ranks] + 5 * slope for slope in grid])
    return float(limits.min()), float(limits.max())


def scipy_constant() -> float:
    from scipy import integrate, optimize, stats

    def miss(c: float) -> float:
        rest = integrate.quad(lambda t: (1 + (c / np.sin(t)) ** 2 / 38) ** -19, 1, np.pi / 2)[0]
        return float(stats.t.sf(c, 38) + ((1 + c * c / 38) ** -19 + rest) / np.pi - 0.05)

    return float(optimize.brentq(miss, 1, 10))


def statsmodels_fit(x: Floats, y: Floats) -> Any:
    import statsmodels.api as sm

    return sm.OLS(y, sm.add_constant(x)).fit().params
