"""`geomconf quantile`."""

from typing import Annotated

from geomconf.cli import flags
from geomconf.cli.analysis import Analysis, Shared, analyse, with_shared
from geomconf.cli.flags import flag


@with_shared
def quantile(
    shared: Shared,
    share: Annotated[
        str, flag("--quantile", metavar="Q", help="The share of y under the line, such as 0.9.")
    ],
    alpha: flags.Alpha = None,
    resolution: flags.Resolution = "0",
    at: flags.At = None,
    test: flags.Test = None,
    view: flags.FitView = None,
    coordinates: flags.Coordinates = None,
) -> None:
    """The edge or the middle of a cloud, whatever the errors: a quantile line."""
    options = flags.given(quantile=share, alpha=alpha, resolution=resolution)
    looks = {"coordinates": coordinates}
    analyse(shared, Analysis("quantile", options, at=at, test=test, view=view, looks=looks))
