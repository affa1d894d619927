"""`geomconf verify`."""

from typing import Annotated, Any

import typer

import geomconf as gc
from geomconf.cli import flags
from geomconf.cli.terminal import progress

Atol = Annotated[
    str | None,
    flags.flag(
        "--atol", metavar="A", help="Use the plain rule: an error of at most A + R·|exact| passes."
    ),
]
Conventions = Annotated[
    str,
    flags.flag(
        "--conventions",
        metavar="fail|allow",
        help="Whether another convention, such as a lower median, passes; fail by default.",
    ),
]


def verify(
    record: flags.Record,
    candidate: Annotated[
        str,
        typer.Argument(
            metavar="CANDIDATE", help="JSON with your code's answers; - for standard input."
        ),
    ],
    rtol: flags.Rtol = "1e-9",
    atol: Atol = None,
    conventions: Conventions = "fail",
    json: flags.Json = False,
    plot: flags.Plot = None,
) -> None:
    """Compare the answers of float code with a saved exact result."""
    from geomconf.files import disk
    from geomconf.files.json_text import parse_json

    content, origin = disk.read_bytes(candidate)
    with progress("Verifying"):
        standard: dict[str, Any] = {"rtol": rtol, "atol": atol, "conventions": conventions}
        report = gc.verify(gc.load(record), parse_json(content, "The candidate"), **standard)
        if plot is not None:
            gc.save_figure(
                report, disk.check_target(plot, origin, disk.origin_of(disk.to_path(record)))
            )
    print(report.to_json().rstrip() if json else report)
    raise typer.Exit(0 if report.ok else 1)
