"""The methods as their users would code them: in floats, from the textbook, on centred data."""

import math

import numpy as np
from scipy import optimize, stats

from tests.oracles import careful


def _weights(x, weights):
    if isinstance(weights, str):
        return 1 / x if weights == "1/x" else 1 / x**2
    return np.ones(len(x)) if weights is None else np.array(weights)


class Fit:
    def __init__(self, x, y, weights=None):
        self.x0, self.y0, self.df = np.median(x), np.median(y), len(x) - 2
        w, u, v = _weights(x, weights), x - self.x0, y - self.y0
        self.total, self.u, self.v = w.sum(), np.average(u, weights=w), np.average(v, weights=w)
        du, dv = u - self.u, v - self.v
        self.sxx, self.syy = (w * du) @ du, (w * dv) @ dv
        self.slope = (w * du) @ dv / self.sxx
        self.sigma = math.hypot(*np.sqrt(w) * (dv - self.slope * du)) / math.sqrt(self.df)

    def se(self, x, extra=0):
        offset = (x - self.x0 - self.u) / math.sqrt(self.sxx)
        return self.sigma * math.sqrt(extra + 1 / self.total + offset**2)

    def at(self, x, plus=0):
        return self.y0 + (self.v + self.slope * (x - self.x0 - self.u) + plus)

    def row(self, x, constant, extra=0):
        half = constant * self.se(x, extra)
        return [x, self.at(x, -half), self.at(x, half)]


def fit(x, y, alpha, weights=None):
    line = Fit(x, y, weights)
    t, se = stats.t.ppf(1 - alpha / 2, line.df), line.sigma / math.sqrt(line.sxx)
    r = line.slope * math.sqrt(line.sxx) / math.sqrt(line.syy) if line.syy else math.nan
    with np.errstate(all="ignore"):
        p = 2 * stats.t.sf(abs(line.slope / np.float64(se)), line.df)
    found = {
        "intercept": line.at(0),
        "slope": line.slope,
        "sigma": line.sigma,
        "intercept_se": line.se(0),
        "slope_se": se,
        "r": r,
        "r_squared": r * r,
        "p_value": p,
        "intercepts": line.row(0, t)[1:],
        "slopes": [line.slope - t * se, line.slope + t * se],
        "pointwise": [line.row(x[0], t)],
    }
    if not isinstance(weights, list):
        found["prediction"] = [line.row(x[0], t, extra=1 / _weights(x, weights)[0])]
    return found


def limits(x, y, alpha, replicates, weights=None, weight=1):
    line = Fit(x, y, weights)
    one_sided = stats.t.ppf(1 - alpha, line.df)

    def error(at):
        return one_sided * line.se(at, 1 / (weight * replicates)) / abs(line.slope)

    decision, far = error(0), 1e6 * (np.abs(x).max() + error(0))
    if far - error(far) < decision:
        return {"decision": decision, "detection": math.inf}
    root = optimize.brentq(lambda at: at - error(at) - decision, decision, far, xtol=1e-300)
    return {"decision": decision, "detection": root}


def batches(x, y, alpha, batch, lower=None, upper=None):
    """ICH Q1E, by three designs of least squares."""
    if lower is None:
        return batches(x, -y, alpha, batch, lower=-upper)
    x, y = x - x.min(), y - lower
    own = np.equal.outer(batch, list(dict.fromkeys(batch))).astype(float)
    designs = {
        "separate": lambda own, x: np.hstack([own, own * x[:, None]]),
        "common-slope": lambda own, x: np.column_stack([own, x]),
        "pooled": lambda own, x: np.column_stack([np.ones(len(x)), x]),
    }
    fits = {name: np.linalg.lstsq(design(own, x), y) for name, design in designs.items()}
    separate, common, pooled = (each[1][0] for each in fits.values())
    k = own.shape[1]
    df = len(x) - 2 * k
    gains = np.array([common - separate, pooled - common])
    p_slopes, p_intercepts = stats.f.sf(gains / (k - 1) / (separate / df), k - 1, df)
    model = "separate" if p_slopes < 0.25 else "common-slope" if p_intercepts < 0.25 else "pooled"

    design, (beta, (squares,), rank, _) = designs[model], fits[model]
    covariance = np.linalg.inv(design(own, x).T @ design(own, x)) * squares / (len(x) - rank)

    def bound(at, which):
        (row,) = design(np.eye(k)[[which]], np.array([at]))
        return row @ beta - stats.t.ppf(1 - alpha, len(x) - rank) * (row @ covariance @ row) ** 0.5

    def life(which):
        if bound(0, which) < 0:
            return math.nan
        return math.inf if bound(1e9, which) > 0 else optimize.brentq(bound, 0, 1e9, args=which)

    lives = list(map(life, range(k)))
    tests = {"p_slopes": p_slopes, "p_intercepts": p_intercepts, "model": model}
    return tests | {"lives": lives, "life": np.min(lives)}


def mann_kendall(y, period=1, censored=None):
    """For x = 0, 1, 2, …, with the usual normal p-value."""
    y = y if censored is None else np.where(censored, -1, y)
    s = variance = pairs = 0
    for season in (y[start::period] for start in range(period)):
        n, ties = len(season), np.unique(season, return_counts=True)[1]
        s += np.triu(np.sign(season - season[:, None])).sum()
        variance += (n * (n - 1) * (2 * n + 5) - (ties * (ties - 1) * (2 * ties + 5)).sum()) / 18
        pairs += n * (n - 1) / 2
    z = (s - np.sign(s)) / math.sqrt(variance) if s else 0
    p = 2 * (1 - stats.norm.cdf(abs(z)))
    return {"s": s, "variance": variance, "z": z, "tau": s / pairs, "normal_p_value": p}


def passing_bablok(x, y, alpha):
    """The steps of 1983. Floats decide which slopes are −1."""
    i, j = np.triu_indices(len(x), 1)
    with np.errstate(all="ignore"):
        slopes = (y[j] - y[i]) / (x[j] - x[i])
    slopes = np.where(np.isinf(slopes), np.inf, slopes)
    slopes = np.sort(slopes[~np.isnan(slopes) & (slopes != -1)])
    slopes = np.where(slopes < -1, np.inf, slopes)
    slopes, n = np.sort(slopes), len(x)
    width = stats.norm.ppf(1 - alpha / 2) * math.sqrt(n * (n - 1) * (2 * n + 5) / 18)
    rank, slope = round((len(slopes) - width) / 2), np.median(slopes)
    ends, intercept = [slopes[rank - 1], slopes[-rank]], np.median(y - slope * x)
    found = {"slope": slope, "intercept": intercept, "slopes": ends}
    found["bias"] = [[x[0], intercept + slope * x[0] - x[0]]]
    if np.isfinite(ends).all():
        found["intercept_limits"] = sorted(np.median(y - end * x) for end in ends)
    return found


def quantile(x, y, quantile):
    """Brown and Mood's line, for distinct x: of the lines through two points, the best."""
    order = np.argsort(x)
    halves = order[: len(x) // 2], order[len(x) // 2 :]

    def levels(slope):
        heights = (np.sort(y[half] - slope * x[half]) for half in halves)
        return [each[math.ceil(quantile * len(each)) - 1] for each in heights]

    slope = min(careful.pair_slopes(x, y), key=lambda each: np.ptp(levels(each)))
    return {"slope": slope, "intercept": levels(slope)[0]}
