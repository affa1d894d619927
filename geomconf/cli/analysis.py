"""What the methods' commands do alike: read a table, compute, answer, and write."""

import sys
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from geomconf.cli import flags
from geomconf.cli.reading import Reading
from geomconf.cli.streams import write_data
from geomconf.cli.terminal import progress, tell
from geomconf.exact.errors import InputError


@dataclass(kw_only=True)
class Shared(Reading):
    """The flags of every method's command."""

    file: flags.File
    by: flags.By = None
    digits: flags.Digits = None
    csv: flags.Csv = False
    json: flags.Json = False
    save: flags.Save = None
    plot: flags.Plot = None
    width: flags.Width = "single"
    window: flags.Window = None
    xlabel: flags.Xlabel = None
    ylabel: flags.Ylabel = None
    math: flags.Math = False


with_shared = flags.gathering(Shared)


@dataclass(kw_only=True)
class Analysis:
    """A command's own part. `compute` takes x and y, and the column `order` if one is named."""

    compute: Callable[..., Any]
    order: str | None = None
    at: list[str] | None = None
    test: tuple[str, str] | None = None
    view: str | None = None
    looks: dict[str, Any] = field(default_factory=dict)
    warns_of_pooling: bool = False


def analyse(shared: Shared, analysis: Analysis) -> None:
    """Nothing is printed or written until all of it has been computed."""
    from geomconf.cli import groups, outcomes
    from geomconf.files.table.reader import read_columns

    if analysis.view is not None and shared.plot is None:
        raise InputError("--view chooses a figure. Give --plot PATH too.")
    if shared.json and shared.csv:
        raise InputError("Give --json or --csv, not both. --save PATH writes the JSON to a file.")
    with progress("Computing"):
        table = read_columns(shared.file, order=analysis.order, by=shared.by, **shared.options())
        if shared.by is None:
            output = outcomes.for_whole_table(shared, analysis, table)
        else:
            output = groups.for_each_group(shared, analysis, table)
        if output.results:
            _write_files(shared, analysis, output, table.x.labels.origin)
    for_programs = shared.json or shared.csv
    (write_data if for_programs else sys.stdout.write)(output.text)
    for line in output.answers:
        (tell if for_programs else print)(line)
    for note in output.notes:
        tell(f"Note: {note}")
    for error in output.errors:
        tell(f"Error: {error}")
    if output.errors:
        sys.exit(2)


def _write_files(shared: Shared, analysis: Analysis, output: Any, origin: Any) -> None:
    from geomconf.files import disk

    files = {}
    if shared.plot is not None:
        files[disk.check_target(shared.plot, origin)] = _figure(
            shared.plot, shared, analysis, output
        )
    if shared.save is not None:
        path = disk.check_target(shared.save, origin)
        if any(path.resolve() == other.resolve() for other in files):
            raise InputError("--save and --plot name the same file. Give each its own.")
        files[path] = output.record.encode()
    for path, content in files.items():
        disk.write_whole(path, content)


def _figure(path: str, shared: Shared, analysis: Analysis, output: Any) -> bytes:
    from geomconf.figures.request import Request
    from geomconf.figures.saving import figure_bytes

    request = Request(
        window=shared.window,
        xlabel=shared.xlabel,
        ylabel=shared.ylabel,
        math=shared.math,
        groups=output.groups,
        tested=analysis.test,
        **analysis.looks,
    )
    subject = output.results if output.groups else output.results[0]
    return figure_bytes(subject, path, analysis.view or "data", shared.width, request)
