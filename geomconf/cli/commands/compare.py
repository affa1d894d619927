"""`geomconf compare`."""

from functools import partial
from typing import Annotated

import geomconf as gc
from geomconf.cli import flags
from geomconf.cli.analysis import Analysis, Shared, analyse, with_shared
from geomconf.cli.flags import flag


@with_shared
def compare(
    shared: Shared,
    alpha: flags.Alpha = None,
    resolution: flags.Resolution = "0",
    x_resolution: flags.XResolution = "0",
    at: Annotated[
        list[str] | None,
        flag("--at", metavar="X", help="Print the band and the bias at this x. May be repeated."),
    ] = None,
    test: flags.Test = None,
    view: flags.FitView = None,
    coordinates: flags.Coordinates = None,
) -> None:
    """Whether two ways of measuring agree (Passing and Bablok)."""
    options = flags.given(alpha=alpha, resolution=resolution, x_resolution=x_resolution)
    compute, looks = partial(gc.comparison_line, **options), {"coordinates": coordinates}
    analyse(shared, Analysis(compute=compute, at=at, test=test, view=view, looks=looks))
