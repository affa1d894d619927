"""The checker's D, R and band, asked about single lines and points."""

from fractions import Fraction
from functools import cached_property
from itertools import pairwise

from geomconf import checker


def probes(values):
    """The values, a point between each two, and a point beyond each end."""
    ordered = sorted(set(values)) or [Fraction(0)]
    reach = 1 + max(map(abs, ordered))
    middles = [Fraction(a + b) / 2 for a, b in pairwise(ordered)]
    return sorted([ordered[0] - reach, *ordered, *middles, ordered[-1] + reach])


class Oracle:
    def __init__(self, x, y, m, k, pivots, h=0):
        self.points = [(Fraction(a), Fraction(b)) for a, b in zip(x, y, strict=True)]
        self.m, self.k, self.pivots, self.h = m, k, pivots, Fraction(h)
        self._strips = checker.Strips(self.points, pivots, self.h)
        lows, highs = (checker.moved(self.points, way * self.h / 2) for way in (-1, 1))
        self._region, self._corners = checker.sign_region(lows, highs, k), lows + highs
        self.critical = sorted({Fraction(0)} | checker.joining(self._corners, self._corners))

    def __repr__(self):
        return f"Oracle({self.points}, {self.m}, {self.k}, {self.pivots}, {self.h})"

    def z(self, slope):
        return self._strips.offsets(slope)[0]

    def outside(self, slope):
        return self._strips.outside(slope)

    def accepts(self, slope):
        return self.outside(slope) > self.m

    def intercepts(self, slope):
        if slope is None:
            xs = sorted(self.z(None))
            return xs[self.k], xs[-1 - self.k]
        return self._region.lower(slope), self._region.upper(slope)

    def passes_signs(self, intercept, slope):
        lo, hi = self.intercepts(slope)
        return lo < intercept < hi

    def contains(self, intercept, slope):
        return self.accepts(slope) and self.passes_signs(intercept, slope)

    def slopes_to(self, x, y):
        """A slope in every range over which nothing changes for lines through (x, y)."""
        return probes([*checker.joining([(x, y)], self._corners), *self.critical])

    def contains_point(self, x, y):
        slanted = any(self.contains(y - slope * x, slope) for slope in self.slopes_to(x, y))
        return slanted or self.contains(x, None)

    def band(self, x):
        """Disjoint open intervals."""
        return list(map(list, checker.section(self._band, x, closed=False)))

    @cached_property
    def _band(self):
        diabolos = (checker.diabolo(self._region, [part]) for part in self._strips.slopes(self.m))
        return [piece for _, band in diabolos for piece in band]
