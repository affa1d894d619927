"""The arguments of `by_group`, parted into one call of the method for each group."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from geomconf.exact.columns import frames, grouping
from geomconf.exact.columns.censoring import split_nondetects
from geomconf.exact.columns.column import Column
from geomconf.exact.columns.containers import unwrap
from geomconf.exact.columns.label_column import LabelColumn, label_text
from geomconf.exact.columns.label_entries import every_label
from geomconf.exact.columns.nondetects import with_nondetects
from geomconf.exact.columns.sample import Sample, to_sample
from geomconf.exact.errors import InputError, warn
from geomconf.regions import catalogue
from geomconf.regions.declaration import Option
from geomconf.regions.group_notes import unlabelled_notes


class GroupTask(NamedTuple):
    """One group's call. `key` is where its result goes."""

    key: Any
    x: Column
    y: Column
    keywords: dict[str, Any]


def group_tasks(
    method: Callable[..., Any],
    x: Any,
    y: Any,
    by: Any,
    options: Mapping[str, Any],
    data: Any,
    **reading: str,
) -> list[GroupTask]:
    """`reading` has `floats` and `missing`. The whole table is converted once, and then parted."""
    is_several = _is_list_of_names(by, data)
    by_columns = list(by) if is_several else [by]
    by_values = [_values_of(column, data) for column in by_columns]
    labels = [_named(values, name) for values, name in zip(by_values, by_columns, strict=True)]

    sample = _whole_sample(x, y, labels, options, data=data, **reading)
    labels_of_all_rows = [_on_every_row(each, x) for each in labels]
    for message in unlabelled_notes(sample, labels_of_all_rows):
        warn(message)

    # An option with a value for each row is parted with the rows. Every group gets the rest whole.
    row_options = (*sample.further, "censored")
    common_options = {name: value for name, value in options.items() if name not in row_options}
    unused_columns = None
    if data is not None and not isinstance(x, Column) and _looks_at_other_columns(method):
        used = [x, y, *by_columns, *(options[name] for name in sample.further)]
        unused_columns = _other_columns(data, used, length=len(labels[0]))

    numbers_by_label = [_values_by_label(values) for values in by_values]
    tasks = []
    for group in grouping.split(sample, labels_of_all_rows):
        keywords = {**common_options, **group.further}
        if unused_columns is not None:
            keywords["data"] = _rows_of(unused_columns, group)
        key = _key_of(group, numbers_by_label)
        tasks.append(GroupTask(key if is_several else key[0], group.x, group.y, keywords))
    return tasks


def _values_of(by: Any, data: Any) -> Any:
    """One column of labels. An iterator becomes a list, because the labels are read twice."""
    values = frames.look_up(data, by, "by")
    return list(values) if isinstance(values, Iterator) else values


def _key_of(group: Sample, numbers_by_label: list[dict[str, Any]]) -> tuple[Any, ...]:
    """The group's label in each column of `by`, as a number where it was given as one."""
    labels = [label for _, label in group.x.labels.group]
    pairs = zip(labels, numbers_by_label, strict=True)
    return tuple(numbers.get(label, label) for label, numbers in pairs)


def _whole_sample(
    x: Any, y: Any, by: list[LabelColumn], options: Mapping[str, Any], data: Any, **reading: str
) -> Sample:
    """All rows, with the options that are columns. Non-detects are marked in y itself."""
    y, censored = split_nondetects(y, options.get("censored"), data)
    columns = [each for each in _column_options(options, data) if each.kind != "flags"]
    numbers = {each.name: options[each.name] for each in columns if each.kind == "column"}
    labels = {each.name: options[each.name] for each in columns if each.kind == "labels"}
    numbers["censored"] = None if censored is None else censored.astype(int)
    for place, column in enumerate(by):  # They take part so that a row with no label is a gap.
        labels["by" if len(by) == 1 else f"by[{place}]"] = column
    whole = to_sample(x, y, data=data, numbers=numbers, labels=labels, **reading)
    flags = whole.column("censored")
    marked = whole.y if flags is None else with_nondetects(whole.y, flags.integers() != 0)
    return Sample(whole.x, marked, {each.name: whole.further[each.name] for each in columns})


def _is_list_of_names(by: Any, data: Any) -> bool:
    """With `data`, a list of texts names columns, unless it has a label for each row."""
    if data is None or not isinstance(by, list | tuple):
        return False
    if not by:
        raise InputError("by is empty. Name the columns that part the rows.")
    names = frames.column_names(data)
    if not all(isinstance(each, str) for each in by):
        return False
    return all(each in names for each in by) or not names or len(by) != len(data[names[0]])


def _named(values: Any, name: Any) -> LabelColumn:
    found = every_label(values, "by")
    return LabelColumn(found.codes, found.levels, name) if isinstance(name, str) else found


def _column_options(options: Mapping[str, Any], data: Any) -> list[Option]:
    """Those of the options that were given a value for each row."""
    declared = map(catalogue.declaration, catalogue.METHODS)
    known = {option.name: option for each in declared for option in each.columns}
    names = [] if data is None else frames.column_names(data)
    found = []
    for name, value in options.items():
        if name not in known or value is None:
            continue
        is_word = isinstance(value, str) and value in known[name].words and value not in names
        if not is_word:
            found.append(known[name])
    return found


def _looks_at_other_columns(method: Callable[..., Any]) -> bool:
    function = method.func if isinstance(method, partial) else method
    declared = map(catalogue.declaration, catalogue.METHODS)
    return any(each.solve is function and each.looks_at_other_columns for each in declared)


def _other_columns(data: Any, used: list[Any], length: int) -> dict[str, LabelColumn]:
    taken = [name for name in used if isinstance(name, str)]
    found = {}
    for name in frames.column_names(data):
        if isinstance(name, str) and name not in taken:
            with suppress(InputError):  # A mapping may also hold what is no column.
                found[name] = every_label(data[name], name)
    return {name: column for name, column in found.items() if len(column) == length}


def _rows_of(columns: Mapping[str, LabelColumn], part: Sample) -> dict[str, list[str]]:
    assert part.x.labels.row_numbers is not None
    rows = part.x.labels.row_numbers.numbers[part.rows] - 1
    return {name: list(column.select(rows)) for name, column in columns.items()}


def _on_every_row(labels: LabelColumn, x: Any) -> LabelColumn:
    """With blanks for the rows that the table reader dropped before the user gave labels."""
    if not isinstance(x, Column) or not x.labels.dropped:
        return labels
    absent = np.zeros(len(x) + len(x.labels.dropped), dtype=bool)
    absent[list(x.labels.dropped)] = True
    return labels.with_blanks(absent)


def _values_by_label(source: Any) -> dict[str, Any]:
    """Labels that were numbers are numbers again as keys, so that `found[4]` works."""
    if isinstance(source, LabelColumn):
        return {}
    values = unwrap(source, "by")[0]
    listed = np.unique(values).tolist() if values.dtype.kind in "iufb" else values
    numbers = (each for each in listed if isinstance(each, int | float | np.number))
    return {label_text(each): each for each in numbers}
