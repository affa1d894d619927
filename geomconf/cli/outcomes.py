"""One result, with all that a command prints of it."""

from __future__ import annotations

import csv
import io
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from geomconf.exact.dates import to_abscissa
from geomconf.exact.errors import quote
from geomconf.exact.intervals import set_text
from geomconf.exact.printing import decimal_text, printable
from geomconf.regions.layout import entry

if TYPE_CHECKING:
    from geomconf.cli.analysis import Analysis, Shared


@dataclass
class Output:
    """`text` goes to standard output. `groups` names the `results`, under --by."""

    results: list[Any]
    text: str
    record: str
    answers: list[str]
    notes: list[str]
    errors: list[str] = field(default_factory=list)
    groups: list[str] | None = None


def for_whole_table(shared: Shared, analysis: Analysis, table: Any) -> Output:
    output = for_columns(shared, analysis, table.x, table.y, table.order)
    if analysis.warns_of_pooling and table.groupings:
        output.notes.append(
            f"The column {quote(table.groupings[0])} parts the rows into groups, and they are "
            "pooled here. One batch can fail long before the pool does: to see each alone, add "
            "--by with that column."
        )
    return output


def for_columns(shared: Shared, analysis: Analysis, x: Any, y: Any, order: Any) -> Output:
    result = analysis.compute(x, y) if order is None else analysis.compute(x, y, order)
    answers, record = _answers(result, analysis, shared.digits or 6), ""
    if shared.json or shared.save is not None:
        from geomconf.files.records.contents import record_text

        record = record_text(result)
    if shared.csv:
        text = to_csv(flat_rows(result))
    else:
        text = record if shared.json else result.summary(digits=shared.digits, notes=False) + "\n"
    return Output([result], text, record, answers, list(result.notes))


def _answers(result: Any, analysis: Analysis, digits: int) -> list[str]:
    bands, biases = [], []
    for given in analysis.at or ():
        x, where = to_abscissa(given, "--at"), f"at x = {printable(given)}"
        bands.append(f"{where}: {set_text(result.band.at(x), digits)}")
        if hasattr(result, "bias"):
            estimate, allowed = result.bias(x)
            biases.append(
                f"{where}: y - x = {decimal_text(estimate, digits)}, in {set_text(allowed, digits)}"
            )
    verdict = result.test(analysis.test).summary(digits=digits) if analysis.test else ""
    tests = filter(None, verdict.splitlines())
    return [*entry("Band", *bands), *entry("Bias", *biases), *entry("Test", *tests)]


def each_part(result: Any) -> Sequence[Any]:
    """The sets for several thresholds get a row each."""
    return result if isinstance(result, Sequence) else [result]


def flat_rows(result: Any) -> list[dict[str, Any]]:
    return [part.to_dict() for part in each_part(result)]


def to_csv(rows: Iterable[dict[str, Any]]) -> str:
    from geomconf.figures.tables.formats import csv_text

    def cell(value: Any) -> str:
        return csv_text(value) if isinstance(value, str) else repr(value) if value == value else ""

    listed, stream = list(rows), io.StringIO()
    keys = list(dict.fromkeys(key for row in listed for key in row))
    lines = [keys, *([row.get(key, "") for key in keys] for row in listed)]
    csv.writer(stream, lineterminator="\n").writerows(map(cell, line) for line in lines)
    return stream.getvalue()
