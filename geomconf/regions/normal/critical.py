"""The critical constants c₂N, c₂ and c₁, and the miss probability, as Reals."""

import math
from fractions import Fraction
from typing import Any

from flint import arb

from geomconf.exact.errors import InputError, one_of, quote
from geomconf.exact.grid import decade
from geomconf.exact.printing import decimal_text, plain_text
from geomconf.exact.rational import as_infinity, as_rational, bit_size, sign
from geomconf.exact.real import (
    Number,
    Real,
    balls,
    bare_constant,
    definition,
    enclosure,
    near_fraction,
    to_number,
)
from geomconf.exact.real.constant import Constant
from geomconf.exact.real.functions import PI, atan, power, sqrt
from geomconf.exact.real.roots import enclose_root
from geomconf.regions import options
from geomconf.regions.normal.miss import KINDS, enclose_miss
from geomconf.regions.normal.wedge import Df, Source

_NAMES = dict(zip(KINDS, ("c_2N", "c_2", "c_1"), strict=True))
_MOST_DEGREES = 10**12


def to_df(value: Any) -> Df:
    """Degrees of freedom: from 1, not only whole, or math.inf for a known variance."""
    if as_infinity(value) == math.inf:
        return math.inf
    df = as_rational(value)
    if df is None:
        raise InputError(f"df must be a number, or inf for a known variance, not {quote(value)}.")
    if df < 1:
        raise InputError(f"df must be at least 1, not {quote(value)}.")
    if df > _MOST_DEGREES:
        raise InputError(f"df must be at most {_MOST_DEGREES:.0e}, or inf, not {quote(value)}.")
    return df.numerator if df.denominator == 1 else df


