"""The quantile line."""

from fractions import Fraction

from geomconf.exact.rational import to_fraction
from geomconf.regions.quantile.fit import QuantileFit, quantile_line
from geomconf.verification.checks.answer import Answers
from geomconf.verification.checks.lines import InterceptAnswer, SlopeAnswer
from geomconf.verification.checks.propagation import tolerances_by_ranks
from geomconf.verification.checks.tolerance import Rule
from geomconf.verification.methods.entry import CaseRecipe, Draw, Options
from geomconf.verification.methods.line_sets import line_set_answers

_ESTIMATE = "The estimate is Brown and Mood's line, and not the least check loss of quantreg."


def quantile_answers(fit: QuantileFit, rule: Rule) -> Answers:
    tolerances = tolerances_by_ranks(rule, fit.data)
    return {
        "intercept": lambda: InterceptAnswer([fit.estimate], tolerances),
        "slope": lambda: SlopeAnswer([fit.estimate], tolerances, remark=lambda given: _ESTIMATE),
    } | line_set_answers(fit, tolerances)


def _options(draw: Draw) -> Options:
    return {"quantile": 0.5, "alpha": draw.alpha}


def _sizes(given: Options) -> tuple[int, int]:
    """Each half needs about five points on the rarer side of the line."""
    quantile = to_fraction(given.get("quantile", 0.5), "quantile")
    rarer = max(min(quantile, 1 - quantile), Fraction(1, 1000))
    return int(10 / rarer), int(20 / rarer)


QUANTILE_CASES = CaseRecipe(
    solve=quantile_line,
    draw_options=_options,
    option_names=("quantile", "alpha"),
    step_names=("resolution",),
    sizes=_sizes,
)
