"""P[Q ≤ m] enclosed, from a few values of the characteristic function.

Let S = Q − N/2, φ(θ) = E cos(θS), and W the L = N − 2m − 1 values of S with m < Q < N − m. For an
odd K, and θ_k = 2πk/K, the sum over k from 1 to (K − 1)/2 in

    (L + 2·Σ φ(θ_k)·sin(Lθ_k/2)/sin(θ_k/2))/K

is exactly P[S is in W modulo K]. So it differs from P[S in W] = 1 − 2·P[Q ≤ m] in two ways only:
by the chance of a far S that wraps into W, and by the terms that are left out. Both are bounded.

Throughout, φ(θ) is the product of sinc(jθ/2) over the factors [j] of the generating function.
Those below the bar can each be paired with a greater j above it. n is the number of points in the
longest season, so no j is greater.
"""

import math
from collections.abc import Iterator
from fractions import Fraction
from itertools import count

from flint import arb, arb_poly, fmpq, fmpz

from geomconf.exact.rational import from_flint
from geomconf.exact.real.balls import TURN, ends, precision
from geomconf.regions.ranks.law.decay import bound_beyond, power_sum
from geomconf.regions.ranks.law.ties import Ties

_GUARD_BITS = 64


class FourierSum:
    """Encloses P[Q ≤ m] to about 2^−bits, if it is `affordable`: in `budget` microseconds or so.

    Floats choose K and how many terms to keep. The bounds hold whatever they choose.
    """

    def __init__(self, ties: Ties, bits: int, budget: float) -> None:
        self._ties, self._bits = ties, bits
        self._variance = power_sum(ties, 2) / 12
        sigma, deviations = math.sqrt(from_flint(self._variance)), math.sqrt(2 * bits * math.log(2))
        # A prime above n, so that no sine below the bar is 0 at a node.
        least = max(min(math.ceil(2 * deviations * sigma), ties.pairs), ties.longest, 2) + 1
        self._period: int = next(k for k in count(least) if fmpz(k).is_prime())
        self._kept = math.ceil(deviations / sigma * self._period / math.tau)
        self.affordable = self._keep_enough(budget)
        with TURN, precision(bits + _GUARD_BITS):
            self._weights = self._weigh() if self.affordable else []

    def _keep_enough(self, budget: float) -> bool:
        """Keep more terms until the rest are negligible: at the latest, when none is left."""
        with TURN, precision(_GUARD_BITS):
            while self._cost() <= budget:
                self._kept = min(self._kept, self._period // 2)
                self._dropped = self._greatest_dropped()
                if self._dropped < arb(2) ** (1 - self._bits):
                    return True
                self._kept = max(self._kept * 5 // 4 + 1, self._period // self._ties.longest)
        return False

    def _cost(self) -> float:
        by_product = max(0, self._kept - self._last_by_series)
        # A search makes some tens of sums over the nodes.
        sines = 40 * self._kept + by_product * sum(len(each.each) for each in self._ties.factors)
        return sines * (2 + self._bits / 100 + (self._bits / 400) ** 2)

    def _greatest_dropped(self) -> arb:
        """A bound on |φ| at the nodes that are left out."""
        if self._kept == self._period // 2:
            return arb(0)
        return bound_beyond(self._ties, fmpq(self._kept + 1, self._period), self._bits)

    @property
    def _last_by_series(self) -> int:
        """The last node with θ ≤ π/n."""
        return self._period // (2 * self._ties.longest)

    def _by_series(self, last: int) -> Iterator[arb]:
        """φ at the nodes 1 to `last`, from log φ(θ) = −Σ ζ(2r)/r·(θ/2π)^(2r)·P(2r) over r ≥ 1.

        With b factors above the bar, which is fewer than there are points,
        0 ≤ P(2r) ≤ b·n^(2r), and ζ(2r)/r < 2. So with ρ = (nθ/2π)² ≤ 1/4, the terms after the R-th
        sum to less than 3b·ρ^(R+1).
        """
        if not last:
            return
        ties, rho = self._ties, fmpq(last * self._ties.longest, self._period) ** 2
        terms = math.ceil((self._bits + ties.n.bit_length() + 2) / -math.log2(from_flint(rho)))
        remainder = arb(0, 1) * 3 * ties.n * arb(rho) ** (terms + 1)
        series = arb_poly(
            [0, *(arb(2 * r).zeta() * power_sum(ties, 2 * r) / r for r in range(1, terms + 1))]
        )
        for k in range(1, last + 1):
            yield (remainder - series(arb(fmpq(k, self._period) ** 2))).exp()

    def _by_product(self, k: int) -> arb:
        value = arb(1)
        for factors in self._ties.factors:
            for j in factors.each:
                value *= (self._sine(j * k) / j) ** factors.power
        return value

    def _sine(self, multiple: int) -> arb:
        """sin(θ/2) at node number `multiple`."""
        return arb.sin_pi_fmpq(fmpq(multiple, self._period))

    def _weigh(self) -> list[arb]:
        """φ(θ)/sin(θ/2) at the nodes that are kept."""
        near = min(self._kept, self._last_by_series)
        values = [*self._by_series(near), *map(self._by_product, range(near + 1, self._kept + 1))]
        return [value / self._sine(k) for k, value in enumerate(values, 1)]

    def _beyond(self, distance: fmpq) -> arb:
        """A ball that holds P[|S| ≥ distance], and all from 0 up to that.

        log E e^(sS) is Σ f(js) above the bar less below it, for f(u) = log(sinh(u/2)/(u/2)). As
        f′(u) ≤ u/12, that is at most σ²s²/2, and Chernoff's bound is that of a normal law.
        """
        chernoff = (-arb(distance**2 / self._variance) / 2).exp()
        # A far smaller bound would be of no use, and a very long fraction.
        return arb(1, 1) * chernoff.max(arb(4) ** -self._bits)

    def at_most(self, m: int) -> tuple[Fraction, Fraction]:
        """Bounds on P[Q ≤ m], for m below N/2."""
        length, period = self._ties.pairs - 2 * m - 1, self._period
        with TURN, precision(self._bits + _GUARD_BITS):
            if length > period:
                return ends(self._beyond(fmpq(length, 2)) / 2)
            terms = (weight * self._sine(length * k) for k, weight in enumerate(self._weights, 1))
            inside = (length + 2 * sum(terms, arb(0))) / period
            # sin(πk/K) ≥ 2k/K, so term k is at most |φ|/k, and Σ 1/k is at most log₂ K.
            inside += arb(0, 1) * self._dropped * period.bit_length()
            if period <= self._ties.pairs:  # W fits in a period, so only |S| ≥ K/2 can wrap.
                inside -= self._beyond(fmpq(period, 2))
            return ends((1 - inside) / 2)
