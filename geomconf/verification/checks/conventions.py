"""Recognising another convention in a wrong answer for a trend or a comparison."""

from collections import Counter
from fractions import Fraction
from statistics import median

from geomconf.exact.errors import InputError
from geomconf.exact.printing import percent_text
from geomconf.regions.ranks.fit import RankFit
from geomconf.verification.candidate import Pair, Value
from geomconf.verification.checks.doubles import ulp
from geomconf.verification.checks.tolerance import Axes, Axis

_PAIR_ULPS = 4  # A pair's slope in floats has three roundings, whatever rtol is.


def other_ranks(fit: RankFit, given: list[Pair], axis: Axis) -> str:
    """A sentence on which pair slopes the candidate's ends are; nothing, if they are none."""
    if len(given) != 1 or not given[0][0] <= given[0][1]:
        return ""
    # A pair of equal points has no slope to rank, and a comparison counts it on both sides.
    ours = fit.m + 1 - (_equal_pairs(fit) if fit.method == "compare" else 0), fit.pairs - fit.m
    try:
        first, last = (_ranks(fit, *each, axis) for each in zip(given[0], ours, strict=True))
        if not first or not last:
            return ""
        least, most = fit.rank_coverage(first[-1], last[0]), fit.rank_coverage(first[0], last[-1])
    except InputError:  # The order is not that of x, or the ranks cross.
        return ""
    if (first[0], last[0]) == ours:
        rounded = fit.resolution or fit.x_resolution
        return " It has the right ranks, but leaves out the resolution." if rounded else ""
    covered = " to ".join(dict.fromkeys(map(percent_text, (least, most))))
    return (
        f" Its ends are the pair slopes of ranks {_ranks_text(first)} and {_ranks_text(last)}, "
        f"which cover {covered}; the exact ranks, {ours[0]} and {ours[1]}, cover "
        f"{percent_text(fit.coverage)} where {percent_text(1 - fit.alpha)} is asked for."
    )


def _equal_pairs(fit: RankFit) -> int:
    points = zip(fit.data.x.integers().tolist(), fit.data.y.integers().tolist(), strict=True)
    return sum(count * (count - 1) // 2 for count in Counter(points).values())


def _ranks(fit: RankFit, slope: Value, ours: int, axis: Axis) -> range:
    """Those of the pairs with this slope, but for rounding; only ours, if it is among them."""
    if isinstance(slope, float):
        return range(ours, ours + (fit.pair_slope(ours) == slope))
    room = axis.allowed(axis.scale(slope), ulp(slope)) + _PAIR_ULPS * ulp(slope)
    lo = max(slope - room, Fraction(0)) if fit.method == "compare" else slope - room
    found = range(fit.pair_ranks(lo).start, fit.pair_ranks(slope + room).stop)
    return range(ours, ours + 1) if ours in found else found


def _ranks_text(ranks: range) -> str:
    return str(ranks[0]) if len(ranks) == 1 else f"{ranks[0]} to {ranks[-1]} (tied)"


def other_intercept(fit: RankFit, slope: Fraction, given: Value, axes: Axes) -> str:
    """A sentence, if the intercept comes from the medians of x and y apart."""
    apart = median(fit.data.y) - slope * median(fit.data.x)
    axis = axes.height(Fraction(0))
    if isinstance(given, float) or abs(given - apart) > axis.allowed(axis.scale(apart), ulp(apart)):
        return ""
    return (
        " It is median(y) − slope·median(x), which is another convention than the median of "
        "y − slope·x."
    )
