"""The methods in floats, written with care: the data are centred before anything else."""

import math
from itertools import pairwise

import numpy as np


def least_squares(x, y):
    """The centre, the height there, the slope, sigma and Sxx."""
    x0, y0 = np.median(x), np.median(y)
    u, v = x - x0, y - y0
    du, dv = u - u.mean(), v - v.mean()
    slope = du @ dv / (du @ du)
    sigma = math.hypot(*(dv - slope * du)) / math.sqrt(len(x) - 2)
    return (x0, u.mean()), (y0, v.mean()), slope, sigma, du @ du


def fit(x, y):
    (x0, u), (y0, v), slope, sigma, _ = least_squares(x, y)
    return {"intercept": (y0 - slope * x0) + (v - slope * u), "slope": slope, "sigma": sigma}


def band(x, y, critical, places):
    (x0, u), (y0, v), slope, sigma, sxx = least_squares(x, y)
    rows = []
    for at in places:
        d = at - x0 - u
        half = critical * sigma * math.sqrt(1 / len(x) + d * d / sxx)
        rows.append([at, y0 + (v + slope * d - half), y0 + (v + slope * d + half)])
    return rows


def calibration(x, y, critical, signal):
    """For a slope that is clearly not 0."""
    (x0, u), (y0, v), slope, sigma, sxx = least_squares(x, y)
    d, s = (signal - y0 - v) / slope, critical * sigma / abs(slope)
    lead = 1 - s * s / sxx
    half = s * math.sqrt(d * d / sxx + lead * (1 + 1 / len(x)))
    return {"estimate": x0 + (u + d), "set": [x0 + (u + (d + e) / lead) for e in (-half, half)]}


def lower_boundary(x, y, critical):
    x0, y0 = np.median(x), np.median(y)
    u, v = x - x0, y - y0
    hull = []
    for c, d in sorted(zip(u, v, strict=True)):
        if hull and hull[-1][0] == c:
            continue
        while len(hull) > 1:
            (a, b), (e, f) = hull[-2:]
            if (f - b) / (e - a) < (d - f) / (c - e):
                break
            hull.pop()
        hull.append((c, d))

    def line(first, second):
        (a, b), (c, d) = sorted((first, second), key=lambda point: abs(point[1]))
        slope = (d - b) / (c - a)
        return b - slope * a, slope

    def given(line):
        return [y0 - line[1] * x0 + line[0], line[1]]

    edges = [line(*pair) for pair in pairwise(hull)]
    heights = [a + b * u.mean() for a, b in edges]
    scale = max(v.mean() - max(heights), 0)
    waist = u.mean(), v.mean() - scale / critical
    left = min((line(p, waist) for p in hull if p[0] < waist[0]), key=lambda each: -each[1])
    right = min((line(p, waist) for p in hull if p[0] > waist[0]), key=lambda each: each[1])
    corners = [left, right, *(e for e, h in zip(edges, heights, strict=True) if h >= waist[1])]
    intercept, slope = given(edges[np.argmax(heights)])
    found = {"intercept": intercept, "slope": slope, "scale": scale}
    return found | {"vertices": list(map(given, corners))}


def pair_slopes(x, y):
    i, j = np.triu_indices(len(x), 1)
    run = x[j] - x[i]
    return np.sort((y[j] - y[i])[run != 0] / run[run != 0])


def trend(x, y, m):
    slopes = pair_slopes(x, y)
    slope, x0, y0 = np.median(slopes), np.median(x), np.median(y)
    intercept = y0 - slope * x0 + np.median(y - y0 - slope * (x - x0))
    return {"intercept": intercept, "slope": slope, "slopes": [slopes[m], slopes[-1 - m]]}
