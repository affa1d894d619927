"""`by_group`: one analysis for each group of rows."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

import numpy as np

from geomconf.exact.arguments import ColumnLike, Floats, FrameLike, Missing
from geomconf.exact.columns import frames, grouping
from geomconf.exact.columns.censoring import split_nondetects
from geomconf.exact.columns.column import Column
from geomconf.exact.columns.containers import unwrap
from geomconf.exact.columns.label_column import LabelColumn, label_text
from geomconf.exact.columns.label_entries import every_label
from geomconf.exact.columns.nondetects import with_nondetects
from geomconf.exact.columns.sample import Sample, to_sample
from geomconf.exact.errors import GeomconfError, InputError, quote, warn
from geomconf.exact.printing import printable
from geomconf.regions import catalogue
from geomconf.regions.declaration import Option
from geomconf.regions.summary import Result, group_text

if TYPE_CHECKING:
    from concurrent.futures import Executor

Found = TypeVar("Found")
_NAMED = 8  # Past this many groups, a message counts the rest.
_MOST_TASKS = 256  # Enough to keep many workers busy, and few enough to send cheaply.


class _Task(NamedTuple):
    x: Column
    y: Column
    keywords: dict[str, Any]


def by_group(
    method: Callable[..., Found],
    x: ColumnLike,
    y: ColumnLike,
    *,
    by: str | Sequence[str] | Iterable[Any],
    data: FrameLike | None = None,
    floats: Floats = "decimal",
    missing: Missing = "error",
    executor: Executor | None = None,
    **options: Any,
) -> dict[Any, Found]:
    """One analysis for each group of rows, such as each station or each batch.

    A group that cannot be analysed is left out, with a warning that says why. The coverage is for
    each group alone, and not for all of them together.

    Parameters
    ----------
    method : function
        One of the methods, such as `gc.trend_line`.
    x, y : list, array, Series, or a name in `data`
        The points of all groups.
    by : a name in `data`, a list of such names, or a label for each row
        What parts the rows. Labels are compared as text, so "1" and "01" are two groups.
    data : DataFrame or mapping, optional
        The table in which names are looked up.
    floats : {"decimal", "binary"}
        Whether a float means the decimal that it prints as, or its binary value.
    missing : {"error", "drop"}
        What to do about a row that lacks a value or a label.
    executor : concurrent.futures.Executor, optional
        Shares out the groups: a process pool, say, or Dask's `client.get_executor()`.
    **options
        The method's own. One that has a value for each row, such as `order`, is parted too.

    Returns
    -------
    dict
        Each group's result by its label, first seen first. With a list of names, a key is a tuple
        of labels. Each result has its labels as `group`.

    Examples
    --------
    >>> import geomconf as gc
    >>> table = {"well": list("AAAAABBBBB"), "year": [1, 2, 3, 4, 5] * 2}
    >>> table["iron"] = [3, 5, 6, 9, 11, 8, 7, 5, 4, 1]
    >>> fits = gc.by_group(gc.trend_line, "year", "iron", by="well", data=table)
    >>> print(fits["A"].slope, fits["B"].slope, fits["B"].group)
    2 -13/8 {'well': 'B'}
    """
    if not callable(method):
        raise InputError(f"method must be a function, such as gc.trend_line, not {quote(method)}.")
    if executor is not None and not hasattr(executor, "submit"):
        raise InputError(f"executor must be a concurrent.futures.Executor, not {quote(executor)}.")
    if isinstance(method, partial):
        method, options = partial(method.func, *method.args), method.keywords | options

    is_several = _is_list_of_names(by, data)
    given = list(by) if is_several else [by]
    sources = [frames.look_up(data, each, "by") for each in given]
    sources = [list(each) if isinstance(each, Iterator) else each for each in sources]
    labels = [_named(each, name) for each, name in zip(sources, given, strict=True)]
    sample = _whole_sample(x, y, labels, options, data=data, floats=floats, missing=missing)
    named_columns = [options[name] for name in sample.further]
    options = {
        name: value for name, value in options.items() if name not in (*sample.further, "censored")
    }
    every_row = [_on_every_row(each, x) for each in labels]
    parts = grouping.split(sample, every_row)
    keywords = [dict[str, Any](part.further) for part in parts]
    if data is not None and not isinstance(x, Column) and _looks_at_other_columns(method):
        others = _other_columns(data, used=[x, y, *given, *named_columns], length=len(labels[0]))
        for part, each in zip(parts, keywords, strict=True):
            each["data"] = _rows_of(others, part)
    tasks = [_Task(part.x, part.y, each) for part, each in zip(parts, keywords, strict=True)]
    outcomes = _outcomes(partial(method, **options), tasks, executor)

    values = list(map(_values_by_label, sources))
    found, failures = {}, []
    for part, outcome in zip(parts, outcomes, strict=True):
        group = dict(part.x.labels.group)
        if isinstance(outcome, GeomconfError):
            failures.append((group, [str(outcome)]))
            continue
        key = [known.get(text, text) for known, text in zip(values, group.values(), strict=True)]
        found[tuple(key) if is_several else key[0]] = outcome
    if not found:
        raise InputError(" ".join(["No group could be analysed.", *gathered(failures)[:_NAMED]]))
    for message in gathered(failures):
        warn(f"Left out {message}")
    for message in unlabelled_notes(sample, every_row):
        warn(message)
    return found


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


def _outcomes(
    compute: Callable[..., Found], parts: list[_Task], executor: Executor | None
) -> list[Found | GeomconfError]:
    if executor is None:
        return _attempts(compute, parts, in_advance=False)
    size = len(parts) // _MOST_TASKS + 1
    futures = [
        executor.submit(_attempts, compute, parts[start : start + size], True)
        for start in range(0, len(parts), size)
    ]
    try:
        return [outcome for future in futures for outcome in future.result()]
    finally:
        for future in futures:
            future.cancel()


def _attempts(
    compute: Callable[..., Found], parts: list[_Task], in_advance: bool
) -> list[Found | GeomconfError]:
    """Results put off their work. `in_advance` does that of the flat row now, in the worker."""
    outcomes: list[Found | GeomconfError] = []
    for part in parts:
        try:
            found = compute(part.x, part.y, **part.keywords)
            if in_advance and isinstance(found, Result):
                found.to_dict()
        except GeomconfError as error:
            outcomes.append(error)
        else:
            outcomes.append(found)
    return outcomes


def unlabelled_notes(sample: Sample, by: Sequence[LabelColumn]) -> list[str]:
    rows = np.flatnonzero(grouping.unlabelled(by)).tolist() if by else []
    if not rows:
        return []
    names = " or ".join(printable(column.name or "label") for column in by)
    return [f"Rows with no {names} were dropped: {len(rows):,} ({sample.where(rows)})."]


def gathered(messages: Iterable[tuple[Mapping[str, str], Sequence[str]]]) -> list[str]:
    """Each message once, after the groups that it is about."""
    about: dict[str, list[Mapping[str, str]]] = {}
    for group, texts in messages:
        for text in texts:
            about.setdefault(text, []).append(group)
    return [f"{_groups_text(groups)}: {text}" for text, groups in about.items()]


def _groups_text(groups: list[Mapping[str, str]]) -> str:
    first, *others = groups[:_NAMED]
    if len(first) == 1:
        labels = (quote(label) for group in others for label in group.values())
        text = ", ".join([group_text(first), *labels])
    else:
        text = "; ".join(map(group_text, [first, *others]))
    return text if len(groups) <= _NAMED else f"{text} and {len(groups) - _NAMED:,} more"
