"""`geomconf levelset`."""

from typing import Annotated

from geomconf.cli import flags
from geomconf.cli.analysis import Analysis, Shared, analyse, with_shared
from geomconf.cli.commands.shelf_life import pooling_notes
from geomconf.cli.flags import flag
from geomconf.exact.errors import InputError

Weights = Annotated[
    str | None,
    flag(
        "--weights",
        metavar="COL|1/x|1/x^2",
        help="1 over each row's variance: a column, or one of the two rules.",
    ),
]


@with_shared
def levelset(
    shared: Shared,
    above: Annotated[
        list[str] | None,
        flag(
            "--above", metavar="L", help="Find where the mean of y is at least L. May be repeated."
        ),
    ] = None,
    below: Annotated[
        list[str] | None,
        flag("--below", metavar="L", help="Find where it is at most L. May be repeated."),
    ] = None,
    over: flags.Over = None,
    kind: flags.Kind = None,
    weights: Weights = None,
    alpha: flags.Alpha = None,
    at: flags.At = None,
    view: Annotated[
        str | None,
        flag("--view", metavar="VIEW", help="The figure: data, residuals, comparison or geometry."),
    ] = None,
) -> None:
    """Where the mean passes a threshold, or a shelf life (Wan, Liu and Bretz)."""
    if bool(above) == bool(below):
        raise InputError("Give the threshold with either --above L or --below L.")
    levels = above or below or []
    options = flags.given(
        over=over, kind=kind, weights=weights, alpha=alpha, direction="above" if above else "below"
    )
    if len(levels) > 1:
        method, options["thresholds"] = "levelsets", levels
    else:
        method, options["threshold"] = "levelset", levels[0]
    table_notes = pooling_notes if kind == "shelf-life" else None
    analyse(shared, Analysis(method, options, at=at, view=view, table_notes=table_notes))
