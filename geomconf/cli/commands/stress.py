"""`geomconf stress`."""

from typing import TYPE_CHECKING, Annotated, Any, cast

import typer

import geomconf as gc
from geomconf.cli import flags
from geomconf.cli.commands.verify import Atol, Conventions
from geomconf.cli.flags import flag
from geomconf.cli.terminal import progress
from geomconf.exact.errors import InputError, quote

if TYPE_CHECKING:
    from geomconf.verification.cases.case import MethodName


def stress(
    method: Annotated[
        str,
        typer.Argument(
            metavar="METHOD",
            help="boundary, line, levelset, trend, compare, shelf-life, calibrate, fit, "
            "limits, quantile, hull or overlay.",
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
    option: Annotated[
        list[str] | None,
        flag(
            "--option",
            metavar="NAME=VALUE",
            help="An option that every case is to have, such as form=1983. May be repeated.",
        ),
    ] = None,
    x: Annotated[
        str | None,
        flag("--x", metavar="even", help="Make x 0, 1, 2, and so on, for code that takes only y."),
    ] = None,
    sizes: Annotated[
        tuple[int, int] | None,
        flag("--sizes", metavar="LO HI", help="How many points a case has; 8 to 30 by default."),
    ] = None,
    rtol: flags.Rtol = "1e-9",
    atol: Atol = None,
    conventions: Conventions = "fail",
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
    options = dict(map(_read_option, option or ()))
    if export is not None:
        wishes = drawing.to_wishes(method, options, x, sizes)
        drawn = drawing.generate(method, cases, seed, family, wishes)
        with progress("Exporting", cases) as advance:
            files.export(drawn, export, advance)
        print(f"Wrote {cases:,} cases, each with its answer.", *drawn.notes, sep="\n")
        return
    assert run is not None
    choices: dict[str, Any] = {"x": x, "conventions": conventions}  # `stress` checks them.
    with progress("Testing", cases if repeat is None else 1) as advance:
        report = gc.stress(
            cast("MethodName", method),
            run,
            cases=cases,
            seed=seed,
            families=family,
            options=options,
            sizes=sizes,
            rtol=rtol,
            atol=atol,
            timeout=timeout,
            save_to=save_to,
            repeat=repeat,
            progress=advance,
            **choices,
        )
    print(report.to_json().rstrip() if json else report)
    raise typer.Exit(0 if report.ok else 1)


def _read_option(text: str) -> tuple[str, Any]:
    """The value is JSON, such as 0.05, true or [0, 10]; or else it is text."""
    from geomconf.files.json_text import parse_json

    name, equals, value = text.partition("=")
    if not equals:
        raise InputError(f"--option takes NAME=VALUE, such as alpha=0.05, not {quote(text)}.")
    try:
        return name, parse_json(value.encode(), "The value")
    except InputError:
        return name, value
