"""What a fitted model says of its estimate: the link, the degrees of freedom, and how surely."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from geomconf.exact.errors import InputError, quote
from geomconf.regions.normal.links import LINKS

_LINEAR = ("OLS", "WLS", "GLS")
_OWN_LINKS = dict.fromkeys(_LINEAR, "identity") | {"Logit": "logit", "Probit": "probit"}
_OWN_LINKS |= {"Poisson": "log"}
BY_HAND = "give gc.LinearPredictor the line's intercept, slope and covariance yourself"


@dataclass(frozen=True)
class Law:
    link: str
    df: float
    asymptotic: bool
    description: str


def _own_class(value: object) -> str | None:
    """A class of statsmodels itself. Its subclasses, such as GEE or CLogLog, mean other things."""
    return type(value).__name__ if type(value).__module__.startswith("statsmodels.") else None


def law_of(result: Any) -> Law:
    kind = _kind(result)
    model = result.model
    link = _OWN_LINKS.get(kind) or _link_name(model.family.link)
    _require_sound_fit(result, link)
    family = type(model.family).__name__ if kind == "GLM" else None
    covariance = result.cov_type
    parts = [f"{kind} ({family})" if family else kind]
    parts += [f"{covariance} covariance"] * (covariance != "nonrobust")
    description = ", ".join(parts)
    is_normal_linear = kind in _LINEAR or (family == "Gaussian" and link == "identity")
    if is_normal_linear and covariance in ("nonrobust", "fixed scale", "fixed_scale"):
        known = covariance != "nonrobust" or (family is not None and _has_given_scale(result))
        return Law(link, math.inf if known else _residual_df(result), False, description)
    # Here no theorem gives the df, so the model's own choice between t and z stands.
    df = getattr(result, "df_resid_inference", result.df_resid) if result.use_t else math.inf
    return Law(link, float(df), True, description)


def _kind(result: Any) -> str:
    model = getattr(result, "model", None)
    if model is None or not hasattr(result, "params"):
        cure = " Call its fit() first." if hasattr(result, "fit") else ""
        raise InputError(f"from_model takes a fitted statsmodels model, not {quote(result)}.{cure}")
    kind = _own_class(model)
    if kind is None or kind not in (*_OWN_LINKS, "GLM"):
        raise InputError(
            f"from_model reads statsmodels' OLS, WLS, GLS, GLM, Logit, Probit and Poisson, not "
            f"{type(model).__name__}. For another model, {BY_HAND}."
        )
    is_penalised = hasattr(result, "regularized") or hasattr(result, "trimmed")
    if is_penalised or not hasattr(result, "cov_params"):
        raise InputError(
            "A regularized fit is biased, and has no covariance that a confidence set can use. "
            "Use fit() instead."
        )
    if model.exog is None:
        raise InputError("This fit's data were removed, so its terms cannot be checked. Fit again.")
    return kind


def _link_name(link: Any) -> str:
    name = (_own_class(link) or "").lower()
    if name == "power" and link.power == 1:
        return "identity"
    if name == "cdflink" and getattr(link.dbn, "name", None) == "norm":
        return "probit"
    if name not in LINKS:
        raise InputError(
            f"The link {type(link).__name__} is unknown here. Fit with one of statsmodels' "
            "Identity, Logit, Probit, Log or CLogLog."
        )
    return name


def _require_sound_fit(result: Any, link: str) -> None:
    if link in ("logit", "probit", "cloglog"):
        fitted = np.asarray(result.predict())
        if np.all(np.minimum(fitted, 1 - fitted) < 1e-4) and np.allclose(
            fitted, result.model.endog, atol=1e-4
        ):
            raise InputError(
                "The model separates the outcomes perfectly, so its estimate is infinite and its "
                "covariance means nothing. Add data in the range where both outcomes occur."
            )
    solved = getattr(result, "results_constrained", result)
    search = getattr(solved, "mle_retvals", None) or {}
    if not search.get("converged", getattr(solved, "converged", True)):
        raise InputError(
            "The model's fit did not converge, so its covariance means nothing. Raise maxiter, "
            "or look for a term that separates the outcomes."
        )


def _has_given_scale(result: Any) -> bool:
    """By its value, since `model.scaletype` tells only of the model's latest fit."""
    return not math.isclose(result.scale * result.df_resid, result.pearson_chi2, rel_tol=1e-9)


def _residual_df(result: Any) -> float:
    for name in ("weights", "var_weights"):
        if np.any(np.asarray(getattr(result.model, name, 1)) == 0):
            raise InputError(
                "Some weights are 0, and statsmodels counts those rows in its degrees of freedom, "
                "which makes its variance too small. Drop them, and fit again."
            )
    if result.df_resid < 1:
        raise InputError("The model has no residual degrees of freedom. Give more rows.")
    return float(result.df_resid)
