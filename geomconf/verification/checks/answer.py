"""Which check, and which axis, each key of a candidate gets."""

import math
from fractions import Fraction
from typing import Any

from geomconf.exact.columns.sample import Sample
from geomconf.exact.printing import decimal_text
from geomconf.exact.real import near_fraction
from geomconf.exact.real.functions import sqrt
from geomconf.regions.hemelrijk.region import DirectionRegion
from geomconf.regions.normal.calibration import Calibration
from geomconf.regions.normal.fit import LeastSquares
from geomconf.regions.normal.links import LINKS
from geomconf.regions.normal.predictor import LinearPredictor
from geomconf.regions.normal.sets import LevelSet
from geomconf.regions.ranks.fit import RankFit
from geomconf.regions.zvara.fit import BoundaryFit
from geomconf.verification.candidate import (
    SETS,
    Pair,
    Value,
    data_of,
    exact_section,
    exact_value,
    predictor_of,
)
from geomconf.verification.checks.bulk import Cloud, bulk_of, bulk_of_fit
from geomconf.verification.checks.conventions import other_intercept, other_ranks
from geomconf.verification.checks.polygons import check_vertices, extent_of
from geomconf.verification.checks.scalars import Extent, check_line, check_number
from geomconf.verification.checks.sets import Reading, check_set, near, width_of
from geomconf.verification.checks.tolerance import Axes, Axis
from geomconf.verification.report import Ledger


def check_answer(result: Any, given: dict[str, Any], rtol: Fraction) -> Ledger:
    ledger, axes = Ledger(), _axes_of(result, rtol)
    if "intercept" in given or "slope" in given:
        _check_estimate(ledger, result, given, axes)
    for key, value in given.items():
        if key == "vertices":
            check_vertices(ledger, result, value, axes)
        elif key == "band":
            for x, pieces in value:
                _check_section(ledger, result, x, pieces, axes)
        elif key in SETS:
            exact, axis = exact_value(result, key), _axis(result, key, axes)
            check_set(ledger, key, exact, value, axis, _reading(result, key))
            if isinstance(result, RankFit) and ledger.faults(key):
                ledger.explain(key, other_ranks(result, value, axis))
        elif key == "shelf_life":
            _check_shelf_life(ledger, result, value, axes)
        elif key not in ("intercept", "slope"):
            _check_scalar(ledger, result, key, value, axes)
    return ledger


def _cloud(fit: LinearPredictor) -> Cloud:
    width = near_fraction(sqrt(fit.x_variance), 5)
    scatter = fit.sigma if isinstance(fit, LeastSquares) else fit.slope_se * width
    height = fit.intercept + fit.slope * fit.x_mean
    return Cloud(fit.x_mean, width, height, fit.slope, near_fraction(scatter, 5))


def _least_squares(data: Sample) -> Cloud | None:
    least, greatest = data.x.range
    return _cloud(LeastSquares.fit(data.x, data.y)) if len(data) > 2 and least < greatest else None


def _axes_of(result: Any, rtol: Fraction) -> Axes:
    data, predictor = data_of(result), predictor_of(result)
    if predictor is not None:
        fit = _cloud(predictor)
        return Axes(rtol, bulk_of_fit(fit) if data is None else bulk_of(data), fit, source=fit)
    assert data is not None
    bulk, whole = bulk_of(data), _least_squares(data)
    if isinstance(result, BoundaryFit) and whole is not None:
        # It goes by the mean of x, but not by the y of points far from the boundary.
        intercept, slope = map(near_fraction, result.estimate.parameters)
        edge = Cloud(whole.x, whole.width, intercept + slope * whole.x, slope, bulk.cloud.scatter)
        return Axes(rtol, bulk, whole, source=edge)
    return Axes(rtol, bulk, whole, source=bulk.cloud)


def _axis(result: Any, key: str, axes: Axes) -> Axis:
    if key in ("scale", "sigma"):
        return axes.scatter
    if key == "critical":
        return axes.plain
    if key in ("slopes", "intercepts"):
        return axes.slope if key == "slopes" else axes.height(Fraction(0))
    if isinstance(result, Calibration):
        return axes.x(result.signal)
    return axes.x(LINKS[result.fit.link].level(result.threshold))


def _reading(result: Any, key: str) -> Reading:
    is_open = isinstance(result, DirectionRegion)
    return Reading(closed=not is_open, fragile=is_open or key in ("inner", "outer"))


def _check_estimate(ledger: Ledger, result: Any, given: dict[str, Any], axes: Axes) -> None:
    if isinstance(result, BoundaryFit):
        check_line(ledger, result.optima, given, axes, extent_of(result, axes))
    elif (fit := predictor_of(result)) is not None:
        cloud = axes.source
        check_line(
            ledger, [fit.line], given, axes, Extent(cloud.scatter, cloud.scatter / cloud.width)
        )
    else:
        check_line(ledger, [result.estimate], given, axes, Extent(None, None))
        if ledger.faults("intercept"):
            slope = result.estimate.slope
            ledger.explain("intercept", other_intercept(result, slope, given["intercept"], axes))


def _check_section(
    ledger: Ledger, result: Any, x: Fraction, pieces: list[Pair], axes: Axes
) -> None:
    exact, fit = exact_section(result, x), predictor_of(result)
    is_curved = fit is not None and fit.link != "identity"
    axis = axes.response(x, Fraction(near(exact[0].lo))) if is_curved else axes.height(x)
    name = f"band at {decimal_text(x, 17)}"
    check_set(ledger, name, exact, pieces, axis, _reading(result, "band"), at=x)


def _check_scalar(ledger: Ledger, result: Any, key: str, value: Value, axes: Axes) -> None:
    exact = exact_value(result, key)
    size = width_of(result.set) if key == "estimate" else near_fraction(exact, 5)
    check_number(ledger, key, exact, value, _axis(result, key, axes), size)


def _check_shelf_life(ledger: Ledger, sets: LevelSet, value: Value, axes: Axes) -> None:
    """Where there is none, code may say so with NaN, or with the start of `over`."""
    key = "shelf_life"
    exact, is_nan = exact_value(sets, key), isinstance(value, float) and math.isnan(value)
    if is_nan and not sets.inner:
        return
    ok = check_number(ledger, key, exact, value, _axis(sets, key, axes), width_of(sets.inner))
    if not ok and not is_nan and value > exact:
        ledger.explain(key, " It is too long, which loses coverage.")
