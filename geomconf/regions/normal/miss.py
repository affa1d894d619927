"""The chance of missing as a function of c: formula (5), and its one- and two-sided relatives.

Each is a sum of the fans B = φ·ρ(c)/2π, the wedge J(φ) and Student's tail J(0).
"""

import math
from decimal import Decimal
from fractions import Fraction
from typing import Any, Literal, TypeAlias, get_args

import numpy as np
from flint import arb, fmpq

from geomconf.exact.errors import InputError, one_of, quote
from geomconf.exact.printing import decimal_text
from geomconf.exact.rational import as_infinity, as_rational, bit_size, from_flint, to_flint
from geomconf.exact.real import Number, definition, enclosure, simplest, to_number
from geomconf.exact.real.balls import TURN, precision, working_bits
from geomconf.exact.real.functions import PI, atan, power, sqrt
from geomconf.regions.normal.wedge import Df, Source, enclose_rho, enclose_wedge

Kind: TypeAlias = Literal["exact", "simultaneous", "one-sided"]
KINDS: tuple[Kind, ...] = get_args(Kind)

_MOST_DEGREES = 10**12
_MOST_CLOSED_BITS = 20_000
# Cauchy's tail by c². By Niven's theorem it is rational for no other rational c².
_CAUCHY_TAILS = {Fraction(1, 3): Fraction(1, 3), Fraction(3): Fraction(1, 6)}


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


def _to_angle(value: Any) -> Number:
    angle = to_number(value, "angle")
    if angle > PI and _is_own_pi(value):
        return PI
    if not 0 <= angle <= PI:
        raise InputError(
            f"angle must be from 0 to pi, in radians, not {decimal_text(angle, 17)}. "
            "For pi itself, pass sympy.pi or mpmath.pi."
        )
    return angle


def _is_own_pi(value: Any) -> bool:
    """Whether it is what π rounds to in a float of its kind, which may be upward."""
    if getattr(value, "is_Float", None) is True:
        printed = Decimal(str(value))
        return bool(printed == round(PI, len(printed.as_tuple().digits) - 1))
    is_float = isinstance(value, np.floating) or hasattr(value, "_mpf_")
    return is_float and bool(value == type(value)(PI))


def source(value: Number) -> Source:
    return lambda: enclosure(value, working_bits())


class MissChance:
    """The miss probability of one kind, df and angle. It is `weight` times that of `key`."""

    def __init__(self, kind: Any, df: Any, angle: Any) -> None:
        self.df, self.angle = to_df(df), _to_angle(angle)
        self.kind, self.whole_line = one_of("kind", kind, KINDS), self.angle == PI
        # Where two kinds are one function, they must give the same constant.
        if self.kind == "exact" and (self.whole_line or self.angle == 0):
            self.kind = "one-sided" if self.whole_line else "simultaneous"
        halved = self.kind == "one-sided" and self.angle == 0
        self.weight = Fraction(1, 2 if halved else 1)
        self.key = "simultaneous" if halved else self.kind, self.df, definition(self.angle)

    @property
    def at_zero(self) -> Number:
        return (1 + self.angle / PI) / 2 if self.kind == "one-sided" else Fraction(1)

    @property
    def is_algebraic(self) -> bool:
        """Whether it is ρ(c) alone, for a finite df."""
        return self.whole_line and self.kind == "simultaneous" and self.df != math.inf

    def enclose(self, c: Source) -> arb:
        """The value for c > 0, to about the working precision."""
        if not c() > 0:
            return arb(0.5, 0.5)
        df, angle = self.df, source(self.angle)
        with TURN, precision(working_bits() + 12):
            total = angle() * enclose_rho(df, c) / (2 * arb.pi())
            if self.kind != "one-sided":
                total += enclose_wedge(df, c, lambda: angle() / 2)
            return 2 * total if self.kind == "simultaneous" else total + enclose_wedge(df, c, arb)

    def rational_share(self) -> Fraction | None:
        """φ/π, in the cases where the miss has a closed form that can be rational."""
        share = simplest(self.angle / PI)
        if not isinstance(share, Fraction) or not isinstance(self.df, int):
            return None
        has_closed_tail = self.df == 1 or self.df % 2 == 0
        lacks_wedge = self.kind == "one-sided" or share == 0
        return share if self.is_algebraic or (has_closed_tail and lacks_wedge) else None

    def closed_form(self, square: Fraction) -> Number | None:
        """The value at c = √square > 0, where `rational_share` finds one."""
        share, df = self.rational_share(), self.df
        if share is None or not isinstance(df, int):
            return None
        v = df / (df + square)
        if df * bit_size(v) > _MOST_CLOSED_BITS:
            return None
        rho = power(v, Fraction(df, 2))
        if self.is_algebraic:
            return rho
        if df == 1:
            tail = _CAUCHY_TAILS.get(square) or atan(1 / sqrt(square)) / PI
        else:
            tail = (1 - sqrt(1 - v) * _even_series(df, v)) / 2
        return 2 * tail if self.kind == "simultaneous" else tail + share * rho / 2


def _even_series(df: int, v: Fraction) -> Fraction:
    """Σ C(2j, j)·(v/4)^j over j < df/2."""
    total = fmpq(1)
    for j in range(df // 2 - 1, 0, -1):
        total = 1 + total * to_flint(v) * fmpq(2 * j - 1, 2 * j)
    return from_flint(total)
