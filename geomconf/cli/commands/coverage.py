"""`geomconf coverage`. The methods' own flags follow from their judges and declarations."""

from dataclasses import field, fields, make_dataclass
from typing import Annotated, Any, cast

import typer

import geomconf as gc
from geomconf.cli import flags
from geomconf.cli.flags import flag
from geomconf.cli.reading import Reading
from geomconf.cli.terminal import progress
from geomconf.cli.workers import workers
from geomconf.exact.errors import InputError
from geomconf.simulation.judges.catalogue import JUDGES

_SPELLED_OTHERWISE = ("threshold", "direction")  # by --above and --below


def _coverage(
    reading: Reading,
    method: Annotated[str, typer.Argument(metavar="METHOD", help=f"One of {', '.join(JUDGES)}.")],
    file: Annotated[
        str | None, typer.Argument(metavar="[FILE]", help="A table whose x to use; or give --n.")
    ] = None,
    n: Annotated[
        int | None,
        typer.Option("--n", "-n", metavar="N", min=1, max=10**7, help="Use x = 1, 2, ..., N."),
    ] = None,
    errors: Annotated[
        str | None,
        flag(
            "--errors",
            metavar="LAW",
            help="normal, exponential, cauchy, laplace, uniform, half-normal or gamma; by default "
            "the method's own.",
        ),
    ] = None,
    scale: Annotated[
        str, typer.Option("--scale", metavar="S", help="The size of the errors in y.")
    ] = "1",
    x_scale: Annotated[
        str | None,
        flag(
            "--x-scale",
            metavar="S",
            help="That of errors in x; by default --scale for line, --scale/--slope for compare, "
            "else 0.",
        ),
    ] = None,
    intercept: Annotated[
        str, typer.Option("--intercept", metavar="A", help="Of the true line.")
    ] = "0",
    slope: Annotated[str, typer.Option("--slope", metavar="B", help="Of the true line.")] = "1",
    rounding: Annotated[
        str, flag("--rounding", metavar="H", help="Round each y to this step.")
    ] = "0",
    x_rounding: Annotated[
        str, flag("--x-rounding", metavar="G", help="Round each x to this step.")
    ] = "0",
    repeats: flags.Repeats = 5000,
    seed: flags.Seed = 0,
    jobs: flags.Jobs = 1,
    above: Annotated[
        str | None,
        flag(
            "--above", metavar="L", help="The threshold; by default the line's height at mid-range."
        ),
    ] = None,
    below: Annotated[
        str | None,
        flag("--below", metavar="L", help="The threshold, for the x where the mean is under it."),
    ] = None,
) -> None:
    """Simulate how often a method's region covers the true line."""
    from geomconf.files.table.reader import read_x

    if (file is None) == (n is None):
        raise InputError("Give the x to use: either a FILE or --n N.")
    if above is not None and below is not None:
        raise InputError("Give the threshold with either --above L or --below L.")
    options = _method_options(reading)
    options |= flags.given(threshold=above or below, direction=below and "below")
    with progress("Simulating", repeats) as advance, workers(jobs) as executor:
        study = gc.simulate_coverage(
            method,
            range(1, n + 1) if n else read_x(file, **reading.options()),
            repeats=repeats,
            seed=seed,
            executor=executor,
            errors=cast(Any, errors),  # The study checks it.
            scale=scale,
            x_scale=x_scale,
            intercept=intercept,
            slope=slope,
            rounding=rounding,
            x_rounding=x_rounding,
            progress=advance,
            **options,
        )
    print(study)


def _method_options(given: Reading) -> dict[str, Any]:
    """The values of those flags from `with_all_flags` that were given."""
    names = {each.name for each in fields(given)} - {each.name for each in fields(Reading)}
    values = {name: getattr(given, name) for name in sorted(names)}
    if values.get("resolution") == "0":  # That asks for nothing, so any method may be given it.
        del values["resolution"]
    return flags.given(**values)


def _command(group: type[Reading]) -> flags.Command:
    command = flags.gathering(group)(_coverage)
    command.__name__ = "coverage"
    return command


coverage = _command(Reading)  # Enough for the list of commands, which must not load the engine.


def with_all_flags() -> flags.Command:
    """The command, with a flag for each option that some judge takes."""
    from geomconf.cli.commands.coverage_flags import method_flags

    annotations = method_flags(without=_SPELLED_OTHERWISE)
    added = [(name, annotation, field(default=None)) for name, annotation in annotations.items()]
    return _command(make_dataclass("StudyFlags", added, bases=(Reading,), kw_only=True))
