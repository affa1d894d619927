"""The critical constants c₂N, c₂ and c₁, and the miss probability, as Reals."""

import math
from fractions import Fraction
from typing import Any

from flint import arb

from geomconf.exact.errors import InputError, one_of, quote
from geomconf.exact.printing import decimal_text, plain_text
from geomconf.exact.rational import bit_size, sign, to_integer
from geomconf.exact.real import Number, Real, balls, bare_constant, definition, enclosure, to_number
from geomconf.exact.real.constant import Constant
from geomconf.exact.real.functions import PI, atan, power, sqrt
from geomconf.exact.real.roots import enclose_root
from geomconf.regions import options
from geomconf.regions.normal.miss import KINDS, enclose_miss

_NAMES = dict(zip(KINDS, ("c_2N", "c_2", "c_1"), strict=True))
_MOST_DEGREES = 10**12


class _Law:
    """The miss probability as a function of c."""

    def __init__(self, kind: Any, df: Any, angle: Any) -> None:
        self.df, self.angle = to_integer(df, "df", least=1), to_number(angle, "angle")
        if self.df > _MOST_DEGREES:
            raise InputError(f"df must be at most {_MOST_DEGREES:.0e}, not {quote(df)}.")
        if not 0 <= self.angle <= PI:
            raise InputError(
                f"angle must be from 0 to pi, in radians, not {decimal_text(self.angle, 17)}."
            )
        self.kind, self.whole_line = one_of("kind", kind, KINDS), self.angle == PI
        # Where two kinds are one function, they must give the same constant.
        if self.kind == "exact" and (self.whole_line or self.angle == 0):
            self.kind = "one-sided" if self.whole_line else "simultaneous"
        self.key = self.kind, self.df, definition(self.angle)

    def enclose(self, c: arb) -> arb:
        return enclose_miss(self.kind, self.df, enclosure(self.angle, balls.working_bits()), c)

    def closed_form(self, c: Fraction) -> Number | None:
        """The value for c > 0, in the cases where it can be rational. Each has I = T or I = 0."""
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
        return self.whole_line and self.kind == "simultaneous"


class _Critical(Constant):
    def __init__(self, law: _Law, alpha: Fraction) -> None:
        self.law, self.alpha, self.name = law, alpha, _NAMES[law.kind]

    @property
    def key(self) -> tuple[Any, ...]:
        return "critical", self.law.key, self.alpha

    def enclose(self, bits: int) -> arb:
        def excess(u: arb) -> arb:  # In log c, so that one search serves every scale.
            return (self.law.enclose(u.exp()) / balls.to_ball(self.alpha)).log()

        if self._best is None:  # Scheffé's constant is above all the others, and near them.
            df = self.law.df
            with balls.precision(bits + bit_size(self.alpha)):
                scheffe = ((balls.to_ball(self.alpha).log() * -2 / df).expm1() * df).log() / 2
            start = arb(scheffe.mid(), 0.125)
        else:
            start = self._best[1].log()
        return enclose_root(excess, start, bits + 4).exp()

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
        return self.law.enclose(enclosure(self.c, bits))


def critical_constant(kind: str, *, df: Any, angle: Any, alpha: Any = 0.05) -> Real:
    """The c whose miss probability is `alpha`, proved to any number of digits.

    `kind` is "exact" (c₂N), "simultaneous" (c₂) or "one-sided" (c₁). `angle`, from 0 to π, is that
    of the interval of x; it may be a Real or a sympy expression.
    """
    return solve(kind, df, angle, options.to_alpha(alpha))


def solve(kind: str, df: Any, angle: Any, alpha: Fraction) -> Real:
    law = _Law(kind, df, angle)
    if law.is_algebraic:
        return Real(sqrt(law.df * (power(alpha, Fraction(-2, law.df)) - 1)))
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
    if law.is_algebraic and (found := _own_alpha(law.df, c)) is not None:
        return Real(found)
    return Real(_Miss(law, c))


def _own_alpha(df: int, c: Number) -> Number | None:
    """The alpha for which c is the simultaneous constant on the whole line, if it was made so."""
    base = to_number(1 + c * c / df)
    if isinstance(base, Fraction):
        return power(base, Fraction(-df, 2)) if df * bit_size(base) < 100_000 else None
    inner = bare_constant(base)
    parts = inner.key if inner else ()
    if parts[:1] == ("power",) and parts[2] == Fraction(-2, df):
        return to_number(parts[1])
    return None
