"""The check of a straight mean for a fitted model: the score test of an added term in x²."""

import math
from typing import Any

import numpy as np

from geomconf.geometry.abscissae import FloatArray
from geomconf.regions.normal import curvature
from geomconf.regions.normal.models.hidden import Columns


def curved_note(result: Any, x: FloatArray) -> list[str]:
    """For a linear model this is the t test. It trusts the model's own variances."""
    if result.cov_type != "nonrobust" or hasattr(result, "constraints"):
        return []
    model, square = result.model, (x - x.mean()) ** 2
    if hasattr(model, "whiten"):
        design, residuals, square = model.wexog, np.asarray(result.wresid), model.whiten(square)
    else:
        estimate = np.asarray(result.params)
        expected = {"observed": False} if hasattr(model, "scaletype") else {}
        with np.errstate(all="ignore"):
            roots = np.sqrt(np.abs(model.hessian_factor(estimate, **expected)))
            residuals = np.where(roots > 0, model.score_factor(estimate) / roots, 0)
        design, square = model.exog * roots[:, None], square * roots
    if not (np.isfinite(design).all() and np.isfinite(residuals).all()):
        return []
    term = Columns(design).rest(square)
    if not curvature.is_resolved(term, square):
        return []
    if result.scale == 1:
        return curvature.curved_note(float(term @ residuals / np.linalg.norm(term)), math.inf)
    df = int(result.df_resid) - 1  # The variance is estimated, and one df goes to the term.
    return curvature.curved_note(curvature.added_term_t(term, residuals, df), df) if df > 0 else []
