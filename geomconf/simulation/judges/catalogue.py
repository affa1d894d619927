"""The judge of each method. It is imported only when it is asked for."""

from importlib import import_module
from typing import TYPE_CHECKING

from geomconf.exact.errors import one_of

if TYPE_CHECKING:
    from geomconf.simulation.judges.base import Judge

# By the method's name: the module of this folder, and the class in it.
JUDGES = {
    "boundary": ("zvara", "BoundaryJudge"),
    "quantile": ("quantile", "QuantileJudge"),
    "line": ("hemelrijk", "LineJudge"),
    "trend": ("trend", "TrendJudge"),
    "compare": ("comparison", "ComparisonJudge"),
    "levelset": ("normal", "LevelSetJudge"),
    "calibrate": ("normal", "CalibrationJudge"),
    "shelf-life": ("shelf_life", "ShelfLifeJudge"),
}


def judge_of(method: object) -> "type[Judge]":
    module, name = JUDGES[one_of("method", method, JUDGES)]
    judge: type[Judge] = getattr(import_module(f"geomconf.simulation.judges.{module}"), name)
    return judge
