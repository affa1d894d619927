"""Every method that can be verified, by the name that `result.method` gives."""

from geomconf.exact.errors import one_of
from geomconf.verification.methods import hemelrijk, normal, ranks, zvara
from geomconf.verification.methods.entry import CaseRecipe, Verifiable

VERIFIABLE = {
    "boundary": Verifiable(zvara.boundary_answers, zvara.BOUNDARY_CASES),
    "line": Verifiable(hemelrijk.line_answers, hemelrijk.LINE_CASES),
    "direction": Verifiable(hemelrijk.direction_answers),
    "levelset": Verifiable(normal.level_set_answers, normal.LEVEL_SET_CASES),
    "levelsets": Verifiable(normal.refuse_several),
    "trend": Verifiable(ranks.trend_answers, ranks.TREND_CASES),
    "trend-region": Verifiable(ranks.region_answers),
    "compare": Verifiable(ranks.comparison_answers, ranks.COMPARISON_CASES),
    "compare-region": Verifiable(ranks.region_answers),
    "shelf-life": Verifiable(normal.level_set_answers, normal.SHELF_LIFE_CASES),
    "calibrate": Verifiable(normal.calibration_answers, normal.CALIBRATION_CASES),
    "band": Verifiable(normal.band_answers),
    "fit": Verifiable(normal.fit_answers),
    "predictor": Verifiable(normal.fit_answers),
}
RECIPES = {name: each.cases for name, each in VERIFIABLE.items() if each.cases is not None}


def recipe_for(method: object) -> CaseRecipe:
    return RECIPES[one_of("method", method, RECIPES)]
