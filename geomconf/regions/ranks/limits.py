"""The choice of m, and of m and k together. They depend on n and the ties, never on y."""

import math
from fractions import Fraction
from functools import lru_cache
from itertools import count
from typing import NamedTuple

from geomconf.exact.errors import InputError
from geomconf.exact.printing import percent_text, plain_text
from geomconf.exact.rational import from_flint, to_flint
from geomconf.regions.hemelrijk.probabilities import greatest_k, largest_k, p2
from geomconf.regions.ranks.law.chances import law_of
from geomconf.regions.ranks.law.ties import Ties


class JointLimits(NamedTuple):
    m: int
    k: int
    coverage: Fraction


def slope_limit(ties: Ties, alpha: Fraction) -> int:
    """The largest m with p₁(m) ≤ alpha."""
    m = law_of(ties).greatest_m(to_flint(alpha))
    if m < 0:
        raise _too_few(ties, alpha, joint=False)
    return m


@lru_cache(maxsize=256)
def joint_limits(ties: Ties, alpha: Fraction) -> JointLimits | None:
    """The largest k with p₂ ≤ alpha/2 that leaves room for m = 0, or 0; then the largest m."""
    law, needed, most = law_of(ties), to_flint(1 - alpha), alpha / 2
    if law.misses_more_than(to_flint(most)):
        best = _best_coverage(ties, joint=False)
        if best < 1 - alpha:
            return None
        most = min(most, 1 - (1 - alpha) / best)
    if greatest_k(ties.n) < 0:
        return None
    k = largest_k(ties.n, most)
    signs_pass = 1 - to_flint(p2(ties.n, k))
    m = law.greatest_m(1 - needed / signs_pass)
    return JointLimits(m, k, law.coverage(m, m, signs_pass)) if m >= 0 else None


def no_joint_region(ties: Ties, alpha: Fraction) -> InputError:
    return _too_few(ties, alpha, joint=True)


def _best_coverage(ties: Ties, joint: bool) -> Fraction:
    """That of m = 0, and if `joint`, of k = 0."""
    alone = 1 - from_flint(2 / to_flint(int(ties.arrangements)))
    if not joint:
        return alone
    return alone * (1 - p2(ties.n, 0)) if greatest_k(ties.n) >= 0 else Fraction(0)


def _too_few(ties: Ties, alpha: Fraction, joint: bool) -> InputError:
    # k = 0 misses with chance 2^(1−n), so fewer points than this cannot be enough for both.
    start = max(2, math.floor(1 / alpha).bit_length() if joint else 0)
    enough = next(n for n in count(start) if _best_coverage(Ties.none(n), joint) >= 1 - alpha)
    what = "a region for slope and intercept together" if joint else "a region for the slope"
    best = percent_text(_best_coverage(ties, joint))
    if (seasons := ties.lengths.total()) > 1:
        return InputError(
            f"With {ties.n:,} points in {seasons:,} seasons, {what} covers {best} at best, as only "
            f"the pairs within a season count. For alpha = {plain_text(alpha)}, give more rows or "
            "fewer seasons."
        )
    groups = ties.sizes.total()
    tied = f" at {groups:,} distinct places in the order" if groups < ties.n else ""
    untied = ", if none are tied" if tied else ""
    return InputError(
        f"With {ties.n:,} points{tied}, {what} covers "
        f"{best} at best. alpha = {plain_text(alpha)} needs "
        f"at least {enough:,} points{untied}: give more rows, or a "
        "larger alpha."
    )
