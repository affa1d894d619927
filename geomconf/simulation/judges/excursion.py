"""Whether a level set covers, without finding its ends.

Let t(x) be how many standard errors the fitted line passes the threshold by. The inner set is where
t ≥ c, and the outer set where t ≥ −c. So the sets miss when t reaches c outside the true set G, or
falls under −c within it. The extremes of t over an interval have rational squares, so this takes
a few exact operations and no root.
"""

from fractions import Fraction
from functools import partial
from typing import NamedTuple

from geomconf.exact.columns import integers
from geomconf.exact.columns.column import Column
from geomconf.exact.intervals import Interval, IntervalSet
from geomconf.exact.real import End, Real
from geomconf.exact.real.functions import PI
from geomconf.regions.normal import critical
from geomconf.regions.normal.scope import SHELF_LIFE
from geomconf.regions.normal.sets import LevelSet

_Place = tuple[int, int]  # (p, q) with q ≥ 0 stands for u = p/q; q = 0 for an infinity


class Claim(NamedTuple):
    """What the sets claim: t < c on `wrong`, and t ≥ −c on `right`.

    `squares` are bounds on c². A shelf life claims nothing unless t ≥ c at its `start`.
    """

    threshold: Fraction
    way: int
    wrong: IntervalSet
    right: IntervalSet
    start: End | None
    squares: tuple[Fraction, Fraction]

    @classmethod
    def of(cls, truth: LevelSet, same_x: bool) -> "Claim":
        """From the level set of error-free data, for samples at its x or at any."""
        fixed = same_x or truth.kind == SHELF_LIFE
        least, most = (truth.critical,) * 2 if fixed else _all_constants(truth)
        return cls(
            truth.threshold,
            1 if truth.direction == "above" else -1,
            truth.estimate.complement().intersection(IntervalSet([Interval(*truth.over)])),
            truth.estimate if truth.kind in ("exact", "simultaneous") else IntervalSet(),
            truth.over[0] if truth.kind == SHELF_LIFE else None,
            (least.bounds(30)[0] ** 2, most.bounds(30)[1] ** 2),
        )


def _all_constants(truth: LevelSet) -> tuple[Real, Real]:
    """c grows with the angle, so it lies between those for a point and for the whole line."""
    constant = partial(critical.solve, truth.kind, truth.fit.df)
    # From an alpha of 1/2 on, a point need have no positive constant.
    least = constant(Real(0), truth.alpha) if 2 * truth.alpha < 1 else Real(0)
    return least, constant(PI, truth.alpha)


class Excursions:
    """A claim, for samples at one x. With X the whole numbers of x, it works in u = n·X − ΣX."""

    def __init__(self, x: Column, claim: Claim) -> None:
        self._x, self._n, self._claim = x, len(x), claim
        self._u = integers.combine(-integers.total(x.integers()), (len(x), x.integers()))
        self._suu = integers.dot(self._u, self._u)
        self._wrong, self._right = (
            [(self._place(each.lo), self._place(each.hi)) for each in part]
            for part in (claim.wrong, claim.right)
        )
        self._start = None if claim.start is None else self._place(claim.start)

    def _place(self, x: End) -> _Place:
        if isinstance(x, float):
            return 1 if x > 0 else -1, 0
        assert isinstance(x, Fraction)
        return ((x - self._x.mean) * self._n / self._x.unit).as_integer_ratio()

    def covers(self, y: Column) -> bool | None:
        """None if the points lie on one line, or if some extreme of t is too near c to say."""
        n, suu, level = self._n, self._suu, self._claim.threshold / y.unit
        values = y.integers()
        total, suy = integers.total(values), integers.dot(self._u, values)
        # In units of y.unit/level.denominator: d = n·(ȳ − threshold), b = Suu·slope, and
        # noise = n·Suu·(the residual sum of squares).
        d = self._claim.way * (total * level.denominator - n * level.numerator)
        b = self._claim.way * suy * level.denominator
        noise = (n * integers.dot(values, values) - total**2) * suu - n * suy**2
        noise *= level.denominator**2
        if not noise:
            return None
        misses = [self._passes(d, b, noise, ends) for ends in self._wrong]
        misses += [self._passes(-d, -b, noise, ends) for ends in self._right]
        if self._start is not None:
            starts = self._passes(d, b, noise, (self._start, self._start))
            if not starts:
                return None if starts is None else True
        return False if True in misses else None if None in misses else True

    def _passes(self, d: int, b: int, noise: int, ends: tuple[_Place, _Place]) -> bool | None:
        """Whether t passes c between two places, ends included; None if it may just reach it.

        t(p/q)² = (n − 2)·(d·Suu·q + n·b·p)² / (noise·(Suu·q² + n·p²)), and t has the sign of the
        first bracket. If d > 0, t is greatest at u = b/d; else it is greatest at an end.
        """
        (lo, below), (hi, above), n, suu = *ends, self._n, self._suu
        peaks_inside = d > 0 and lo * d <= b * below and b * above <= hi * d
        verdict: bool | None = False
        for p, q in [(b, d)] if peaks_inside else ends:
            excess = d * suu * q + n * b * p
            if excess <= 0:
                continue
            top, bottom = (n - 2) * excess**2, noise * (suu * q * q + n * p * p)
            least, most = self._claim.squares
            if top * most.denominator > bottom * most.numerator:
                return True
            if top * least.denominator >= bottom * least.numerator:
                verdict = None
        return verdict
