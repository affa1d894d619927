"""The last check of a line that was read from a model: the model must predict the same.

statsmodels keeps any argument as an attribute, whether it uses it or not, and lets a link of a
known name be another function. Its predictions show what it really fitted. This check only
refuses, so floats will do.
"""

import inspect
from collections.abc import Mapping
from typing import Any

import numpy as np

from geomconf.exact.errors import InputError
from geomconf.geometry.abscissae import FloatArray
from geomconf.regions.normal.links import LINKS
from geomconf.regions.normal.models.design import DesignLine
from geomconf.regions.normal.models.fitted import BY_HAND, ModelFit

_PLACES = 5  # how many x are tried
_ROUNDING = 1e-9  # of the size of a sum's terms: what the model's floats may lose
_SAME_ERROR = 1e-4  # A standard error may be left with five or six digits.


def shift_names(model: Any) -> list[str]:
    """Which of "offset" and "exposure" the model has. One that it ignores is refused."""
    names = [name for name in ("offset", "exposure") if getattr(model, name, None) is not None]
    for name in names:
        if name not in inspect.signature(model.predict).parameters:
            raise InputError(
                f"statsmodels' {type(model).__name__} takes no {name}, and fitted this model as "
                "if it had none. Fit again without it, or fit a GLM, which uses it."
            )
    return names


def require_agreement(
    fitted: ModelFit, path: DesignLine, shifts: Mapping[str, float], line: Mapping[str, Any]
) -> None:
    """Compare the means and the standard errors at a few x.

    `line` has the arguments of a `LinearPredictor`, and `shifts` what the offset and the exposure
    add to it.
    """
    xs = np.linspace(path.x.min(), path.x.max(), _PLACES)
    rows = path.start + np.outer(xs, path.step)
    if not _are_means_same(fitted, rows, shifts, line, xs):
        raise _disagreement("mean", line["link"])
    (v00, v01), (_, v11) = np.asarray(line["covariance"], float)
    errors = np.sqrt(v00 + 2 * v01 * xs + v11 * xs**2)
    if not np.allclose(errors, np.ravel(fitted.t_test(rows).sd), rtol=_SAME_ERROR, atol=0):
        raise _disagreement("standard error", line["link"])


def _are_means_same(
    fitted: ModelFit,
    rows: FloatArray,
    shifts: Mapping[str, float],
    line: Mapping[str, Any],
    xs: FloatArray,
) -> bool:
    given = {name: np.full(len(xs), shift) for name, shift in shifts.items()}
    if "exposure" in given:
        given["exposure"] = np.exp(given["exposure"])
    estimate = np.asarray(fitted.params)
    theirs = np.asarray(fitted.model.predict(estimate, rows, **given))
    ours = float(line["intercept"]) + float(line["slope"]) * xs
    slack = _ROUNDING * (np.abs(rows) @ np.abs(estimate) + np.abs(ours))
    lower, upper = LINKS[line["link"]].float_image(ours - slack, ours + slack)
    # statsmodels works out some small chances as 1 less a number near 1.
    lost = 0 if line["link"] in ("identity", "log") else 4 * np.finfo(float).eps
    return bool(((lower - lost <= theirs) & (theirs <= upper + lost)).all())


def _disagreement(what: str, link: str) -> InputError:
    return InputError(
        f"The model predicts another {what} than its terms give with the {link} link, so it has "
        f"a part that from_model cannot read. Fit it with a standard link, or {BY_HAND}."
    )
