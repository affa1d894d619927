"""What trends and comparisons share."""

from dataclasses import replace
from fractions import Fraction
from functools import partial

from geomconf.exact.real import Number
from geomconf.regions.ranks.fit import RankFit
from geomconf.regions.ranks.law.chances import EXACT_UP_TO, GRID
from geomconf.regions.ranks.region import RankRegion
from geomconf.verification.checks.answer import Answers
from geomconf.verification.checks.lines import InterceptAnswer, SlopeAnswer
from geomconf.verification.checks.propagation import Tolerances, tolerances_by_ranks
from geomconf.verification.checks.scalars import ChanceAnswer, NumberAnswer
from geomconf.verification.checks.sets import SetAnswer
from geomconf.verification.checks.tolerance import Rule, Tolerance
from geomconf.verification.methods.entry import Draw, Options
from geomconf.verification.methods.line_sets import line_set_answers
from geomconf.verification.methods.rank_conventions import RankedSlopes


def rank_fit_answers(ranked: RankedSlopes, tolerances: Tolerances) -> Answers:
    fit, answers = ranked.fit, Answers()
    if (line := fit.estimate) is not None:
        answers = {
            "intercept": lambda: InterceptAnswer([line], tolerances, conventions=ranked.estimates),
            "slope": lambda: SlopeAnswer([line], tolerances, conventions=ranked.estimates),
        }
    return answers | {
        "slopes": lambda: SetAnswer(
            fit.slopes,
            tolerances.slope,
            conventions=ranked.intervals,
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
    answer, step = ChanceAnswer(chance, Tolerance(rule)), Fraction(1, GRID)
    if n <= EXACT_UP_TO or not isinstance(chance, Fraction):
        return answer
    return replace(answer, bounds=lambda: (max(chance - step, Fraction(0)), chance + step))


def alpha_alone(draw: Draw) -> Options:
    return {"alpha": draw.alpha}


def has_region(family: str, fit: RankFit) -> bool:
    return fit.has_region
