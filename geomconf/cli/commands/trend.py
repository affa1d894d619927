"""`geomconf trend`."""

from typing import Annotated

from geomconf.cli import flags
from geomconf.cli.analysis import Analysis, Shared, analyse, with_shared
from geomconf.cli.flags import flag


@with_shared
def trend(
    shared: Shared,
    alpha: flags.Alpha = None,
    order: Annotated[
        str | None,
        flag("--order", metavar="COL", help="The true order of x, such as time, if x has errors."),
    ] = None,
    resolution: flags.Resolution = "0",
    at: flags.At = None,
    test: flags.Test = None,
    view: flags.FitView = None,
    coordinates: flags.Coordinates = None,
) -> None:
    """A trend, whatever the law of the errors (Theil and Sen)."""
    options = flags.given(alpha=alpha, order=order, resolution=resolution)
    looks = {"coordinates": coordinates}
    analyse(shared, Analysis("trend", options, at=at, test=test, view=view, looks=looks))
