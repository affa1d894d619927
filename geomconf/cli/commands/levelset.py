"""`geomconf levelset`."""

from typing import TYPE_CHECKING, Annotated

from geomconf.cli import flags
from geomconf.cli.analysis import Analysis, Shared, analyse, with_shared
from geomconf.cli.flags import flag
from geomconf.exact.errors import InputError, quote

if TYPE_CHECKING:
    from geomconf.files.table.reader import Table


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
        over=over, kind=kind, alpha=alpha, direction="above" if above else "below"
    )
    if len(levels) > 1:
        method, options["thresholds"] = "levelsets", levels
    else:
        method, options["threshold"] = "levelset", levels[0]
    table_notes = _pooling_notes if kind == "shelf-life" else None
    analyse(shared, Analysis(method, options, at=at, view=view, table_notes=table_notes))


def _pooling_notes(table: "Table") -> list[str]:
    if not table.groupings:
        return []
    return [
        f"The column {quote(table.groupings[0])} parts the rows into groups, and they are "
        "pooled here. One batch can fail long before the pool does: to see each alone, add "
        "--by with that column."
    ]
