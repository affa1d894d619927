"""The curves fit ± c·σ̂·g(x) over an interval of x."""

from __future__ import annotations

import math
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any

from geomconf.exact.dates import to_abscissa
from geomconf.exact.errors import InputError
from geomconf.exact.intervals import Interval, IntervalSet
from geomconf.exact.real import End, Number, Real, simplest
from geomconf.exact.real.functions import PI, atan, sqrt
from geomconf.geometry.point import to_point
from geomconf.regions.normal import critical, report
from geomconf.regions.summary import Result

if TYPE_CHECKING:
    from geomconf.regions.normal.fit import LeastSquares

# By Niven's theorem no other rational tan² belongs to a rational multiple of π.
_SHARES_OF_PI = {Fraction(1, 3): Fraction(1, 6), Fraction(3): Fraction(1, 3)}


@dataclass(frozen=True, repr=False)
class NormalBand(Result):
    """A closed band for the mean response. `kind` names its constant.

    With kind "exact" the curves serve one level set, and are not a simultaneous band.
    """

    fit: LeastSquares
    over: tuple[End, End]
    alpha: Fraction
    sides: str
    kind: str

    @cached_property
    def angle(self) -> Real:
        """φ, from 0 for one point to π for the whole line."""
        (a, b), (c, d) = (
            (0, 1 if x > 0 else -1) if isinstance(x, float) else (1, x - self.fit.x_mean)
            for x in self.over
        )
        stretch = self.fit.n / self.fit.sxx
        dot, cross = a * c + stretch * b * d, a * d - b * c
        if not dot:
            return PI / 2
        square = Fraction(stretch * cross**2 / dot**2)  # type: ignore[arg-type]
        acute = PI * _SHARES_OF_PI[square] if square in _SHARES_OF_PI else atan(sqrt(square))
        return Real(acute if dot > 0 else PI - acute)

    @cached_property
    def critical(self) -> Real:
        return critical.solve(self.kind, self.fit.df, self.angle, self.alpha)

    @cached_property
    def _reach_squared(self) -> Number:
        """(c·σ̂)²."""
        return simplest(self.critical**2 * self.fit.variance)

    def at(self, x: Any) -> IntervalSet:
        """The mean responses that the band allows at an x within `over`."""
        x, fit = to_abscissa(x), self.fit
        if not self.over[0] <= x <= self.over[1]:
            raise InputError(
                f"The band holds only for x in {report.over_text(self)}, and says nothing "
                f"at {report.x_text(fit, x)}. Ask for a wider interval with over."
            )
        middle = fit.line.at(x)
        half = sqrt(self._reach_squared * fit._leverage(x))
        lo = -math.inf if self.sides == "upper" else middle - half
        return IntervalSet([Interval(lo, math.inf if self.sides == "lower" else middle + half)])

    def contains(self, point: Any) -> bool:
        x, y = to_point(point)
        return y in self.at(x)

    def sympy_edges(self) -> tuple[Any, Any]:
        """The lower and the upper edge, as expressions in the symbol x."""
        import sympy

        from geomconf.exact.real.symbolic import X, to_sympy

        fit = self.fit
        spread = sympy.Rational(1, fit.n) + (X - to_sympy(fit.x_mean)) ** 2 / to_sympy(fit.sxx)
        half = to_sympy(self.critical) * sympy.sqrt(to_sympy(fit.variance) * spread)
        middle = to_sympy(fit.intercept) + to_sympy(fit.slope) * X
        return (
            -sympy.oo if self.sides == "upper" else middle - half,
            sympy.oo if self.sides == "lower" else middle + half,
        )

    def to_sympy(self) -> Any:
        """A condition on the symbols x and y."""
        import sympy

        from geomconf.exact.real.symbolic import X, Y, to_sympy

        (lower, upper), (lo, hi) = self.sympy_edges(), map(to_sympy, self.over)
        pairs = (lower, Y), (Y, upper), (lo, X), (X, hi)
        return sympy.And(*(a <= b for a, b in pairs if a != -sympy.oo and b != sympy.oo))

    @property
    def notes(self) -> tuple[str, ...]:
        return report.band_notes(self)

    def _describe(self, digits: int) -> list[str]:
        return report.describe_band(self, digits)
