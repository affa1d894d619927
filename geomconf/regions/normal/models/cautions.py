"""The notes on a fitted model: a mean that looks curved, and counts that scatter too much.

Both checks trust the model's own variances, so a robust covariance gets neither.
"""

import math

import numpy as np

from geomconf.geometry.abscissae import FloatArray
from geomconf.regions.normal import curvature
from geomconf.regions.normal.models.fitted import ModelFit
from geomconf.regions.normal.models.hidden import ColumnSpace

_NORMAL_99 = 2.326  # the normal law's upper 1% point
_COSTLY_DISPERSION = 1.3  # With this ratio of variances, 95% has fallen to about 91%.


def model_notes(fitted: ModelFit, x: FloatArray) -> list[str]:
    if fitted.cov_type != "nonrobust" or hasattr(fitted, "constraints"):
        return []
    design, square, residuals = _standardised(fitted, (x - x.mean()) ** 2)
    if not (np.isfinite(design).all() and np.isfinite(residuals).all()):
        return []
    is_variance_known = not hasattr(fitted.model, "whiten") and fitted.scale == 1
    scatter = _scatter_note(fitted, residuals) if is_variance_known else []
    term, df = ColumnSpace(design).rest(square), int(fitted.df_resid) - 1
    if not curvature.is_resolved(term, square):
        return scatter
    # The score test of an added x², which for a linear model is its t test.
    if is_variance_known and not scatter:
        return curvature.curved_note(float(term @ residuals / np.linalg.norm(term)), math.inf)
    if df < 1:
        return scatter
    return [*curvature.curved_note(curvature.added_term_t(term, residuals, df), df), *scatter]


def _standardised(fitted: ModelFit, term: FloatArray) -> tuple[FloatArray, FloatArray, FloatArray]:
    """The design, a further term and the residuals, weighted so that all rows have one variance."""
    model = fitted.model
    if hasattr(model, "whiten"):
        return model.wexog, model.whiten(term), np.asarray(fitted.wresid)
    estimate = np.asarray(fitted.params)
    expected = {"observed": False} if hasattr(model, "scaletype") else {}  # Only GLM takes it.
    with np.errstate(all="ignore"):
        roots = np.sqrt(np.abs(model.hessian_factor(estimate, **expected)))
        residuals = np.where(roots > 0, model.score_factor(estimate) / roots, 0)
    return model.exog * roots[:, None], term * roots, residuals


def _scatter_note(fitted: ModelFit, residuals: FloatArray) -> list[str]:
    """Pearson's χ² at 1%, by Wilson and Hilferty's cube root. It fails for outcomes of 0 or 1."""
    df = float(fitted.df_resid)
    if df < 1 or np.isin(fitted.model.endog, (0, 1)).all():
        return []
    ratio, spread = float(residuals @ residuals) / df, 2 / (9 * df)
    if ratio < max(_COSTLY_DISPERSION, (1 - spread + _NORMAL_99 * math.sqrt(spread)) ** 3):
        return []
    return [
        f"The data vary {ratio:.1f} times as much as the model allows (overdispersion), so the "
        'stated coverage may not hold. Fit a GLM with scale="X2", or use a robust covariance.'
    ]
