"""A result again, from the options and the data of its record."""

from dataclasses import replace
from typing import Any

from geomconf.exact.columns.sample import Sample
from geomconf.exact.errors import one_of
from geomconf.files.records.damage import damaged, require_keys
from geomconf.files.records.fits import read_fit
from geomconf.files.records.points import read_further, read_points
from geomconf.files.records.values import decode
from geomconf.regions.catalogue import METHODS, declaration
from geomconf.regions.declaration import ALWAYS, Declaration
from geomconf.regions.protocols import MethodResult


def rebuild(record: dict[str, Any]) -> tuple[MethodResult, dict[str, Any] | None]:
    """The result; and its points as a record writes them, where it has any."""
    declared = declaration(one_of("The record's method", record["method"], METHODS))
    stored, data = record["options"], record["data"]
    always = [option.name for option in declared.options if option.default is ALWAYS]
    require_keys(stored, "options", always, [option.name for option in declared.options])
    if declared.solve_from_fit is not None and (fit := read_fit(data)) is not None:
        return declared.solve_from_fit(fit, _options(declared, stored, data)), None

    sample, written = read_points(data, [f"{option.name}_name" for option in declared.columns])
    if "group" in record:
        sample = _in_group(sample, record["group"])
    options = _options(declared, stored, data)
    if declared.reopen is not None:
        return declared.reopen(sample, options), written
    return declared.solve(sample.x, sample.y, **options), written


def _options(declared: Declaration, stored: dict[str, Any], data: dict[str, Any]) -> dict[str, Any]:
    found = {}
    for option in declared.options:
        if option.name not in stored:
            continue
        value = stored[option.name]
        if value is None or option.kind == "choice" or value in option.words:
            found[option.name] = value
        elif option.is_column:
            found[option.name] = read_further(option, value, data.get(f"{option.name}_name"))
        else:
            found[option.name] = decode(value)
    return found


def _in_group(sample: Sample, group: Any) -> Sample:
    if not isinstance(group, dict) or not all(isinstance(each, str) for each in group.values()):
        raise damaged("group is not an object of labels")
    labels = tuple(group.items())
    x, y = (each.labelled(replace(each.labels, group=labels)) for each in (sample.x, sample.y))
    return Sample(x, y)
