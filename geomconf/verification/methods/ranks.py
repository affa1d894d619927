"""Trends and comparisons."""

from collections import Counter
from fractions import Fraction
from functools import partial

from geomconf.regions.ranks.comparison import Comparison, comparison_line
from geomconf.regions.ranks.fit import RankFit
from geomconf.regions.ranks.region import RankRegion
from geomconf.regions.ranks.trend import Trend, trend_line
from geomconf.verification.checks.answer import Answers
from geomconf.verification.checks.lines import InterceptAnswer, SlopeAnswer
from geomconf.verification.checks.propagation import tolerances_by_ranks
from geomconf.verification.checks.sets import SetAnswer
from geomconf.verification.methods.entry import CaseRecipe, Draw, Options
from geomconf.verification.methods.line_sets import line_set_answers
from geomconf.verification.methods.rank_conventions import other_intercept, other_ranks


def trend_answers(fit: Trend, rtol: Fraction) -> Answers:
    return _of_fit(fit, rtol, first_rank=fit.m + 1)


def comparison_answers(fit: Comparison, rtol: Fraction) -> Answers:
    # A pair of equal points has no slope to rank, and counts on both sides of every slope.
    points = zip(fit.data.x.integers().tolist(), fit.data.y.integers().tolist(), strict=True)
    equal_pairs = sum(count * (count - 1) // 2 for count in Counter(points).values())
    return _of_fit(fit, rtol, first_rank=fit.m + 1 - equal_pairs)


def _of_fit(fit: RankFit, rtol: Fraction, first_rank: int) -> Answers:
    tolerances = tolerances_by_ranks(rtol, fit.data)
    answers: Answers = {}
    if (line := fit.estimate) is not None:
        apart = partial(other_intercept, fit, tolerances)
        answers["intercept"] = lambda: InterceptAnswer([line], tolerances, remark=apart)
        answers["slope"] = lambda: SlopeAnswer([line], tolerances)
    ranks = partial(other_ranks, fit, first_rank, tolerances.slope)
    answers["slopes"] = lambda: SetAnswer(fit.slopes, tolerances.slope, remark=ranks)
    answers["band"] = line_set_answers(fit, tolerances)["band"]
    return answers


def region_answers(region: RankRegion, rtol: Fraction) -> Answers:
    return line_set_answers(region, tolerances_by_ranks(rtol, region.data))


def _options(draw: Draw) -> Options:
    return {"alpha": draw.alpha}


def _accepts(family: str, fit: RankFit) -> bool:
    return fit.has_region


TREND_CASES = CaseRecipe(
    solve=trend_line,
    draw_options=_options,
    option_names=("alpha",),
    step_names=("resolution",),
    accepts=_accepts,
)
COMPARISON_CASES = CaseRecipe(
    solve=comparison_line,
    draw_options=_options,
    option_names=("alpha",),
    step_names=("resolution", "x_resolution"),
    accepts=_accepts,
)
