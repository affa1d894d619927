"""The chance that a spherical t vector falls in a wedge, by sums with proved remainders.

With ρ(h) = (1 + h²/ν)^(−ν/2), or exp(−h²/2) for ν = ∞, that chance is

    J(φ) = (1/π) ∫ ρ(c/sin t) dt from φ/2 to π/2,

and J(0) is Student's tail P[t > c]. Put w = c²/(ν + c²), v = 1 − w and s = cot t. Then

    π·J = M_ν = v^(ν/2) ∫ (1 + w·s²)^(−ν/2)/(1 + s²) ds from 0 to cot(φ/2).

Nothing here hands Arb a callback: it would swallow an interrupt, and go on with an unset value.
"""

import math
from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import count, islice
from typing import NamedTuple, TypeAlias

from flint import arb

from geomconf.exact.real.balls import TURN, magnitude, precision, to_ball, working_bits

Df: TypeAlias = int | Fraction | float  # a Fraction is not whole, and the float is math.inf
# Sums that cancel need their inputs to more bits, so each is asked for at the working precision.
Source: TypeAlias = Callable[[], arb]

_STEEP = 6  # From this many degrees of freedom for each bit, the Taylor series converges fast.
_NEAR = 0.75  # Up to this s, the series of 1/(1 + s²) does too.


class _Bell(NamedTuple):
    """The curve (1 + w·s²)^(−rate/w), or its limit exp(−rate·s²) at w = 0."""

    w: arb
    rate: arb

    def at(self, s: arb) -> arb:
        square = s * s
        exponent = square if self.w.is_zero() else (self.w * square).log1p() / self.w
        return (-self.rate * exponent).exp()

    def fades_at(self, bits: int) -> arb:
        """About the s where it has fallen to 2^−bits."""
        square = bits * arb.const_log2() / self.rate
        return (square if self.w.is_zero() else (self.w * square).expm1() / self.w).sqrt().mid()


def _degrees(df: Df) -> arb:
    return to_ball(Fraction(df))


def _depth(df: Df, c: arb) -> arb:
    """−log ρ(c)."""
    return c * c / 2 if df == math.inf else (c * c / _degrees(df)).log1p() * _degrees(df) / 2


def enclose_rho(df: Df, c: Source) -> arb:
    """ρ(c). The exponential loses as many bits as its argument has before the point."""
    with TURN, precision(working_bits() + max(magnitude(_depth(df, c())), 0)):
        return (-_depth(df, c())).exp()


def enclose_wedge(df: Df, c: Source, half: Source) -> arb:
    """J(φ) for c > 0, where `half` gives φ/2, to about the working precision."""
    bits, rough_c, rough_half = working_bits(), c(), half()
    # The finite sum takes terms near 1 from each other, to leave one near ρ(c).
    lost = 1.5 * float(_depth(df, rough_c))
    if isinstance(df, int) and df <= 2 * bits + 100 and lost <= 4 * bits:
        with TURN, precision(bits + int(lost)):
            return _by_finite_sum(df, c(), half()) / arb.pi()
    if rough_half.is_zero() and float(rough_c * rough_c) <= min(df / 4, bits):
        with TURN, precision(bits + int(3 * lost)):
            return _near_tail(df, c())
    # The series alternates. Its terms stay under exp(c²·max(cot², 1)), and under 2^(3·bits).
    swell = rough_c * rough_c * (1 + rough_half.cot() ** 2)
    with TURN, precision(bits + (int(1.5 * float(swell)) if swell < 2 * bits else 3 * bits)):
        return _by_series(df, c(), half(), enclose_rho(df, c), bits) / arb.pi()


def _near_tail(df: Df, c: arb) -> arb:
    """Student's tail as 1/2 less the area from 0 to c, by Arb's own series."""
    if df == math.inf:
        return (c / arb(2).sqrt()).erfc() / 2
    nu = _degrees(df)
    with TURN, precision(working_bits() + int(df).bit_length() + 8):
        peak = (((nu + 1) / 2).lgamma() - (nu / 2).lgamma()).exp() / (nu * arb.pi()).sqrt()
    return 0.5 - peak * c * (-c * c / nu).hypgeom_2f1(0.5, (nu + 1) / 2, 1.5)


