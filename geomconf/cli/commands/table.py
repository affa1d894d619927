"""`geomconf table`."""

import os
import sys
from typing import Annotated

import typer

import geomconf as gc
from geomconf.cli import flags
from geomconf.cli.flags import flag
from geomconf.cli.streams import write_data
from geomconf.cli.terminal import progress


def table(
    name: Annotated[
        str,
        typer.Argument(
            metavar="NAME", help="hemelrijk, zvara-1, zvara-2 or levelset; or a saved record."
        ),
    ],
    format: Annotated[
        str, flag("--format", metavar="latex|markdown|csv", help="markdown by default.")
    ] = "markdown",
    n: Annotated[
        str | None,
        flag(
            "--n", "-n", metavar="RANGE", help="Sample sizes, such as 6:20, 10:100:10 or 5,10,50."
        ),
    ] = None,
    df: Annotated[
        str | None, flag("--df", metavar="RANGE", help="Degrees of freedom, such as 5,10,inf.")
    ] = None,
    angle: Annotated[
        str | None,
        flag("--angle", metavar="RANGE", help="Angles in radians, such as 0.5:3:0.5 or pi/2,pi."),
    ] = None,
    alpha: Annotated[
        str | None, flag("--alpha", metavar="RANGE", help="Chances of missing.")
    ] = None,
    part: Annotated[
        str | None,
        flag("--part", metavar="vertices|sets|estimates|summary", help="Which table of a record."),
    ] = None,
    digits: flags.Digits = None,
    columns: Annotated[
        str | None,
        flag("--columns", metavar="KEYS", help="A row for each result, such as n,slope,p_value."),
    ] = None,
    at: Annotated[
        list[str] | None,
        flag("--at", metavar="X", help="A comparison's bias at this level. It may repeat."),
    ] = None,
    allow: Annotated[
        list[str] | None,
        flag("--allow", metavar="BIAS", help="The allowable bias, such as 5% or 3, or both."),
    ] = None,
) -> None:
    """Print a paper's table, or a record's own numbers.

    The limits are 200,000 rows and n up to 10,000 for hemelrijk, 100,000 rows for zvara-1, 10,000
    rows for levelset, and 2,000,000 points over all n and alpha for zvara-2.
    """
    from geomconf.figures.tables.papers import NAMES
    from geomconf.figures.tables.requests import plan_table, write_table

    with progress("Preparing"):
        is_record = name not in NAMES and (name == "-" or "." in name or os.path.exists(name))
        source = gc.load(name) if is_record else name
        levels = ",".join(at) if at else None
        plan = plan_table(
            source,
            format,
            part,
            digits or 6,
            columns=columns,
            at=levels,
            allow=allow or None,
            n=n,
            df=df,
            angle=angle,
            alpha=alpha,
        )
    with progress("Computing", plan.size) as advance:
        text = write_table(plan, format, advance)
    if format == "markdown":
        sys.stdout.write(text)
    else:
        write_data(text)
