"""A result again, from the options and the data of its record."""

from collections.abc import Callable
from typing import Any

from geomconf.exact.errors import one_of
from geomconf.files.records.column_text import parse_rational_text
from geomconf.files.records.contents import METHODS, SUMMARY
from geomconf.files.records.damage import require_keys
from geomconf.files.records.points import read_points
from geomconf.regions.hemelrijk.region import direction_region, line_region
from geomconf.regions.normal.fit import LeastSquares
from geomconf.regions.normal.miss import KINDS
from geomconf.regions.zvara.fit import boundary_line

_FROM_POINTS: dict[str, Callable[..., Any]] = {
    "boundary": boundary_line,
    "line": line_region,
    "direction": direction_region,
}


def rebuild(method: Any, stored_options: Any, data: Any) -> tuple[Any, dict[str, Any] | None]:
    """The result; and its points as a record writes them, where it has any."""
    method = one_of("The record's method", method, METHODS)
    require_keys(stored_options, "options", METHODS[method][1])
    options = _values(stored_options)
    if method not in _FROM_POINTS and isinstance(data, dict) and "summary" in data:
        require_keys(data, "data", "summary sha256")
        require_keys(data["summary"], "data.summary", SUMMARY)
        return _from_fit(method, LeastSquares(**_values(data["summary"])), options), None
    sample, written = read_points(data)
    if method in _FROM_POINTS:
        return _FROM_POINTS[method](sample.x, sample.y, **options), written
    return _from_fit(method, LeastSquares.fit(sample.x, sample.y), options), written


def _from_fit(method: str, fit: LeastSquares, options: dict[str, Any]) -> Any:
    if method == "band":
        one_of("sides", options["sides"], ("both", "lower", "upper"))
        one_of("kind", options["kind"], KINDS)
        return fit._band(**options)
    if method == "levelset":
        return fit.level_set(**options)
    return fit.level_sets(**options) if method == "levelsets" else fit


def _values(part: dict[str, Any]) -> dict[str, Any]:
    return {name: _value(each) for name, each in part.items()}


def _value(value: Any, depth: int = 0) -> Any:
    if isinstance(value, list) and not depth:
        return [_value(each, 1) for each in value]
    return value if (exact := parse_rational_text(value)) is None else exact
