"""K by brute force from its definition, in Fractions, for the lower side."""

from fractions import Fraction
from itertools import combinations


def size_bound(n, c):
    return c ** (n - 2) * ((n - 1) - (n - 2) * c)


def through(p, q):
    slope = Fraction(q[1] - p[1]) / (q[0] - p[0])
    return p[1] - slope * p[0], slope


def feasible_vertices(points):
    lines = {through(p, q) for p, q in combinations(points, 2) if p[0] != q[0]}
    return {line for line in lines if is_feasible(points, line)}


def is_feasible(points, line):
    return all(line[0] + line[1] * x <= y for x, y in points)


def solve(x, y, c, h=0):
    """tA, the optima, and the vertices of K."""
    x_mean, y_mean = Fraction(sum(x), len(x)), Fraction(sum(y), len(y))

    def height(line):
        return line[0] + line[1] * x_mean

    corners = feasible_vertices(list(zip(x, y, strict=True)))
    scale = y_mean - max(map(height, corners))
    optima = sorted((v for v in corners if y_mean - height(v) == scale), key=lambda v: v[1])
    cut = y_mean - scale / c - Fraction(h, 2) * (2 / c - 1)
    lifted = [(a, b + Fraction(h, 2)) for a, b in zip(x, y, strict=True)]
    on_cut = {through(p, (x_mean, cut)) for p in lifted if p[0] != x_mean}
    vertices = {v for v in feasible_vertices(lifted) if height(v) >= cut}
    return scale, optima, vertices | {v for v in on_cut if is_feasible(lifted, v)}


def steepest_slope(x, y, c, h, g):
    """The greatest |β| with c·t(β) ≤ tA + h + g|β|; None if there is no greatest."""
    x_mean, y_mean = Fraction(sum(x), len(x)), Fraction(sum(y), len(y))
    allowed = solve(x, y, c)[0] + h
    points = list(zip(x, y, strict=True))

    def passes(slope):
        t = y_mean - slope * x_mean - min(b - slope * a for a, b in points)
        return c * t <= allowed + g * abs(slope)

    if passes(10**12) or passes(-(10**12)):
        return None
    rates = [(c * (a - x_mean) - sign * g, b) for a, b in points for sign in (1, -1)]
    roots = [(allowed - c * (y_mean - b)) / rate for rate, b in rates if rate]
    return max(abs(root) for root in roots if passes(root))
