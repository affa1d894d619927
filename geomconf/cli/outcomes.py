"""One result, with all that a command prints of it."""

from __future__ import annotations

import csv
import io
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from geomconf.exact.printing import printable
from geomconf.regions import own_units
from geomconf.regions.catalogue import declaration, declaration_of
from geomconf.regions.layout import entry
from geomconf.regions.protocols import LineSet, MethodResult

if TYPE_CHECKING:
    from geomconf.cli.analysis import Analysis, Shared
    from geomconf.exact.columns.sample import Sample
    from geomconf.files.table.reader import Table


@dataclass
class Output:
    """`text` goes to standard output."""

    results: list[MethodResult]
    text: str
    record: str
    answers: list[str]
    notes: list[str]
    errors: list[str] = field(default_factory=list)


@dataclass
class Outcome:
    """One result, with those of its parts that the flags ask for."""

    result: MethodResult
    answers: list[str]
    notes: list[str]
    record: str
    rows: list[dict[str, Any]]


def for_whole_table(shared: Shared, analysis: Analysis, table: Table) -> Output:
    done = for_sample(shared, analysis, table.sample)
    if shared.csv:
        text = to_csv(done.rows)
    elif shared.json:
        text = done.record
    else:
        text = done.result.summary(digits=shared.digits, notes=False) + "\n"
    of_table = [] if analysis.table_notes is None else analysis.table_notes(table)
    return Output([done.result], text, done.record, done.answers, [*done.notes, *of_table])


def for_sample(shared: Shared, analysis: Analysis, sample: Sample) -> Outcome:
    compute = analysis.compute or declaration(analysis.method).solve
    result = compute(sample.x, sample.y, **{**analysis.options, **sample.further})
    record, rows = "", []
    if shared.json or shared.save is not None:
        from geomconf.files.records.contents import record_text

        record = record_text(result)
    if shared.csv:
        rows = (analysis.rows or flat_rows)(result)
    answers = _answers(result, analysis, shared.digits or 6)
    return Outcome(result, answers, list(result.notes), record, rows)


def _answers(result: MethodResult, analysis: Analysis, digits: int) -> list[str]:
    bands = [_band_at(result, x, digits) for x in analysis.at or ()]
    own = [] if analysis.answers is None else analysis.answers(result, digits)
    verdict = []
    if analysis.test:
        assert isinstance(result, LineSet)
        verdict = result.test(analysis.test).summary(digits=digits).splitlines()
    return [*entry("Band", *bands), *own, *entry("Test", *filter(None, verdict))]


def _band_at(found: Any, x: str, digits: int) -> str:
    section = found.band.at(own_units.on_axis(x, found.data.x, "--at"))
    text = f"at x = {printable(x)}: {own_units.values_text(section, found.data.y, digits)}"
    return f"{text}, in the data's own units" if own_units.has_logarithms(found.data) else text


def flat_rows(result: MethodResult) -> list[dict[str, Any]]:
    return [part.to_dict() for part in declaration_of(result).parts(result)]


def to_csv(rows: Iterable[dict[str, Any]]) -> str:
    from geomconf.figures.tables.formats import csv_text

    def cell(value: Any) -> str:
        if isinstance(value, str):
            return csv_text(value)
        is_nan = value != value
        return "" if is_nan else repr(value)

    listed, stream = list(rows), io.StringIO()
    keys = list(dict.fromkeys(key for row in listed for key in row))
    lines = [keys, *([row.get(key, "") for key in keys] for row in listed)]
    csv.writer(stream, lineterminator="\n").writerows(map(cell, line) for line in lines)
    return stream.getvalue()
