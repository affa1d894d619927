"""A fitted model's line in one x, as the arguments of a `LinearPredictor`."""

import math
from collections.abc import Mapping
from fractions import Fraction
from typing import Any

import numpy as np

from geomconf.exact.errors import InputError, quote
from geomconf.exact.rational import to_fraction
from geomconf.geometry.abscissae import FloatArray
from geomconf.regions.normal.models.agreement import require_agreement, shift_names
from geomconf.regions.normal.models.cautions import model_notes
from geomconf.regions.normal.models.design import DesignLine, column_path, held_number
from geomconf.regions.normal.models.fitted import ModelFit
from geomconf.regions.normal.models.formula import formula_path
from geomconf.regions.normal.models.hidden import ColumnSpace, require_straight
from geomconf.regions.normal.models.theory import theory_of

# The line's least variance is a difference of terms in the model's covariance, which has 16 digits.
# If they are this many times as large, fewer than six are left.
_MOST_CANCELLATION = 10**10
_CENTRE = "if a term is far from 0 for its spread, as times are, subtract a round number from it"


def read_model(fitted: ModelFit, x: Any, at: Any) -> tuple[dict[str, Any], list[str]]:
    """The arguments, and the notes that only the model's own rows can show."""
    theory, model = theory_of(fitted), fitted.model
    if at is not None and not hasattr(at, "items"):
        raise InputError(f'at must map terms to values, as in {{"batch": "A"}}, not {quote(at)}.')
    given = {} if at is None else dict(at.items())
    names, design = list(map(str, model.exog_names)), np.asarray(model.exog, float)
    shifts = shift_names(model)
    path = _path(model, names, x, {k: v for k, v in given.items() if k not in shifts})
    columns = ColumnSpace(design)
    require_straight(names, design, columns, path)
    _require_settled(design, columns, path)
    start, step, estimate = map(_exact, (path.start, path.step, fitted.params))
    held = ", ".join(f"{name} = {_value_text(value)}" for name, value in given.items())
    added = {name: _shift(model, name, given) for name in shifts}
    arguments = {
        "intercept": start @ estimate + sum(added.values()),
        "slope": step @ estimate,
        "covariance": _covariance(fitted, path),
        "df": theory.df,
        "link": theory.link,
        "asymptotic": theory.asymptotic,
        "x_range": (path.x.min(), path.x.max()),
        "n": len(design),
        "names": (path.name, _response_name(model)),
        "source": f"{theory.description} at {held}" if held else theory.description,
    }
    require_agreement(fitted, path, {name: float(v) for name, v in added.items()}, arguments)
    return arguments, model_notes(fitted, path.x)


def _path(model: Any, names: list[str], x: Any, at: Mapping[Any, Any]) -> DesignLine:
    for attribute in ("model_spec", "design_info"):  # from statsmodels 0.15 on, and before
        specification = getattr(model.data, attribute, None)
        if specification is not None and hasattr(model.data, "frame"):
            return formula_path(model, specification, x, at)
    return column_path(names, np.asarray(model.exog, float), x, at)


def _require_settled(design: FloatArray, columns: ColumnSpace, path: DesignLine) -> None:
    if np.linalg.matrix_rank(design) < len(columns.values):
        raise InputError(
            "The model's columns differ so much in size that statsmodels takes them for dependent, "
            f"and its fit is not to be trusted. Rescale them; and {_CENTRE}."
        )
    if not (columns.estimates(path.start + path.x[0] * path.step) and columns.estimates(path.step)):
        raise InputError(
            "The data do not settle this line: the model's columns depend on each other, or no "
            f"row has these values of at. Drop a term, or change at; or, {_CENTRE}."
        )
    if not path.step.any():
        raise InputError(f"With these values of at, the model does not use {quote(path.name)}.")
    directions = [row / (np.abs(row).max() or 1) for row in (path.start, path.step)]
    if np.linalg.matrix_rank(directions) < 2:
        raise InputError(
            "The model has no constant, so its line is tied to one point and its covariance is "
            "not positive definite. Add one: sm.add_constant, or a formula without - 1."
        )


def _exact(values: Any) -> Any:
    """Each float as the decimal that it prints as, so that the sums to come add no error."""
    floats: FloatArray = np.asarray(values, float)
    if not np.isfinite(floats).all():
        raise InputError("The model's estimate or covariance is not finite. Check its fit.")
    return np.frompyfunc(to_fraction, 1, 1)(floats)


def _shift(model: Any, name: str, at: Mapping[Any, Any]) -> Fraction:
    """What an offset or an exposure adds to the line. statsmodels keeps an exposure's logarithm."""
    if name in at:
        value = held_number(name, at[name])
        if name == "exposure" and value <= 0:
            raise InputError(f"at['exposure'] must be positive, not {quote(at[name])}.")
        return to_fraction(math.log(value) if name == "exposure" else value)
    own = np.ravel(getattr(model, name))
    if np.ptp(own):
        plain = "1} for the rate in one unit" if name == "exposure" else "0} for none"
        raise InputError(
            f"The model has an {name} that differs between rows, so it has no one line. Say "
            f"which is meant, such as at={{{name!r}: {plain}."
        )
    return to_fraction(float(own[0]))


def _covariance(fitted: ModelFit, path: DesignLine) -> Any:
    used = np.flatnonzero((path.start != 0) | (path.step != 0))
    rows = _exact([path.start[used], path.step[used]])
    whole = _exact(np.asarray(fitted.cov_params())[np.ix_(used, used)])
    found = rows @ ((whole + whole.T) / 2) @ rows.T
    (v00, v01), (_, v11) = found
    if v11 > 0:
        best = np.abs(rows[0] - v01 / v11 * rows[1])
        if best @ np.abs(whole) @ best < _MOST_CANCELLATION * (v00 - v01**2 / v11):
            return found
    raise InputError(
        "The line's covariance is not positive definite, or is lost in the rounding of the "
        f"model's own. A model that fits exactly has none; and {_CENTRE}."
    )


def _response_name(model: Any) -> str:
    name = model.endog_names
    return f"share of {name[0]}" if isinstance(name, list) else str(name)


def _value_text(value: Any) -> str:
    return f"{value:.10g}" if isinstance(value, float | np.floating) else str(value)
