"""Hemelrijk's slopes and band in floats, with NumPy alone. It tries all pairs of points."""

import numpy as np


def slopes_between(x, y, first, second):
    run = x[second] - x[first]
    return np.unique((y[second] - y[first])[run != 0] / run[run != 0])


def outside(x, y, pivots, slope):
    z = y - slope * x
    return np.sum((z < z[pivots].min()) | (z > z[pivots].max()))


def gaps(breaks):
    """Each gap between the breaks, with a slope inside it."""
    ends = [-np.inf, *breaks, np.inf]
    beyond = 1 + np.abs(breaks).max()
    inner = [breaks[0] - beyond, *(breaks[1:] + breaks[:-1]) / 2, breaks[-1] + beyond]
    return zip(ends[:-1], inner, ends[1:], strict=True)


def acceptable(x, y, m, pivots):
    others = np.tile(np.arange(len(x)), 2)
    found = []
    for lo, slope, hi in gaps(slopes_between(x, y, np.repeat(pivots, len(x)), others)):
        if outside(x, y, pivots, slope) > m:
            joins = found and found[-1][1] == lo and outside(x, y, pivots, lo) > m
            found.append([found.pop()[0] if joins else lo, hi])
    return found


def section(x, y, k, slopes, at):
    """The heights at x = `at` of the lines with these slopes and an acceptable intercept."""
    every = slopes_between(x, y, *np.triu_indices(len(x), 1))
    pieces = []
    for lo, hi in slopes:
        tried = every[(every >= lo) & (every <= hi)]
        z = np.sort(y - tried[:, None] * (x - at), axis=1)
        bottom, top = z[:, k].min(), z[:, -1 - k].max()
        for end in (end for end in (lo, hi) if np.isinf(end)):
            far = np.sort(np.sign(end) * (at - x))
            bottom = -np.inf if far[k] < 0 else bottom
            top = np.inf if far[-1 - k] > 0 else top
        pieces.append([bottom, top])
    return pieces


def line(x, y, *, m, k, pivots):
    slopes = acceptable(x, y, m, pivots)
    band = [[at, section(x, y, k, slopes, at)] for at in (x.min(), x.mean(), x.max())]
    return {"slopes": slopes, "band": band}


if __name__ == "__main__":
    import geomconf as gc

    print(gc.stress("line", line))
