"""The keys that the flat rows of normal-theory results share."""

from __future__ import annotations

from fractions import Fraction
from typing import TYPE_CHECKING, Any

from geomconf.regions import rows
from geomconf.regions.normal.scope import SHELF_LIFE

if TYPE_CHECKING:
    from geomconf.regions.normal.band import NormalBand
    from geomconf.regions.normal.predictor import LinearPredictor
    from geomconf.regions.normal.sets import LevelSet


def fit_row(method: str, fit: LinearPredictor, alpha: Fraction | None = None) -> dict[str, Any]:
    return {
        **rows.head(method, fit.n, alpha, None if alpha is None else 1 - alpha),
        **rows.line_keys(fit.line),
        "intercept_se": fit.intercept_se,
        "slope_se": fit.slope_se,
        "df": fit.df,
        "link": fit.link,
        "theory": "asymptotic" if fit.asymptotic else "exact",
        **_weights_key(fit),
    }


def _weights_key(fit: LinearPredictor) -> dict[str, Any]:
    if fit.weights is None:
        return {}
    return {"weights": fit.weights if isinstance(fit.weights, str) else fit.weights.name or "given"}


def weight_key(weight: Fraction | None) -> dict[str, Any]:
    return {} if weight is None else {"weight": weight}


def band_row(method: str, band: NormalBand) -> dict[str, Any]:
    lo, hi = band.over
    own = {"kind": band.kind, "over_lo": lo, "over_hi": hi, "critical": band.critical}
    return fit_row(method, band.fit, band.alpha) | own


def threshold_keys(sets: LevelSet) -> dict[str, Any]:
    found: dict[str, Any] = {"threshold": sets.threshold, "crossing": sets.crossing}
    if sets.kind == SHELF_LIFE:
        found["shelf_life"] = sets.inner[0].hi if sets.inner else None
        found["life"] = sets.life
    for name in ("inner", "estimate", "outer"):
        found |= rows.set_keys(name, getattr(sets, name))
    return found
