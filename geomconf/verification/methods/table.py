"""Every method that can be verified, by the name that `result.method` gives."""

from geomconf.exact.errors import one_of
from geomconf.verification.methods import (
    comparisons,
    hemelrijk,
    normal,
    quantile,
    ranks,
    shapes,
    shelf_life,
    trends,
    zvara,
)
from geomconf.verification.methods.entry import CaseRecipe, Verifiable

VERIFIABLE = {
    "boundary": Verifiable(zvara.boundary_answers, zvara.BOUNDARY_CASES),
    "line": Verifiable(hemelrijk.line_answers, hemelrijk.LINE_CASES),
    "direction": Verifiable(hemelrijk.direction_answers),
    "quantile": Verifiable(quantile.quantile_answers, quantile.QUANTILE_CASES),
    "trend": Verifiable(trends.trend_answers, trends.TREND_CASES),
    "trend-region": Verifiable(ranks.region_answers),
    "compare": Verifiable(comparisons.comparison_answers, comparisons.COMPARISON_CASES),
    "compare-region": Verifiable(ranks.region_answers),
    "fit": Verifiable(normal.fit_answers, normal.FIT_CASES),
    "predictor": Verifiable(normal.fit_answers),
    "band": Verifiable(normal.band_answers),
    "levelset": Verifiable(normal.level_set_answers, normal.LEVEL_SET_CASES),
    "levelsets": Verifiable(normal.refuse_several),
    "calibrate": Verifiable(normal.calibration_answers, normal.CALIBRATION_CASES),
    "limits": Verifiable(normal.limits_answers, normal.LIMITS_CASES),
    "shelf-life": Verifiable(shelf_life.shelf_life_answers, shelf_life.SHELF_LIFE_CASES),
    # These two are no methods of the catalogue. They name cases whose answer is a shape.
    "hull": Verifiable(shapes.shape_answers, shapes.HULL_CASES),
    "overlay": Verifiable(shapes.shape_answers, shapes.OVERLAY_CASES),
}
RECIPES = {name: each.cases for name, each in VERIFIABLE.items() if each.cases is not None}


def recipe_for(method: object) -> CaseRecipe:
    return RECIPES[one_of("method", method, RECIPES)]
