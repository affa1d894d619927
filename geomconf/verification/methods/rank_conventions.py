"""Recognising another convention in a wrong answer for a trend or a comparison."""

from fractions import Fraction
from statistics import median

from geomconf.exact.errors import InputError
from geomconf.exact.printing import percent_text
from geomconf.exact.real import near_fraction
from geomconf.regions.ranks.fit import RankFit
from geomconf.verification.checks.doubles import ulp
from geomconf.verification.checks.given import Pair, Value
from geomconf.verification.checks.propagation import Tolerances
from geomconf.verification.checks.scalars import is_close
from geomconf.verification.checks.tolerance import Tolerance

_PAIR_ULPS = 4  # A pair's slope in floats has three roundings, whatever rtol is.


def other_ranks(fit: RankFit, first_rank: int, tolerance: Tolerance, given: list[Pair]) -> str:
    """A sentence on which pair slopes the candidate's ends are; nothing, if they are none."""
    if len(given) != 1:
        return ""
    (lo, hi), last_rank = given[0], fit.pairs - fit.m
    if not lo <= hi:
        return ""
    try:
        first, last = _ranks(fit, lo, first_rank, tolerance), _ranks(fit, hi, last_rank, tolerance)
        if not first or not last:
            return ""
        least, most = fit.rank_coverage(first[-1], last[0]), fit.rank_coverage(first[0], last[-1])
    except InputError:  # The order is not that of x, the ranks cross, or no pair has such a slope.
        return ""
    if (first[0], last[0]) == (first_rank, last_rank):
        is_rounded = fit.resolution or fit.x_resolution
        return "It has the right ranks, but leaves out the resolution." if is_rounded else ""
    covered = " to ".join(dict.fromkeys(map(percent_text, (least, most))))
    return (
        f"Its ends are the pair slopes of ranks {_ranks_text(first)} and {_ranks_text(last)}, "
        f"which cover {covered}; the exact ranks, {first_rank} and {last_rank}, cover "
        f"{percent_text(fit.coverage)} where {percent_text(1 - fit.alpha)} is asked for."
    )


def _ranks(fit: RankFit, slope: Value, ours: int, tolerance: Tolerance) -> range:
    """Those of the pairs with this slope, but for rounding; only ours, if it is among them."""
    if isinstance(slope, float):
        return range(ours, ours + 1) if fit.pair_slope(ours) == slope else range(0)
    room = tolerance.allowed(tolerance.scale(slope), ulp(slope)) + _PAIR_ULPS * ulp(slope)
    lo = max(slope - room, fit.pair_slope(1))
    found = range(fit.pair_ranks(lo).start, fit.pair_ranks(slope + room).stop)
    return range(ours, ours + 1) if ours in found else found


def _ranks_text(ranks: range) -> str:
    return str(ranks[0]) if len(ranks) == 1 else f"{ranks[0]} to {ranks[-1]} (tied)"


def other_intercept(fit: RankFit, tolerances: Tolerances, given: Value) -> str:
    """A sentence, if the intercept comes from the medians of x and y apart."""
    assert fit.slope is not None
    apart = median(fit.data.y) - near_fraction(fit.slope) * median(fit.data.x)
    tolerance = tolerances.height(Fraction(0))
    if not is_close(apart, given, tolerance, tolerance.scale(apart)):
        return ""
    return (
        "It is median(y) − slope·median(x), which is another convention than the median of "
        "y − slope·x."
    )
