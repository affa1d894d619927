"""`geomconf boundary`."""

from functools import partial
from typing import Annotated

import geomconf as gc
from geomconf.cli import flags
from geomconf.cli.analysis import Analysis, Shared, analyse, with_shared
from geomconf.cli.flags import flag


@with_shared
def boundary(
    shared: Shared,
    side: Annotated[
        str,
        flag(
            "--side",
            metavar="lower|upper",
            help="lower if the points lie above the line, upper if below.",
        ),
    ],
    alpha: flags.Alpha = None,
    sharp: flags.Sharp = False,
    resolution: flags.Resolution = "0",
    x_resolution: flags.XResolution = "0",
    at: flags.At = None,
    test: flags.Test = None,
    view: flags.FitView = None,
    labels: Annotated[
        bool, flag("--labels", help="List the exact vertices in the view parameters.")
    ] = False,
    coordinates: flags.Coordinates = None,
) -> None:
    """A line that bounds the data, with exponential errors (Zvára)."""
    options = flags.given(side=side, alpha=alpha, resolution=resolution, x_resolution=x_resolution)
    compute = partial(gc.boundary_line, sharp=sharp, **options)
    looks = {"labels": labels, "coordinates": coordinates}
    analyse(shared, Analysis(compute=compute, at=at, test=test, view=view, looks=looks))
