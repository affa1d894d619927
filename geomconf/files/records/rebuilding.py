"""A result again, from the options and the data of its record."""

from collections.abc import Callable
from typing import Any

from geomconf.exact.columns.sample import Sample
from geomconf.exact.errors import one_of
from geomconf.files.records.column_text import parse_rational_text
from geomconf.files.records.contents import METHODS, PREDICTOR
from geomconf.files.records.damage import damaged, require_keys
from geomconf.files.records.points import read_order, read_points
from geomconf.files.records.values import SUMMARY
from geomconf.regions.hemelrijk.pivots import default_pivots
from geomconf.regions.hemelrijk.region import direction_region, line_region
from geomconf.regions.normal import scope
from geomconf.regions.normal.band import make_band
from geomconf.regions.normal.fit import LeastSquares
from geomconf.regions.normal.predictor import LinearPredictor
from geomconf.regions.ranks.comparison import comparison_line
from geomconf.regions.ranks.trend import trend_line
from geomconf.regions.zvara.fit import boundary_line

_FROM_POINTS: dict[str, Callable[..., Any]] = {
    "boundary": boundary_line,
    "line": line_region,
    "direction": direction_region,
    "trend": trend_line,
    "compare": comparison_line,
    "trend-region": lambda x, y, **options: trend_line(x, y, **options).region,
    "compare-region": lambda x, y, **options: comparison_line(x, y, **options).region,
}


def rebuild(method: Any, stored_options: Any, data: Any) -> tuple[Any, dict[str, Any] | None]:
    """The result; and its points as a record writes them, where it has any."""
    method = one_of("The record's method", method, METHODS)
    entry = METHODS[method]
    require_keys(stored_options, "options", entry.options, entry.later_options)
    options = _values({name: each for name, each in stored_options.items() if name != "order"})
    if method not in _FROM_POINTS and (fit := _fit_without_points(data)) is not None:
        return _from_fit(method, fit, options), None
    sample, written = read_points(data)
    if stored_options.get("order") is not None:
        options["order"] = read_order(stored_options["order"], data)
    if "pivots" in options and _are_default(options["pivots"], sample):
        options["pivots"] = None  # A record does not say who chose them, and a note depends on it.
    if method in _FROM_POINTS:
        return _FROM_POINTS[method](sample.x, sample.y, **options), written
    return _from_fit(method, LeastSquares.fit(sample.x, sample.y), options), written


def _are_default(pivots: Any, sample: Sample) -> bool:
    return len(sample) > 0 and sample.x.step > 0 and pivots == list(default_pivots(sample))


def _fit_without_points(data: Any) -> LinearPredictor | None:
    if isinstance(data, dict) and "summary" in data:
        require_keys(data, "data", "summary sha256")
        require_keys(data["summary"], "data.summary", SUMMARY)
        return LeastSquares(**_values(data["summary"]))
    if isinstance(data, dict) and "predictor" in data:
        require_keys(data, "data", "predictor sha256 names source")
        require_keys(data["predictor"], "data.predictor", PREDICTOR)
        given = _values(data["predictor"])
        return LinearPredictor(**given, names=data["names"], source=data["source"])
    return None


def _from_fit(method: str, fit: LinearPredictor, options: dict[str, Any]) -> Any:
    if method == "band":
        return make_band(fit, **options)
    if method == "calibrate":
        if not isinstance(fit, LeastSquares):
            raise damaged("a calibration rests on points or their summary, not on a predictor")
        return fit.calibrate(**options)
    if method in ("levelset", "levelsets"):
        options["over"] = scope.unless_default(fit, options["over"], options["kind"])
        return fit.level_set(**options) if method == "levelset" else fit.level_sets(**options)
    return fit


def _values(part: dict[str, Any]) -> dict[str, Any]:
    return {name: _value(each) for name, each in part.items()}


def _value(value: Any, depth: int = 0) -> Any:
    if isinstance(value, list) and depth < 2:
        return [_value(each, depth + 1) for each in value]
    return value if (exact := parse_rational_text(value)) is None else exact
