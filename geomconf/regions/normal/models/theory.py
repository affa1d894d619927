"""What a fitted model says of its estimate: the link, the degrees of freedom, and how surely."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from geomconf.exact.errors import InputError, quote
from geomconf.regions.normal.links import LINKS
from geomconf.regions.normal.models.fitted import BY_HAND, ModelFit, solved_fit

_LINEAR = ("OLS", "WLS", "GLS")
_OWN_LINKS = dict.fromkeys(_LINEAR, "identity") | {"Logit": "logit", "Probit": "probit"}
_OWN_LINKS |= {"Poisson": "log"}
_CERTAIN = 1e-4  # A fitted chance this near 0 or 1 is on its way there.


@dataclass(frozen=True)
class ModelTheory:
    link: str
    df: float
    asymptotic: bool
    description: str


def _own_class(value: object) -> str | None:
    """A class of statsmodels itself. Its subclasses, such as GEE or CLogLog, mean other things."""
    return type(value).__name__ if type(value).__module__.startswith("statsmodels.") else None


def theory_of(fitted: ModelFit) -> ModelTheory:
    kind = _kind(fitted)
    model = fitted.model
    link = _OWN_LINKS.get(kind) or _link_name(model.family.link)
    _require_sound_fit(fitted, link)
    family = type(model.family).__name__ if kind == "GLM" else None
    solved = solved_fit(fitted)
    covariance = solved.cov_type
    description = f"{kind} ({family})" if family else kind
    if covariance != "nonrobust":
        description += f", {covariance} covariance"
    is_scale_estimated = covariance == "nonrobust" and (
        kind in _LINEAR or (kind == "GLM" and not _has_given_scale(solved))
    )
    if is_scale_estimated:
        _require_residuals(fitted)
    is_normal_linear = kind in _LINEAR or (family == "Gaussian" and link == "identity")
    if is_normal_linear and covariance in ("nonrobust", "fixed scale", "fixed_scale"):
        df = float(solved.df_resid) if is_scale_estimated else math.inf
        return ModelTheory(link, df, False, description)
    # Here no theorem gives the df, so the model's own choice between t and z stands.
    df = getattr(solved, "df_resid_inference", solved.df_resid) if solved.use_t else math.inf
    return ModelTheory(link, float(df), True, description)


def _kind(fitted: ModelFit) -> str:
    model = getattr(fitted, "model", None)
    if model is None or not hasattr(fitted, "params"):
        cure = " Call its fit() first." if hasattr(fitted, "fit") else ""
        raise InputError(f"from_model takes a fitted statsmodels model, not {quote(fitted)}.{cure}")
    kind = _own_class(model)
    if kind is None or kind not in (*_OWN_LINKS, "GLM"):
        raise InputError(
            f"from_model reads statsmodels' OLS, WLS, GLS, GLM, Logit, Probit and Poisson, not "
            f"{type(model).__name__}. For another model, {BY_HAND}."
        )
    is_penalised = hasattr(fitted, "regularized") or hasattr(fitted, "trimmed")
    if is_penalised or not hasattr(fitted, "cov_params"):
        raise InputError(
            "A regularized fit is biased, and has no covariance that a confidence set can use. "
            "Use fit() instead."
        )
    if model.exog is None:
        raise InputError("This fit's data were removed, so its terms cannot be checked. Fit again.")
    if np.ndim(fitted.params) > 1:
        raise InputError(
            f"The model has {np.shape(fitted.params)[1]} responses, and so as many lines. Fit each "
            "alone."
        )
    return kind


def _link_name(link: Any) -> str:
    name = (_own_class(link) or "").lower()
    if name == "power" and link.power == 1:
        return "identity"
    if name in ("cdflink", "probit"):  # Either takes any law.
        name = "probit" if _is_standard_normal(link.dbn) else "cdflink"
    if name not in LINKS:
        law = " of a law that is not the standard normal" if name == "cdflink" else ""
        raise InputError(
            f"The link {type(link).__name__}{law} is unknown here. Fit with one of statsmodels' "
            "Identity, Logit, Probit, Log or CLogLog."
        )
    return name


def _is_standard_normal(law: Any) -> bool:
    """For a law of SciPy's, frozen with its parameters or not."""
    family = getattr(law, "dist", law)
    return getattr(family, "name", None) == "norm" and (law.mean(), law.std()) == (0, 1)


def _require_sound_fit(fitted: ModelFit, link: str) -> None:
    if link in ("logit", "probit", "cloglog"):
        means = np.asarray(fitted.predict())
        is_certain = np.all(np.minimum(means, 1 - means) < _CERTAIN)
        if is_certain and np.allclose(means, fitted.model.endog, atol=_CERTAIN):
            raise InputError(
                "The model separates the outcomes perfectly, so its estimate is infinite and its "
                "covariance means nothing. Add data in the range where both outcomes occur."
            )
    solved = solved_fit(fitted)
    search = getattr(solved, "mle_retvals", None) or {}
    if not search.get("converged", getattr(solved, "converged", True)):
        raise InputError(
            "The model's fit did not converge, so its covariance means nothing. Raise maxiter, "
            "or look for a term that separates the outcomes."
        )
    try:
        fitted.cov_params()
    except ValueError:
        raise InputError(
            "The fit has no covariance: it was made with skip_hessian=True, or its Hessian has no "
            "inverse. Fit again without that option, or with fewer terms."
        ) from None


def _has_given_scale(fitted: ModelFit) -> bool:
    """By its value, since `model.scaletype` tells only of the model's latest fit."""
    return not math.isclose(fitted.scale * fitted.df_resid, fitted.pearson_chi2, rel_tol=1e-9)


def _require_residuals(fitted: ModelFit) -> None:
    """An estimated variance needs degrees of freedom, and rightly counted ones."""
    if _has_weightless_rows(fitted.model):
        raise InputError(
            "Some weights are 0 (or variances infinite), and statsmodels counts those rows in its "
            "degrees of freedom, which makes its variance too small. Drop them, and fit again."
        )
    if fitted.df_resid < 1:
        raise InputError("The model has no residual degrees of freedom. Give more rows.")


def _has_weightless_rows(model: Any) -> bool:
    if _own_class(model) == "GLM":
        return bool(np.any(model.var_weights == 0))
    # However a linear model's weights were given, such a row is all 0 once it is weighted.
    had_values = model.exog.any(axis=1) | (model.endog != 0)
    has_values = model.wexog.any(axis=1) | (model.wendog != 0)
    return bool(np.any(had_values & ~has_values))
