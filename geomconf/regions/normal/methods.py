"""The declarations of the normal-theory methods. Each may rest on points, or on a fit alone."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from geomconf.exact.columns.sample import Sample
from geomconf.exact.errors import InputError
from geomconf.regions.declaration import ALPHA, Declaration, Field, Option
from geomconf.regions.normal import detection, overview, scope
from geomconf.regions.normal.band import SET_KINDS, SIDES, NormalBand, make_band
from geomconf.regions.normal.calibration import Calibration
from geomconf.regions.normal.fit import LeastSquares, calibrate, level_set, level_sets
from geomconf.regions.normal.predictor import LinearPredictor
from geomconf.regions.normal.sets import DIRECTIONS, LevelSet, LevelSets
from geomconf.regions.normal.weights import RULES
from geomconf.regions.protocols import MethodResult

WEIGHTS = Option("weights", "column", tuple(RULES), default=None, value=lambda on: on.fit.weights)
_REPLICATES = Option("replicates", "count", ("inf",))
_WEIGHT = Option("weight", "rational", default=None)
_OVER = Option("over", "range", axis="x")
_KIND = Option("kind", "choice", SET_KINDS)
_SET_OPTIONS = (_OVER, ALPHA, _KIND, Option("direction", "choice", DIRECTIONS), WEIGHTS)
_FIT, _CRITICAL = Field("fit", "any_fit"), Field("critical", "real")
_BAND_FIELDS = (_FIT, Field("angle", "real"), _CRITICAL)
_SET_FIELDS = (Field("inner", "set"), Field("estimate", "set"), Field("outer", "set"))
SUMMARY_FIELDS = (
    Field("n", "count"),
    *(Field(name, "rational") for name in ("x_mean", "sxx", "intercept", "slope", "variance")),
    Field("total_weight", "rational", only_if=lambda fit: fit.weights is not None),
)
PREDICTOR_FIELDS = (
    Field("intercept", "rational"),
    Field("slope", "rational"),
    Field("covariance", "point", is_list=True),
    Field("df", "df"),
    Field("link", "link"),
)


def _on_a_fit(from_fit: Callable[[Any, dict[str, Any]], MethodResult], **parts: Any) -> Declaration:
    """A method whose points, where it has any, serve only to fit a line."""

    def reopen(sample: Sample, options: dict[str, Any]) -> MethodResult:
        rest = {name: value for name, value in options.items() if name != WEIGHTS.name}
        return from_fit(LeastSquares.fit(sample.x, sample.y, weights=options.get("weights")), rest)

    parts.setdefault("fit", lambda found: found.fit)
    return Declaration(reopen=reopen, solve_from_fit=from_fit, **parts)


def _as_given(fit: LinearPredictor, options: dict[str, Any]) -> dict[str, Any]:
    return options | {"over": scope.unless_default(fit, options["over"], options["kind"])}


def _standards(fit: LinearPredictor) -> LeastSquares:
    if not isinstance(fit, LeastSquares):
        raise InputError("A calibration rests on points or their summary, not on a predictor.")
    return fit


def _band(x: Any, y: Any, weights: Any = None, **options: Any) -> NormalBand:
    return LeastSquares.fit(x, y, weights=weights).band(**options)


def _limits(x: Any, y: Any, weights: Any = None, **options: Any) -> detection.DetectionLimits:
    return LeastSquares.fit(x, y, weights=weights).detection_limits(**options)


LEVEL_SET = _on_a_fit(
    lambda fit, options: fit.level_set(**_as_given(fit, options)),
    name="levelset",
    result=LevelSet,
    solve=level_set,
    options=(Option("threshold", "rational", axis="y"), *_SET_OPTIONS),
    fields=(*_BAND_FIELDS, *_SET_FIELDS),
    cells=overview.level_set_cells,
    conclusion=overview.shortest_life,
    looks_at_other_columns=True,
)
LEVEL_SETS = _on_a_fit(
    lambda fit, options: fit.level_sets(**_as_given(fit, options)),
    name="levelsets",
    result=LevelSets,
    solve=level_sets,
    options=(Option("thresholds", "rationals", axis="y"), *_SET_OPTIONS),
    fields=(
        *_BAND_FIELDS,
        Field("sets", (Field("threshold", "rational"), *_SET_FIELDS), is_list=True, value=tuple),
    ),
    cells=overview.level_set_cells,
    parts=tuple,
)
BAND = _on_a_fit(
    lambda fit, options: make_band(fit, **options),
    name="band",
    result=NormalBand,
    solve=_band,
    options=(_OVER, ALPHA, Option("sides", "choice", SIDES), _KIND, WEIGHTS),
    fields=_BAND_FIELDS,
    cells=overview.band_cells,
)
FIT = _on_a_fit(
    lambda fit, options: fit,
    name="fit",
    result=LeastSquares,
    solve=LeastSquares.fit,
    options=(replace(WEIGHTS, value=lambda fit: fit.weights),),
    fields=SUMMARY_FIELDS,
    cells=overview.fit_cells,
    fit=lambda fit: fit,
)
PREDICTOR = _on_a_fit(
    lambda fit, options: fit,
    name="predictor",
    result=LinearPredictor,
    solve=LeastSquares.fit,
    options=(),
    fields=PREDICTOR_FIELDS,
    cells=overview.fit_cells,
    fit=lambda fit: fit,
)
CALIBRATION = _on_a_fit(
    lambda fit, options: _standards(fit).calibrate(**options),
    name="calibrate",
    result=Calibration,
    solve=calibrate,
    options=(Option("signal", "rational", axis="y"), _REPLICATES, ALPHA, WEIGHTS, _WEIGHT),
    fields=(_FIT, _CRITICAL, Field("estimate", "rational"), Field("set", "set")),
    cells=overview.calibration_cells,
    conclusion=overview.shared_line,
)
LIMITS = _on_a_fit(
    lambda fit, options: _standards(fit).detection_limits(**options),
    name="limits",
    result=detection.DetectionLimits,
    solve=_limits,
    options=(ALPHA, _REPLICATES, WEIGHTS, _WEIGHT),
    fields=(_FIT, *(Field(name, "end") for name in detection.NAMES)),
    cells=overview.limit_cells,
)
DECLARATIONS = (LEVEL_SET, LEVEL_SETS, BAND, FIT, PREDICTOR, CALIBRATION, LIMITS)
