"""--by: one analysis for each group of rows."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np

from geomconf.cli.group_table import group_table
from geomconf.cli.outcomes import Output, flat_rows, for_columns, to_csv
from geomconf.exact.errors import GeomconfError, quote
from geomconf.exact.printing import printable

if TYPE_CHECKING:
    from geomconf.cli.analysis import Analysis, Shared

_NAMED = 8  # Past this many groups, a message counts the rest.


def for_each_group(shared: Shared, analysis: Analysis, table: Any) -> Output:
    done: dict[str, Output] = {}
    failures: dict[str, list[str]] = {}
    for label, columns in _split(table):
        try:
            done[label] = for_columns(shared, analysis, *columns)
        except GeomconfError as error:
            failures[label] = [str(error)]
    title = table.by
    errors = _gathered(title, failures)
    if not done:
        return Output([], "", "", [], [], errors)

    notes = _gathered(title, {label: each.notes for label, each in done.items()})
    if unlabelled := table.groups.count(""):
        notes.append(f"Rows with no {printable(title)} were dropped: {unlabelled:,}.")
    results = {label: each.results[0] for label, each in done.items()}
    record = ""
    if shared.json or shared.save is not None:
        from geomconf.files.records.contents import array_text

        record = array_text([each.record for each in done.values()])
        notes.append(f"The records are, in order, for {printable(title)} {_listed(list(done), 0)}.")
    if shared.json or shared.csv:
        notes.append("The coverage is for each group alone, and not for all of them together.")
        text = record if shared.json else to_csv(_labelled_rows(title, results))
    else:
        text = group_table(title, results, next(iter(done.values())).text, shared.digits)
    answers = [
        line
        for label, each in done.items()
        if each.answers
        for line in ("", f"{printable(title)} {quote(label)}", *each.answers)
    ]
    return Output(list(results.values()), text, record, answers, notes, errors, list(done))


def _split(table: Any) -> Iterator[tuple[str, list[Any]]]:
    """Each group's x, y and order, as if its rows were a table of their own. First seen first."""
    members: dict[str, list[int]] = {}
    for row, label in enumerate(table.groups):
        members.setdefault(label, []).append(row)
    members.pop("", None)
    kept = np.ones(len(table.groups), dtype=bool)
    kept[list(table.x.labels.dropped)] = False
    position = np.cumsum(kept) - 1
    for label, listed in members.items():
        rows = np.array(listed)
        dropped = tuple(np.flatnonzero(~kept[rows]).tolist())
        parts = [
            None if column is None else column.select(position[rows[kept[rows]]])
            for column in (table.x, table.y, table.order)
        ]
        yield (
            label,
            [
                None if part is None else part.labelled(replace(part.labels, dropped=dropped))
                for part in parts
            ],
        )


def _labelled_rows(title: str, results: dict[str, Any]) -> Iterator[dict[str, Any]]:
    for label, result in results.items():
        for row in flat_rows(result):
            yield {"group" if title in row else title: label} | row


def _gathered(title: str, messages: dict[str, list[str]]) -> list[str]:
    """Each message once, after the groups that it is about."""
    about: dict[str, list[str]] = {}
    for label, each in messages.items():
        for message in each:
            about.setdefault(message, []).append(label)
    return [f"{printable(title)} {_listed(labels)}: {text}" for text, labels in about.items()]


def _listed(labels: list[str], most: int = _NAMED) -> str:
    shown = labels[:most] if most else labels
    more = len(labels) - len(shown)
    return ", ".join(map(quote, shown)) + f" and {more:,} more" * bool(more)
