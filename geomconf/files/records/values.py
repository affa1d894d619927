"""Numbers, sets and shapes as the plain values of a record. docs/records.md fixes each."""

from fractions import Fraction
from typing import Any

from geomconf.exact.columns.column import Column
from geomconf.exact.intervals import IntervalSet
from geomconf.exact.printing import decimal_text
from geomconf.exact.rational import rational_text
from geomconf.exact.real import Real, closed_form
from geomconf.files.records.column_text import column_texts
from geomconf.geometry.band import LinearBand
from geomconf.geometry.bands.envelope import Envelope
from geomconf.geometry.convex import ConvexSet
from geomconf.geometry.direction import Angle, Direction, DirectionSet
from geomconf.geometry.line import Line
from geomconf.geometry.polygon import Polygon
from geomconf.regions.hemelrijk.diabolo import Diabolo
from geomconf.regions.normal.fit import LeastSquares
from geomconf.regions.normal.predictor import LinearPredictor
from geomconf.regions.normal.sets import LevelSet

SUMMARY = "n x_mean sxx intercept slope variance"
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
    LinearPredictor: "intercept slope covariance df link",
    LevelSet: "threshold inner estimate outer",
}


def fields_of(value: Any, names: str) -> dict[str, Any]:
    return {name: encode(getattr(value, name)) for name in names.split()}


def encode_real(value: Real) -> dict[str, str]:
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
        return encode_real(value)
    if isinstance(value, Column):
        return column_texts(value)
    if isinstance(value, IntervalSet):
        return [[encode(piece.lo), encode(piece.hi)] for piece in value]
    if isinstance(value, LinearBand):
        return [fields_of(piece, "lower upper") for piece in value.pieces]
    if type(value) in _ATTRIBUTES:
        return fields_of(value, _ATTRIBUTES[type(value)])
    return list(map(encode, value))
