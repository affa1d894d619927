"""A result as a record of format 1, by its method's declaration. docs/records.md is the format."""

import json
from collections.abc import Mapping
from typing import Any

from geomconf.exact.columns.label_column import label_text
from geomconf.exact.columns.sample import Sample
from geomconf.files.records.fits import write_fit
from geomconf.files.records.points import write_points
from geomconf.files.records.values import encode, encode_fields
from geomconf.regions.catalogue import declaration_of
from geomconf.regions.declaration import ALWAYS, Declaration, Option
from geomconf.regions.protocols import MethodResult

FORMAT = "geomconf/1"


def sample_of(found: object) -> Sample | None:
    """The data behind a result; None for a fit from a summary, or for anything else."""
    return found.data if isinstance(found, MethodResult) else None


def origins_of(found: object) -> list[tuple[int, ...] | None]:
    """The files that a result's data were read from."""
    data = sample_of(found)
    return [] if data is None else [data.x.labels.origin, data.y.labels.origin]


def to_record(result: MethodResult, points: dict[str, Any] | None = None) -> dict[str, Any]:
    """`points` is what `write_points` makes of its data, for a caller who has that already."""
    declared = declaration_of(result)
    record: dict[str, Any] = {"format": FORMAT, "method": declared.name}
    if result.group is not None:
        record["group"] = result.group
    record["options"] = _options(declared, result)
    record["data"] = _data(declared, result, points)
    record["result"] = encode_fields(result, declared.fields)
    return record


def _options(declared: Declaration, result: MethodResult) -> dict[str, Any]:
    written = {}
    for option in declared.options:
        value = option_value(option, declared.holder(result))
        if option.default is ALWAYS or value != option.default:
            written[option.name] = encode(value)
    return written


def option_value(option: Option, holder: MethodResult) -> Any:
    if option.value is not None:
        return option.value(holder)
    if not option.is_column:
        return getattr(holder, option.name)
    column = None if holder.data is None else holder.data.further.get(option.name)
    return getattr(holder, option.name, None) if column is None else column


def _data(
    declared: Declaration, result: MethodResult, points: dict[str, Any] | None
) -> dict[str, Any]:
    if result.data is None:
        assert declared.fit is not None
        return write_fit(declared.fit(result))
    further = result.data.further
    names = {
        f"{option.name}_name": further[option.name].name
        for option in declared.columns
        if option.name in further
    }
    return (points or write_points(result.data)) | names


def record_text(saved: Any) -> str:
    """The record of a result; or an array of records, for a list or a dict of results."""
    if isinstance(saved, Mapping) and saved:
        return array_text([to_text(_keyed_record(key, each)) for key, each in saved.items()])
    if isinstance(saved, list) and saved:
        return array_text([to_text(to_record(each)) for each in saved])
    return to_text(to_record(saved))


def _keyed_record(key: Any, result: MethodResult) -> dict[str, Any]:
    """A result that is no group's takes its key for a label, so that the key is not lost."""
    record = to_record(result)
    if "group" in record or result.data is None:
        return record
    head = {name: record.pop(name) for name in ("format", "method")}
    return {**head, "group": {"group": label_text(key)}, **record}


def array_text(records: list[str]) -> str:
    return "[\n" + ",\n".join(each.rstrip() for each in records) + "\n]\n"


def to_text(record: dict[str, Any]) -> str:
    """Canonical JSON in ASCII: one line for each key of the top two levels."""

    def spread(value: Any, depth: int) -> str:
        if not isinstance(value, dict) or not value or depth > 2:
            return json.dumps(value)
        indent = "  " * depth
        lines = (
            f"{indent}{json.dumps(key)}: {spread(each, depth + 1)}" for key, each in value.items()
        )
        return "{\n" + ",\n".join(lines) + "\n" + "  " * (depth - 1) + "}"

    return spread(record, 1) + "\n"
