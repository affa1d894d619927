"""`geomconf boundary`."""

from typing import Annotated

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
    looks = {"labels": labels, "coordinates": coordinates}
    options["sharp"] = sharp
    analyse(shared, Analysis("boundary", options, at=at, test=test, view=view, looks=looks))