class _Law:
    """The miss probability as a function of c."""

    def __init__(self, kind: Any, df: Any, angle: Any) -> None:
        self.df, self.angle = to_df(df), to_number(angle, "angle")
        if not 0 <= self.angle <= PI:
            raise InputError(
                f"angle must be from 0 to pi, in radians, not {decimal_text(self.angle, 17)}."
            )
        self.kind, self.whole_line = one_of("kind", kind, KINDS), self.angle == PI
        # Where two kinds are one function, they must give the same constant.
        if self.kind == "exact" and (self.whole_line or self.angle == 0):
            self.kind = "one-sided" if self.whole_line else "simultaneous"
        self.key = self.kind, self.df, definition(self.angle)

    def enclose(self, c: Source) -> arb:
        return enclose_miss(self.kind, self.df, _source(self.angle), c)

    def closed_form(self, c: Fraction) -> Number | None:
        """The value for c > 0, in the cases where it can be rational. Each has I = T or I = 0."""
        if not isinstance(self.df, int):
            return None
        df, v = self.df, self.df / (self.df + c * c)
        if not (self.whole_line or self.angle == 0) or df * bit_size(v) > 20_000:
            return None
        fans = power(v, Fraction(df, 2)) if self.whole_line else Fraction(0)
        if self.is_algebraic:
            return fans
        tail: Number
        if df == 1:
            tail = atan(1 / c) / PI
        elif df % 2:
            return None
        else:
            series = sum(math.comb(2 * j, j) * (v / 4) ** j for j in range(df // 2))
            tail = (1 - sqrt(1 - v) * series) / 2
        return 2 * tail if self.kind == "simultaneous" else tail + fans / 2

    @property
    def at_zero(self) -> Number:
        return (1 + self.angle / PI) / 2 if self.kind == "one-sided" else Fraction(1)

    @property
    def is_algebraic(self) -> bool:
        return self.whole_line and self.kind == "simultaneous" and self.df != math.inf


def _source(value: Number) -> Source:
    return lambda: enclosure(value, balls.working_bits())


class _Critical(Constant):
    def __init__(self, law: _Law, alpha: Fraction) -> None:
        self.law, self.alpha, self.name = law, alpha, _NAMES[law.kind]

    @property
    def key(self) -> tuple[Any, ...]:
        return "critical", self.law.key, self.alpha

    def enclose(self, bits: int) -> arb:
        start = self._first_guess() if self._best is None else self._best[1].log()
        return enclose_root(self._excess, start, bits + 4).exp()

    def _first_guess(self) -> arb:
        """The log of Scheffé's constant, which is above all the others, and mostly near them."""
        df = self.law.df
        with balls.TURN, balls.precision(64 + bit_size(self.alpha)):
            square = -2 * balls.to_ball(self.alpha).log()
            if not isinstance(df, float):
                square = (square / balls.to_ball(df)).expm1() * balls.to_ball(df)
            return arb((square.log() / 2).mid(), 0.125)

    def _excess(self, u: arb) -> arb:
        """A falling function of u = log c that is 0 at the root, and not flat on any scale."""
        if self.alpha <= Fraction(1, 2):
            return (self.law.enclose(u.exp) / balls.to_ball(self.alpha)).log()
        # Near c = 0 the miss is flat, so the search follows its distance from the top instead.
        room = self.law.at_zero - self.alpha
        lost = -4 * decade(near_fraction(room, 3))
        with balls.TURN, balls.precision(balls.working_bits() + lost):
            top, wanted = _source(self.law.at_zero)(), _source(room)()
            return (wanted / (top - self.law.enclose(u.exp))).log()

    def compare_exactly(self, other: Fraction) -> int | None:
        miss = self.law.closed_form(other) if other > 0 else None
        return None if miss is None else sign(miss - self.alpha)


class _Miss(Constant):
    name = "miss"

    def __init__(self, law: _Law, c: Number) -> None:
        self.law, self.c = law, c

    @property
    def key(self) -> tuple[Any, ...]:
        return "miss", self.law.key, definition(self.c)

    def enclose(self, bits: int) -> arb:
        return self.law.enclose(_source(self.c))


def critical_constant(kind: str, *, df: Any, angle: Any, alpha: Any = 0.05) -> Real:
    """The c whose miss probability is `alpha`, proved to any number of digits.

    `kind` is "exact" (c₂N), "simultaneous" (c₂) or "one-sided" (c₁). `angle`, from 0 to π, is that
    of the interval of x; it may be a Real or a sympy expression.
    """
    return solve(kind, df, angle, options.to_alpha(alpha))


def solve(kind: str, df: Any, angle: Any, alpha: Fraction) -> Real:
    law = _Law(kind, df, angle)
    if law.is_algebraic:
        return Real(sqrt(Fraction(law.df) * (power(alpha, -2 / Fraction(law.df)) - 1)))
    if alpha >= Fraction(1, 2) and alpha >= law.at_zero:
        raise InputError(
            f"No positive constant misses as often as alpha = {plain_text(alpha)}: even 0 misses "
            f"with chance {decimal_text(law.at_zero, 4)} here. Use a smaller alpha."
        )
    return Real(_Critical(law, alpha))


def miss_probability(kind: str, *, df: Any, angle: Any, critical: Any) -> Real:
    """The chance of missing with the constant `critical`: the inverse of `critical_constant`."""
    law, c = _Law(kind, df, angle), to_number(critical, "critical")
    if c < 0:
        raise InputError(f"critical cannot be negative, as {decimal_text(c)} is.")
    if c == 0:
        return Real(law.at_zero)
    own = bare_constant(c)
    if isinstance(own, _Critical) and own.law.key == law.key:
        return Real(own.alpha)
    if isinstance(c, Fraction) and (found := law.closed_form(c)) is not None:
        return Real(found)
    if law.is_algebraic and (found := _own_alpha(Fraction(law.df), c)) is not None:
        return Real(found)
    return Real(_Miss(law, c))


def _own_alpha(df: Fraction, c: Number) -> Number | None:
    """The alpha for which c is the simultaneous constant on the whole line, if it was made so."""
    base = to_number(1 + c * c / df)
    if isinstance(base, Fraction):
        return power(base, -df / 2) if df * bit_size(base) < 100_000 else None
    inner = bare_constant(base)
    parts = inner.key if inner else ()
    if parts[:1] == ("power",) and parts[2] == -2 / df:
        return to_number(parts[1])
    return None


def student_quantile(df: Any, alpha: Fraction, sides: int) -> Real:
    """The c with P[t > c] = alpha for one side, or P[|t| > c] = alpha for two."""
    return solve("one-sided" if sides == 1 else "simultaneous", df, 0, alpha)


def student_tail(df: Any, t: Number) -> Real:
    """P[T > t], for t of either sign."""
    beyond = miss_probability("one-sided", df=df, angle=0, critical=abs(t))
    return 1 - beyond if t < 0 else beyond
