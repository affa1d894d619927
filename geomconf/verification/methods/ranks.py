"""What trends and comparisons share."""

from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import partial

from geomconf.exact.real import Number
from geomconf.regions.ranks.fit import RankFit
from geomconf.regions.ranks.law.chances import EXACT_UP_TO, GRID
from geomconf.regions.ranks.region import RankRegion
from geomconf.verification.checks.answer import Answers, Convention
from geomconf.verification.checks.lines import InterceptAnswer, SlopeAnswer
from geomconf.verification.checks.propagation import Tolerances, tolerances_by_ranks
from geomconf.verification.checks.scalars import NumberAnswer
from geomconf.verification.checks.sets import SetAnswer
from geomconf.verification.checks.tolerance import Rule, for_chances
from geomconf.verification.methods.entry import Draw, Options
from geomconf.verification.methods.line_sets import line_set_answers
from geomconf.verification.methods.rank_conventions import RankedSlopes, named_only


def rank_fit_answers(
    ranked: RankedSlopes,
    tolerances: Tolerances,
    estimates: Callable[[], Iterable[Convention]],
    intervals: Callable[[], Iterable[Convention]],
) -> Answers:
    """`estimates` and `intervals` give the conventions for the line and for its slopes."""
    fit, answers = ranked.fit, {}
    if (line := fit.estimate) is not None:
        lines = partial(named_only, estimates)
        answers = {
            "intercept": lambda: InterceptAnswer([line], tolerances, conventions=lines),
            "slope": lambda: SlopeAnswer([line], tolerances, conventions=lines),
        }
    return answers | {
        "slopes": lambda: SetAnswer(
            fit.slopes,
            tolerances.slope,
            conventions=partial(named_only, intervals),
            remark=partial(ranked.remark, tolerances.slope),
        ),
        "coverage": lambda: rank_chance(fit.coverage, fit.n, tolerances.rule),
        "band": line_set_answers(fit, tolerances)["band"],
    }


def region_answers(region: RankRegion, rule: Rule) -> Answers:
    answers = line_set_answers(region, tolerances_by_ranks(rule, region.data))
    return answers | {"coverage": lambda: rank_chance(region.coverage, region.n, rule)}


def rank_chance(chance: Number, n: int, rule: Rule) -> NumberAnswer:
    """For many points, ours is itself rounded to ten places."""
    bounds = None
    if n > EXACT_UP_TO and isinstance(chance, Fraction):
        step = Fraction(1, GRID)
        bounds = max(chance - step, Fraction(0)), min(chance + step, Fraction(1))
    return NumberAnswer(chance, for_chances(rule), bounds=bounds)


def alpha_alone(draw: Draw) -> Options:
    return {"alpha": draw.alpha}


def has_region(family: str, fit: RankFit) -> bool:
    return fit.has_region
