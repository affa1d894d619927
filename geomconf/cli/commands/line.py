"""`geomconf line`."""

from typing import Annotated, Any

import geomconf as gc
from geomconf.cli import flags
from geomconf.cli.analysis import Analysis, Shared, analyse, with_shared
from geomconf.cli.flags import flag
from geomconf.exact.errors import InputError


@with_shared
def line(
    shared: Shared,
    alpha: flags.Alpha = None,
    m: flags.M = None,
    k: flags.K = None,
    pivots: flags.Pivots = None,
    pivot_risk: Annotated[
        str,
        flag("--pivot-risk", metavar="Q", help="The chance that errors in x picked the pivots."),
    ] = "0",
    resolution: flags.Resolution = "0",
    at: flags.At = None,
    test: flags.Test = None,
    view: Annotated[
        str | None,
        flag("--view", metavar="VIEW", help="The figure: data, directions or parameters."),
    ] = None,
    labels: Annotated[
        bool, flag("--labels", help="Add the paper's letters to the figure.")
    ] = False,
    strips: Annotated[bool, flag("--strips", help="Add the extreme strips to the figure.")] = False,
    coordinates: flags.Coordinates = None,
) -> None:
    """A distribution-free region, with errors in x and y (Hemelrijk).

    Give --alpha, or -m and -k.
    """
    if pivots and shared.by:
        raise InputError("--pivots names two rows of one table, so it cannot go with --by.")

    def compute(x: Any, y: Any, **options: Any) -> "gc.LineRegion":
        from geomconf.exact.columns.sample import to_sample
        from geomconf.regions.hemelrijk.pivots import to_pivots

        rows = pivots and to_pivots(pivots, to_sample(x, y), first_row=1)
        return gc.line_region(x, y, pivots=rows, **options)

    options = flags.given(alpha=alpha, m=m, k=k, pivot_risk=pivot_risk, resolution=resolution)
    looks = {"labels": labels, "strips": strips, "coordinates": coordinates}
    analyse(
        shared, Analysis("line", options, compute=compute, at=at, test=test, view=view, looks=looks)
    )
