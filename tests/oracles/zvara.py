"""The checker's K for the lower side, at a constant that the test chooses."""

import math
from fractions import Fraction

from geomconf.checker import Boundary
from geomconf.checker import size_bound as size_bound


def _fit(x, y):
    return Boundary([(Fraction(a), Fraction(b)) for a, b in zip(x, y, strict=True)])


def solve(x, y, c, h=0):
    """tA, the optima, and the vertices of K."""
    fit = _fit(x, y)
    return fit.scale, fit.optima, fit.vertices(c, Fraction(h))


def steepest_slope(x, y, c, h, g):
    """None if there is no greatest."""
    steepest = _fit(x, y).steepest(c, h, g)
    return None if steepest == math.inf else steepest
