"""Columns by name, from a pandas or polars frame, a mapping or the like."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import combinations
from numbers import Integral
from typing import Any

from geomconf.exact.columns.coercion import Entries, entries
from geomconf.exact.columns.column import Column
from geomconf.exact.columns.label_entries import LabelEntries, label_entries
from geomconf.exact.errors import InputError, quote, warn

_NAMES_SHOWN = 12


def paired_entries(
    data: Any, numbers: Mapping[str, Any], labels: Mapping[str, Any]
) -> list[Entries | LabelEntries]:
    """Each role's column, of one length. A role is given its values, or their name in `data`."""
    given = {**numbers, **labels}
    values = {role: look_up(data, value, role) for role, value in given.items()}
    found = [
        label_entries(value, role) if role in labels else entries(value, role)
        for role, value in values.items()
    ]
    first = found[0]
    for other in found[1:]:
        if len(other.missing) != len(first.missing):
            raise InputError(
                f"{first.role} has {len(first.missing)} values and {other.role} has "
                f"{len(other.missing)}. Give one {other.role} for each {first.role}."
            )
    warn_of_other_indexes(values)
    return [
        replace(each, name=name) if isinstance(name, str) and name else each
        for each, name in zip(found, given.values(), strict=True)
    ]


def look_up(data: Any, name: Any, role: str) -> Any:
    if data is None:
        if isinstance(name, str):
            raise InputError(
                f"{role} must be a list, an array or a series, not {quote(name)}. "
                "If that is a column's name, give its table too, as data=."
            )
        return name
    names = column_names(data)
    if not isinstance(name, str | Integral):
        return name
    if names.count(name) > 1:
        raise InputError(f"data has {names.count(name)} columns named {quote(name)}. Rename them.")
    if name in names:
        return data[name]
    if isinstance(name, str) and name in getattr(getattr(data, "index", None), "names", ()):
        return data.index.get_level_values(name)
    listed = ", ".join(map(quote, names[:_NAMES_SHOWN]))
    if len(names) > _NAMES_SHOWN:
        listed += ", ..."
    raise InputError(f"{role}: data has no column {quote(name)}. It has {listed or 'none'}.")


def column_names(data: Any) -> list[Any]:
    if isinstance(data, Mapping):
        return list(data)
    if hasattr(type(data), "collect"):
        raise InputError("data is a lazy frame. Call its .collect() first.")
    # In turn: pyarrow's tables, pandas' and polars' frames, and NumPy's structured arrays.
    for attribute in ("column_names", "columns"):
        if hasattr(type(data), attribute):
            return list(getattr(data, attribute))
    if fields := getattr(getattr(data, "dtype", None), "names", None):
        return list(fields)
    raise InputError(
        f"data must be a DataFrame or a mapping from names to columns, not {quote(data)}. "
        "To read a file, use read_xy."
    )


def warn_of_other_indexes(values: dict[str, Any]) -> None:
    """pandas would pair two Series by their labels, so its users may expect that here."""
    holders = {
        role: each.labels if isinstance(each, Column) else each for role, each in values.items()
    }
    indexes = [
        (role, each.index)
        for role, each in holders.items()
        if hasattr(getattr(each, "index", None), "equals")
    ]
    for (one, first), (other, second) in combinations(indexes, 2):
        if not first.equals(second):
            warn(
                f"{one} and {other} are Series with different indexes, and are paired by "
                f"position. To pair them by label, use {one}.align({other}); to silence this, "
                "pass .to_numpy() of either."
            )
            return
