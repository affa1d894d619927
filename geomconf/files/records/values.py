"""Numbers, sets and shapes as the plain values of a record. docs/records.md fixes each."""

from collections.abc import Iterable
from fractions import Fraction
from typing import Any

from geomconf.exact.columns.column import Column
from geomconf.exact.intervals import IntervalSet
from geomconf.exact.printing import decimal_text
from geomconf.exact.rational import rational_text
from geomconf.exact.real import Real, closed_form
from geomconf.files.records.column_text import column_texts, parse_rational_text
from geomconf.geometry.band import LinearBand
from geomconf.geometry.bands.envelope import Envelope
from geomconf.geometry.convex import ConvexSet
from geomconf.geometry.direction import Angle, Direction, DirectionSet
from geomconf.geometry.line import Line
from geomconf.geometry.polygon import Polygon
from geomconf.regions.catalogue import declaration_of
from geomconf.regions.declaration import Field
from geomconf.regions.protocols import MethodResult

_ATTRIBUTES: dict[type, str] = {
    Line: "intercept slope",
    Polygon: "vertices",
    ConvexSet: "vertices rays",
    Direction: "slope rows",
    Angle: "start end",
    DirectionSet: "angles has_vertical",
    Envelope: "lines kinks start stop",
}


def encode_fields(holder: Any, fields: Iterable[Field]) -> dict[str, Any]:
    """The part of a record that these fields declare."""
    written = {}
    for field in fields:
        if field.only_if is None or field.only_if(holder):
            value = getattr(holder, field.name) if field.value is None else field.value(holder)
            written[field.name] = _encode_field(value, field)
    return written


def _encode_field(value: Any, field: Field) -> Any:
    if value is None or isinstance(field.kind, str):
        return encode(value)
    if field.is_list:
        return [encode_fields(each, field.kind) for each in value]
    return encode_fields(value, field.kind)


def encode_attributes(value: Any, names: Iterable[str]) -> dict[str, Any]:
    return {name: encode(getattr(value, name)) for name in names}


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
        return [encode_attributes(piece, ["lower", "upper"]) for piece in value.pieces]
    if type(value) in _ATTRIBUTES:
        return encode_attributes(value, _ATTRIBUTES[type(value)].split())
    if isinstance(value, MethodResult):
        return encode_fields(value, declaration_of(value).fields)
    return list(map(encode, value))


def decode(value: Any, depth: int = 0) -> Any:
    """Rationals from their text, in lists and in lists of lists too. Nothing else changes."""
    if isinstance(value, list) and depth < 2:
        return [decode(each, depth + 1) for each in value]
    return value if (exact := parse_rational_text(value)) is None else exact