def _by_finite_sum(df: int, c: arb, half: arb) -> arb:
    """M_ν, down from M_0 or M_1, which are angles."""
    w, v = c * c / (df + c * c), df / (df + c * c)
    start = (_end_angle(w, half).sin() * (v / w).sqrt()).atan() if df % 2 else arb.pi() / 2 - half
    return start - sum(islice(_steps(df % 2, w, v, half), df // 2))


def _by_series(df: Df, c: arb, half: arb, rho: arb, bits: int) -> arb:
    """M_ν, as the steps up to a large ν′ with the same w, and then the integral M_ν′."""
    if isinstance(df, float):
        return rho * _integral(_Bell(arb(0), c * c / 2), half, bits)
    nu = _degrees(df)
    w, v = c * c / (nu + c * c), nu / (nu + c * c)
    first, climb = df // 2, max(0, math.ceil((_STEEP * bits - df) / 2))
    steps = sum(islice(_steps(df % 2, w, v, half), first, first + climb)) if climb else 0
    return steps + rho * v**climb * _integral(_Bell(w, w * (nu / 2 + climb)), half, bits)


def _end_angle(w: arb, half: arb) -> arb:
    """θ, with tan θ = √w·cot(φ/2)."""
    sine, cosine = half.sin_cos()
    return arb.atan2(w.sqrt() * cosine, sine)


def _steps(first: int | Fraction, w: arb, v: arb, half: arb) -> Iterator[arb]:
    """M_j − M_(j+2) at a fixed w, for j = first, first + 2, and so on, where 0 ≤ first < 2.

    By partial fractions it is √w·v^(j/2)·C_j, with C_j = ∫ cos^j from 0 to θ, and C_j has the
    usual reduction formula.
    """
    theta = _end_angle(w, half)
    (sin, cos), j = theta.sin_cos(), to_ball(first)
    scale = w.sqrt() * v ** (j / 2)
    if isinstance(first, int):
        area, power = (sin, cos * cos) if first else (theta, cos)
    else:
        power = _power(cos, j + 1)
        area = _cosine_integral(j, sin, cos, power)
    # `edge` is the next step's part from the end of the range.
    step, edge, shrink = scale * area, scale * v * power * sin, v * cos * cos
    while True:
        yield step
        j += 2
        step = (step * v * (j - 1) + edge) / j
        edge *= shrink


def _power(base: arb, exponent: arb) -> arb:
    """A positive power of a number that is not negative, though its ball may reach below 0."""
    return base**exponent if base > 0 else (base.abs_upper() ** exponent).union(0)


def _cosine_integral(j: arb, sin: arb, cos: arb, power: arb) -> arb:
    """C_j, an incomplete beta function, from the nearer end. `power` is cos^(j+1)."""
    b = (j + 1) / 2
    if sin < cos:
        return sin * (sin * sin).hypgeom_2f1(0.5, 1 - b, 1.5)
    whole = arb.pi().sqrt() * b.gamma() / (b + 0.5).gamma() / 2
    return whole - power / (j + 1) * (cos * cos).hypgeom_2f1(b, 0.5, b + 1)


def _integral(bell: _Bell, half: arb, bits: int) -> arb:
    """∫ bell(s)/(1 + s²) ds from 0 to cot(φ/2), for rate/w ≥ 3·bits.

    As functions of s², the bell and the whole integrand are completely monotone. So by Lagrange's
    remainder, a Taylor polynomial of either errs by at most the first term left out, for every s.
    """
    far = bell.fades_at(bits)
    if half.sin() * far < half.cos():
        # Beyond `far` the bell falls and 1/(1 + s²) has an area under 2. Also s/far ≥ 1 there.
        area = ((1 + bell.w * far * far) / (2 * far * (bell.rate - bell.w))).min(2)
        stop, total = far, (bell.at(far) * area).union(0)
    else:
        stop, total = half.cot(), arb(0)
    small = stop.atan().abs_upper() * arb(2) ** -bits
    terms = _near_terms(bell, stop) if stop < _NEAR else _far_terms(bell, stop)
    # They fall below `small` within 5·bits terms. The bound holds wherever the sum stops.
    for k, term in enumerate(terms):
        if abs(term) <= small or k > 8 * bits:
            break
        total += term
    return total + term * arb(0, 1)


def _near_terms(bell: _Bell, stop: arb) -> Iterator[arb]:
    """The integrals from 0 to `stop` of the terms of the whole integrand's Taylor series."""
    shrink, own, whole = -stop * stop, stop, stop
    for k in count(1):
        yield whole / (2 * k - 1)
        own *= shrink * (bell.rate + bell.w * (k - 1)) / k
        whole = whole * shrink + own


def _far_terms(bell: _Bell, stop: arb) -> Iterator[arb]:
    """The terms of the bell's Taylor series, each integrated against 1/(1 + s²)."""
    square, coefficient, moment, power = stop * stop, arb(1), stop.atan(), stop
    for k in count(1):
        yield coefficient * moment
        coefficient *= (bell.rate + bell.w * (k - 1)) / -k
        moment = power / (2 * k - 1) - moment  # ∫ s^(2k)/(1 + s²) ds
        power *= square
