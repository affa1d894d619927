"""What the methods' commands do alike: read a table, compute, answer, and write."""

from __future__ import annotations

import sys
from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from typing import TYPE_CHECKING, Any

from geomconf.cli.shared import Shared as Shared
from geomconf.cli.shared import with_shared as with_shared
from geomconf.cli.streams import write_data
from geomconf.cli.terminal import progress, tell
from geomconf.exact.errors import InputError, one_of

if TYPE_CHECKING:
    from geomconf.cli.outcomes import Output
    from geomconf.exact.columns.sample import Sample
    from geomconf.files.table.reader import Table


@dataclass
class Analysis:
    """A command's own part."""

    method: str
    # The keywords of its function. One that is declared as a column gives that column's name.
    options: dict[str, Any]
    _: KW_ONLY
    # Takes the place of that function, with x, y, the further columns and the other options.
    compute: Callable[..., Any] | None = None
    at: list[str] | None = None
    test: tuple[str, str] | None = None
    view: str | None = None
    looks: dict[str, Any] = field(default_factory=dict)
    # Further lines to print for a result, given the digits.
    answers: Callable[[Any, int], list[str]] | None = None
    # A result's rows for --csv, where they are more than its flat row.
    rows: Callable[[Any], list[dict[str, Any]]] | None = None
    # Notes on the table itself.
    table_notes: Callable[[Table], list[str]] | None = None
    # The samples to analyse side by side, each with its group, in place of those of --by.
    groups: Callable[[Table], list[Sample]] | None = None
    inputs: Sequence[str] = ()  # further files that were read, which no output may replace


def analyse(shared: Shared, analysis: Analysis) -> None:
    """Nothing is printed or written until all of it has been computed."""
    from geomconf.cli import groups, outcomes

    if analysis.view is not None and shared.plot is None:
        raise InputError("--view chooses a figure. Give --plot PATH too.")
    if shared.json and shared.csv:
        raise InputError("Give --json or --csv, not both. --save PATH writes the JSON to a file.")
    with progress("Reading"):
        table = _read(shared, analysis)
        if shared.log is not None:
            table, analysis = _on_logarithms(shared.log, table, analysis)
    if table.by or analysis.groups is not None:
        output = groups.for_each_group(shared, analysis, table)
    else:
        with progress("Computing"):
            output = outcomes.for_whole_table(shared, analysis, table)
    if output.results:
        with progress("Writing"):
            _write_files(shared, analysis, output, table)
    _print(output, for_programs=shared.json or shared.csv)
    if output.errors:
        sys.exit(2)


def _read(shared: Shared, analysis: Analysis) -> Table:
    from geomconf.files.table.options import Wanted
    from geomconf.files.table.reader import read_table
    from geomconf.regions.catalogue import declaration

    further = {
        option.name: Wanted(name, option.kind, may_be_absent=name in option.words)
        for option in declaration(analysis.method).columns
        if (name := analysis.options.get(option.name)) is not None
    }
    return read_table(shared.file, further=further, by=shared.by or (), **shared.options())


def _on_logarithms(axes: str, table: Table, analysis: Analysis) -> tuple[Table, Analysis]:
    from geomconf.cli.logarithms import in_logarithms, with_logarithms
    from geomconf.regions.catalogue import declaration

    sample = with_logarithms(table.sample, one_of("--log", axes, ("x", "y", "xy")))
    options = in_logarithms(analysis.options, declaration(analysis.method), table.sample, axes)
    return replace(table, sample=sample), replace(analysis, options=options)


def _print(output: Output, for_programs: bool) -> None:
    (write_data if for_programs else sys.stdout.write)(output.text)
    for line in output.answers:
        (tell if for_programs else print)(line)
    for note in output.notes:
        tell(f"Note: {note}")
    for error in output.errors:
        tell(f"Error: {error}")


def _write_files(shared: Shared, analysis: Analysis, output: Output, table: Table) -> None:
    from geomconf.files import disk

    files = {}
    origins = [table.sample.x.labels.origin]
    origins += [disk.origin_of(disk.to_path(name)) for name in analysis.inputs]
    if shared.plot is not None:
        path = disk.check_target(shared.plot, *origins)
        files[path] = _figure(shared.plot, shared, analysis, output)
    if shared.save is not None:
        path = disk.check_target(shared.save, *origins)
        if any(path.resolve() == other.resolve() for other in files):
            raise InputError("--save and --plot name the same file. Give each its own.")
        files[path] = output.record.encode()
    for path, content in files.items():
        disk.write_whole(path, content)


def _figure(path: str, shared: Shared, analysis: Analysis, output: Output) -> bytes:
    from geomconf.figures.request import Request
    from geomconf.figures.saving import figure_bytes

    request = Request(
        window=shared.window,
        xlabel=shared.xlabel,
        ylabel=shared.ylabel,
        math=shared.math,
        tested=analysis.test,
        **analysis.looks,
    )
    subject = output.results if output.results[0].group else output.results[0]
    return figure_bytes(subject, path, analysis.view or "data", shared.width, request)
