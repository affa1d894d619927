"""The names for statsmodels' objects, which have no types of their own and are never imported."""

from typing import Any, TypeAlias

ModelFit: TypeAlias = Any  # what a model's fit() returns

BY_HAND = "give gc.LinearPredictor the line's intercept, slope and covariance yourself"


def solved_fit(fitted: ModelFit) -> ModelFit:
    """The fit that statsmodels really ran.

    `fit_constrained` copies its estimate and covariance into a stand-in, whose other attributes
    (the kind of covariance, t or z, convergence) say nothing of them.
    """
    return getattr(fitted, "results_constrained", fitted)
