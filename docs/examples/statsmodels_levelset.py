"""Level sets in floats, with statsmodels' fit and SciPy's quadrature and root finding."""

from itertools import pairwise

import numpy as np
import statsmodels.api as sm
from scipy import integrate, optimize, special


def constant(kind, df, angle, alpha):
    def rho(h):
        return (1 + h * h / df) ** (-df / 2)

    def miss(c):
        fans = angle * rho(c) / (2 * np.pi)
        rest = integrate.quad(lambda t: rho(c / np.sin(t)), angle / 2, np.pi / 2)[0] / np.pi
        if kind == "simultaneous":
            return 2 * (fans + rest)
        return special.stdtr(df, -c) + fans + rest * (kind == "exact")

    return optimize.brentq(lambda c: miss(c) - alpha, 0.1, 100, xtol=1e-14)


def where(excess, roots, over):
    """The parts of `over`, between the roots, in which `excess` is not negative."""
    found = []
    for lo, hi in pairwise([over[0], *sorted(r for r in roots if over[0] < r < over[1]), over[1]]):
        beyond = 1 + sum(abs(end) for end in (lo, hi) if np.isfinite(end))
        if excess((max(lo, -2 * beyond) + min(hi, 2 * beyond)) / 2) >= 0:
            found.append([found.pop()[0] if found and found[-1][1] == lo else lo, hi])
    return found


def levelset(x, y, *, threshold, over, alpha, kind, direction):
    fit = sm.OLS(y, np.column_stack([np.ones(len(x)), x])).fit()
    (a, b), cov = fit.params, fit.cov_params()
    first, last = np.arctan((np.array(over) - x.mean()) / x.std())
    c, way = constant(kind, fit.df_resid, last - first, alpha), 1 if direction == "above" else -1
    gap = np.poly1d([way * b, way * (a - threshold)])
    variance = np.poly1d([cov[1, 1], 2 * cov[0, 1], cov[0, 0]])
    roots = [root.real for root in (gap * gap - c * c * variance).roots if not root.imag]
    return {
        "intercept": a,
        "slope": b,
        "sigma": np.sqrt(fit.scale),
        "critical": c,
        "inner": where(lambda at: gap(at) - c * np.sqrt(variance(at)), roots, over),
        "outer": where(lambda at: gap(at) + c * np.sqrt(variance(at)), roots, over),
    }


if __name__ == "__main__":
    import geomconf as gc

    print(gc.stress("levelset", levelset))
