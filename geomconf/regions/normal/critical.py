"""The critical constants c₂N, c₂ and c₁, the miss probability, and Student's law, as Reals."""

from __future__ import annotations

from fractions import Fraction
from functools import lru_cache
from typing import Any

from flint import arb, fmpq_poly

from geomconf.exact.arguments import NumberLike
from geomconf.exact.errors import InputError
from geomconf.exact.printing import decimal_text, plain_text
from geomconf.exact.rational import bit_size, from_flint, sign, to_flint
from geomconf.exact.real import (
    Number,
    Real,
    bare_constant,
    definition,
    simplest,
    to_number,
)
from geomconf.exact.real.balls import TURN, precision, short_rational, to_ball
from geomconf.exact.real.constant import Constant
from geomconf.exact.real.functions import power, sqrt
from geomconf.exact.real.number import quotient_of
from geomconf.exact.real.roots import Quantile
from geomconf.regions import options
from geomconf.regions.normal.miss import KINDS, Kind, MissChance, source
from geomconf.regions.normal.miss import to_df as to_df

_NAMES: dict[str, str] = dict(zip(KINDS, ("c_2N", "c_2", "c_1"), strict=True))
_MOST_SQUARE_BITS = 1024  # of the terms of a c² that is looked for


class _Critical(Quantile):
    """The c with miss(c) = alpha. The search runs in log c."""

    def __init__(self, law: MissChance, alpha: Fraction) -> None:
        super().__init__(alpha, quotient_of(law.at_zero))
        self.law, self.name = law, _NAMES[law.kind]

    @property
    def key(self) -> tuple[Any, ...]:
        return "critical", self.law.key, self.alpha / self.law.weight

    def probability(self, u: arb) -> arb:
        return self.law.enclose(u.exp)

    def value_at(self, u: arb) -> arb:
        return u.exp()

    def first_guess(self) -> arb:
        """The log of Scheffé's constant, which is above all the others, and mostly near them."""
        df = self.law.df
        with TURN, precision(64 + bit_size(self.alpha)):
            square = -2 * to_ball(self.alpha).log()
            if not isinstance(df, float):
                square = (square / to_ball(df)).expm1() * to_ball(df)
            return arb((square.log() / 2).mid(), 0.125)

    def compare_exactly(self, other: Fraction) -> int | None:
        miss = self.law.closed_form(other * other) if other > 0 else None
        return None if miss is None else sign(miss - self.alpha)

    def polynomial(self) -> fmpq_poly | None:
        """t² − c², if that is rational. An end of a level set is rational only then."""
        if self.law.rational_share() is None:
            return None
        # The closed forms have degree 1/2 at least in c², so its terms are not much longer.
        length = min(2 * bit_size(self.alpha) + 24, _MOST_SQUARE_BITS)
        square = short_rational(lambda bits: self.ball(bits) ** 2, length)
        if square and self.law.closed_form(square) == self.alpha:
            return fmpq_poly([-to_flint(square), 0, 1])
        return None

    def fraction(self) -> Fraction | None:
        minimal = self.minimal_polynomial()
        if minimal is None or minimal.degree() > 1:
            return None
        return from_flint(-minimal[0] / minimal[1])


class _Miss(Constant):
    name = "miss"

    def __init__(self, law: MissChance, c: Number) -> None:
        self.law, self.c = law, c

    @property
    def key(self) -> tuple[Any, ...]:
        return "miss", self.law.key, self.law.weight, definition(self.c)

    def enclose(self, bits: int) -> arb:
        return self.law.enclose(source(self.c))


