"""Zvára's boundary line."""

from geomconf.regions.zvara.fit import BoundaryFit, boundary_line
from geomconf.verification.cases.families import FIRST_FAMILIES
from geomconf.verification.checks.answer import Answers
from geomconf.verification.checks.lines import InterceptAnswer, SlopeAnswer
from geomconf.verification.checks.polygons import VerticesAnswer
from geomconf.verification.checks.propagation import tolerances_by_edge
from geomconf.verification.checks.scalars import by_own_size
from geomconf.verification.checks.tolerance import Rule
from geomconf.verification.methods.entry import CaseRecipe, Draw, Options, as_given
from geomconf.verification.methods.line_sets import line_set_answers


def boundary_answers(fit: BoundaryFit, rule: Rule) -> Answers:
    tolerances = tolerances_by_edge(rule, fit.data, fit.estimate)
    vertices = VerticesAnswer(fit.region, tolerances)
    return {
        "intercept": lambda: InterceptAnswer(fit.optima, tolerances, vertices.size),
        "slope": lambda: SlopeAnswer(fit.optima, tolerances, vertices.size),
        "scale": lambda: by_own_size(fit.scale, tolerances.scatter()),
        "critical": lambda: by_own_size(fit.critical, tolerances.pure),
        "vertices": lambda: vertices,
    } | line_set_answers(fit, tolerances)


def _options(draw: Draw) -> Options:
    return {"side": draw.dice.pick(("lower", "upper")), "alpha": draw.alpha}


BOUNDARY_CASES = CaseRecipe(
    solve=boundary_line,
    draw_options=_options,
    option_names=("side", "alpha"),
    step_names=("resolution", "x_resolution"),
    further={"sharp": as_given},
    default_families=FIRST_FAMILIES,
)
