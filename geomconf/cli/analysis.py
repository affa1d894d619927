"""What the three methods' commands do alike: read a table, compute, answer, and write."""

import sys
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import geomconf as gc
from geomconf.cli import flags
from geomconf.cli.reading import Reading
from geomconf.cli.terminal import progress, tell
from geomconf.exact.errors import InputError


@dataclass(kw_only=True)
class Shared(Reading):
    """The flags of every method's command."""

    file: flags.File
    at: flags.At = None
    json: flags.Json = False
    save: flags.Save = None
    plot: flags.Plot = None
    width: flags.Width = "single"
    window: flags.Window = None
    digits: flags.Digits = None

    def read(self) -> tuple[Any, Any]:
        return gc.read_xy(self.file, **self.options())


with_shared = flags.gathering(Shared)


def analyse(
    shared: Shared,
    compute: Callable[[Any, Any], Any],
    view: str | None,
    answer: Callable[[Any], list[str]] = lambda result: [],
    **looks: Any,
) -> None:
    """Nothing is printed or written until all of it has been computed."""
    from geomconf.files import disk

    if view is not None and shared.plot is None:
        raise InputError("--view chooses a figure. Give --plot PATH too.")
    with progress("Computing"):
        x, y = shared.read()
        result, files, keep, record = compute(x, y), {}, [x.labels.origin], ""
        answers = [*_band_at(result, shared), *answer(result)]
        if shared.json or shared.save is not None:
            from geomconf.files.records.contents import to_record, to_text

            record = to_text(to_record(result))
        shown = record if shared.json else result.summary(digits=shared.digits, notes=False) + "\n"
        if shared.plot is not None:
            from geomconf.figures.canvas import Request
            from geomconf.figures.saving import figure_bytes

            request = Request(shared.window, **looks)
            figure = figure_bytes(result, shared.plot, view or "data", shared.width, request)
            files[disk.check_target(shared.plot, *keep)] = figure
        if shared.save is not None:
            path = disk.check_target(shared.save, *keep)
            if any(path.resolve() == other.resolve() for other in files):
                raise InputError("--save and --plot name the same file. Give each its own.")
            files[path] = record.encode()
        for path, content in files.items():
            disk.write_whole(path, content)
        notes = result.notes
    sys.stdout.write(shown)
    for line in answers:
        (tell if shared.json else print)(line)
    for note in notes:
        tell(f"Note: {note}")


def _band_at(result: Any, shared: Shared) -> list[str]:
    from geomconf.exact.dates import to_abscissa
    from geomconf.exact.intervals import set_text
    from geomconf.exact.printing import printable
    from geomconf.regions.summary import entry

    found = [(printable(x), result.band.at(to_abscissa(x, "--at"))) for x in shared.at or ()]
    return entry("Band", *(f"at x = {x}: {set_text(ys, shared.digits or 6)}" for x, ys in found))
