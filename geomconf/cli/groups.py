"""--by: one analysis for each group of rows."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from geomconf.cli.group_table import group_table
from geomconf.cli.outcomes import Outcome, Output, for_sample, to_csv
from geomconf.cli.terminal import progress
from geomconf.exact.columns.grouping import split
from geomconf.exact.errors import GeomconfError, warnings_to
from geomconf.regions.group_notes import gathered, unlabelled_notes
from geomconf.regions.overview import EACH_ALONE
from geomconf.regions.summary import group_text

if TYPE_CHECKING:
    from geomconf.cli.analysis import Analysis, Shared
    from geomconf.files.table.reader import Table


def for_each_group(shared: Shared, analysis: Analysis, table: Table) -> Output:
    done: list[tuple[dict[str, str], Outcome]] = []
    failures = []
    parts = split(table.sample, table.by) if analysis.groups is None else analysis.groups(table)
    with progress("Groups", len(parts)) as advance:
        for part in parts:
            group = dict(part.x.labels.group)
            warned: list[str] = []
            try:
                with warnings_to(warned.append):
                    outcome = for_sample(shared, analysis, part)
                outcome.notes = list(dict.fromkeys([*warned, *outcome.notes]))
                done.append((group, outcome))
            except GeomconfError as error:
                failures.append((group, [str(error)]))
            advance(1)
    errors = gathered(failures)
    if not done:
        return Output([], "", "", [], [], errors)

    notes = _notes(done, are_on_one_line=analysis.groups is not None)
    notes += unlabelled_notes(table.sample, table.by)
    if analysis.table_notes is not None:
        notes += analysis.table_notes(table)
    results = [outcome.result for _, outcome in done]
    record = ""
    if shared.json or shared.save is not None:
        from geomconf.files.records.contents import array_text

        record = array_text([outcome.record for _, outcome in done])
    if shared.json or shared.csv:
        notes.append(f"{EACH_ALONE.capitalize()}.")
        text = record if shared.json else to_csv(_labelled_rows(done))
    else:
        with progress("Computing"):
            text = group_table(results, shared.digits)
    answers = []
    for group, outcome in done:
        if outcome.answers:
            answers += ["", group_text(group), *outcome.answers]
    return Output(results, text, record, answers, notes, errors)


def _notes(done: list[tuple[dict[str, str], Outcome]], are_on_one_line: bool) -> list[str]:
    """A note that all samples on one line share is about that line, so it names none of them."""
    shared = []
    if are_on_one_line:
        shared = [note for note in done[0][1].notes if all(note in each.notes for _, each in done)]
    own = ((group, [note for note in each.notes if note not in shared]) for group, each in done)
    return [*shared, *gathered(own)]


def _labelled_rows(done: list[tuple[dict[str, str], Outcome]]) -> Iterator[dict[str, Any]]:
    for group, outcome in done:
        for row in outcome.rows:
            headings = [_heading(name, group, row) for name in group]
            yield dict(zip(headings, group.values(), strict=True)) | row


def _heading(name: str, group: dict[str, str], row: dict[str, Any]) -> str:
    """The column's own name, unless the flat row has that key already."""
    if name not in row:
        return name
    return "group" if len(group) == 1 else f"group {name}"
