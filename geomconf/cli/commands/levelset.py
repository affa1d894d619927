"""`geomconf levelset`."""

from typing import Annotated, Any

import geomconf as gc
from geomconf.cli import flags
from geomconf.cli.analysis import Analysis, Shared, analyse, with_shared
from geomconf.cli.flags import flag
from geomconf.exact.errors import InputError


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

    def compute(x: Any, y: Any) -> Any:
        if len(levels) > 1:
            return gc.level_sets(x, y, thresholds=levels, **options)
        return gc.level_set(x, y, threshold=levels[0], **options)

    is_shelf_life = kind == "shelf-life"
    analyse(shared, Analysis(compute=compute, at=at, view=view, warns_of_pooling=is_shelf_life))
