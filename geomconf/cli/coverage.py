"""`geomconf coverage`."""

from typing import Annotated, Any

import typer

import geomconf as gc
from geomconf.cli import flags
from geomconf.cli.flags import flag
from geomconf.cli.terminal import progress
from geomconf.cli.workers import workers
from geomconf.exact.errors import InputError


def coverage(
    method: flags.Method,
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
            help="normal, exponential, cauchy, laplace or uniform; by default the method's own.",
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
            help="That of errors in x; by default --scale for line, else 0.",
        ),
    ] = None,
    intercept: Annotated[
        str, typer.Option("--intercept", metavar="A", help="Of the true line.")
    ] = "0",
    slope: Annotated[str, typer.Option("--slope", metavar="B", help="Of the true line.")] = "1",
    rounding: Annotated[
        str, flag("--rounding", metavar="H", help="Round each y to this step.")
    ] = "0",
    repeats: flags.Repeats = 5000,
    seed: flags.Seed = 0,
    jobs: flags.Jobs = 1,
    alpha: flags.Alpha = None,
    side: Annotated[
        str | None,
        flag("--side", metavar="lower|upper", help="The boundary's side; lower by default."),
    ] = None,
    sharp: flags.Sharp = False,
    resolution: flags.Resolution = "0",
    m: flags.M = None,
    k: flags.K = None,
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
    over: flags.Over = None,
    kind: flags.Kind = None,
    x: flags.X = None,
    y: flags.Y = None,
    sheet: flags.Sheet = None,
    decimal: flags.Decimal = None,
    date_format: flags.DateFormat = None,
    missing: flags.Missing = "error",
    totals: flags.Totals = "error",
    delimiter: flags.Delimiter = None,
    encoding: flags.Encoding = None,
) -> None:
    """Simulate how often a method's region covers the true line."""
    if (file is None) == (n is None):
        raise InputError("Give the x to use: either a FILE or --n N.")
    if above is not None and below is not None:
        raise InputError("Give the threshold with either --above L or --below L.")
    reading: dict[str, Any] = {"sheet": sheet, "decimal": decimal, "date_format": date_format}
    reading |= {"missing": missing, "totals": totals, "delimiter": delimiter, "encoding": encoding}
    given: dict[str, Any] = {"alpha": alpha, "side": side, "sharp": sharp or None, "m": m, "k": k}
    given |= {"resolution": None if resolution == "0" else resolution, "over": over, "kind": kind}
    given |= {"threshold": above or below, "direction": below and "below"}
    with progress("Simulating", repeats) as advance, workers(jobs) as executor:
        study = gc.simulate_coverage(
            method,
            range(1, n + 1) if n else gc.read_xy(file, x=x, y=y, **reading)[0],
            repeats=repeats,
            seed=seed,
            executor=executor,
            errors=errors,
            scale=scale,
            x_scale=x_scale,
            intercept=intercept,
            slope=slope,
            rounding=rounding,
            progress=advance,
            **{name: value for name, value in given.items() if value is not None},
        )
    print(study)
