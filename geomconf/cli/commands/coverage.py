"""`geomconf coverage`."""

from typing import Annotated, Any, cast

import typer

import geomconf as gc
from geomconf.cli import flags
from geomconf.cli.flags import flag
from geomconf.cli.reading import Reading, with_reading
from geomconf.cli.terminal import progress
from geomconf.cli.workers import workers
from geomconf.exact.errors import InputError


@with_reading
def coverage(
    reading: Reading,
    method: Annotated[
        str,
        typer.Argument(
            metavar="METHOD", help="boundary, line, trend, compare, levelset or calibrate."
        ),
    ],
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
    alpha: flags.Alpha = None,
    side: Annotated[
        str | None,
        flag("--side", metavar="lower|upper", help="The boundary's side; lower by default."),
    ] = None,
    sharp: flags.Sharp = False,
    resolution: flags.Resolution = "0",
    x_resolution: Annotated[
        str | None,
        flag("--x-resolution", metavar="G", help="The step of x that the method allows for."),
    ] = None,
    m: flags.M = None,
    k: flags.K = None,
    pivots: Annotated[
        str | None,
        flag(
            "--pivots",
            metavar="true|observed",
            help="The x whose extremes are line's pivots; the true x by default.",
        ),
    ] = None,
    pivot_risk: Annotated[
        str | None,
        flag("--pivot-risk", metavar="Q", help="The chance of wrong pivots that line allows for."),
    ] = None,
    order: Annotated[
        str | None,
        flag(
            "--order",
            metavar="true|observed",
            help="The x that orders a trend; the observed x by default.",
        ),
    ] = None,
    slopes_only: Annotated[
        bool,
        flag("--slopes-only", help="Judge the slopes of trend or compare, not the joint region."),
    ] = False,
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
    unknown: Annotated[
        str | None,
        flag(
            "--unknown",
            metavar="X",
            help="The true x of the sample to calibrate; by default mid-range.",
        ),
    ] = None,
    replicates: Annotated[
        int | None, flag("--replicates", metavar="R", help="How many readings that sample has.")
    ] = None,
) -> None:
    """Simulate how often a method's region covers the true line."""
    from geomconf.files.table.reader import read_x

    if (file is None) == (n is None):
        raise InputError("Give the x to use: either a FILE or --n N.")
    if above is not None and below is not None:
        raise InputError("Give the threshold with either --above L or --below L.")
    given: dict[str, Any] = {"alpha": alpha, "side": side, "sharp": sharp or None, "m": m, "k": k}
    given |= {"resolution": None if resolution == "0" else resolution, "over": over, "kind": kind}
    given |= {"threshold": above or below, "direction": below and "below"}
    given |= {"x_resolution": x_resolution, "pivots": pivots, "pivot_risk": pivot_risk}
    given |= {"order": order, "slopes_only": slopes_only or None, "errors": errors}
    given |= {"unknown": unknown, "replicates": replicates}
    with progress("Simulating", repeats) as advance, workers(jobs) as executor:
        study = gc.simulate_coverage(
            cast(Any, method),  # The study checks it.
            range(1, n + 1) if n else read_x(file, **reading.options()),
            repeats=repeats,
            seed=seed,
            executor=executor,
            scale=scale,
            x_scale=x_scale,
            intercept=intercept,
            slope=slope,
            rounding=rounding,
            x_rounding=x_rounding,
            progress=advance,
            **{name: value for name, value in given.items() if value is not None},
        )
    print(study)
