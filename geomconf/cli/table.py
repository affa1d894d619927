"""`geomconf table`."""

import os
import sys
from typing import Annotated

import typer

import geomconf as gc
from geomconf.cli import flags
from geomconf.cli.flags import flag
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
    df: Annotated[str | None, flag("--df", metavar="RANGE", help="Degrees of freedom.")] = None,
    angle: Annotated[
        str | None,
        flag("--angle", metavar="RANGE", help="Angles in radians, such as 0.5:3:0.5 or pi/2,pi."),
    ] = None,
    alpha: Annotated[
        str | None, flag("--alpha", metavar="RANGE", help="Chances of missing.")
    ] = None,
    part: Annotated[
        str | None, flag("--part", metavar="vertices|sets", help="Which table of a record.")
    ] = None,
    digits: flags.Digits = None,
) -> None:
    """Print a paper's table, or a record's vertices or sets."""
    from geomconf.figures.tables.papers import NAMES

    with progress("Computing"):
        is_record = name not in NAMES and (name == "-" or "." in name or os.path.exists(name))
        source = gc.load(name) if is_record else name
        text = gc.table(
            source,
            format=format,
            n=n,
            df=df,
            angle=angle,
            alpha=alpha,
            part=part,
            digits=digits or 6,
        )
    sys.stdout.write(text)