def critical_constant(
    kind: Kind, *, df: NumberLike, angle: NumberLike, alpha: NumberLike = 0.05
) -> Real:
    """The constant c of a band or a level set, proved to any number of digits.

    It is the one c > 0 whose `miss_probability` is `alpha` (Wan, Liu and Bretz, Theorems 1 and 2).
    Digits are computed when they are asked for: thirty take milliseconds.

    Parameters
    ----------
    kind : {"exact", "simultaneous", "one-sided"}
        c₂N for the level sets of one threshold, c₂ for the two-sided band, or c₁ for one edge.
    df : number
        The degrees of freedom of the variance, at least 1 and not always whole. It is n − 2 for
        least squares, and `math.inf` for a known variance.
    angle : number
        That of the interval of x, in radians: from 0 for one point to π for the whole line. It
        may be a Real, a sympy expression or `mpmath.pi`.
    alpha : number
        The chance of missing. One that no positive constant reaches is refused.

    Returns
    -------
    Real
        The constant. At angle 0 it is Student's quantile.

    References
    ----------
    Wan, F., Liu, W. and Bretz, F. Exact two-sided confidence sets for a level set in simple linear
    regression.

    Examples
    --------
    >>> import geomconf as gc
    >>> gc.critical_constant("exact", df=38, angle=2)
    Real(~2.3195762758678527778)
    >>> f"{gc.critical_constant('simultaneous', df=float('inf'), angle=0):.6f}"
    '1.959964'
    """
    return solve(kind, df, angle, options.to_alpha(alpha))


def solve(kind: str, df: Any, angle: Any, alpha: Fraction) -> Real:
    law = MissChance(kind, df, angle)
    if law.is_algebraic:
        nu = Fraction(law.df)
        return Real(sqrt(nu * (power(alpha, -2 / nu) - 1)))
    if alpha >= Fraction(1, 2) and alpha >= law.at_zero:
        raise InputError(
            f"No positive constant misses as often as alpha = {plain_text(alpha)}: even 0 misses "
            f"with chance {decimal_text(law.at_zero, 4)} here. Use a smaller alpha."
        )
    return Real(_Critical(law, alpha))


def miss_probability(
    kind: Kind, *, df: NumberLike, angle: NumberLike, critical: NumberLike
) -> Real:
    """The chance of missing with a given constant: the inverse of `critical_constant`.

    For "exact" it is formula (5) of Wan, Liu and Bretz, the chance at the worst line.

    Parameters
    ----------
    kind : {"exact", "simultaneous", "one-sided"}
        What must hold: the level sets of one threshold, the two-sided band, or one edge.
    df : number
        The degrees of freedom of the variance, at least 1; `math.inf` for a known variance.
    angle : number
        That of the interval of x, in radians, from 0 to π.
    critical : number
        The constant c, not negative.

    Returns
    -------
    Real
        The probability, to full relative precision however small it is.

    References
    ----------
    Wan, F., Liu, W. and Bretz, F. Exact two-sided confidence sets for a level set in simple linear
    regression.

    Examples
    --------
    >>> import geomconf as gc
    >>> f"{gc.miss_probability('exact', df=1000, angle=1, critical=2):.10f}"
    '0.0673941718'
    """
    law, c = MissChance(kind, df, angle), to_number(critical, "critical")
    if c < 0:
        raise InputError(f"critical cannot be negative, as {decimal_text(c)} is.")
    if c == 0:
        return Real(law.at_zero)
    own = bare_constant(c)
    if isinstance(own, _Critical) and own.law.key == law.key:
        return Real(own.alpha / own.law.weight * law.weight)
    square = simplest(c * c)
    if isinstance(square, Fraction) and (found := law.closed_form(square)) is not None:
        return Real(found)
    if law.is_algebraic and (found := _own_alpha(Fraction(law.df), square)) is not None:
        return Real(found)
    return Real(_Miss(law, c))


def _own_alpha(df: Fraction, square: Number) -> Number | None:
    """The alpha for which √square is the simultaneous constant on the whole line, if made so."""
    base = simplest(1 + square / df)
    if isinstance(base, Fraction):
        return power(base, -df / 2) if df * bit_size(base) < 100_000 else None
    inner = bare_constant(base)
    parts = inner.key if inner else ()
    if parts[:1] == ("power",) and parts[2] == -2 / df:
        return to_number(parts[1])
    return None


@lru_cache(maxsize=256)  # Many unknowns, or batches, then share one search.
def student_quantile(df: Any, alpha: Fraction, sides: int) -> Real:
    """The c with P[t > c] = alpha for one side, or P[|t| > c] = alpha for two."""
    return solve("one-sided" if sides == 1 else "simultaneous", df, 0, alpha)


def student_tail(df: Any, t: Number) -> Real:
    """P[T > t], for t of either sign."""
    beyond = miss_probability("one-sided", df=df, angle=0, critical=-t if t < 0 else t)
    return 1 - beyond if t < 0 else beyond
