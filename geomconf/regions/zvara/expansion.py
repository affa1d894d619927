"""The design's size near one c, as a Taylor polynomial with a proved remainder.

Each value of the size costs n powers, and the search for a root asks for ten values. So floats
guess the root, the powers are taken once at that guess, and the values come from the polynomial.
"""

import math
from contextlib import suppress

import numpy as np
from flint import arb, arb_poly

from geomconf.exact.columns.integers import Array
from geomconf.exact.real.balls import START_BITS, TURN, precision, working_bits
from geomconf.regions.zvara.size import Size, hinged_power, size_bound

BITS = START_BITS + 64
_DEGREE = 3
_GUESSES = 12
_to_balls = np.frompyfunc(arb, 1, 1)


class Expansion:
    """size(c) near the c with log size(c) = `log_alpha`. `rough_gap` is a first guess of 1 − c.

    A term is coefficient·(1 − gap·steepness)^N, with N = n − 1. At gap = centre + e, that is its
    value at the centre times (1 − e·rate)^N, where rate = steepness/(1 − centre·steepness).
    """

    def __init__(self, size: Size, log_alpha: float, rough_gap: float) -> None:
        self._size, quotients = size, size.quotients
        with TURN, precision(BITS):
            steepness = _to_balls(np.array(quotients.steepness_tops, object))
            steepness /= np.array(quotients.steepness_bottoms, object)
            coefficients = _to_balls(np.array(quotients.coefficient_tops, object))
            coefficients /= np.array(quotients.coefficient_bottoms, object)
            floats = steepness.astype(float), coefficients.astype(float)
            self.centre = _guess_gap(size, *floats, log_alpha, rough_gap)
            # Terms near their hinge are few, and are summed one by one. For the others the floats
            # prove centre·steepness < 2/3, so that rate < 2/centre.
            is_smooth = floats[0] < 0.5 / self.centre
            self._steep = list(zip(steepness[~is_smooth], coefficients[~is_smooth], strict=True))
            self._expand(steepness[is_smooth], coefficients[is_smooth])

    def _expand(self, steepness: Array, coefficients: Array) -> None:
        power = self._size.n - 1
        bases = steepness * np.array(arb(-self.centre), object) + np.array(arb(1), object)
        rates, parts = steepness / bases, bases**power * coefficients
        terms = [parts.sum()]
        for order in range(1, _DEGREE + 1):
            parts *= rates
            terms.append((-1) ** order * math.comb(power, order) * parts.sum())
        self._polynomial = arb_poly(terms)
        self._remainder_factor = arb(np.abs(parts).dot(rates))

    def enclose(self, c: arb) -> arb | None:
        """size(c), or None if c is too far from the centre for the working precision.

        For N·|z| ≤ 1, Lagrange's remainder of (1 − z)^N after the third order is at most
        C(N, 4)·z⁴·(1 + |z|)^N ≤ (N·z)⁴. Here z is e·rate.
        """
        n, gap = self._size.n, 1 - c
        reach = (n - 1) * abs(gap - self.centre).upper()
        if working_bits() > BITS or not 2 * reach <= self.centre:
            return None
        total = self._size.weight * size_bound(n, c) + self._polynomial(gap - self.centre)
        for steepness, coefficient in self._steep:
            total += hinged_power(1 - gap * steepness, n - 1) * coefficient
        remainder = (reach ** (_DEGREE + 1) * self._remainder_factor).upper()
        is_negligible = remainder * 2 ** working_bits() < total
        return total + arb(0, remainder) if is_negligible else None


def _guess_gap(
    size: Size, steepness: Array, coefficients: Array, log_alpha: float, rough_gap: float
) -> float:
    """1 − c at the root, by the secant method in floats; `rough_gap` if they fail."""
    n, weight = size.n, float(arb(size.weight))

    def excess(gap: float) -> float:
        powers = np.exp((n - 1) * np.log1p(-np.minimum(gap * steepness, 1)))
        bound = math.exp((n - 2) * math.log1p(-gap)) * (1 + (n - 2) * gap)
        return math.log(weight * bound + float((coefficients * powers).sum())) - log_alpha

    with np.errstate(all="ignore"), suppress(ValueError, ArithmeticError):
        gap, step = rough_gap, -rough_gap / 16
        before = excess(gap)
        for _ in range(_GUESSES):
            gap += step
            now = excess(gap)
            if abs(step) < 1e-14 * gap or now == before:
                break
            step, before = step * now / (before - now), now
        if 0 < gap < 1:
            return gap
    return rough_gap
