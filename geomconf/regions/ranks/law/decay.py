"""How quickly the characteristic function φ of Q falls off: bounds on |φ(θ)| from some θ up to π.

That θ is given as a `turn`, θ/2π. n is the number of points in a season.
"""

import math
from functools import lru_cache

import numpy as np
from flint import arb, fmpq, fmpq_poly, fmpz_poly

from geomconf.regions.ranks.law.counting import Counts
from geomconf.regions.ranks.law.ties import Season, Ties

_SHORT = 24  # points. Up to here a season's own polynomial gives the better bound.
_DIFFERENCES = 8  # More of them seldom lower that bound.


def power_sum(ties: Ties, power: int) -> fmpq:
    """P(power): the sum of j^power above the bar, less that below it. The variance is P(2)/12."""
    bernoulli = fmpq_poly.bernoulli_poly(power + 1)
    sums = (
        each.power * (bernoulli(each.last + 1) - bernoulli(each.first)) for each in ties.factors
    )
    return sum(sums, fmpq(0)) / (power + 1)


def bound_beyond(ties: Ties, turn: fmpq, bits: int) -> arb:
    """For all seasons together, whose φ multiply. It stops once the bound is below 2^−bits."""
    start = max(turn, fmpq(1, ties.longest))
    far = arb(1)
    for season, repeats in sorted(ties.seasons, key=lambda each: -each[0].n):
        if far < arb(2) ** -bits:
            break
        if not season.is_one_tie:
            far *= _season_bound(season, start, bits) ** repeats
    return far if start == turn else far.max(_normal_bound(ties, turn))


def _normal_bound(ties: Ties, turn: fmpq) -> arb:
    """Up to a turn of 1/n, each term of the series for log φ is negative: the first bounds it."""
    return (-power_sum(ties, 2) / 12 * (2 * arb.pi() * turn) ** 2 / 2).exp()


def _season_bound(season: Season, turn: fmpq, bits: int) -> arb:
    start = max(turn, fmpq(1, season.n))
    if season.n <= _SHORT:
        far = _bound_by_differences(season, start)
    else:
        far = _bound_by_cuts(season, start, bits)
    return far if start == turn else far.max(_normal_bound(Ties(((season, 1),)), turn))


def _bound_by_differences(season: Season, turn: fmpq) -> arb:
    """Multiplying the generating function by (1 − q)^r multiplies |φ| by (2·sin(θ/2))^r.

    That product is at most the sum of its terms' sizes, which is small for a smooth law.
    """
    bound, least_factor = arb(1), 2 * arb.sin_pi_fmpq(turn)
    for order, total in enumerate(_difference_sums(season), 1):
        bound = bound.min(total / least_factor**order)
    return bound


@lru_cache(maxsize=256)
def _difference_sums(season: Season) -> list[fmpq]:
    ties = Ties(((season, 1),))
    polynomial, sums = Counts(ties).table(), []
    for _ in range(_DIFFERENCES):
        polynomial = polynomial * fmpz_poly([1, -1])
        sums.append(fmpq(sum(map(abs, polynomial.coeffs())), ties.arrangements))
    return sums


def _bound_by_cuts(season: Season, turn: fmpq, bits: int) -> arb:
    """For a turn of at least 1/n. It stops once the bound is below 2^−bits.

    Cut the ties into two unions. Q is the Mann–Whitney count between them, plus independent
    counts of its own kind within each. So φ is a product with one factor for each cut.
    """
    sizes, times = zip(*season.sizes, strict=True)
    edges = np.r_[0, np.repeat(sizes, times).cumsum()]
    # No sum of e^(ijθ) over consecutive j is greater than this.
    greatest_sum = 1 / arb.sin_pi_fmpq(turn)
    bound, blocks = arb(1), [(0, len(edges) - 1)]
    for first, last in blocks:  # It grows by smaller blocks, down to single ties.
        size = int(edges[last] - edges[first])
        if last - first > 1 and greatest_sum < size and not bound < arb(2) ** -bits:
            cut = min(int(edges.searchsorted(edges[first] + size // 2)), last - 1)
            part = int(edges[cut] - edges[first])
            bound *= _mann_whitney_bound(min(part, size - part), size, greatest_sum / size)
            blocks += [(first, cut), (cut, last)]
    return bound


def _mann_whitney_bound(b: int, n: int, share: arb) -> arb:
    """A bound on |φ| for b points against n − b, given that |Σ e^(ijθ)| ≤ n·share over j ≤ n.

    C(n, b)·|φ| is the size of the term in z^b of Π (1 + z·e^(ijθ)). On the circle |z| = r, the
    squared factors are 1 + r² + 2r·cos(u + jθ). Their geometric mean is at most their mean, so by
    Cauchy's estimate that term is at most (1 + r² + 2r·share)^(n/2)/r^b. Any r > 0 will do, and
    the best solves a quadratic.
    """
    p = b / n
    linear = float(share) * (1 - 2 * p)
    r = arb(2 * p / (linear + math.sqrt(linear**2 + 4 * p * (1 - p))))
    log_term = (1 + r * r + 2 * r * share).log() * n / 2 - b * r.log()
    log_choices = arb(n + 1).lgamma() - arb(b + 1).lgamma() - arb(n - b + 1).lgamma()
    return (log_term - log_choices).exp().upper().min(arb(1))
