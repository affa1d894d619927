"""Hemelrijk's regions for a direction and for a line."""

from geomconf.regions.hemelrijk.probabilities import greatest_k
from geomconf.regions.hemelrijk.region import DirectionRegion, LineRegion, line_region
from geomconf.verification.cases.families import FIRST_FAMILIES
from geomconf.verification.checks.angles import AnglesAnswer
from geomconf.verification.checks.answer import Answers
from geomconf.verification.checks.corners import CornersAnswer
from geomconf.verification.checks.propagation import tolerances_by_ranks
from geomconf.verification.checks.scalars import ChanceAnswer
from geomconf.verification.checks.sets import SetAnswer, SetMeaning
from geomconf.verification.checks.tolerance import Rule
from geomconf.verification.methods.entry import CaseRecipe, Draw, Options
from geomconf.verification.methods.line_sets import line_set_answers

_OPEN = SetMeaning(closed=False, pieces_may_vanish=True)


def direction_answers(region: DirectionRegion, rule: Rule) -> Answers:
    tolerances = tolerances_by_ranks(rule, region.data)
    return {
        "slopes": lambda: SetAnswer(region.slopes, tolerances.slope, _OPEN),
        "angles": lambda: AnglesAnswer(region.directions, tolerances.slope),
        "coverage": lambda: ChanceAnswer(region.coverage, tolerances.pure),
    }


def line_answers(region: LineRegion, rule: Rule) -> Answers:
    tolerances = tolerances_by_ranks(rule, region.data)

    def vertices() -> CornersAnswer:
        edges = [edge for diabolo in region.diabolos for edge in diabolo.edges]
        return CornersAnswer(edges, tolerances)

    return line_set_answers(region, tolerances, _OPEN) | {
        "angles": lambda: AnglesAnswer(region.directions, tolerances.slope),
        "vertices": vertices,
    }


def _options(draw: Draw) -> Options:
    dice, x, n = draw.dice, draw.x, len(draw.x)
    pivots, greatest_m = [x.index(min(x)), x.index(max(x))], n // 4
    if draw.family in ("several-angles", "near-vertical"):
        pivots, greatest_m = [dice.whole(0, n - 1), dice.whole(0, n - 1)], n // 2
    return {"m": dice.whole(0, greatest_m), "k": dice.whole(0, n // 4), "pivots": pivots}


def _accepts(family: str, region: LineRegion) -> bool:
    return family != "several-angles" or len(region.directions) > 1


def _shrink(options: Options, wanted: list[int], n: int) -> tuple[list[int], Options]:
    """The pivots stay. m falls with the number of points, and k stays in range."""
    kept = sorted({*wanted, *options["pivots"]})
    m = min(options["m"] - (n - len(kept)) // 3, len(kept) - 3)
    k = min(options["k"], greatest_k(len(kept)))
    pivots = [kept.index(row) for row in options["pivots"]]
    return kept, options | {"m": max(m, 0), "k": max(k, 0), "pivots": pivots}


LINE_CASES = CaseRecipe(
    solve=line_region,
    draw_options=_options,
    option_names=("m", "k", "pivots"),
    step_names=("resolution",),
    default_families=FIRST_FAMILIES,
    accepts=_accepts,
    shrink=_shrink,
)
