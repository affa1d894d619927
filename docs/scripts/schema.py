"""The JSON Schema of a record. Each method's part follows from its declaration."""

import json
from collections.abc import Iterable
from typing import Any

from geomconf.files.records.contents import FORMAT
from geomconf.files.records.points import TRAITS
from geomconf.regions.catalogue import METHODS, declaration
from geomconf.regions.declaration import ALWAYS, Declaration, Field, Option
from geomconf.regions.normal.links import LINKS

Schema = dict[str, Any]
_NULL, _FLAG, _TEXT = {"type": "null"}, {"type": "boolean"}, {"type": "string"}
_NAME = {"type": ["string", "null"]}
_HASH = _TEXT | {"pattern": "^[0-9a-f]{64}$"}
_DECIMAL = _TEXT | {"pattern": r"^-?[0-9]+(\.[0-9]+)?(e[+-][0-9]+)?$"}


def _ref(kind: str) -> Schema:
    return {"$ref": f"#/$defs/{kind}"}


def _any_of(*choices: Schema) -> Schema:
    return choices[0] if len(choices) == 1 else {"anyOf": list(choices)}


def _list_of(item: Schema) -> Schema:
    return {"type": "array", "items": item}


def _pair_of(item: Schema) -> Schema:
    return _list_of(item) | {"minItems": 2, "maxItems": 2}


def _object(optional: Iterable[str] = (), **properties: Schema) -> Schema:
    required = [name for name in properties if name not in optional]
    return {
        "type": "object",
        "properties": properties,
        "required": required,
        "additionalProperties": False,
    }


def _fields(fields: Iterable[Field]) -> Schema:
    properties, optional = {}, []
    for field in fields:
        value = _ref(field.kind) if isinstance(field.kind, str) else _fields(field.kind)
        value = _list_of(value) if field.is_list else value
        properties[field.name] = _any_of(_NULL, value) if field.may_be_null else value
        if field.only_if is not None:
            optional.append(field.name)
    return _object(optional, **properties)


def _option(option: Option) -> Schema:
    choices = [_NULL] if option.may_be_null else []
    if option.kind != "choice":
        choices.append(_ref(option.kind))
    if option.words:
        choices.append({"enum": list(option.words)})
    return _any_of(*choices)


def _method(declared: Declaration) -> Schema:
    later = [option.name for option in declared.options if option.default is not ALWAYS]
    options = _object(later, **{option.name: _option(option) for option in declared.options})
    return {
        "if": {"properties": {"method": {"const": declared.name}}},
        "then": {"properties": {"options": options, "result": _fields(declared.fields)}},
    }


def _values() -> dict[str, Schema]:
    """The kinds that options and fields may name."""
    rational, number, end, point, line = map(_ref, ("rational", "number", "end", "point", "line"))
    direction = _any_of(_NULL, _object(slope=_any_of(_NULL, rational), rows=_ref("rows")))
    envelope = _object(lines=_list_of(line), kinks=_list_of(number), start=end, stop=end)
    return {
        "flag": _FLAG,
        "text": _TEXT,
        "count": {"type": "integer", "minimum": 0},
        "integer": {"type": "integer"},
        "rational": _TEXT | {"pattern": "^-?[0-9]+(/[1-9][0-9]*)?$"},
        "real": _object(["form"], lo=_DECIMAL, hi=_DECIMAL, form=_TEXT),
        "number": _any_of(rational, _ref("real")),
        "end": _any_of(number, {"enum": ["inf", "-inf"]}),
        "df": _any_of(_ref("count"), rational, {"const": "inf"}),
        "link": {"enum": list(LINKS)},
        "rows": _list_of(_ref("count")),
        "rationals": _list_of(rational),
        "column": _list_of(rational),
        "labels": _list_of(_TEXT),
        "flags": _list_of({"enum": ["0", "1"]}),
        "range": _pair_of(end),
        "set": _list_of(_pair_of(end)),
        "point": _pair_of(number),
        "line": _object(intercept=number, slope=number),
        "polygon": _object(vertices=_list_of(point)),
        "convex_set": _object(vertices=_list_of(point), rays=_list_of(point)),
        "envelope": envelope,
        "band": _list_of(_object(lower=_ref("envelope"), upper=_ref("envelope"))),
        "direction": direction,
        "directions": _object(
            angles=_list_of(_object(start=_ref("direction"), end=_ref("direction"))),
            has_vertical=_FLAG,
        ),
        "fit": _fields(declaration("fit").fields),
        "predictor": _fields(declaration("predictor").fields),
        "any_fit": {"oneOf": [_ref("fit"), _ref("predictor")]},
    }


def _data(declared: list[Declaration]) -> dict[str, Schema]:
    """The three forms of a record's `data`."""
    further = {f"{option.name}_name": _NAME for each in declared for option in each.columns}
    further |= {trait: _list_of({"enum": ["x", "y"]}) for trait in TRAITS}
    predictor = _object(
        **_fields(declaration("predictor").fields)["properties"],
        asymptotic=_FLAG,
        x_range=_any_of(_NULL, _pair_of(_ref("rational"))),
        n=_any_of(_NULL, _ref("count")),
    )
    return {
        "table": _object(
            further,
            x=_ref("column"),
            y=_ref("column"),
            sha256=_HASH,
            names=_pair_of(_NAME),
            dates=_FLAG,
            dropped=_ref("rows"),
            **further,
        ),
        "summary": _object(summary=_ref("fit"), sha256=_HASH),
        "model": _object(predictor=predictor, sha256=_HASH, names=_pair_of(_NAME), source=_NAME),
    }


def schema() -> Schema:
    declared = list(map(declaration, METHODS))
    data = _data(declared)
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "A geomconf record, format 1",
        **_object(
            ["group"],
            format={"const": FORMAT},
            method={"enum": list(METHODS)},
            group={"type": "object", "additionalProperties": _TEXT},
            options={"type": "object"},
            data={"oneOf": list(map(_ref, data))},
            result={"type": "object"},
        ),
        "allOf": list(map(_method, declared)),
        "$defs": _values() | data,
    }


def schema_text() -> str:
    return _laid_out(schema(), "") + "\n"


def _laid_out(value: Any, indent: str) -> str:
    """On one line where that is short, and else with a line for each item."""
    flat = json.dumps(value)
    if len(indent) + len(flat) <= 100 or not isinstance(value, dict | list):
        return flat
    inner = indent + "  "
    if isinstance(value, list):
        items, (opening, closing) = [_laid_out(each, inner) for each in value], "[]"
    else:
        items = [f"{json.dumps(key)}: {_laid_out(each, inner)}" for key, each in value.items()]
        opening, closing = "{}"
    lines = ",\n".join(inner + item for item in items)
    return f"{opening}\n{lines}\n{indent}{closing}"
