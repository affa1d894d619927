"""Zvára's boundary line."""

from fractions import Fraction

from geomconf.regions.zvara.fit import BoundaryFit, boundary_line
from geomconf.verification.cases.families import FIRST_FAMILIES
from geomconf.verification.checks.answer import Answers
from geomconf.verification.checks.bands import BandAnswer
from geomconf.verification.checks.lines import InterceptAnswer, SlopeAnswer
from geomconf.verification.checks.polygons import VerticesAnswer
from geomconf.verification.checks.propagation import tolerances_by_edge
from geomconf.verification.checks.scalars import by_own_size
from geomconf.verification.methods.entry import CaseRecipe, Draw, Options


def boundary_answers(fit: BoundaryFit, rtol: Fraction) -> Answers:
    tolerances = tolerances_by_edge(rtol, fit.data, fit.estimate)
    vertices = VerticesAnswer(fit.region, tolerances)
    return {
        "intercept": lambda: InterceptAnswer(fit.optima, tolerances, vertices.size),
        "slope": lambda: SlopeAnswer(fit.optima, tolerances, vertices.size),
        "scale": lambda: by_own_size(fit.scale, tolerances.scatter),
        "critical": lambda: by_own_size(fit.critical, tolerances.pure),
        "vertices": lambda: vertices,
        "band": lambda: BandAnswer(fit.band.at, tolerances, fit.data),
    }


def _options(draw: Draw) -> Options:
    return {"side": draw.dice.pick(("lower", "upper")), "alpha": draw.alpha}


BOUNDARY_CASES = CaseRecipe(
    solve=boundary_line,
    draw_options=_options,
    option_names=("side", "alpha"),
    step_names=("resolution", "x_resolution"),
    default_families=FIRST_FAMILIES,
)
