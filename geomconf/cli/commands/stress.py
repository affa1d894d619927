"""`geomconf stress`."""

from typing import TYPE_CHECKING, Annotated, cast

import typer

import geomconf as gc
from geomconf.cli import flags
from geomconf.cli.flags import flag
from geomconf.cli.terminal import progress
from geomconf.exact.errors import InputError

if TYPE_CHECKING:
    from geomconf.verification.cases.case import MethodName


def stress(
    method: Annotated[
        str,
        typer.Argument(
            metavar="METHOD",
            help="boundary, line, levelset, trend, compare, shelf-life or calibrate.",
        ),
    ],
    run: Annotated[
        str | None,
        flag(
            "--run",
            metavar="'COMMAND {}'",
            help="Your program. It reads the JSON case at {} and prints a candidate.",
        ),
    ] = None,
    export: Annotated[
        str | None,
        flag("--export", metavar="DIR", help="Write the cases and their answers instead."),
    ] = None,
    cases: Annotated[
        int, flag("--cases", metavar="N", help="How many cases, up to a million; 200 by default.")
    ] = 200,
    seed: flags.Seed = 0,
    family: Annotated[
        list[str] | None,
        flag("--family", metavar="NAME", help="Only this family. May be repeated."),
    ] = None,
    rtol: flags.Rtol = "1e-9",
    timeout: Annotated[
        str, flag("--timeout", metavar="SECONDS", help="The time for one case; 10 by default.")
    ] = "10",
    save_to: Annotated[
        str,
        flag(
            "--save-to", metavar="DIR", help="Where failing cases go; geomconf-failures by default."
        ),
    ] = "geomconf-failures",
    repeat: Annotated[
        str | None, flag("--repeat", metavar="CASE", help="Run just this saved case.")
    ] = None,
    json: flags.Json = False,
) -> None:
    """Try an implementation, in any language, on hard cases."""
    from geomconf.verification.cases import drawing, files

    if (run is None) == (export is None):
        raise InputError("Give either --run 'COMMAND {}' or --export DIR.")
    if export is not None:
        with progress("Exporting", cases) as advance:
            files.export(drawing.generate(method, cases, seed, family), export, advance)
        print(f"Wrote {cases:,} cases, each with its rounded answer and its exact record.")
        return
    assert run is not None
    with progress("Testing", cases if repeat is None else 1) as advance:
        report = gc.stress(
            cast("MethodName", method),
            run,
            cases=cases,
            seed=seed,
            families=family,
            rtol=rtol,
            timeout=timeout,
            save_to=save_to,
            repeat=repeat,
            progress=advance,
        )
    print(report.to_json().rstrip() if json else report)
    raise typer.Exit(0 if report.ok else 1)
