"""Results as the plain values of a record of format 1. docs/records.md fixes every order here."""

import json
from fractions import Fraction
from typing import Any

from geomconf.exact.columns.sample import Sample
from geomconf.exact.errors import InputError, quote
from geomconf.exact.intervals import IntervalSet
from geomconf.exact.printing import decimal_text
from geomconf.exact.rational import rational_text
from geomconf.exact.real import Real, closed_form
from geomconf.files.records.points import digest, write_points
from geomconf.geometry.band import LinearBand
from geomconf.geometry.convex import ConvexSet
from geomconf.geometry.direction import Angle, Direction, DirectionSet
from geomconf.geometry.envelope import Envelope
from geomconf.geometry.line import Line
from geomconf.geometry.polygon import Polygon
from geomconf.regions.hemelrijk.diabolo import Diabolo
from geomconf.regions.hemelrijk.region import DirectionRegion, LineRegion
from geomconf.regions.normal.band import NormalBand
from geomconf.regions.normal.fit import LeastSquares
from geomconf.regions.normal.sets import LevelSet, LevelSets
from geomconf.regions.zvara.fit import BoundaryFit

FORMAT = "geomconf/1"
SUMMARY = "n x_mean sxx intercept slope variance"
# Above this n, a record leaves out a boundary fit's exact coverage. It is apart from the summary's
# limit, which is free to change: this one is part of the format.
COVERAGE_ROWS = 2000

# For each method: its class, its options, and the keys of its result.
METHODS: dict[str, tuple[type, str, str]] = {
    "boundary": (
        BoundaryFit,
        "side alpha sharp resolution",
        "n estimate optima scale critical classical_critical coverage region vertex_rows "
        "support_rows feasible band",
    ),
    "line": (
        LineRegion,
        "alpha m k pivots pivot_risk resolution",
        "n m k pivots p1 p2 coverage directions slopes intercepts diabolos",
    ),
    "direction": (
        DirectionRegion,
        "alpha m pivots pivot_risk resolution",
        "n m pivots p1 coverage directions slopes",
    ),
    "levelset": (
        LevelSet,
        "threshold over alpha kind direction",
        "fit angle critical inner estimate outer",
    ),
    "levelsets": (LevelSets, "thresholds over alpha kind direction", "fit angle critical sets"),
    "band": (NormalBand, "over alpha sides kind", "fit angle critical"),
    "fit": (LeastSquares, "", SUMMARY),
}
_ATTRIBUTES: dict[type, str] = {
    Line: "intercept slope",
    Polygon: "vertices",
    ConvexSet: "vertices rays",
    Direction: "slope rows",
    Angle: "start end",
    DirectionSet: "angles has_vertical",
    Envelope: "lines kinks start stop",
    Diabolo: "waist corners band",
    LeastSquares: SUMMARY,
    LevelSet: "threshold inner estimate outer",
}


def method_of(result: Any) -> str:
    for method, (kind, _, _) in METHODS.items():
        if type(result) is kind:
            return method
    raise InputError(f"This needs the result of one of the methods, not {quote(result)}.")


def sample_of(result: Any) -> Sample | None:
    """The data behind a result; None for a fit from a summary, or for anything else."""
    owner = result.fit if isinstance(result, LevelSet | LevelSets | NormalBand) else result
    data = getattr(owner, "data", None)
    return data if isinstance(data, Sample) else None


def origins_of(result: Any) -> list[tuple[int, ...] | None]:
    """The files that a result's data were read from."""
    data = sample_of(result)
    return [] if data is None else [data.x.labels.origin, data.y.labels.origin]


def to_record(result: Any, data: dict[str, Any] | None = None) -> dict[str, Any]:
    """`data` is that part of the record, for a caller who has it already."""
    method = method_of(result)
    _, option_names, keys = METHODS[method]
    options = _fields(result, option_names)
    if method in ("line", "direction") and result.alpha is not None:
        options |= {name: None for name in ("m", "k") if name in options}
    return {
        "format": FORMAT,
        "method": method,
        "options": options,
        "data": data or _data(result),
        "result": {key: _part(result, key) for key in keys.split()},
    }


def _part(result: Any, key: str) -> Any:
    if key == "sets":
        return encode(tuple(result))
    if key == "intercepts":
        return encode(result.intercepts())
    if isinstance(result, BoundaryFit) and key in ("coverage", "critical", "classical_critical"):
        costly = key == "coverage" and result.n > COVERAGE_ROWS and not result.sharp
        return None if costly else _real(getattr(result, key))
    if key in ("angle", "critical"):
        return _real(getattr(result, key))
    return encode(getattr(result, key))


def _fields(value: Any, names: str) -> dict[str, Any]:
    return {name: encode(getattr(value, name)) for name in names.split()}


def _real(value: Real) -> dict[str, str]:
    lo, hi = (decimal_text(end, 30) for end in value.bounds(30))
    form = closed_form(value)
    return {"lo": lo, "hi": hi} | ({} if form is None else {"form": form})


def encode(value: Any) -> Any:
    if value is None or isinstance(value, bool | int | str):
        return value
    if isinstance(value, Fraction):
        return rational_text(value)
    if isinstance(value, float):
        return decimal_text(value)
    if isinstance(value, Real):
        return _real(value)
    if isinstance(value, IntervalSet):
        return [[encode(piece.lo), encode(piece.hi)] for piece in value]
    if isinstance(value, LinearBand):
        return [_fields(piece, "lower upper") for piece in value.pieces]
    if type(value) in _ATTRIBUTES:
        return _fields(value, _ATTRIBUTES[type(value)])
    return list(map(encode, value))


def _data(result: Any) -> dict[str, Any]:
    if (sample := sample_of(result)) is not None:
        return write_points(sample)
    summary = _fields(result if isinstance(result, LeastSquares) else result.fit, SUMMARY)
    return {"summary": summary, "sha256": digest(",".join(map(str, summary.values())))}


def record_text(result: Any) -> str:
    """The record of a result, or the array of a list's records."""
    if not isinstance(result, list) or not result:
        return to_text(to_record(result))
    return "[\n" + ",\n".join(to_text(to_record(each)).rstrip() for each in result) + "\n]\n"


def to_text(record: dict[str, Any]) -> str:
    """Canonical JSON in ASCII: one line for each key of the top two levels."""

    def spread(value: Any, depth: int) -> str:
        if not isinstance(value, dict) or not value or depth > 2:
            return json.dumps(value)
        lines = (f'{"  " * depth}"{key}": {spread(each, depth + 1)}' for key, each in value.items())
        return "{\n" + ",\n".join(lines) + "\n" + "  " * (depth - 1) + "}"

    return spread(record, 1) + "\n"
