"""D, R and the band by brute force from their definitions, in Fractions."""

import math
from fractions import Fraction
from itertools import combinations, pairwise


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
        self.critical = sorted(
            {Fraction(0)}
            | {
                (q[1] - p[1] + lift) / (q[0] - p[0])
                for p, q in combinations(self.points, 2)
                for lift in {-self.h, 0, self.h}
                if p[0] != q[0]
            }
        )

    def __repr__(self):
        return f"Oracle({self.points}, {self.m}, {self.k}, {self.pivots}, {self.h})"

    def z(self, slope):
        return [x if slope is None else y - slope * x for x, y in self.points]

    def outside(self, slope):
        z, h = self.z(slope), 0 if slope is None else self.h
        lo, hi = sorted(z[i] for i in self.pivots)
        return sum(v + h > hi or v - h < lo for i, v in enumerate(z) if i not in self.pivots)

    def accepts(self, slope):
        return self.outside(slope) > self.m

    def intercepts(self, slope):
        z, h = sorted(self.z(slope)), Fraction(0) if slope is None else self.h
        return z[self.k] - h / 2, z[-1 - self.k] + h / 2

    def passes_signs(self, intercept, slope):
        lo, hi = self.intercepts(slope)
        return lo < intercept < hi

    def contains(self, intercept, slope):
        return self.accepts(slope) and self.passes_signs(intercept, slope)

    def slopes_to(self, x, y):
        """A slope in every range over which nothing changes for lines through (x, y)."""
        own = [
            (b + lift - y) / (a - x)
            for a, b in self.points
            for lift in (-self.h / 2, self.h / 2)
            if a != x
        ]
        return probes([*own, *self.critical])

    def contains_point(self, x, y):
        slanted = any(self.contains(y - slope * x, slope) for slope in self.slopes_to(x, y))
        return slanted or self.contains(x, None)

    def band(self, x):
        """Disjoint open intervals. Between critical slopes, both limits are linear in the slope."""

        def limits(slope):
            return [end + slope * x for end in self.intercepts(slope)]

        spans, ends = [], self.critical
        slabs = [*pairwise(ends), (ends[0], ends[0] - 1), (ends[-1], ends[-1] + 1)]
        for index, (a, b) in enumerate(slabs):
            lo, hi = limits((a + b) / 2)
            if self.accepts((a + b) / 2) and lo < hi:
                (lo, hi), (far_lo, far_hi) = limits(a), limits(b)
                if index >= len(ends) - 1:
                    far_lo = -math.inf if far_lo < lo else lo
                    far_hi = math.inf if far_hi > hi else hi
                spans.append([min(lo, far_lo), max(hi, far_hi)])
        merged = []
        for lo, hi in sorted(spans):
            if merged and lo < merged[-1][1]:
                merged[-1][1] = max(merged[-1][1], hi)
            else:
                merged.append([lo, hi])
        # Spans that only share an end are joined if the slope between them has a line there.
        for i in reversed(range(1, len(merged))):
            if merged[i][0] == merged[i - 1][1] and self.contains_point(x, merged[i][0]):
                merged[i - 1][1] = merged.pop(i)[1]
        return merged
